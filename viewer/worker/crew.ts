/** Further workers, which take shares of one run, such as the azimuthal orders of a feed off the axis. */

import { proxy, type Remote, wrap } from 'comlink';
import type { Crew, Job } from '../../engine/base/job.js';
import type { SolverName } from '../../engine/result.js';
import { jobFor } from '../../engine/run/job.js';
import { solverNamed } from '../../engine/solvers/list.js';

export interface Hand {
  solveShare(solver: SolverName, share: unknown, tell: (stage: string, fraction: number) => void): Promise<unknown>;
}

export const hand: Hand = {
  solveShare: (solver, share, tell) =>
    solverNamed(solver).solveShare!(share, jobFor({ onProgress: ({ stage, fraction }) => tell(stage, fraction) })),
};

/** Each holds a matrix of its own, and a tab has less memory to give than a program has. */
const MOST_HANDS = 4;
const POLL_MS = 50;

/** The workers end with the run, which frees their memory and is how a cancelled run stops them. */
async function solveShares(solver: SolverName, shares: readonly unknown[], job: Job): Promise<unknown[]> {
  const workers = shares.map(() => new Worker(location.href, { type: 'module' }));
  const fractions = shares.map(() => 0);
  let stage = 'Solving';
  const answerOf = (worker: Worker, i: number): Promise<unknown> =>
    new Promise((resolve, reject) => {
      const remote: Remote<Hand> = wrap(worker);
      const tell = (name: string, fraction: number): void => void ([stage, fractions[i]] = [name, fraction]);
      worker.onerror = () => reject(new Error('A worker could not start. Check the connection, and solve again.'));
      remote.solveShare(solver, shares[i], proxy(tell)).then(resolve, reject);
    });
  try {
    const all = Promise.all(workers.map(answerOf));
    for (;;) {
      const answers = await Promise.race([all, new Promise<void>((resume) => setTimeout(resume, POLL_MS))]);
      if (answers) return answers;
      await job.checkpoint(stage, fractions.reduce((sum, fraction) => sum + fraction) / shares.length);
    }
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

/** One core is left for the page. */
export const crewFor = (solver: SolverName): Crew => ({
  size: Math.min(MOST_HANDS, Math.max(1, navigator.hardwareConcurrency - 1)),
  solve: (shares, job) => solveShares(solver, shares, job),
});
