import { magnitudesOf } from '../../farfield/rings.js';
import type { Drive } from './drives/drive.js';
import { FIELD_SIZE } from './elements/fields.js';
import type { Model } from './elements/model.js';

/**
 * The orders that are worth solving, by the incident field's strength over the bodies' surface. The weakest are left out,
 * until they would add up to the share `omitted`. Such an order passes the bodies as though they were not there.
 */
export function ordersFor(
  { boundary: { samples, facets } }: Model,
  { orders, incident, load }: Drive,
  omitted: number,
): number[] {
  if (!incident || load) return orders;
  if (!facets.length) return [];
  if (orders.length <= 2) return orders;
  const onEdges = samples.filter(({ area }) => area);
  const each = onEdges.length / facets.length;
  const middles = facets.map((_, i) => onEdges[each * i + (each >> 1)]);
  const fieldOf = incident(middles, orders);
  const strengths = new Map(magnitudesOf(orders).map((magnitude) => [magnitude, 0]));
  for (const order of orders) {
    const strength = fieldOf(order).reduce(
      (sum, part, at) => sum + part * part * middles[Math.floor(at / FIELD_SIZE)].area,
      0,
    );
    strengths.set(Math.abs(order), strengths.get(Math.abs(order))! + strength);
  }
  let spare = omitted * [...strengths.values()].reduce((sum, strength) => sum + strength);
  if (!Number.isFinite(spare)) throw new Error('The incident field is not finite on the bodies.');
  for (const [magnitude, strength] of [...strengths].sort((a, b) => a[1] - b[1])) {
    if ((spare -= strength) < 0) break;
    strengths.delete(magnitude);
  }
  return orders.filter((order) => strengths.has(Math.abs(order)));
}
