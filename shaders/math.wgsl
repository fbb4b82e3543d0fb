// Complex numbers as vec2f, and circular functions good to f32. WGSL promises only 2⁻¹¹ for its own,
// and a 500 λ lens multiplies an error in an angle by thousands.

const PI = 3.14159265358979;
const TAU = 6.28318530717959;

fn cmul(a: vec2f, b: vec2f) -> vec2f {
  return vec2f(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

fn abs2(a: vec2f) -> f32 {
  return dot(a, a);
}

// (cos, sin) of an angle in whole turns: Taylor series within an eighth of a turn of an axis.
fn phasor(turns: f32) -> vec2f {
  let quarters = round(4.0 * turns);
  let x = (turns - 0.25 * quarters) * TAU;
  let y = x * x;
  let near = vec2f(
    1.0 - y * (1.0 / 2.0 - y * (1.0 / 24.0 - y * (1.0 / 720.0 - y / 40320.0))),
    x - x * y * (1.0 / 6.0 - y * (1.0 / 120.0 - y * (1.0 / 5040.0 - y / 362880.0))));
  let quadrant = i32(quarters);
  let turned = select(near, vec2f(-near.y, near.x), (quadrant & 1) != 0);
  return select(turned, -turned, (quadrant & 2) != 0);
}

// atan(x)/x for y = x², or atanh(x)/x for y = −x², where |x| ≤ tan(π/8).
fn atanSeries(y: f32) -> f32 {
  return 1.0 - y * (1.0 / 3.0 - y * (1.0 / 5.0 - y * (1.0 / 7.0 - y * (1.0 / 9.0 - y * (1.0 / 11.0 - y * (1.0 / 13.0 - y / 15.0))))));
}

// atan2 for two arguments that are not negative.
fn angleOf(rise: f32, run: f32) -> f32 {
  let low = min(rise, run);
  let high = max(max(rise, run), 1e-30);
  let middling = low > 0.41421356 * high;
  let x = select(low, low - high, middling) / select(high, low + high, middling);
  let angle = select(0.0, PI / 4.0, middling) + x * atanSeries(x * x);
  return select(angle, PI / 2.0 - angle, rise > run);
}
