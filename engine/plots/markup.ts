/** SVG or HTML that is safe to embed. Only this module makes one, so a plain string is always escaped. */
class Markup {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  toString(): string {
    return this.#source;
  }
}
export type { Markup };

/** `undefined` and `false` give nothing, so that a part can be left out in place. */
export type Content = Markup | string | undefined | false | readonly Content[];
export type Attributes = Record<string, string | number | undefined>;

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
/** What XML 1.0 forbids even as a character reference: most controls, lone surrogates, U+FFFE and U+FFFF. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const HTML_VOID_ELEMENTS = new Set(['meta', 'img']);

const escaped = (text: string): string =>
  text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);

function serialise(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escaped(content);
  return content instanceof Markup ? content.toString() : content.map(serialise).join('');
}

/** A hundredth of a pixel is finer than any printer. */
export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** The element's and attributes' names are the program's own; values and children may be anyone's. */
export function element(name: string, attributes: Attributes = {}, ...children: Content[]): Markup {
  const pairs = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? rounded(value) : escaped(value)}"`,
  );
  const opening = `<${name}${pairs.join('')}>`;
  return new Markup(HTML_VOID_ELEMENTS.has(name) ? opening : `${opening}${serialise(children)}</${name}>`);
}
