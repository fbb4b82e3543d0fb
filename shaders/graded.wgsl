// A tube's curved course through a graded medium. With k = n·d and dτ = ds/n:
//
//   dx/dτ = k,  dk/dτ = ∇ε/2,  d(path)/dτ = ε,  and for a neighbour dδk/dτ = (δx·∇)∇ε/2
//
// The counterpart of engine/solvers/ray/optics/graded.ts. Each tracer has a gradeAt of its own.

// ∇ε/2n², and n.
fn localIndex(medium: Medium, position: vec3f) -> vec4f {
  if (medium.grid == 0u) {
    return vec4f(0.0, 0.0, 0.0, medium.index);
  }
  let grade = gradeAt(medium.grid, position);
  return vec4f(grade.gradient * (0.5 / grade.permittivity), sqrt(grade.permittivity));
}

// Columns: the ray and its two neighbours.
fn pull(grade: Grade, at: mat3x3f) -> mat3x3f {
  return 0.5 * mat3x3f(grade.gradient, grade.hessian * at[1], grade.hessian * at[2]);
}

// One Runge-Kutta-Nyström step, of about this length.
fn stepped(start: Tube, stride: f32) -> Tube {
  let h = stride / start.index;
  let origin = mat3x3f(start.position, start.shifts[0], start.shifts[1]);
  let speed = start.index * mat3x3f(start.direction, start.tilts[0], start.tilts[1]);
  let atStart = gradeAt(start.medium.grid, origin[0]);
  let first = pull(atStart, origin);
  let midway = origin + h * (0.5 * speed + (h / 8.0) * first);
  let atMiddle = gradeAt(start.medium.grid, midway[0]);
  let middle = pull(atMiddle, midway);
  let beyond = origin + h * (speed + (h / 2.0) * middle);
  let atEnd = gradeAt(start.medium.grid, beyond[0]);
  let reached = origin + h * (speed + (h / 6.0) * (first + 2.0 * middle));
  let leaving = speed + (h / 6.0) * (first + 4.0 * middle + pull(atEnd, beyond));

  var tube = start;
  tube.index = length(leaving[0]);
  tube.position = reached[0];
  tube.shifts = mat2x3f(reached[1], reached[2]);
  tube.direction = leaving[0] / tube.index;
  tube.wave = tube.direction;
  tube.tilts = mat2x3f(leaving[1], leaving[2]) * (1.0 / tube.index);
  tube.path += h / 6.0 * (atStart.permittivity + 4.0 * atMiddle.permittivity + atEnd.permittivity);
  tube.caustics += causticsSince(tube, start);
  // The field turns as little as takes one direction to the other.
  tube.field -= outer(start.direction + tube.direction, tube.direction * tube.field / (1.0 + dot(start.direction, tube.direction)));
  tube.field *= select(1.0, exp(-PI * h / 6.0 * (atStart.loss + 4.0 * atMiddle.loss + atEnd.loss)), tube.medium.attenuation > 0.0);
  return tube;
}
