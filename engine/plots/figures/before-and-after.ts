/** The lens and its pattern, as they were given and as a search left them. */

import type { Optimum, Run } from '../../result.js';
import { describeFrequency, lengthUnit } from '../../base/units.js';
import type { Chart } from '../chart/chart.js';
import { polygon, polyline, series } from '../chart/marks.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import { extent } from '../numbers.js';
import type { Figure } from './figure.js';
import { beamWindow } from './pattern.js';
import { planeName } from './planes.js';
import { MOST_OUTLINED, visibleEdges } from '../../geometry/visible-edges.js';
import { windowRound } from '../../geometry/window.js';
import { axisLabels } from '../frames.js';
import { bodyMarks, METAL, OUTLINE, permittivitiesIn, permittivityKey } from './section-bodies.js';

const NAMES = ['As given', 'Best design'];
const STYLES = {
  before: stroke(COLOURS.vermilion, 1.4, '7 3'),
  after: stroke(COLOURS.blue, 1.8),
  mask: stroke(INK, 1.6, '9 3 2 3'),
};

function patternPanels(before: Run, after: Run, mask: NonNullable<Optimum['mask']>): Chart['panels'] {
  const cuts = after.cuts?.filter(({ phiDeg }) => phiDeg !== 45) ?? [];
  if (!cuts.length || !before.cuts) return [];
  const peak = after.metrics.gainDbi ?? 0;
  const widest = Math.max(0, ...mask.map(({ anglesDeg }) => anglesDeg[1]));
  const domain = widest ? ([-widest, widest] as const) : (beamWindow(cuts) ?? ([-180, 180] as const));
  const top = 5 * Math.ceil((extent([...cuts, ...before.cuts].flatMap(({ coDbi }) => coDbi))[1] + 1) / 5);
  const limits = mask.flatMap(({ anglesDeg, levelsDb, relative }) =>
    [-1, 1].map((way) =>
      polyline(
        anglesDeg.map((angle, end) => [way * angle, levelsDb[end] + (relative ? peak : 0)]),
        STYLES.mask,
      ),
    ),
  );
  return cuts.map(({ phiDeg, thetaDeg, coDbi }, i) => ({
    x: { domain, ...(i === cuts.length - 1 && { label: 'Angle from the axis, θ', unit: 'deg' }) },
    y: {
      label: `Gain, ${planeName(phiDeg, after) ?? `φ = ${phiDeg}°`}`,
      unit: 'dBi',
      domain: [top - 50, top] as const,
    },
    height: 180,
    marks: [
      ...before
        .cuts!.filter((cut) => cut.phiDeg === phiDeg)
        .map((cut) => series(cut.thetaDeg, cut.coDbi, STYLES.before)),
      series(thetaDeg, coDbi, STYLES.after),
      ...limits,
    ],
  }));
}

/** As a report's sections are, in one window and on one scale of colour. */
function slicePanels(runs: readonly Run[]): Chart['panels'] {
  const sections = runs.map(({ section }) => section!);
  const all = sections.flatMap(({ bodies }) => bodies);
  const edges = sections.flatMap(({ bodies }) => visibleEdges(bodies)).flat();
  if (!edges.length) return [];
  const { zMin, zMax, xMin, xMax } = windowRound(edges, 0.06);
  const [{ symbol: unit, size }, permittivities] = [lengthUnit(xMax - xMin), permittivitiesIn(all)];
  const key = permittivityKey(permittivities);
  return sections.map((section, i) => ({
    x: {
      label: `${NAMES[i]}: ${axisLabels(section)[0].replace('Along', 'along')}`,
      unit,
      domain: [zMin / size, zMax / size],
    },
    y: { label: axisLabels(section)[1], unit, domain: [xMin / size, xMax / size] },
    height: 260,
    toScale: true,
    grid: 'none',
    colourBar: permittivities.length > 1 ? { ...key, label: 'Permittivity' } : undefined,
    marks: bodyMarks(section, key, size),
  }));
}

/** On one scale of length and one of colour, and with the beam upward, so that a thin lens fills the width. */
function lensPanels(runs: readonly Run[]): Chart['panels'] {
  const all = runs.flatMap(({ section }) => section?.bodies ?? []);
  if (!all.length || runs.some(({ section }) => !section)) return [];
  if (runs.some(({ section }) => section!.slice ?? section!.frame) || all.some(({ cut }) => cut))
    return slicePanels(runs);
  const views = runs.map(({ section }) => section!.view);
  const points = all.flatMap(({ outline }) => outline);
  const [rear, front] = extent(points.map(([z]) => z));
  const [back, radius] = [
    Math.max(rear, Math.min(...views.map(({ zMin }) => zMin))),
    extent(points.map(([, x]) => x))[1],
  ];
  const margin = 0.06 * Math.max(radius, front - back);
  const { symbol: unit, size } = lengthUnit(2 * radius);
  const permittivities = permittivitiesIn(all);
  const key = permittivityKey(permittivities);
  return runs.map(({ section }, i) => ({
    x: { label: `${NAMES[i]}: across the axis`, unit, domain: [-(radius + margin) / size, (radius + margin) / size] },
    y: { label: 'z', unit, domain: [(back - margin) / size, (front + margin) / size] },
    height: 220,
    toScale: true,
    grid: 'none',
    colourBar: permittivities.length > 1 ? { ...key, label: 'Permittivity' } : undefined,
    marks: section!.bodies.map(({ outline, permittivity }, _, { length }) => {
      const fill = permittivity === 'metal' ? undefined : key.colour(permittivity);
      return polygon(
        outline.map(([z, x]) => [x / size, z / size]),
        fill ? { ...stroke(length > MOST_OUTLINED ? fill : OUTLINE, 0.7), fill } : METAL,
      );
    }),
  }));
}

/** Of the middle run, which alone keeps its pictures from before. */
export function beforeAndAfter({ before = [], mask = [] }: Optimum, runs: readonly Run[]): Figure[] {
  const place = (before.length - 1) >> 1;
  const pair = [before[place], runs[place]];
  if (!pair.every(Boolean)) return [];
  const [patterns, { values = {}, frequencyHz }] = [patternPanels(pair[0], pair[1], mask), pair[1]];
  const panels = [...lensPanels(pair), ...patterns];
  if (!panels.length) return [];
  const entries = [
    ...pair.map(({ metrics: { gainDbi } }, i) => ({
      text: `${NAMES[i]}${gainDbi === undefined ? '' : `, ${gainDbi.toFixed(1)} dBi`}`,
      style: i ? STYLES.after : STYLES.before,
    })),
    ...(mask.length ? [{ text: 'Mask', style: STYLES.mask }] : []),
  ];
  const which = Object.entries(values).map(([key, value]) => `, with ${key} = ${value}`);
  return [
    {
      name: 'before-and-after',
      title: 'The design before and after',
      caption: `The sections are to scale. Patterns are co-polar, at ${describeFrequency(frequencyHz)}${which.join('')}.`,
      panels,
      legend: patterns.length ? [entries.map((entry) => ({ ...entry, shape: 'line' }))] : [],
    },
  ];
}
