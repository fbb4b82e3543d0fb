import type { ScaleLinear } from 'd3-scale';
import { type Attributes, type Content, element, rounded } from '../markup.js';
import { FONT_SIZE, label, textWidth } from './style.js';
import { type Point, thin } from './thin.js';

/** From data to pixels. */
export interface Scales {
  x: ScaleLinear<number, number>;
  y: ScaleLinear<number, number>;
  /** Gives an id that no other element of the page has. */
  newId(): string;
}

/** Something given in data coordinates, and drawn once its panel's place is known. */
export type Mark = (scales: Scales) => Content;

type Pair = readonly [number, number];
/** A missing value breaks a line. */
export type Samples = readonly (number | null | undefined)[];

const COLUMN_WIDTH = 0.5;

const pathThrough = (points: readonly Point[]): string =>
  `M${points.map(([x, y]) => `${rounded(x)},${rounded(y)}`).join(' ')}`;

/** The unbroken stretches of a series, as far as the first point beyond each side of the panel. */
function stretches(xs: readonly number[], ys: Samples, { x, y }: Scales): Point[][] {
  const [left, right] = x.domain();
  const found: Point[][] = [[]];
  ys.forEach((value, i) => {
    if (xs[i + 1] < left || xs[i - 1] > right) return;
    if (value === null || value === undefined) found.push([]);
    else found[found.length - 1].push([x(xs[i]), y(value)]);
  });
  return found.filter((points) => points.length > 0);
}

/** A line through samples whose `xs` ascend, thinned to what can be seen. A sample on its own is a dot. */
export const series =
  (xs: readonly number[], ys: Samples, style: Attributes): Mark =>
  (scales) =>
    stretches(xs, ys, scales).map((points) =>
      points.length === 1
        ? element('circle', { cx: points[0][0], cy: points[0][1], r: 1.2, fill: style.stroke })
        : element('path', { d: pathThrough(thin(points, COLUMN_WIDTH)), ...style }),
    );

export const dots =
  (xs: readonly number[], ys: Samples, style: Attributes): Mark =>
  (scales) =>
    stretches(xs, ys, scales)
      .flat()
      .map(([cx, cy]) => element('circle', { cx, cy, r: 3, ...style }));

const path =
  (points: readonly Pair[], ending: string, style: Attributes): Mark =>
  ({ x, y }) =>
    points.length > 1 && element('path', { d: pathThrough(points.map(([u, v]) => [x(u), y(v)])) + ending, ...style });

export const polyline = (points: readonly Pair[], style: Attributes): Mark => path(points, '', style);
export const polygon = (points: readonly Pair[], style: Attributes): Mark => path(points, 'Z', style);

/** Several lines as one element. If they are closed, one that runs the other way round is a hole. */
export const paths =
  (lines: readonly (readonly Pair[])[], style: Attributes, closed = true): Mark =>
  ({ x, y }) => {
    const drawn = lines.map((line) => pathThrough(line.map(([u, v]) => [x(u), y(v)])) + (closed ? 'Z' : ''));
    return lines.length > 0 && element('path', { d: drawn.join(''), ...style });
  };

/** What lies of a mark within some loops. */
export const clippedTo =
  (loops: readonly (readonly Pair[])[], mark: Mark): Mark =>
  (scales) => {
    const id = scales.newId();
    return [
      element('clipPath', { id }, paths(loops, {})(scales)),
      element('g', { 'clip-path': `url(#${id})` }, mark(scales)),
    ];
  };

/** From a point, `pixels` long for a unit direction. Its axes must be to scale. */
export const arrow =
  ([u, v]: Pair, [right, up]: Pair, pixels: number, style: Attributes): Mark =>
  ({ x, y }) => {
    const length = Math.hypot(right, up);
    const at = (ahead: number, aside: number): Point => [
      x(u) + (ahead * right - aside * up) / length,
      y(v) - (ahead * up + aside * right) / length,
    ];
    const tip = pixels * length;
    const d = pathThrough([at(0, 0), at(tip, 0)]) + pathThrough([at(tip - 7, 4), at(tip, 0), at(tip - 7, -4)]);
    return tip > 10 && element('path', { d, ...style });
  };

/** A rectangle; without `ys` it is as tall as the panel. */
export const box =
  (xs: Pair, ys: Pair | undefined, style: Attributes): Mark =>
  ({ x, y }) => {
    const [[x0, x1], [y0, y1]] = [xs.map(x), ys?.map(y) ?? y.range()];
    const size = { width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
    return element('rect', { x: Math.min(x0, x1), y: Math.min(y0, y1), ...size, ...style });
  };

/** Text over a point, on a white ground that keeps it clear of lines. */
export const centred =
  ([u, v]: Pair, text: string): Mark =>
  ({ x, y }) => {
    const [width, height] = [textWidth(text) + 2, FONT_SIZE + 2];
    return [
      element('rect', { x: x(u) - width / 2, y: y(v) - height / 2, width, height, fill: 'white', 'fill-opacity': 0.8 }),
      label(x(u), y(v), text, { 'text-anchor': 'middle' }),
    ];
  };

/** Text just to the right of a point. */
export const note =
  ([u, v]: Pair, text: string): Mark =>
  ({ x, y }) =>
    label(x(u) + 6, y(v), text);
