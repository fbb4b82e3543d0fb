// A ray's way in through one shell. The counterpart of engine/solvers/ray/spheres/shell-crossing.ts.
// In a shell ε = α − βu, with u = (r/R)² and Q = εu − L²:
//   sweep = atan2(L·Δu, √Q₁·u₂ + √Q₂·u₁)
//   optical path = (α·atan(√β·X)/√β + √Q₂ − √Q₁)/2, with X = Δu/(√Q₁ + √Q₂)

struct Shell {
  outerU: f32,
  innerU: f32,
  outerPermittivity: f32,
  innerPermittivity: f32,
  beta: f32,
  stepped: f32,
  lossTangent: f32,
  leastQ: f32,
}

struct Crossing {
  sweep: f32,
  sweepRate: f32,
  opticalPath: f32,
  turned: bool,
}

// `impact` is (cos, sin) of the angle of incidence on the lens, so L = impact.y.
fn radialSquare(permittivity: f32, u: f32, impact: vec2f) -> f32 {
  let own = permittivity * u;
  // The max changes nothing, but keeps a compiler from reordering the sum and losing cos².
  return select(own - impact.y * impact.y, max(own - 1.0, -1.0) + impact.x * impact.x, impact.y > impact.x);
}

// atan(√β·x)/√β, continued to β ≤ 0.
fn scaledAtan(beta: f32, x: f32) -> f32 {
  let y = beta * x * x;
  let root = sqrt(abs(beta));
  let far = select(0.5 * log((1.0 + root * x) / max(1.0 - root * x, 1e-30)), angleOf(root * x, 1.0), beta > 0.0);
  return select(far / max(root, 1e-30), x * atanSeries(y), abs(y) < 0.17);
}

fn crossShell(shell: Shell, impact: vec2f) -> Crossing {
  let beta = shell.beta;
  let alpha = shell.outerPermittivity + beta * shell.outerU;
  let outerQ = radialSquare(shell.outerPermittivity, shell.outerU, impact);
  let innerQ = radialSquare(shell.innerPermittivity, shell.innerU, impact);
  let slope = shell.outerPermittivity - beta * shell.outerU;
  let discriminant = slope * slope + 4.0 * beta * outerQ;
  let turned = innerQ <= 0.0;
  let outerRoot = sqrt(outerQ);
  let innerRoot = sqrt(max(innerQ, 0.0));
  let root = sqrt(discriminant);
  let turningSpan = select(root - slope, 2.0 * outerQ, slope > 0.0) / select(2.0 * beta, slope + root, slope > 0.0);
  let innerU = select(shell.innerU, 2.0 * impact.y * impact.y / (alpha + root), turned);
  let span = select(shell.outerU - shell.innerU, turningSpan, turned);
  let innerSlope = shell.innerPermittivity - beta * innerU;
  let innerRate = select((shell.innerPermittivity * innerSlope + 2.0 * beta * innerQ) / max(innerRoot, 1e-20), 0.0, turned);
  let outerRate = (shell.outerPermittivity * slope + 2.0 * beta * outerQ) / outerRoot;
  let time = scaledAtan(beta, span / (innerRoot + outerRoot));
  let smoothPath = (alpha * time + outerRoot - innerRoot) / 2.0;
  return Crossing(
    angleOf(impact.y * span, innerRoot * shell.outerU + outerRoot * innerU),
    (innerRate - outerRate) / discriminant,
    select(smoothPath, (smoothPath + shell.stepped * time) / 2.0, shell.stepped > 0.0),
    turned);
}
