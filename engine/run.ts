import { type Antenna, buildAntenna } from './antenna.js';
import { GpuError } from './errors.js';
import { extentOf } from './geometry/revolved.js';
import type { Job } from './job.js';
import type { Backend, Gpu, Platform, SimulateOptions } from './platform.js';
import type { Run } from './result.js';
import type { Scene } from './scene/types.js';
import { chooseSolver, hasShaders, isFullWave } from './solvers/choice.js';
import { solveWith } from './solvers/dispatch.js';
import { brief, type Hertz, toDegrees } from './units.js';

/** How long work may hold the thread before a signal, a message or a repaint is let in. */
const TIME_SLICE_MS = 40;

function checkpointFor({ signal, onProgress }: SimulateOptions): Job['checkpoint'] {
  let since = performance.now();
  return async (stage, fraction) => {
    if (performance.now() - since > TIME_SLICE_MS) {
      onProgress?.({ stage, fraction });
      await new Promise((resume) => setTimeout(resume));
      since = performance.now();
    }
    signal?.throwIfAborted();
  };
}

async function openGpu(platform: Platform, backend: Backend): Promise<{ gpu?: Gpu; warning?: string }> {
  if (backend === 'cpu') return {};
  try {
    return { gpu: await platform.gpu() };
  } catch (error) {
    if (backend === 'gpu' || !(error instanceof GpuError)) throw error;
    return { warning: `Running on the CPU. ${error.message}` };
  }
}

/** Drops the keys that do not apply, and lets no NaN out. */
function settled<T>(value: T, path: string): T {
  if (typeof value === 'number' && !Number.isFinite(value)) {
    throw new Error(`The solver could not find ${path}. This is a fault in lenswave: please report it with the scene.`);
  }
  if (typeof value === 'object' && value !== null) {
    if (Array.isArray(value)) value.forEach((item) => settled(item, path));
    else {
      for (const [key, item] of Object.entries(value)) {
        if (item === undefined) Reflect.deleteProperty(value, key);
        else settled(item, `${path}.${key}`);
      }
    }
  }
  return value;
}

/** A file that stops short of the lens's rim leaves part of it lit by guesswork. */
function coverageWarnings({ feed, lens }: Antenna): string[] {
  if (!feed?.coverage || !lens) return [];
  const [{ geometry, facts }, z] = [lens, feed.position[2]];
  const rim =
    geometry.kind === 'spheres'
      ? Math.asin(Math.min(1, facts.diameterM / 2 / -z))
      : Math.atan2(facts.diameterM / 2, extentOf(geometry).zMax - z);
  return rim > feed.coverage + 1e-6
    ? [
        `The lens reaches ${brief(toDegrees(rim), 3)}° from the feed's axis, beyond what its file covers. The gain and the sidelobes are not to be trusted.`,
      ]
    : [];
}

/** Solves a scene at one frequency. */
export async function solveRun(
  platform: Platform,
  scene: Scene,
  frequency: Hertz,
  options: SimulateOptions = {},
): Promise<Run> {
  options.signal?.throwIfAborted();
  const antenna = buildAntenna(scene, frequency);
  const backend = options.backend ?? 'auto';
  const choice = chooseSolver(scene, antenna, backend);
  const shaded = hasShaders(choice.solver, antenna);
  const { gpu, warning } = await openGpu(platform, shaded || backend === 'gpu' ? backend : 'cpu');
  const job: Job = {
    gpu,
    gpuOptional: backend === 'auto',
    pictures: options.pictures ?? false,
    checkpoint: checkpointFor(options),
    announce: (notice) => options.onProgress?.({ stage: 'Stepping the fields', fraction: 0, notice }),
  };
  const {
    warnings,
    onGpu = shaded,
    ...found
  } = await solveWith(choice.solver, antenna, scene, job, {
    cuts: options.cuts ?? true,
    farField: options.farField ?? false,
  });
  const run: Run = {
    frequencyHz: frequency,
    ...choice,
    backend: gpu && onGpu ? { kind: 'gpu', adapter: gpu.adapter } : { kind: 'cpu' },
    warnings: [
      ...(warning ? [warning] : []),
      ...(antenna.lens?.warnings ?? []),
      ...(antenna.feed?.warnings ?? []),
      ...(antenna.structure?.warnings ?? []),
      ...coverageWarnings(antenna),
      ...warnings,
    ],
    lens: antenna.lens?.facts,
    ...found,
  };
  // A full-wave answer is kept for later runs, which must not see what a caller does to this one.
  return settled(isFullWave(choice.solver, antenna) ? structuredClone(run) : run, 'run');
}
