/** Puts a view's drawing on the page. A figure keeps its element from one answer to the next, and so its focus. */

import type { Drawing, Plot } from '../protocol.js';
import type { Stage } from '../solid/stage.js';
import { button, download, h } from './dom.js';
import { feedHandle, type FeedMoves } from './feed-handle.js';
import { readOut } from './read-out.js';

interface Shown {
  element: HTMLElement;
  update(plot: Plot): void;
}

function figureFor(first: Plot, moves: FeedMoves): Shown {
  let plot = first;
  const [picture, caption] = [h('div'), h('span')];
  const holder = h('div', { class: 'holder' }, picture);
  const save = button('Save SVG', () => download(`${plot.name}.svg`, plot.svg), { class: 'link' });
  const showCuts = first.cuts && readOut(holder);
  const showFeed = first.feed && feedHandle(holder, moves);
  return {
    element: h(
      'figure',
      { 'data-name': first.name },
      holder,

      h('figcaption', {}, caption, ' ', save),
    ),
    update(next): void {
      plot = next;
      picture.innerHTML = plot.svg;
      caption.textContent =
        plot.caption +
        (plot.feed ? ' Drag the ring to move the feed.' : plot.cuts ? ' Point at it, or use ← and →, to read it.' : '');
      if (plot.cuts) showCuts?.(plot.cuts, plot.name === 'bistatic' ? 'dBsm' : 'dBi');
      if (plot.feed) showFeed?.(plot.feed);
    },
  };
}

const tableOf = ([headings, ...rows]: string[][]): HTMLElement =>
  h(
    'table',
    {},
    h('tr', {}, ...headings.map((text) => h('th', {}, text))),
    ...rows.map((row) => h('tr', {}, ...row.map((text) => h('td', {}, text)))),
  );

export const warningItems = (warnings: string[] = []): HTMLElement[] => warnings.map((text) => h('li', {}, text));

/** Gives the function that shows a drawing. */
export function canvasIn(parent: HTMLElement, moves: FeedMoves): (drawing: Drawing) => void {
  const [intro, figures, solids] = [h('p', { class: 'intro' }), h('div', { class: 'figures' }), h('div')];
  const [tables, warnings] = [h('div', { class: 'tables' }), h('ul', { class: 'warnings' })];
  parent.append(intro, figures, solids, tables, warnings);
  let shown = new Map<string, Shown>();
  let stage: Promise<Stage> | undefined;
  return (drawing) => {
    intro.textContent = drawing.intro ?? '';
    const keyOf = ({ name, feed, cuts }: Plot): string => [name, Boolean(feed), Boolean(cuts)].join();
    const next = new Map(drawing.plots.map((plot) => [keyOf(plot), shown.get(keyOf(plot)) ?? figureFor(plot, moves)]));
    for (const [key, { element }] of shown) if (!next.has(key)) element.remove();
    [...next.values()].forEach(({ element, update }, i) => {
      if (figures.children[i] !== element) figures.insertBefore(element, figures.children[i] ?? null);
      update(drawing.plots[i]);
    });
    shown = next;
    tables.replaceChildren(...(drawing.tables ?? []).map(tableOf));
    warnings.replaceChildren(...warningItems(drawing.warnings));
    const { solid } = drawing;
    solids.hidden = !solid;
    if (!solid) return;
    stage ??= import('../solid/stage.js').then(({ stageIn }) => stageIn(solids));
    void stage.then((own) => own.show(solid));
  };
}
