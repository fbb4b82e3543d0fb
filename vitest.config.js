import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { kernelsForVite } from './scripts/kernels.js';
import { nativeEngine } from './scripts/native-engine.js';

const wgslAsText = {
  name: 'wgsl-as-text',
  transform: (source, id) => (id.endsWith('.wgsl') ? `export default ${JSON.stringify(source)};` : undefined),
};

/** These run apart, as with `--mode package`: one set needs the npm registry, and the other Chromium. */
const APART = ['package', 'viewer'];

/** Each file is a short process, in which optimising and collecting garbage would take much of the time: see cli/compiler.ts. */
const V8_FLAGS = [
  '--max-semi-space-size=64',
  '--min-semi-space-size=16',
  ...(process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=800000'] : []),
];

export default defineConfig(({ mode }) => ({
  // The viewer's tests spy on a module of the engine, which only Vitest's own loader allows.
  plugins: [wgslAsText, kernelsForVite, mode !== 'viewer' && process.argv.includes('run') && nativeEngine],
  test: {
    include: [APART.includes(mode) ? `test/${mode}/**/*.test.ts` : 'test/**/*.test.ts'],
    exclude: APART.filter((folder) => folder !== mode).map((folder) => `test/${folder}/**`),
    // Dawn crashes in worker threads, so each test file gets a process.
    pool: 'forks',
    poolOptions: { forks: { execArgv: V8_FLAGS } },
    server: { deps: { external: [/\/dist\//, /\/engine-\w+\//] } },
    maxWorkers: availableParallelism(),
    testTimeout: mode === 'long' ? 600_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
