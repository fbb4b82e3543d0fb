/** The time steps of fdtd-3d alone: beside openEMS, beside their own bare stencil, on two threads, and the bytes that they move. */
import { once } from 'node:events';
import { isMainThread, Worker, workerData } from 'node:worker_threads';
import type { Crew } from '../engine/base/job.js';
import { buildProblem } from '../engine/build/problem.js';
import { total } from '../engine/math/sampling.js';
import { jobFor } from '../engine/run/job.js';
import { checkScene } from '../engine/scene/parse/check.js';
import { latticeFor } from '../engine/solvers/fdtd-3d/bench.js';
import { gridOf, planOf } from '../engine/solvers/fdtd-3d/plan/plan.js';
import { cpuStepper, solveShare } from '../engine/solvers/fdtd-3d/steppers/cpu.js';
import { COUPLING_SIZE, GHOSTS, LANES, type Program } from '../engine/solvers/fdtd-3d/steppers/program.js';
import { answerOfPeer, timedRun } from './command.js';
import { hyperbolicLens } from './fdtd-3d.js';
import { type Finding, secondsFor } from './measure.js';

// A second thread runs this program too, and only follows the steps.
if (!isMainThread) {
  await solveShare(workerData);
  process.exit();
}

const STEPS = 40;
const NO_SOURCES = { nodes: new Uint32Array(), delays: new Uint32Array(), amplitudes: new Float32Array() };

/** With its PML and its media, and no source. */
async function programOf(scene: object): Promise<Program> {
  const plan = planOf(buildProblem(checkScene(scene), 10e9, { as: 'structure' }));
  const lattice = await latticeFor(plan, gridOf(plan, 1), jobFor({}));
  return {
    ...lattice.programFor([-1, 1, 0]),
    sources: [NO_SOURCES, NO_SOURCES],
    signals: new Float32Array(2),
    channels: 2,
    quietFrom: 0,
    watched: new Uint32Array(),
    sentinels: new Uint32Array(),
    tones: 1,
    stepsPerSample: STEPS,
  };
}

/** The same cells, of air, between bare walls. */
const bare = (program: Program): Program => ({
  ...program,
  axes: program.axes.map((axis) => ({ ...axis, layers: [0, 0] })),
  parities: [0, 0, 0],
  planeSize: 6 * program.axes[0].count * program.axes[1].count,
  rows: program.rows.map(() => 0),
  groups: new Uint32Array(),
  links: [[], []],
});

const countsOf = ({ axes }: Program): number[] => axes.map(({ count }) => count - 2 * GHOSTS);
const cellsOf = (program: Program): number => countsOf(program).reduce((product, count) => product * count);

/** In updates a processor second: the best of several, taken in turns. */
async function ratesOf(programs: Program[]): Promise<number[]> {
  const steppers = await Promise.all(programs.map(() => cpuStepper(jobFor({}))));
  await Promise.all(steppers.map((stepper, i) => stepper.load(programs[i])));
  const rates = programs.map(() => 0);
  for (let turn = 0; turn < 8; turn++) {
    for (const [i, stepper] of steppers.entries()) {
      const start = process.cpuUsage();
      await stepper.advance([new Float32Array(2)]);
      const { user, system } = process.cpuUsage(start);
      rates[i] = Math.max(rates[i], (1e6 * STEPS * cellsOf(programs[i])) / (user + system));
    }
  }
  await Promise.all(steppers.map((stepper) => stepper.release()));
  return rates;
}

/**
 * On a device, if each pass finds a cell's neighbours in its cache. Each half step reads one field, and reads and writes
 * the other. It also reads and writes two slopes in each PML, and reads the coefficients.
 */
function bytesOf(program: Program): number {
  const { axes, pool, groups } = program;
  const layers = total(axes.map(({ layers: [low, high] }, i) => (low + high) / countsOf(program)[i]));
  // Three passes: two read the cross terms and change E, and one finds them from E and their factors.
  const coupled = LANES * groups.length * (2 * 9 + 6 + COUPLING_SIZE);
  return 4 * (2 * (9 + 4 * layers) + (pool.length + coupled) / cellsOf(program));
}

export async function benchSolidSteps(): Promise<Finding[]> {
  const ring = { type: 'stop', material: 'metal', opening: '12 lambda', diameter: '12.5 lambda', z: '13 lambda' };
  const cases = [
    ['fourth order', await programOf(hyperbolicLens(12))],
    ['second order, with a metal rim', await programOf({ ...hyperbolicLens(12), parts: [ring] })],
  ] as const;
  const findings: Finding[] = [];
  for (const [name, program] of cases) {
    const [ours, stencil] = await ratesOf([program, bare(program)]);
    const theirs = answerOfPeer<{ rate: number }>('openEMS', 'openems-rate.py', countsOf(program));
    findings.push(
      { label: `${name}: million cell updates a second`, value: ours / 1e6 },
      { label: '  over its bare stencil', value: ours / stencil, target: { atLeast: 0.667 } },
      ...(theirs ? [{ label: '  over openEMS', value: ours / theirs.rate, target: { atLeast: 1.5 } }] : []),
      { label: '  bytes moved for each cell and step', value: bytesOf(program) },
    );
  }
  return findings;
}

const TWO_THREADS: Crew = {
  size: 2,
  solve: ([, share]) => once(new Worker(process.argv[1], { workerData: share }), 'exit') as Promise<never>,
};

/** By the clock, which needs two idle cores. */
export async function benchSolidThreads(): Promise<Finding[]> {
  const program = await programOf(hyperbolicLens(20));
  const steppers = [await cpuStepper(jobFor({})), await cpuStepper({ ...jobFor({}), crew: TWO_THREADS })];
  await Promise.all(steppers.map((stepper) => stepper.load(program)));
  const times = [Infinity, Infinity];
  for (let turn = 0; turn < 8; turn++)
    for (const [i, stepper] of steppers.entries())
      times[i] = Math.min(times[i], await secondsFor(() => stepper.advance([new Float32Array(2)])));
  await Promise.all(steppers.map((stepper) => stepper.release()));
  const [one, two] = [1, 2].map((workers) => timedRun(hyperbolicLens(20), { workers, pinned: false }).seconds);
  return [
    { label: 'the steps of a 20 λ lens: one thread, over two', value: times[0] / times[1], target: { atLeast: 1.6 } },
    { label: 'its whole run on one thread: s', value: one },
    { label: '  over two threads', value: one / two },
  ];
}
