/**
 * What rays leave out of the parts that a feed lights directly: before it, beside it or behind it. Each is measured
 * as a stray field over the beam's. Lengths are in wavelengths.
 */
import type { Radians, Wavelengths } from '../../../base/units.js';
import type { FarField } from '../../../farfield/far-field.js';
import { highestIndex } from '../../../geometry/medium.js';
import { extentOf } from '../../../geometry/revolved/body.js';
import { abs, add, polar, ZERO } from '../../../math/complex.js';
import { clamp, total } from '../../../math/sampling.js';
import { lensBodies, type RevolvedProblem } from '../../../problem/revolved.js';
import type { Feed } from '../../../sources/radiator.js';
import { forwardGain, nearFieldDepth } from '../radiation/feed-range.js';
import { strengthOf } from '../optics/tube.js';
import { apart, type Fan, type Leg, type TestRay } from './test-rays.js';

export interface PartStrays {
  /** The parts' echo changes the power that the feed gives. */
  backAction: number;
  /** Their edges diffract the feed's wave into the lens, and straight into the beam. */
  litEdges: number;
  /** They lie where the feed's field is not yet a ray's. */
  nearParts: number;
  /** The lens's echo comes to a focus by them, and they send it back into the beam. */
  lensEcho: number;
}

/** The lens as the feed sees it. It multiplies the feed's field by `focusing`, which is ∫dA/λr over its aperture. */
interface Collector {
  halfAngle: Radians;
  focusing: number;
  /** Of a face, at normal incidence. */
  reflection: number;
}

/** Metal has the index 0. */
const fresnel = (index: number): number => Math.abs(index - 1) / (index + 1);

function collectorOf(problem: RevolvedProblem, { position }: Feed): Collector {
  const lens = lensBodies(problem);
  if (!lens.length) return { halfAngle: 0, focusing: 0, reflection: 0 };
  const { rhoMax, zMin, zMax } = extentOf(lens);
  const ahead = (zMin + zMax) / 2 - position[2];
  const halfAngle = Math.atan2(rhoMax, ahead);
  const range = Math.hypot(rhoMax, ahead) / problem.wavelength;
  const index = lens.reduce((most, { medium }) => Math.max(most, highestIndex(medium)), 1);
  return { halfAngle, focusing: 2 * Math.PI * range * (1 - Math.cos(halfAngle)), reflection: fresnel(index) };
}

/**
 * By reciprocity a current adds to the beam as the focused wave lights it. This is the envelope of that wave, over its
 * peak: it falls as 1/r within its double cone, and faster outside.
 */
function focusedWave({ halfAngle }: Collector, range: Wavelengths, theta: Radians): number {
  const kr = 2 * Math.PI * range;
  const outside = Math.max(0, Math.min(theta, Math.PI - theta) - halfAngle);
  return Math.min(1, 2 / (kr * Math.sin(halfAngle) ** 2)) / (1 + kr * outside * outside);
}

const amplitudeOf = (pattern: FarField, theta: Radians): number => Math.hypot(...pattern.harmonics(theta));
const thetaOf = ({ launch }: TestRay): Radians => Math.acos(clamp(launch.direction.z, -1, 1));
const reflectionOf = ({ tube, echo }: Leg): number => (echo ? Math.sqrt(strengthOf(echo) / strengthOf(tube)) || 0 : 0);

/** A stray field that opposes the beam costs more decibels than one that adds to it: up to s = ½, 1/(1 − s) is within 1 + s + 2s². */
const opposing = (share: number): number => share + 2 * Math.min(share, 1) ** 2;

/** Set on 260 random parts by a feed, against the finite elements. docs/solvers/ray-error.md has how they hold on others. */
const WEIGHTS = { echo: 1.4, contact: 0.13, intoBeam: 0.9, intoLens: 0.6, near: 0.9 };
/** A feed against metal gives almost nothing. The bar stops growing at 13 dB. */
const MOST_POWER_CHANGE = 0.95;

export function partStrays(problem: RevolvedProblem, feed: Feed, fan: Fan, peakGain: number): PartStrays {
  const { sides, solidAngleOf, pitch } = fan;
  const hasLens = lensBodies(problem).length > 0;
  const meetsPart = ({ legs: [first] }: TestRay): boolean => first !== undefined && !(hasLens && first.patch.ofLens);
  const lit = feed.immersion ? [] : sides.flat().filter(meetsPart);
  if (!lit.length) return { backAction: 0, litEdges: 0, nearParts: 0, lensEcho: 0 };
  const shareOf = (testRay: TestRay): number => solidAngleOf(testRay) / (4 * Math.PI);
  const [collector, beam] = [collectorOf(problem, feed), Math.sqrt(peakGain)];

  // Metal stops a wave, and a dielectric changes it by the phase that it adds.
  const dielectric = lit.filter(({ legs }) => legs[0].beyond);
  const phases = dielectric.map(({ legs }) => 2 * Math.PI * Math.abs(legs[0].beyond - 1) * (legs[1]?.length ?? 1));
  const contrastOf = ({ legs }: TestRay): number => (legs[0].beyond ? Math.min(1, total(phases) / phases.length) : 1);

  // An echo that passes through the feed interferes with what the feed sends the opposite way. Both faces of a wall echo.
  const echoes = [0, 1].map((face) =>
    lit.reduce((sum, testRay) => {
      const [{ legs }, theta] = [testRay, thetaOf(testRay)];
      if (!legs[face] || (face && !legs[0].beyond)) return sum;
      const both = amplitudeOf(feed.pattern, theta) * amplitudeOf(feed.pattern, Math.PI - theta);
      return add(sum, polar(2 * shareOf(testRay) * both * reflectionOf(legs[face]), 4 * Math.PI * legs[0].length));
    }, ZERO),
  );
  // Close to a mirror, a dipole and its image cancel, and the power that is left goes as (2kd)².
  const nearest = lit.reduce((a, b) => (b.legs[0].length < a.legs[0].length ? b : a));
  const [toward, away] = [thetaOf(nearest), Math.PI - thetaOf(nearest)].map((theta) =>
    amplitudeOf(feed.pattern, theta),
  );
  const cancelled =
    ((2 * toward * away) / (toward ** 2 + away ** 2) || 0) *
    reflectionOf(nearest.legs[0]) *
    (1 - WEIGHTS.contact * (4 * Math.PI * nearest.legs[0].length) ** 2);
  const powerChange = Math.min(MOST_POWER_CHANGE, Math.max(cancelled, WEIGHTS.echo * total(echoes.map(abs))));
  const depth = 1 / (2 * Math.PI) + nearFieldDepth(feed.pattern);

  const edges = sides.flatMap((testRays) =>
    testRays.slice(1).flatMap((testRay, i) => {
      const pair = [testRays[i], testRay];
      const [nearer] = pair.filter(meetsPart).sort((a, b) => a.legs[0].length - b.legs[0].length);
      if (!nearer) return [];
      const [{ length, cos }] = nearer.legs;
      const isSmooth =
        pair.every(meetsPart) &&
        apart(pair[0].legs[0].tube.position, pair[1].legs[0].tube.position) < 0.02 + (3 * pitch * length) / cos;
      if (isSmooth) return [];
      const theta = thetaOf(nearer);
      // An edge is also lit by the feed's near field, which has none of the pattern's nulls.
      const field = Math.hypot(amplitudeOf(feed.pattern, theta), Math.min(1, depth / length));
      const coupling = WEIGHTS.intoBeam + WEIGHTS.intoLens * collector.focusing * focusedWave(collector, length, theta);
      return (contrastOf(nearer) * field * coupling) / Math.sqrt(sides.length);
    }),
  );

  const nearPower = total(
    lit.map((testRay) => {
      const nearness = Math.min(1, depth / testRay.legs[0].length);
      const reflection = fresnel(testRay.legs[0].beyond);
      return shareOf(testRay) * (amplitudeOf(feed.pattern, thetaOf(testRay)) * reflection * nearness) ** 2;
    }),
  );
  const returned = lit.reduce((most, testRay) => {
    const [{ beyond, length }] = testRay.legs;
    const reflection = Math.min(1, 2 * fresnel(beyond));
    return Math.max(most, reflection * focusedWave(collector, length, thetaOf(testRay)));
  }, 0);
  const unobstructed = Math.sqrt(forwardGain(feed.pattern)) * Math.max(1, collector.focusing);
  return {
    backAction: 1 / Math.sqrt(1 - powerChange) - 1,
    litEdges: opposing(Math.hypot(...edges) / beam),
    nearParts: opposing((WEIGHTS.near * Math.sqrt(nearPower) * unobstructed) / beam),
    lensEcho: collector.reflection * returned,
  };
}
