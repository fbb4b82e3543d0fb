/** Puts a view's drawing on the page. A figure keeps its element from one answer to the next, and so its focus. */

import type { Drawing, PlaneChoice, Plot } from '../protocol.js';
import type { Stage } from '../solid/stage.js';
import { button, download, h } from './dom.js';
import { handlesIn, kindOf, type Moves } from './handles.js';
import { planeControls } from './plane-controls.js';
import { readOut } from './read-out.js';
import { waveIn } from './wave.js';

/** What a figure can ask of the page. */
export interface Actions extends Moves {
  showRays(shown: boolean): void;
  choosePlane(plane: PlaneChoice): void;
}

const HINTS = {
  feed: ' Drag a ring to move its feed.',
  point: ' Drag a square to move its point.',
  lever: ' Drag a blue dot to turn its feed or part.',
};

function hintFor({ handles, cuts }: Plot): string {
  if (cuts) return ' Point at it, or use ← and →, to read it.';
  return [...new Set(handles?.list.map(kindOf))].map((kind) => HINTS[kind]).join('');
}

interface Shown {
  element: HTMLElement;
  update(plot: Plot): void;
}

function figureFor(first: Plot, actions: Actions): Shown {
  let plot = first;
  const [picture, caption] = [h('div'), h('span')];
  const holder = h('div', { class: 'holder' }, picture);
  const save = button('Save SVG', () => download(`${plot.name}.svg`, plot.svg), { class: 'link' });
  const showCuts = first.cuts && readOut(holder);
  const showHandles = first.handles && handlesIn(holder, actions);
  const wave = first.wave && waveIn(holder, actions.showRays);
  return {
    element: h('figure', { 'data-name': first.name }, wave?.controls, holder, h('figcaption', {}, caption, ' ', save)),
    update(next): void {
      plot = next;
      picture.innerHTML = plot.svg;
      caption.textContent = plot.caption + hintFor(plot);
      if (plot.cuts) showCuts?.(plot.cuts, plot.name === 'bistatic' ? 'dBsm' : 'dBi');
      if (plot.handles) showHandles?.(plot.handles);
      if (plot.wave) wave?.show(plot.wave);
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

/** Gives the function that shows a drawing. If it is `partial`, what it lacks stays from the one before, greyed out. */
export function canvasIn(parent: HTMLElement, actions: Actions): (drawing: Drawing, partial: boolean) => void {
  const [intro, figures, solids] = [h('p', { class: 'intro' }), h('div', { class: 'figures' }), h('div')];
  const [tables, warnings] = [h('div', { class: 'tables' }), h('ul', { class: 'warnings' })];
  const notes = h('div', { class: 'notes' });
  const plane = planeControls(actions.choosePlane);
  parent.append(intro, plane.element, figures, solids, tables, notes, warnings);
  let shown = new Map<string, Shown>();
  let stage: Promise<Stage> | undefined;
  return (drawing, partial) => {
    const { plots, solid } = drawing;
    plane.show(drawing.plane);
    const keyOf = ({ name, handles, cuts }: Plot): string => [name, Boolean(handles), Boolean(cuts)].join();
    const next = new Map(plots.map((plot) => [keyOf(plot), shown.get(keyOf(plot)) ?? figureFor(plot, actions)]));
    const keeps = partial && [...next.keys()].every((key) => shown.has(key));
    for (const [key, { element }] of shown) {
      element.classList.toggle('stale', !next.has(key));
      if (!next.has(key) && !keeps) element.remove();
    }
    [...next.values()].forEach(({ element, update }, i) => {
      if (!keeps && figures.children[i] !== element) figures.insertBefore(element, figures.children[i] ?? null);
      update(plots[i]);
    });
    if (!keeps) shown = next;
    if (!partial || drawing.intro || solid) intro.textContent = drawing.intro ?? '';
    if (!partial || drawing.tables?.length) tables.replaceChildren(...(drawing.tables ?? []).map(tableOf));
    tables.classList.toggle('stale', !drawing.tables?.length);
    notes.replaceChildren(...(drawing.notes ?? []).map((note) => h('p', {}, `Note: ${note}`)));
    warnings.replaceChildren(...warningItems(drawing.warnings));
    solids.classList.toggle('stale', !solid);
    if (!partial || solid) solids.hidden = !solid;
    if (!solid) return;
    stage ??= import('../solid/stage.js').then(({ stageIn }) => stageIn(solids));
    void stage.then((loaded) => loaded.show(solid));
  };
}
