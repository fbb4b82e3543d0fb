import { type Job, portion } from '../../base/job.js';
import type { Bundle } from './bundle.js';
import { cpuTracer } from './cpu-tracer.js';
import { gpuTracer } from './gpu-tracer.js';
import type { AnyModel } from './model.js';
import { currentsOf, type RingCurrents } from './radiation/ring-currents.js';
import { ringTable } from './radiation/ring-sums.js';
import type { ApertureSample, Tally } from './tracer.js';

/** All that is kept of a bundle. It does not grow with the number of rays. */
export interface Survey {
  tally: Tally;
  samples: ApertureSample[];
  currents: RingCurrents;
  /** What the first half of the rays gives as a bundle of its own. */
  half: { absorbed: number; currents: RingCurrents };
}

export async function surveyBundle(
  model: AnyModel,
  bundle: Bundle,
  orders: readonly number[],
  job: Job,
): Promise<Survey> {
  const table = ringTable(model.rings, orders);
  const tracer = job.gpu ? await gpuTracer(job.gpu, model, bundle, table) : cpuTracer(model, bundle, table);
  try {
    const first = await tracer.trace(0, bundle.rays / 2, portion(job, 0, 0.5));
    const half = { absorbed: 2 * first.tally.absorbed, currents: currentsOf(table, first.sums, 2) };
    const { tally, sums } = await tracer.trace(bundle.rays / 2, bundle.rays, portion(job, 0.5, 1));
    return { tally, samples: await tracer.samples(), currents: currentsOf(table, sums, 1), half };
  } finally {
    tracer.release();
  }
}
