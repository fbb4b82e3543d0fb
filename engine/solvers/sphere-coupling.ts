/**
 * The coupling of feeds that face the centre of a sphere. With B the waves that the sphere scatters from one, and A the
 * outgoing halves of the other's, the reaction is S = −½ Σ (−1)ⁿ·(Bᵀᴱ(n, m)·Aᵀᴱ(n, −m) − Bᵀᴹ(n, m)·Aᵀᴹ(n, −m)).
 */

import { type Job, mapInSteps } from '../base/job.js';
import type { Metres } from '../base/units.js';
import { outerRadius, type Spheres } from '../geometry/revolved/spheres.js';
import { compose, invert, type Rigid } from '../geometry/rigid.js';
import { abs, add, type Complex, complex, div, mul, ONE, polar, sub, ZERO } from '../math/complex.js';
import { eulerAngles, wignerSmall } from '../math/wigner.js';
import type { Feed } from '../sources/radiator.js';
import { patternWaves, pointWaves } from '../waves/incident.js';
import { PER_DEGREE, type Strata, sweepOutward } from '../waves/radial.js';
import { degreeReach, type Riccati, riccati } from '../waves/riccati.js';
import { strataOf } from '../waves/strata.js';
import { mapWaves, readAt, topOf, type Waves } from '../waves/waves.js';
import type { Coupling } from './coupling.js';

/** A feed's waves on a sphere, in the feed's own frame. */
export interface Lighting {
  feed: Feed;
  incident: Waves;
  surface: Riccati[];
  strata: Strata;
  admittance: Float64Array;
}

/** `distance` is from the centre, in wavelengths. */
export const wavesOfFeed = async (feed: Feed, distance: number, surface: Riccati[], job: Job): Promise<Waves> =>
  feed.point ? pointWaves(feed, feed.point, distance, surface) : patternWaves(feed, distance, surface, job);

/** For a solver that has not expanded its feeds itself. Graded layers are cut eight times finer than the series starts. */
export async function lightingOf(spheres: Spheres, feed: Feed, wavelength: Metres, job: Job): Promise<Lighting> {
  const ka = (2 * Math.PI * outerRadius(spheres)) / wavelength;
  const [surface, strata] = [riccati(complex(ka), degreeReach(ka)), strataOf(spheres, wavelength, 3)];
  const incident = await wavesOfFeed(feed, -feed.position[2] / wavelength, surface, job);
  return { feed, incident, surface, strata, admittance: sweepOutward(strata, surface.length).admittance };
}

/** An order with less than this share of the strongest's power is left out. */
const FAINT = 1e-10;

function strongOf({ orders, amplitudes }: Waves): Waves {
  const powers = amplitudes.map((amplitude) => amplitude.reduce((sum, part) => sum + part * part, 0));
  const isStrong = (_: unknown, slot: number): boolean => powers[slot] > FAINT * Math.max(...powers);
  return { orders: orders.filter(isStrong), amplitudes: amplitudes.filter(isStrong) };
}

/** B times ξ, with all the signs of the sum. `incident` is A over ξ, so the two stay finite where they are evanescent. */
const scatteredOf = ({ incident, surface, admittance }: Lighting): Waves =>
  mapWaves(strongOf(incident), (amplitude, at) => {
    const { outgoing, product } = surface[Math.floor(at / PER_DEGREE)];
    const sign = (Math.floor(at / PER_DEGREE) + (at % PER_DEGREE) / 2) % 2 ? -1 : 1;
    return mul(mul(amplitude, complex(0, sign)), sub(div(ONE, sub(readAt(admittance, at), outgoing)), product));
  });

const turning = ({ worldFromFeed }: Feed): Rigid => ({ rotation: worldFromFeed, translation: [0, 0, 0] });
/** These harmonics lack Condon and Shortley's sign, which Wigner's have. */
const signOf = (order: number): number => (order > 0 && order % 2 ? -1 : 1);

/** The reaction's sum up to each degree. */
function partialSums(scattered: Waves, incident: Waves, [alpha, beta, gamma]: number[]): Complex[] {
  const top = Math.min(topOf(scattered), topOf(incident));
  const [re, im] = [new Float64Array(top), new Float64Array(top)];
  scattered.orders.forEach((order, slot) =>
    incident.orders.forEach((other, otherSlot) => {
      if (!beta && other !== -order) return;
      const [b, a] = [scattered.amplitudes[slot], incident.amplitudes[otherSlot]];
      const mixing = wignerSmall(-order, other, beta, top);
      const turn = polar(signOf(-order) * signOf(other), order * alpha - other * gamma);
      for (let i = 0, at = 0; i < top; i++, at += PER_DEGREE) {
        const x = b[at] * a[at] - b[at + 1] * a[at + 1] + b[at + 2] * a[at + 2] - b[at + 3] * a[at + 3];
        const y = b[at] * a[at + 1] + b[at + 1] * a[at] + b[at + 2] * a[at + 3] + b[at + 3] * a[at + 2];
        re[i] += mixing[i] * (turn.re * x - turn.im * y);
        im[i] += mixing[i] * (turn.re * y + turn.im * x);
      }
    }),
  );
  let sum = ZERO;
  return Array.from(re, (part, i) => (sum = add(sum, complex(part, im[i]))));
}

/** What the last degrees add stands for what the rest would, over this share of them. */
const TAIL = 0.15;
const tailOf = (sums: Complex[]): number => abs(sub(sums.at(-1)!, sums[Math.floor((1 - TAIL) * (sums.length - 1))]));

/** A point source close to the surface meets its own near field again, in degrees far above those that radiate. */
const NEAR_FIELD = { worthFollowing: 3e-4, nepers: 6, mostDegrees: 8 };

function withNearField(lighting: Lighting, wavelength: Metres): Lighting {
  const { feed, incident, strata, surface: given } = lighting;
  if (!feed.point || tailOf(partialSums(scatteredOf(lighting), incident, [0, 0, 0])) < NEAR_FIELD.worthFollowing)
    return lighting;
  const [ka, distance] = [strata.layers.at(-1)!.x, -feed.position[2] / wavelength];
  const wanted = degreeReach(ka) + NEAR_FIELD.nepers / Math.log(Math.max(1, (2 * Math.PI * distance) / ka));
  const top = Math.ceil(Math.min(wanted, NEAR_FIELD.mostDegrees * degreeReach(ka)));
  if (top <= given.length || wanted === Infinity) return lighting;
  const surface = riccati(complex(ka), top);
  const { admittance } = sweepOutward(strata, top);
  return { feed, strata, surface, admittance, incident: pointWaves(feed, feed.point, distance, surface) };
}

/** What each feed sends into each. */
export function sphereCouplings(given: readonly Lighting[], wavelength: Metres, job: Job): Promise<Coupling[]> {
  const lightings = given.map((lighting) => withNearField(lighting, wavelength));
  const incidents = lightings.map(({ incident }) => strongOf(incident));
  return mapInSteps(job, 'Coupling the feeds', lightings, (driven) => {
    const [scattered, drivenFromWorld] = [scatteredOf(driven), invert(turning(driven.feed))];
    const sums = lightings.map(({ feed }, i) =>
      partialSums(scattered, incidents[i], eulerAngles(compose(drivenFromWorld, turning(feed)).rotation)),
    );
    return { waves: sums.map((each) => each.at(-1)!), error: Math.max(...sums.map(tailOf)) };
  });
}
