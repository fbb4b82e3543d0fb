import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Every bundle lies directly in dist/. */
const ROOT = new URL('../', import.meta.url);
export const EXAMPLES = fileURLToPath(new URL('scenes/', ROOT));
export const VIEWER = fileURLToPath(new URL('dist/viewer/', ROOT));
const STARTERS = new URL('scenes/starters/', ROOT);

export const packageVersion = (): string => JSON.parse(readFileSync(new URL('package.json', ROOT), 'utf8')).version;

export const starterTypes = (): string[] =>
  readdirSync(STARTERS)
    .filter((name) => name.endsWith('.yaml'))
    .map((name) => parse(name).name)
    .sort();

export const starterText = (type: string): string => readFileSync(new URL(`${type}.yaml`, STARTERS), 'utf8');
