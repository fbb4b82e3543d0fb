/** A flat disc with a graded index: from a table of cells, or designed to collimate. */

import { InputError } from '../errors.js';
import type { RevolvedBody } from '../geometry/revolved/body.js';
import { type Gridded, uniform } from '../geometry/medium.js';
import { ring } from '../geometry/revolved/polygon-body.js';
import { lossy } from '../materials/catalogue.js';
import { type Complex, mix, ONE } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import { brief, describeLength, type Metres } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { collimatingProfile, type Disc } from './flat-profile.js';
import type { FlatGrinLens } from './types.js';

type Filled = Pick<LensDesign, 'bodies' | 'continuous' | 'warnings'>;

/** A continuous design is held as so many rings, whose spline is true to it within some 10⁻⁵ of its range. */
const DESIGN_RINGS = 128;
/** Up to this many different layers keep the faces between them in the smooth profile. More are a gradient along z. */
const MOST_LAYERS = 12;
/** Waves do not resolve rings much finer than the disc's Fresnel zone, so the smooth profile averages over this share of one. */
const SMOOTHING = 0.35;
const FEWEST_RINGS = 12;
const MOST_ROWS = 48;

/** One uniform body a cell, row by row from the entry face and from the axis out. */
function cellsOf(table: Complex[][], { radius, thickness, focalLength }: Disc): RevolvedBody[] {
  const rho = (i: number): Metres => radius * (i / table[0].length);
  const z = (j: number): Metres => focalLength + thickness * (j / table.length);
  return table.flatMap((row, j) =>
    row.map((permittivity, i) => ring(uniform(permittivity), rho(i), rho(i + 1), z(j), z(j + 1))),
  );
}

/** The means of equal cells over `count` equal stretches, if those are fewer. */
function averaged(values: number[], count: number): number[] {
  if (count >= values.length) return values;
  const width = values.length / count;
  return integers(0, count - 1).map((bin) => {
    const [from, to] = [bin * width, Math.min(values.length, (bin + 1) * width)];
    const cells = integers(Math.floor(from), Math.ceil(to) - 1);
    return cells.reduce((sum, i) => sum + values[i] * (Math.min(to, i + 1) - Math.max(from, i)), 0) / width;
  });
}

/** Two more values that carry on the slope at the end of a list. They keep within half of the last, and so positive. */
function onward(values: number[]): number[] {
  const last = values[values.length - 1];
  const step = last - (values.at(-2) ?? last);
  return [1, 2].map((steps) => Math.max(last / 2, last + steps * step));
}

const transposed = (table: number[][]): number[][] => table[0].map((_, i) => table.map((row) => row[i]));

/** The disc between two planes whose spline has these cells' values as its control values. */
function smoothDisc(
  table: number[][],
  radius: Metres,
  from: Metres,
  to: Metres,
  made: (real: number) => Complex,
): RevolvedBody {
  const steps: Gridded['steps'] = [radius / table[0].length, (to - from) / table.length];
  const wide = table.map((row) => [row[1] ?? row[0], row[0], ...row, ...onward(row)]);
  const padded = (column: number[]): number[] => [
    ...onward(column.toReversed()).reverse(),
    ...column,
    ...onward(column),
  ];
  const controls = wide.length > 1 ? transposed(transposed(wide).map(padded)) : wide;
  const medium: Gridded = {
    kind: 'gridded',
    origin: [-1.5 * steps[0], from - 1.5 * steps[1]],
    steps,
    columns: wide[0].length,
    permittivities: controls.flat().map(made),
  };
  return ring(medium, 0, radius, from, to);
}

function tabulated(table: number[][], lossTangent: number, disc: Disc, { nominal, working }: DesignContext): Filled {
  const { radius, thickness, focalLength } = disc;
  const made = (real: number): Complex => working.relative(lossy(real, lossTangent));
  const mean = nominal.relative(ONE).re * averaged(table.flat(), 1)[0];
  const zone = Math.sqrt((nominal.wavelength * thickness) / Math.sqrt(mean));
  const rows = table.map((row) => averaged(row, Math.max(FEWEST_RINGS, Math.ceil(radius / (SMOOTHING * zone)))));
  const starts = [...table.keys()].filter(
    (j) => !j || table[j].some((permittivity, i) => permittivity !== table[j - 1][i]),
  );
  const z = (j: number = table.length): Metres => focalLength + thickness * (j / table.length);
  return {
    bodies: cellsOf(
      table.map((row) => row.map(made)),
      disc,
    ),
    continuous:
      starts.length > MOST_LAYERS
        ? [
            smoothDisc(
              transposed(transposed(rows).map((column) => averaged(column, MOST_ROWS))),
              radius,
              z(0),
              z(),
              made,
            ),
          ]
        : starts.map((j, k) => smoothDisc([rows[j]], radius, z(j), z(starts[k + 1]), made)),
  };
}

function designed(
  lens: Extract<FlatGrinLens, { material: unknown }>,
  disc: Disc,
  { nominal, working, leastPrintable = 1 }: DesignContext,
): Filled {
  const { radius, thickness, focalLength } = disc;
  const path = ['lens', 'material'];
  const [most, air] = [nominal.permittivity(lens.material, path).re, nominal.relative(ONE).re];
  const least = air * Math.max(lens.minPermittivity, leastPrintable);
  const range = `${brief(least / air)} to ${brief(most / air)}`;
  if (most < 1.001 * least)
    throw new InputError(path, `Permittivities from ${range} leave nothing to grade.`, 'Use a denser material.');

  const { permittivityAt, reach } = collimatingProfile(disc, most, least);
  const warnings: string[] = [];
  if (reach < radius) {
    // A thin lens needs this much, and a thick one less.
    const enough = (Math.hypot(focalLength, radius) - focalLength) / (Math.sqrt(most) - Math.sqrt(least));
    const problem = `Permittivities from ${range} collimate only the middle ${describeLength(2 * reach)} of the lens's ${describeLength(2 * radius)}.`;
    const cure = `Make it about ${describeLength(Math.max(enough, 1.05 * thickness))} thick, or use a denser material or a longer focal length.`;
    if (reach < radius / 2) throw new InputError(['lens', 'thickness'], problem, cure);
    warnings.push(`${problem} The rest is left at ${brief(permittivityAt(radius) / air)}. ${cure}`);
  }

  // Each part keeps its share of the material across a band, and has that share of its loss.
  const [solid, empty] = [working.permittivity(lens.material, path), working.relative(ONE)];
  const made = (real: number): Complex => mix((real - air) / (most - air), solid, (most - real) / (most - air), empty);
  const sampled = (rings: number): number[] =>
    integers(1, rings).map((i) => permittivityAt((radius * (i - 0.5)) / rings));
  const smooth = [smoothDisc([sampled(DESIGN_RINGS)], radius, focalLength, focalLength + thickness, made)];
  return lens.rings
    ? { bodies: cellsOf([sampled(lens.rings).map(made)], disc), continuous: smooth, warnings }
    : { bodies: smooth, warnings };
}

export function designFlatGrin(lens: FlatGrinLens, context: DesignContext): LensDesign {
  const { diameter, thickness, focalLength } = lens;
  const disc = { radius: diameter / 2, thickness, focalLength };
  return {
    ...('material' in lens
      ? designed(lens, disc, context)
      : tabulated(lens.permittivity, lens.lossTangent, disc, context)),
    facts: { diameterM: diameter, thicknessM: thickness },
  };
}
