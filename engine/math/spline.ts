/** The index of the interval of ascending `xs` that holds x, or of the nearer end one. */
export function intervalOf(xs: ArrayLike<number>, x: number): number {
  let [low, high] = [0, xs.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] > x) high = middle;
    else low = middle;
  }
  return low;
}

/** The cubic spline through two or more points of ascending x, with parabolas at its ends. A natural one has no curvature there. */
export function spline(
  xs: readonly number[],
  ys: readonly number[],
  ends: 'parabolic' | 'natural' = 'parabolic',
): (x: number) => number {
  const last = xs.length - 1;
  const width = (i: number): number => xs[i + 1] - xs[i];
  const slope = (i: number): number => (ys[i + 1] - ys[i]) / width(i);
  // The second derivatives, by the tridiagonal sweep bend[i] = carried[i] − coupling[i]·bend[i + 1].
  const [coupling, bend] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  if (ends === 'parabolic') coupling[0] = -1;
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (width(i - 1) + width(i)) - width(i - 1) * coupling[i - 1];
    coupling[i] = width(i) / pivot;
    bend[i] = (6 * (slope(i) - slope(i - 1)) - width(i - 1) * bend[i - 1]) / pivot;
  }
  if (last > 1 && ends === 'parabolic') bend[last] = bend[last - 1] / (1 + coupling[last - 1]);
  for (let i = last - 1; i >= 0; i--) bend[i] -= coupling[i] * bend[i + 1];
  return (x) => {
    const i = intervalOf(xs, x);
    const t = (x - xs[i]) / width(i);
    return (
      (1 - t) * ys[i] + t * ys[i + 1] - (width(i) ** 2 * t * (1 - t) * ((2 - t) * bend[i] + (1 + t) * bend[i + 1])) / 6
    );
  };
}

/**
 * A cubic through points of ascending x that never overshoots them, with Fritsch and Butland's slopes. It is level beyond
 * its ends, and with `startsLevel` it leaves the first point so too.
 */
export function monotoneCubic(
  xs: readonly number[],
  ys: readonly number[],
  startsLevel = false,
): (x: number) => number {
  const last = xs.length - 1;
  if (!last) return () => ys[0];
  const width = (i: number): number => xs[i + 1] - xs[i];
  const rise = (i: number): number => (ys[i + 1] - ys[i]) / width(i);
  const atEnd = (near: number, far: number): number => {
    if (last === 1) return rise(0);
    const slope = rise(near) + ((rise(near) - rise(far)) * width(near)) / (width(near) + width(far));
    return rise(near) && rise(near) * Math.min(3, Math.max(0, slope / rise(near)));
  };
  const slopes = xs.map((_, i) => {
    if (i === 0) return startsLevel ? 0 : atEnd(0, 1);
    if (i === last) return atEnd(last - 1, last - 2);
    const [before, after] = [2 * width(i) + width(i - 1), width(i) + 2 * width(i - 1)];
    return rise(i - 1) * rise(i) > 0 ? (before + after) / (before / rise(i - 1) + after / rise(i)) : 0;
  });
  return (x) => {
    const i = intervalOf(xs, x);
    const t = Math.min(1, Math.max(0, (x - xs[i]) / width(i)));
    const bend = (1 - t) * (slopes[i] - rise(i)) - t * (slopes[i + 1] - rise(i));
    return ys[i] + t * width(i) * (rise(i) + (1 - t) * bend);
  };
}
