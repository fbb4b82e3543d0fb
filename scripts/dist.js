import { createHash } from 'node:crypto';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { bundle } from './bundle.js';
import { ensurePackages } from './install.js';
import { writeLicences } from './licences.js';
import { inCache, inProject, runNode } from './project.js';
import { buildViewer } from './viewer.js';

/** Entries that the code starts by file name, so they must lie beside whichever bundle uses them. */
export const HELPER_ENTRIES = {
  'solve-worker': 'cli/solve-worker.ts',
  'interrupt-worker': 'cli/interrupt-worker.ts',
  probe: 'cli/probe.ts',
  'cad-helper': 'cli/cad-helper.ts',
};

const ENTRIES = { lenswave: 'cli/main.ts', node: 'cli/library.ts', index: 'engine/index.ts', ...HELPER_ENTRIES };
/** Every command loads these. As some two hundred files of their own, they took a third of a short run. */
const BUNDLED = ['yaml', 'zod', 'gl-matrix', 'earcut', 'robust-predicates', 'd3-random'];
const SOURCE_FOLDERS = ['engine', 'cli', 'shaders', 'kernels', 'scripts', 'viewer', 'scenes'];
const STAMP = inCache('dist-stamp');

function fingerprint() {
  const sources = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(inProject(folder), { recursive: true }).map((name) => inProject(folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of [inProject('package.json'), ...sources.sort()]) {
    if (statSync(file).isFile()) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

export async function buildCode() {
  const stamp = fingerprint();
  rmSync(inProject('dist'), { recursive: true, force: true });
  const { dependencies } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
  const { metafile } = await bundle(ENTRIES, inProject('dist'), {
    packages: 'bundle',
    external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
    // The build of yaml for Node is CommonJS, which an ES bundle cannot hold.
    alias: { yaml: inProject('node_modules/yaml/browser/index.js') },
    metafile: true,
  });
  writeLicences(inProject('dist'), metafile);
  await buildViewer(inProject('dist/viewer'));
  mkdirSync(inCache(), { recursive: true });
  writeFileSync(STAMP, stamp);
}

export function buildDeclarations() {
  runNode([inProject('node_modules/typescript/bin/tsc'), '-p', 'tsconfig.types.json']);
  // The public types only name the device. An empty interface merges with a user's WebGPU types, or stands in for them.
  appendFileSync(inProject('dist/types/engine/base/device.d.ts'), 'declare global {\n    interface GPUDevice {}\n}\n');
}

/** Installs and builds whatever is missing or stale, short of the declarations, which nothing needs in order to run. */
export async function ensureBuilt() {
  ensurePackages();
  const files = [STAMP, ...Object.keys(ENTRIES).map((name) => inProject('dist', `${name}.js`))];
  if (!files.every((file) => existsSync(file)) || readFileSync(STAMP, 'utf8') !== fingerprint()) await buildCode();
}
