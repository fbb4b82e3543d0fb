// Compiles kernels/ to WebAssembly, and serves it to esbuild and Vite as modules that hold the bytes.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { inCache, inProject, ROOT } from './project.js';

const OPTIONS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--disableWarning'];
const SHARED_MEMORY = ['--enable', 'threads', '--importMemory', '--sharedMemory', '--maximumMemory', '65536'];
const MODULES = {
  'virtual:kernels': { folder: 'kernels', options: [] },
  'virtual:fdtd-kernels': { folder: 'kernels/fdtd', options: SHARED_MEMORY },
};

/** TypeScript's tools refuse a decorator on a function, so the sources write AssemblyScript's `@inline` as a comment. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll(/^\/\/ @inline$/gm, '@inline') : null;
}

async function compile({ folder, options }) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  // --debug keeps the functions' names, for profiles.
  const args = [
    `${folder}/index.ts`,
    '--baseDir',
    ROOT,
    '--outFile',
    'kernels.wasm',
    '--debug',
    ...options,
    ...OPTIONS,
  ];
  const { error, stderr } = await asc.main(args, {
    readFile,
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${folder}/ does not compile.\n${stderr.toString()}`);
  return binary;
}

/** Compiling takes seconds, so the binary is cached under a hash of all that shapes it. */
async function moduleText(name) {
  const { folder } = MODULES[name];
  const sources = readdirSync(inProject(folder)).flatMap((file) => (file.endsWith('.ts') ? `${folder}/${file}` : []));
  const hash = createHash('sha256');
  for (const file of [...sources.sort(), 'scripts/kernels.js', 'node_modules/assemblyscript/package.json']) {
    hash.update(file).update(readFileSync(inProject(file)));
  }
  const cached = inCache(`kernels-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (!existsSync(cached)) {
    const partial = `${cached}.${randomUUID()}`;
    mkdirSync(inCache(), { recursive: true });
    writeFileSync(partial, await compile(MODULES[name]));
    renameSync(partial, cached);
  }
  return `export default '${readFileSync(cached).toString('base64')}';`;
}

export const kernelsForEsbuild = {
  name: 'kernels',
  setup(build) {
    build.onResolve({ filter: /^virtual:.*kernels$/ }, ({ path }) => ({ path, namespace: 'kernels' }));
    build.onLoad({ filter: /./, namespace: 'kernels' }, async ({ path }) => ({ contents: await moduleText(path) }));
  },
};

export const kernelsForVite = {
  name: 'kernels',
  resolveId: (id) => (Object.hasOwn(MODULES, id) ? `\0${id}` : undefined),
  load: (id) => (id.startsWith('\0') && Object.hasOwn(MODULES, id.slice(1)) ? moduleText(id.slice(1)) : undefined),
};
