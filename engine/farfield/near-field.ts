/**
 * The field in front of an antenna, from its pattern F, as a spectrum of plane waves:
 *
 *   E(r) = −(jk/2π) ∫ F(θ, φ)·exp(−jk r̂·r) sin θ dθ dφ, over the forward half.
 *
 * Order m of F leaves Bessel functions of kρ sin θ, so each point costs one sum over θ. The spectrum is faded out
 * toward the horizon. That stands in for the evanescent waves, which a pattern does not show, and which cancel what
 * a sharp edge there would radiate.
 */

import { type Job, mapInSteps, portion } from '../base/job.js';
import { besselSequence } from '../math/bessel-real.js';
import { complex, type ComplexVector, mix } from '../math/complex.js';
import { identityFrame, type Vector } from '../math/vector.js';
import { type FarField, HARMONIC_SIZE, highestOrder } from './far-field.js';
import { reframed } from './reframed.js';
import { type Cone, propagatingCones } from './spectrum.js';
import { tabulated } from './tabulated.js';

/** The cos θ below which the spectrum fades: 70° from the axis. */
const FADE = 0.34;

/** For each cone, the ρ, φ and z parts that it gives on the line through (x, y), before it has travelled along z. */
function spectrumOn(cones: readonly Cone[], orders: readonly number[], x: number, y: number): Float64Array {
  const [rho, phi] = [Math.hypot(x, y), Math.atan2(y, x)];
  const bessel = new Float64Array(highestOrder(orders) + 2);
  const phases = orders.map((m) => m * phi - ((Math.abs(m) + 1) * Math.PI) / 2);
  const [cosines, sines] = [phases.map(Math.cos), phases.map(Math.sin)];
  const out = new Float64Array(6 * cones.length);
  cones.forEach(({ sin, cos: { re: cos }, row }, cone) => {
    besselSequence(2 * Math.PI * rho * sin, bessel);
    const weight = 2 * Math.PI * (cos < FADE ? Math.sin((Math.PI * cos) / (2 * FADE)) ** 2 : 1);
    for (let slot = 0, at = 0; slot < orders.length; slot++, at += HARMONIC_SIZE) {
      const m = Math.abs(orders[slot]);
      const below = m ? bessel[m - 1] : -bessel[1];
      const slope = (below - bessel[m + 1]) / 2;
      const swirl = (Math.sign(orders[slot]) * (below + bessel[m + 1])) / 2;
      const [c, s] = [weight * cosines[slot], weight * sines[slot]];
      const tRe = c * row[at] - s * row[at + 1];
      const tIm = c * row[at + 1] + s * row[at];
      const pRe = c * row[at + 2] - s * row[at + 3];
      const pIm = c * row[at + 3] + s * row[at + 2];
      const to = 6 * cone;
      out[to] += swirl * pRe - slope * cos * tIm;
      out[to + 1] += swirl * pIm + slope * cos * tRe;
      out[to + 2] -= swirl * cos * tRe + slope * pIm;
      out[to + 3] += slope * pRe - swirl * cos * tIm;
      out[to + 4] -= sin * bessel[m] * tRe;
      out[to + 5] -= sin * bessel[m] * tIm;
    }
  });
  return out;
}

/** The pattern about the world's own axis. */
export async function upright(field: FarField, job: Job): Promise<FarField> {
  const world = identityFrame();
  if (field.worldFromPattern.every((part, i) => Math.abs(part - world[i]) < 1e-12)) return field;
  return tabulated(reframed([{ field, weight: complex(1) }], world), job);
}

/** So many factors of travel, one for each cone and each z, are held at once. More cones are taken in turns. */
const MOST_FACTORS = 1e6;

/** exp(−jkz cos θ) for each cone. */
function travelOf(cones: readonly Cone[], z: number): Float64Array {
  const factors = new Float64Array(2 * cones.length);
  for (let i = 0; i < cones.length; i++) {
    const phase = -2 * Math.PI * z * cones[i].cos.re;
    factors[2 * i] = Math.cos(phase);
    factors[2 * i + 1] = Math.sin(phase);
  }
  return factors;
}

/** Adds the sum over the cones to the six numbers of one point's field. */
function addTravelled(spectrum: Float64Array, travel: Float64Array, sums: Float64Array, first: number): void {
  for (let part = 0; part < 6; part += 2) {
    let re = 0;
    let im = 0;
    for (let i = 0, at = part; i < travel.length; i += 2, at += 6) {
      re += spectrum[at] * travel[i] - spectrum[at + 1] * travel[i + 1];
      im += spectrum[at] * travel[i + 1] + spectrum[at + 1] * travel[i];
    }
    sums[first + part] += re;
    sums[first + part + 1] += im;
  }
}

/** Points are in wavelengths from the pattern's phase reference. Far away the field is F·exp(−jkr)/r, with r in wavelengths. */
export async function fieldInFront(pattern: FarField, points: readonly Vector[], job: Job): Promise<ComplexVector[]> {
  if (!points.length) return [];
  const field = await upright(pattern, job);
  const cones = propagatingCones(
    field,
    2 * Math.PI * points.reduce((most, point) => Math.max(most, Math.hypot(...point)), 0),
  );
  const lines = new Map<string, number[]>();
  points.forEach(([x, y], i) => {
    const key = `${x} ${y}`;
    if (lines.get(key)?.push(i) === undefined) lines.set(key, [i]);
  });
  const zs = [...new Set(points.map(([, , z]) => z))];
  const turn = Math.ceil(MOST_FACTORS / zs.length);
  const sums = new Float64Array(6 * points.length);
  for (let first = 0; first < cones.length; first += turn) {
    const some = cones.slice(first, first + turn);
    const travels = new Map(zs.map((z) => [z, travelOf(some, z)]));
    const part = portion(job, first / cones.length, (first + some.length) / cones.length);
    await mapInSteps(part, 'Finding the near field', [...lines.values()], (members) => {
      const [x, y] = points[members[0]];
      const spectrum = spectrumOn(some, field.orders, x, y);
      for (const member of members) addTravelled(spectrum, travels.get(points[member][2])!, sums, 6 * member);
    });
  }
  return points.map(([x, y], i) => {
    const [eRho, ePhi, eZ] = [0, 2, 4].map((part) => complex(sums[6 * i + part], sums[6 * i + part + 1]));
    const phi = Math.atan2(y, x);
    return [mix(Math.cos(phi), eRho, -Math.sin(phi), ePhi), mix(Math.sin(phi), eRho, Math.cos(phi), ePhi), eZ];
  });
}
