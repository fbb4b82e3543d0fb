import type { Antenna, FedAntenna } from '../antenna.js';
import { bistaticCuts, patternCuts } from '../farfield/cuts.js';
import { comaLobe, patternMetrics } from '../farfield/metrics.js';
import { findPeak } from '../farfield/peak.js';
import { gainOf } from '../farfield/probe.js';
import { type Job, portion } from '../job.js';
import type { Vector } from '../math/vector.js';
import type { Run } from '../result.js';
import type { Scene, SolverName } from '../scene/types.js';
import { toDecibels } from '../units.js';
import { solveClosedForm } from './closed-form/solve.js';
import { echoByRays } from './ray/echo.js';
import { solveByRays } from './ray/solve.js';
import type { Solution } from './solution.js';
import { solveEcho, solveFedSphere } from './spherical/solve.js';

export type Findings = Omit<Run, 'frequencyHz' | 'solver' | 'solverReason' | 'backend' | 'lens'>;

async function solveFed(solver: SolverName, antenna: FedAntenna, scene: Scene, job: Job): Promise<Solution> {
  const { lens, feed } = antenna;
  if (!lens) {
    const field = { ...feed.pattern, worldFromPattern: feed.worldFromFeed };
    return { pattern: { field, peak: findPeak(field, gainOf) }, power: { radiated: 1, absorbed: 0 }, warnings: [] };
  }
  if (solver === 'spherical' && lens.geometry.kind === 'spheres') {
    return solveFedSphere(antenna, lens.geometry, scene.spherical, job);
  }
  return solveByRays(antenna, lens, scene.rays, job);
}

/** Runs a solver that takes the antenna, and measures its pattern. */
export async function solveWith(
  solver: SolverName,
  antenna: Antenna,
  scene: Scene,
  job: Job,
  withCuts: boolean,
): Promise<Findings> {
  const { lens, feed, planeWave, compact, wavelength } = antenna;
  if (compact) return solveClosedForm(compact, scene, antenna.frequency, job.pictures);
  if (planeWave && lens?.geometry.kind === 'spheres') {
    const { polarization } = planeWave;
    const { scattered, ...found } = await (solver === 'ray'
      ? echoByRays(antenna, lens.geometry, polarization, scene, job, withCuts)
      : solveEcho(lens.geometry, wavelength, polarization, scene.spherical, job));
    return { ...found, bistatic: withCuts ? bistaticCuts(scattered, polarization, scene.cuts) : undefined };
  }
  if (!feed) throw new Error(`The ${solver} solver was chosen for a source that it does not take.`);
  const aside = Math.hypot(feed.position[0], feed.position[1]) > 0;
  const {
    pattern,
    metrics: own,
    ...found
  } = await solveFed(solver, { ...antenna, feed }, scene, portion(job, 0, aside ? 0.85 : 1));
  const { polarization } = feed;
  const diameter = lens && lens.facts.diameterM / wavelength;
  const metrics = patternMetrics(pattern.field, pattern.peak, {
    polarization,
    absorbed: found.power.absorbed,
    diameter,
  });
  if (aside) {
    const focused = { ...antenna, feed: { ...feed, position: [0, 0, 0] as Vector } };
    const { peak } = (
      await solveFed(
        solver,
        focused,
        { ...scene, rays: { ...scene.rays, count: undefined } },
        { ...portion(job, 0.85, 1), pictures: false },
      )
    ).pattern;
    metrics.scanLossDb = toDecibels(peak.value / pattern.peak.value);
    metrics.comaLobeDb = comaLobe(pattern.field, pattern.peak);
  }
  return {
    metrics: { ...metrics, ...own },
    ...found,
    cuts: withCuts ? patternCuts(pattern.field, polarization, scene.cuts, metrics.beam) : undefined,
  };
}
