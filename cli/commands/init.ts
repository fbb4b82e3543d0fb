import { UsageError } from '../failure.js';
import { writeNew } from '../files.js';
import { starterText, starterTypes } from '../package.js';
import { print, printJson } from '../terminal.js';

export function init(given: string | undefined, name: string | undefined, flags: { json?: boolean }): void {
  const types = starterTypes();
  const type = given === 'luneberg' ? 'luneburg' : given;
  if (type === undefined || !types.includes(type)) {
    const problem = type === undefined ? 'Say which starter to write.' : `There is no starter "${type}".`;
    throw new UsageError(`${problem} Use one of ${types.join(', ')}.`);
  }
  if (name === '-') return print(starterText(type));
  const file = name ?? `${type}.yaml`;
  writeNew(file, starterText(type));
  if (flags.json) printJson({ file });
  else print(`Wrote ${file}. Edit it, then: lenswave run ${file} --out results`);
}
