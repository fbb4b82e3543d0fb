/** A feed as rays take it: its pattern at the bodies' range, the orders that it can leave with, and its bundle. */
import { LIMITS } from '../../../base/limits.js';
import type { RaySettings } from '../../../base/settings.js';
import { brief, type Wavelengths } from '../../../base/units.js';
import { InputError } from '../../../errors.js';
import { type FarField, highestOrder, superposed } from '../../../farfield/far-field.js';
import { inPanels } from '../../../farfield/panels.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import { tiltedPattern } from '../../../farfield/reframed.js';
import { besselReach } from '../../../math/bessel-real.js';
import { panelRule } from '../../../math/quadrature.js';
import { clamp, integers } from '../../../math/sampling.js';
import type { Frame } from '../../../math/vector.js';
import { isAligned } from '../../../problem/excitation.js';
import type { Problem } from '../../../problem/problem.js';
import type { Feed } from '../../../sources/radiator.js';
import { type Bundle, makeBundle } from '../bundle.js';
import { boundingRadius, raysFor } from '../model.js';
import { dot, strengthOf, Tube } from '../optics/tube.js';
import { changeAtRange } from '../radiation/feed-range.js';
import { launched } from './launch.js';
import type { SolidModel } from './model.js';

/** Rays carry the pattern that the feed has at the far side of the bodies, for the reason that feed-range.ts gives. */
export const patternAtRange = ({ pattern, immersion }: Feed, depth: Wavelengths): FarField =>
  immersion || depth < 1 ? pattern : inPanels(superposed(pattern, changeAtRange(pattern, depth)));

/** One of the feed's patterns, about the model's axis. */
export function inModel({ feedAxes: { x, y, z } }: SolidModel, pattern: FarField): FarField {
  const tilt = [x, y, z].flatMap((axis) => [axis.x, axis.y, axis.z]) as Frame;
  return isAligned(tilt) ? pattern : tiltedPattern(pattern, tilt);
}

/** No order passes kρ of the widest ring. Round bodies conserve angular momentum, and may need far fewer. */
export function ordersOf({ layout, rings, source, sourceIndex }: SolidModel, farField: FarField): number[] {
  const widest = rings.reduce((most, { rho }) => Math.max(most, rho), 0);
  const given =
    highestOrder(farField.orders) + besselReach(2 * Math.PI * sourceIndex * Math.hypot(source[0], source[1]));
  const highest = Math.min(besselReach(2 * Math.PI * widest) + 1, layout.isRound ? given : Infinity);
  return integers(-highest, highest);
}

export function checkSize({ lens }: Problem, model: SolidModel, orders: readonly number[]): void {
  const [path, span] = [[lens ? 'lens' : 'parts'], Math.max(model.range, 2 * boundingRadius(model))];
  if (span > LIMITS.raySpanWavelengths)
    throw new InputError(
      path,
      `The antenna spans ${brief(span)} wavelengths, and the ray solver takes up to ${LIMITS.raySpanWavelengths}.`,
      'Check the units of the frequency and of the lengths.',
    );
  // The sums have a row for each ring, and the far field one for each angle, so a long antenna must be narrower.
  const size = Math.sqrt((highestOrder(orders) / Math.PI) * 2 * boundingRadius(model));
  if (size > 1.05 * LIMITS.raySolidWavelengths)
    throw new InputError(
      path,
      `The bodies are about ${brief(size)} wavelengths across. Unless they are round and the feed looks along their axis, the ray solver takes up to ${LIMITS.raySolidWavelengths}.`,
      'Check the units of the frequency and of the lengths, or leave out the parts that lie far from the beam.',
    );
}

/** Edges cut across the spirals, so even a small solid needs so many turns and spokes. */
const FEWEST = { turns: 192, orders: 110 };

/** Rays about λ/6 apart along each spoke, and under λ/2 round each turn, unless a count is given. */
export function solidBundle(model: SolidModel, feed: Feed, { count, powerThreshold }: RaySettings): Bundle {
  const { cone, range, coneAxes, feedAxes } = model;
  const pattern = patternAtRange(feed, model.depth);
  const radius = Math.min(boundingRadius(model), range * Math.sin(Math.min(cone, Math.PI / 2)));
  const turns = Math.max(FEWEST.turns, 6 * range * cone, 2 * pattern.degree * cone);
  const highest = Math.max(
    Math.min(FEWEST.orders, Math.sqrt(count ?? Infinity) / 2),
    besselReach(2 * Math.PI * radius),
  );
  return makeBundle(pattern, {
    ...raysFor(model, turns, highest, count),
    cone: feed.immersion ? cone : Math.min(Math.PI, cone + Math.acos(clamp(dot(coneAxes.z, feedAxes.z), -1, 1))),
    powerThreshold,
    coPolar: CO_POLAR[feed.polarization],
  });
}

/** The share of the source's power within the cone of rays. */
export function powerInCone(model: SolidModel, bundle: Bundle, degree: number): number {
  const { nodes, weights } = panelRule(0, model.cone, 2 * Math.ceil(2 + (model.cone * degree) / 12));
  const [tube, azimuths] = [new Tube(), 2 * Math.ceil(degree) + 32];
  let sum = 0;
  nodes.forEach((theta, i) => {
    for (let place = 0; place < azimuths; place++)
      sum +=
        weights[i] *
        Math.sin(theta) *
        strengthOf(launched(tube, model, bundle, theta, (2 * Math.PI * place) / azimuths));
  });
  return sum / (2 * azimuths);
}
