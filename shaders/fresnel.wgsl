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
