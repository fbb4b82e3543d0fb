import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Each source file, and those of the project that it imports, for their types too. */
const imports = new Map(
  ['engine', 'cli', 'viewer']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(ROOT, folder, name)))
    .filter((file) => file.endsWith('.ts'))
    .map((file) => [
      file,
      ts
        .preProcessFile(readFileSync(file, 'utf8'))
        .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
        .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))
        .filter((target) => target.endsWith('.ts') && existsSync(target)),
    ]),
);
const named = (file) => relative(ROOT, file).replaceAll('\\', '/');

test('no file imports itself, by any chain', () => {
  const [finished, cycles] = [new Set(), []];
  const visit = (file, chain) => {
    if (chain.includes(file)) cycles.push([...chain.slice(chain.indexOf(file)), file].map(named).join(' → '));
    else if (!finished.has(file)) {
      for (const target of imports.get(file) ?? []) visit(target, [...chain, file]);
      finished.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  expect(finished.size).toBeGreaterThan(200);
  expect(cycles).toEqual([]);
});

test('no solver imports a scene, a designer or a study', () => {
  const solvers = [...imports].filter(([file]) => named(file).startsWith('engine/solvers/'));
  const barred = solvers.flatMap(([file, targets]) =>
    targets
      .filter((target) => /^engine\/(scene|build|lenses|studies|run)\//.test(named(target)))
      .map(() => named(file)),
  );
  expect(solvers.length).toBeGreaterThan(50);
  expect(barred).toEqual([]);
});
