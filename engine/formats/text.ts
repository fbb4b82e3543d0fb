/** Text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a mark, or a Windows code page. */

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}

/** With line feeds alone between its lines. */
export function decodeText(content: Uint8Array | string): string {
  let text: string;
  try {
    text =
      typeof content === 'string' ? content : new TextDecoder(encodingOf(content), { fatal: true }).decode(content);
  } catch {
    text = new TextDecoder('windows-1252').decode(content as Uint8Array);
  }
  return text.replace(/^\uFEFF+/, '').replace(/\r+\n|\r/g, '\n');
}
