import { linspace } from '../../math/sampling.js';
import type { Result, Run } from '../../result.js';
import { reflectionOf } from '../../solvers/port.js';
import { brief, describeFrequency } from '../../base/units.js';
import type { Axis } from '../chart/axis.js';
import { dots, type Mark, note, polyline } from '../chart/marks.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import { isDrawn } from '../../base/frequencies.js';
import { curvesChart, frequencyAxis, PORT_CURVES } from '../curves.js';
import type { Figure } from './figure.js';

const withPort = ({ runs }: Result, or?: 'inputImpedanceOhm'): Run[] =>
  runs.filter(({ metrics }) => metrics.s11 ?? (or && metrics[or])).sort((a, b) => a.frequencyHz - b.frequencyHz);

const against = ([{ metrics }]: Run[]): string =>
  metrics.referenceImpedanceOhm ? `${brief(metrics.referenceImpedanceOhm)} Ω` : "the feed's own mode";

export function impedanceFigure(result: Result): Figure | undefined {
  const runs = withPort(result, 'inputImpedanceOhm');
  if (runs.length < 2) return undefined;
  return {
    name: 'impedance',
    title: `${runs[0].metrics.inputImpedanceOhm ? 'Impedance' : 'Match'} against frequency`,
    caption: `Joined by straight lines.${runs[0].metrics.s11 ? ` S11 is against ${against(runs)}.` : ''}`,
    ...curvesChart(runs, frequencyAxis(runs), PORT_CURVES, () => ''),
  };
}

const RULED = [0.2, 0.5, 1, 2, 5];

function smithGrid(): Mark[] {
  const at = (re: number, im: number): [number, number] => {
    const point = reflectionOf({ re, im }, 1);
    return [point.re, point.im];
  };
  const sweep = linspace(0, Math.PI / 2, 241).map(Math.tan);
  const style = stroke('#c4c4c4', 0.8);
  return [
    polyline(
      [
        [-1, 0],
        [1, 0],
      ],
      style,
    ),
    ...[1, -1].flatMap((side) => [
      polyline(
        sweep.map((x) => at(0, side * x)),
        stroke(INK, 1),
      ),
      ...RULED.flatMap((value) => {
        const [u, v] = at(0, side * value);
        return [
          polyline(
            sweep.map((x) => at(value, side * x)),
            style,
          ),
          polyline(
            sweep.map((r) => at(r, side * value)),
            style,
          ),
          note([1.1 * u - 0.1, 1.08 * v], `${side > 0 ? '+' : '−'}j${value}`),
        ];
      }),
    ]),
    ...RULED.map((value) => note([at(value, 0)[0] - 0.02, -0.04], String(value))),
  ];
}

export function smithFigure(result: Result): Figure | undefined {
  const runs = withPort(result);
  if (!runs.length) return undefined;
  const points = runs.map(({ metrics: { s11 } }): [number, number] => [s11!.re, s11!.im]);
  const named = runs.flatMap((run, i) =>
    isDrawn(i, runs.length) ? [{ at: points[i], text: describeFrequency(run.frequencyHz) }] : [],
  );
  const fills = [COLOURS.vermilion, COLOURS.green, INK];
  const axis = (label: string): Axis => ({ label, domain: [-1.2, 1.2] });
  return {
    name: 'smith',
    title: 'Smith chart',
    caption: `The circles and arcs are of resistance and reactance, relative to ${against(runs)}.`,
    panels: [
      {
        x: axis('Reflection coefficient, real part'),
        y: axis('Reflection coefficient, imaginary part'),
        height: 520,
        toScale: true,
        grid: 'none',
        marks: [
          ...smithGrid(),
          polyline(points, stroke(COLOURS.blue, 2)),
          ...named.map(({ at: [u, v] }, i) => dots([u], [v], { r: 5, fill: fills[i] })),
        ],
      },
    ],
    legend: [named.map(({ text }, i) => ({ text, shape: 'dot', style: { fill: fills[i] } }))],
  };
}
