// Threads, the device, studies, and runs that must not end in a result.
import { expect, test } from 'vitest';
import { march } from '../../engine/solvers/fdtd-3d/march.js';
import { cpuStepper } from '../../engine/solvers/fdtd-3d/steppers/cpu.js';
import { jobFor } from '../../engine/run/job.js';
import { withScene } from '../cli/support.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { gaussian } from '../support/scenes.js';
import { ringingProgram, waves } from './support.js';

const brick = (...size) => ({
  type: 'box',
  size: waves(...size),
  position: waves(0, 0, 1.5),
  material: { permittivity: 2, lossTangent: 0.05 },
});
const SMALL = {
  frequency: '10 GHz',
  solver: 'fdtd-3d',
  fdtd: { accuracy: 'draft' },
  parts: [brick(1.2, 0.8, 0.4)],
  source: gaussian(10, 50),
};

async function resultOf(scene, command, ...flags) {
  const { code, stdout, stderr } = await withScene(JSON.stringify(scene), [command, 'scene.yaml', '--json', ...flags]);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('the device gives the gain of the CPU', async () => {
  const [onGpu, onCpu] = [await run(SMALL, 'gpu'), await run(SMALL, 'cpu')];
  expect(onGpu.backend.kind).toBe('gpu');
  expectNear(onGpu.metrics.gainDbi, onCpu.metrics.gainDbi, 1e-4);
});

test('two threads give the answer of one, to the last bit', async () => {
  const scene = { ...SMALL, parts: [{ ...brick(4.2, 3.5, 0.6), rotation: { y: '9 deg' } }, brick(1, 1, 2)] };
  scene.source = gaussian(10, 50, { offset: waves(0.3, 0.4, -0.5) });
  const [one, two] = await Promise.all(['1', '2'].map((count) => resultOf(scene, 'run', '--workers', count)));
  expect(two.runs[0].metrics).toEqual(one.runs[0].metrics);
});

test('a sweep and a search by evolution take a solid', async () => {
  const sweep = await resultOf(SMALL, 'sweep', '--vary', 'parts.0.size.2=0.1 lambda,0.4 lambda', '--workers', '2');
  expectNear(sweep.runs[1].metrics.gainDbi, (await run(SMALL)).metrics.gainDbi, 1e-9);
  const optimize = { vary: { 'parts.0.size.2': waves(0.1, 0.5) }, evaluations: 10 };
  const found = await resultOf({ ...SMALL, parts: [brick(1.2, 0.8, 0.1)], optimize }, 'optimize', '--workers', '1');
  expect(found.runs[0].metrics.gainDbi).toBeGreaterThan(sweep.runs[0].metrics.gainDbi + 0.5);
});

test('a grid that does not fit is refused with the way out', async () => {
  await expect(run({ ...SMALL, parts: [brick(300, 200, 2)] })).rejects.toThrow(/GB, and the limit is.*solver: ray/s);
});

test('a run stops when it is told to', async () => {
  const stop = new AbortController();
  const onProgress = ({ stage }) => stage === 'Stepping the fields' && stop.abort();
  await expect(run({ ...SMALL, parts: [brick(8, 7, 1)] }, 'cpu', { signal: stop.signal, onProgress })).rejects.toThrow(
    /abort/i,
  );
});

test("a time step past Courant's limit is caught", async () => {
  const program = await ringingProgram({ parts: [brick(0.5, 0.4, 0.3)] }, 0.5, 1);
  const unstable = { ...program, pool: program.pool.map((gain) => 1.3 * gain), tones: 1 };
  const course = { step: 0.3, tones: [1], groups: [30, 61], crossing: 10, ringing: 1e-3, weakness: 1, patience: 0 };
  const job = jobFor({});
  await expect(march(await cpuStepper(job), unstable, program, course, job)).rejects.toThrow(/grew without bound/);
});
