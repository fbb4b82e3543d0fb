/** Names in a DXF file. Before release 2007 a file is in a code page, and spells other characters out. */

import { windows1252Bytes } from '../text.js';

/** By the digit that follows \M+. */
const ESCAPED_PAGES: Record<string, string> = { 1: '932', 2: '950', 3: '949', 5: '936' };
const ASIAN_PAGES: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

function decoded(bytes: Uint8Array | undefined, page: string): string | undefined {
  try {
    return bytes && new TextDecoder(ASIAN_PAGES[page] ?? `windows-${page}`, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** `page` is the number of the file's code page, if its text is in one. That text was decoded as Windows-1252. */
export function plainName(written: string, page = '1252'): string {
  const name = page === '1252' ? written : (decoded(windows1252Bytes(written), page) ?? written);
  return name
    .replace(/\\U\+([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\\M\+(\d)([\da-f]{2})([\da-f]{2})/gi, (whole, digit: string, high: string, low: string) => {
      const bytes = Uint8Array.of(parseInt(high, 16), parseInt(low, 16));
      return decoded(bytes, ESCAPED_PAGES[digit]) ?? whole;
    })
    .normalize();
}
