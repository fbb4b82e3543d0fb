import { dawn } from '../cli/dawn.js';
import type { Gpu } from '../engine/base/device.js';
import type { Backend } from '../engine/platform.js';
import { checkScene } from '../engine/scene/parse/check.js';
import { simulateOn } from '../engine/simulate.js';
import { timedRun } from './command.js';
import { type Finding, secondsFor } from './measure.js';
import { recording } from './replay.js';

export const RAYS = 4e6;
const BY_RAYS = { frequency: '10 GHz', solver: 'ray' };
export const gaussian = (taperAngle: string): object => ({ type: 'gaussian', taper: '10 dB', taperAngle });
const hyperbolic = (size: string): object => ({
  type: 'hyperbolic',
  diameter: size,
  focalLength: size,
  material: { permittivity: 2.53 },
});
const LENSES = {
  'the 18-inch lens in 10 shells': {
    lens: { type: 'luneburg', diameter: '18 in', shells: 10 },
    source: { ...gaussian('60 deg'), gap: '7.5 mm' },
  },
  'a 30 λ hyperbolic lens': { lens: hyperbolic('30 lambda'), source: gaussian('23 deg') },
};

/** A whole run, with its metrics and cuts. With no device it is in f64. */
function run(scene: object, gpu?: Gpu): Promise<unknown> {
  const backend: Backend = gpu ? 'gpu' : 'cpu';
  const platform = gpu ? { ...dawn, gpu: async (): Promise<Gpu> => gpu } : dawn;
  return simulateOn(platform, checkScene({ ...BY_RAYS, ...scene }), { backend });
}

export interface Cost {
  seconds: number;
  /** Of all threads, a software adapter's among them. */
  processorSeconds: number;
}

/** The quickest of some tries. */
export async function costOf(work: () => unknown, tries = 1): Promise<Cost> {
  const before = process.cpuUsage();
  const seconds = await secondsFor(work);
  const { user, system } = process.cpuUsage(before);
  const rest = tries > 1 ? await costOf(work, tries - 1) : undefined;
  return rest && rest.seconds < seconds ? rest : { seconds, processorSeconds: (user + system) / 1e6 };
}

export const findingsOf = (label: string, { seconds, processorSeconds }: Cost): Finding[] => [
  { label: `${label}: s`, value: seconds },
  { label: '    in processor seconds', value: processorSeconds },
];

/** Whole commands, beside the `dist/lenswave.js` of another build that EARLIER_LENSWAVE names. */
function againstEarlier(scene: object): Finding[] {
  const earlier = process.env.EARLIER_LENSWAVE;
  if (!earlier) return [];
  const [now, before] = [undefined, earlier].map((program) =>
    timedRun({ ...BY_RAYS, ...scene }, { program, backend: 'gpu', pinned: false }),
  );
  return [
    ...findingsOf('  the whole command in WGSL', now),
    ...findingsOf("  the earlier build's", before),
    {
      label: "  the earlier build's time over this one's",
      value: before.seconds / now.seconds,
      target: { atLeast: 1 },
    },
  ];
}

async function manyRays(name: string, given: object, gpu: Gpu): Promise<Finding[]> {
  const scene = { ...given, rays: { count: RAYS } };
  // To compile the shaders and the JavaScript.
  for (const device of [gpu, undefined]) await run({ ...given, rays: { count: RAYS / 40 } }, device);
  const tape = recording(gpu);
  const wgsl = await costOf(() => run(scene, tape.gpu));
  const bytes = tape.bytesRead();
  const host = await costOf(() => (tape.replay(), run(scene, tape.gpu)), 2);
  const f64 = await costOf(() => run(scene));
  return [
    ...findingsOf(`4e6 rays through ${name}, in WGSL`, wgsl),
    ...findingsOf('  in f64 on one thread', f64),
    ...findingsOf("  the host's own work", host),
    { label: '  f64 time over WGSL time', value: f64.seconds / wgsl.seconds, target: { atLeast: 3 } },
    { label: "  the host's own time over the f64 time", value: host.seconds / f64.seconds, target: { atMost: 0.1 } },
    { label: '  bytes read back for each ray', value: bytes / RAYS, target: { atMost: 20 } },
    ...againstEarlier(scene),
  ];
}

async function offAxis(gpu?: Gpu): Promise<Finding[]> {
  const scenes = [0, 30].map((x) => ({
    lens: hyperbolic('300 lambda'),
    source: { ...gaussian('23 deg'), offset: [`${x} lambda`, '0 mm', '0 mm'] },
  }));
  const [on, off] = scenes.map((scene) =>
    timedRun({ ...BY_RAYS, ...scene }, { backend: gpu ? 'gpu' : 'cpu', pinned: false }),
  );
  const [warmOn, warmOff] = [await costOf(() => run(scenes[0], gpu), 2), await costOf(() => run(scenes[1], gpu), 2)];
  return [
    ...findingsOf(`the whole command for a 300 λ lens fed on its axis, in ${gpu ? 'WGSL' : 'f64'}`, on),
    ...findingsOf('  fed 30 λ off it', off),
    { label: '  the time off the axis over that on it', value: off.seconds / on.seconds },
    { label: '  the same, warm and in process', value: warmOff.seconds / warmOn.seconds, target: { atMost: 5 } },
    { label: '    in processor seconds', value: warmOff.processorSeconds / warmOn.processorSeconds },
  ];
}

export async function benchRays(): Promise<Finding[]> {
  const gpu = await dawn.gpu();
  const findings: Finding[] = [];
  for (const [name, scene] of Object.entries(LENSES)) findings.push(...(await manyRays(name, scene, gpu)));
  return findings;
}

export const benchRaysOffAxis = async (): Promise<Finding[]> => [
  ...(await offAxis(await dawn.gpu())),
  ...(await offAxis()),
];
