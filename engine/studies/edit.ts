import { isMapping, type Mapping, quote, refuse } from '../scene/messages.js';

/** The steps of a dotted key. `layers[0].radius` is `layers.0.radius`. */
export function stepsOf(key: string): string[] {
  const steps = key.replace(/\[(\d+)\]/g, '.$1').split('.');
  if (steps.includes('')) refuse(`The key ${quote(key)} cannot be read.`, 'Write it as in lens.layers.0.radius.');
  return steps;
}

/** A copy of a document with one value replaced, or left out if it is undefined. A YAML alias's other uses stay. */
export function withValue(document: Mapping, steps: readonly string[], value: unknown): Mapping {
  function replace(node: unknown, depth: number): unknown {
    if (depth === steps.length) return value;
    const [step, path] = [steps[depth], steps.slice(0, depth)];
    const isIndex = /^\d+$/.test(step);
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
    const entries = new Map(Object.entries(node ?? {}));
    const item = replace(entries.get(step), depth + 1);
    if (item === undefined) entries.delete(step);
    else entries.set(step, item);
    return Object.fromEntries(entries);
  }
  return replace(document, 0) as Mapping;
}
