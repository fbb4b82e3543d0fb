import { isUniform, type Spheres } from '../../geometry/revolved/spheres.js';
import type { Job } from '../../base/job.js';
import type { Convergence } from '../../result.js';
import { brief, type Decibels, type Metres, toDecibels } from '../../base/units.js';
import { respond, type Response } from '../../waves/response.js';
import type { Riccati } from '../../waves/riccati.js';
import { type CutSphere, strataOf } from '../../waves/strata.js';
import { powerOf, type Waves } from '../../waves/waves.js';

/** Shells × degrees, past which a profile is cut no finer: about half a minute. */
const MOST_WORK = 2e9;
const MOST_SHELLS = 200_000;

export interface Refined {
  strata: CutSphere;
  response: Response;
  /** Of the cut before the last, for a continuous profile. */
  coarser?: Response;
  convergence: Convergence;
  warnings: string[];
}

function changeBetween(coarse: Waves, fine: Waves): Decibels {
  const amplitudes = fine.amplitudes.map((amplitude, slot) =>
    amplitude.map((part, at) => part - coarse.amplitudes[slot][at]),
  );
  return 2 * toDecibels(1 + Math.sqrt(powerOf({ ...fine, amplitudes }) / (powerOf(fine) + 1e-20)));
}

/** Uniform layers are solved as they are. Graded ones are halved until the scattered field changes by under `tolerance`. */
export async function respondTo(
  spheres: Spheres,
  wavelength: Metres,
  incident: Waves,
  surface: Riccati[],
  tolerance: Decibels,
  job: Job,
): Promise<Refined> {
  const terms = surface.length;
  let strata = strataOf(spheres, wavelength);
  let response = respond(strata, incident, surface);
  if (spheres.layers.every(isUniform)) return { strata, response, convergence: { terms }, warnings: [] };
  for (let level = 1; ; level++) {
    await job.checkpoint('Refining the profile', 1 - 1 / level);
    const coarser = response;
    strata = strataOf(spheres, wavelength, level);
    response = respond(strata, incident, surface);
    const shells = strata.layers.length;
    const change = changeBetween(coarser.scattered, response.scattered);
    if (change > tolerance && 2 * shells * terms < MOST_WORK && 2 * shells < MOST_SHELLS) continue;
    const warnings =
      change > tolerance
        ? [`With ${shells} shells the field still changes by ${brief(change, 2)} dB, more than spherical.tolerance.`]
        : [];
    return { strata, response, coarser, convergence: { terms, shells }, warnings };
  }
}
