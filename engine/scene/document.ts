import { isAlias, isMap, isNode, isScalar, isSeq } from 'yaml';
import { InputError, type KeyPath } from '../errors.js';
import { LIMITS } from '../limits.js';
import { isMapping, type Mapping, quote } from '../messages.js';
import { checkNesting, isTooLarge, parseSyntax, type Syntax, syntaxError } from './syntax.js';

/** Enough for every layer to take its material from one anchor. */
const MOST_ALIASES = 2 * LIMITS.layers;

const START = 'Start with the lines "frequency: 10 GHz" and "source: {type: huygens}".';

/** Refuses a key that is given twice, and an alias that comes before its anchor. */
function checkNodes({ tree, placeAt }: Syntax): void {
  const anchors = new Set<string>();
  function check(node: unknown, path: KeyPath): void {
    if (!isNode(node)) return;
    if (node.anchor) anchors.add(node.anchor);
    if (isAlias(node) && !anchors.has(node.source)) {
      const cure = `Mark an earlier value with ${quote(`&${node.source}`)}, or write the value out here.`;
      const problem = `The alias ${quote(`*${node.source}`)} has no anchor before it.`;
      throw new InputError(path, problem, cure, placeAt(node.range?.[0] ?? 0));
    }
    if (isSeq(node)) node.items.forEach((item, index) => check(item, [...path, index]));
    if (!isMap(node)) return;
    const seen = new Map<string, number>();
    for (const { key, value } of node.items) {
      if (!isScalar(key)) continue;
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
  if (isMapping(value)) return value;
  const problem = value === null ? 'The scene is empty.' : 'The scene is not a mapping of keys to values.';
  throw new InputError([], problem, START, syntax.placeAt(contents?.range[0] ?? 0));
}
