import { type Document, type ErrorCode, LineCounter, parseDocument, type YAMLError } from 'yaml';
import { InputError, type Place } from '../../errors.js';
import { LIMITS } from '../../base/limits.js';

/** A text as YAML nodes, which know where they lie. */
export interface Syntax {
  tree: Document.Parsed;
  placeAt(offset: number): Place;
}

/** A character takes at least one byte, so a text that is far too long is never encoded. */
export const isTooLarge = (text: string): boolean =>
  text.length > LIMITS.sceneBytes || new TextEncoder().encode(text).length > LIMITS.sceneBytes;

/** Refuses brackets or dashes that nest too deeply, which the parser would be slow to find. */
export function checkNesting(text: string, file?: string): void {
  let depth = 0;
  withPlainSpaces(text)
    .split('\n')
    .forEach((whole, i) => {
      const line = whole.replace(/"[^"]*"|'[^']*'|(^|\s)#.*/g, '');
      let deepest = depth + (/^(?:\s*[-?:](?= ))*/.exec(line.slice(0, 1000))![0].match(/\S/g)?.length ?? 0);
      for (const [bracket] of line.matchAll(/[[\]{}]/g))
        deepest = Math.max(deepest, (depth = Math.max(0, depth + ('[{'.includes(bracket) ? 1 : -1))));
      if (deepest <= LIMITS.nesting) return;
      throw new InputError(
        [],
        `Lists or mappings are nested too deeply here: the limit is ${LIMITS.nesting}.`,
        'Remove the extra brackets.',
        { file, line: i + 1, column: 1 },
      );
    });
}

/** Text that was pasted from a page or a word processor has no-break spaces, which YAML takes for letters. */
const withPlainSpaces = (text: string): string => text.replace(/[\u00A0\u2007\u2009\u202F]/g, ' ');

/** JSON is YAML, so this reads both. Faults are left in the tree. */
export function parseSyntax(text: string, file?: string): Syntax {
  const lineCounter = new LineCounter();
  const tree = parseDocument(withPlainSpaces(text.replace(/^\uFEFF/, '')), {
    lineCounter,
    prettyErrors: false,
    stringKeys: true,
    // The library's own search for duplicates takes quadratic time, and does not name the key.
    uniqueKeys: false,
  });
  return {
    tree,
    placeAt(offset: number): Place {
      const { line, col } = lineCounter.linePos(offset);
      return { file, line: Math.max(1, line), column: Math.max(1, col) };
    },
  };
}

const LAYOUT =
  'Write one "key: value" on each line, with a space after the colon, and indent the keys of one block equally. ' +
  'Put quotes around text that holds a colon.';
const CLOSING = 'Check that every bracket and quote up to here is closed, and that commas part the items in brackets.';

const WORDING: Partial<Record<ErrorCode, [problem: string, cure: string]>> = {
  TAB_AS_INDENT: ['This line is indented with a tab, which YAML does not allow.', 'Indent with spaces.'],
  MULTIPLE_DOCS: ['A second YAML document starts here.', 'Keep one scene in a file, and remove this "---".'],
  BLOCK_AS_IMPLICIT_KEY: ['This value runs on into another key, on this line or the next.', LAYOUT],
  MULTILINE_IMPLICIT_KEY: ['This line is not a key with a value.', LAYOUT],
  NON_STRING_KEY: ['This key is not a plain word.', LAYOUT],
  RESOURCE_EXHAUSTION: ['Lists or mappings are nested too deeply here.', 'Remove the extra brackets or indentation.'],
};

export function syntaxError({ code, message, pos }: YAMLError, syntax: Syntax): InputError {
  const [problem, cure] = WORDING[code] ?? [
    `This is not valid YAML or JSON (${message}).`,
    /flow|quote/i.test(message) ? CLOSING : LAYOUT,
  ];
  return new InputError([], problem, cure, syntax.placeAt(pos[0]));
}
