import { type Bundle, spiralPlaceOf } from './bundle.js';
import type { AnyModel } from './model.js';
import { EXIT, RayWriter, Role, SUMMARY } from './records.js';
import { addExit, lengthOf, type RingTable } from './radiation/ring-sums.js';
import { traceRevolvedRay } from './revolved/trace.js';
import { traceSolidRay } from './solids/trace.js';
import { traceSphereRay } from './spheres/trace.js';
import { type ApertureSample, samplingStride, type Tracer } from './tracer.js';

const RAYS_A_CHECKPOINT = 512;

/** Traces and sums in f64, on the calling thread. */
export function cpuTracer(model: AnyModel, bundle: Bundle, table: RingTable): Tracer {
  const writer = new RayWriter();
  const { summary } = writer;
  const stride = samplingStride(bundle);
  const tally = { transmitted: 0, reflected: 0, absorbed: 0, unresolved: 0, missed: 0, onRisers: 0, direct: 0 };
  const sums = new Float64Array(lengthOf(table));
  const samples = new Array<ApertureSample | undefined>(Math.ceil(bundle.rays / stride)).fill(undefined);

  function add(ray: number): void {
    writer.begin();
    if (model.kind === 'spheres') traceSphereRay(model, bundle, ray, writer);
    else if (model.kind === 'solids') traceSolidRay(model, bundle, ray, writer);
    else traceRevolvedRay(model, bundle, ray, writer);
    for (let exit = 0; exit < summary[SUMMARY.exits]; exit++) addExit(table, sums, writer.exits, exit * EXIT.size);

    tally.transmitted += summary[SUMMARY.transmitted];
    tally.reflected += summary[SUMMARY.reflected];
    tally.absorbed += summary[SUMMARY.absorbed];
    tally.unresolved += summary[SUMMARY.unresolved];
    if (summary[SUMMARY.firstHit] === Role.huygens) tally.missed += summary[SUMMARY.launched];
    if (summary[SUMMARY.firstHit] === Role.riser) tally.onRisers += summary[SUMMARY.launched];
    if (!(summary[SUMMARY.intensity] > 0)) return;
    tally.direct += summary[SUMMARY.transmitted];
    const place = spiralPlaceOf(bundle, ray);
    if (place % stride) return;
    samples[place / stride] = {
      x: summary[SUMMARY.x],
      y: summary[SUMMARY.y],
      path: summary[SUMMARY.path],
      power: summary[SUMMARY.transmitted],
      coPolar: summary[SUMMARY.coPolar],
      intensity: summary[SUMMARY.intensity],
    };
  }

  function addAll(first: number, end: number): void {
    for (let ray = first; ray < end; ray++) add(ray);
  }

  return {
    async trace(first, end, job): ReturnType<Tracer['trace']> {
      for (let from = first; from < end; from += RAYS_A_CHECKPOINT) {
        await job.checkpoint('Tracing rays', (from - first) / (end - first));
        addAll(from, Math.min(end, from + RAYS_A_CHECKPOINT));
      }
      return { tally, sums };
    },
    samples: async () => samples.filter((sample) => sample !== undefined),
    release: () => undefined,
  };
}
