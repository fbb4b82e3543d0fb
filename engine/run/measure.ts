/** From a solution to what a run reports of it. */

import { bistaticCuts, patternCuts } from '../farfield/cuts.js';
import { comaLobe, patternMetrics } from '../farfield/metrics.js';
import { tableOf } from '../farfield/tabulated.js';
import { bodyAt } from '../geometry/revolved/body.js';
import type { Vector } from '../math/vector.js';
import type { Excitation } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { Problem } from '../problem/problem.js';
import type { Run } from '../result.js';
import type { Radiation, Solution } from '../solvers/solution.js';
import { toDecibels } from '../base/units.js';

export type Findings = Omit<Run, 'frequencyHz' | 'solver' | 'solverReason' | 'backend' | 'lens'>;

export interface Wanted {
  cuts: boolean;
  farField: boolean;
  /** How many runs share the limit on points in cuts. */
  runs: number;
}

/** A feed off a shaped lens's axis is also tried at the focus, for its scan loss. That comes as a last excitation. */
export function withFocusedFeed(problem: Problem): Problem {
  const [feed] = problem.excitations;
  if (feed?.kind !== 'feed' || !(feed.position[0] || feed.position[1]) || !problem.lens) return problem;
  // A feed in a dielectric stays in its plane, so that it still lies there.
  const position: Vector = [0, 0, feed.immersion ? feed.position[2] : 0];
  const [here, there] = [feed.position, position].map(([x, y, z]) =>
    bodyAt(problem.bodies, [Math.hypot(x, y), z + 1e-3 * problem.wavelength]),
  );
  return here === there ? { ...problem, excitations: [...problem.excitations, { ...feed, position }] } : problem;
}

export const withScanLoss = (scanned: Radiation, focused: Radiation): Radiation => ({
  ...scanned,
  metrics: {
    ...scanned.metrics,
    scanLossDb: toDecibels(focused.peak.value / scanned.peak.value),
    comaLobeDb: comaLobe(scanned.field, scanned.peak),
  },
});

export function measured(problem: Problem, excitation: Excitation, solution: Solution, wanted: Wanted): Findings {
  const cuts = { ...problem.settings.cuts, runs: wanted.runs };
  if (solution.kind === 'circuit') {
    const { kind, onGpu, probes, ...found } = solution;
    return found;
  }
  const { polarization } = excitation;
  if (solution.kind === 'scattering') {
    const { kind, onGpu, probes, scattered, errorDb, ...found } = solution;
    const bistatic = wanted.cuts && scattered ? bistaticCuts(scattered, polarization, cuts) : undefined;
    return { ...found, accuracy: { rcsDb: errorDb }, polarization, bistatic };
  }
  const { kind, onGpu, probes, scale, originZ, heat, field, peak, errorDb, metrics: own, ...found } = solution;
  const across = problem.lens?.facts.diameterM ?? 2 * ((excitation.kind === 'port' && excitation.apertureRadius) || 0);
  const metrics = patternMetrics(field, peak, {
    polarization,
    absorbed: found.power.absorbed,
    diameter: across ? across / problem.wavelength : undefined,
  });
  const phaseCentreM = excitation.kind === 'feed' ? feedOf(problem, excitation).phaseCentre : undefined;
  return {
    metrics: { ...metrics, phaseCentreM, ...own },
    accuracy: { gainDb: errorDb },
    ...found,
    polarization,
    farField: wanted.farField ? tableOf(field) : undefined,
    cuts: wanted.cuts ? patternCuts(field, polarization, cuts, metrics.beam) : undefined,
  };
}
