import { stringify } from 'yaml';
import { readDocument } from '../parse/document.js';
import { parseSyntax } from '../parse/syntax.js';
import { orderedEntries, orderedMapping } from '../../base/key-order.js';
import { isMapping, type Mapping, quote, refuse } from '../../base/messages.js';

/** The steps of a dotted key. `layers[0].radius` is `layers.0.radius`. */
export function stepsOf(key: string): string[] {
  const steps = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (steps.includes('')) refuse(`The key ${quote(key)} cannot be read.`, 'Write it as in lens.layers.0.radius.');
  return steps;
}

/** Points that are the origin when they are left out. */
const PLACES = ['position', 'offset'];

/** A copy of a document with one value replaced, or left out if it is undefined. A YAML alias's other uses stay. */
export function withValue(document: Mapping, steps: readonly string[], value: unknown): Mapping {
  function replace(node: unknown, depth: number): unknown {
    if (depth === steps.length) return value;
    const [step, path] = [steps[depth], steps.slice(0, depth)];
    const isIndex = /^\d+$/.test(step);
    if (node === undefined && isIndex && PLACES.includes(steps[depth - 1]))
      return replace(['0 mm', '0 mm', '0 mm'], depth);
    if (Array.isArray(node)) {
      if (!isIndex || Number(step) >= node.length) {
        refuse(`The list has no item ${quote(step)}.`, `Give an index from 0 to ${node.length - 1}.`, path);
      }
      return node.with(Number(step), replace(node[Number(step)], depth + 1));
    }
    if (node === undefined && isIndex) refuse('The scene has no list here.', 'Write one in the scene first.', path);
    if (node !== undefined && !isMapping(node)) {
      const cure = `Vary ${path.join('.')} itself, or write it out with its parts in the scene.`;
      refuse(`The scene has one value here, with no part ${quote(step)}.`, cure, path);
    }
    const entries = new Map(orderedEntries(node ?? {}));
    const item = replace(entries.get(step), depth + 1);
    if (item === undefined) entries.delete(step);
    else entries.set(step, item);
    return orderedMapping(entries);
  }
  return replace(document, 0) as Mapping;
}

export type Edit = readonly [steps: readonly string[], value: unknown];

/** The same for many values. A list that the edit before has just copied is not copied again. */
export function withValues(document: Mapping, edits: readonly Edit[]): Mapping {
  let [edited, copied]: [Mapping, unknown] = [document, undefined];
  for (const [steps, value] of edits) {
    const [parent, index] = [valueAt(edited, steps.slice(0, -1)), steps[steps.length - 1]];
    if (parent === copied && Array.isArray(parent) && /^\d+$/.test(index) && Number(index) < parent.length)
      parent[Number(index)] = value;
    else copied = valueAt((edited = withValue(edited, steps, value)), steps.slice(0, -1));
  }
  return edited;
}

export const valueAt = (document: Mapping, steps: readonly string[]): unknown =>
  steps.reduce<unknown>(
    (node, step) =>
      typeof node === 'object' && node !== null && Object.hasOwn(node, step) ? (node as Mapping)[step] : undefined,
    document,
  );

/** A scene's text with values replaced, or left out if they are undefined. Its remarks and layout are kept where they can be. */
export function editedText(text: string, edits: readonly Edit[]): string {
  const wanted = withValues(readDocument(text), edits);
  const { tree } = parseSyntax(text);
  const inRows = (list: unknown[]): unknown =>
    list.every(Array.isArray) ? tree.createNode(list.map(inRows)) : tree.createNode(list, { flow: true });
  try {
    for (const [steps, value] of edits) {
      if (value === undefined) tree.deleteIn(steps);
      else tree.setIn(steps, Array.isArray(value) ? inRows(value) : value);
    }
    const kept = tree.toString({ lineWidth: 0 });
    if (JSON.stringify(readDocument(kept)) === JSON.stringify(wanted)) return kept;
  } catch {
    // An alias lies in the way.
  }
  return stringify(wanted, (_, value) => (isMapping(value) ? new Map(orderedEntries(value)) : value), {
    aliasDuplicateObjects: false,
  });
}
