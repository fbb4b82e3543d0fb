/** The head of the results: their state, the headline figures, the warnings and the tabs. */

import type { Answer, ViewId } from '../protocol.js';
import { warningItems } from './canvas.js';
import { ARROWS, button, byId, h } from './dom.js';

/** `waiting` and `failed` grey out what is on show, which then belongs to an earlier scene. */
export type State = 'waiting' | 'coarse' | 'adding' | 'final' | 'failed';

export function setState(state: State, text: string): void {
  byId('results').dataset.state = state;
  byId('status').textContent = text;
  const finished = state === 'final' || state === 'adding';
  for (const id of ['save-result', 'save-plots']) byId<HTMLButtonElement>(id).disabled = !finished;
  byId<HTMLButtonElement>('pin').disabled = !finished && byId('pin').ariaPressed !== 'true';
  if (state === 'failed') for (const id of ['headlines', 'warnings']) byId(id).replaceChildren();
  if (state === 'waiting') byId('progress').removeAttribute('value');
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

export function showAnswer(answer: Answer, onChoose: (view: ViewId) => void): void {
  const { final, complete, method, headlines, frequencies } = answer;
  setState(
    complete ? 'final' : final ? 'adding' : 'coarse',
    final ? method : `A coarse answer, being refined: ${method}`,
  );
  byId('headlines').replaceChildren(
    ...headlines.map(({ label, text, pinned }) =>
      h(
        'div',
        {},
        h('dt', {}, label),
        h('dd', {}, final ? text : `≈ ${text}`),
        pinned && h('dd', { class: 'pinned' }, `pinned: ${pinned}`),
      ),
    ),
  );
  // The last warnings stay until the finer answer has its own.
  if (final) byId('warnings').replaceChildren(...warningItems(answer.warnings));
  const choice = byId<HTMLSelectElement>('run');
  choice.parentElement!.hidden = !Object.keys(frequencies).length;
  for (const option of choice.options) {
    option.text = frequencies[option.value as keyof typeof frequencies] ?? '';
    option.hidden = !option.text;
  }
  showTabs(answer, onChoose);
}
