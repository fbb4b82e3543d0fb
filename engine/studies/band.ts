import type { Resonance, Run } from '../result.js';
import { solverNamed } from '../solvers/list.js';
import { withGroupDelay } from './group-delay.js';
import { resonancesOf } from './resonances.js';

/** Silver's criterion, on which Eq. 29 rests. */
const MOST_PATH_ERROR = 0.125;

/** The band over which the traced path error stays within λ/8, in per cent, if the runs reach past both its ends. */
function sweptBandwidth(runs: readonly Run[]): number | undefined {
  const points = runs
    .map(({ frequencyHz, aperture }) => [frequencyHz, (aperture?.pathErrorWavelengths ?? NaN) - MOST_PATH_ERROR])
    .sort(([a], [b]) => a - b);
  const best = points.reduce((least, [, excess], i) => (excess < points[least][1] ? i : least), 0);
  const edge = (way: number): number => {
    let i = best;
    while (points[i + way]?.[1] <= 0) i += way;
    const [[inside, below], [outside, above] = [NaN, NaN]] = [points[i], points[i + way]];
    // Past half a cycle the error wraps, and no longer grows with frequency.
    return below <= 0 && above < 0.5 ? inside + ((outside - inside) * below) / (below - above) : NaN;
  };
  const [low, high] = [edge(-1), edge(1)];
  return high > low ? (200 * (high - low)) / (high + low) : undefined;
}

/**
 * A port resonates wherever its resistance peaks or its reactance rises through zero, and this is the lowest of those. A
 * probe that has no reference impedance has no true reactance either, so it has only its highest peak.
 */
function fullWaveResonance(runs: readonly Run[], resonances: readonly Resonance[] = []): number | undefined {
  if (!runs.every(({ solver, metrics }) => solverNamed(solver).method === 'full-wave' && metrics.inputImpedanceOhm))
    return undefined;
  const peaks = resonances.filter(({ port }) => port === runs[0].beams?.[0].name);
  if (!runs[0].metrics.referenceImpedanceOhm)
    return peaks.toSorted((a, b) => b.resistanceOhm - a.resistanceOhm)[0]?.frequencyHz;
  const points = runs
    .map(({ frequencyHz: f, metrics }) => ({ f, ...metrics.inputImpedanceOhm! }))
    .sort((a, b) => a.f - b.f);
  const past = points.findIndex(({ im }, i) => im >= 0 && points[i - 1]?.im < 0);
  const [a, b] = [points[past - 1], points[past]];
  const crossing = b && a.f + ((b.f - a.f) * a.im) / (a.im - b.im);
  return peaks.length ? Math.min(peaks[0].frequencyHz, crossing ?? Infinity) : crossing;
}

/** The runs of one antenna over a band, each with what only they together show. */
export function withBandFindings(given: Run[]): Run[] {
  const runs = withGroupDelay(given);
  if (runs.length < 3) return runs;
  const resonances = resonancesOf(runs);
  const [sweptBandwidthPercent, resonanceHz] = [sweptBandwidth(runs), fullWaveResonance(runs, resonances)];
  return runs.map((run) => ({
    ...run,
    ...(resonances && { resonances: resonances.map((each) => ({ ...each })) }),
    ...(sweptBandwidthPercent && { lens: { ...run.lens!, sweptBandwidthPercent } }),
    ...(resonanceHz && { metrics: { ...run.metrics, resonanceHz } }),
  }));
}
