/** How the bodies of a section are painted. */

import { scaleLinear, scaleSequential } from 'd3-scale';
import { interpolateYlOrBr } from 'd3-scale-chromatic';
import { doubleArea } from '../../geometry/shapes/slice.js';
import { loopsIn, MOST_OUTLINED, visibleEdges } from '../../geometry/visible-edges.js';
import type { Section, SectionBody, SectionPoint } from '../../result.js';
import type { ColourBar } from '../chart/colour-bar.js';
import { clippedTo, type Mark, paths } from '../chart/marks.js';
import { raster } from '../chart/raster.js';
import { INK, stroke } from '../chart/style.js';
import type { Attributes } from '../markup.js';
import { extent } from '../numbers.js';

export const METAL = { ...stroke(INK, 1), fill: '#9aa0a6' };
/** Metal of no thickness, seen edge on. */
const SHEET = stroke('#555b61', 2.5);
export const OUTLINE = '#5c4413';

/** Of a graded medium, only a first body that holds the others is outlined, as a sphere's outer shell does. */
function isOutlined(bodies: SectionBody[], index: number): boolean {
  if (bodies.length <= MOST_OUTLINED || index) return bodies.length <= MOST_OUTLINED;
  const reach = ({ outline }: SectionBody): number => extent(outline.map(([, x]) => x))[1];
  const length = ({ outline }: SectionBody): number => {
    const [from, to] = extent(outline.map(([z]) => z));
    return to - from;
  };
  return [reach, length].every((of) => of(bodies[0]) > of(bodies[MOST_OUTLINED]));
}

/** Each once. Of a shaded body, the least and the greatest. */
export const permittivitiesIn = (bodies: SectionBody[]): number[] => [
  ...new Set(
    bodies.flatMap(({ permittivity, cut, shading }) =>
      cut || permittivity === 'metal' ? [] : shading ? extent(shading.permittivities) : permittivity,
    ),
  ),
];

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

export const outlineStyle = ({ length }: SectionBody[]): Attributes => stroke(OUTLINE, length > 1 ? 0.5 : 1);

/** `size` is the axes' unit, in metres. Where bodies may cover or cut one another, only the edges that are left are drawn. */
export function bodyMarks({ bodies, slice }: Pick<Section, 'bodies' | 'slice'>, key: ColourBar, size: number): Mark[] {
  const scaled = (lines: SectionPoint[][]): SectionPoint[][] =>
    lines.map((line) => line.map(([z, x]) => [z / size, x / size]));
  const byEdges = Boolean(slice) || bodies.some(({ cut }) => cut);
  const fills = bodies.map((body, i) => {
    const [{ permittivity, cut, shading }, loops] = [body, scaled(loopsIn(body))];
    if (cut) return paths(loops, { fill: 'white' });
    if (permittivity === 'metal' && !byEdges) return paths(loops, METAL);
    if (permittivity === 'metal')
      return paths(loops, Math.abs(doubleArea(body.outline)) < 1e-16 ? SHEET : { fill: METAL.fill });
    if (!shading) {
      const outline = !byEdges && isOutlined(bodies, i) && outlineStyle(bodies);
      return paths(loops, { ...outline, fill: key.colour(permittivity) });
    }
    const { zMin, zMax, xMin, xMax } = shading.view;
    const [across, along] = [[xMin / size, xMax / size] as const, [zMin / size, zMax / size] as const];
    return clippedTo(loops, raster(shading.permittivities, shading.columns, key, across, along));
  });
  return byEdges ? [...fills, paths(scaled(visibleEdges(bodies)), stroke(OUTLINE, 0.8), false)] : fills;
}
