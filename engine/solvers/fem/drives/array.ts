/** Feeds that are driven together in one frame are one drive: their waves and their loads add. */
import { superposed, scaled } from '../../../farfield/far-field.js';
import { add, type Complex, type ComplexVector, mul } from '../../../math/complex.js';
import { FIELD_SIZE } from '../elements/fields.js';
import { noField } from '../elements/system.js';
import type { Drive } from './drive.js';

export function addMultiple(sum: Float64Array, { re, im }: Complex, term: Float64Array): Float64Array {
  for (let at = 0; at < term.length; at += 2) {
    sum[at] += re * term[at] - im * term[at + 1];
    sum[at + 1] += re * term[at + 1] + im * term[at];
  }
  return sum;
}

export function arrayDrive(elements: NonNullable<Drive['elements']>): Drive {
  const drives = elements.map(({ drive }) => drive);
  const having = (key: keyof Drive): typeof elements => elements.filter(({ drive }) => drive[key]);
  const [waves, loads, free] = [having('incident'), having('load'), having('pattern')];

  const incident: Drive['incident'] = (rings, orders) => {
    const sums = new Map(orders.map((order) => [order, new Float64Array(FIELD_SIZE * rings.length)]));
    for (const { drive, weight } of waves) {
      const shared = orders.filter((order) => drive.orders.includes(order));
      const fieldOf = shared.length ? drive.incident!(rings, shared) : undefined;
      for (const order of shared) addMultiple(sums.get(order)!, weight, fieldOf!(order));
    }
    return (order) => sums.get(order)!;
  };
  const load: Drive['load'] = (model, order) =>
    loads
      .filter(({ drive }) => drive.orders.includes(order))
      .reduce((sum, { drive, weight }) => addMultiple(sum, weight, drive.load!(model, order)), noField(model.space));
  const fieldAt: Drive['fieldAt'] = (points) =>
    free
      .map(({ drive, weight }) => drive.fieldAt!(points).map((e) => e.map((part) => mul(weight, part))))
      .reduce((sum, elementField) =>
        sum.map((e, i) => e.map((part, axis) => add(part, elementField[i][axis]))),
      ) as ComplexVector[];

  return {
    elements,
    orders: [...new Set(drives.flatMap(({ orders }) => orders))].sort((a, b) => a - b),
    likelyOrders: Math.max(...drives.map(({ likelyOrders }) => likelyOrders)),
    ...(waves.length > 0 && { incident }),
    ...(loads.length > 0 && { load }),
    ...(free.length > 0 && {
      fieldAt,
      pattern: free.map(({ drive, weight }) => scaled(drive.pattern!, weight)).reduce(superposed),
    }),
    reactive: drives.flatMap(({ reactive = [] }) => reactive),
    within: drives.flatMap(({ within }) => within),
    guides: drives.flatMap(({ guides }) => guides),
    points: drives.flatMap(({ points }) => points),
    doubts(gain) {
      const all = drives.flatMap(({ doubts }) => doubts?.(gain) ?? []);
      return {
        errorDb: Math.max(0, ...all.map(({ errorDb }) => errorDb)),
        warnings: [...new Set(all.flatMap(({ warnings }) => warnings))],
      };
    },
  };
}
