import { describe, expect, it } from 'vitest';
import mathWgsl from '../../shaders/math.wgsl';
import { dawn } from '../../cli/dawn.js';
import type { Platform } from '../../engine/platform.js';
import { GpuError } from '../../engine/errors.js';
import { GpuSession } from '../../engine/gpu/session.js';
import { simulateOn } from '../../engine/simulate.js';
import { platform } from '../support/gpu.js';
import { expectNear } from '../support/near.js';
import { conic, gaussian, sceneOf } from '../support/scenes.js';

const scene = sceneOf({
  solver: 'ray',
  rays: { count: 1000 },
  lens: conic('hyperbolic', 8, 8),
  source: gaussian(10, 25),
});

it("the shaders' own circular functions are good to f32", async () => {
  const session = new GpuSession((await platform.gpu()).device);
  const kernel = `@group(0) @binding(0) var<storage, read_write> out: array<vec4f>;
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      let x = f32(id.x) / 128.0;
      out[id.x] = vec4f(phasor(x - 4.0), angleOf(x, 1.0), 0.0);
    }`;
  const pipeline = await session.pipeline('circular functions', mathWgsl + kernel);
  const [out, readback] = [session.buffer('out', 'storage', 16384), session.buffer('back', 'readback', 16384)];
  const record = (encoder) => {
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, session.bind(pipeline, [out]));
    pass.dispatchWorkgroups(16);
    pass.end();
    encoder.copyBufferToBuffer(out, 0, readback, 0, 16384);
  };
  const values = await session.read(readback, 16384, record, (data) => [...new Float32Array(data)]);
  for (let i = 0; i < 1024; i++) {
    expectNear(values[4 * i], Math.cos((2 * Math.PI * i) / 128), 2e-7);
    expectNear(values[4 * i + 1], Math.sin((2 * Math.PI * i) / 128), 2e-7);
    expectNear(values[4 * i + 2], Math.atan(i / 128), 3e-7);
  }
  session.release();
});

it('a shader that does not compile is an error', async () => {
  const session = new GpuSession((await platform.gpu()).device);
  await expect(session.pipeline('broken', 'fn main( {')).rejects.toThrow(GpuError);
});

it('a refused command is an error, and not a buffer of zeros', async () => {
  const session = new GpuSession((await platform.gpu()).device);
  const [small, readback] = [session.buffer('small', 'storage', 16), session.buffer('back', 'readback', 64)];
  const overrun = (encoder) => encoder.copyBufferToBuffer(small, 0, readback, 0, 64);
  await expect(session.read(readback, 64, overrun, () => 'zeros')).rejects.toThrow(/GPU reported an error/);
  session.release();
});

/** A platform whose device is destroyed under its first readback. */
async function losing(): Promise<Platform> {
  await dawn.close();
  const gpu = await platform.gpu();
  const { queue } = gpu.device;
  const submit = queue.submit.bind(queue);
  queue.submit = (commands) => {
    submit(commands);
    gpu.device.destroy();
  };
  return { gpu: async () => gpu };
}

/** A platform whose driver refuses every shader. */
async function refusing(): Promise<Platform> {
  await dawn.close();
  const gpu = await platform.gpu();
  const create = gpu.device.createShaderModule.bind(gpu.device);
  gpu.device.createShaderModule = (module) => create({ ...module, code: `${module.code} fn broken( {` });
  return { gpu: async () => gpu };
}

describe.each([
  ['a device that is lost', losing],
  ['a shader that is refused', refusing],
])('%s', (_, broken) => {
  it('is an error on the gpu backend', async () => {
    await expect(simulateOn(await broken(), scene, { backend: 'gpu' })).rejects.toThrow(GpuError);
  });

  it.each([
    ['ray', scene],
    ['fdtd', sceneOf({ solver: 'fdtd', fdtd: { accuracy: 'draft' }, source: gaussian(10, 60) })],
  ])('sends every %s run of a study to the CPU, with a warning', async (_solver, own) => {
    const band = { ...own, frequencies: [10e9, 16e9] };
    // A short FDTD run takes only a hardware adapter unasked.
    const { gpu } = await broken();
    const { runs } = await simulateOn({ gpu: async () => ({ ...(await gpu()), hardware: true }) }, band, {
      cuts: false,
    });
    const plain = await simulateOn(platform, band, { backend: 'cpu', cuts: false });
    expect(runs.map(({ metrics }) => metrics)).toEqual(plain.runs.map(({ metrics }) => metrics));
    for (const { backend, warnings } of runs) {
      expect(backend).toEqual({ kind: 'cpu' });
      expect(warnings[0]).toMatch(/^Running on the CPU\. The GPU/);
    }
  });
});

it('a lost device sends a run in three dimensions to the CPU, with a warning', async () => {
  // It must be long enough to be worth a device.
  const parts = [{ type: 'box', size: ['9 lambda', '8 lambda', '0.5 lambda'], material: 'ptfe' }];
  const plate = sceneOf({ solver: 'fdtd-3d', parts, source: { type: 'plane-wave' } });
  const { gpu } = await losing();
  const hardware = { gpu: async () => ({ ...(await gpu()), hardware: true }) };
  const [{ backend, warnings, metrics }] = (await simulateOn(hardware, plate, { cuts: false })).runs;
  expect(backend).toEqual({ kind: 'cpu' });
  expect(warnings[0]).toMatch(/^Running on the CPU\. The GPU/);
  // Physical optics gives 4πA²|Γ|²/λ², with Γ that of an endless slab.
  expectNear(metrics.monostaticRcsDbsm, 8.45, 0.5);
});
