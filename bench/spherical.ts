import { spawnSync } from 'node:child_process';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { type Spheres, uniformLayer } from '../engine/geometry/revolved/spheres.js';
import { complex } from '../engine/math/complex.js';
import { integers, linspace } from '../engine/math/sampling.js';
import { scatterPlaneWave } from '../engine/waves/plane-wave.js';
import { bestSeconds, type Finding } from './measure.js';

const ANGLES = linspace(0, Math.PI, 1801);
/** With this wavelength a radius is its own size parameter. */
const WAVELENGTH = 2 * Math.PI;
/** scattnlay prints six digits. */
const PRINTED_PRECISION = 1e-5;

const luneburg = (shells: number, ka: number): Spheres => ({
  kind: 'spheres',
  layers: integers(1, shells).map((i) => uniformLayer((ka * i) / shells, complex(2 - ((i - 0.5) / shells) ** 2, 0))),
});

function ours(spheres: Spheres): number {
  const { field, extinction } = scatterPlaneWave(spheres, WAVELENGTH);
  for (const theta of ANGLES) field.harmonics(theta);
  return extinction;
}

/** The extinction efficiency that scattnlay finds. */
function theirs(program: string, { layers }: Spheres): number {
  const sizes = layers.flatMap(({ radius, outer }) => [radius, Math.sqrt(outer.re), 0]);
  const given = ['-l', layers.length, ...sizes, '-t', 0, 180, ANGLES.length].map(String);
  const { status, stdout, stderr, error } = spawnSync(program, given, { encoding: 'utf8' });
  const extinction = /^([-+][\d.]+e[-+]\d+),/m.exec(stdout ?? '')?.[1];
  if (status !== 0 || !extinction) {
    throw new Error(`SCATTNLAY names ${program}, which gave no answer: ${error?.message ?? stderr}`);
  }
  return Number(extinction);
}

async function race(shells: number, ka: number, repeats: number, program?: string): Promise<Finding[]> {
  const spheres = luneburg(shells, ka);
  const seconds = await bestSeconds(() => ours(spheres), repeats);
  const finding = { label: `${shells} shells at ka = ${ka}, ${ANGLES.length} angles: ms`, value: 1000 * seconds };
  if (!program) return [finding];
  // One tiny sphere costs what is not solving: starting, and printing as many angles.
  const startUp = await bestSeconds(() => theirs(program, luneburg(1, 0.01)), 20);
  const rival = (await bestSeconds(() => theirs(program, spheres), repeats)) - startUp;
  const difference = Math.abs(ours(spheres) - theirs(program, spheres));
  return [
    finding,
    { label: '  scattnlay, less its start-up and printing: ms', value: 1000 * rival },
    { label: "  scattnlay's time over ours", value: rival / seconds, target: { atLeast: 1 } },
    { label: '  difference in extinction efficiency', value: difference, target: { atMost: PRINTED_PRECISION } },
  ];
}

/** The bytes that a solution holds on to, averaged over several to rise above the collector's noise. */
function bytesKept(spheres: Spheres): number {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const used = (): number => {
    // The second collection waits for the first to free its buffers.
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const kept = integers(1, 8).map(() => scatterPlaneWave(spheres, WAVELENGTH));
  return (used() - before) / kept.length;
}

async function growth(): Promise<Finding[]> {
  const cases = [luneburg(250, 2000), luneburg(1000, 2000), luneburg(250, 8000)];
  const times = [];
  for (const spheres of cases) times.push(await bestSeconds(() => scatterPlaneWave(spheres, WAVELENGTH), 5));
  const bytes = cases.map(bytesKept);
  return [
    { label: 'time, with four times the layers', value: times[1] / times[0], target: { atMost: 6 } },
    { label: 'time, with four times the terms', value: times[2] / times[0], target: { atMost: 6 } },
    { label: 'memory kept, with four times the layers', value: bytes[1] / bytes[0], target: { atMost: 2 } },
    { label: 'memory kept, with four times the terms', value: bytes[2] / bytes[0], target: { atMost: 6 } },
  ];
}

export async function benchSpherical(): Promise<Finding[]> {
  const program = process.env.SCATTNLAY;
  if (!program) console.log('  Skipping the comparison with scattnlay: set SCATTNLAY to the path of its program.');
  return [...(await race(500, 60, 40, program)), ...(await race(1000, 3141.6, 5, program)), ...(await growth())];
}
