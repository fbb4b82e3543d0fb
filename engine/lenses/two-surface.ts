/** The general lens of Eqs. 1 to 9, closed by a law for where each ray is to leave. See "Shaped lenses" in docs/theory.md. */

import { InputError } from '../errors.js';
import type { Point } from '../geometry/curve.js';
import { uniform } from '../geometry/medium.js';
import { integrate } from '../math/quadrature.js';
import { integers, linspace } from '../math/sampling.js';
import { bisect } from '../math/search.js';
import { spline } from '../math/spline.js';
import { describeLength, type Metres, type Radians, toRadians } from '../base/units.js';
import { type Family, fromEntry, plainFaces, refracts, zonedFaces } from './collimator.js';
import type { DesignContext, LensDesign } from './design.js';
import { designIndex, lensBetween } from './outline.js';
import type { TwoSurfaceLens } from './types.js';

/** For a rim at some angle from the focus: the radius at which the ray at each angle leaves. */
type Law = (rim: Radians) => (theta: Radians) => Metres;

const STEPS = 240;
const WIDEST = toRadians(85);

/** The outermost ray's way through the lens: its length, and its angle from the axis as a share of that at which it arrives. */
interface Rim {
  thickness: Metres;
  flare: number;
}

/** √∫f, which is smooth and starts in proportion to x. */
function rootOfSum(density: (x: number) => number, to: number): { xs: number[]; roots: number[] } {
  const xs = linspace(0, to, 341);
  let sum = 0;
  return { xs, roots: xs.map((x, i) => Math.sqrt(i && (sum += integrate(density, xs[i - 1], x, 1)))) };
}

function levelOf({ amplitude, diameter }: TwoSurfaceLens): (rho: Metres) => number {
  if (!Array.isArray(amplitude)) return (rho) => -(amplitude?.taper ?? 0) * ((2 * rho) / diameter) ** 2;
  const radii = amplitude.map(({ radius }) => radius);
  const stray = radii.findIndex((radius, i) => (i ? radius <= radii[i - 1] : radius > 0));
  if (stray >= 0 || radii[radii.length - 1] < 0.4999 * diameter) {
    throw new InputError(
      ['lens', 'amplitude', stray < 0 ? radii.length - 1 : stray],
      'The table does not run from the axis out to the rim.',
      `List rising radii from 0 mm to ${describeLength(diameter / 2)}.`,
    );
  }
  const bySquare = spline(
    radii.map((radius) => radius ** 2),
    amplitude.map(({ level }) => level),
  );
  return (rho) => bySquare(rho ** 2);
}

function lawOf(lens: TwoSurfaceLens, context: DesignContext): Law {
  const radius = lens.diameter / 2;
  if (!lens.amplitude) return (rim) => (theta) => (radius * Math.sin(theta)) / Math.sin(rim);
  // The feed's power within a ray is the aperture's within the radius at which it leaves.
  const [feedPower, level] = [context.feedPower(lens.designFeed), levelOf(lens)];
  const fed = rootOfSum((theta) => feedPower(theta) * Math.sin(theta), WIDEST);
  const wanted = rootOfSum((rho) => 10 ** (level(rho) / 10) * rho, radius);
  const [within, radiusHolding] = [spline(fed.xs, fed.roots), spline(wanted.roots, wanted.xs)];
  return (rim) => {
    const share = wanted.roots[wanted.roots.length - 1] / within(rim);
    return (theta) => radiusHolding(share * within(theta));
  };
}

/** The rays of the lens with its rim at this angle, or nothing if they cannot be refracted so. Inward is the stable way to integrate. */
function familyFor(n: number, radius: Metres, { thickness, flare }: Rim, rim: Radians, law: Law): Family | undefined {
  const leavesAt = law(rim);
  const edge = Math.max(thickness, 1e-8 * radius);
  const rimRange = (radius - edge * Math.sin(flare * rim)) / Math.sin(rim);
  const delay = rimRange * (1 - Math.cos(rim)) + (n - Math.cos(flare * rim)) * edge;
  /** The inner ray's angle from the axis, by Eq. 2: n·r₃ − r₃·cos ψ = spare, and r₃·sin ψ = aside. */
  const innerAngle = (theta: Radians, r: Metres): Radians => {
    const [spare, aside] = [delay - r * (1 - Math.cos(theta)), leavesAt(theta) - r * Math.sin(theta)];
    return spare > 0 ? Math.asin((n * aside) / Math.hypot(spare, aside)) - Math.atan2(aside, spare) : NaN;
  };
  /** Eq. 7. */
  const slope = (theta: Radians, r: Metres): number => {
    const turn = theta - innerAngle(theta, r);
    return (r * n * Math.sin(turn)) / (n * Math.cos(turn) - 1);
  };
  const rayAt = (theta: Radians, r: Metres, inner: Radians): ReturnType<Family> => {
    const heading: Point = [Math.sin(inner), Math.cos(inner)];
    return fromEntry(n, [r * Math.sin(theta), r * Math.cos(theta)], heading, delay);
  };

  const angles = integers(0, thickness ? STEPS : STEPS - 1).map((i) => rim * (i / STEPS));
  const [ranges, inners]: number[][] = [[], []];
  let [theta, r] = [rim, rimRange];
  for (let i = angles.length - 1; i >= 0; i--) {
    while (theta > angles[i]) {
      // A knife edge is a singular point, which is left in steps that grow with the thickness.
      const next = Math.max(angles[i], theta - Math.max(1e-10, (0.05 * (delay - r * (1 - Math.cos(theta)))) / r));
      const h = next - theta;
      const k1 = slope(theta, r);
      const k2 = slope(theta + h / 2, r + (h * k1) / 2);
      const k3 = slope(theta + h / 2, r + (h * k2) / 2);
      r += (h * (k1 + 2 * k2 + 2 * k3 + slope(next, r + h * k3))) / 6;
      theta = next;
    }
    [ranges[i], inners[i]] = [r, innerAngle(theta, r)];
    if (!refracts(n, rayAt(theta, r, inners[i]))) return undefined;
  }
  const [rangeAt, innerAt] = [spline(angles, ranges), spline(angles, inners)];
  // At a knife edge the inner ray's angle is 0/0, and is taken from its neighbours.
  return (at) =>
    rayAt(at * rim, rangeAt(at * rim), thickness ? innerAngle(at * rim, rangeAt(at * rim)) : innerAt(at * rim));
}

/** In radii. They are tried in turn when the scene gives no edgeThickness, until the faces are gentle. */
const EDGES = [0, 0.1, 0.25, 0.45, 0.7, 1];

/** How far the sharpest turn keeps from grazing, where most of a ray is reflected: from 0 at grazing to 1 for no turn. */
function clearance(n: number, family: Family): number {
  const cosines = linspace(0, 1, 41)
    .map(family)
    .flatMap(({ entry, heading }) => [
      heading[1],
      (entry[0] * heading[0] + entry[1] * heading[1]) / Math.hypot(...entry),
    ]);
  return (n * Math.min(...cosines) - 1) / (n - 1);
}

/** How closely the rays leave at their most crowded, against how they leave the middle. */
function crowding(family: Family): number {
  const radii = linspace(0, 1, 41).map((at) => family(at).exit[0]);
  return Math.min(...radii.slice(1).map((rho, i) => rho - radii[i])) / radii[1];
}

const easeOf = (n: number, family: Family): number => Math.min(clearance(n, family), 3 * crowding(family));

function solveFamily(n: number, lens: TwoSurfaceLens, law: Law): Family {
  const radius = lens.diameter / 2;
  const focalLengthAt = (rim: Radians, edge: Rim): Metres => familyFor(n, radius, edge, rim, law)?.(0).entry[1] ?? NaN;
  const thinRim = Math.atan2(radius, lens.focalLength);
  const withEdge = (edge: Rim): Family | undefined => {
    const rims = linspace(thinRim / 4, Math.min(WIDEST, 2 * thinRim), 24);
    const tooLong = (rim: Radians): boolean => focalLengthAt(rim, edge) >= lens.focalLength;
    const long = rims.map(tooLong);
    const within = long.findIndex((is, i) => is && long[i + 1] === false);
    if (within < 0) return undefined;
    const family = familyFor(
      n,
      radius,
      edge,
      bisect((rim) => (tooLong(rim) ? 1 : -1), rims[within], rims[within + 1], 36),
      law,
    );
    return family && Math.abs(family(0).entry[1] / lens.focalLength - 1) < 1e-5 ? family : undefined;
  };
  const thicknesses = lens.edgeThickness === undefined ? EDGES.map((share) => share * radius) : [lens.edgeThickness];
  const edges = thicknesses.flatMap((thickness) =>
    (thickness ? [0, 0.5, 1] : [0]).map((flare) => ({ thickness, flare })),
  );
  let best: Family | undefined;
  for (const edge of edges) {
    const family = withEdge(edge);
    if (family && (!best || easeOf(n, family) > 1.1 * easeOf(n, best))) best = family;
    if (best && easeOf(n, best) > 0.5) break;
  }
  if (best) return best;

  const lengths = linspace(WIDEST / 85, WIDEST, 85)
    .map((rim) => focalLengthAt(rim, edges[edges.length - 1]))
    .filter((length) => length > 0);
  const [nearest] = lengths.sort(
    (a, b) => Math.abs(Math.log(a / lens.focalLength)) - Math.abs(Math.log(b / lens.focalLength)),
  );
  throw new InputError(
    ['lens', 'focalLength'],
    `No lens of this size meets ${lens.amplitude ? 'the amplitude law' : 'the sine condition'}: a face would have to turn the rays further than refraction can.`,
    `${nearest ? `The nearest focalLength that works is about ${describeLength(nearest)}. Or give` : 'Give'} a higher permittivity${lens.amplitude ? ", more edgeThickness, or a law nearer the feed's own taper" : ''}.`,
  );
}

export function designTwoSurface(lens: TwoSurfaceLens, context: DesignContext): LensDesign {
  const n = designIndex(lens.material, context);
  const family = solveFamily(n, lens, lawOf(lens, context));
  const { zoning } = lens;
  const { entry, exit } = family(1);
  const radius = Math.min(lens.diameter / 2, Math.max(entry[0], exit[0]));
  const faces = zoning
    ? zonedFaces(n, family, radius * (1 - 1e-4), {
        side: zoning.surface === 'refracting' ? 'exit' : 'entry',
        minThickness: zoning.minThickness,
        wavelength: context.design('Zoning').wavelength,
      })
    : plainFaces(n, family, radius);
  if (!faces)
    throw new InputError(
      ['lens', zoning ? 'zoning' : 'edgeThickness'],
      'The faces give out before the rim.',
      zoning ? 'Zone the other surface, or ask for a gentler law.' : 'Give some edgeThickness.',
    );
  return {
    ...lensBetween(faces, uniform(context.working.permittivity(lens.material, ['lens', 'material'])), n, lens),
    warnings: [
      zoning && "Zoning keeps the phase, but moves where the rays leave, so the lens's law holds only roughly.",
      crowding(family) < 0.05 &&
        'The law crowds the rays over twentyfold, which the slightest error in a face undoes. The gain is not to be trusted: give a broader feed or a longer focalLength.',
    ].filter((warning) => typeof warning === 'string'),
  };
}
