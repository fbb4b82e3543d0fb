import { scaleLinear } from 'd3-scale';
import { type Content, element } from '../markup.js';
import { type Axis, axisTitle, ticksOf } from './axis.js';
import type { Frame } from './panel.js';
import { INK, label, stroke, textWidth, uprightLabel } from './style.js';

/** The key to a quantity that is shown as colour. */
export interface ColourBar extends Axis {
  colour: (value: number) => string;
}

/** The room that a bar takes to the right of its panel. */
export const COLOUR_BAR_ROOM = 70;

const WIDTH = 14;
const STOPS = 16;

export function drawColourBar(bar: ColourBar, beside: Frame, gradientId: string): Content {
  const frame = { ...beside, x: beside.x + beside.width + 16, width: WIDTH };
  const right = frame.x + WIDTH;
  const y = scaleLinear(bar.domain, [frame.y + frame.height, frame.y]);
  const ticks = ticksOf(bar, frame.height / 70);
  const stops = Array.from({ length: STOPS + 1 }, (_, i) =>
    element('stop', {
      offset: `${(100 * i) / STOPS}%`,
      'stop-color': bar.colour(y.invert(frame.y + (frame.height * i) / STOPS)),
    }),
  );
  const widest = Math.max(...ticks.map(({ text }) => textWidth(text)));
  return [
    element('linearGradient', { id: gradientId, x1: 0, y1: 0, x2: 0, y2: 1 }, stops),
    element('rect', { ...frame, ...stroke(INK, 1), fill: `url(#${gradientId})` }),
    ticks.map(({ value, text }) => [
      element('line', { x1: right, x2: right + 4, y1: y(value), y2: y(value), stroke: INK }),
      label(right + 7, y(value), text),
    ]),
    uprightLabel(right + widest + 20, frame.y + frame.height / 2, axisTitle(bar)),
  ];
}
