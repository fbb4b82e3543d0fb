/** Whole runs of fdtd-3d: beside Meep, on two threads, the host's share of the work, and a large lens. */
import { Session } from 'node:inspector/promises';
import { dawn } from '../cli/dawn.js';
import { total } from '../engine/math/sampling.js';
import { checkScene } from '../engine/scene/parse/check.js';
import { simulateOn } from '../engine/simulate.js';
import { answerOfPeer, type Timed, timedRun } from './command.js';
import type { Finding } from './measure.js';

export const hyperbolicLens = (diameter: number): object => ({
  frequency: '10 GHz',
  solver: 'fdtd-3d',
  lens: {
    type: 'hyperbolic',
    diameter: `${diameter} lambda`,
    focalLength: `${diameter} lambda`,
    material: { permittivity: 2.53 },
  },
  source: { type: 'gaussian', taper: '10 dB', taperAngle: '23 deg' },
});

/** Of the 12 λ lens, by FEniCSx. */
const GAIN_DBI = 29.847;
const TOLERANCE_DB = 0.1;
/** Cells to a wavelength, the coarsest first. */
const RESOLUTIONS = [12, 14, 16, 18, 20, 23, 26];

const errorOf = ({ run }: Timed): number => Math.abs(run.metrics.gainDbi! - GAIN_DBI);

export async function benchSolidsAgainstMeep(): Promise<Finding[]> {
  const [draft, normal] = ['draft', 'normal'].map((accuracy) =>
    timedRun({ ...hyperbolicLens(12), fdtd: { accuracy } }),
  );
  // A draft that is right by luck does not count.
  const ours = errorOf(draft) <= TOLERANCE_DB && errorOf(normal) <= TOLERANCE_DB ? draft : normal;
  const findings: Finding[] = [
    { label: 'the 12 λ lens at normal accuracy: processor s', value: normal.processorSeconds },
    { label: '  its error, dB', value: errorOf(normal), target: { atMost: TOLERANCE_DB } },
    { label: 'as a draft: processor s', value: draft.processorSeconds },
    { label: '  its error, dB', value: errorOf(draft) },
  ];
  for (const resolution of RESOLUTIONS) {
    const theirs = answerOfPeer<{ gainDbi: number; seconds: number }>('Meep', 'meep-solid-lens.py', [resolution]);
    if (!theirs) return findings;
    const error = Math.abs(theirs.gainDbi - GAIN_DBI);
    findings.push({ label: `Meep's error at ${resolution} cells a wavelength, dB`, value: error });
    if (error > TOLERANCE_DB) continue;
    return [
      ...findings,
      { label: '  processor s', value: theirs.seconds },
      { label: "Meep's time, over ours at normal accuracy", value: theirs.seconds / normal.processorSeconds },
      {
        label: "Meep's time, over ours on our coarsest grid",
        value: theirs.seconds / ours.processorSeconds,
        target: { atLeast: 10 },
      },
    ];
  }
  throw new Error('Meep is not within the tolerance on any of its grids.');
}

/** A device takes over the kernels of the time steps, and all else is left to the host. A profiler tells the two apart. */
export async function benchSolidsHost(): Promise<Finding[]> {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await simulateOn(dawn, checkScene(hyperbolicLens(20)), { backend: 'cpu', cuts: false });
  const { nodes, startTime, endTime } = (await session.post('Profiler.stop')).profile;
  session.disconnect();
  const hitsOf = (some: typeof nodes): number => total(some.map(({ hitCount = 0 }) => hitCount));
  const stepping = nodes.filter(({ callFrame }) => callFrame.functionName.startsWith('kernels/fdtd/'));
  return [
    { label: 'a 20 λ lens on one thread, in process: s', value: (endTime - startTime) / 1e6 },
    { label: "the host's share of that", value: 1 - hitsOf(stepping) / hitsOf(nodes), target: { atMost: 0.03 } },
  ];
}

/** An oval lens with a strut and a feed aside, so that it has no mirror. */
function lopsidedLens(width: number): object {
  const waves = (...shares: number[]): string[] => shares.map((share) => `${share * width} lambda`);
  const material = { permittivity: 2.1, lossTangent: 0.01 };
  return {
    frequency: '10 GHz',
    solver: 'fdtd-3d',
    parts: [
      { type: 'ellipsoid', size: waves(1, 0.98, 1 / 6), position: waves(0, 0, 1.6), material },
      { type: 'box', size: waves(0.1, 0.2, 0.05), position: waves(0.35, 0.25, 1.6), material },
    ],
    source: { type: 'gaussian', taper: '10 dB', taperAngle: '16 deg', offset: waves(0.05, 0.03, 0) },
  };
}

export async function benchSolidsSize(): Promise<Finding[]> {
  const [small, large] = [12, 30].map((width) => timedRun(lopsidedLens(width)));
  const updatesOf = ({ run }: Timed): number => run.convergence!.cells! * run.convergence!.steps!;
  return [
    { label: 'a 30 λ lens, 5 λ thick, with no mirror: million cells', value: large.run.convergence!.cells! / 1e6 },
    { label: '  processor s', value: large.processorSeconds },
    { label: '  peak memory, GB', value: large.peakBytes / 1e9, target: { atMost: 2 } },
    {
      label: 'the power of cells times steps by which time grows, from 12 λ',
      value: Math.log(large.processorSeconds / small.processorSeconds) / Math.log(updatesOf(large) / updatesOf(small)),
      target: { atMost: 1 },
    },
  ];
}
