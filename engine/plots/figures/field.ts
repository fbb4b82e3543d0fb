import { scaleSequential } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import type { Run, SectionPoint } from '../../result.js';
import { brief, lengthUnit, toDecibels } from '../../units.js';
import type { Domain } from '../chart/axis.js';
import type { ColourBar } from '../chart/colour-bar.js';
import { dots, polygon } from '../chart/marks.js';
import { raster } from '../chart/raster.js';
import { INK, stroke } from '../chart/style.js';
import type { Figure } from './figure.js';
import { MOST_OUTLINED, SOURCE } from './section.js';

/** The field by a point source grows without bound, so each scale leaves this share of the cells above it. */
const SATURATED = { magnitude: 0.001, instant: 0.02 };

export function fieldFigure({ fieldMap }: Run, depthDb = 40): Figure | undefined {
  if (!fieldMap) return undefined;
  const { description, view, columns, re, im, outlines, source } = fieldMap;
  const { symbol: unit, size } = lengthUnit(Math.max(view.zMax - view.zMin, view.xMax - view.xMin));
  const scaled = (points: SectionPoint[]): SectionPoint[] => points.map(([z, x]) => [z / size, x / size]);
  const magnitudes = re.map((real, i) => Math.hypot(real, im[i]));
  const sorted = Float64Array.from(magnitudes).sort();
  const exceededBy = (share: number): number => sorted[Math.floor((1 - share) * (sorted.length - 1))] || 1;

  const top = Math.min(0, 5 * Math.ceil(toDecibels(exceededBy(SATURATED.magnitude) ** 2) / 5));
  const levels: Domain = [top - depthDb, top];
  const swing = Number(brief(exceededBy(SATURATED.instant), 2));
  const panel = (values: number[], colourBar: ColourBar, ink: string): Figure['panels'][number] => ({
    x: { label: 'Along the axis, z', unit, domain: [view.zMin / size, view.zMax / size] },
    y: { label: 'Across the axis', unit, domain: [view.xMin / size, view.xMax / size] },
    height: 420,
    toScale: true,
    grid: 'none',
    colourBar,
    marks: [
      raster(values, columns, colourBar),
      ...outlines.map((outline) =>
        polygon(scaled(outline), {
          ...stroke(ink, 0.8),
          'stroke-opacity': outlines.length > MOST_OUTLINED ? 0.3 : 0.8,
        }),
      ),
      ...(source ? [dots([source[0] / size], [source[1] / size], SOURCE)] : []),
    ],
  });

  return {
    name: 'field',
    title: description,
    caption:
      'To scale. The magnitude, and the field at one instant, which shows the wavefronts. Both are ' +
      'relative to the strongest cell, and a value beyond a scale takes the colour of its end.',
    panels: [
      panel(
        magnitudes.map((magnitude) => toDecibels(magnitude ** 2)),
        { label: 'Magnitude', unit: 'dB', domain: levels, colour: scaleSequential(levels, interpolateViridis) },
        'white',
      ),
      panel(
        re,
        {
          label: 'Field at one instant',
          domain: [-swing, swing],
          colour: scaleSequential([swing, -swing], interpolateRdBu),
        },
        INK,
      ),
    ],
    legend: [source ? [{ text: 'Source', shape: 'dot', style: SOURCE }] : []],
  };
}
