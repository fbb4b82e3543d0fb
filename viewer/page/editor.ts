import { yaml } from '@codemirror/lang-yaml';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import { EditorView, minimalSetup } from 'codemirror';
import { lineNumbers } from '@codemirror/view';
import type { Fault } from '../protocol.js';

export interface Editor {
  /** It can be undone, and is not reported as typing. */
  setText(text: string): void;
  /** Starts again with another scene's text. Undo goes back no further. */
  reset(text: string): void;
  mark(fault?: Fault): void;
}

const byProgram = Annotation.define<true>();

/** Whether nothing of this text would outlast a key or a paste. */
function isAllSelected({ doc, selection: { main } }: EditorState): boolean {
  return !(doc.sliceString(0, main.from) + doc.sliceString(main.to)).trim();
}

/** `replacesAll` is set for typing or a paste that leaves nothing of the text before. */
export function editorIn(parent: HTMLElement, onTyped: (text: string, replacesAll: boolean) => void): Editor {
  const extensions = [
    minimalSetup,
    lineNumbers(),
    yaml(),
    lintGutter(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'Scene text' }),
    EditorView.updateListener.of(({ docChanged, transactions, startState, state, changes }) => {
      if (!docChanged || transactions.some((transaction) => transaction.annotation(byProgram))) return;
      // Indenting all the lines, or making them remarks, is several changes.
      let ranges = 0;
      changes.iterChangedRanges(() => ranges++);
      const isUndo = transactions.some((step) => step.isUserEvent('undo') || step.isUserEvent('redo'));
      onTyped(state.doc.toString(), !isUndo && ranges === 1 && isAllSelected(startState));
    }),
  ];
  const view = new EditorView({ parent, extensions });
  return {
    setText(text: string): void {
      const old = view.state.doc.toString();
      let from = 0;
      while (from < old.length && old[from] === text[from]) from++;
      if (old !== text)
        view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) }, annotations: byProgram.of(true) });
    },
    reset: (doc) => view.setState(EditorState.create({ doc, extensions })),
    mark(fault?: Fault): void {
      const { doc } = view.state;
      if (!fault?.line) return view.dispatch(setDiagnostics(view.state, []));
      const { from, to } = doc.line(Math.min(fault.line, doc.lines));
      const start = Math.min(to, from + (fault.column ?? 1) - 1);
      view.dispatch(setDiagnostics(view.state, [{ from: start, to, severity: 'error', message: fault.message }]), {
        effects: EditorView.scrollIntoView(start),
      });
    },
  };
}
