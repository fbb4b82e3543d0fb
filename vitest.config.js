import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const wgslAsText = {
  name: 'wgsl-as-text',
  transform: (source, id) => (id.endsWith('.wgsl') ? `export default ${JSON.stringify(source)};` : undefined),
};

export default defineConfig(({ mode }) => ({
  plugins: [wgslAsText],
  test: {
    // The package's tests are slow and need the npm registry, so they run apart, with `--mode package`.
    include: [mode === 'package' ? 'test/package/**/*.test.ts' : 'test/**/*.test.ts'],
    exclude: mode === 'package' ? [] : ['test/package/**'],
    // Dawn crashes in worker threads, so each test file gets a process.
    pool: 'forks',
    server: { deps: { external: [/\/dist\//] } },
    maxWorkers: availableParallelism(),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
