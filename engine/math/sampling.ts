/** `count` evenly spaced values, both ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (count > 1 ? from + ((to - from) * i) / (count - 1) : from));
}

/** The whole numbers from `from` to `to`, both included. */
export const integers = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(0, to - from + 1) }, (_, i) => from + i);

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
