import { expect, test } from 'vitest';
import { jobFor } from '../../engine/run/job.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { checkScene } from '../../engine/scene/parse/check.js';
import { femSolver } from '../../engine/solvers/fem/index.js';
import { conic, gaussian } from '../support/scenes.js';

test('a quick thread takes over orders from a slow one, and the answer is that of one thread', async () => {
  const source = gaussian(10, 25, { offset: ['6 lambda', '0 mm', '0 mm'] });
  const scene = checkScene({ frequency: '10 GHz', lens: conic('hyperbolic', 28, 28), source });
  const [problem, job] = [buildRevolved(scene, 10e9), jobFor({})];
  const solved = [];
  // The second thread starts only when the first has finished.
  const solve = async (shares) => {
    const answers = [];
    for (const share of shares) answers.push(await femSolver.solveShare(share, job));
    solved.push(...answers.map(({ channels }) => new Set(channels.map(({ order }) => Math.abs(order))).size));
    return answers;
  };
  const [shared] = await femSolver.solve(problem, { ...job, crew: { size: 2, solve } });
  const [alone] = await femSolver.solve(problem, job);
  expect(solved[0]).toBeGreaterThan(solved[1] + 1);
  expect(solved[0] + solved[1]).toBe(alone.convergence.orders);
  expect(shared.peak).toEqual(alone.peak);
});
