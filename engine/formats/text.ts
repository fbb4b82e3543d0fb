/** Text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a mark, or a Windows code page. */

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

/** Windows-1252 from 0x80 to 0x9F, where it is not Latin-1. Node 20's decoder takes it for that throughout. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const fromWindows1252 = (bytes: Uint8Array): string =>
  new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]);

/** The bytes that a text was decoded from, if it was taken for Windows-1252. */
export function windows1252Bytes(text: string): Uint8Array | undefined {
  const codes = [...text].map((character) =>
    WINDOWS_1252.includes(character) ? 0x80 + WINDOWS_1252.indexOf(character) : character.codePointAt(0)!,
  );
  return codes.every((code) => code < 0x100) ? Uint8Array.from(codes) : undefined;
}

/** With line feeds alone between its lines. */
export function decodeText(content: Uint8Array | string): string {
  let text: string;
  try {
    text =
      typeof content === 'string' ? content : new TextDecoder(encodingOf(content), { fatal: true }).decode(content);
  } catch {
    text = fromWindows1252(content as Uint8Array);
  }
  return text.replace(/^\uFEFF+/, '').replace(/\r+\n|\r/g, '\n');
}
