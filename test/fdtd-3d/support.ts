import { buildProblem } from '../../engine/build/problem.js';
import { seeded } from '../../engine/math/random.js';
import { jobFor } from '../../engine/run/job.js';
import { latticeFor } from '../../engine/solvers/fdtd-3d/bench.js';
import { Spreader } from '../../engine/solvers/fdtd-3d/drive/currents.js';
import { pulseFor } from '../../engine/solvers/fdtd-3d/drive/pulse.js';
import { gridOf, planOf } from '../../engine/solvers/fdtd-3d/plan/plan.js';
import { solveBand } from '../../engine/solvers/fdtd-3d/solve.js';
import { sceneOf } from '../support/scenes.js';

export const waves = (...lengths) => lengths.map((length) => `${length} lambda`);

export const problemOf = (scene) => buildProblem(sceneOf(scene), 10e9, { as: 'structure' });

/** On one grid, which is never refined. */
export async function solveOn(scene, fineness, ringing = 3e-3) {
  const level = { fineness, ringing, targetDb: 10, patience: 0 };
  return (await solveBand([problemOf(scene)], [{ index: 0, pictures: false }], jobFor({}), level))[0][0];
}

/** A scene's grid, rung by random point currents, and watched at random nodes. */
export async function ringingProgram(scene, fineness, seed, parity = 1) {
  const { uniform } = seeded(seed);
  const plan = planOf(problemOf({ source: { type: 'plane-wave' }, ...scene }));
  const lattice = await latticeFor(plan, gridOf(plan, fineness), jobFor({}));
  const { grid } = lattice;
  const parities = plan.mirrors.map((isMirror, axis) => (isMirror ? parity * (-1) ** axis : 0));
  const anywhere = () => plan.bounds.max.map((high, i) => high + uniform() * (plan.bounds.min[i] - high));
  const spreader = new Spreader(grid, parities);
  for (let component = 0; component < 12; component++) spreader.add(component % 6, anywhere(), uniform(), uniform());
  const pulse = pulseFor(lattice, [0.9, 1, 1.1], {
    sampled: [0, 2],
    path: (x) => x,
    currentsAt: () => [spreader.currents],
  });
  const watched = Uint32Array.from({ length: 61 }, (_, i) => {
    const index = anywhere().map((place, axis) =>
      grid.axes[axis].nearestNode(plan.mirrors[axis] ? Math.abs(place) : place),
    );
    return lattice.addressOf(i % 6, grid.cellOf(index));
  });
  return { ...lattice.programFor(parities), ...pulse, watched, sentinels: watched, tones: 2 };
}

/** The sentinels' values at each sample. */
export async function stepped(stepper, program, weights) {
  await stepper.load(program);
  const history = [];
  while (history.length < weights.length) history.push(...(await stepper.advance(weights.slice(history.length))));
  return history;
}
