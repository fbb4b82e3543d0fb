/** The pattern on polar axes, with +z upward. */

import { integers, linspace } from '../../math/sampling.js';
import type { Run } from '../../result.js';
import { toRadians } from '../../base/units.js';
import { ticksAt } from '../chart/axis.js';
import { centred, type Mark, polyline } from '../chart/marks.js';
import { INK, seriesStyles, stroke } from '../chart/style.js';
import { thin } from '../chart/thin.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';
import { describePlane, planeName, principalFirst } from './planes.js';

const RULE = stroke('#cfcfcf', 0.8);
const RING_DB = 10;
/** In degrees: about a pixel at the rim. */
const FINEST = 0.25;
/** The rings are named along this angle, between two spokes and behind the antenna, where patterns are faint. */
const NAMED_AT = 135;

const at = (degrees: number, radius: number): [number, number] => [
  radius * Math.sin(toRadians(degrees)),
  radius * Math.cos(toRadians(degrees)),
];
const circle = (radius: number): [number, number][] => linspace(0, 360, 121).map((angle) => at(angle, radius));

export function polarFigure(run: Run): Figure | undefined {
  if (!run.cuts?.length) return undefined;
  const all = principalFirst(run);
  const peaks = all.map(({ coDbi }) => extent(coDbi)[1]);
  const top = 5 * Math.ceil(extent(peaks)[1] / 5);
  const rings = top > 20 ? 5 : 4;
  const radiusOf = (level: number): number => Math.max(0, 1 + (level - top) / (rings * RING_DB));
  const principal = all.filter(({ phiDeg }) => planeName(phiDeg, run));
  const shown = principal.length > 1 ? principal : all.filter((_, i) => peaks[i] > extent(peaks)[1] - 3);
  const styles = seriesStyles(all.length, 1.3).filter((_, i) => shown.includes(all[i]));
  const spokes = ticksAt(integers(-5, 6).map((i) => 30 * i));
  const levels = ticksAt(integers(0, rings - 1).map((i) => top - i * RING_DB));
  const curves = shown.map(({ thetaDeg, coDbi }, i): Mark => {
    const points = thin(
      thetaDeg.map((theta, k) => [theta, radiusOf(coDbi[k])]),
      FINEST,
    );
    return polyline(
      points.map(([theta, radius]) => at(theta, radius)),
      styles[i],
    );
  });
  return {
    name: 'polar',
    title: 'Polar pattern',
    caption: 'Co-polar gain against the angle from the axis, which points upward. Negative angles lie at φ + 180°.',
    panels: [
      {
        x: { domain: [-1.2, 1.2] },
        y: { domain: [-1.12, 1.12] },
        height: 500,
        toScale: true,
        bare: true,
        marks: [
          ...levels.map(({ value }, i) => polyline(circle(radiusOf(value)), i ? RULE : stroke(INK, 1))),
          ...spokes.flatMap(({ value, text }) => [
            polyline([at(value, 0), at(value, 1)], RULE),
            centred(at(value, 1.06 + 0.05 * Math.abs(Math.sin(toRadians(value)))), `${text}°`),
          ]),
          ...curves.toReversed(),
          ...levels.map(({ value, text }, i) => centred(at(NAMED_AT, radiusOf(value)), i ? text : `${text} dBi`)),
        ],
      },
    ],
    legend: [shown.map(({ phiDeg }, i) => ({ text: describePlane(phiDeg, run), shape: 'line', style: styles[i] }))],
  };
}
