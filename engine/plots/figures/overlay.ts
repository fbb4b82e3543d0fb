import type { Cut, Run } from '../../result.js';
import { brief } from '../../base/units.js';
import type { Axis } from '../chart/axis.js';
import type { Chart } from '../chart/chart.js';
import { series } from '../chart/marks.js';
import { seriesStyles } from '../chart/style.js';
import type { Figure } from './figure.js';
import { beamWindow, FULL_CIRCLE } from './pattern.js';
import { cutsOf, planeName } from './planes.js';
import { extent } from '../numbers.js';

const MOST_PLANES = 4;

export { cutsOf };

/** What tells the runs apart. */
export interface Rivals {
  names: string[];
  /** Ends the title. */
  by: string;
  /** How many cuts are shown, the strongest first. */
  planes: number;
}

function overlay(
  runs: Run[],
  rivals: Rivals,
  angles: Axis,
  depthDb: number,
  width: number,
): Pick<Chart, 'panels' | 'legend'> {
  const peakOf = ({ coDbi }: Cut): number => extent(coDbi)[1];
  const top = 5 * Math.ceil((extent(runs.flatMap(cutsOf).map(peakOf))[1] + 1) / 5);
  const styles = seriesStyles(runs.length, width);
  const planes = cutsOf(runs[0])
    .toSorted((a, b) => peakOf(b) - peakOf(a))
    .slice(0, rivals.planes)
    .map(({ phiDeg }) => phiDeg)
    .sort((a, b) => a - b);
  const [label, unit] = runs[0].cuts ? ['Gain', 'dBi'] : ['RCS', 'dBsm'];
  const panels = planes.map((phi, p) => ({
    x: p === planes.length - 1 ? { ...angles, label: 'Angle from the axis, θ', unit: 'deg' } : angles,
    y: {
      label: `${label}, ${planeName(phi, runs[0]) ?? `φ = ${brief(phi)}°`}`,
      unit,
      domain: [top - depthDb, top] as const,
    },
    height: 220,
    marks: runs
      .flatMap((run, i) =>
        cutsOf(run)
          .filter(({ phiDeg }) => Math.abs(phiDeg - phi) < 0.5)
          .map(({ thetaDeg, coDbi }) => series(thetaDeg, coDbi, styles[i])),
      )
      .reverse(),
  }));
  return { panels, legend: [rivals.names.map((text, i) => ({ text, shape: 'line', style: styles[i] }))] };
}

/** The runs' patterns, one over another: by default, those of several solvers. */
export function overlayFigures(
  runs: Run[],
  rivals: Rivals = { names: runs.map(({ solver }) => solver), by: 'by solver', planes: MOST_PLANES },
): Figure[] {
  const cuts = cutsOf(runs[0]);
  if (!cuts.length) return [];
  const caption = 'Co-polar, by Ludwig 3. The first in the key is drawn on top.';
  const domain = beamWindow(cuts);
  return [
    ...(domain
      ? [
          {
            name: 'main-beams',
            title: `Main beam ${rivals.by}`,
            caption,
            ...overlay(runs, rivals, { domain }, 55, 1.6),
          },
        ]
      : []),
    { name: 'patterns', title: `Pattern ${rivals.by}`, caption, ...overlay(runs, rivals, FULL_CIRCLE, 75, 1.1) },
  ];
}
