/** TICRA's .grd: a header up to "++++", and then for each beam a rectangular grid of the field. */

import { anglesOf } from '../../math/vector.js';
import { integers } from '../../math/sampling.js';
import { type Hertz, toDegrees } from '../../base/units.js';
import { unitNamed } from '../measures.js';
import { conj, mul, scale } from '../../math/complex.js';
import { turned } from './directions.js';
import { overlap } from './origin.js';
import { GraspField } from './grasp.js';
import { CHARTS, type Chart, type Grid, regridded, reversed } from './regrid.js';
import { fromLudwig, lazily, Lines, locatedOf, type Pair, type Sample, type SampleSet, valueOf } from './samples.js';

const THETA_PHI = 7;

/** By IGRID. TICRA's own azimuth runs toward −x; 9 and 10 are the EDX definitions. */
const GRIDS: Record<number, Chart> = {
  1: CHARTS.uv,
  4: reversed(CHARTS.aboutY),
  5: reversed(CHARTS.trueView),
  6: reversed(CHARTS.aboutX),
  9: CHARTS.aboutY,
  10: CHARTS.aboutX,
};

/** From "FREQUENCIES [GHz]:" and a list, or from an older "FREQUENCY:" line with a list or a range. */
function frequenciesIn(header: string, count: number): Hertz[] {
  const hertz = (digits: string, unit: string): Hertz =>
    Number((valueOf(digits) * (unitNamed(unit)?.size ?? NaN)).toPrecision(15));
  const [, unit, list] = /^FREQUENCIES \[(\w+)\]:([\d\s.e+-]*)$/im.exec(header) ?? [];
  if (list) return (list.match(/\S+/g) ?? []).map((digits) => hertz(digits, unit));
  const line = /^FREQUENCY:.{0,2000}/im.exec(header)?.[0] ?? '';
  const given = [...line.matchAll(/(\d[\d.e+-]*) *([kmgt]?hz)/gi)].map(([, digits, unit]) => hertz(digits, unit));
  if (!/start_frequency/i.test(line)) return given;
  if (Number(/(\d+)\W*$/.exec(line)?.[1]) !== count) return [];
  return integers(0, count - 1).map((i) => given[0] + (i && (i * (given[1] - given[0])) / (count - 1)));
}

/**
 * In a θφ grid, GRASP takes θ̂ and φ̂ from the direction alone: they reverse past a pole, and on the axis are at times
 * those of φ = 0. Other writers carry them on smoothly, as in a cut. The third difference of phase across the axis tells.
 */
function throughPoles(samples: Sample[], step: number): Sample[] {
  const axial = samples.find(({ theta, phi }) => Math.abs(theta) < 1e-6 && !turned(phi));
  const mended = samples.map((sample) =>
    axial && !turned(sample.theta) ? { ...sample, field: fromLudwig(axial.field, sample.phi) } : sample,
  );
  const rows = [-1, 0, 1, 2].map((k) =>
    mended.filter(({ theta }) => Math.abs(turned(theta + 180) - 180 - k * step) < step / 4),
  );
  let agreement = 0;
  for (let i = 0; rows.every((row) => row[i]); i++) {
    const [across, first, second] = [0, 1, 2].map((k) => overlap(locatedOf(rows[k][i]), locatedOf(rows[k + 1][i])));
    agreement += mul(mul(across, second), conj(mul(first, first))).re;
  }
  if (agreement >= 0) return mended;
  const isPast = (theta: number): boolean => turned(theta) > 180 || (turned(theta) === 180 && theta < 0);
  return mended.map((sample) =>
    isPast(sample.theta) ? { ...sample, field: sample.field.map((part) => scale(part, -1)) as Pair } : sample,
  );
}

export function readGraspGrid(text: string): SampleSet[] {
  const lines = new Lines(text);
  const header: string[] = [];
  while (!header.at(-1)?.startsWith('++++')) header.push(lines.take('the line "++++" that ends the header'));
  if (lines.numbers('KTYPE', 1)[0] !== 1) lines.refuse('KTYPE is not 1.', 'Export the grid in the standard format.');
  const [beams, basis, components, kind] = lines.numbers('NSET ICOMP NCOMP IGRID', 4);
  const reader = new GraspField(lines, basis, components);
  const chart = GRIDS[kind] as Chart | undefined;
  if (!chart && kind !== THETA_PHI)
    lines.refuse(`IGRID is ${kind}, which is no grid of directions.`, 'Export the far field on a spherical grid.');
  const centres = integers(1, lines.count(beams)).map(() => lines.numbers("a beam's IX IY", 2));
  const frequencies = frequenciesIn(header.slice(0, -1).join('\n'), beams);
  const known = frequencies.length === beams && frequencies.every((frequency) => frequency > 0);

  const sets = centres.map((centre, beam): SampleSet => {
    const limits = lines.numbers("the grid's XS YS XE YE", 4);
    const [width, height, ragged] = lines.numbers('NX NY KLIMIT', 3);
    lines.count(width, height);
    const step = [width, height].map((count, axis) => (limits[axis + 2] - limits[axis]) / Math.max(1, count - 1));
    const start = step.map((size, axis) => limits[axis] + centre[axis] * size);
    if (chart && !step.every((size) => Math.abs(size) > 1e-9))
      lines.refuse('The grid has no width, or no height.', 'Export one that lies all round the z axis.');
    const samples: Sample[] = [];
    const nodes: Grid['nodes'] = integers(0, height - 1).map((k) => {
      const [first, length] = ragged ? lines.numbers("a row's IS IN", 2) : [1, width];
      if (
        ![first, length].every(Number.isInteger) ||
        (length && (first < 1 || length < 0 || first + length > width + 1))
      )
        lines.refuse(`A row of ${length} from ${first} does not fit in ${width}.`, 'Export the grid again.');
      const row: Grid['nodes'][number] = [];
      for (let i = first - 1; i < first - 1 + length; i++) {
        const [x, y] = [start[0] + i * step[0], start[1] + k * step[1]];
        const toward = chart?.toward([x, y]);
        const { theta, phi } = anglesOf(toward ?? [0, 0, 1]);
        const sample = chart ? reader.sample(toDegrees(theta), toDegrees(phi)) : reader.sample(y, x);
        // At a pole φ is anything, and so are θ̂ and φ̂. Ludwig 3 is in doubt only behind.
        const unsure = Math.sin(theta) < 1e-6 && (basis === 1 || theta > 1);
        if (!chart) samples.push(sample);
        else if (toward) row[i] = { ...locatedOf(sample), unsure };
      }
      return row;
    });
    const facts = { absolute: true, frequency: known ? frequencies[beam] : undefined };
    if (!chart) return { ...facts, samples: basis === 1 ? throughPoles(samples, Math.abs(step[1])) : samples };
    return lazily(facts, () => regridded({ chart, nodes, start: [start[0], start[1]], step: [step[0], step[1]] }));
  });
  GraspField.checkFar([reader]);
  if (lines.peek() !== undefined) lines.refuse('More rows follow than NSET, NX and NY allow.', 'Check those counts.');
  return sets;
}
