// WebAssembly and WGSL against their plain twin, and the scheme's stability.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seeded } from '../../engine/math/random.js';
import { jobFor } from '../../engine/run/job.js';
import { cpuStepper } from '../../engine/solvers/fdtd-3d/steppers/cpu.js';
import { gpuStepper } from '../../engine/solvers/fdtd-3d/steppers/gpu.js';
import { slabsOf } from '../../engine/solvers/fdtd-3d/steppers/slabs.js';
import { platform } from '../support/gpu.js';
import { LONG } from '../support/long.js';
import { ringingProgram, stepped, waves } from './support.js';
import { twinOf } from './twin.js';

const egg = { type: 'ellipsoid', size: waves(0.5, 0.4, 0.6), material: { permittivity: 5, lossTangent: 0.1 } };
const CASES = {
  'a lossy dielectric between mirrors': { parts: [egg] },
  'a slanted sheet through a dielectric': {
    parts: [
      egg,
      { type: 'box', size: waves(0.7, 0.5, 0), material: 'metal', rotation: { y: '31 deg' } },
      { type: 'box', size: waves(0.1, 0.3, 0.1), position: waves(0.4, 0, 0.2), material: 'metal' },
      { type: 'box', size: waves(0.1, 0.3, 0.1), position: waves(-0.4, 0, 0.3), material: 'metal' },
    ],
  },
};
const weights = Array.from({ length: 7 }, (_, i) => Float32Array.of(1, i, -0.5, 1 / (1 + i)));

function differenceOf(lists, expected) {
  const [ours, theirs] = [lists, expected].map((all) => all.flatMap((list) => [...list]));
  return Math.hypot(...ours.map((value, i) => value - theirs[i])) / Math.hypot(...theirs);
}

test.each(Object.entries(CASES))('both steppers follow the twin on %s', async (name, scene) => {
  const program = await ringingProgram(scene, 0.5, 1);
  expect(name.includes('sheet') ? program.links[1].length : program.groups.length).toBeGreaterThan(10);
  const twin = twinOf(program);
  const expected = weights.map(twin.sample);
  const gpu = await platform.gpu();
  const small = 4 * 13 * Math.max(program.planeSize, 9 * program.axes[0].count * program.axes[1].count);
  expect(slabsOf(program, small).length).toBeGreaterThan(2);
  for (const stepper of [await cpuStepper(jobFor({})), gpuStepper(gpu), gpuStepper(gpu, small)]) {
    expect(differenceOf(await stepped(stepper, program, weights), expected)).toBeLessThan(2e-5);
    expect(differenceOf([0, 1].map(await stepper.phasors()), twin.sums)).toBeLessThan(2e-5);
    await stepper.release();
  }
});

function losslessBodies(seed) {
  const { uniform } = seeded(seed, 3);
  const some = (from, to) => [0, 1, 2].map(() => from + uniform() * (to - from));
  const partOf = (material, isSheet) => {
    const [x, y, z] = some(-90, 90).map((angle) => `${angle} deg`);
    const size = waves(...some(0.15, 0.7).with(2, isSheet ? 0 : 0.02 + 0.5 * uniform() ** 2));
    return {
      type: isSheet || uniform() < 0.5 ? 'box' : 'ellipsoid',
      size,
      position: waves(...some(-0.2, 0.2)),
      rotation: { x, y, z },
      material,
    };
  };
  const dielectrics = [
    partOf({ permittivity: 1.5 * 12 ** uniform() }),
    partOf({ permittivity: some(1.2, 9) }),
    partOf('vacuum'),
  ];
  return { parts: seed % 2 ? dielectrics : [partOf('metal'), ...dielectrics, partOf('metal', true)] };
}

// Nothing feeds a passive grid once its pulse has passed. An unstable one grows by many orders in so many steps.
test('long runs of random lossless bodies stay stable', async () => {
  const stepper = await cpuStepper(jobFor({}));
  await fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: 1e6 }), async (seed) => {
      const program = await ringingProgram(losslessBodies(seed), 0.6, seed);
      const samples = Math.ceil((LONG ? 20_000 : 2500) / program.stepsPerSample);
      const history = await stepped(stepper, program, Array(samples).fill(weights[0]));
      const loudest = (part) => Math.max(...part.map((values) => Math.hypot(...values)));
      expect(loudest(history.slice(-samples / 8))).toBeLessThan(loudest(history.slice(0, samples / 2)));
    }),
    { seed: 5, numRuns: LONG ? 40 : 3, endOnFailure: true },
  );
  await stepper.release();
});
