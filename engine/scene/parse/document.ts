import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import { InputError, type KeyPath } from '../../errors.js';
import { noteOrder } from '../../base/key-order.js';
import { LIMITS } from '../../base/limits.js';
import { isMapping, type Mapping, quote } from '../../base/messages.js';
import { checkNesting, isTooLarge, parseSyntax, type Syntax, syntaxError } from './syntax.js';

/** Enough for every layer to take its material from one anchor. */
const MOST_ALIASES = 2 * LIMITS.layers;

const START = 'Start with the lines "frequency: 10 GHz" and "source: {type: huygens}".';

/** In brackets a comma parts the items, so "13,7 mm" is read as 13 and then as "7 mm". */
function checkComma(before: unknown, after: unknown, path: KeyPath, { placeAt }: Syntax): void {
  if (!isScalar(before) || !isScalar(after) || !Number.isInteger(before.value)) return;
  if (after.range![0] !== before.range![1] + 1 || after.type !== 'PLAIN' || !/^\d/.test(after.source!)) return;
  const [whole, rest] = [before.source!, after.source!];
  const thousands = /^\d{3}(?!\d)/.test(rest) ? `, or nothing between thousands, as in ${quote(whole + rest)}` : '';
  throw new InputError(
    path,
    `The comma in ${quote(`${whole},${rest}`)} parts it into two values.`,
    `Write a point for decimals, as in ${quote(`${whole}.${rest}`)}${thousands}.`,
    placeAt(before.range![0]),
  );
}

/** Refuses a decimal comma, a key that is given twice, and an alias that comes before its anchor. */
function checkNodes(syntax: Syntax): void {
  const { tree, placeAt } = syntax;
  const anchors = new Set<string>();
  function check(node: unknown, path: KeyPath): void {
    if (!isNode(node)) return;
    if (node.anchor) anchors.add(node.anchor);
    if (isAlias(node) && !anchors.has(node.source)) {
      const cure = `Mark an earlier value with ${quote(`&${node.source}`)}, or write the value out here.`;
      const problem = `The alias ${quote(`*${node.source}`)} has no anchor before it.`;
      throw new InputError(path, problem, cure, placeAt(node.range?.[0] ?? 0));
    }
    if (isSeq(node)) {
      // [1,2] is two numbers, and [0,0,5 mm] lacks units, but [9,5 GHz] has a decimal comma.
      const isBare = (item: unknown): boolean => isScalar(item) && typeof item.value === 'number';
      node.items.forEach((item, index, items) => {
        if (!isBare(item) && !isBare(items[index - 2])) checkComma(items[index - 1], item, path, syntax);
        check(item, [...path, index]);
      });
    }
    if (!isMap(node)) return;
    const seen = new Map<string, number>();
    for (const [index, { key, value }] of node.items.entries()) {
      if (!isScalar(key)) continue;
      const before = node.items[index - 1];
      if (before && value === null) checkComma(before.value, key, [...path, String(before.key)], syntax);
      const [name, offset] = [String(key.value), key.range?.[0] ?? 0];
      const first = seen.get(name);
      if (first !== undefined) {
        const problem = `The key ${quote(name)} is given twice, first on line ${placeAt(first).line}.`;
        throw new InputError([...path, name], problem, 'Remove one of them.', placeAt(offset));
      }
      seen.set(name, offset);
      check(key, path);
      check(value, [...path, name]);
    }
  }
  check(tree.contents, []);
}

function plainValue({ tree, placeAt }: Syntax): unknown {
  try {
    return tree.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (error) {
    if (!(error instanceof ReferenceError)) throw error;
    const problem = `The aliases expand to more than ${MOST_ALIASES} values, which is the limit.`;
    throw new InputError([], problem, 'Use fewer aliases, and none within an anchored value.', placeAt(0));
  }
}

/** An alias stands for the same object as its anchor, and so needs no visit. */
function noteOrders(node: unknown, value: unknown): void {
  if (isSeq(node) && Array.isArray(value)) node.items.forEach((item, index) => noteOrders(item, value[index]));
  if (!isMap(node) || !isMapping(value)) return;
  const keys = node.items.map(({ key }) => String(isScalar(key) ? key.value : key));
  noteOrder(value, keys);
  node.items.forEach((pair, index) => noteOrders(pair.value, value[keys[index]]));
}

/** The plain data in a YAML or JSON text, not yet checked as a scene. Throws InputError, with file and line. */
export function readDocument(text: string, file?: string): Mapping {
  if (isTooLarge(text)) {
    const problem = `The scene is larger than the limit of ${LIMITS.sceneBytes} bytes.`;
    throw new InputError([], problem, 'Check that this is the scene file, and shorten it if so.', { file });
  }
  checkNesting(text, file);
  const syntax = parseSyntax(text, file);
  const { errors, contents } = syntax.tree;
  if (errors.length) throw syntaxError(errors[0], syntax);
  checkNodes(syntax);
  const value = plainValue(syntax);
  noteOrders(contents, value);
  if (isMapping(value)) return value;
  const problem = value === null ? 'The scene is empty.' : 'The scene is not a mapping of keys to values.';
  throw new InputError([], problem, START, syntax.placeAt(contents?.range[0] ?? 0));
}
