/** Pattern files, by the ending of their names. */

import { InputError } from '../../errors.js';
import { highestOrder, radiatedPower } from '../../farfield/far-field.js';
import { componentOf, sampleToward } from '../../farfield/probe.js';
import { interpolated } from '../../farfield/tabulated.js';
import { LIMITS } from '../../base/limits.js';
import { integers } from '../../math/sampling.js';
import { directionOf } from '../../math/vector.js';
import type { Run } from '../../result.js';
import { listed, quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { readCstSource, writeCstSource } from './cst-source.js';
import { isCstText, readCstText } from './cst-text.js';
import { readFeko } from './feko.js';
import { readGrasp, writeGrasp } from './grasp.js';
import { readGraspGrid } from './grasp-grid.js';
import { readGraspWaves } from './grasp-waves.js';
import { isNecOutput, readNec } from './nec.js';
import { readHfss, writeHfss } from './hfss.js';
import type { GridSet, SampleSet } from './samples.js';
import { readSpreadsheet, writeSpreadsheet } from './spreadsheet.js';

const eitherTable = (text: string): SampleSet[] =>
  (isCstText(text) ? readCstText : isNecOutput(text) ? readNec : readSpreadsheet)(text);

const READERS = new Map(
  Object.entries({
    cut: readGrasp,
    grd: readGraspGrid,
    sph: readGraspWaves,
    swef: readGraspWaves,
    ffs: readCstSource,
    ffd: readHfss,
    ffe: readFeko,
    out: readNec,
    nou: readNec,
    txt: eitherTable,
    csv: eitherTable,
    tsv: eitherTable,
    dat: eitherTable,
    tab: eitherTable,
  }),
);
const WRITERS = new Map(
  Object.entries({ cut: writeGrasp, ffs: writeCstSource, ffd: writeHfss, csv: writeSpreadsheet }),
);

const endingOf = (name: string): string => name.split('.').at(-1)!.toLowerCase();

function byEnding<Use>(uses: Map<string, Use>, name: string, verb: string): Use {
  const use = uses.get(endingOf(name));
  if (use) return use;
  throw new InputError(
    [],
    `${quote(name)} does not end in the name of a format that can be ${verb}.`,
    `Use ${listed([...uses.keys()].map((ending) => `.${ending}`))}.`,
  );
}

export const isPatternFile = (name: string): boolean => READERS.has(endingOf(name));

/** Refuses a name whose format cannot be written. */
export const checkPatternName = (name: string): void => void byEnding(WRITERS, name, 'written');

export function readSampleSets(text: string, name: string): SampleSet[] {
  const sets = byEnding(READERS, name, 'read')(text);
  return sets.length ? sets : refuseLine(undefined, 'The file holds no pattern.', 'Export it again.');
}

/** In degrees. */
const STEPS = [1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.025, 0.02, 0.01];

/** The text of a file that holds the runs' far fields. Only the ending of its name counts: cut, ffs, ffd or csv. */
export function writePattern(runs: readonly Pick<Run, 'frequencyHz' | 'farField'>[], name: string): string {
  const write = byEnding(WRITERS, name, 'written');
  const fields = runs.map(({ farField }) => {
    if (!farField)
      throw new InputError(
        ['source'],
        'There is no far field to write.',
        'Use a source that radiates into a lossless medium, and in the library ask for farField.',
      );
    return interpolated(farField, farField.rows);
  });
  const degree = Math.max(...fields.map((field) => field.degree));
  // Turned from its own axis, a pattern has every order up to its degree.
  const order = Math.max(
    ...fields.map((field) => (field.worldFromPattern[8] === 1 ? highestOrder(field.orders) : field.degree)),
  );
  const step = STEPS.find((size) => size <= 180 / (2.5 * degree)) ?? STEPS[STEPS.length - 1];
  const spokes = [24, 72, 180, 360, 720, 1800, 3600].find((count) => count > 2 * order) ?? 3600;
  const angles = (whole: number, count: number): number[] =>
    integers(0, count).map((i) => Number(((whole * i) / count).toFixed(6)));
  const [thetas, phis] = [angles(180, Math.round(180 / step)), angles(360, spokes)];
  if (runs.length * thetas.length * phis.length > LIMITS.patternSamples) {
    throw new InputError(
      [],
      `The file would need ${runs.length} × ${thetas.length} × ${phis.length} samples, and the limit is ${LIMITS.patternSamples} in all.`,
      'Write fewer frequencies, or leave the beam on the axis.',
    );
  }
  const sets = fields.map((field, i): GridSet => ({
    frequency: runs[i].frequencyHz,
    thetas,
    phis,
    efficiency: radiatedPower(field),
    at(thetaDeg, phiDeg) {
      const [theta, phi] = [toRadians(thetaDeg), toRadians(phiDeg)];
      const sample = sampleToward(field, directionOf(theta, phi));
      return [
        componentOf(sample, directionOf(theta + Math.PI / 2, phi)),
        componentOf(sample, [-Math.sin(phi), Math.cos(phi), 0]),
      ];
    },
  }));
  return `${write(sets).join('\n')}\n`;
}
