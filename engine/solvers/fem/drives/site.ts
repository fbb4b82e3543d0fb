/** A feed in its place among the bodies. */
import { InputError } from '../../../errors.js';
import { highestOrder } from '../../../farfield/far-field.js';
import { type RevolvedBody, bodyAt, extentOf } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { highestIndex } from '../../../geometry/medium.js';
import { times, type Vector } from '../../../math/vector.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Metres, Wavelengths } from '../../../base/units.js';
import type { Drive } from './drive.js';
import { ordersWithin } from './plane-wave.js';
import { type Nearest, nearestTo } from './surroundings.js';

/** The reach of a source's evanescent waves. */
export const NEAR: Wavelengths = 0.5;

export interface Site {
  feed: Feed;
  wavelength: Metres;
  /** Those that differ from the background. */
  bodies: readonly RevolvedBody[];
  at: Point;
  nearest: Nearest;
  /** Whether the bodies lie wholly in front of it. */
  ahead: boolean;
  /** Of the dielectric that it radiates into, or 1. */
  index: number;
}

export function refuse(problem: string, cure: string): never {
  throw new InputError(['source'], problem, cure);
}

/** The highest index that its evanescent waves reach, by which they become waves that travel. */
export function indexNear({ bodies, at, wavelength }: Site): number {
  const within = bodyAt(bodies, at);
  return bodies
    .filter((body) => body === within || nearestTo([body], at).distance < NEAR * wavelength)
    .reduce((most, { medium }) => Math.max(most, medium.kind === 'metal' ? 2 : highestIndex(medium)), 1);
}

export function ordersOf(site: Site): Pick<Drive, 'orders' | 'likelyOrders'> {
  const { feed, at, wavelength, bodies, nearest } = site;
  const own = feed.pattern.orders;
  const spread = (2 * Math.PI * at[0] * indexNear(site)) / wavelength;
  const orders = spread ? ordersWithin(spread, highestOrder(own)) : [...own];
  const { rhoMax, zMin } = extentOf(bodies);
  const sine = nearest.distance > wavelength && zMin > at[1] ? Math.sin(Math.atan2(rhoMax + at[0], zMin - at[1])) : 1;
  const likely = spread ? ordersWithin(spread * sine, Math.min(3, highestOrder(own))).length / 2 : own.length / 2;
  return { orders, likelyOrders: Math.ceil(spread ? likely : Math.min(likely, 4)) };
}

export const inRadians = ({ feed, wavelength }: Site, back = 0): Vector => {
  const [x, y, z] = feed.position;
  return times((2 * Math.PI) / wavelength, [x, y, z - back]);
};

/** Finds the orders together, since they share most of the work. */
export const together =
  (fields: (...args: Parameters<NonNullable<Drive['incident']>>) => Float64Array[]): NonNullable<Drive['incident']> =>
  (rings, orders) => {
    const all = fields(rings, orders);
    return (order) => all[orders.indexOf(order)];
  };
