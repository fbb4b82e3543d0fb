import { fstatSync, writeFileSync } from 'node:fs';
import { systemReason } from './failure.js';

/** Control characters but the line feed, and the marks that reorder text. */
const UNPRINTABLE = /[^\P{Cc}\n]|\p{Bidi_Control}/gu;

/** Spells out whatever could steer a terminal. The escapes are JSON's, so JSON text keeps its meaning. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

const asLine = (text: string): string => `${printable(text.trimEnd())}\n`;

const STDOUT = 1;

/** A reader that has gone, as `head` does, is no fault. Any other failure to write the answer is one. */
function reportUnwritten(error: unknown): void {
  if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
  tell(`error: Cannot write to standard output: ${systemReason(error)}.`);
  process.exitCode = 1;
}

/** Puts the command's answer on standard output, and says whether all of it was taken. */
export async function printWhole(text: string): Promise<boolean> {
  try {
    // Node's stream takes a short write to a file, as on a disk that fills, for a whole one.
    if (fstatSync(STDOUT).isFile()) writeFileSync(STDOUT, asLine(text));
    else
      await new Promise<void>((resolve, reject) =>
        process.stdout.write(asLine(text), (error) => (error ? reject(error) : resolve())),
      );
    return true;
  } catch (error) {
    reportUnwritten(error);
    return false;
  }
}

export function print(text: string): void {
  void printWhole(text);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

/** Anything else, on standard error. */
export function tell(text: string): void {
  process.stderr.write(asLine(text));
}

/** Keeps a failed write from being thrown. `printWhole` reports those that matter. */
export function watchStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
}
