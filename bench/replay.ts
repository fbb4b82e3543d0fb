import type { Gpu } from '../engine/base/device.js';

/** An object with some of its methods replaced. */
function withMethods<T extends object>(target: T, methods: Partial<T>): T {
  return new Proxy(target, {
    get(_, key): unknown {
      const value = methods[key as keyof T] ?? target[key as keyof T];
      return typeof value === 'function' ? value.bind(target) : value;
    },
  });
}

export interface Tape {
  gpu: Gpu;
  bytesRead(): number;
  /** From now on the device computes nothing, and gives what it gave before: it is as if it were infinitely fast. */
  replay(): void;
}

/** A device that keeps what is read back from it. */
export function recording(gpu: Gpu): Tape {
  const { device } = gpu;
  const reads = new Map<string, ArrayBuffer[]>();
  let playing: Map<string, ArrayBuffer[]> | undefined;

  function createBuffer(descriptor: GPUBufferDescriptor): GPUBuffer {
    const [buffer, label = ''] = [device.createBuffer(descriptor), descriptor.label];
    const mapped = buffer.getMappedRange.bind(buffer);
    const getMappedRange = (offset?: number, size?: number): ArrayBuffer => {
      const data = mapped(offset, size);
      // A buffer whose reads follow the clock holds either the answer to a short dispatch or a flag.
      if (playing) return label === 'sums read back' ? playing.get(label)!.shift()!.slice(0) : data;
      reads.set(label, [...(reads.get(label) ?? []), data.slice(0)]);
      return data;
    };
    return Object.assign(buffer, { getMappedRange });
  }

  function createCommandEncoder(): GPUCommandEncoder {
    const encoder = device.createCommandEncoder();
    const beginComputePass = (descriptor?: GPUComputePassDescriptor): GPUComputePassEncoder => {
      const pass = encoder.beginComputePass(descriptor);
      // The few rays of the partial waves are still traced, and count against the host.
      const skips = playing && descriptor?.label !== 'trace partial waves';
      return skips ? withMethods(pass, { dispatchWorkgroups: () => undefined }) : pass;
    };
    return withMethods(encoder, { beginComputePass });
  }

  return {
    gpu: { ...gpu, device: withMethods(device, { createBuffer, createCommandEncoder }) },
    bytesRead: () => [...reads.values()].flat().reduce((sum, { byteLength }) => sum + byteLength, 0),
    replay(): void {
      playing = new Map([...reads].map(([label, contents]) => [label, [...contents]]));
    },
  };
}
