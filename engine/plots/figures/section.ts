import type { RayFate, Run, Section, SectionPoint } from '../../result.js';
import { brief, describeLength, lengthUnit } from '../../base/units.js';
import { listed } from '../../base/messages.js';
import type { LegendEntry } from '../chart/legend.js';
import { arrow, dots, type Mark, polygon, polyline } from '../chart/marks.js';
import { COLOURS, INK, seriesColours, stroke } from '../chart/style.js';
import { aboutAxis, axisLabels, describePlaneOf } from '../frames.js';
import type { Attributes } from '../markup.js';
import { extent, percent } from '../numbers.js';
import { darkArea } from '../shadows.js';
import { drawnRays, opacityOf } from '../stray-rays.js';
import { beamName, MOST_NAMED } from './beams.js';
import type { Figure } from './figure.js';
import { bodyMarks, METAL, outlineStyle, permittivitiesIn, permittivityKey } from './section-bodies.js';

type Sectioned = Pick<Run, 'section' | 'lens' | 'shadow'>;
type ShadowKind = Section['shadows'][number]['kind'];

/** From the last painted to the first. */
export const FATES: { fate: RayFate; text: string; style: Attributes }[] = [
  { fate: 'transmitted', text: 'Transmitted', style: stroke(COLOURS.blue, 1) },
  { fate: 'riser', text: 'Met a riser or the rim', style: stroke(COLOURS.vermilion, 1) },
  { fate: 'reflected', text: 'Reflected', style: stroke(COLOURS.green, 0.9) },
  { fate: 'spillover', text: 'Spillover', style: stroke('#808080', 0.9, '5 3') },
];

/** Outlined, so that a shadow thinner than a pixel still shows. */
const SHADOWS: Record<ShadowKind, Attributes> = {
  'dark-ring': { ...stroke(INK, 0.6), fill: INK, 'fill-opacity': 0.78 },
  riser: { ...stroke(COLOURS.vermilion, 0.6), fill: COLOURS.vermilion, 'fill-opacity': 0.85 },
};

export const SOURCE = { r: 5.5, fill: INK, stroke: 'white', 'stroke-width': 1.5 };
const OFF_PLANE = { r: 4.5, fill: 'white', 'stroke-width': 2 };
const AIM = stroke(INK, 1.6);
const ARROW_PIXELS = 30;
/** A longer list of the parts that a plane misses is counted. */
const MOST_MISSED = 4;

/** Which plane it is, and what of the antenna lies off it. */
function planeText({ frame, slice, beams }: Section): string {
  if (!slice)
    return (
      (beams
        ? 'To scale. Each feed is drawn in the plane that holds it and the axis.'
        : 'To scale, in the plane of the axis and the source.') + aboutAxis(frame)
    );
  const { feeds, missed } = slice;
  const [, farthest] = extent(feeds.map(({ offPlaneM }) => offPlaneM));
  return (
    `To scale, in ${describePlaneOf(frame!)}.` +
    (missed.length
      ? ` It misses ${missed.length > MOST_MISSED ? `${missed.length} bodies` : listed(missed, 'and')}.`
      : '') +
    (farthest > 0
      ? ` A hollow dot is a feed that lies off the plane, by ${feeds.length > 1 ? 'up to ' : ''}${describeLength(farthest)}.`
      : '')
  );
}

/** An arrow along each feed's beam. A plane wave's stands at the side from which it comes. */
function aimMarks({ slice, view }: Section, size: number): Mark[] {
  if (!slice) return [];
  const { zMin, zMax, xMin, xMax } = view;
  const { wave, feeds } = slice;
  const edge = (low: number, high: number, way: number): number => (low + high) / 2 - 0.47 * way * (high - low);
  const aims = wave ? [{ at: [edge(zMin, zMax, wave[0]), edge(xMin, xMax, wave[1])], aim: wave }] : feeds;
  return aims.map(({ at: [z, x], aim }) => arrow([z / size, x / size], aim, ARROW_PIXELS, AIM));
}

function shadowText(kind: ShadowKind, run: Sectioned): string {
  const { shadow } = run;
  if (kind === 'riser') {
    return `Shadowed by risers${shadow ? `: ${percent(shadow.powerFraction)} of the source's power` : ''}`;
  }
  const [area, count] = [darkArea(run), shadow?.rings.length];
  if (area === undefined) return 'Dark rings';
  return `${count} dark ring${count === 1 ? '' : 's'}: ${percent(area)} of the aperture's area`;
}

export function sectionFigure(run: Sectioned): Figure | undefined {
  const { section } = run;
  if (!section) return undefined;
  const { bodies, beams = [], view } = section;
  const named = beams.length > 1 ? beams : [];
  const [rays, shadows] = named.length ? [[], []] : [drawnRays(section), section.shadows];
  const colours = seriesColours(named.length);
  const sources = named.length ? [] : (beams[0]?.feeds ?? (section.source ? [section.source] : []));
  const { symbol: unit, size } = lengthUnit(Math.max(view.zMax - view.zMin, view.xMax - view.xMin));
  const scaled = (points: SectionPoint[]): SectionPoint[] => points.map(([z, x]) => [z / size, x / size]);
  const isOffPlane = ([z, x]: SectionPoint): boolean =>
    Boolean(section.slice?.feeds.every(({ at, offPlaneM }) => offPlaneM || at[0] !== z || at[1] !== x));
  const feedMarks = (feeds: SectionPoint[], style: Attributes): Mark[] =>
    feeds.map((at) =>
      dots([at[0] / size], [at[1] / size], isOffPlane(at) ? { ...OFF_PLANE, stroke: style.fill } : style),
    );

  const permittivities = permittivitiesIn(bodies);
  const key = permittivityKey(permittivities);
  const [right, up] = axisLabels(section);
  const fates = FATES.filter(({ fate }) => rays.some((ray) => ray.fate === fate));
  const kinds = [...new Set(shadows.map(({ kind }) => kind))];
  const material = (permittivities.length === 1 ? permittivities : []).map((value): LegendEntry => ({
    text: `${run.lens && !section.slice ? 'Lens' : 'Dielectric'}, ε = ${brief(value)}`,
    shape: 'area',
    style: { ...outlineStyle(bodies), fill: key.colour(value) },
  }));

  return {
    name: 'section',
    title: `The ${run.lens ? 'lens' : 'antenna'} in section`,
    caption:
      planeText(section) +
      (rays.length && beams.length ? ' The rays are those of the first element.' : '') +
      (rays.length ? ' A ray fades as it loses power.' : '') +
      (rays.length && rays.length < section.rays.length ? ' Only some of the stray rays are drawn.' : '') +
      (kinds.includes('dark-ring') ? ' No straight-through ray reaches the dark bands.' : '') +
      (kinds.includes('riser') ? ' Power in the filled wedges strikes a riser and is not focused.' : ''),
    panels: [
      {
        x: { label: right, unit, domain: [view.zMin / size, view.zMax / size] },
        y: { label: up, unit, domain: [view.xMin / size, view.xMax / size] },
        height: 560,
        toScale: true,
        grid: 'none',
        colourBar: permittivities.length > 1 ? key : undefined,
        marks: [
          ...bodyMarks(section, key, size),
          ...fates
            .toReversed()
            .flatMap(({ fate, style }) =>
              rays
                .filter((ray) => ray.fate === fate)
                .map(({ points, power }) => polyline(scaled(points), { ...style, 'stroke-opacity': opacityOf(power) })),
            ),
          ...shadows.map(({ kind, outline }) => polygon(scaled(outline), SHADOWS[kind])),
          ...named.flatMap((beam, i) => beam.rays.map(({ points }) => polyline(scaled(points), stroke(colours[i], 1)))),
          ...aimMarks(section, size),
          ...named.flatMap(({ feeds }, i) => feedMarks(feeds, { ...SOURCE, fill: colours[i] })),
          ...feedMarks(sources, SOURCE),
        ],
      },
    ],
    legend: [
      named
        .slice(0, named.length > MOST_NAMED ? 0 : undefined)
        .map(({ name }, i) => ({ text: beamName(name!), shape: 'dot', style: { ...SOURCE, fill: colours[i] } })),
      kinds.map((kind) => ({ text: shadowText(kind, run), shape: 'area', style: SHADOWS[kind] })),
      [
        ...fates.map(({ text, style }): LegendEntry => ({
          text,
          shape: 'line',
          style: { ...style, 'stroke-width': 1.8 },
        })),
        ...(sources.length
          ? [
              {
                text: sources.length > 1 ? 'Elements' : 'Source',
                shape: 'dot' as const,
                style: sources.every(isOffPlane) ? { ...OFF_PLANE, stroke: INK } : SOURCE,
              },
            ]
          : []),
        ...(section.slice?.wave ? [{ text: 'Plane wave', shape: 'line' as const, style: AIM }] : []),
        ...material,
        ...(bodies.some(({ permittivity }) => permittivity === 'metal')
          ? [{ text: 'Metal', shape: 'area' as const, style: METAL }]
          : []),
      ],
    ],
  };
}
