import { expect, it } from 'vitest';
import { buildRevolved } from '../../engine/build/problem.js';
import { cpuStepper } from '../../engine/solvers/fdtd/cpu-stepper.js';
import { gpuStepper } from '../../engine/solvers/fdtd/gpu-stepper.js';
import { gridFor, nearestLine } from '../../engine/solvers/fdtd/grid.js';
import { latticeOf, NODE } from '../../engine/solvers/fdtd/lattice.js';
import { layoutOf } from '../../engine/solvers/fdtd/layout.js';
import { driverOf } from '../../engine/solvers/fdtd/ports.js';
import { programOf } from '../../engine/solvers/fdtd/program.js';
import { pulseFor } from '../../engine/solvers/fdtd/pulse.js';
import { platform } from '../support/gpu.js';
import { dB, sceneOf } from '../support/scenes.js';
import { LONG } from '../support/long.js';

function problemOf(scene) {
  const problem = buildRevolved(sceneOf(scene), 10e9, { as: 'structure' });
  return layoutOf(problem, problem.excitations[0]);
}

/** The three e at some points, after each stride. */
async function record(problem, grid, points, { samples, stride, step, backend = 'cpu' }) {
  const lattice = { ...latticeOf(problem, grid), ...(step && { step }) };
  const probes = points.flatMap(([rho, z]) =>
    [0, 1, 2].map((part) => NODE * (nearestLine(grid.z, z) * lattice.width + nearestLine(grid.rho, rho)) + part),
  );
  const program = programOf(problem, lattice, pulseFor(driverOf(problem, lattice), [1], lattice.step), probes);
  const stepper = backend === 'gpu' ? await gpuStepper(await platform.gpu(), program) : cpuStepper(program);
  const trace = [];
  await stepper.run(samples, stride, (sample) => trace.push([...sample]));
  stepper.release();
  return trace;
}

it.each([0, 1])('the boundaries reflect less than −50 dB, for order %d', async (order) => {
  // The same ring of current in a small grid, and in one so large that no echo returns in time.
  const problem = {
    ...problemOf({ source: { type: 'huygens' } }),
    order,
    port: { kind: 'probe', radius: 0.25, from: -0.125, to: 0.125 },
  };
  const lines = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => (from + i) / 24);
  const gridOf = (cells) => ({
    rho: lines(0, cells + 8),
    z: lines(-cells - 8, cells + 8),
    layer: 8,
    feedLines: [0, 0],
  });
  const points = [
    [0.9, 0],
    [0.9, 0.9],
    [0.2, 0.9],
    [0.5, -0.9],
  ];
  const [small, large] = await Promise.all(
    [24, 190].map((cells) => record(problem, gridOf(cells), points, { samples: 200, stride: 3, step: 0.022 })),
  );
  const energy = (values) => values.reduce((sum, value) => sum + value * value, 0);
  points.forEach((_, point) => {
    const [near, far] = [small, large].map((trace) =>
      trace.flatMap((sample) => sample.slice(3 * point, 3 * point + 3)),
    );
    const level = dB(energy(near.map((value, i) => value - far[i])) / energy(far));
    expect(level).toBeLessThan(-50);
  });
});

it.each(LONG ? ['cpu', 'gpu'] : ['cpu'])(
  `on the %s, nothing grows over ${LONG ? 200 : 60},000 steps among sloping metal and dielectric`,
  async (backend) => {
    const core = { material: { permittivity: 6 }, airGap: '0.25 lambda' };
    const problem = problemOf({
      source: {
        type: 'conical-horn',
        throatRadius: '0.4 lambda',
        apertureRadius: '0.7 lambda',
        length: '0.6 lambda',
        wallThickness: '0.2 lambda',
        flare: 'profiled',
        core,
      },
    });
    const trace = await record(
      problem,
      gridFor(problem, 8, 0.2),
      [
        [0.2, -0.3],
        [0.6, 0.1],
        [1.3, 0.6],
        [0.2, -2],
      ],
      { samples: 2000, stride: LONG ? 100 : 30, backend },
    );
    const peak = (from, to) => Math.max(...trace.slice(from, to).flat().map(Math.abs));
    expect(peak(1800, 2000)).toBeLessThan(1e-3 * peak(0, 100));
    expect(peak(1800, 2000)).toBeLessThan(1.05 * peak(900, 1100));
  },
);
