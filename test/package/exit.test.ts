import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BIN, execute, folderWith, smallLens } from '../cli/support.js';

const TIMES = 50;
const scene = smallLens('5 GHz');
const file = join(folderWith({ 'scene.yaml': scene }), 'scene.yaml');

const script = (ending: string) => [
  '--input-type=module',
  '-e',
  `import { parseScene, simulate } from 'lenswave';
  const { runs } = await simulate(parseScene(${JSON.stringify(scene)}), { backend: 'gpu' });
  console.log(runs[0].backend.kind);
  ${ending}`,
];

test.each([
  { name: 'the command', args: [BIN, 'run', file, '--backend', 'gpu'], code: 0 },
  { name: 'a script that runs to its end', args: script(''), code: 0 },
  { name: 'a script that calls process.exit', args: script('process.exit(3);'), code: 3 },
])(
  `after using the GPU, $name exits promptly with $code, ${TIMES} times in ${TIMES}`,
  { timeout: 900_000 },
  async ({ args, code }) => {
    for (let time = 0; time < TIMES; time++) {
      const outcome = await execute(process.execPath, args);
      expect(outcome.code, outcome.stderr).toBe(code);
      expect(outcome.lingerMs).toBeLessThan(2000);
    }
  },
);
