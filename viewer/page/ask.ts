import { button, h } from './dom.js';

export interface List {
  label: string;
  choices: [value: string, text: string][];
}

/** Asks for one choice from each list, in a dialog. Gives nothing if it is cancelled. */
export function ask(question: string, lists: Record<string, List>): Promise<Record<string, string> | undefined> {
  const fields = Object.keys(lists).map((name) => {
    const { label, choices } = lists[name];
    const select = h('select', { name }, ...choices.map(([value, text]) => new Option(text, value)));
    return { name, select, row: h('label', {}, label, select) };
  });
  const dialog = h('dialog', { class: 'question', 'aria-label': question });
  dialog.append(
    h('p', {}, question),
    ...fields.map(({ row }) => row),
    h(
      'div',
      {},
      button('Cancel', () => dialog.close()),
      button('OK', () => dialog.close('chosen')),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      const chosen = Object.fromEntries(fields.map(({ name, select }) => [name, select.value]));
      resolve(dialog.returnValue ? chosen : undefined);
    };
  });
}
