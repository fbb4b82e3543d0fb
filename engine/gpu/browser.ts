import type { Gpu } from '../base/device.js';
import { GpuError, messageOf } from '../errors.js';
import type { Platform } from '../platform.js';

async function open(): Promise<Gpu> {
  const adapter = await globalThis.navigator?.gpu?.requestAdapter({ featureLevel: 'compatibility' });
  if (!adapter)
    throw new GpuError('This browser offers no WebGPU adapter. A current Chrome, Edge, Firefox or Safari does.');
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
  return {
    device: await adapter
      .requestDevice({ requiredLimits: { maxBufferSize, maxStorageBufferBindingSize } })
      .catch((error: unknown) => {
        throw new GpuError(`The browser's WebGPU device did not open (${messageOf(error)}).`);
      }),
    adapter: description || `${vendor} ${architecture}`.trim() || 'WebGPU',
    hardware: !isFallbackAdapter && !/swiftshader|llvmpipe/i.test(`${architecture} ${description}`),
  };
}

let opened: Promise<Gpu> | undefined;

/** WebGPU as a page or a worker has it. The device lasts as long as they do, and a lost one is opened afresh. */
export const browserPlatform: Platform = {
  gpu(): Promise<Gpu> {
    opened ??= open().then((gpu) => {
      void gpu.device.lost.then(() => (opened = undefined));
      return gpu;
    });
    return opened;
  },
};
