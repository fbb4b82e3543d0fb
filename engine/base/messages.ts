import { InputError, type KeyPath } from '../errors.js';

export type Mapping = Record<string, unknown>;

export const isMapping = (value: unknown): value is Mapping =>
  Object.prototype.toString.call(value) === '[object Object]';

/** `path` leads from the value being read to the fault. Whoever holds that value puts the rest before it. */
export function refuse(problem: string, cure: string, path: KeyPath = []): never {
  throw new InputError(path, problem, cure);
}

const LONGEST_QUOTE = 40;

export function quote(text: string): string {
  const line = text.slice(0, LONGEST_QUOTE).replace(/[\s\p{Cc}]+/gu, ' ');
  return `"${line}${text.length > LONGEST_QUOTE ? '…' : ''}"`;
}

/** "a, b or c" */
export const listed = (names: readonly string[], joint = 'or'): string =>
  names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} ${joint} ${names.at(-1)}`;

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return 'there is no value';
  if (typeof value === 'string') return `this is the text ${quote(value)}`;
  if (typeof value === 'number') return Number.isNaN(value) ? 'this is not a number' : `this is the number ${value}`;
  if (typeof value === 'boolean') return `this is ${value}`;
  if (Array.isArray(value)) return 'this is a list';
  return isMapping(value) ? 'this is a mapping of keys to values' : 'this is another kind of value';
}

/** The sentence for a value of the wrong kind. `wanted` has its article: "a length". */
export const mismatch = (wanted: string, value: unknown): string =>
  `${wanted[0].toUpperCase()}${wanted.slice(1)} is needed here, but ${describeValue(value)}.`;

/** Insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const substituted = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        substituted,
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The name that `word` is most like, unless it is like none of them. */
export function nearest(word: string, names: readonly string[]): string | undefined {
  const given = word.slice(0, LONGEST_QUOTE).toLowerCase();
  const candidates = names
    .map((name) => ({ name, lower: name.toLowerCase(), distance: editDistance(given, name.toLowerCase()) }))
    .filter(({ lower, distance }) => {
      const [shorter, longer] = given.length < lower.length ? [given, lower] : [lower, given];
      return distance <= longer.length / 2 || (shorter.length >= 3 && longer.includes(shorter));
    });
  return candidates.sort((a, b) => a.distance - b.distance)[0]?.name;
}

/** The question that opens the cure for an unknown word, or nothing when no name is near it. */
export function didYouMean(word: string, names: readonly string[]): string {
  const name = nearest(word, names);
  return name ? `Did you mean "${name}"? ` : '';
}
