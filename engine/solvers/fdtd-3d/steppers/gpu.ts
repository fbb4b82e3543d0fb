/** The steps in WGSL. The fields and their sums stay on the device, and only the sentinels come back until the end. */
import type { Gpu } from '../../../base/device.js';
import { Pace } from '../../../gpu/pace.js';
import { GpuSession } from '../../../gpu/session.js';
import { type DeviceProgram, type Dispatch, MOST_SAMPLES, onDevice } from './gpu-layout.js';
import { GHOSTS, type Phasors, type Program, type Stepper } from './program.js';

/** Records dispatches, and between them the copies of each slab's outer planes to its neighbours. */
class Recorder {
  private pass?: GPUComputePassEncoder;

  constructor(
    private readonly encoder: GPUCommandEncoder,
    private readonly slabs: DeviceProgram['slabs'],
    private readonly planeSize: number,
  ) {}

  run(...lists: Dispatch[][]): void {
    for (const { pipeline, bindings, workgroups } of lists.flat()) {
      this.pass ??= this.encoder.beginComputePass();
      this.pass.setPipeline(pipeline);
      this.pass.setBindGroup(0, bindings);
      this.pass.dispatchWorkgroups(...workgroups);
    }
  }

  exchange(): void {
    const bytes = 4 * GHOSTS * this.planeSize;
    this.slabs.slice(1).forEach((above, i) => {
      const [below, top] = [this.slabs[i].fields, 4 * this.slabs[i].size];
      this.end();
      this.encoder.copyBufferToBuffer(below, top - 2 * bytes, above.fields, 0, bytes);
      this.encoder.copyBufferToBuffer(above.fields, bytes, below, top - bytes, bytes);
    });
  }

  end(): void {
    this.pass?.end();
    this.pass = undefined;
  }
}

/** In cell updates. The first submission is small, since nothing is known yet of the device. */
const FIRST_LOT = 2e6;

/** A test may give a smaller `mostBytes` than the device's bindings hold. */
export function gpuStepper(
  { device }: Gpu,
  mostBytes = Math.min(device.limits.maxStorageBufferBindingSize, device.limits.maxBufferSize),
): Stepper {
  const [session, pace] = [new GpuSession(device), new Pace(FIRST_LOT)];
  let [program, placed, readback] = [] as unknown as [Program, DeviceProgram, GPUBuffer];
  let step = 0;

  const recordStep = (recorder: Recorder): void => {
    const { curl, addLinks, addSources, removeCrossTerms, findCrossTerms, addCrossTerms, nextStep } = placed.dispatches;
    const isDriven = step++ < program.quietFrom;
    for (const kind of [1, 0]) {
      recorder.run(kind ? [] : removeCrossTerms[0], curl[kind], addLinks[kind], isDriven ? addSources[kind] : []);
      recorder.exchange();
    }
    for (const stage of program.groups.length ? [findCrossTerms, addCrossTerms] : []) {
      recorder.run(stage[0]);
      recorder.exchange();
    }
    if (isDriven) recorder.run(nextStep[0]);
  };

  return {
    async load(next): Promise<void> {
      session.release();
      [program, placed, step] = [next, await onDevice(session, next, mostBytes), 0];
      readback = await session.preparing(() => session.buffer('sentinels', 'readback', placed.history.size));
    },

    async advance(all): Promise<Float32Array[]> {
      const { axes, planeSize, stepsPerSample, sentinels } = program;
      const cells = axes.reduce((product, { count }) => product * count, 1);
      const weights = all.slice(
        0,
        Math.max(1, Math.min(MOST_SAMPLES, Math.floor(pace.size / (cells * stepsPerSample)))),
      );
      const [bytes, started] = [4 * sentinels.length * weights.length, performance.now()];
      const { addToPhasors, readSentinels, nextSample } = placed.dispatches;
      const record = (last: GPUCommandEncoder): void => {
        device.queue.writeBuffer(placed.clock, 4, Uint32Array.of(0));
        device.queue.writeBuffer(
          placed.clock,
          placed.weightsAt,
          Float32Array.from(weights.flatMap((each) => [...each])),
        );
        // Where one sample is more than a lot, each step is submitted on its own, which keeps clear of a watchdog.
        const isLong = cells * stepsPerSample > pace.size;
        const recorder = new Recorder(last, placed.slabs, planeSize);
        for (let sample = 0; sample < weights.length; sample++) {
          for (let i = 0; i < stepsPerSample; i++) {
            const encoder = isLong ? device.createCommandEncoder() : undefined;
            const active = encoder ? new Recorder(encoder, placed.slabs, planeSize) : recorder;
            recordStep(active);
            if (!encoder) continue;
            active.end();
            device.queue.submit([encoder.finish()]);
          }
          recorder.run(addToPhasors[0], readSentinels[0], nextSample[0]);
        }
        recorder.end();
        last.copyBufferToBuffer(placed.history, 0, readback, 0, bytes);
      };
      const values = await session.read(readback, bytes, record, (data) => new Float32Array(data.slice(0)));
      pace.record(cells * stepsPerSample * weights.length, (performance.now() - started) / 1000);
      return weights.map((_, i) => values.subarray(i * sentinels.length, (i + 1) * sentinels.length));
    },

    async phasors(): Promise<Phasors> {
      const { tones, watched } = program;
      const all = Array.from({ length: tones }, () => new Float32Array(2 * watched.length));
      const size = Math.max(...placed.sums.map(({ buffer }) => buffer.size));
      const staging = await session.preparing(() => session.buffer('phasors', 'readback', size));
      for (const { buffer, places } of placed.sums) {
        await session.read(
          staging,
          buffer.size,
          (encoder) => encoder.copyBufferToBuffer(buffer, 0, staging, 0, buffer.size),
          (data) => {
            const sums = new Float32Array(data);
            for (let part = 0, at = 0; part < 2 * tones; part++)
              for (let i = 0, values = all[part >> 1]; i < places.length; i++)
                values[2 * places[i] + (part & 1)] = sums[at++];
          },
        );
      }
      return (tone) => all[tone];
    },

    release: () => Promise.resolve(session.release()),
  };
}
