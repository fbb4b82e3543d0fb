/** For solvers that take a problem's excitations, and an array's elements, one after another. */

import { moved } from '../farfield/far-field.js';
import { findPeak } from '../farfield/peak.js';
import { gainOf } from '../farfield/probe.js';
import { type Job, portion } from '../base/job.js';
import { times } from '../math/vector.js';
import type { ArrayExcitation, Excitation } from '../problem/excitation.js';
import type { RevolvedProblem } from '../problem/revolved.js';
import type { Feed } from '../sources/radiator.js';
import type { Metres } from '../base/units.js';
import { type ArrayPower, superposed } from './array.js';
import type { Radiation, Solution } from './solution.js';

export async function eachExcitation(
  problem: RevolvedProblem,
  job: Job,
  solve: (excitation: Exclude<Excitation, ArrayExcitation>, job: Job) => Promise<Solution>,
  powerOf?: (array: ArrayExcitation, job: Job) => Promise<ArrayPower>,
): Promise<Solution[]> {
  const { excitations } = problem;
  const solutions: Solution[] = [];
  for (const [i, excitation] of excitations.entries()) {
    const part = portion(job, i / excitations.length, (i + 1) / excitations.length);
    const beamJob = { ...part, pictures: job.pictures && !i };
    if (excitation.kind !== 'array') solutions.push(await solve(excitation, beamJob));
    else {
      const [{ elements }, parts] = [excitation, [] as Radiation[]];
      for (const [k, { feed }] of elements.entries()) {
        const share = portion(beamJob, k / (elements.length + 1), (k + 1) / (elements.length + 1));
        parts.push((await solve(feed, { ...share, pictures: beamJob.pictures && !k })) as Radiation);
      }
      const last = portion(beamJob, elements.length / (elements.length + 1), 1);
      const whole = elements.length > 1 ? await powerOf?.(excitation, portion(last, 0, 0.5)) : undefined;
      solutions.push(await superposed(problem, excitation, parts, portion(last, 0.5, 1), whole));
    }
  }
  return solutions;
}

/** With no body to meet, a feed's pattern is the answer. */
export function bareFeed({ pattern, position, worldFromFeed }: Feed, wavelength: Metres): Radiation {
  const field = {
    ...(position.some(Boolean) ? moved(pattern, times(1 / wavelength, position)) : pattern),
    worldFromPattern: worldFromFeed,
  };
  const power = { radiated: 1, absorbed: 0 };
  return { kind: 'radiation', field, peak: findPeak(field, gainOf), errorDb: 0, power, warnings: [] };
}

export const NEEDS_FULL_WAVE = 'Only a full-wave solver finds the pattern of a horn or a loaded waveguide.';
