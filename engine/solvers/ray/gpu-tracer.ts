import type { Gpu } from '../../base/device.js';
import { overlapped, Pace } from '../../gpu/pace.js';
import { dispatch, GpuSession } from '../../gpu/session.js';
import type { Job } from '../../base/job.js';
import type { Bundle } from './bundle.js';
import { gpuSums } from './radiation/gpu-sums.js';
import { kernelFor, WORKGROUP } from './kernel.js';
import type { AnyModel } from './model.js';
import { EXIT } from './records.js';
import type { RingTable } from './radiation/ring-sums.js';
import { samplingStride, type Tracer } from './tracer.js';

/** Summaries and exits that the device holds at once. */
const MOST_RECORDS = 1 << 19;
const MOST_BLOCK_RAYS = 1 << 16;
/** Room for each ray's exits. It is doubled whenever a ray has more, and that ray's block is traced again. */
const FIRST_SLOTS = 12;
/** Few enough for the slowest device on the hardest lens. */
const FIRST_BATCH_RAYS = 2048;

/** Traces and sums in WGSL, in f32. The blocks that are summed are fixed, and only the batches that are traced follow the clock. */
export async function gpuTracer(gpu: Gpu, model: AnyModel, bundle: Bundle, table: RingTable): Promise<Tracer> {
  const { device } = gpu;
  const session = new GpuSession(device);
  const { shader, code, inputs } = kernelFor(model, gpu);
  const pipeline = await session.pipeline(`trace ${model.kind}`, code);
  let slots = table.rings.length ? FIRST_SLOTS : 0;
  const capacity = Math.min(MOST_RECORDS, (1 + slots) * Math.min(MOST_BLOCK_RAYS, Math.max(1024, bundle.rays / 2)));
  const { spokes, cone, powerThreshold, widestTube, intervals, orders } = bundle;
  const fixed = {
    ...{ spokes, cone, powerThreshold, widestTube, intervals },
    coPolar: bundle.coPolar.flatMap(({ re, im }) => [re, im]),
    bundleRays: bundle.rays,
    orderCount: orders.length,
    samplingStride: samplingStride(bundle),
  };
  const feed = new Float32Array(4 * orders.length + bundle.table.length);
  orders.forEach((order, i) => (feed[4 * i] = order));
  feed.set(bundle.table, 4 * orders.length);

  const { batch, records, overflows, bindings } = await session.preparing(() => {
    const batch = session.buffer('batch', 'uniform', shader.packed('batch', fixed));
    const records = session.buffer('records', 'storage', 16 + 4 * EXIT.size * capacity);
    const bindings = session.bind(pipeline, [
      batch,
      records,
      session.buffer('feed', 'storage', feed.buffer),
      ...inputs.map(({ name, use, contents }) => session.buffer(name, use, contents)),
    ]);
    return {
      batch,
      records,
      bindings,
      overflows: [0, 1].map(() => session.buffer('overflow read back', 'readback', 16)),
    };
  });
  const summer = await gpuSums(session, [batch, records], bundle, table).catch((error: unknown) => {
    session.release();
    throw error;
  });
  const pace = new Pace(FIRST_BATCH_RAYS, WORKGROUP);

  /** Returns how far it has summed: up to `end`, or to a block in which some ray has too many exits. */
  async function traceWhileRoom(
    start: number,
    end: number,
    report: (reached: number) => Promise<void>,
  ): Promise<number> {
    const block = Math.min(MOST_BLOCK_RAYS, Math.floor(capacity / (1 + slots)), summer.mostRays(slots));
    let [next, overflow] = [start, 0];

    /** A submission for each block, since each has its own `batch`. */
    function submit(first: number, stop: number): void {
      while (first < stop) {
        const blockNumber = 1 + Math.floor((first - start) / block);
        const blockFirst = start + (blockNumber - 1) * block;
        const blockRays = Math.min(block, end - blockFirst);
        const rays = Math.min(stop, blockFirst + blockRays) - first;
        const values = { ...fixed, first, rays, blockFirst, blockRays, blockNumber, slots };
        device.queue.writeBuffer(batch, 0, shader.packed('batch', values));
        const encoder = device.createCommandEncoder();
        if (first === start) encoder.clearBuffer(records, 0, 16);
        dispatch(encoder, pipeline, bindings, Math.ceil(rays / WORKGROUP));
        first += rays;
        if (first === blockFirst + blockRays) summer.add(encoder);
        device.queue.submit([encoder.finish()]);
      }
    }

    await overlapped(
      pace,
      (most, side) => {
        const [first, size] = [next, Math.min(most, end - next)];
        if (!size || overflow) return undefined;
        next += size;
        const record = (encoder: GPUCommandEncoder): void => {
          submit(first, first + size);
          encoder.copyBufferToBuffer(records, 0, overflows[side], 0, 16);
        };
        return {
          size,
          answer: session.read(overflows[side], 16, record, (data) => [new Float32Array(data)[0], first + size]),
        };
      },
      async ([blockNumber, reached]) => {
        overflow = blockNumber;
        if (!overflow) await report(reached);
      },
    );
    return overflow ? start + (overflow - 1) * block : end;
  }

  return {
    async trace(first: number, end: number, job: Job): ReturnType<Tracer['trace']> {
      let furthest = first;
      const report = (reached: number): Promise<void> =>
        job.checkpoint('Tracing rays', ((furthest = Math.max(furthest, reached)) - first) / (end - first));
      for (let from = first; (from = await traceWhileRoom(from, end, report)) < end;) slots *= 2;
      return { tally: await summer.tally(), sums: await summer.sums() };
    },
    samples: summer.samples,
    release: () => session.release(),
  };
}
