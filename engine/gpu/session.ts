import { CPU_CURE, GpuError } from '../errors.js';

/** GPUBufferUsage, which is not a global in Node. GPUMapMode.READ equals MAP_READ. */
const [MAP_READ, COPY_SRC, COPY_DST, UNIFORM, STORAGE] = [1, 4, 8, 64, 128];
const pipelines = new WeakMap<GPUDevice, Map<string, Promise<GPUComputePipeline>>>();

interface Loss {
  message?: string;
  /** Of calls that are waiting, since Dawn may never answer them once the device is lost. */
  waiting: Set<() => void>;
}
const losses = new WeakMap<GPUDevice, Loss>();

function lossOf(device: GPUDevice): Loss {
  let loss = losses.get(device);
  if (!loss) {
    const deviceLoss: Loss = { waiting: new Set() };
    void device.lost.then(({ message, reason }) => {
      deviceLoss.message = message || reason;
      for (const wake of deviceLoss.waiting) wake();
    });
    losses.set(device, (loss = deviceLoss));
  }
  return loss;
}

/** llvmpipe silently ends a shader's loops after 65,535 rounds in all, so no invocation is given more than this. */
export const MOST_ROUNDS = 60_000;

/** Buffers and dispatches on a device. WebGPU fails silently, leaving zeros; here every failure is a GpuError. */
export class GpuSession {
  private readonly buffers: GPUBuffer[] = [];
  private readonly loss: Loss;

  constructor(readonly device: GPUDevice) {
    this.loss = lossOf(device);
  }

  private failure(cause: unknown): GpuError {
    if (this.loss.message !== undefined)
      return new GpuError(`The GPU device was lost (${this.loss.message}). ${CPU_CURE}`);
    const message = typeof cause === 'object' && cause !== null && 'message' in cause ? cause.message : cause;
    return new GpuError(`The GPU reported an error: ${String(message).trim()} ${CPU_CURE}`);
  }

  private unlessLost<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const wake = (): void => reject(this.failure(undefined));
      if (this.loss.message !== undefined) wake();
      this.loss.waiting.add(wake);
      void answer.then(resolve, reject).finally(() => this.loss.waiting.delete(wake));
    });
  }

  /** Runs calls to the device, and rejects if it refuses any of them. */
  async checked<T>(calls: () => T | Promise<T>): Promise<T> {
    const filters: GPUErrorFilter[] = ['validation', 'out-of-memory', 'internal'];
    for (const filter of filters) this.device.pushErrorScope(filter);
    const outcome = new Promise<T>((resolve) => resolve(calls()));
    const scopes = filters.map(() => this.device.popErrorScope());
    const [settled, ...reports] = await this.unlessLost(Promise.allSettled([outcome, ...scopes]));
    for (const report of reports) {
      if (report.status === 'rejected') throw this.failure(report.reason);
      if (report.value) throw this.failure(report.value);
    }
    if (settled.status === 'rejected') throw this.failure(settled.reason);
    if (this.loss.message !== undefined) throw this.failure(undefined);
    return settled.value;
  }

  /** The same for calls that make buffers, which are released if any call fails. */
  preparing<T>(calls: () => T): Promise<T> {
    return this.checked(calls).catch((error: unknown) => {
      this.release();
      throw error;
    });
  }

  /** Compiled once for each device. */
  pipeline(label: string, code: string, entryPoint = 'main'): Promise<GPUComputePipeline> {
    const { device } = this;
    const compiled = pipelines.get(device) ?? new Map<string, Promise<GPUComputePipeline>>();
    const key = `${entryPoint} ${code}`;
    const pipeline =
      compiled.get(key) ??
      this.checked(() => {
        const module = device.createShaderModule({ label, code });
        return device.createComputePipeline({ label, layout: 'auto', compute: { module, entryPoint } });
      });
    pipelines.set(device, compiled.set(key, pipeline));
    return pipeline;
  }

  /** A buffer of so many zero bytes, or with these contents. It lasts until `release`. */
  buffer(label: string, use: 'uniform' | 'storage' | 'readback', contents: number | ArrayBuffer): GPUBuffer {
    const usage = { uniform: UNIFORM, storage: STORAGE | COPY_SRC, readback: MAP_READ }[use] | COPY_DST;
    const size = typeof contents === 'number' ? contents : contents.byteLength;
    const buffer = this.device.createBuffer({ label, size, usage });
    this.buffers.push(buffer);
    if (typeof contents !== 'number') this.device.queue.writeBuffer(buffer, 0, contents);
    return buffer;
  }

  /** Binds buffers to group 0, in order. */
  bind(pipeline: GPUComputePipeline, buffers: GPUBuffer[]): GPUBindGroup {
    const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
    return this.device.createBindGroup({ label: pipeline.label, layout: pipeline.getBindGroupLayout(0), entries });
  }

  /** Submits what `record` encodes, which must fill the first `bytes` of `readback`, and lends those to `use`. */
  async read<T>(
    readback: GPUBuffer,
    bytes: number,
    record: (encoder: GPUCommandEncoder) => void,
    use: (data: ArrayBuffer) => T,
  ): Promise<T> {
    await this.checked(() => {
      const encoder = this.device.createCommandEncoder();
      record(encoder);
      this.device.queue.submit([encoder.finish()]);
      return readback.mapAsync(MAP_READ, 0, bytes);
    });
    try {
      return use(readback.getMappedRange(0, bytes));
    } finally {
      readback.unmap();
    }
  }

  release(): void {
    for (const buffer of this.buffers.splice(0)) buffer.destroy();
  }
}

/** Encodes one dispatch, in a pass of its own. */
export function dispatch(
  encoder: GPUCommandEncoder,
  pipeline: GPUComputePipeline,
  bindings: GPUBindGroup,
  ...workgroups: [x: number, y?: number, z?: number]
): void {
  const pass = encoder.beginComputePass({ label: pipeline.label });
  pass.setPipeline(pipeline);
  pass.setBindGroup(0, bindings);
  pass.dispatchWorkgroups(...workgroups);
  pass.end();
}
