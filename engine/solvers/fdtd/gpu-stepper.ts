import probeWgsl from '../../../shaders/fdtd-probe.wgsl';
import sparseWgsl from '../../../shaders/fdtd-sparse.wgsl';
import fieldsWgsl from '../../../shaders/fdtd.wgsl';
import type { Gpu } from '../../base/device.js';
import { overlapped, Pace } from '../../gpu/pace.js';
import { GpuSession } from '../../gpu/session.js';
import { NODE } from './lattice.js';
import type { Program, Stepper } from './program.js';

const WORKGROUP = 128;
const MOST_WORKGROUPS = 65_535;
/** Bytes of samples that are read back at once. */
const READBACK = 1 << 22;
/** Cell updates in the first batch: few enough for the slowest device. Later ones are sized by time. */
const FIRST_UPDATES = 1e6;

export const fitsOn = ({ device }: Gpu, { coefficients, absorbers, signals, probes }: Program): boolean =>
  probes.length <= WORKGROUP * MOST_WORKGROUPS &&
  [coefficients, absorbers, signals].every(({ byteLength }) => byteLength < device.limits.maxStorageBufferBindingSize);

/** Steps in WGSL, in f32. */
export async function gpuStepper({ device }: Gpu, program: Program): Promise<Stepper> {
  const { order, width, height, coefficients, absorbers, sparse, signals, channels, probes } = program;
  const session = new GpuSession(device);
  const kernels = [
    [fieldsWgsl, 'magnetic'],
    [fieldsWgsl, 'electric'],
    [sparseWgsl, 'main'],
    [probeWgsl, 'main'],
  ];
  const pipelines = await Promise.all(
    kernels.map(([code, entry]) =>
      session.pipeline(`fdtd ${entry}`, `const WORKGROUP = ${WORKGROUP};\n${code}`, entry),
    ),
  );

  const shape = Uint32Array.of(width, width * (height - 2), 0, 0);
  new Float32Array(shape.buffer)[2] = order;
  const rows = Uint32Array.from(
    [...sparse.targets].flatMap((target, i) => [target, sparse.starts[i], sparse.starts[i + 1], 0]),
  );
  const terms = new Int32Array(2 * sparse.sources.length);
  const weights = new Float32Array(terms.buffer);
  sparse.sources.forEach((source, i) => ([terms[2 * i], weights[2 * i + 1]] = [source, sparse.weights[i]]));
  const timeline = new Float32Array(1 + signals.length);
  timeline.set(signals, 1);
  timeline[0] = channels;
  const atOnce = Math.max(1, Math.floor(READBACK / probes.byteLength));

  const { bindings, sampled, readbacks } = await session.preparing(() => {
    const stored = (label: string, contents: number | ArrayBufferView): GPUBuffer =>
      session.buffer(label, 'storage', typeof contents === 'number' ? contents : (contents.buffer as ArrayBuffer));
    const [state, buffer] = [stored('fields', 4 * NODE * width * height), stored('sample', probes.byteLength)];
    const fields = [
      session.buffer('shape', 'uniform', shape.buffer),
      state,
      stored('coefficients', coefficients),
      stored('absorbers', absorbers),
      stored('held', absorbers.byteLength / 5),
    ];
    const groups = [
      fields,
      fields,
      [state, stored('rows', rows), stored('terms', terms), stored('signals', timeline)],
      [state, stored('probes', probes), buffer],
    ];
    return {
      bindings: groups.map((buffers, i) => session.bind(pipelines[i], buffers)),
      sampled: buffer,
      readbacks: [0, 1].map(() => session.buffer('samples read back', 'readback', atOnce * probes.byteLength)),
    };
  });
  const counts = [width * (height - 3), width * (height - 3), sparse.targets.length, probes.length];

  const pace = new Pace(Math.ceil(FIRST_UPDATES / (width * height)));

  /** The steps after `from` and up to `to`, with a sample after each that is a multiple of `stride`. */
  function encode(encoder: GPUCommandEncoder, readback: GPUBuffer, from: number, to: number, stride: number): void {
    for (let now = from, taken = 0; now < to; taken++) {
      const steps = Math.min(to - now, stride - (now % stride));
      now += steps;
      const pass = encoder.beginComputePass({ label: 'fdtd steps' });
      for (let turn = 0; turn < 3 * steps + (now % stride ? 0 : 1); turn++) {
        const kernel = turn < 3 * steps ? turn % 3 : 3;
        pass.setPipeline(pipelines[kernel]);
        pass.setBindGroup(0, bindings[kernel]);
        pass.dispatchWorkgroups(Math.ceil(counts[kernel] / WORKGROUP));
      }
      pass.end();
      encoder.copyBufferToBuffer(sampled, 0, readback, taken * probes.byteLength, probes.byteLength);
    }
  }

  return {
    /** The device takes the next steps while the host transforms the samples of the last. */
    run(samples, stride, use, pause): Promise<void> {
      let given = 0;
      return overlapped(
        pace,
        (most, side) => {
          const [from, before] = [given, Math.floor(given / stride)];
          const to = (given = Math.min(from + most, Math.min(samples, before + atOnce) * stride));
          if (to === from) return undefined;
          const count = Math.floor(to / stride) - before;
          const answer = session.read(
            readbacks[side],
            Math.max(1, count) * probes.byteLength,
            (encoder) => encode(encoder, readbacks[side], from, to, stride),
            (data) => new Float32Array(data).slice(0, count * probes.length),
          );
          return { size: to - from, answer };
        },
        (taken) => {
          for (let at = 0; at < taken.length; at += probes.length) use(taken.subarray(at, at + probes.length));
          return pause?.();
        },
      );
    },
    release: () => session.release(),
  };
}
