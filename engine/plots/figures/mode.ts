import { scaleSequential } from 'd3-scale';
import { interpolateViridis } from 'd3-scale-chromatic';
import { describeFrequency, frequencyUnit, lengthUnit } from '../../base/units.js';
import type { Mode, ModeMap, ModeResult } from '../../mode-result.js';
import type { SectionPoint } from '../../result.js';
import type { ColourBar } from '../chart/colour-bar.js';
import { dots, type Mark, paths, polyline } from '../chart/marks.js';
import { raster } from '../chart/raster.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import { axisLabels, describePlaneOf } from '../frames.js';
import type { Figure } from './figure.js';

/** The field at an edge grows without bound, so the scale leaves this share of the cells above it. */
const SATURATED = 0.005;
/** Of the scale's top: a weaker field has no arrow. */
const FAINTEST = 0.06;
const TOWARD = { fill: 'white', stroke: INK, 'stroke-width': 0.6, r: 2.6 };
const AWAY = { fill: INK, stroke: 'white', 'stroke-width': 0.6, r: 2.6 };

/** "TE, n = 1" or "HEM, m = 2", or nothing for a body with no axis. */
export const modeName = ({ family, degree, azimuthalOrder }: Mode): string =>
  family ? `${family}, ${degree ? `n = ${degree}` : `m = ${azimuthalOrder}`}` : '';

export const qText = ({ q, qIsLowerBound }: Mode): string =>
  qIsLowerBound ? `> ${q.toExponential(0)}` : q < 1e4 ? q.toPrecision(4) : q.toExponential(2);

/** An arrow where the field lies mostly in the plane, and a dot where it crosses it. */
function directionMarks({ arrows, view }: ModeMap, top: number, unit: number): Mark[] {
  const spacing = Math.sqrt(((view.zMax - view.zMin) * (view.xMax - view.xMin)) / arrows.length) / unit;
  const strong = arrows.filter(({ along, out }) => Math.hypot(...along, out) > FAINTEST * top);
  const lines = strong
    .filter(({ along, out }) => Math.hypot(...along) >= Math.abs(out))
    .flatMap(({ at, along }) => {
      const size = Math.hypot(...along);
      const [dz, dx] = along.map((part) => (0.45 * spacing * Math.sqrt(Math.min(1, size / top)) * part) / size);
      const point = (ahead: number, aside: number): SectionPoint => [
        at[0] / unit + ahead * dz - aside * dx,
        at[1] / unit + ahead * dx + aside * dz,
      ];
      return [
        [point(-1, 0), point(1, 0)],
        [point(0.35, 0.35), point(1, 0), point(0.35, -0.35)],
      ];
    });
  const crossing = [1, -1].map((sign) => {
    const places = strong.filter(({ along, out }) => sign * out > Math.hypot(...along)).map(({ at }) => at);
    const [zs, xs] = [0, 1].map((axis) => places.map((place) => place[axis] / unit));
    return dots(zs, xs, sign > 0 ? TOWARD : AWAY);
  });
  const halo = { ...stroke(INK, 2), 'stroke-opacity': 0.45 };
  return [paths(lines, halo, false), paths(lines, stroke('white', 1), false), ...crossing];
}

/** One field of a mode, in its two planes. */
export function modeFigure(mode: Mode, place: number, field: ModeMap['field']): Figure | undefined {
  const maps = mode.maps?.filter((map) => map.field === field);
  if (!maps) return undefined;
  const sorted = Float64Array.from(maps.flatMap(({ magnitude }) => magnitude)).sort();
  const top = sorted[Math.floor((1 - SATURATED) * (sorted.length - 1))] || 1;
  const symbol = field.toUpperCase();
  const colourBar: ColourBar = { label: `|${symbol}|`, domain: [0, 1], colour: scaleSequential(interpolateViridis) };
  const { symbol: unit, size } = lengthUnit(Math.max(...maps.map(({ view }) => view.xMax - view.xMin)));
  const about = [modeName(mode), `Q ${mode.qIsLowerBound ? '' : '= '}${qText(mode)}`].filter(Boolean).join(', ');
  return {
    name: `mode-${place + 1}-${field}`,
    title: `${symbol} of mode ${place + 1}, at ${describeFrequency(Number(mode.frequencyHz.toPrecision(5)))}: ${about}`,
    caption: `In ${maps.map(({ frame }) => describePlaneOf(frame)).join(', and in ')}. To scale. The colours are the magnitude, and the arrows and dots the direction at the instant of its peak.`,
    panels: maps.map((map) => {
      const { view, frame, magnitude, columns, edges } = map;
      const [right, up] = axisLabels({ frame, slice: { feeds: [], missed: [] } });
      const outlines = edges.map((edge) => edge.map(([z, x]): SectionPoint => [z / size, x / size]));
      return {
        x: { label: right, unit, domain: [view.zMin / size, view.zMax / size] },
        y: { label: up, unit, domain: [view.xMin / size, view.xMax / size] },
        height: 320,
        toScale: true,
        grid: 'none',
        colourBar,
        marks: [
          raster(
            magnitude.map((level) => level / top),
            columns,
            colourBar,
          ),
          paths(outlines, stroke(COLOURS.vermilion, 1.2), false),
          ...directionMarks(map, top, size),
        ],
      };
    }),
    legend: [
      [
        { text: 'Edge of a body', shape: 'line', style: stroke(COLOURS.vermilion, 1.2) },
        { text: 'Toward the reader', shape: 'dot', style: TOWARD },
        { text: 'Away', shape: 'dot', style: AWAY },
      ],
    ],
  };
}

/** Each mode as a stem, as high as the logarithm of its Q. */
export function spectrumFigure({ modes, fromHz, toHz, minQ }: ModeResult): Figure | undefined {
  if (!modes.length) return undefined;
  const { symbol: unit, size } = frequencyUnit(toHz);
  const [xs, ys] = [modes.map(({ frequencyHz }) => frequencyHz / size), modes.map(({ q }) => Math.log10(q))];
  const floor = Math.floor(Math.log10(minQ));
  const stem = (x: number, i: number): Mark =>
    polyline(
      [floor, ys[i]].map((y) => [x, y]),
      stroke(COLOURS.blue, 1.2),
    );
  return {
    name: 'modes',
    title: 'Resonant modes',
    caption: 'Each stem is a mode, or a degenerate family of them.',
    panels: [
      {
        x: { label: 'Frequency', unit, domain: [fromHz / size, toHz / size] },
        y: { label: 'log₁₀ Q', domain: [floor, Math.ceil(Math.max(...ys) + 0.1)] },
        height: 260,
        marks: [...xs.map(stem), dots(xs, ys, { fill: COLOURS.blue, r: 3.5 })],
      },
    ],
  };
}
