import { type Content, element, type Markup } from '../markup.js';
import { COLOUR_BAR_ROOM, type ColourBar, drawColourBar } from './colour-bar.js';
import { drawLegend, type LegendEntry } from './legend.js';
import { bottomMargin, drawPanel, type Frame, leftMargin, type Panel } from './panel.js';
import { fitted, FONT_FAMILY, FONT_SIZE, INK, label, MUTED, wrapped } from './style.js';

/** Panels one above another, with the legend below them, where it can cover no data. */
export interface Chart {
  title: string;
  subtitle?: string;
  /** False draws neither of those two. */
  titled?: boolean;
  panels: (Panel & { colourBar?: ColourBar })[];
  /** In groups, each of which starts a line. */
  legend?: LegendEntry[][];
}

const WIDTH = 760;
/** The key of a chart that is narrower than this takes its whole width. */
const NARROW = 440;
const PADDING = 14;
const RIGHT_MARGIN = 30;
const TITLE_LINE = 19;
/** The size of plain text that is as wide as the bold title. */
const BOLD_TITLE = 16.5;

function sizeWithin({ x, y, height, toScale }: Panel, width: number): Pick<Frame, 'width' | 'height'> {
  if (!toScale) return { width, height };
  const aspect = (x.domain[1] - x.domain[0]) / (y.domain[1] - y.domain[0]);
  return aspect * height > width ? { width, height: width / aspect } : { width: aspect * height, height };
}

/**
 * A whole SVG, styled by presentation attributes alone.
 * Every id in it starts with `id`, so charts with different ids can be inlined in one page.
 */
export function drawChart(
  { title, subtitle, titled = true, panels, legend = [] }: Chart,
  id: string,
  width = WIDTH,
): Markup {
  const left = Math.ceil(PADDING + Math.max(...panels.map((panel) => leftMargin(panel))));
  const room = width - left - RIGHT_MARGIN - (panels.some(({ colourBar }) => colourBar) ? COLOUR_BAR_ROOM : 0);
  const lines = titled ? wrapped(title, width - PADDING, BOLD_TITLE) : [];
  const drop = (lines.length - 1) * TITLE_LINE;
  const content: Content[] = [
    lines.map((line, i) => label(PADDING, 20 + i * TITLE_LINE, line, { 'font-size': 15, 'font-weight': 'bold' })),
    titled && subtitle && label(PADDING, 40 + drop, fitted(subtitle, width - 2 * PADDING), { fill: MUTED }),
  ];
  let y = titled ? (subtitle ? 62 : 42) + drop : PADDING;
  panels.forEach((panel, i) => {
    const size = sizeWithin(panel, room);
    const frame = { x: left + (room - size.width) / 2, y, ...size };
    content.push(
      drawPanel(panel, frame, `${id}-clip-${i}`),
      panel.colourBar && drawColourBar(panel.colourBar, frame, `${id}-colours-${i}`),
    );
    y += size.height + bottomMargin(panel);
  });
  const indent = width < NARROW ? PADDING : left;
  const key = drawLegend(legend, { x: indent, y, width: width - indent - PADDING });
  const size = { width, height: Math.ceil(y + key.height + PADDING / 2) };
  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      ...size,
      viewBox: `0 0 ${size.width} ${size.height}`,
      role: 'img',
      'font-family': FONT_FAMILY,
      'font-size': FONT_SIZE,
      fill: INK,
    },
    element('title', {}, title),
    element('rect', { ...size, fill: 'white' }),
    content,
    key.content,
  );
}
