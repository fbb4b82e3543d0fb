/** Words and numbers, read straight from bytes. A large mesh is more text than one string can hold. */

import { decodeText } from '../../text.js';
import { refuseLine } from '../../lines.js';
import { numberIn } from '../../numbers.js';
import { quote } from '../../../base/messages.js';

const [LINE_FEED, RETURN, SPACE, PLUS, COMMA, MINUS, POINT, ZERO] = [10, 13, 32, 43, 44, 45, 46, 48];
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST_WORD = 200;

export const textIn = (bytes: Uint8Array, from: number, to: number): string =>
  new TextDecoder().decode(bytes.subarray(from, Math.min(to, from + LONGEST_WORD)));

/** NaN unless the bytes are one finite number. A comma may stand for the point, as some locales write it. */
export function numberAt(bytes: Uint8Array, from: number, to: number): number {
  let at = bytes[from] === MINUS || bytes[from] === PLUS ? from + 1 : from;
  let [mantissa, digits, decimals, exponent] = [0, 0, -1, 0];
  for (; at < to; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      mantissa = 10 * mantissa + digit;
      digits++;
      if (decimals >= 0) decimals++;
    } else if ((bytes[at] === POINT || bytes[at] === COMMA) && decimals < 0) decimals = 0;
    else break;
  }
  if (at + 1 < to && (bytes[at] | 32) === 101) {
    const start = bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? at + 2 : at + 1;
    let end = start;
    for (; end < to && bytes[end] >= ZERO && bytes[end] <= ZERO + 9; end++)
      exponent = 10 * exponent + bytes[end] - ZERO;
    if (bytes[at + 1] === MINUS) exponent = -exponent;
    if (end > start) at = end;
  }
  const power = exponent - Math.max(0, decimals);
  if (at < to || !digits || digits > 30 || Math.abs(power) >= POWERS.length)
    return numberIn(textIn(bytes, from, to).replace(',', '.'));
  const size = power < 0 ? mantissa / POWERS[-power] : mantissa * POWERS[power];
  return bytes[from] === MINUS ? -size : size;
}

/** Whether the bytes spell a word, which is given in lower case. They may be in either. */
export function spells(bytes: Uint8Array, from: number, to: number, word: string): boolean {
  if (to - from !== word.length) return false;
  for (let i = 0; i < word.length; i++) if ((bytes[from + i] | 32) !== (word.charCodeAt(i) | 32)) return false;
  return true;
}

/** The same text in UTF-8, without a byte order mark. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return bytes.subarray(3);
  const isWide = bytes[0] + bytes[1] === 0xff + 0xfe && bytes.length < 2 ** 29;
  return isWide ? new TextEncoder().encode(decodeText(bytes)) : bytes;
}

export function lineAt(bytes: Uint8Array, place: number): number {
  let line = 1;
  for (let at = 0; at < place; at++)
    if (bytes[at] === LINE_FEED || (bytes[at] === RETURN && bytes[at + 1] !== LINE_FEED)) line++;
  return line;
}

/** Steps from word to word. The present one lies between `from` and `to`. */
export class Scanner {
  from = 0;
  to = 0;

  constructor(readonly bytes: Uint8Array) {}

  private endsLine(at: number): boolean {
    return at >= this.bytes.length || this.bytes[at] === LINE_FEED || this.bytes[at] === RETURN;
  }

  /** False at the end of the text, or with `withinLine` at the end of the line. */
  next(withinLine = false): boolean {
    const { bytes } = this;
    let at = this.to;
    while (at < bytes.length && bytes[at] <= SPACE && !(withinLine && this.endsLine(at))) at++;
    this.from = at;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    this.to = at;
    return at > this.from;
  }

  is(word: string): boolean {
    return spells(this.bytes, this.from, this.to, word);
  }

  skipLine(): void {
    while (!this.endsLine(this.to)) this.to++;
  }

  restOfLine(): string {
    const from = this.to;
    this.skipLine();
    return textIn(this.bytes, from, this.to).trim();
  }

  /** The next word, which must be a number. */
  number(): number {
    this.next();
    const value = numberAt(this.bytes, this.from, this.to);
    if (Number.isNaN(value))
      this.refuse(
        this.to > this.from ? `${quote(textIn(this.bytes, this.from, this.to))} is not a number.` : 'It is cut short.',
      );
    return value;
  }

  refuse(problem: string): never {
    refuseLine(lineAt(this.bytes, this.from), problem, 'Export the file again.');
  }
}
