import type { Bundle } from './bundle.js';
import type { Model } from './model.js';
import { type Batch, RayWriter, type Tracer } from './records.js';
import { traceRevolvedRay } from './trace-revolved.js';
import { traceSphereRay } from './trace-spheres.js';

const CAPACITY = 1 << 15;

/** Traces in f64, on the calling thread. */
export function cpuTracer(model: Model, bundle: Bundle): Tracer {
  const writer = new RayWriter(CAPACITY);
  return {
    capacity: CAPACITY,
    async trace<T>(first: number, rays: number, slots: number, use: (batch: Batch) => T): Promise<T> {
      for (let place = 0; place < rays; place++) {
        writer.begin(place, slots);
        if (model.kind === 'spheres') traceSphereRay(model, bundle, first + place, writer);
        else traceRevolvedRay(model, bundle, first + place, writer);
      }
      return use({ rays, slots, summaries: writer.summaries, exits: writer.exits });
    },
    release: () => undefined,
  };
}
