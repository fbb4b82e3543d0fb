/** The field along the scene's lines and on its planes. */

import { scaleSequential } from 'd3-scale';
import { interpolateInferno, interpolateViridis } from 'd3-scale-chromatic';
import { abs } from '../../math/complex.js';
import type { ProbeLine, ProbePlane, ProbeReading, Run } from '../../result.js';
import { describeLength, lengthUnit } from '../../base/units.js';
import { series } from '../chart/marks.js';
import { raster } from '../chart/raster.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';

const MOST_DRAWN = 6;
const AXES = ['x', 'y', 'z'] as const;
const PARTS = [
  { key: 'x', style: stroke(COLOURS.blue, 1.3, '7 3') },
  { key: 'y', style: stroke(COLOURS.vermilion, 1.3, '2 2') },
  { key: 'z', style: stroke(COLOURS.green, 1.3, '7 2 2 2') },
] as const;

const describePoint = ({ positionM }: ProbeReading): string =>
  `[${positionM.map((part) => describeLength(part)).join(', ')}]`;
const FIELD = {
  key: 'eVPerM',
  suffix: '',
  title: 'The field',
  label: 'Electric field',
  unit: 'V/m',
  values: 'Peak values',
  colours: interpolateViridis,
} as const;
const SAR = {
  key: 'sarWPerKg',
  suffix: '-sar',
  title: 'SAR',
  label: 'SAR',
  unit: 'W/kg',
  values: 'Point values',
  colours: interpolateInferno,
} as const;
type Shown = typeof FIELD | typeof SAR;

const strongestOf = (points: ProbeReading[], { key }: Shown): number =>
  extent(points.map((point) => point[key] ?? 0))[1];
const captionOf = ({ metrics }: Run, { values }: Shown): string =>
  `${values}, for ${metrics.monostaticRcsDbsm === undefined ? '1 W radiated and absorbed' : 'a plane wave of 1 V/m'}.`;

function lineFigure({ points }: ProbeLine, index: number, run: Run, what: Shown): Figure {
  const [from, to] = [points[0].positionM, points[points.length - 1].positionM];
  const moving = [0, 1, 2].filter((axis) => from[axis] !== to[axis]);
  const placeOf = ({ positionM }: ProbeReading): number =>
    moving.length === 1 ? positionM[moving[0]] : Math.hypot(...positionM.map((part, axis) => part - from[axis]));
  const ordered = points.toSorted((a, b) => placeOf(a) - placeOf(b));
  const [low, high] = extent(ordered.map(placeOf));
  const { symbol: unit, size } = lengthUnit(Math.max(-low, high));
  const places = ordered.map((point) => placeOf(point) / size);
  const top = strongestOf(points, what);
  const parts = PARTS.map((part) => ({ ...part, values: ordered.map(({ e }) => e && abs(e[part.key])) })).filter(
    ({ values }) => values.some((value = 0) => value > 0.01 * top),
  );
  const shown = what === FIELD && parts.length > 1 ? parts : [];
  return {
    name: `probe-line-${index + 1}${what.suffix}`,
    title: `${what.title} from ${describePoint(points[0])} to ${describePoint(points[points.length - 1])}`,
    caption: captionOf(run, what),
    panels: [
      {
        x: {
          label: moving.length === 1 ? `Position, ${AXES[moving[0]]}` : 'Distance along the line',
          unit,
          domain: [low / size, high / size || 1],
        },
        y: { label: what.label, unit: what.unit, domain: [0, 1.08 * top] },
        height: 260,
        marks: [
          series(
            places,
            ordered.map((point) => point.e && (point[what.key] ?? 0)),
            stroke(INK, 1.8),
          ),
          ...shown.map(({ values, style }) => series(places, values, style)),
        ],
      },
    ],
    legend: [
      shown.length
        ? [
            { text: 'Whole field', shape: 'line', style: stroke(INK, 1.8) },
            ...shown.map(({ key, style }) => ({ text: `Along ${key}`, shape: 'line' as const, style })),
          ]
        : [],
    ],
  };
}

function planeFigure({ axes, columns, points }: ProbePlane, index: number, run: Run, what: Shown): Figure {
  const [u, v] = [...axes].map((name) => AXES.indexOf(name as 'x'));
  const ordered = points.toSorted((a, b) => a.positionM[v] - b.positionM[v] || a.positionM[u] - b.positionM[u]);
  const ends = [u, v].map((axis) => extent(points.map(({ positionM }) => positionM[axis])));
  const { symbol: unit, size } = lengthUnit(Math.max(...ends.flat().map(Math.abs)));
  const [x, y] = [columns, points.length / columns].map((count, i) => {
    const [[low, high], name] = [ends[i], axes[i]];
    const half = (high - low) / (2 * (count - 1));
    return { label: `Position, ${name}`, unit, domain: [(low - half) / size, (high + half) / size] as const };
  });
  const domain = [0, strongestOf(points, what)] as const;
  const colourBar = {
    label: what.label,
    unit: what.unit,
    domain,
    colour: scaleSequential(domain, what.colours),
  };
  const fixed = 3 - u - v;
  return {
    name: `probe-plane-${index + 1}${what.suffix}`,
    title: `${what.title} on the plane ${AXES[fixed]} = ${describeLength(points[0].positionM[fixed])}`,
    caption: captionOf(run, what),
    panels: [
      {
        x,
        y,
        height: 380,
        toScale: true,
        grid: 'none',
        colourBar,
        marks: [
          raster(
            ordered.map((point) => point[what.key] ?? 0),
            columns,
            colourBar,
          ),
        ],
      },
    ],
  };
}

export function probeFigures(run: Run): Figure[] {
  const { probeLines = [], probePlanes = [] } = run;
  const shownOf = ({ points }: ProbeLine): Shown[] => [FIELD, SAR].filter((what) => strongestOf(points, what) > 0);
  return [
    ...probeLines
      .slice(0, MOST_DRAWN)
      .flatMap((line, i) => shownOf(line).map((what) => lineFigure(line, i, run, what))),
    ...probePlanes
      .slice(0, MOST_DRAWN)
      .flatMap((plane, i) => shownOf(plane).map((what) => planeFigure(plane, i, run, what))),
  ];
}
