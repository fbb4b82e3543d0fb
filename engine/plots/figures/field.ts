import { scaleSequential } from 'd3-scale';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { clamp } from '../../math/sampling.js';
import type { FieldMap, Focus, Run, Section, SectionPoint } from '../../result.js';
import { sideOf } from '../../geometry/section.js';
import { brief, describeLength, lengthUnit, toDecibels } from '../../base/units.js';
import type { Domain } from '../chart/axis.js';
import type { ColourBar } from '../chart/colour-bar.js';
import { dots, type Mark, polygon, polyline } from '../chart/marks.js';
import { raster } from '../chart/raster.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import type { Figure } from './figure.js';
import { MOST_OUTLINED } from '../../geometry/visible-edges.js';
import { aboutAxis, axisLabels, describePlaneOf } from '../frames.js';
import { SOURCE } from './section.js';

/** The field by a point source grows without bound, so each scale leaves this share of the cells above it. */
const SATURATED = { magnitude: 0.001, instant: 0.02 };
/** This share of the cells is always within both scales, unless it lies deeper than that. */
const [COMMON, DEEPEST_DB] = [0.35, 70];

const FOCUS = stroke(COLOURS.vermilion, 1.6);

/** A cross on a focus, whose arms span its half-power width and depth. */
function crossOn({ positionM: [x, y, z], widthM, depthM = 0 }: Focus, size: number): Mark[] {
  const [across, width] = [Math.hypot(x, y) * sideOf(x, y), widthM.h ?? widthM.offset ?? 0];
  const arm = (dz: number, dx: number): Mark =>
    polyline(
      [-0.5, 0.5].map((way) => [(z + way * dz) / size, (across + way * dx) / size]),
      FOCUS,
    );
  return [arm(depthM, 0), arm(0, width)];
}

function focusText({ positionM, widthM }: Focus): string {
  const width = widthM.h ?? widthM.offset;
  return `Focus at z = ${describeLength(positionM[2])}${width ? `, ${describeLength(width)} wide` : ''}`;
}

/** How the map's frame differs from the section's. */
export function frameText({ frame, slice, source }: FieldMap, section?: Section): string {
  if (frame) return slice ? ` It is on ${describePlaneOf(frame)}.` : aboutAxis(frame);
  if (section?.slice)
    return " It need not lie as the section does: a solver's own map holds the bodies' axis, which in a sphere is the feed's beam.";
  return source?.[1] === 0 && section?.source?.[1] ? ' The picture is turned to put the feed on the axis.' : '';
}

export function fieldFigure({ fieldMap, focus, beams, section }: Run, depthDb = 40): Figure | undefined {
  if (!fieldMap) return undefined;
  const { description, view, columns, re, im, outlines, source } = fieldMap;
  const { symbol: unit, size } = lengthUnit(Math.max(view.zMax - view.zMin, view.xMax - view.xMin));
  const scaled = (points: SectionPoint[]): SectionPoint[] => points.map(([z, x]) => [z / size, x / size]);
  const magnitudes = re.map((real, i) => Math.hypot(real, im[i]));
  const sorted = Float64Array.from(magnitudes).sort();
  const exceededBy = (share: number): number => sorted[Math.floor((1 - share) * (sorted.length - 1))] || 1;

  const top = Math.min(0, 5 * Math.ceil(toDecibels(exceededBy(SATURATED.magnitude) ** 2) / 5));
  // A wave that is trapped in a lens can be far stronger than the beam, which must still show.
  const common = exceededBy(COMMON);
  const levels: Domain = [
    clamp(5 * Math.floor(toDecibels(common ** 2) / 5) - 10, top - DEEPEST_DB, top - depthDb),
    top,
  ];
  const swing = Number(brief(Math.min(exceededBy(SATURATED.instant), 8 * common), 2));
  const panel = (values: number[], colourBar: ColourBar, ink: string): Figure['panels'][number] => ({
    x: { label: axisLabels(fieldMap)[0], unit, domain: [view.zMin / size, view.zMax / size] },
    y: { label: axisLabels(fieldMap)[1], unit, domain: [view.xMin / size, view.xMax / size] },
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
      ...(focus ? crossOn(focus, size) : []),
      ...(source ? [dots([source[0] / size], [source[1] / size], SOURCE)] : []),
    ],
  });

  return {
    name: 'field',
    title: description,
    caption:
      'To scale. The magnitude, and the field at one instant, which shows the wavefronts. Both are ' +
      'relative to the strongest cell, and a value beyond a scale takes the colour of its end.' +
      frameText(fieldMap, section) +
      (focus ? ' The cross spans the focus down to half power.' : '') +
      (beams ? ` Only the feed of beam “${beams[0].name}” is driven.` : ''),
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
    legend: [
      [
        ...(source ? [{ text: 'Source', shape: 'dot' as const, style: SOURCE }] : []),
        ...(focus ? [{ text: focusText(focus), shape: 'line' as const, style: FOCUS }] : []),
      ],
    ],
  };
}
