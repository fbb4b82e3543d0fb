/** From a solution to what a run reports of it. */

import { bistaticCuts, patternCuts } from '../farfield/cuts.js';
import { comaLobe, patternMetrics } from '../farfield/metrics.js';
import { tableOf } from '../farfield/tabulated.js';
import { bodyHolding } from '../geometry/body.js';
import { axisOf, invert, placePoint } from '../geometry/rigid.js';
import { dot, inverted, plus, rotate } from '../math/vector.js';
import { type Excitation, placesOf, sourceFrameOf, tidied } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { Problem } from '../problem/problem.js';
import type { LensFacts, Run } from '../result.js';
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
  const { lens, excitations, bodies, wavelength } = problem;
  const [feed] = excitations;
  if (feed?.kind !== 'feed' || !lens || lens.surfaceRadius) return problem;
  const { worldFromLens } = lens;
  const [place, axis] = [placesOf(feed)[0], axisOf(worldFromLens, 2)];
  const [x, y, z] = tidied(placePoint(invert(worldFromLens), place), wavelength);
  if (!x && !y) return problem;
  // A feed in a dielectric stays in its plane, so that it still lies there.
  const focus = placePoint(worldFromLens, [0, 0, feed.immersion ? z : 0]);
  const [here, there] = [place, focus].map((point) => bodyHolding(bodies, plus(point, 1e-3 * wavelength, axis)));
  const looksAlong = dot(rotate(feed.worldFromFeed, [0, 0, 1]), axis) > 1 - 1e-12;
  const worldFromFeed = looksAlong ? feed.worldFromFeed : worldFromLens.rotation;
  const position = tidied(rotate(inverted(worldFromFeed), focus));
  return here === there && (feed.immersion || !there)
    ? { ...problem, excitations: [...excitations, { ...feed, position, worldFromFeed }] }
    : problem;
}

export const withScanLoss = (
  scanned: Radiation,
  focused: Radiation,
  { lens }: Pick<Problem, 'lens'> = {},
): Radiation => ({
  ...scanned,
  metrics: {
    ...scanned.metrics,
    scanLossDb: toDecibels(focused.peak.value / scanned.peak.value),
    comaLobeDb: comaLobe(scanned.field, scanned.peak, lens?.worldFromLens.rotation),
  },
});

/** The diameter of a circle with the area of a lens's aperture. */
const apertureOf = ({ diameterM, heightM }: LensFacts): number =>
  heightM ? Math.sqrt((4 * diameterM * heightM) / Math.PI) : diameterM;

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
  const { kind, onGpu, probes, scale, origin, heat, field, peak, errorDb, metrics: own, ...found } = solution;
  const across = problem.lens
    ? apertureOf(problem.lens.facts)
    : 2 * ((excitation.kind === 'port' && excitation.apertureRadius) || 0);
  const worldFromSource = sourceFrameOf(excitation);
  const metrics = patternMetrics(field, peak, {
    polarization,
    worldFromSource,
    absorbed: found.power.absorbed,
    diameter: across ? across / problem.wavelength : undefined,
  });
  const phaseCentreM = excitation.kind === 'feed' ? feedOf(problem, excitation).phaseCentre : undefined;
  return {
    metrics: { ...metrics, phaseCentreM, ...own },
    accuracy: { gainDb: errorDb },
    ...found,
    polarization,
    farField: wanted.farField ? { ...tableOf(field), originM: origin?.some(Boolean) ? origin : undefined } : undefined,
    cuts: wanted.cuts ? patternCuts(field, polarization, cuts, metrics.beam, worldFromSource) : undefined,
  };
}
