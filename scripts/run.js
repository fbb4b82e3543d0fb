// Bundles a TypeScript entry and runs it from the project's root: node scripts/run.js ENTRY [ARGUMENT...]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundle } from './bundle.js';
import { ensureBuilt, HELPER_ENTRIES } from './dist.js';
import { inCache, runNode } from './project.js';

const [entry, ...args] = process.argv.slice(2);
if (!entry) {
  console.error('Usage: node scripts/run.js ENTRY.ts [ARGUMENT...]');
  process.exit(2);
}

await ensureBuilt();
mkdirSync(inCache(), { recursive: true });
const folder = mkdtempSync(inCache('run-'));
process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
// The project's own package.json does not reach inside node_modules.
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
await bundle({ main: resolve(entry), ...HELPER_ENTRIES }, folder, { sourcemap: true });
runNode(['--enable-source-maps', join(folder, 'main.js'), ...args]);
