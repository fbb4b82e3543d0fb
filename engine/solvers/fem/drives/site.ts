/** A feed in its place among the bodies. */
import { InputError } from '../../../errors.js';
import { highestOrder } from '../../../farfield/far-field.js';
import { type RevolvedBody, bodyAt, extentOf } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { highestIndex } from '../../../geometry/medium.js';
import { besselReach } from '../../../math/bessel-real.js';
import { type Frame, plus, times, type Vector } from '../../../math/vector.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Metres, Wavelengths } from '../../../base/units.js';
import type { Drive } from './drive.js';
import { ordersWithin } from './plane-wave.js';
import { type Nearest, nearestTo } from './surroundings.js';

/** The reach of a source's evanescent waves. */
export const NEAR: Wavelengths = 0.5;

export interface Site {
  /** Its position is in the frame in which it is solved, and its pattern in its own. */
  feed: Feed;
  /** From the second frame to the first, if they differ. */
  tilt?: Frame;
  wavelength: Metres;
  /** Those that differ from the background. */
  bodies: readonly RevolvedBody[];
  at: Point;
  nearest: Nearest;
  /** Whether a probe lies close to the ring about the axis on which it stands. */
  isProbed: boolean;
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

export const axisOfFeed = ({ tilt }: Site): Vector => (tilt ? [tilt[6], tilt[7], tilt[8]] : [0, 0, 1]);

/** `degree` bounds that of the feed's field, which a tilt spreads over the orders. */
export function ordersOf(site: Site, degree = site.feed.pattern.degree): Pick<Drive, 'orders' | 'likelyOrders'> {
  const { feed, at, wavelength, bodies, nearest, tilt } = site;
  const given = feed.pattern.orders;
  const spread = (2 * Math.PI * at[0] * indexNear(site)) / wavelength;
  const { rhoMax, zMin } = extentOf(bodies);
  const sine = nearest.distance > wavelength && zMin > at[1] ? Math.sin(Math.atan2(rhoMax + at[0], zMin - at[1])) : 1;
  if (tilt) {
    const tilted = Math.hypot(tilt[6], tilt[7]) * degree;
    const highest = Math.min(Math.ceil(degree), highestOrder(given) + besselReach(tilted));
    const likely = ordersWithin(spread * sine, Math.min(highest, 3 + Math.ceil(tilted / 4)));
    return { orders: ordersWithin(spread, highest), likelyOrders: Math.ceil(likely.length / 2) };
  }
  const orders = spread ? ordersWithin(spread, highestOrder(given)) : [...given];
  const likely = spread ? ordersWithin(spread * sine, Math.min(3, highestOrder(given))).length / 2 : given.length / 2;
  return { orders, likelyOrders: Math.ceil(spread ? likely : Math.min(likely, 4)) };
}

export const inRadians = (site: Site, back: Metres = 0): Vector =>
  times((2 * Math.PI) / site.wavelength, plus(site.feed.position, -back, axisOfFeed(site)));

/** Finds the orders together, since they share most of the work. */
export const together =
  (fields: (...args: Parameters<NonNullable<Drive['incident']>>) => Float64Array[]): NonNullable<Drive['incident']> =>
  (rings, orders) => {
    const all = fields(rings, orders);
    return (order) => all[orders.indexOf(order)];
  };
