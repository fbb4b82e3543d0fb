import { interpolateViridis } from 'd3-scale-chromatic';
import { type Attributes, element, type Markup } from '../markup.js';

export const FONT_FAMILY = '"DejaVu Sans", sans-serif';
export const FONT_SIZE = 13;
export const INK = '#1a1a1a';
export const MUTED = '#666666';
export const GRID = '#e4e4e4';

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const COLOURS = {
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  purple: '#cc79a7',
  orange: '#e69f00',
  sky: '#56b4e9',
} as const;

/** A colour for each of `count` series. */
export function seriesColours(count: number): string[] {
  const distinct = Object.values(COLOURS);
  return Array.from({ length: count }, (_, i) =>
    count <= distinct.length ? distinct[i] : interpolateViridis((0.9 * i) / (count - 1)),
  );
}

export const stroke = (colour: string, width = 1.6, dashes?: string): Attributes => ({
  fill: 'none',
  stroke: colour,
  'stroke-width': width,
  'stroke-dasharray': dashes,
});

/** No two look alike in grey, and none is the fine dotting of a cross-polar curve. */
const DASHES = [undefined, '7 3', '9 3 2 3', '3 2.5', '14 4', '8 3 2 3 2 3'];

/** A line for each of `count` series. They differ by dash as well as by colour. */
export const seriesStyles = (count: number, width?: number): Attributes[] =>
  seriesColours(count).map((colour, i) => stroke(colour, width, DASHES[i % DASHES.length]));

function advance(character: string): number {
  if (/[ ijlftrI.,:;'()]/.test(character)) return 0.35;
  if (/[mwMW%@]/.test(character) || character > '\u2e7f') return 1;
  return /[A-Z=<>+−&#]/.test(character) ? 0.78 : 0.63;
}

/** An estimate, slightly generous, for DejaVu Sans: there is no DOM to measure with. */
export const textWidth = (text: string, size = FONT_SIZE): number =>
  size * [...text].reduce((sum, character) => sum + advance(character), 0);

/** The text, cut short with an ellipsis if it is wider than `width`. */
export function fitted(text: string, width: number): string {
  let [kept, used] = ['', textWidth('…')];
  for (const character of text) {
    used += textWidth(character);
    if (used > width) return `${kept}…`;
    kept += character;
  }
  return text;
}

/** The text as lines that are no wider than `width`, where its words allow. */
export function wrapped(text: string, width: number, size = FONT_SIZE): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** Text whose vertical middle is at `y`. */
export const label = (x: number, y: number, text: string, attributes: Attributes = {}): Markup =>
  element('text', { x, y: y + 0.35 * FONT_SIZE, ...attributes }, text);

/** Text that reads upward, centred on (x, y). */
export const uprightLabel = (x: number, y: number, text: string): Markup =>
  label(0, 0, text, { 'text-anchor': 'middle', transform: `translate(${Math.round(x)} ${Math.round(y)}) rotate(-90)` });
