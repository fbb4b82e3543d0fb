/** A root of `f` between two points at which its signs differ. */
export function bisect(f: (x: number) => number, from: number, to: number, steps = 60): number {
  const positiveAtStart = f(from) > 0;
  for (let step = 0; step < steps; step++) {
    const middle = (from + to) / 2;
    if (f(middle) > 0 === positiveAtStart) from = middle;
    else to = middle;
  }
  return (from + to) / 2;
}

/** Where a function with a single hump between two points is greatest, by golden section. */
export function goldenMaximum(f: (x: number) => number, from: number, to: number, steps = 40): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let inner = from + ratio * (to - from);
  let best = f(inner);
  for (let step = 0; step < steps; step++) {
    const probe = to + ratio * (from - to);
    const value = f(probe);
    if (value > best) [to, inner, best] = [inner, probe, value];
    else [from, to] = [to, probe];
  }
  return inner;
}
