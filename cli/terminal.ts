/** Control characters but the line feed, and the marks that reorder text. */
const UNPRINTABLE = /[^\P{Cc}\n]|\p{Bidi_Control}/gu;

/** Spells out whatever could steer a terminal. The escapes are JSON's, so JSON text keeps its meaning. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

const asLine = (text: string): string => `${printable(text.trimEnd())}\n`;

/** The command's answer, on standard output. */
export function print(text: string): void {
  process.stdout.write(asLine(text));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

/** Anything else, on standard error. */
export function tell(text: string): void {
  process.stderr.write(asLine(text));
}

/** A reader that has gone, as `head` does, is no fault. Any other failure to write the answer is one. */
export function watchStreams(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    tell(`error: Cannot write to standard output: ${error.message}`);
    process.exitCode = 1;
  });
}
