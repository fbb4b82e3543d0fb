import { groupedWarnings } from '../engine/report/warnings.js';
import type { Run } from '../engine/result.js';
import { describeFrequency, type Hertz } from '../engine/base/units.js';

const MOST_LISTED = 3;

function describeAll(frequencies: Hertz[]): string {
  if (frequencies.length <= MOST_LISTED) return frequencies.map(describeFrequency).join(', ');
  const [low, high] = [Math.min(...frequencies), Math.max(...frequencies)].map(describeFrequency);
  return `${frequencies.length} frequencies from ${low} to ${high}`;
}

/** Each warning once, with its frequencies unless it holds at all of them. */
export function warningLines(runs: readonly Pick<Run, 'frequencyHz' | 'warnings'>[]): string[] {
  return groupedWarnings(runs).map(({ text, affected }) => {
    const frequencies = affected.map((run) => run.frequencyHz);
    return `warning: ${frequencies.length === runs.length ? '' : `At ${describeAll(frequencies)}: `}${text}`;
  });
}
