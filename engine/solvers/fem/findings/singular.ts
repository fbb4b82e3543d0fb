/**
 * The field close to currents that lie in the mesh. Each order of a point source is singular on the whole ring through
 * it, and only the endless sum is not. So a closed form with the same singularity is taken out of every order that was
 * solved, which leaves a smooth remainder, and is then put back whole. Lengths are in radians.
 */
import { highestOrder } from '../../../farfield/far-field.js';
import { permittivityAt } from '../../../geometry/medium.js';
import { bodyAt } from '../../../geometry/revolved/body.js';
import { add, type Complex, type ComplexVector, mul, ONE, scale, ZERO } from '../../../math/complex.js';
import { clamp } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import { electricOf, type FieldWriter } from '../../../waves/field-writer.js';
import type { Domain } from '../domain.js';
import type { Drive, Singularity } from '../drives/drive.js';
import { azimuthsNear, ringFields } from '../drives/rings.js';
import { electricAt } from '../elements/fields.js';

/** The orders that were left out have faded at this distance from the rings. */
const FADED = 5;
/** In blurs: the distances from the rings' plane at which the remainder is read, for a point within the blur. */
const HEIGHTS = [1, 3, 5];

type Weighted = Singularity & { weight: Complex };

const singularitiesOf = (drive: Drive): Weighted[] =>
  (drive.elements ?? [{ drive, weight: ONE }]).flatMap(({ drive: { singular }, weight }) =>
    singular ? { ...singular, weight } : [],
  );

function distanceFrom({ radii, z: level }: Singularity, [x, y, z]: Vector): number {
  const rho = Math.hypot(x, y);
  return Math.hypot(rho - clamp(rho, ...radii), z - level);
}

/** Whether a point is one at which the elements' own sum of orders falls short. */
export function nearSingularity(drive: Drive, reach = FADED): (point: Vector) => boolean {
  const all = singularitiesOf(drive);
  return (point) => all.some((source) => distanceFrom(source, point) < (source.radii[1] ? reach : source.blur));
}

/** The weight of each order in a sum. */
export type Taper = (order: number) => number;

/**
 * What the elements get wrong by a ring changes smoothly from order to order, and so belongs to the source's own azimuth.
 * It stays there if the orders that do not radiate are faded out smoothly.
 */
function taperOf(sources: readonly Singularity[]): Taper {
  const from = Math.max(...sources.map(({ radiating }) => radiating));
  const to = 1 + Math.max(...sources.map(({ orders }) => highestOrder(orders)));
  return (order) => {
    const along = clamp((Math.abs(order) - from) / Math.max(1, to - from), 0, 1);
    // The integral of a window of sin⁴.
    return 1 - along + (8 * Math.sin(2 * Math.PI * along) - Math.sin(4 * Math.PI * along)) / (12 * Math.PI);
  };
}

const plusMultiple = (sum: ComplexVector, factor: Complex, term: ComplexVector): ComplexVector =>
  sum.map((part, axis) => add(part, mul(factor, term[axis]))) as ComplexVector;

/** The orders of a closed form that were solved, summed at a point. */
function truncated(
  { radii, z: level, orders }: Singularity,
  write: FieldWriter,
  [x, y, z]: Vector,
  taper: Taper,
): ComplexVector {
  const core = { aside: (radii[0] + radii[1]) / 2, z: level, radius: (radii[1] - radii[0]) / 2, weaker: 0 };
  const highest = highestOrder(orders);
  const fields = ringFields(write, (ring) => azimuthsNear(core, ring, highest), [{ rho: Math.hypot(x, y), z }], orders);
  return electricAt(orders, (slot) => fields[slot].map((part) => part * taper(orders[slot])), Math.atan2(y, x));
}

/** E at some points, from `summed`, which gives the elements' own sum of orders. */
export function withSingularities(
  drive: Drive,
  { bodies, wavenumber }: Domain,
  points: readonly Vector[],
  summed: (points: readonly Vector[], taper?: Taper) => ComplexVector[],
): ComplexVector[] {
  const [all, isNear] = [singularitiesOf(drive), nearSingularity(drive)];
  const near = points.map(isNear);
  if (!near.includes(true)) return summed(points);
  const [close, taper] = [points.filter((_, i) => near[i]), taperOf(all)];
  const readings = close.map((point): { at: Vector; share: number }[] => {
    const source = all.find((each) => distanceFrom(each, point) < each.blur);
    if (!source) return [{ at: point, share: 1 }];
    const [way, height] = [point[2] < source.z - 1e-9 ? -1 : 1, Math.abs(point[2] - source.z) / source.blur];
    return HEIGHTS.map((node) => ({
      at: [point[0], point[1], source.z + way * node * source.blur],
      share: HEIGHTS.reduce(
        (share, other) => (other === node ? share : (share * (height - other)) / (node - other)),
        1,
      ),
    }));
  });
  const sums = summed(
    readings.flatMap((reading) => reading.map(({ at }) => at)),
    taper,
  );
  let next = 0;
  const mended = close.map((point, i) => {
    const first = next;
    next += readings[i].length;
    const [x, y, z] = readings[i][0].at.map((length) => length / wavenumber);
    const medium = bodyAt(bodies, [Math.hypot(x, y), z])?.medium;
    let field: ComplexVector = [ZERO, ZERO, ZERO];
    if (medium?.kind === 'metal') return field;
    readings[i].forEach(({ share }, k) => (field = plusMultiple(field, scale(ONE, share), sums[first + k])));
    for (const source of all.filter((each) => distanceFrom(each, point) < FADED)) {
      const way = readings[i][0].at[2] < source.z ? -1 : 1;
      const write = source.fieldIn(medium ? permittivityAt(medium, [Math.hypot(x, y), z]) : ONE, way);
      field = plusMultiple(field, source.weight, electricOf(write, point));
      for (const { at, share } of readings[i])
        field = plusMultiple(field, scale(source.weight, -share), truncated(source, write, at, taper));
    }
    return field;
  });
  const [inner, outer] = [mended.values(), summed(points.filter((_, i) => !near[i])).values()];
  return near.map((isClose) => (isClose ? inner : outer).next().value!);
}
