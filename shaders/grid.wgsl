// A graded medium's bicubic B-spline in ρ and z. The counterpart of engine/solvers/ray/optics/grid.ts. media.ts there
// lays out the grids.

// The medium at one point: ε′ and ε″, and the first and second derivatives of ε′.
struct Grade {
  permittivity: f32,
  loss: f32,
  gradient: vec3f,
  hessian: mat3x3f,
}

// Columns: a cubic B-spline's four weights, and their first and second derivatives.
fn splineWeights(t: f32) -> mat3x4f {
  let s = 1.0 - t;
  return mat3x4f(
    vec4f(s * s * s / 6.0, 2.0 / 3.0 - t * t * (1.0 - t / 2.0), 2.0 / 3.0 - s * s * (1.0 - s / 2.0), t * t * t / 6.0),
    vec4f(-s * s / 2.0, t * (1.5 * t - 2.0), s * (2.0 - 1.5 * s), t * t / 2.0),
    vec4f(s, 3.0 * t - 2.0, 3.0 * s - 2.0, t));
}

fn roundGradeAt(grid: u32, position: vec3f) -> Grade {
  let per = grids[grid + 1u];
  let counts = grids[grid + 2u];
  // Just off the axis, where the quotients by ρ have their limits.
  let rho = max(0.01 / per.x, length(position.xy));
  let steps = (vec2f(rho, position.z) - grids[grid]) * per;
  let cell = max(vec2f(1.0), min(counts - 3.0, floor(steps)));
  let within = saturate(steps - cell);
  let across = splineWeights(within.x);
  let oneRow = counts.y < 2.0;
  let along = transpose(splineWeights(within.y));
  var at = grid + GRID_HEADER + u32((cell.y - 1.0) * counts.x + cell.x - 1.0);
  // Differences from one control value keep the digits of the derivatives.
  let base = grids[at].x;
  var sums = mat3x3f();
  var loss = 0.0;
  for (var j = 0u; j < select(4u, 1u, oneRow); j++) {
    let controls = transpose(mat4x2f(grids[at], grids[at + 1u], grids[at + 2u], grids[at + 3u]));
    let row = (controls[0] - base) * across;
    let weights = select(along[j], vec3f(1.0, 0.0, 0.0), oneRow);
    sums += mat3x3f(weights.x * row, weights.y * row, weights.z * row);
    loss += weights.x * dot(controls[1], across[0]);
    at += u32(counts.x);
    visits++;
  }
  let radial = sums[0].y * per.x / rho;
  let bend = (sums[0].z * per.x * per.x - radial) / (rho * rho);
  let twist = sums[1].y * per.x * per.y / rho * position.xy;
  let curl = bend * position.xy;
  let hessian = mat3x3f(
    vec3f(position.x * curl + vec2f(radial, 0.0), twist.x),
    vec3f(position.y * curl + vec2f(0.0, radial), twist.y),
    vec3f(twist, sums[2].x * per.y * per.y));
  return Grade(base + sums[0].x, loss, vec3f(radial * position.xy, sums[1].x * per.y), hessian);
}
