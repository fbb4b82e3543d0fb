import { scaleLinear } from 'd3-scale';
import { extent } from '../numbers.js';
import type { Samples } from './marks.js';

export type Domain = readonly [min: number, max: number];

export interface Tick {
  value: number;
  text: string;
}

export interface Axis {
  label?: string;
  unit?: string;
  domain: Domain;
  /** Round numbers by default. */
  ticks?: Tick[];
}

export const axisTitle = ({ label = '', unit }: Axis): string => (unit ? `${label} (${unit})` : label);

/** The axis's ticks, about `count` of them unless it names its own. */
export function ticksOf({ domain, ticks }: Axis, count: number): Tick[] {
  if (ticks) return ticks;
  const scale = scaleLinear().domain(domain);
  const wanted = Math.max(3, Math.round(count));
  const format = scale.tickFormat(wanted, 'f');
  return scale.ticks(wanted).map((value) => ({ value, text: format(value) }));
}

export const ticksAt = (values: number[]): Tick[] =>
  values.map((value) => ({ value, text: String(value).replace('-', '−') }));

/** Round limits with a margin about the values, at least `leastSpan` apart so that rounding noise looks flat. */
export function domainAround(values: Samples, leastSpan: number): Domain {
  const [min, max] = extent(values);
  if (min > max) return [0, leastSpan];
  const margin = Math.max(0.04 * (max - min), (leastSpan - (max - min)) / 2);
  const [low, high] = scaleLinear()
    .domain([min - margin, max + margin])
    .nice()
    .domain();
  return [low, high];
}
