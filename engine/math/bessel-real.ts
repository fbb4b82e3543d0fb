const ASYMPTOTIC_FROM = 25;

/** Hankel's coefficients aₖ(ν) = Π (4ν² − (2i − 1)²)/(8i), with the signs of the series P and Q. */
function hankelCoefficients(order: number): number[] {
  const terms = [1];
  for (let k = 1; k < 10; k++) {
    terms.push(((k % 2 ? 1 : -1) * terms[k - 1] * (4 * order * order - (2 * k - 1) ** 2)) / (8 * k));
  }
  return terms;
}
const A0 = hankelCoefficients(0);
const A1 = hankelCoefficients(1);

const everyOther = (a: number[], first: number, y: number): number =>
  a[first] + y * (a[first + 2] + y * (a[first + 4] + y * (a[first + 6] + y * a[first + 8])));

function upward(x: number, out: Float64Array): void {
  const inverse = 1 / x;
  const y = inverse * inverse;
  const size = Math.sqrt((2 / Math.PI) * inverse);
  const cos = size * Math.cos(x - Math.PI / 4);
  const sin = size * Math.sin(x - Math.PI / 4);
  out[0] = everyOther(A0, 0, y) * cos - everyOther(A0, 1, y) * inverse * sin;
  out[1] = everyOther(A1, 0, y) * sin + everyOther(A1, 1, y) * inverse * cos;
  for (let n = 2; n < out.length; n++) out[n] = 2 * (n - 1) * inverse * out[n - 1] - out[n - 2];
}

/** Miller's recurrence, scaled by J₀ + 2J₂ + 2J₄ + … = 1. Orders too high to matter are zero. */
function downward(x: number, out: Float64Array): void {
  const start = Math.ceil(x + 9 * Math.cbrt(x) + 4);
  const twoOverX = 2 / x;
  let above = 0;
  let value = 1e-200;
  let sum = 0;
  out.fill(0);
  for (let n = start; n > 0; n--) {
    if (n < out.length) out[n] = value;
    if (n % 2 === 0) sum += 2 * value;
    const below = n * twoOverX * value - above;
    above = value;
    value = below;
  }
  out[0] = value;
  const factor = 1 / (sum + value);
  for (let n = 0; n < out.length; n++) out[n] *= factor;
}

/** Fills `out`, which has two entries or more, with J₀(x), J₁(x), … for x ≥ 0, to about 1e-11 absolute. */
export function besselSequence(x: number, out: Float64Array): Float64Array {
  if (x < 1e-20) out.fill(0)[0] = 1;
  else if (x > ASYMPTOTIC_FROM && x > out.length) upward(x, out);
  else downward(x, out);
  return out;
}

/** The order past which Jₙ(x) stays below about 1e-4: the harmonics that a phase of x·cos φ spreads over. */
export const besselReach = (x: number): number => (x > 0 ? Math.ceil(x + 3.5 * Math.cbrt(x) + 1) : 0);
