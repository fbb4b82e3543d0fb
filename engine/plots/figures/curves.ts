import type { Run } from '../../result.js';
import { brief } from '../../base/units.js';
import { domainAround, ticksAt } from '../chart/axis.js';
import { series } from '../chart/marks.js';
import { COLOURS, seriesStyles, stroke } from '../chart/style.js';
import { forWave } from '../coverage.js';
import { aboutAxis } from '../frames.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';

export function monostaticFigure(run: Run): Figure | undefined {
  const { monostatic } = run;
  if (!monostatic) return undefined;
  const [, top] = extent(monostatic.dbsm);
  return {
    name: 'monostatic',
    title: `Monostatic cross-section against angle${forWave(run)}`,
    caption:
      "The angle is that between the wave's direction and the axis of the cap, in the x–z plane. Rays make the cap's edge sharper than it is." +
      aboutAxis(run.axis),
    panels: [
      {
        x: { label: 'Angle of arrival', unit: 'deg', domain: [0, 180], ticks: ticksAt([0, 30, 60, 90, 120, 150, 180]) },
        y: {
          label: 'Cross-section',
          unit: 'dBsm',
          domain: domainAround(
            monostatic.dbsm.map((level) => Math.max(level, top - 60)),
            10,
          ),
        },
        height: 320,
        marks: [series(monostatic.thetaDeg, monostatic.dbsm, stroke(COLOURS.blue))],
      },
    ],
  };
}

export function linePatternFigure({ linePatterns }: Run): Figure | undefined {
  if (!linePatterns) return undefined;
  const styles = seriesStyles(linePatterns.length);
  const nameOf = ({ linearDeg, quadraticDeg, cubicDeg }: (typeof linePatterns)[number]): string =>
    Object.entries({ α: linearDeg, β: quadraticDeg, δ: cubicDeg })
      .flatMap(([name, value]) => (value ? `${name} = ${brief(value)}°` : []))
      .join(', ') || 'No error';
  return {
    name: 'phase-errors',
    title: 'A line aperture with phase errors',
    caption:
      'The phase lags by αx + βx² + δx³, where x runs from −1 to 1 across the aperture. Levels are relative to the peak with no error.',
    panels: [
      {
        x: { label: 'Normalised angle, u = (πa/λ) sin θ', domain: extent(linePatterns[0].u) },
        y: { label: 'Relative power', unit: 'dB', domain: [-40, 1] },
        height: 340,
        marks: linePatterns.map(({ u, levelDb }, i) => series(u, levelDb, styles[i])),
      },
    ],
    legend: [linePatterns.map((pattern, i) => ({ text: nameOf(pattern), shape: 'line', style: styles[i] }))],
  };
}
