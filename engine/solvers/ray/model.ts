import { highestOrder } from '../../farfield/far-field.js';
import { CO_POLAR } from '../../farfield/probe.js';
import { besselReach } from '../../math/bessel-real.js';
import { clamp, integers } from '../../math/sampling.js';
import type { Vector } from '../../math/vector.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { RaySettings } from '../../base/settings.js';
import type { Feed } from '../../sources/radiator.js';
import type { Radians, Wavelengths } from '../../base/units.js';
import { type Bundle, makeBundle } from './bundle.js';
import { tracedSpheres } from './scope.js';
import type { SphereModel } from './spheres/shells.js';
import { sphereModel } from './spheres/model.js';
import type { SolidModel } from './solids/model.js';
import { tracedBodies } from './revolved/stand-in.js';
import { type SurfaceModel, surfaceModel } from './revolved/model.js';

export type Model = SphereModel | SurfaceModel;
export type AnyModel = Model | SolidModel;

export function modelOf(problem: RevolvedProblem, { position, immersion }: Feed): Model {
  const [spheres, { wavelength }] = [tracedSpheres(problem), problem];
  return spheres
    ? sphereModel(spheres, -position[2], wavelength)
    : surfaceModel(tracedBodies(problem), position, wavelength, immersion);
}

export const sourceOf = (model: AnyModel): Vector =>
  model.kind === 'spheres' ? [0, 0, -model.distance * model.radius] : model.source;

const coneOf = (model: Model): Radians => (model.kind === 'spheres' ? Math.asin(1 / model.distance) : model.cone);

/** Of the smallest sphere about the model's origin that holds the lens. */
export const boundingRadius = (model: AnyModel): Wavelengths =>
  model.kind === 'spheres'
    ? model.radius
    : model.rings.reduce((most, { rho, z }) => Math.max(most, Math.hypot(rho, z)), 0);

/** A body of revolution conserves angular momentum, so the rays leave with only the orders that they came with. */
export function ordersOf(model: Model, feed: Feed): readonly number[] {
  const [x, y] = sourceOf(model);
  const k = 2 * Math.PI * (model.kind === 'revolved' ? model.sourceIndex : 1);
  const spread = besselReach(k * Math.hypot(x, y) * Math.sin(Math.min(coneOf(model), Math.PI / 2)));
  // Parallel plates are no body of revolution, and add a few orders of their own.
  const plates = model.kind === 'revolved' && model.patches.some(({ inside }) => inside.free[0] !== inside.free[1]);
  const reach = highestOrder(feed.pattern.orders) + spread + (plates ? 8 : 0);
  return spread || plates ? integers(-reach, reach) : feed.pattern.orders;
}

/** Fields of orders up to m meet harmonics up to m, so more than 2m spokes keep them apart. */
const SPOKES_AN_ORDER = 2.2;

/** The least four times an odd number that is no less. */
const spokesFor = (least: number): number => 8 * Math.ceil((least - 4) / 8) + 4;

const fewestSpokesFor = (highest: number): number => spokesFor(Math.max(64, SPOKES_AN_ORDER * highest));

/** So many turns of so many spokes, or a given count of rays. More rays than that refine both ways, and fewer only thin the turns. */
export function raysFor(
  model: AnyModel,
  naturalTurns: number,
  highest: number,
  count?: number,
): Pick<Bundle, 'rays' | 'spokes' | 'widestTube'> {
  const fewestSpokes = fewestSpokesFor(highest);
  const growth = count === undefined ? 1 : count / (naturalTurns * fewestSpokes);
  const spokes = spokesFor(fewestSpokes * Math.sqrt(Math.max(1, growth)));
  const turns = 2 * Math.ceil((growth * naturalTurns * fewestSpokes) / spokes / 2);
  const rays = turns * spokes;
  return { rays, spokes, widestTube: Math.max(0.25, (8 * 4 * Math.PI * boundingRadius(model) ** 2) / rays) };
}

/**
 * The turns are close so as to find edges, and more spokes find them more finely too. So a bundle that has passed this
 * many rays by its spokes gives up turns, down to this share of them.
 */
const [LARGE_BUNDLE, FEWEST_TURNS] = [150_000, 0.4];

/** Rays about λ/8 apart along each spoke, and enough spokes for the highest order, unless a count is given. */
export function bundleFor(model: Model, feed: Feed, { count, powerThreshold }: RaySettings): Bundle {
  const cone = coneOf(model);
  const sweep = model.kind === 'revolved' ? model.range * cone : 0;
  const naturalTurns = Math.max(256, 12 * boundingRadius(model), 8 * sweep, 2 * feed.pattern.degree * cone);
  const highest = highestOrder(ordersOf(model, feed));
  const share = Math.max(LARGE_BUNDLE, fewestSpokesFor(0) * naturalTurns) / (fewestSpokesFor(highest) * naturalTurns);
  return makeBundle(feed.pattern, {
    ...raysFor(model, naturalTurns * (count === undefined ? clamp(share, FEWEST_TURNS, 1) : 1), highest, count),
    cone,
    powerThreshold,
    coPolar: CO_POLAR[feed.polarization],
  });
}
