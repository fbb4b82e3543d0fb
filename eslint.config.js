import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The engine from the bottom up. A part may import those of lower layers only, types included. */
const LAYERS = [
  ['errors', 'base', 'math', 'platform', 'result', 'mode-result', 'pictures'],
  ['materials', 'geometry', 'gpu'],
  ['farfield'],
  ['lenses', 'formats'],
  ['sources'],
  ['waves'],
  ['problem'],
  ['scene', 'solvers'],
  ['build'],
  // A scene is checked by building its antenna.
  ['scene/parse'],
  ['run', 'making'],
  ['studies'],
  ['simulate', 'plots'],
  ['report'],
  ['library'],
  ['index'],
];

/** Lower parts that are barred all the same. A solver sees a Problem, and never how it was designed. */
const BARRED = { solvers: ['lenses', 'formats'] };

const NODE = { group: ['node:*', 'webgpu', '**/cli/**'], message: 'This also runs in a browser.' };
const VIEWER = { group: ['**/viewer/**'], message: 'Nothing imports the viewer.' };
const TOOLING = { group: ['**/test/**', '**/bench/**', '**/validation/**'], message: 'The product does not ship it.' };

const forbidding = (files, ...patterns) => ({
  files,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [TOOLING, ...patterns] }] },
});

const SOLVERS = readdirSync(new URL('engine/solvers', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** Only solvers/list.ts names the solvers' folders. `solver` is the one that a file belongs to, if any. */
const otherSolvers = (climb, solver) => ({
  regex: `^${climb}(${SOLVERS.filter((name) => name !== solver).join('|')})/`,
  message: 'No solver imports another, and the rest know them only by solvers/list.ts. Share code from a lower layer.',
});

/** An import is known by its path, which climbs to engine/ by as many steps as the file is deep. */
const climbing = (steps) => (steps ? '\\.\\./'.repeat(steps) : '\\./');

const layerRules = LAYERS.flatMap((layer, level) =>
  layer.flatMap((part) => {
    const above = [...LAYERS.slice(Math.max(1, level)).flat(), ...(BARRED[part] ?? [])].filter(
      (other) => other !== part,
    );
    const rule = (files, steps, ...more) =>
      forbidding([`engine/${files}`], NODE, VIEWER, ...more, {
        regex: `^${climbing(steps)}(${above.join('|')})(/|\\.js$)`,
        message: `${part} may import only from the layers below it, which eslint.config.js lists.`,
      });
    const nesting = part.split('/').length - 1;
    if (part !== 'solvers') {
      // The library's closed forms are public functions.
      const insides = part === 'index' ? [] : [otherSolvers('[./]*solvers/')];
      const depths = [`${part}.ts`, `${part}/*.ts`, `${part}/*/*.ts`, `${part}/*/*/*.ts`];
      return depths.map((files, depth) => rule(files, depth + nesting, ...insides));
    }
    return [
      rule('solvers/*.ts', 1, otherSolvers(climbing(0))),
      rule('solvers/list.ts', 1),
      ...SOLVERS.flatMap((solver) =>
        ['*.ts', '*/*.ts'].map((files, depth) =>
          rule(`solvers/${solver}/${files}`, depth + 2, otherSolvers(climbing(depth + 1), solver), {
            regex: `^${climbing(depth + 1)}list\\.js$`,
            message: 'No solver imports another.',
          }),
        ),
      ),
    ];
  }),
);

export default defineConfig(
  globalIgnores(['dist/', 'out/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: { AbortController: 'readonly', console: 'readonly', process: 'readonly', URL: 'readonly' },
    },
  },
  {
    files: ['**/*.ts'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  forbidding(['engine/**'], NODE, VIEWER, { regex: '^\\.', message: 'Give this part a place in LAYERS.' }),
  layerRules,
  forbidding(['cli/**'], VIEWER),
  forbidding(['viewer/**'], NODE),
  {
    files: ['engine/**', 'viewer/worker/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'window', 'document'] },
  },
);
