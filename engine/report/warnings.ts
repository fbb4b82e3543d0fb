import type { Run } from '../result.js';
import { describeFrequency } from '../base/units.js';

type Warned = Pick<Run, 'frequencyHz' | 'warnings'>;

/** More warnings than this, that differ only in their numbers, are told as one. */
const MOST_ALIKE = 3;

const wordsOf = (warning: string): string => warning.replace(/-?\d+(\.\d+)?/g, '#');

/** Each warning of a band once, with the runs that it concerns. */
export function groupedWarnings<Own extends Warned>(runs: readonly Own[]): { text: string; affected: Own[] }[] {
  const all = [...new Set(runs.flatMap((run) => run.warnings))];
  const having = (texts: string[]): Own[] =>
    runs.filter((run) => run.warnings.some((warning) => texts.includes(warning)));
  return [...new Set(all.map(wordsOf))].flatMap((words) => {
    const alike = all.filter((warning) => wordsOf(warning) === words);
    const affected = having(alike);
    const isOneEach = affected.every((run) => run.warnings.filter((warning) => alike.includes(warning)).length === 1);
    if (alike.length <= MOST_ALIKE || !isOneEach) return alike.map((text) => ({ text, affected: having([text]) }));
    const where = describeFrequency(affected[0].frequencyHz);
    return { text: `${alike[0]} These figures are for ${where}, and the result has each frequency's own.`, affected };
  });
}
