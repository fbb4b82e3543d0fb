/** Rewrites the named sections of docs/validation.md, or all of them. */
import { existsSync, readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { type FileContent, writeWhole } from '../cli/files.js';
import { Ledger, type Section } from './section.js';
import { closedForms } from './sections/closed-forms.js';
import { constantIndex } from './sections/constant-index.js';
import { errorBars } from './sections/error-bars.js';
import { exactSpheres } from './sections/exact-spheres.js';
import { fdtd3d } from './sections/fdtd-3d.js';
import { fem } from './sections/fem.js';
import { fullWave } from './sections/full-wave.js';
import { horns } from './sections/horns.js';
import { integrated } from './sections/integrated.js';
import { invariance } from './sections/invariance.js';
import { printed } from './sections/printed.js';
import { published } from './sections/published.js';
import { rayReferences } from './sections/ray-references.js';
import { rayShaped } from './sections/ray-shaped.js';
import { raySolids } from './sections/ray-solids.js';
import { rayTrust } from './sections/ray-trust.js';
import { table1 } from './sections/table-1.js';
import { table2 } from './sections/table-2.js';

const SECTIONS: Section[] = [
  table1,
  table2,
  constantIndex,
  exactSpheres,
  rayReferences,
  rayTrust,
  rayShaped,
  raySolids,
  fem,
  fullWave,
  errorBars,
  fdtd3d,
  invariance,
  horns,
  integrated,
  printed,
  published,
  closedForms,
];
const PAGE = 'docs/validation.md';
const NAMES = SECTIONS.map(({ name }) => name);
const PREFACE = `# Validation

\`npm run validate\` writes this page, and fails if a figure is out of tolerance. \`npm run validate -- NAME\` rewrites one
section: ${NAMES.map((name) => `\`${name}\``).join(', ')}.

Our figure comes first, with the other in brackets. The article is L. Shafai, "Dielectric-Loaded Antennas". Scenes are at
10 GHz, and run in f64. The Mie, FEniCSx and shadow figures are made by
[scripts that share no code with lenswave](independent-figures.md).
`;

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !NAMES.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Choose from ${NAMES.join(', ')}.`);
  process.exit(2);
}

const written = new Map<string, string>();
const images: FileContent[] = [];
for (const section of SECTIONS.filter(({ name }) => !chosen.length || chosen.includes(name))) {
  const ledger = new Ledger();
  const page = await section.write(ledger);
  written.set(section.name, [`## ${section.title}`, ...page.paragraphs].join('\n\n'));
  images.push(...(page.images ?? []));
  console.log(`${section.name}: ${ledger.checks - ledger.failures.length} of ${ledger.checks} checks hold`);
  for (const failure of ledger.failures) console.error(`  ${failure}`);
  if (ledger.failures.length) process.exitCode = 1;
}

const before = (existsSync(PAGE) ? readFileSync(PAGE, 'utf8') : '').split(/^(?=## )/m);
const parts = SECTIONS.map(
  ({ name, title }) => written.get(name) ?? before.find((part) => part.startsWith(`## ${title}\n`)) ?? '',
);
const style = { ...(await resolveConfig(PAGE)), filepath: PAGE, proseWrap: 'always' as const };
const content = await format([PREFACE, ...parts].join('\n\n'), style);
writeWhole('docs', [{ name: 'validation.md', content }, ...images]);
