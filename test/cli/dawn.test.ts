import { expect, test } from 'vitest';
import { platform } from '../support/gpu.js';

test('callers share one device', async () => {
  const [first, second] = await Promise.all([platform.gpu(), platform.gpu()]);
  expect(second.device).toBe(first.device);
});

test('a lost device is replaced by one that works', async () => {
  const lost = (await platform.gpu()).device;
  lost.destroy();
  await lost.lost;
  const { device } = await platform.gpu();
  const buffer = device.createBuffer({ size: 4, usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ });
  device.queue.writeBuffer(buffer, 0, Uint32Array.of(42));
  await buffer.mapAsync(GPUMapMode.READ);
  expect(new Uint32Array(buffer.getMappedRange())[0]).toBe(42);
});
