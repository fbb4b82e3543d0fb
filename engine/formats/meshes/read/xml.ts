/** As much of XML as 3MF needs: tags and their attributes, read straight from bytes. Prefixes of names are dropped. */

import { refuseLine } from '../../lines.js';
import { lineAt, numberAt, plainBytes, spells } from './scanner.js';

const [SPACE, BANG, QUOTE, APOSTROPHE, DASH, SLASH, COLON, OPEN, EQUALS, CLOSE, QUERY, BRACKET] = [
  ...' !"\'-/:<=>?[',
].map((character) => character.charCodeAt(0));
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LONGEST_VALUE = 2000;

export class Tags {
  private readonly bytes: Uint8Array;
  private at = 0;
  private nameFrom = 0;
  private nameTo = 0;
  /** For each attribute, where its name starts and ends, and where its value does. */
  private readonly spans: number[] = [];
  private spanCount = 0;

  constructor(
    bytes: Uint8Array,
    private readonly file: string,
  ) {
    this.bytes = plainBytes(bytes);
  }

  /** Past a comment, a block of character data or a declaration. */
  private skipMarkup(): void {
    const { bytes } = this;
    const ending = bytes[this.at + 1] === DASH ? DASH : bytes[this.at + 1] === BRACKET ? BRACKET + 2 : undefined;
    do this.at = bytes.indexOf(CLOSE, this.at) + 1;
    while (this.at && ending && !(bytes[this.at - 2] === ending && bytes[this.at - 3] === ending));
    this.at ||= bytes.length;
  }

  /** Steps over a name, and gives where it starts after its prefix. */
  private skipName(): number {
    const { bytes } = this;
    let from = this.at;
    for (let byte; (byte = bytes[this.at]) > SPACE && byte !== EQUALS && byte !== CLOSE && byte !== SLASH; this.at++)
      if (byte === COLON) from = this.at + 1;
    return from;
  }

  /** Moves to the next opening tag. False when there is none. */
  next(): boolean {
    const { bytes, spans } = this;
    for (;;) {
      while (this.at < bytes.length && bytes[this.at] !== OPEN) this.at++;
      if (this.at++ >= bytes.length) return false;
      if (bytes[this.at] === BANG || bytes[this.at] === QUERY) this.skipMarkup();
      else if (bytes[this.at] !== SLASH) break;
    }
    this.nameFrom = this.skipName();
    this.nameTo = this.at;
    for (this.spanCount = 0; ; this.at++) {
      while (bytes[this.at] <= SPACE || bytes[this.at] === SLASH) this.at++;
      if (bytes[this.at] === CLOSE) return true;
      spans[this.spanCount++] = this.skipName();
      spans[this.spanCount++] = this.at;
      while (bytes[this.at] <= SPACE || bytes[this.at] === EQUALS) this.at++;
      const mark = bytes[this.at];
      spans[this.spanCount++] = ++this.at;
      while (this.at < bytes.length && bytes[this.at] !== mark) this.at++;
      if ((mark !== QUOTE && mark !== APOSTROPHE) || this.at >= bytes.length || this.spanCount > 1000)
        this.refuse('A tag is damaged or cut short.');
      spans[this.spanCount++] = this.at;
    }
  }

  is(name: string): boolean {
    return spells(this.bytes, this.nameFrom, this.nameTo, name);
  }

  private spanOf(name: string): number {
    for (let i = 0; i < this.spanCount; i += 4)
      if (spells(this.bytes, this.spans[i], this.spans[i + 1], name)) return i + 2;
    return -1;
  }

  text(name: string): string | undefined {
    const i = this.spanOf(name);
    if (i < 0) return undefined;
    return new TextDecoder()
      .decode(this.bytes.subarray(this.spans[i], Math.min(this.spans[i + 1], this.spans[i] + LONGEST_VALUE)))
      .replace(/&(amp|lt|gt|quot|apos);/g, (_, entity: string) => ENTITIES[entity]);
  }

  number(name: string): number {
    const i = this.spanOf(name);
    const value = i < 0 ? NaN : numberAt(this.bytes, this.spans[i], this.spans[i + 1]);
    if (Number.isNaN(value)) this.refuse(`A tag has no number for its "${name}".`);
    return value;
  }

  refuse(problem: string): never {
    refuseLine(
      undefined,
      `${problem} That is at line ${lineAt(this.bytes, this.nameFrom)} of its ${this.file}.`,
      'Export it again.',
    );
  }
}
