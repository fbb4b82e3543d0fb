import { readSampleSets } from '../../formats/patterns/index.js';
import { type Reading, tabulate, type Tabulation } from '../../formats/patterns/tabulate.js';
import type { SampleSet } from '../../formats/patterns/samples.js';
import { refuse } from '../../base/messages.js';
import type { FilePattern } from '../../sources/file-types.js';
import { setsFor, within } from '../../sources/file.js';
import type { Hertz } from '../../base/units.js';
import { inFile, type LoadFile, textOf } from './files.js';

export interface PatternChoice extends Pick<Reading, 'boresight' | 'polarization'> {
  path: string;
  set?: number;
  frequencies?: Hertz[];
  planes?: 'equal';
}

/** A study checks its scene again for every point, and its files are read only once. */
const files = new WeakMap<LoadFile, Map<string, { sets: SampleSet[]; tables: Map<string, Tabulation> }>>();

const KEY = ['source', 'path'];

/** The patterns of a file that serve some frequencies and come nearest to the design's, or all of them. */
export function patternsIn(
  { path, set, frequencies, planes, boresight, polarization }: PatternChoice,
  wanted: { frequencies: readonly Hertz[]; nominal: Hertz } | undefined,
  load: LoadFile | undefined,
): FilePattern[] {
  const known = (load && files.get(load)) ?? new Map();
  if (!known.has(path)) {
    const text = textOf(path, KEY, load);
    files.set(load!, known.set(path, { sets: inFile(path, KEY, () => readSampleSets(text, path)), tables: new Map() }));
  }
  const { sets, tables } = files.get(load!)!.get(path)!;
  const count = `${path} holds ${sets.length} pattern${sets.length > 1 ? 's' : ''}`;
  if (set !== undefined && set > sets.length)
    refuse(`${count}.`, `Give a set from 1 to ${sets.length}.`, ['source', 'set']);
  if (frequencies && frequencies.length !== sets.length)
    refuse(`${count}, and ${frequencies.length} frequencies are given.`, 'Give one for each.', [
      'source',
      'frequencies',
    ]);

  const all = sets.map(({ frequency }, index) => ({ index, frequency: frequencies?.[index] ?? frequency }));
  const isUndated = all.length > 1 && all.some(({ frequency }) => !(frequency! > 0));
  if (set === undefined && (isUndated || new Set(all.map(({ frequency }) => frequency)).size < all.length)) {
    refuse(
      `${count}, and does not tell them apart by frequency.`,
      `Add "set: 1" to the source to use the first, or list their frequencies, as in "frequencies: [9 GHz, 10 GHz]".`,
      KEY,
    );
  }
  const chosen =
    set !== undefined
      ? [{ index: set - 1, frequency: wanted ? undefined : all[set - 1].frequency }]
      : wanted
        ? [
            ...new Set(
              [...wanted.frequencies, within(all, wanted.nominal)].flatMap((frequency) => setsFor(all, frequency)),
            ),
          ]
        : all;
  return chosen.map(({ index, frequency }) => {
    const { coPolar } = sets[index];
    const reading = { equalPlanes: planes === 'equal', boresight, polarization: coPolar && polarization };
    const key = JSON.stringify([index, reading]);
    if (!tables.has(key))
      tables.set(
        key,
        inFile(path, KEY, () => tabulate(sets[index], reading)),
      );
    return {
      ...tables.get(key)!,
      ...(frequency && { frequency }),
      ...(coPolar?.planes && { unpolarised: true }),
    };
  });
}
