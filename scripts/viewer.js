// Builds the viewer as a static site, with its packages and the examples inside it.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { bundle } from './bundle.js';
import { writeLicences } from './licences.js';
import { inProject } from './project.js';

const read = (...path) => readFileSync(inProject(...path), 'utf8');

/** Fetched only by a scene that needs them. Each stays a file of its own, which the LGPL asks of the second. */
const CAD_BINARIES = ['manifold-3d/manifold.wasm', 'occt-import-js/dist/occt-import-js.wasm'];

const isSphere = ({ lens }) => /luneburg|sphere$|eaton|fish-eye|^profile/.test(lens?.type) && !/hemi/.test(lens.type);

/** The gallery's headings in their order. A scene stands under the last that takes it. */
const SHELVES = [
  ['Shaped lenses', () => true],
  ['Spherical lenses', isSphere],
  [
    'Flat and integrated lenses',
    ({ lens }) => /^(flat-grin|flat-luneburg|gutman|zone-plate|extended-hemisphere)$/.test(lens?.type),
  ],
  ['Housings and several feeds', ({ parts, sources, source }) => parts ?? sources ?? source.type === 'array'],
  [
    'Solids and CAD files',
    ({ parts = [] }) => parts.some(({ type }) => /^(box|cylinder|ellipsoid|extrusion|mesh)$/.test(type)),
  ],
  ['Designs to optimise', ({ optimize }) => optimize],
  ['Horns and apertures', ({ lens, parts, optimize }) => !lens && !parts && !optimize],
  [
    'Insulated antennas, patches and resonators',
    ({ lens, source }) => !lens && /insulated|needle|sleeve|coaxial|patch|microstrip|resonator/.test(source?.type),
  ],
];

async function examples() {
  const { parse } = await import('yaml');
  const placeOf = ({ shelf }) => SHELVES.findIndex(([name]) => name === shelf);
  return readdirSync(inProject('scenes'))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => {
      const text = read('scenes', file);
      const files = (text.match(/\bdata\/[\w.-]+/g) ?? []).map((name) => [name, name]);
      const scene = parse(text);
      const [shelf] = SHELVES.findLast(([, takes]) => takes(scene));
      const about = /^(#.*\n)*/.exec(text)[0].replace(/^# ?/gm, '').replaceAll('\n', ' ').trim();
      return { file, name: scene.name ?? file, shelf, about, text, files: Object.fromEntries(files) };
    })
    .sort((a, b) => placeOf(a) - placeOf(b) || a.name.localeCompare(b.name, 'en'));
}

export async function buildViewer(folder) {
  const entries = { page: 'viewer/page/main.ts', worker: 'viewer/worker/main.ts' };
  const { metafile } = await bundle(entries, folder, {
    platform: 'browser',
    target: 'es2022',
    packages: 'bundle',
    // The CAD libraries ask for these only when they run in Node.
    external: ['fs', 'path', 'crypto', 'module', 'url'],
    minify: true,
    metafile: true,
  });
  for (const name of ['index.html', 'style.css']) cpSync(inProject('viewer', name), join(folder, name));
  for (const path of CAD_BINARIES) cpSync(createRequire(import.meta.url).resolve(path), join(folder, basename(path)));
  cpSync(inProject('scenes/data'), join(folder, 'data'), { recursive: true });
  writeFileSync(join(folder, 'examples.json'), JSON.stringify(await examples()));
  // `lenswave serve SCENE` answers with the scene in place of this.
  writeFileSync(join(folder, 'scene.json'), 'null');
  writeLicences(folder, metafile);
}
