/** A feed that scatters nothing. Its wave falls on the bodies, unless it lies on one or in one: then it is a set of currents. */
import { type FarField, highestOrder, moved } from '../../../farfield/far-field.js';
import { type RevolvedBody, bodyAt, extentOf } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { type Medium, uniform } from '../../../geometry/medium.js';
import { type ComplexVector, sqrt } from '../../../math/complex.js';
import { times, type Vector } from '../../../math/vector.js';
import type { FeedExcitation } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { brief, describeLength, type Metres } from '../../../base/units.js';
import { dipoleDrive, slotDrive } from './currents.js';
import type { Drive } from './drive.js';
import { immersedDrive } from './immersed.js';
import { patternFieldAt, patternFields } from './pattern-source.js';
import { pointField, pointFields, pointSourceOf } from './point-source.js';
import { indexNear, inRadians, NEAR, ordersOf, refuse, type Site, together } from './site.js';
import { crossingsOf, meets, type Nearest, nearestTo } from './surroundings.js';

/** In wavelengths. Nearer than this a singular source touches a body, and its incident wave is too sharp to integrate. */
const TOUCHING = 5e-4;
/** In nepers. A complex source's currents count for nothing where they have fallen by so much. */
const SPENT = 9;

const patternAt = ({ feed }: Site, position: Vector): FarField =>
  moved(feed.pattern, times(1 / (2 * Math.PI), position));

function pointDrive(site: Site): Drive {
  const { feed, at, wavelength, bodies, nearest, ahead } = site;
  const { kb } = feed.point!;
  const [b, touching] = [(kb * wavelength) / (2 * Math.PI), TOUCHING * wavelength];
  const within = bodyAt(bodies, at);
  if (b < touching && (within || nearest.distance < touching)) return dipoleDrive(site);

  const width = b * Math.sqrt(1 - Math.max(0, 1 - SPENT / kb) ** 2);
  const rim = kb < SPENT ? [...new Set([at[0] + b, Math.abs(at[0] - b)])] : [];
  const clearanceOf = (back: Metres): Nearest[] => rim.map((rho) => nearestTo(bodies, [rho, at[1] - back]));
  const grazes = clearanceOf(0).some(({ distance }) => distance < touching);
  if (!ahead && (grazes || meets(bodies, at[1], Math.max(0, at[0] - width), at[0] + width))) {
    refuse(
      `The Gaussian feed is a disc of currents ${describeLength(2 * width)} across, and a body cuts through that disc.`,
      'Move the feed clear of the body, or use a broader feed or a dipole.',
    );
  }
  const back = grazes ? touching : 0;
  const source = pointSourceOf(feed, inRadians(site, back));
  const { orders, likelyOrders } = ordersOf(site);
  return {
    orders,
    likelyOrders,
    incident: together((rings, wanted) => pointFields(source, ahead, rings, wanted, highestOrder(orders))),
    fieldAt: (points) => points.map((point) => pointField(source, point, false).slice(0, 3) as ComplexVector),
    pattern: patternAt(site, source.position),
    within: [],
    guides: [],
    points: clearanceOf(back)
      .filter(({ distance }) => distance < wavelength)
      .map(({ at: place, distance }) => ({ at: place, size: 0.7 * distance })),
  };
}

/** The fields of the two halves of a pattern may differ by this share of its beam's, where a body passes between them. */
const SEAM = 0.03;

const isVacuum = (medium: Medium): boolean =>
  medium.kind === 'uniform' && medium.permittivity.re === 1 && !medium.permittivity.im;

function patternDrive(site: Site): Drive {
  const { feed, at, wavelength, bodies, nearest, ahead } = site;
  const within = bodyAt(bodies, at);
  if (!ahead && within && !isVacuum(within.medium))
    refuse('A pattern does not define the field of a feed inside a body.', 'Move the feed out of it, or use a dipole.');
  const source = { pattern: feed.pattern, position: inRadians(site) };
  const { orders, likelyOrders } = ordersOf(site);
  const highest = highestOrder(orders);
  const warnings: string[] = [];
  if (nearest.distance < (NEAR / 2) * wavelength && indexNear(site) > 1.5) {
    warnings.push(
      `The feed is ${brief(nearest.distance / wavelength, 2)} wavelengths from a dense body or metal. Its pattern does not show the evanescent waves that reach so far, which are extrapolated: widen the gap, or solve the feed itself.`,
    );
  }
  const beside = ahead ? [] : crossingsOf(bodies, at[1]).sort((p, q) => Math.abs(p - at[0]) - Math.abs(q - at[0]));
  if (beside.length) {
    const ring = { rho: (2 * Math.PI * beside[0]) / wavelength, z: source.position[2] };
    const [front, back] = [1, -1].map((way) => patternFields(source, () => way, [ring], orders, highest));
    const jump = Math.hypot(...front.map((field, i) => Math.hypot(...field.map((part, k) => part - back[i][k]))));
    const seam = (jump * ring.rho) / Math.hypot(...feed.pattern.harmonics(0)) / 2;
    if (!(seam < SEAM)) {
      warnings.push(
        `A body passes ${describeLength(Math.abs(beside[0] - at[0]))} beside the feed, where its pattern leaves the field uncertain by ${brief(100 * seam, 2)}% of the beam's. The error bar leaves that out: check with a Gaussian feed, or solve the feed itself.`,
      );
    }
  }
  return {
    orders,
    likelyOrders,
    incident: together((rings, wanted) =>
      patternFields(source, (z) => (ahead || z >= 0 ? 1 : -1), rings, wanted, highest),
    ),
    fieldAt: (points) => patternFieldAt(source, points),
    pattern: patternAt(site, source.position),
    within: [],
    guides: [],
    points: nearest.distance < NEAR * wavelength ? [{ at: nearest.at, size: wavelength / 4 }] : [],
    gridded: feed,
    doubts: () => ({ errorDb: 0, warnings }),
  };
}

function driveAt(site: Site, { model, immersion }: FeedExcitation): Drive {
  const { feed, at, wavelength, bodies } = site;
  if (immersion && model.type === 'twin-slot') return slotDrive(site, model);
  const metals = bodies.filter(({ medium }) => medium.kind === 'metal');
  if (bodyAt(bodies, at)?.medium.kind === 'metal' || nearestTo(metals, at).distance < TOUCHING * wavelength) {
    refuse(
      `The feed at ρ = ${describeLength(at[0])}, z = ${describeLength(at[1])} is inside metal, or on it.`,
      'Move it clear of the metal.',
    );
  }
  if (!immersion || isVacuum(uniform(immersion.permittivity)))
    return feed.point ? pointDrive(site) : patternDrive(site);
  return feed.point && feed.point.kb < 2 * Math.PI * TOUCHING
    ? dipoleDrive(site, immersion)
    : immersedDrive(site, immersion);
}

/** `bodies` are those that differ from the background. */
export function feedDrive(
  problem: RevolvedProblem,
  excitation: FeedExcitation,
  bodies: readonly RevolvedBody[],
): Drive {
  const { wavelength } = problem;
  const feed = feedOf(problem, excitation);
  const at: Point = [Math.hypot(feed.position[0], feed.position[1]), feed.position[2]];
  const ahead = extentOf(bodies).zMin > at[1] - 1e-6 * wavelength;
  const index = excitation.immersion ? sqrt(excitation.immersion.permittivity).re : 1;
  const drive = driveAt({ feed, wavelength, bodies, at, nearest: nearestTo(bodies, at), ahead, index }, excitation);
  // Field maps are no wider than the box, which therefore reaches as far from the axis as the feed does.
  return { ...drive, within: [...drive.within, [at[0], bodies.length ? extentOf(bodies).zMin : at[1]]] };
}
