import { encode } from 'fast-png';
import { element } from '../markup.js';
import type { Domain } from './axis.js';
import type { ColourBar } from './colour-bar.js';
import type { Mark } from './marks.js';

const SHADES = 255;

/** d3's colour maps give either "#rrggbb" or "rgb(r, g, b)". */
const channelsOf = (colour: string): number[] =>
  colour.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    : colour.match(/\d+/g)!.map(Number);

/**
 * Cells that fill the panel, or the part of it between `ys` and `xs`, row by row from the bottom and each from the left, as an embedded PNG.
 * A value beyond the key takes the colour of its nearer end.
 */
export function raster(
  values: readonly number[],
  columns: number,
  { domain: [low, high], colour }: ColourBar,
  ys?: Domain,
  xs?: Domain,
): Mark {
  const rows = values.length / columns;
  const palette = Array.from({ length: SHADES }, (_, i) => channelsOf(colour(low + ((high - low) * i) / (SHADES - 1))));
  const data = new Uint8Array(3 * values.length);
  values.forEach((value, i) => {
    const shade = Math.round((SHADES - 1) * Math.min(1, Math.max(0, (value - low) / (high - low))));
    data.set(palette[shade], 3 * ((rows - 1 - Math.floor(i / columns)) * columns + (i % columns)));
  });
  const png = encode({ width: columns, height: rows, channels: 3, data });
  const href = `data:image/png;base64,${btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))}`;
  return ({ x, y }) => {
    const [[left, right], [bottom, top]] = [xs?.map(x) ?? x.range(), ys?.map(y) ?? y.range()];
    return element('image', {
      x: left,
      y: top,
      width: right - left,
      height: bottom - top,
      preserveAspectRatio: 'none',
      href,
    });
  };
}
