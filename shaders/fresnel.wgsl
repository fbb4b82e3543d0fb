// The reflection coefficients (p, s) of a step in permittivity, given the square of n·cos θ on each side.
//   r = (a − b)/(a + b), where b becomes −j|b| beyond the critical angle.
// The p vector of each ray is s × its direction.
fn fresnel(nearPermittivity: f32, nearNormal2: f32, farPermittivity: f32, farNormal2: f32) -> vec4f {
  let a = sqrt(nearNormal2) * vec2f(farPermittivity, 1.0);
  let b = sqrt(abs(farNormal2)) * vec2f(nearPermittivity, 1.0);
  let total = farNormal2 < 0.0;
  let inverse = 1.0 / select(a + b, a * a + b * b, total);
  let re = select(a - b, a * a - b * b, total) * inverse;
  let im = select(vec2f(), 2.0 * a * b * inverse, total);
  return vec4f(re.x, im.x, re.y, im.y);
}

// The powers (p, s) of a pair of complex amplitudes.
fn powers(field: vec4f) -> vec2f {
  return vec2f(abs2(field.xy), abs2(field.zw));
}

// Each of a pair of complex amplitudes, times its own factor.
fn mulEach(field: vec4f, factors: vec4f) -> vec4f {
  return vec4f(cmul(field.xy, factors.xy), cmul(field.zw, factors.zw));
}

const METAL = vec4f(1.0, 0.0, -1.0, 0.0);

// One polarisation's reflected and transmitted amplitudes at a film. Each medium's z is its n·cos θ over `weight`.
//   r = (A − B)/(A + B), t = 2√(z₁z₂)/(A + B), A = z₁(cos δ + j·z₂·sin δ/z), B = z₂·cos δ + j·z·sin δ
fn airy(near: f32, far: vec2f, normal2: f32, weight: f32, thickness: f32) -> vec4f {
  let normal = max(1e-4, sqrt(abs(normal2)));
  let decay = min(TAU * thickness * normal, 15.0);
  let turn = select(phasor(thickness * normal), vec2f(cosh(decay), sinh(decay)), normal2 < 0.0);
  let ahead = vec2f(near * turn.x, 0.0) + cmul(far, vec2f(0.0, near * weight * turn.y / normal));
  let behind = far * turn.x + vec2f(0.0, normal2 * turn.y / (normal * weight));
  let inverse = (ahead + behind) * vec2f(1.0, -1.0) / abs2(ahead + behind);
  return vec4f(cmul(ahead - behind, inverse), 2.0 * sqrt(near * far.x) * inverse);
}

struct Filmed {
  reflects: vec4f,
  passes: vec4f,
  path: f32,
}

// The counterpart of throughFilm in engine/solvers/ray/spheres/fresnel.ts.
fn throughFilm(film: vec4f, around: f32, nearPermittivity: f32, nearNormal2: f32, farPermittivity: f32, farNormal2: f32) -> Filmed {
  let tangential2 = nearPermittivity - nearNormal2;
  let forP = mix(film.y, film.z, around);
  let normal2 = vec2f(forP * (1.0 - tangential2 / film.w), mix(film.z, film.y, around) - tangential2);
  let near = sqrt(nearNormal2);
  let far = sqrt(abs(farNormal2)) * select(vec2f(1.0, 0.0), vec2f(0.0, -1.0), farNormal2 < 0.0);
  let p = airy(near / nearPermittivity, far / farPermittivity, normal2.x, forP, film.x);
  let s = airy(near, far, normal2.y, 1.0, film.x);
  let path = film.x * sqrt(max(0.0, (normal2.x + normal2.y) / 2.0));
  return Filmed(vec4f(p.xy, s.xy), mulEach(vec4f(p.zw, s.zw), phasor(path).xyxy), path);
}
