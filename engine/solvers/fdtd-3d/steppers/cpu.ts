/** The steps in WebAssembly SIMD, on as many threads as can share its memory. */
import type { Job } from '../../../base/job.js';
import { clamp } from '../../../math/sampling.js';
import { type Header, laidOut, newMemory } from './memory.js';
import { GHOSTS, LANES, type Phasors, type Program, type Stepper } from './program.js';
import { Tickets } from './threads.js';

/** The first share is empty, since a crew may give it to the thread that leads. */
export interface Share {
  memory?: WebAssembly.Memory;
}

export function solveShare({ memory }: Share): Promise<undefined> {
  if (memory) new Tickets(memory).follow();
  return Promise.resolve(undefined);
}

/** A page can pass shared memory to a worker only if its server isolates it. */
const canShare = (): boolean => (globalThis as { crossOriginIsolated?: boolean }).crossOriginIsolated !== false;

/** A block of fewer cells takes less time than handing it out. */
const LEAST_CELLS_A_BLOCK = 8000;
const LEAST_PLANES_A_BLOCK = 6;
const BLOCKS_A_THREAD = 2;

/** `wanted` is how many threads the work would repay. */
export async function cpuStepper(job: Job, wanted = Infinity): Promise<Stepper> {
  const memory = newMemory();
  const tickets = new Tickets(memory);
  const threads = job.crew && canShare() ? clamp(Math.floor(wanted), 1, job.crew.size) : 1;
  const shares = Array.from({ length: threads }, (_, i): Share => (i ? { memory } : {}));
  // If the others cannot start, this thread takes every ticket.
  const followers =
    threads > 1 ? job.crew!.solve(shares, { ...job, checkpoint: () => Promise.resolve() }).catch(() => []) : undefined;
  let [program, header, step] = [undefined as unknown as Program, undefined as unknown as Header, 0];

  return {
    load(next): Promise<void> {
      [program, header, step] = [next, laidOut(memory, next), 0];
      return tickets.start();
    },

    advance(weights): Promise<Float32Array[]> {
      const { axes, planeSize, stepsPerSample, sentinels, quietFrom } = program;
      const planes = axes[2].count - 2 * GHOSTS;
      const most = Math.min(
        planes / LEAST_PLANES_A_BLOCK,
        (planes * axes[0].count * axes[1].count) / LEAST_CELLS_A_BLOCK,
      );
      const blocks = threads > 1 ? clamp(Math.floor(most), 1, BLOCKS_A_THREAD * threads) : 1;
      const fields = new Float32Array(memory.buffer, header.fields, axes[2].count * planeSize);
      const sample = { steps: stepsPerSample, blocks, planes, quietFrom };
      return Promise.resolve(
        weights.slice(0, 1).map((tones) => {
          new Float32Array(memory.buffer, header.weights, tones.length).set(tones);
          tickets.lead({ ...sample, firstStep: step, watched: header.watchedCount });
          step += stepsPerSample;
          return Float32Array.from(sentinels, (node) => fields[node]);
        }),
      );
    },

    phasors(): Promise<Phasors> {
      const { tones, watched } = program;
      const sums = new Float32Array(memory.buffer, header.phasors, 2 * tones * header.watchedCount);
      return Promise.resolve((tone) => {
        const values = new Float32Array(2 * watched.length);
        for (let node = 0; node < watched.length; node++) {
          const at = 2 * (tones * (node - (node % LANES)) + LANES * tone) + (node % LANES);
          values[2 * node] = sums[at];
          values[2 * node + 1] = sums[at + LANES];
        }
        return values;
      });
    },

    async release(): Promise<void> {
      tickets.dismiss();
      await followers;
    },
  };
}
