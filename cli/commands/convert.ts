import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../../engine/errors.js';
import { checkPatternName, isPatternFile, writePattern } from '../../engine/formats/patterns/index.js';
import type { Backend } from '../../engine/platform.js';
import { moved } from '../../engine/farfield/far-field.js';
import { interpolated, tableOf } from '../../engine/farfield/tabulated.js';
import { LIMITS } from '../../engine/base/limits.js';
import type { Vector } from '../../engine/math/vector.js';
import { boresight } from '../../engine/scene/schema/sources.js';
import type { PatternTable, Run } from '../../engine/result.js';
import { frequencies } from '../../engine/scene/schema/frequencies.js';
import { patternsIn } from '../../engine/scene/parse/pattern-file.js';
import { readWith } from '../../engine/scene/schema/reader.js';
import { simulateWith } from '../../engine/simulate.js';
import { watched } from '../carry-out.js';
import { UsageError } from '../failure.js';
import { checkFolder, writeWhole } from '../files.js';
import { filesBeside } from '../read.js';
import { locating, readScene } from '../scene-file.js';
import { print, tell } from '../terminal.js';
import { warningLines } from '../warnings.js';

interface Flags {
  frequency?: string;
  set?: number;
  equalPlanes?: boolean;
  boresight?: string;
  solver?: string;
  backend: Backend;
}

type Pattern = Pick<Run, 'frequencyHz' | 'farField' | 'warnings'>;

/** The cures of a scene, as flags. */
const asFlags = (cure: string): string =>
  cure
    .replace('Add "set: 1" to the source', 'Add --set 1')
    .replace('"frequencies: [9 GHz, 10 GHz]"', '--frequency 9GHz,10GHz')
    .replace('"planes: equal" to the source', '--equal-planes')
    .replace(/"boresight: ([+-][xyz])"(?: to the source)?/g, '--boresight=$1')
    .replace('from the folder of the scene', 'from the working folder');

/** The phase is written about the origin that it was read about. */
function aboutOrigin(table: PatternTable, centre: Vector = [0, 0, 0]): PatternTable {
  if (Math.hypot(...centre) > LIMITS.offsetWavelengths)
    throw new UsageError(
      `The antenna lies more than ${LIMITS.offsetWavelengths} wavelengths from the file's origin. Export it about a nearer one.`,
    );
  return centre.some(Boolean) ? tableOf(moved(interpolated(table, table.rows), centre)) : table;
}

function fromFile(path: string, { frequency, set, equalPlanes, boresight: beam }: Flags): Pattern[] {
  try {
    const given = frequency === undefined ? undefined : readWith(frequencies, frequency.split(','));
    const patterns = patternsIn(
      {
        path,
        set,
        frequencies: set ? undefined : given,
        planes: equalPlanes ? 'equal' : undefined,
        boresight: beam === undefined ? undefined : readWith(boresight, beam),
      },
      undefined,
      filesBeside(),
    );
    return patterns.map(({ table, centre, warnings, frequency: own }) => {
      const frequencyHz = (set && given?.[0]) || own;
      if (!frequencyHz) throw new UsageError(`${path} does not state its frequency. Give it, as in --frequency 10GHz.`);
      return { frequencyHz, farField: aboutOrigin(table, centre), warnings: warnings.map(asFlags) };
    });
  } catch (error) {
    throw error instanceof InputError ? new UsageError(`${error.problem} ${asFlags(error.cure)}`) : error;
  }
}

function fromScene(file: string, { solver, backend }: Flags): Promise<Pattern[]> {
  const source = readScene(file, solver);
  return watched((watch, solve) =>
    locating(
      source,
      async () => (await simulateWith(solve, source.scene, { ...watch, backend, cuts: false, farField: true })).runs,
    ),
  );
}

export async function convert(from: string, to: string, flags: Flags): Promise<void> {
  checkPatternName(to);
  if (resolve(from) === resolve(to))
    throw new UsageError('The file would be written over itself. Give the new one another name.');
  checkFolder(dirname(to));
  const patterns = isPatternFile(from) ? fromFile(from, flags) : await fromScene(from, flags);
  writeWhole(dirname(to), [{ name: basename(to), content: writePattern(patterns, to) }]);
  print(`Wrote ${to}, with ${patterns.length} pattern${patterns.length > 1 ? 's' : ''}.`);
  warningLines(patterns).forEach(tell);
}
