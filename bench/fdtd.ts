import { spawnSync } from 'node:child_process';
import { dawn } from '../cli/dawn.js';
import type { Backend } from '../engine/platform.js';
import { buildRevolved } from '../engine/build/problem.js';
import { checkScene } from '../engine/scene/parse/check.js';
import { simulateOn } from '../engine/simulate.js';
import { cpuStepper } from '../engine/solvers/fdtd/cpu-stepper.js';
import { gpuStepper } from '../engine/solvers/fdtd/gpu-stepper.js';
import { gridFor } from '../engine/solvers/fdtd/grid.js';
import { latticeOf } from '../engine/solvers/fdtd/lattice.js';
import { layoutOf } from '../engine/solvers/fdtd/layout.js';
import { driverOf } from '../engine/solvers/fdtd/ports.js';
import { programOf } from '../engine/solvers/fdtd/program.js';
import { pulseFor } from '../engine/solvers/fdtd/pulse.js';
import { bestSeconds, type Finding } from './measure.js';

const LENS = {
  frequency: '10 GHz',
  lens: { type: 'hyperbolic', diameter: '12 lambda', focalLength: '12 lambda', material: { permittivity: 2.53 } },
  source: { type: 'gaussian', taper: '10 dB', taperAngle: '23 deg' },
};
/** By Meep 1.25 at 48 cells a wavelength and more. */
const DIRECTIVITY_DBI = 29.827;
const TOLERANCE_DB = 0.15;
const RESOLUTIONS = [24, 20, 16, 14, 12, 10, 8];
const STEPS = 300;

interface Answer {
  directivityDbi: number;
  seconds: number;
}

function meep(...args: (string | number)[]): Answer | undefined {
  const { status, stdout } = spawnSync(
    process.env.MEEP_PYTHON ?? '/usr/bin/python3',
    ['bench/meep-lens.py', ...args.map(String)],
    { encoding: 'utf8' },
  );
  return status === 0 ? JSON.parse(/^\{.*/m.exec(stdout)![0]) : undefined;
}

async function ours(solver: string, backend: Backend, cellsPerWavelength?: number): Promise<Answer> {
  const scene = checkScene({ ...LENS, solver, fdtd: { accuracy: 'draft', cellsPerWavelength } });
  let directivityDbi = NaN;
  const seconds = await bestSeconds(async () => {
    directivityDbi = (await simulateOn(dawn, scene, { backend, cuts: false })).runs[0].metrics.directivityDbi!;
  }, 2);
  return { directivityDbi, seconds };
}

/** The coarsest grid that is within the tolerance, as every finer one is: one that is right by luck does not count. */
async function soonest(
  solve: (resolution: number) => Answer | Promise<Answer>,
): Promise<Answer & { resolution: number }> {
  let best = { directivityDbi: NaN, seconds: NaN, resolution: NaN };
  for (const resolution of RESOLUTIONS) {
    const answer = await solve(resolution);
    if (!(Math.abs(answer.directivityDbi - DIRECTIVITY_DBI) <= TOLERANCE_DB)) break;
    best = { ...answer, resolution };
  }
  return best;
}

export async function benchFdtd(): Promise<Finding[]> {
  const problem = buildRevolved(checkScene(LENS), 10e9);
  const layout = layoutOf(problem, problem.excitations[0]);
  const lattice = latticeOf(layout, gridFor(layout, 24));
  const program = programOf(layout, lattice, pulseFor(driverOf(layout, lattice), [1], lattice.step), [0]);
  const rateOf = (seconds: number): number => (program.width * program.height * STEPS) / seconds / 1e6;
  const gpu = await dawn.gpu();
  const rates: number[] = [];
  for (const stepper of [cpuStepper(program), await gpuStepper(gpu, program)]) {
    rates.push(rateOf(await bestSeconds(() => stepper.run(1, STEPS, () => undefined), 3)));
    stepper.release();
  }
  const lenswave = await soonest((resolution) => ours('fdtd', rates[0] > rates[1] ? 'cpu' : 'gpu', resolution));
  const rays = await ours('ray', 'auto');
  const findings: Finding[] = [
    { label: 'f64 on one thread: million cell updates a second', value: rates[0] },
    { label: `WGSL on ${gpu.adapter}: million cell updates a second`, value: rates[1] },
    { label: `to within ${TOLERANCE_DB} dB, at ${lenswave.resolution} cells a wavelength: s`, value: lenswave.seconds },
    { label: 'by rays: s', value: rays.seconds },
  ];
  const bestOfTwo = (...args: (string | number)[]): Answer =>
    [meep(...args)!, meep(...args)!].sort((a, b) => a.seconds - b.seconds)[0];
  if (!meep('rate', program.width, program.height, 1)) {
    console.log('  Meep was not found. Install python3-meep, or set MEEP_PYTHON to a Python that has it.');
    return findings;
  }
  const meepRate = rateOf(bestOfTwo('rate', program.width, program.height, STEPS).seconds);
  const theirs = await soonest((resolution) => bestOfTwo('answer', resolution));
  return [
    ...findings,
    { label: 'Meep on the same grid: million cell updates a second', value: meepRate },
    {
      label: `Meep to within ${TOLERANCE_DB} dB, at ${theirs.resolution} cells a wavelength: s`,
      value: theirs.seconds,
    },
    {
      label: "our faster backend's cell updates a second, over Meep's",
      value: Math.max(...rates) / meepRate,
      target: { atLeast: 1.5 },
    },
    { label: "Meep's time to an answer, over ours", value: theirs.seconds / lenswave.seconds, target: { atLeast: 3 } },
  ];
}
