/** The scene on the page, kept in step with the editor, the sliders, the address and the worker. */

import { proxy, type Remote } from 'comlink';
import type { Backend } from '../../engine/platform.js';
import type { Fault, Knob, News, Outlook, SceneSource, ViewId, Workshop } from '../protocol.js';
import { canvasIn } from './canvas.js';
import { byId } from './dom.js';
import { editorIn } from './editor.js';
import { withFeedAt, withKnob } from './edits.js';
import { setState, showAnswer } from './results.js';
import { slidersFor } from './sliders.js';
import { linkTo } from './sources.js';

export interface Session {
  source(): SceneSource;
  load(source: SceneSource): void;
  /** Solves the same scene again, as after a change of backend. */
  solve(): void;
  look(change: Partial<Outlook>): void;
  /** The guides that suit the scene. */
  guides(): ViewId[];
}

const TYPING_MS = 250;
/** Browsers limit how often the address may change. */
const LINKING_MS = 400;

export function sessionWith(workshop: Remote<Workshop>): Session {
  let source: SceneSource = { file: 'scene.yaml', text: '', files: {} };
  let outlook: Outlook = { view: 'section', run: 'middle', width: byId('view').clientWidth };
  let [request, sliding, notice] = [0, false, ''];
  let guides: ViewId[] = [];
  const timers = { typing: 0, linking: 0 };
  const sliders = byId<HTMLFieldSetElement>('sliders');

  function solve(delay = 0): void {
    const own = ++request;
    notice = '';
    setState('waiting', 'Solving…');
    const send = (): unknown =>
      workshop.solve({ request: own, source, outlook, backend: byId<HTMLSelectElement>('backend').value as Backend });
    clearTimeout(timers.typing);
    if (delay) timers.typing = window.setTimeout(send, delay);
    else send();
  }

  function edit(text: string, by: 'typing' | 'slider' | 'drag'): void {
    source = { ...source, text };
    sliding = by === 'slider';
    sliders.disabled = by === 'typing';
    solve(by === 'typing' ? TYPING_MS : 0);
    if (by !== 'typing') editor.setText(text);
    clearTimeout(timers.linking);
    timers.linking = window.setTimeout(() => history.replaceState(null, '', linkTo(source)?.hash ?? '#'), LINKING_MS);
  }

  function look(change: Partial<Outlook>): void {
    outlook = { ...outlook, ...change };
    void workshop.show(outlook);
  }

  function showFault(fault?: Fault): void {
    const text = fault ? `${fault.line ? `Line ${fault.line}: ` : ''}${fault.message}` : '';
    if (text || byId('fault').textContent) editor.mark(fault);
    byId('fault').textContent = text;
    if (fault) setState('failed', 'No answer: see the message under the scene.');
  }

  const editor = editorIn(byId('editor'), (text) => edit(text, 'typing'));
  const onSlide = (knob: Knob, value: number): void => edit(withKnob(source.text, knob, value), 'slider');
  const draw = canvasIn(byId('view'), {
    move: (mount, to) => void (sliders.disabled || edit(withFeedAt(source.text, mount, to), 'drag')),
    hold: (window) => look({ window }),
  });

  function hear(news: News): void {
    if (news.request !== request) return;
    if ('fault' in news) showFault(news.fault);
    else if ('knobs' in news) {
      showFault();
      guides = news.guides;
      sliders.disabled = false;
      // A slider's range is set about its value, and must not move under the hand.
      if (!sliding) sliders.replaceChildren(...slidersFor(news.knobs, onSlide));
    } else if ('progress' in news) {
      notice = news.progress.notice ?? notice;
      byId<HTMLProgressElement>('progress').value = news.progress.fraction;
      byId('stage').textContent = `${news.progress.stage}. ${notice}`;
    } else {
      const { answer } = news;
      document.title = `${(byId('name').textContent = answer.name ?? source.file)} · lenswave`;
      showAnswer(answer, (view) => look({ view }));
      const { plots, solid, tables } = answer.drawing;
      const panel = byId('view');
      const pending = !answer.complete && !plots.length && !solid && !tables;
      panel.classList.toggle('stale', pending);
      if (!pending || panel.dataset.view !== answer.view) draw(answer.drawing);
      panel.dataset.view = answer.view;
    }
  }

  void workshop.listen(proxy(hear));
  new ResizeObserver(() => {
    if (byId('view').clientWidth !== outlook.width) look({ width: byId('view').clientWidth });
  }).observe(byId('view'));

  return {
    source: () => source,
    guides: () => guides,
    look,
    solve,
    load(given): void {
      clearTimeout(timers.linking);
      source = { ...given, text: given.text.replace(/\r\n?/g, '\n') };
      [sliding, guides, sliders.disabled] = [false, [], true];
      byId('name').textContent = source.file;
      byId('warnings').replaceChildren();
      editor.setText(source.text);
      solve();
    },
  };
}
