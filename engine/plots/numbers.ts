import { toDecibels } from '../base/units.js';

/** The least and greatest values; [∞, −∞] when there are none. */
export function extent(values: Iterable<number | null | undefined>): [min: number, max: number] {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (value === null || value === undefined) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

/** To so many decimal places, and never "-0.0". */
export const fixed = (value: number, places: number): string => (Number(value.toFixed(places)) + 0).toFixed(places);

/** A share of 1, in per cent. One too small for the places shown is told apart from none. */
export const percent = (share: number): string =>
  share >= 1e-12 && share < 5e-5 ? '< 0.01%' : `${fixed(100 * share, 2)}%`;

/** A ratio of powers, in per cent and in dB. */
export const factor = (ratio: number): string => `${percent(ratio)} (${fixed(toDecibels(ratio), 2)} dB)`;
