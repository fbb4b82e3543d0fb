/** From a solution to what a run reports of it. */

import { type Decibels, toDecibels } from '../base/units.js';
import { bistaticCuts, patternCuts } from '../farfield/cuts.js';
import { patternMetrics } from '../farfield/metrics.js';
import type { NoiseSettings } from '../farfield/noise.js';
import { tableOf } from '../farfield/tabulated.js';
import { abs2 } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { times } from '../math/vector.js';
import { type Excitation, sourceFrameOf } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { Problem } from '../problem/problem.js';
import type { LensFacts, Run } from '../result.js';
import { weightsOf } from '../solvers/coupling.js';
import type { Circuit, Radiation, Scattering, Solution } from '../solvers/solution.js';
import { noiseOf, wavefrontIn, wavelengthOutside } from './system-figures.js';

export type Findings = Omit<Run, 'frequencyHz' | 'solver' | 'solverReason' | 'backend' | 'lens'>;
type Figures = Omit<Findings, 'warnings'>;

export interface Wanted {
  cuts: boolean;
  farField: boolean;
  wavefront: boolean;
  /** How many runs share the limit on points in cuts. */
  runs: number;
  /** The sky and the ground, and whether the noise is wanted at other elevations too. */
  noise?: { settings: NoiseSettings; curve: boolean };
}

/** The diameter of a circle with the area of a lens's aperture. */
const apertureOf = ({ diameterM, heightM }: LensFacts): number =>
  heightM ? Math.sqrt((4 * diameterM * heightM) / Math.PI) : diameterM;

/** An array's mismatch is that of all its elements, and a round guide's that of both its polarisations. */
function realizedGain({ peak, received, metrics }: Radiation, excitation: Excitation): Decibels | undefined {
  if (received?.amplitude)
    return toDecibels((peak.value * received.amplitude ** 2) / total(weightsOf(excitation).map(abs2)));
  return metrics?.s11 && toDecibels(peak.value * Math.max(0, 1 - abs2(metrics.s11)));
}

function ofRadiation(problem: Problem, excitation: Excitation, radiation: Radiation, wanted: Wanted): Figures {
  const { field, peak, origin, power, efficiency, absorptionByLayer, shadow, aperture } = radiation;
  const { medium, dimensions, absorptionMap } = radiation;
  const [{ polarization }, worldFromSource] = [excitation, sourceFrameOf(excitation)];
  const across = problem.lens
    ? apertureOf(problem.lens.facts)
    : 2 * ((excitation.kind === 'port' && excitation.apertureRadius) || 0);
  const metrics = patternMetrics(field, peak, {
    polarization,
    worldFromSource,
    absorbed: power.absorbed,
    diameter: across ? across / problem.wavelength : undefined,
  });
  const phaseCentreM = excitation.kind === 'feed' ? feedOf(problem, excitation).phaseCentre : undefined;
  const cuts = {
    ...problem.settings.cuts,
    runs: wanted.runs,
    origin: origin && times(1 / wavelengthOutside(problem), origin),
  };
  return {
    metrics: { ...metrics, realizedGainDbi: realizedGain(radiation, excitation), phaseCentreM, ...radiation.metrics },
    accuracy: { gainDb: radiation.errorDb },
    power,
    efficiency,
    absorptionByLayer,
    medium,
    dimensions,
    wavefront: wanted.wavefront ? wavefrontIn(problem, excitation, radiation) : undefined,
    noise: wanted.noise && noiseOf(radiation, wanted.noise.settings, wanted.noise.curve),
    shadow,
    aperture,
    absorptionMap,
    polarization,
    farField: wanted.farField ? { ...tableOf(field), originM: origin?.some(Boolean) ? origin : undefined } : undefined,
    cuts: wanted.cuts ? patternCuts(field, polarization, cuts, metrics.beam, worldFromSource) : undefined,
  };
}

function ofScattering(problem: Problem, { polarization }: Excitation, scattering: Scattering, wanted: Wanted): Figures {
  const { metrics, errorDb, monostatic, absorptionByLayer, scattered } = scattering;
  const cuts = { ...problem.settings.cuts, runs: wanted.runs };
  const bistatic = wanted.cuts && scattered ? bistaticCuts(scattered, polarization, cuts) : undefined;
  return { metrics, accuracy: { rcsDb: errorDb }, absorptionByLayer, monostatic, polarization, bistatic };
}

function ofCircuit({
  metrics,
  medium,
  dimensions,
  sensitivity,
  linePatterns,
  current,
  absorptionMap,
}: Circuit): Figures {
  return { metrics, medium, dimensions, sensitivity, linePatterns, current, absorptionMap };
}

/** Every key that a run takes from a solution is named here, so that nothing of a solver's reaches the public format by chance. */
export function measured(problem: Problem, excitation: Excitation, solution: Solution, wanted: Wanted): Findings {
  const { warnings, axis, convergence, section, fieldMap } = solution;
  const shared = { warnings, axis, convergence, section, fieldMap };
  switch (solution.kind) {
    case 'radiation':
      return { ...ofRadiation(problem, excitation, solution, wanted), ...shared };
    case 'scattering':
      return { ...ofScattering(problem, excitation, solution, wanted), ...shared };
    case 'circuit':
      return { ...ofCircuit(solution), ...shared };
  }
}
