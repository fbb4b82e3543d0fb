/** The medium of a part: metal, a material, three principal permittivities or a table. */

import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import type { KeyPath } from '../errors.js';
import { envelopeOf } from '../geometry/envelope.js';
import { type Gridded, type Medium, METAL, uniform } from '../geometry/medium.js';
import { UNMOVED } from '../geometry/rigid.js';
import { bounds, intersect, type Shape } from '../geometry/shapes/index.js';
import { lossy } from '../materials/catalogue.js';
import {
  type Filling,
  isAnisotropic,
  isTabulated,
  type PermittivityTable,
  type Tabulated,
} from '../materials/filling.js';
import { complex, ONE } from '../math/complex.js';
import { clamp, integers } from '../math/sampling.js';
import { monotoneCubic } from '../math/spline.js';
import type { Conditions } from './design.js';

type Span = [from: Metres, to: Metres];

/** The values may be those of cells, so a table serves for half a step past its ends. */
function checkCovers(places: readonly Metres[], [from, to]: Span, name: string, path: KeyPath): void {
  if (places.length === 1) return;
  const [first, last, slack] = [places[0], places.at(-1)!, 0.006 * (to - from)];
  if (from >= first - (places[1] - first) / 2 - slack && to <= last + (last - places.at(-2)!) / 2 + slack) return;
  refuse(
    `The table runs from ${name} = ${describeLength(first)} to ${describeLength(last)}, and the part from ${describeLength(from)} to ${describeLength(to)}.`,
    "Let it cover the part. Its places are in the part's own frame, before any position or rotation.",
    [...path, 'table'],
  );
}

const [FEWEST_STEPS, MOST_STEPS] = [64, 256];

/** The places of a B-spline's control values across a span: so close that its smoothing of the table is slight. */
function controlPlaces(places: readonly Metres[], [from, to]: Span): Metres[] {
  const finest = places.slice(1).reduce((least, place, i) => Math.min(least, place - places[i]), Infinity);
  const steps = clamp(Math.ceil((4 * (to - from)) / finest), FEWEST_STEPS, MOST_STEPS);
  return integers(-1, steps + 1).map((step) => from + (step * (to - from)) / steps);
}

function griddedOf(
  { axes: [rhos, zs], permittivities }: PermittivityTable,
  losses: number[],
  spans: Span[],
  factor: number,
): Gridded {
  const columns = controlPlaces(rhos, [0, spans[0][1]]);
  const rows = zs.length > 1 ? controlPlaces(zs, spans[1]) : [0];
  /** Past the last place within a span, the values run on in a straight line, which the spline then keeps up to it. */
  const sampled = (curve: (place: Metres) => number, places: Metres[]): number[] => {
    const values = places.map(curve);
    if (values.length > 1) values[0] = 2 * values[1] - values[2];
    return values.length > 1 ? values.with(-1, 2 * values.at(-2)! - values.at(-3)!) : values;
  };
  const resampled = (values: number[]): number[][] => {
    const byRow = zs.map((_, j) => {
      const row = sampled(monotoneCubic(rhos, values.slice(j * rhos.length, (j + 1) * rhos.length), !rhos[0]), columns);
      return row.with(0, row[2]);
    });
    return columns.map((_, i) =>
      sampled(
        monotoneCubic(
          zs,
          byRow.map((row) => row[i]),
        ),
        rows,
      ),
    );
  };
  const [re, im] = [resampled(permittivities), resampled(losses)];
  return {
    kind: 'gridded',
    origin: [columns[0], rows[0]],
    steps: [columns[2] - columns[1], rows.length > 1 ? rows[2] - rows[1] : 1],
    columns: columns.length,
    permittivities: rows.flatMap((_, j) =>
      columns.map((_, i) => complex(factor * re[i][j], -factor * Math.max(0, im[i][j]))),
    ),
  };
}

/** A large table is made into a medium once for a whole band. */
const tabulated = new WeakMap<Tabulated, { key: string; medium: Medium }>();

function tabulatedMedium(filling: Tabulated, shape: Shape, factor: number, path: KeyPath): Medium {
  const { table, lossTangent = 0 } = filling;
  const { axes, permittivities, lossTangents } = table;
  const { min, max } = bounds(shape);
  const isRound = axes.length === 2;
  const spans = min.map((from, axis): Span => [from, max[axis]]);
  if (isRound) {
    const { radius } = envelopeOf([{ shape, worldFromBody: UNMOVED, medium: METAL }]);
    spans.splice(0, 2, [intersect(shape, [0, 0, 0], [0, 0, 1]).length ? 0 : Math.min(axes[0][0], radius), radius]);
  }
  const key = [factor, ...spans].join();
  if (tabulated.get(filling)?.key === key) return tabulated.get(filling)!.medium;
  axes.forEach((places, axis) => checkCovers(places, spans[axis], (isRound ? 'ρz' : 'xyz')[axis], path));
  const losses = permittivities.map((value, i) => value * (lossTangents?.[i] ?? lossTangent));
  const medium: Medium = isRound
    ? griddedOf(table, losses, spans, factor)
    : {
        kind: 'voxels',
        axes,
        permittivities: permittivities.map((value, i) => complex(factor * value, -factor * losses[i])),
      };
  tabulated.set(filling, { key, medium });
  return medium;
}

/** `path` is the material's place in the scene. */
export function mediumOf(filling: Filling, shape: Shape, working: Conditions, path: KeyPath): Medium {
  if (filling === 'metal') return METAL;
  if (isTabulated(filling)) return tabulatedMedium(filling, shape, working.relative(ONE).re, path);
  if (!isAnisotropic(filling)) return uniform(working.permittivity(filling, path));
  const { permittivity, lossTangent = 0 } = filling;
  const permittivities = permittivity.map((value, axis) =>
    working.relative(lossy(value, Array.isArray(lossTangent) ? lossTangent[axis] : lossTangent)),
  );
  return { kind: 'biaxial', permittivities };
}
