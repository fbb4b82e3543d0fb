// A ray tube of geometrical optics: a ray with its polarisation, and two neighbours infinitely near it.
//
//   over a distance s:      shift += s * tilt, and the cross-section is A = (shift_a x shift_b) . d
//
// Its counterpart, engine/solvers/ray/optics/tube.ts, has the equations in full.

struct Tube {
  position: vec3f,
  // The way that power travels, and the wave vector over the index. They differ only in metal channels.
  direction: vec3f,
  wave: vec3f,
  // Columns: the real and imaginary parts of the field.
  field: mat2x3f,
  // Columns: how each neighbour's position and wave differ, for each radian between them at launch.
  shifts: mat2x3f,
  tilts: mat2x3f,
  medium: Medium,
  // Where it is now.
  index: f32,
  path: f32,
  caustics: f32,
  reflected: bool,
  metRiser: bool,
  // Set inside a plate whose second face has been allowed for.
  inPlate: bool,
}

// The columns a.x·v and a.y·v.
fn outer(v: vec3f, a: vec2f) -> mat2x3f {
  return mat2x3f(a.x * v, a.y * v);
}

fn triple(a: vec3f, b: vec3f, c: vec3f) -> f32 {
  return dot(cross(a, b), c);
}

fn strengthOf(tube: Tube) -> f32 {
  return dot(tube.field[0], tube.field[0]) + dot(tube.field[1], tube.field[1]);
}

fn sectionOf(tube: Tube) -> f32 {
  return triple(tube.shifts[0], tube.shifts[1], tube.direction);
}

// The negative eigenvalues of the map from an earlier tube's shifts to this one's, by the signs of its determinant and its trace.
fn causticsSince(tube: Tube, earlier: Tube) -> f32 {
  let side = sign(sectionOf(earlier));
  let trace = triple(tube.shifts[0], earlier.shifts[1], tube.direction) + triple(earlier.shifts[0], tube.shifts[1], tube.direction);
  return select(select(0.0, 2.0, side * trace < 0.0), 1.0, side * sectionOf(tube) < 0.0);
}

// The tube further straight on.
fn advanced(start: Tube, distance: f32) -> Tube {
  var tube = start;
  tube.shifts += distance * mat2x3f(tube.medium.free * tube.tilts[0], tube.medium.free * tube.tilts[1]);
  tube.caustics += causticsSince(tube, start);
  tube.position += distance * tube.direction;
  tube.field *= select(1.0, exp(-tube.medium.attenuation * distance), tube.medium.attenuation > 0.0);
  tube.path += tube.index * distance;
  return tube;
}
