import type { Run } from '../result.js';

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

/** The runs of one lens over a band, each with the bandwidth that they show between them. */
export function withBandwidths(runs: Run[]): Run[] {
  const sweptBandwidthPercent = runs.length > 2 ? sweptBandwidth(runs) : undefined;
  return sweptBandwidthPercent === undefined
    ? runs
    : runs.map((run) => ({ ...run, lens: { ...run.lens!, sweptBandwidthPercent } }));
}
