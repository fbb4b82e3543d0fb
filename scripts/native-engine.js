// Vitest wraps each module that it loads, which slows the solvers fivefold. This compiles the engine file by file, and
// sends every import of it there, for Node to load by itself.
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { bundle } from './bundle.js';
import { kernelsForEsbuild } from './kernels.js';
import { inCache, inProject } from './project.js';

const ENGINE = inProject('engine');

const filesApart = {
  name: 'files-apart',
  setup: (build) => build.onResolve({ filter: /^\..*\.js$/ }, ({ path }) => ({ path, external: true })),
};

async function compile() {
  mkdirSync(inCache(), { recursive: true });
  const folder = mkdtempSync(inCache('engine-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  const sources = readdirSync(ENGINE, { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  await bundle(
    sources.map((name) => join(ENGINE, name)),
    folder,
    { outbase: ENGINE, splitting: false, plugins: [filesApart, kernelsForEsbuild] },
  );
  return folder;
}

let compiled;

/** The engine is compiled once, so a run that watches for changes must do without this. */
export const nativeEngine = {
  name: 'native-engine',
  enforce: 'pre',
  async resolveId(source, importer) {
    if (!importer || !source.startsWith('.') || !source.endsWith('.js')) return undefined;
    const within = relative(ENGINE, resolve(dirname(importer), source));
    return within.startsWith('..') ? undefined : join(await (compiled ??= compile()), within);
  },
};
