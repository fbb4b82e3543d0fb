import { expect, it } from 'vitest';
import mathWgsl from '../../shaders/math.wgsl';
import { GpuError } from '../../engine/errors.js';
import { GpuSession } from '../../engine/gpu/session.js';
import { simulateOn } from '../../engine/simulate.js';
import { platform } from '../support/gpu.js';
import { expectNear } from '../support/near.js';
import { gaussian, sceneOf } from '../support/scenes.js';

const scene = sceneOf({ solver: 'ray', lens: { type: 'luneburg', diameter: '10 lambda' }, source: gaussian(10, 60) });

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

it('a device that is lost in the middle of a trace is an error', async () => {
  const { device } = await platform.gpu();
  const onProgress = () => device.destroy();
  const long = { ...scene, rays: { ...scene.rays, count: 2e7 } };
  await expect(simulateOn(platform, long, { backend: 'auto', onProgress })).rejects.toThrow(/device was lost/);
});
