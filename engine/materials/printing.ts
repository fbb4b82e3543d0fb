/** A printed dielectric: one material, thinned with air into a lattice. */

import { type Complex, complex, mix } from '../math/complex.js';
import { clamp, linspace } from '../math/sampling.js';
import { bisect } from '../math/search.js';
import { intervalOf, spline } from '../math/spline.js';
import { refuse } from '../base/messages.js';
import { brief, freeSpaceWavelength, type Hertz, type Metres, type Radians } from '../base/units.js';
import { latticePermittivity } from './lattice.js';
import { fillOfBars, type LatticeKind, widthOfBars } from './lattice-shapes.js';
import type { Material } from './material.js';
import { permittivityOf } from './permittivity.js';

/** A printed sample, as it was measured. */
export interface MeasuredFill {
  fill: number;
  permittivity: number;
  lossTangent?: number;
}

export interface Printing {
  material: Material;
  /** The least share of solid that holds together. */
  minFill: number;
  /** The pitch of the lattice. `printingOf` fills in the usual one. */
  cell?: Metres;
  /** `none` leaves the lattice to a slicer, whose infill is taken for bars. */
  lattice?: LatticeKind | 'none';
  /** By rising fill. They take the place of the lattice's own cell. */
  measured?: MeasuredFill[];
  /** Whether solvers see the medium that the lattice stands for, as they do by default, or its every bar. */
  solve?: 'medium' | 'lattice';
}

/** Cells a wavelength in air. */
const CELLS_A_WAVELENGTH = 5;

export const usualCell = (frequencies: readonly Hertz[]): Metres =>
  freeSpaceWavelength(Math.max(...frequencies)) / CELLS_A_WAVELENGTH;

/** A scene's printing, with the size of its cell. A slicer's infill has none unless the scene gives it, and is taken to be fine. */
export const printingOf = ({
  printing,
  frequencies,
}: {
  printing?: Printing;
  frequencies: Hertz[];
}): Printing | undefined =>
  printing && printing.lattice !== 'none' ? { ...printing, cell: printing.cell ?? usualCell(frequencies) } : printing;

export function solidOf({ material }: Printing, frequency: Hertz): Complex {
  const path = ['printing', 'material'];
  const solid = permittivityOf(material, frequency, path);
  return solid.re > 1.001
    ? solid
    : refuse(
        `A permittivity of ${brief(solid.re)} leaves nothing to thin with air.`,
        'Name the solid that is printed, such as pla.',
        path,
      );
}

/** The phase of a wave in air across one cell. */
export const airPhaseOf = ({ cell = 0 }: Printing, frequency: Hertz): Radians =>
  (2 * Math.PI * cell) / freeSpaceWavelength(frequency);

/** What a printer makes at one frequency. Permittivities are relative to vacuum. */
export interface Mixture {
  permittivityAt(fill: number): Complex;
  /** 0 or 1 for what lies beyond air or the solid. */
  fillFor(permittivity: number): number;
}

/** A lens may have thousands of fills, so they are read from a spline through these. */
const WIDTHS = linspace(0, 1, 49);

function solvedCurve(printing: Printing, frequency: Hertz): Mixture['permittivityAt'] {
  const kind = printing.lattice === 'gyroid' ? 'gyroid' : 'bars';
  const [solid, phase] = [solidOf(printing, frequency), airPhaseOf(printing, frequency)];
  const values = WIDTHS.map((width) => latticePermittivity(kind, solid, fillOfBars(width), phase));
  const [re, im] = (['re', 'im'] as const).map((part) =>
    spline(
      WIDTHS,
      values.map((value) => value[part]),
    ),
  );
  return (fill) => {
    if (fill <= 0 || fill >= 1) return fill > 0 ? solid : complex(1);
    const width = widthOfBars(fill);
    return complex(clamp(re(width), 1, solid.re), Math.min(0, im(width)));
  };
}

/** Straight from air through the samples to the solid. One whose loss is not given has that of a fine lattice of its permittivity. */
function measuredCurve(printing: Printing, measured: MeasuredFill[], frequency: Hertz): Mixture['permittivityAt'] {
  const fine = mixtureOf({ ...printing, measured: undefined, cell: undefined }, frequency);
  const [solid, last] = [solidOf(printing, frequency), measured.at(-1)!];
  if (last.fill < 1 && last.permittivity >= solid.re)
    refuse(
      `At a fill of ${brief(100 * last.fill)}% the permittivity is ${brief(last.permittivity)}, and the solid has only ${brief(solid.re)}.`,
      'Add a measurement at 100%, or correct printing.material.',
      ['printing', 'measured', measured.length - 1],
    );
  const samples = measured.map(({ fill, permittivity, lossTangent }) => ({
    fill,
    value: complex(
      permittivity,
      lossTangent === undefined ? fine.permittivityAt(fine.fillFor(permittivity)).im : -permittivity * lossTangent,
    ),
  }));
  if (samples[0].fill > 0) samples.unshift({ fill: 0, value: complex(1) });
  if (last.fill < 1) samples.push({ fill: 1, value: solid });
  const fills = samples.map(({ fill }) => fill);
  return (fill) => {
    const index = intervalOf(fills, fill);
    const [low, high] = samples.slice(index, index + 2);
    const share = (fill - low.fill) / (high.fill - low.fill);
    return mix(1 - share, low.value, share, high.value);
  };
}

export function mixtureOf(printing: Printing, frequency: Hertz): Mixture {
  const { measured } = printing;
  const permittivityAt = measured ? measuredCurve(printing, measured, frequency) : solvedCurve(printing, frequency);
  const [least, most] = [0, 1].map((fill) => permittivityAt(fill).re);
  return {
    permittivityAt,
    fillFor: (permittivity) =>
      permittivity <= least
        ? 0
        : permittivity >= most
          ? 1
          : bisect((fill) => permittivityAt(fill).re - permittivity, 0, 1, 50),
  };
}

/** The least and the greatest permittivity that can be printed, relative to vacuum. */
export function printableRange(printing: Printing, frequency: Hertz): [least: number, most: number] {
  const { permittivityAt } = mixtureOf(printing, frequency);
  return [permittivityAt(printing.minFill).re, permittivityAt(1).re];
}
