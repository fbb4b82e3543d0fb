import { scaleLinear } from 'd3-scale';
import { type Content, element } from '../markup.js';
import { type Axis, axisTitle, type Tick, ticksOf } from './axis.js';
import type { Mark } from './marks.js';
import { GRID, INK, label, stroke, textWidth, uprightLabel } from './style.js';

/** In pixels. */
export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One pair of axes, and what is drawn between them. */
export interface Panel {
  x: Axis;
  y: Axis;
  /** Painted in order, and clipped to the frame. */
  marks: Mark[];
  /** In pixels; with `toScale`, the most that it may take. */
  height: number;
  /** A unit is as long on one axis as on the other. */
  toScale?: boolean;
  /** Which axes' ticks are ruled across the panel: both by default. */
  grid?: 'x' | 'none';
  /** It has no frame or ticks, since its marks draw axes of their own. */
  bare?: boolean;
}

const TICK = 4;
const TITLE_ROOM = 22;

const yTicks = ({ y }: Panel, height: number): Tick[] => ticksOf(y, height / 50);

/** The room that the y axis takes to the left of the frame. */
export const leftMargin = (panel: Panel, height = panel.height): number =>
  Math.max(0, ...yTicks(panel, height).map(({ text }) => textWidth(text))) +
  2 * TICK +
  (panel.y.label ? TITLE_ROOM : 0);

/** The room that the x axis takes below the frame. */
export const bottomMargin = ({ x, bare }: Panel): number => (bare ? 6 : 30) + (x.label ? TITLE_ROOM : 0);

export function drawPanel(panel: Panel, frame: Frame, clipId: string): Content {
  const [left, right, top, bottom] = [frame.x, frame.x + frame.width, frame.y, frame.y + frame.height];
  const x = scaleLinear(panel.x.domain, [left, right]);
  const y = scaleLinear(panel.y.domain, [bottom, top]);
  let ids = 0;
  const marks = panel.marks.map((mark) => mark({ x, y, newId: () => `${clipId}-${ids++}` }));
  if (panel.bare) return element('g', { 'stroke-linejoin': 'round' }, marks);
  const across = ticksOf(panel.x, frame.width / 80).map(({ value, text }) => ({ at: x(value), text }));
  const up = yTicks(panel, frame.height).map(({ value, text }) => ({ at: y(value), text }));
  const verticals = (y1: number, y2: number): Content =>
    across.map(({ at }) => element('line', { x1: at, x2: at, y1, y2 }));
  const horizontals = (x1: number, x2: number): Content =>
    up.map(({ at }) => element('line', { x1, x2, y1: at, y2: at }));

  return [
    element('clipPath', { id: clipId }, element('rect', { ...frame })),
    panel.grid !== 'none' &&
      element('g', stroke(GRID, 1), verticals(top, bottom), panel.grid !== 'x' && horizontals(left, right)),
    element('g', { 'clip-path': `url(#${clipId})`, 'stroke-linejoin': 'round' }, marks),
    element(
      'g',
      stroke(INK, 1),
      // The viewer finds a panel, and its range, by this.
      element('rect', { ...frame, 'data-x': panel.x.domain.join(' ') }),
      verticals(bottom, bottom + TICK),
      horizontals(left - TICK, left),
    ),
    across.map(({ at, text }) => label(at, bottom + 15, text, { 'text-anchor': 'middle' })),
    up.map(({ at, text }) => label(left - 2 * TICK, at, text, { 'text-anchor': 'end' })),
    panel.x.label && label((left + right) / 2, bottom + 36, axisTitle(panel.x), { 'text-anchor': 'middle' }),
    panel.y.label && uprightLabel(left - leftMargin(panel, frame.height) + 7, (top + bottom) / 2, axisTitle(panel.y)),
  ];
}
