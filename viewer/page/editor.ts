import { yaml } from '@codemirror/lang-yaml';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Annotation } from '@codemirror/state';
import { EditorView, minimalSetup } from 'codemirror';
import { lineNumbers } from '@codemirror/view';
import type { Fault } from '../protocol.js';

export interface Editor {
  /** It can be undone, and is not reported as typing. */
  setText(text: string): void;
  mark(fault?: Fault): void;
}

const byProgram = Annotation.define<true>();

export function editorIn(parent: HTMLElement, onTyped: (text: string) => void): Editor {
  const view = new EditorView({
    parent,
    extensions: [
      minimalSetup,
      lineNumbers(),
      yaml(),
      lintGutter(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Scene text' }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((own) => own.annotation(byProgram))) onTyped(state.doc.toString());
      }),
    ],
  });
  return {
    setText(text: string): void {
      const old = view.state.doc.toString();
      let from = 0;
      while (from < old.length && old[from] === text[from]) from++;
      if (old !== text)
        view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) }, annotations: byProgram.of(true) });
    },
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
