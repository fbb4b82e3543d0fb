// Runs Vitest on a fresh build and a real adapter. Arguments go to Vitest.
import { spawnSync } from 'node:child_process';
import { ensureBuilt } from './dist.js';
import { inProject, runNode } from './project.js';
import { unpackSwiftShader } from './swiftshader.js';

function probe() {
  const { status, stdout } = spawnSync(process.execPath, [inProject('dist/probe.js')], { encoding: 'utf8' });
  return status === 0 ? JSON.parse(stdout) : { problem: 'the driver crashed' };
}

await ensureBuilt();
let found = probe();
if (found.problem && process.platform === 'linux' && process.arch === 'x64') {
  process.env.LENSWAVE_SWIFTSHADER = unpackSwiftShader();
  found = probe();
}
console.log(
  found.problem
    ? `The shader tests will fail for want of an adapter: ${found.problem}.`
    : `Shaders run on ${found.adapter}.`,
);
runNode([inProject('node_modules/vitest/vitest.mjs'), 'run', ...process.argv.slice(2)]);
