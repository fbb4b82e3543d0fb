import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inProject } from './project.js';

const read = (...path) => readFileSync(inProject(...path), 'utf8');

/** The licence of every package that the bundle holds. */
function licences({ inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(read(folder, 'package.json'));
    const file = readdirSync(inProject(folder)).find((own) => /^licen[cs]e/i.test(own));
    return `== ${name} (${license})\n\n${file ? read(folder, file) : ''}`;
  });
}

/** `metafile` is esbuild's, for the bundle in the folder. */
export const writeLicences = (folder, metafile) =>
  writeFileSync(
    join(folder, 'licences.txt'),
    [`== lenswave (MIT)\n\n${read('LICENSE')}`, ...licences(metafile)].join('\n'),
  );
