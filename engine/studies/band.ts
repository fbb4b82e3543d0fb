import type { Run } from '../result.js';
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

/** Where a probe's resistance peaks, or a wire's reactance rises through zero. */
function fullWaveResonance(runs: readonly Run[]): number | undefined {
  if (!runs.every(({ solver, metrics }) => solverNamed(solver).method === 'full-wave' && metrics.inputImpedanceOhm))
    return undefined;
  const points = runs
    .map(({ frequencyHz: f, metrics }) => ({ f, ...metrics.inputImpedanceOhm! }))
    .sort((a, b) => a.f - b.f);
  if (runs[0].metrics.referenceImpedanceOhm) {
    const past = points.findIndex(({ im }, i) => im >= 0 && points[i - 1]?.im < 0);
    const [a, b] = [points[past - 1], points[past]];
    return b && a.f + ((b.f - a.f) * a.im) / (a.im - b.im);
  }
  const top = points.reduce((best, { re }, i) => (re > points[best].re ? i : best), 0);
  if (top === 0 || top === points.length - 1) return undefined;
  // Near a resonance, 1/R is a parabola.
  const [a, b, c] = points.slice(top - 1, top + 2);
  const [left, right] = [(1 / b.re - 1 / a.re) / (b.f - a.f), (1 / c.re - 1 / b.re) / (c.f - b.f)];
  return (a.f + b.f) / 2 + ((c.f - a.f) / 2) * (left / (left - right));
}

/** The runs of one antenna over a band, each with what only they together show. */
export function withBandFindings(given: Run[]): Run[] {
  const runs = withGroupDelay(given);
  if (runs.length < 3) return runs;
  const [sweptBandwidthPercent, resonanceHz] = [sweptBandwidth(runs), fullWaveResonance(runs)];
  const resonances = resonancesOf(runs);
  return runs.map((run) => ({
    ...run,
    ...(resonances && { resonances: resonances.map((each) => ({ ...each })) }),
    ...(sweptBandwidthPercent && { lens: { ...run.lens!, sweptBandwidthPercent } }),
    ...(resonanceHz && { metrics: { ...run.metrics, resonanceHz } }),
  }));
}
