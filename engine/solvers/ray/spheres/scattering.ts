/** A plane wave on a sphere, by rays. On a reflector it is a Huygens source so far away that its wave is flat. */

import { type FarField, scaled } from '../../../farfield/far-field.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { outerRadius, spheresOf } from '../../../geometry/revolved/spheres.js';
import { type Job, portion } from '../../../base/job.js';
import { integers } from '../../../math/sampling.js';
import { directionOf, inverted, rotate, type Vector } from '../../../math/vector.js';
import type { PlaneWaveExcitation } from '../../../problem/excitation.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { HUYGENS, radiatorOf } from '../../../sources/feed.js';
import type { Feed } from '../../../sources/radiator.js';
import { toDecibels, toDegrees, toRadians } from '../../../base/units.js';
import type { Scattering } from '../../solution.js';
import { degreeReach } from '../../../waves/riccati.js';
import { bundleFor } from '../model.js';
import type { RingCurrents } from '../radiation/ring-currents.js';
import { scatteredField, scatteredTable } from '../radiation/ring-field.js';
import { sectionOf } from '../section.js';
import { checkSize } from '../solve.js';
import { scatterWaves } from './field.js';
import { sphereModel } from './model.js';
import { surveyBundle } from '../survey.js';
import { trustInRcs } from '../error/trust-spheres.js';

const DISTANCE_IN_RADII = 1e6;
const FINEST_STEP = toRadians(0.25);
const USUAL_STEP = toRadians(2.5);

export async function scatteringByRays(
  problem: RevolvedProblem,
  wave: PlaneWaveExcitation,
  job: Job,
): Promise<Scattering> {
  const { wavelength, settings } = problem;
  const [spheres, { rays, cuts }] = [spheresOf(problem.bodies)!, settings];
  checkSize(problem, [0, 0, 0]);
  const distance = DISTANCE_IN_RADII * outerRadius(spheres);
  const feed: Feed = {
    ...radiatorOf(HUYGENS, wave.polarization, problem),
    position: [0, 0, -distance],
    worldFromFeed: wave.worldFromWave,
  };
  if (!spheres.cap) {
    const { strays, ...found } = await scatterWaves(spheres, wave.polarization, wavelength, job);
    return {
      kind: 'scattering',
      ...found,
      onGpu: Boolean(job.gpu),
      // One ray for each partial wave, and none is dropped.
      convergence: { rays: degreeReach((2 * Math.PI * outerRadius(spheres)) / wavelength), powerThreshold: 0 },
      section: job.pictures ? sectionOf(problem, feed, true) : undefined,
    };
  }

  const model = sphereModel(spheres, distance, wavelength);
  const bundle = bundleFor(model, feed, rays);
  const feedGain = gainOf(sampleToward(feed.pattern, [0, 0, 1]));

  const inMetres = (field: FarField): FarField => scaled(field, distance * Math.sqrt((4 * Math.PI) / feedGain));

  /** `axis` is the cap's, in the wave's frame. Orders other than ±1 vanish along the wave, so the monostatic RCS needs no more. */
  async function scatter(
    axis: Vector,
    part: Job,
  ): Promise<{ currents: RingCurrents; rcsDbsm: number; absorbed: number }> {
    const turned = { ...model, cap: [...axis, model.cap[3]] as typeof model.cap };
    const { currents, tally } = await surveyBundle(turned, bundle, feed.pattern.orders, part);
    return {
      currents,
      rcsDbsm: toDecibels(gainOf(sampleToward(inMetres(scatteredField(model, currents)), [0, 0, -1]))),
      absorbed: (4 * DISTANCE_IN_RADII ** 2 * tally.absorbed) / feedGain,
    };
  }

  const capAxis = rotate(inverted(wave.worldFromWave), [0, 0, 1]);
  const { currents, rcsDbsm, absorbed } = await scatter(capAxis, portion(job, 0, 0.05));
  const tilted = Math.hypot(capAxis[0], capAxis[1]) > 1e-12;
  const step = Math.max(FINEST_STEP, cuts.step ?? USUAL_STEP);
  const turns = job.cuts ? integers(0, Math.floor(Math.PI / step + 1e-6)).map((i) => i * step) : [];
  const dbsm: number[] = [];
  for (const turn of turns)
    dbsm.push(
      (await scatter(directionOf(turn, 0), portion(job, 0.05 + 0.9 * (turn / Math.PI), 0.05 + 0.9 * (turn / Math.PI))))
        .rcsDbsm,
    );
  return {
    kind: 'scattering',
    scattered: tilted ? undefined : inMetres(await scatteredTable(model, currents, portion(job, 0.95, 1))),
    onGpu: Boolean(job.gpu),
    metrics: { monostaticRcsDbsm: rcsDbsm, absorptionEfficiency: absorbed },
    monostatic: turns.length ? { thetaDeg: turns.map((turn) => Number(toDegrees(turn).toFixed(6))), dbsm } : undefined,
    convergence: { rays: bundle.rays, powerThreshold: bundle.powerThreshold },
    // The fan of rays knows only a cap that faces the wave.
    section: job.pictures && !tilted ? sectionOf(problem, feed, true) : undefined,
    ...trustInRcs(model, rcsDbsm, wavelength),
  };
}
