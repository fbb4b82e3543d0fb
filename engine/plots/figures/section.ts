import { scaleLinear, scaleSequential } from 'd3-scale';
import { interpolateYlOrBr } from 'd3-scale-chromatic';
import type { RayFate, Run, Section, SectionPoint } from '../../result.js';
import { brief, lengthUnit } from '../../base/units.js';
import type { ColourBar } from '../chart/colour-bar.js';
import type { LegendEntry } from '../chart/legend.js';
import { dots, type Mark, polygon, polyline } from '../chart/marks.js';
import { COLOURS, INK, seriesColours, stroke } from '../chart/style.js';
import type { Attributes } from '../markup.js';
import { extent, percent } from '../numbers.js';
import { darkArea } from '../shadows.js';
import { drawnRays, opacityOf } from '../stray-rays.js';
import { beamName, MOST_NAMED } from './beams.js';
import type { Figure } from './figure.js';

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
export const METAL = { ...stroke(INK, 1), fill: '#9aa0a6' };
export const OUTLINE = '#5c4413';
/** More bodies than this stand for a graded medium, whose steps are not surfaces. */
export const MOST_OUTLINED = 24;

/** Of a graded medium, only a first body that holds the others is outlined, as a sphere's outer shell does. */
export function isOutlined({ bodies }: Pick<Section, 'bodies'>, index: number): boolean {
  if (bodies.length <= MOST_OUTLINED || index) return bodies.length <= MOST_OUTLINED;
  const reach = ({ outline }: Section['bodies'][number]): number => extent(outline.map(([, x]) => x))[1];
  const length = ({ outline }: Section['bodies'][number]): number => {
    const [from, to] = extent(outline.map(([z]) => z));
    return to - from;
  };
  return [reach, length].every((of) => of(bodies[0]) > of(bodies[MOST_OUTLINED]));
}

/** Only the pale half of the colour map, so that rays show against it. */
export function permittivityKey(permittivities: number[]): ColourBar {
  // The Eaton lens's centre would take the whole scale.
  const [least, highest] = extent(permittivities);
  const most = Math.min(highest, 12 * Math.max(1, least));
  const domain = extent(
    scaleLinear()
      .domain([Math.min(1, least), Math.max(1.1, most)])
      .nice()
      .domain(),
  );
  // One material needs no range of shades, and a paler one keeps the lens apart from its shadows.
  const deepest = least === most ? 0.2 : 0.42;
  const colour = scaleSequential(domain, (t) => interpolateYlOrBr(0.04 + (deepest - 0.04) * t)).clamp(true);
  return { label: 'Relative permittivity', domain, colour };
}

function shadowText(kind: ShadowKind, run: Run): string {
  const { shadow } = run;
  if (kind === 'riser') {
    return `Shadowed by risers${shadow ? `: ${percent(shadow.powerFraction)} of the source's power` : ''}`;
  }
  const [area, count] = [darkArea(run), shadow?.rings.length];
  if (area === undefined) return 'Dark rings';
  return `${count} dark ring${count === 1 ? '' : 's'}: ${percent(area)} of the aperture's area`;
}

export function sectionFigure(run: Run): Figure | undefined {
  const { section } = run;
  if (!section) return undefined;
  const { bodies, beams = [], view } = section;
  const named = beams.length > 1 ? beams : [];
  const [rays, shadows] = named.length ? [[], []] : [drawnRays(section), section.shadows];
  const colours = seriesColours(named.length);
  const sources = named.length ? [] : (beams[0]?.feeds ?? (section.source ? [section.source] : []));
  const { symbol: unit, size } = lengthUnit(Math.max(view.zMax - view.zMin, view.xMax - view.xMin));
  const scaled = (points: SectionPoint[]): SectionPoint[] => points.map(([z, x]) => [z / size, x / size]);
  const feedMarks = (feeds: SectionPoint[], style: Attributes): Mark =>
    dots(
      feeds.map(([z]) => z / size),
      feeds.map(([, x]) => x / size),
      style,
    );

  const permittivities = [...new Set(bodies.map(({ permittivity }) => permittivity))].filter(
    (value) => value !== 'metal',
  );
  const key = permittivityKey(permittivities);
  const bodyStyle = (permittivity: number, outlined: boolean): Attributes => ({
    ...(outlined ? stroke(OUTLINE, bodies.length > 1 ? 0.5 : 1) : {}),
    fill: key.colour(permittivity),
  });
  const fates = FATES.filter(({ fate }) => rays.some((ray) => ray.fate === fate));
  const kinds = [...new Set(shadows.map(({ kind }) => kind))];
  const material = (permittivities.length === 1 ? permittivities : []).map((value): LegendEntry => ({
    text: `${run.lens ? 'Lens' : 'Dielectric'}, ε = ${brief(value)}`,
    shape: 'area',
    style: bodyStyle(value, true),
  }));

  return {
    name: 'section',
    title: `The ${run.lens ? 'lens' : 'antenna'} in section`,
    caption:
      (beams.length
        ? 'To scale. Each feed is drawn in the plane that holds it and the axis.'
        : 'To scale, in the plane of the axis and the source.') +
      (rays.length && beams.length ? ' The rays are those of the first element.' : '') +
      (rays.length ? ' A ray fades as it loses power.' : '') +
      (rays.length && rays.length < section.rays.length ? ' Only some of the stray rays are drawn.' : '') +
      (kinds.includes('dark-ring') ? ' No straight-through ray reaches the dark bands.' : '') +
      (kinds.includes('riser') ? ' Power in the filled wedges strikes a riser and is not focused.' : ''),
    panels: [
      {
        x: { label: 'Along the axis, z', unit, domain: [view.zMin / size, view.zMax / size] },
        y: { label: 'Across the axis', unit, domain: [view.xMin / size, view.xMax / size] },
        height: 560,
        toScale: true,
        grid: 'none',
        colourBar: permittivities.length > 1 ? key : undefined,
        marks: [
          ...bodies.map(({ outline, permittivity }, i) =>
            polygon(
              scaled(outline),
              permittivity === 'metal' ? METAL : bodyStyle(permittivity, isOutlined(section, i)),
            ),
          ),
          ...fates
            .toReversed()
            .flatMap(({ fate, style }) =>
              rays
                .filter((ray) => ray.fate === fate)
                .map(({ points, power }) => polyline(scaled(points), { ...style, 'stroke-opacity': opacityOf(power) })),
            ),
          ...shadows.map(({ kind, outline }) => polygon(scaled(outline), SHADOWS[kind])),
          ...named.flatMap((beam, i) => beam.rays.map(({ points }) => polyline(scaled(points), stroke(colours[i], 1)))),
          ...named.map(({ feeds }, i) => feedMarks(feeds, { ...SOURCE, fill: colours[i] })),
          feedMarks(sources, SOURCE),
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
          ? [{ text: sources.length > 1 ? 'Elements' : 'Source', shape: 'dot' as const, style: SOURCE }]
          : []),
        ...material,
        ...(bodies.some(({ permittivity }) => permittivity === 'metal')
          ? [{ text: 'Metal', shape: 'area' as const, style: METAL }]
          : []),
      ],
    ],
  };
}
