/** The head of the results: their state, the headline figures, the warnings and the tabs. */

import type { Answer, Fault, Phase, ViewId } from '../protocol.js';
import { warningItems } from './canvas.js';
import { ARROWS, button, byId, h } from './dom.js';

/** `waiting` and `failed` grey out what is on show, which then belongs to an earlier scene. */
export type State = Phase | 'waiting' | 'stopped' | 'failed';

const isFinished = (state: State): boolean => state === 'final' || state === 'adding';

/** They are listed under the figures, and a line of fixed height above tells of them, so that no figure is moved. */
function showWarnings(warnings: string[]): void {
  const { length } = warnings;
  // Any other says more of the answer.
  const first = warnings.find((text) => !text.startsWith('Running on the CPU')) ?? warnings[0];
  byId('warnings').replaceChildren(...warningItems(warnings));
  byId('warned').textContent = length ? `${length > 1 ? `${length} warnings` : 'Warning'}: ${first}` : '';
}

export function clearFigures(): void {
  byId('headlines').replaceChildren();
  showWarnings([]);
}

/** Keeps the height of all that stands above the view, while a point in the view is dragged. */
export function holdHead(held: boolean): void {
  const head = byId('head');
  head.style.height = held ? `${head.getBoundingClientRect().height}px` : '';
}

export function setState(state: State, text: string, finished = isFinished(state)): void {
  byId('results').dataset.state = state;
  byId('results').classList.remove('refused');
  byId('status').textContent = text;
  for (const id of ['save-result', 'save-plots']) byId<HTMLButtonElement>(id).disabled = !finished;
  byId<HTMLButtonElement>('pin').disabled = !finished && byId('pin').ariaPressed !== 'true';
  if (state === 'failed') clearFigures();
  if (state !== 'waiting') return;
  byId('progress').removeAttribute('value');
  byId('stage').textContent = '';
}

function showTabs({ views, view }: Answer, onChoose: (view: ViewId) => void): void {
  const list = byId('tabs');
  const ids = views.map(({ id }) => id);
  if (list.dataset.views !== ids.join()) {
    const focused = list.contains(document.activeElement);
    list.dataset.views = ids.join();
    list.replaceChildren(
      ...views.map(({ id, label }) =>
        button(label, () => onChoose(id), { role: 'tab', id: `tab-${id}`, 'aria-controls': 'view' }),
      ),
    );
    if (focused) byId(`tab-${view}`).focus();
  }
  for (const id of ids)
    Object.assign(byId(`tab-${id}`), { ariaSelected: String(id === view), tabIndex: id === view ? 0 : -1 });
  byId('view').setAttribute('aria-labelledby', `tab-${view}`);
  list.onkeydown = ({ key, target }) => {
    const way = ARROWS[key]?.[0];
    if (!way) return;
    const next = ids.at(([...list.children].indexOf(target as Element) + way) % ids.length)!;
    byId(`tab-${next}`).focus();
    onChoose(next);
  };
}

function statusOf({ phase, stopped, method }: Answer): string {
  if (phase === 'searching') return 'Searching for a better design…';
  if (phase === 'sketch') return stopped ? 'Stopped before the first answer.' : 'Solving…';
  if (phase === 'coarse')
    return `${stopped ? 'Stopped at a coarse answer' : 'A coarse answer, being refined'}: ${method}`;
  return stopped ? `Stopped before all was drawn. ${method}` : method;
}

/** The scene is drawn as it stands, under the reason that it has no figures. */
function showRefusal({ message }: Fault, warnings: string[]): void {
  setState('failed', 'The scene is drawn, but cannot be solved as it stands.');
  byId('results').classList.add('refused');
  showWarnings([`Not solved. ${message}`, ...warnings]);
}

export function showAnswer(answer: Answer, onChoose: (view: ViewId) => void): void {
  const { phase, stopped, headlines, frequencies } = answer;
  const isRough = phase === 'sketch' || phase === 'coarse';
  setState(stopped ? 'stopped' : phase, statusOf(answer), isFinished(phase));
  // The last figures stay, greyed out, until there are new ones, and the last warnings until a fine answer has its own.
  if (phase !== 'sketch' || stopped)
    byId('headlines').replaceChildren(
      ...headlines.map(({ label, text, pinned }) =>
        h(
          'div',
          {},
          h('dt', {}, label),
          h('dd', {}, isRough ? `≈ ${text}` : text),
          pinned && h('dd', { class: 'pinned' }, `pinned: ${pinned}`),
        ),
      ),
    );
  if (!isRough || stopped) showWarnings(isRough ? [] : answer.warnings);
  byId('pinned').textContent = answer.pinned ? `Pinned: ${answer.pinned}` : '';
  const choice = byId<HTMLSelectElement>('run');
  choice.parentElement!.hidden = !Object.keys(frequencies).length;
  for (const option of choice.options) {
    option.text = frequencies[option.value as keyof typeof frequencies] ?? '';
    option.hidden = !option.text;
  }
  showTabs(answer, onChoose);
  if (answer.refusal) showRefusal(answer.refusal, answer.warnings);
}
