import type { Cut, Run } from '../../result.js';
import { brief } from '../../units.js';
import { type Axis, ticksAt } from '../chart/axis.js';
import type { Chart } from '../chart/chart.js';
import { series } from '../chart/marks.js';
import { seriesColours, stroke } from '../chart/style.js';
import type { Figure } from '../figures/figure.js';
import { beamWindow } from '../figures/pattern.js';
import { extent } from '../numbers.js';

const MOST_PLANES = 4;

/** A run's cuts, of gain or of cross-section. */
export const cutsOf = ({ cuts, bistatic = [] }: Run): Cut[] =>
  cuts ??
  bistatic.map(({ phiDeg, thetaDeg, coDbsm, crossDbsm }) => ({ phiDeg, thetaDeg, coDbi: coDbsm, crossDbi: crossDbsm }));

function overlay(runs: Run[], angles: Axis, depthDb: number, width: number): Pick<Chart, 'panels' | 'legend'> {
  const peakOf = ({ coDbi }: Cut): number => extent(coDbi)[1];
  const top = 5 * Math.ceil((extent(runs.flatMap(cutsOf).map(peakOf))[1] + 1) / 5);
  const styles = seriesColours(runs.length).map((colour) => stroke(colour, width));
  const planes = cutsOf(runs[0])
    .toSorted((a, b) => peakOf(b) - peakOf(a))
    .slice(0, MOST_PLANES)
    .map(({ phiDeg }) => phiDeg)
    .sort((a, b) => a - b);
  const [label, unit] = runs[0].cuts ? ['Gain', 'dBi'] : ['RCS', 'dBsm'];
  const panels = planes.map((phi, p) => ({
    x: p === planes.length - 1 ? { ...angles, label: 'Angle from the axis, θ', unit: 'deg' } : angles,
    y: { label: `${label} at φ = ${brief(phi)}°`, unit, domain: [top - depthDb, top] as const },
    height: 220,
    marks: runs
      .flatMap((run, i) =>
        cutsOf(run)
          .filter(({ phiDeg }) => Math.abs(phiDeg - phi) < 0.5)
          .map(({ thetaDeg, coDbi }) => series(thetaDeg, coDbi, styles[i])),
      )
      .reverse(),
  }));
  return { panels, legend: [runs.map(({ solver }, i) => ({ text: solver, shape: 'line', style: styles[i] }))] };
}

/** The solvers' patterns at one frequency, one over another. */
export function overlayFigures(runs: Run[]): Figure[] {
  const cuts = cutsOf(runs[0]);
  if (!cuts.length) return [];
  const caption = 'Co-polar, by Ludwig 3. The most exact solver is drawn on top.';
  const domain = beamWindow(cuts);
  const circle: Axis = { domain: [-180, 180], ticks: ticksAt([-180, -135, -90, -45, 0, 45, 90, 135, 180]) };
  return [
    ...(domain
      ? [{ name: 'main-beams', title: 'Main beam by solver', caption, ...overlay(runs, { domain }, 55, 1.6) }]
      : []),
    { name: 'patterns', title: 'Pattern by solver', caption, ...overlay(runs, circle, 75, 1.1) },
  ];
}
