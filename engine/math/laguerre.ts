/**
 * The Laguerre-Gauss functions √(n!/(n + l)!)·r^l·Lₙˡ(r²)·exp(−r²/2), for n = 0, 1, … They are orthonormal over the
 * plane, and each is its own Hankel transform of order l but for a sign. Past r² = 4n + 2l + 2 they fall as a Gaussian.
 */
export class LaguerreGauss {
  private readonly values: Float64Array;
  private readonly steps: Float64Array;
  private readonly logScale: number = 0;

  /** It holds those that fall from `radius` on, or sooner. */
  constructor(
    private readonly order: number,
    radius: number,
  ) {
    this.values = new Float64Array(Math.max(0, 1 + Math.floor((radius * radius - 2 * order - 2) / 4)));
    this.steps = this.values.map((_, n) => Math.sqrt((n + 1) * (n + order + 1)));
    for (let n = 2; n <= order; n++) this.logScale -= Math.log(n) / 2;
  }

  get count(): number {
    return this.values.length;
  }

  /** The array is used again by the next call. */
  at(r: number): Float64Array {
    const { values, steps, order } = this;
    const square = r * r;
    let value = Math.exp(this.logScale + (order && order * Math.log(r)) - square / 2);
    let below = 0;
    for (let n = 0; n < values.length; n++) {
      values[n] = value;
      const next = ((2 * n + order + 1 - square) * value - below) / steps[n];
      below = steps[n] * value;
      value = next;
    }
    return values;
  }
}
