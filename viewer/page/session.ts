/** The scene on the page, kept in step with the editor, the sliders, the address and the worker. */

import { proxy, type Remote } from 'comlink';
import type { Backend } from '../../engine/platform.js';
import {
  type Answer,
  baseName,
  type Controls,
  type Fault,
  type Knob,
  type News,
  type Outlook,
  type Request,
  type SceneSource,
  type ViewId,
  type Workshop,
} from '../protocol.js';
import { canvasIn } from './canvas.js';
import { byId, say } from './dom.js';
import { editorIn } from './editor.js';
import { withHandleAt, withKnob, withSolver } from './edits.js';
import { pushScene, remember } from './history.js';
import { clearFigures, holdHead, setState, showAnswer } from './results.js';
import { slidersFor, solverOptions } from './sliders.js';

export interface Session {
  /** During a search, it holds the best design so far. */
  source(): SceneSource;
  /** Shows the scene of the present step of the browser's history. */
  load(source: SceneSource): void;
  /** Shows a scene as a new step, from which Back returns to the one before. */
  open(source: SceneSource): void;
  /** Hears no more of the present scene. Says whether a search had a design, which stays in the step that was left. */
  leave(): boolean;
  /** Solves the same scene again, as after a change of backend. */
  solve(): void;
  search(): void;
  stop(): void;
  look(change: Partial<Outlook>): void;
  /** The guides that suit the scene. */
  guides(): ViewId[];
}

const TYPING_MS = 250;
const UNNAMED = 'scene.yaml';
const BEST_IS_BEHIND = 'The search was stopped. The browser’s Back button leads to its best design.';

/** In pixels: what the toolbar, the headlines and the tabs take. */
const HEAD = 235;

const room = (): Pick<Outlook, 'width' | 'height'> => ({ width: byId('view').clientWidth, height: innerHeight - HEAD });

/** A scene that is typed in place of another has neither its name nor the files that it used. */
const typedOver = ({ text, files }: SceneSource): Omit<SceneSource, 'text'> => ({
  file: UNNAMED,
  files: Object.fromEntries(Object.entries(files).filter(([path]) => !text.includes(baseName(path)))),
});

export function sessionWith(workshop: Remote<Workshop>): Session {
  let source: SceneSource = { file: UNNAMED, text: '', files: {} };
  let outlook: Outlook = { view: 'section', run: 'middle', rays: true, ...room() };
  let [request, sliding, notice, fresh] = [0, false, '', true];
  let guides: ViewId[] = [];
  let typing = 0;
  /** The text of a running search's best design, the text as a drag began, and the text as it was opened. */
  let [best, dragged, opened]: (string | undefined)[] = [];
  /** The scenes that have been typed over, which Undo can bring back. */
  let replaced: SceneSource[] = [];
  const [controls, solver] = [byId<HTMLFieldSetElement>('controls'), byId<HTMLSelectElement>('solver')];

  /** Whatever is still to come for the last request is then dropped. */
  function nextRequest(): Request {
    clearTimeout(typing);
    [notice, best] = ['', undefined];
    setState('waiting', 'Solving…');
    return { request: ++request, source, outlook, backend: byId<HTMLSelectElement>('backend').value as Backend };
  }

  function solve(delay = 0): void {
    const next = nextRequest();
    const send = (): unknown => workshop.solve({ ...next, outlook });
    if (delay) typing = window.setTimeout(send, delay);
    else send();
  }

  function edit(text: string, by: 'typing' | 'slider' | 'control'): void {
    source = { ...source, text };
    sliding = by === 'slider';
    controls.disabled = by === 'typing';
    solve(by === 'typing' ? TYPING_MS : 0);
    if (by !== 'typing') editor.setText(text);
    remember(source);
  }

  function showName(name?: string): void {
    const isEdited = source.file !== UNNAMED && source.text !== opened;
    const title = name ?? (isEdited ? `${source.file}, edited` : source.file);
    document.title = `${(byId('name').textContent = title)} · lenswave`;
  }

  function type(text: string, replacesAll: boolean): void {
    if (best) {
      pushScene({ ...source, text });
      say(BEST_IS_BEHIND);
    }
    const before = source;
    const restored = replaced.findLast((scene) => scene.text === text);
    if (restored ?? (replacesAll && text !== before.text)) {
      replaced.push(before);
      source = restored ?? { ...typedOver(before), text };
      showName();
    }
    edit(text, 'typing');
  }

  /** A control stops a search, and changes its best design. */
  const latest = (): string => best ?? source.text;

  /** A search's designs share one step of the history, so Back returns to the scene that it was given. */
  function keepBest(design: string): void {
    if (design === latest()) return;
    (best ? remember : pushScene)({ ...source, text: design });
    best = design;
  }

  function look(change: Partial<Outlook>): void {
    outlook = { ...outlook, ...change };
    void workshop.show(outlook);
  }

  function showFault(fault?: Fault): void {
    const text = fault ? `${fault.line ? `Line ${fault.line}: ` : ''}${fault.message}` : '';
    if (text || byId('fault').textContent) editor.mark(fault);
    byId('fault').textContent = text;
    if (!fault) return;
    // A search that fails part of the way still has a design.
    if (best) editor.setText((source = { ...source, text: best }).text);
    [guides, best] = [[], undefined];
    setState('failed', 'No answer: see the message under the scene.');
  }

  const editor = editorIn(byId('editor'), type);
  const onSlide = (knob: Knob, value: number): void => edit(withKnob(latest(), knob, value), 'slider');
  const draw = canvasIn(byId('view'), {
    move: (...where) => void (controls.disabled || edit(withHandleAt(dragged ?? latest(), ...where), 'control')),
    hold(held): void {
      dragged = held && latest();
      holdHead(Boolean(held));
      look({ held });
    },
    showRays: (rays) => look({ rays }),
    choosePlane: (plane) => look({ plane }),
  });
  solver.onchange = () => edit(withSolver(latest(), solver.value), 'control');

  function showControls(given: Controls): void {
    showFault();
    [guides, controls.disabled, byId('search').hidden] = [given.guides, false, !given.searchable];
    // A slider's range is set about its value, and must not move under the hand.
    if (sliding) return;
    byId('sliders').replaceChildren(...slidersFor(given.knobs, onSlide));
    solver.replaceChildren(...solverOptions(given));
  }

  function show(answer: Answer): void {
    showName(answer.name);
    if (answer.design) keepBest(answer.design);
    if (answer.refusal) showFault(answer.refusal);
    showAnswer(answer, (view) => look({ view }));
    const panel = byId('view');
    const isGrowing = answer.phase !== 'final' && answer.phase !== 'searching' && !answer.stopped && !answer.refusal;
    draw(answer.drawing, isGrowing && !fresh && panel.dataset.view === answer.view);
    [panel.dataset.view, fresh] = [answer.view, false];
  }

  function adopt(design: string): void {
    keepBest(design);
    edit(design, 'control');
  }

  function load(given: SceneSource): void {
    source = { ...given, text: given.text.replace(/\r\n?/g, '\n') };
    [sliding, fresh, guides, controls.disabled] = [false, true, [], true];
    outlook = { ...outlook, plane: undefined, held: undefined };
    [opened, dragged, replaced] = [source.text, undefined, []];
    showName();
    editor.reset(source.text);
    solve();
    clearFigures();
  }

  function hear(news: News): void {
    if (news.request !== request) return;
    if ('fault' in news) showFault(news.fault);
    else if ('controls' in news) showControls(news.controls);
    else if ('answer' in news) show(news.answer);
    else if ('design' in news) adopt(news.design);
    else {
      notice = news.progress.notice ?? notice;
      byId<HTMLProgressElement>('progress').value = news.progress.fraction;
      byId('stage').textContent = `${news.progress.stage}. ${notice}`;
    }
  }

  void workshop.listen(proxy(hear));
  new ResizeObserver(() => {
    const { width, height } = room();
    if (width !== outlook.width || height !== outlook.height) look({ width, height });
  }).observe(byId('results'));

  return {
    source: () => ({ ...source, text: latest() }),
    guides: () => guides,
    look,
    solve: () => (best ? adopt(best) : solve()),
    search(): void {
      outlook = { ...outlook, view: 'search' };
      void workshop.search(nextRequest());
    },
    stop: () => void workshop.stop(),
    load,
    open(given): void {
      if (best) say(BEST_IS_BEHIND);
      pushScene(given);
      load(given);
    },
    leave(): boolean {
      request++;
      return best !== undefined;
    },
  };
}
