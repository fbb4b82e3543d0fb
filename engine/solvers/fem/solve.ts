/** One run: mesh, solve the orders, judge the error, and raise the degree while that is too large. */
import { type Job, portion } from '../../base/job.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { brief, describeTime, toDegrees } from '../../base/units.js';
import { receivedOf } from '../coupling.js';
import type { Solution } from '../solution.js';
import type { Cost } from '../solver.js';
import { joined } from './arrays.js';
import { ordersByWorker } from './orders-by-worker.js';
import { type Model, modelOf } from './elements/model.js';
import { discOf } from './findings/aperture.js';
import { isMapped } from './findings/pictures.js';
import { judgePort } from './findings/port-wave.js';
import { judgeFeed } from './findings/radiation.js';
import { echoDbsm, judgeWave } from './findings/scattering.js';
import type { Judged } from './findings/solved.js';
import { FEM_LIMITS, type Level } from './levels.js';
import { meshOf } from './mesh/index.js';
import { ordersFor } from './orders.js';
import { costOf, excessOf, likelyCost, type Plan, planOf } from './plan.js';
import { couplingsOf, withOtherFrames } from './reactions.js';
import { type Answer, magnitudesIn, type Share, solveShare, type Task } from './share.js';

const WORTH_A_NOTICE_S = 10;
/** Another thread takes a while to start, and assembles the elements again. */
const WORTH_SHARING_S = 1.5;

export function tasksOf({ problem, level, drives, echoes, domain, probed }: Plan, model: Model, job: Job): Task[] {
  const { excitations, probes } = problem;
  return [...excitations, ...echoes.map(({ excitation }) => excitation)].map((excitation, i) => {
    const near =
      (i < probed && probes.length) || (!i && job.pictures && (problem.compact || isMapped(problem, domain)));
    const wants = i >= excitations.length ? 'echo' : near ? 'field' : 'pattern';
    return { excitation, orders: ordersFor(model, drives[i], level.omitted), wants };
  });
}

async function solveOrders(plan: Plan, model: Model, tasks: Task[], cost: Cost, job: Job): Promise<Answer> {
  const { problem, domain } = plan;
  const { mesh, degree } = model.space;
  const magnitudes = magnitudesIn(tasks);
  const whole: Share = { problem, domain, mesh, degree, tasks, watched: discOf(problem)?.points ?? [], magnitudes };
  const room = Math.floor(FEM_LIMITS.bytes / cost.bytes);
  const threads = Math.min(job.crew?.size ?? 1, room, magnitudes.length, Math.ceil(cost.seconds / WORTH_SHARING_S));
  if (threads < 2) return solveShare(whole, job, model);
  const answers = (await job.crew!.solve(ordersByWorker(whole, threads), job)) as Answer[];
  return { ...answers[0], channels: answers.flatMap(({ channels }) => channels) };
}

function judge(plan: Plan, model: Model, tasks: Task[], { channels, unknowns }: Answer, job: Job): Judged[] {
  const { problem, level, drives, echoes, domain } = plan;
  const { triangles, degree } = model.space;
  const byTask = tasks.map((_, task) =>
    channels.filter((channel) => channel.task === task).sort((a, b) => a.order - b.order),
  );
  const monostatic = echoes.length
    ? {
        thetaDeg: echoes.map(({ theta }) => Number(toDegrees(theta).toFixed(6))),
        dbsm: echoes.map(({ excitation }, i) =>
          echoDbsm(byTask[problem.excitations.length + i], excitation, domain.wavenumber),
        ),
      }
    : undefined;
  return problem.excitations.map((excitation, i) => {
    const convergence = { triangles, degree, unknowns, orders: magnitudesIn([tasks[i]]).length };
    const solved = {
      problem: i < plan.probed ? problem : { ...problem, probes: [] },
      level,
      model,
      drive: drives[i],
      channels: byTask[i],
      convergence,
      drawn: job.pictures && !i,
    };
    if (excitation.kind === 'plane-wave') return judgeWave(solved, excitation, i ? undefined : monostatic);
    return excitation.kind === 'port' ? judgePort(solved, excitation) : judgeFeed(solved, excitation);
  });
}

/** An error this many times the target is warned of. */
const WORTH_A_WARNING = 2;

/** A study of convergence may give a level of its own. */
export async function solveByElements(problem: RevolvedProblem, job: Job, given?: Level): Promise<Solution[]> {
  const plan = planOf(problem, !!job.cuts, false, given);
  const { level, domain } = plan;
  const early = excessOf(plan, likelyCost(plan));
  if (early) throw early;
  await job.checkpoint('Meshing', 0);
  const mesh = meshOf(plan.request);
  let model = modelOf(domain, mesh, level.degree);
  const [tasks, { triangles }] = [tasksOf(plan, model, job), model.space];
  const orders = magnitudesIn(tasks).length;
  const sources = tasks.reduce((sum, task) => sum + magnitudesIn([task]).length * (task.wants === 'echo' ? 0.4 : 1), 0);
  const costAt = (degree: number): Cost & { triangles: number } => ({
    ...costOf(triangles, degree, orders, sources),
    triangles,
  });
  const late = excessOf(plan, costAt(level.degree));
  if (late) throw late;

  for (let degree = level.degree, done = 0.02; ; degree++) {
    const cost = costAt(degree);
    if (cost.seconds > WORTH_A_NOTICE_S) {
      const size = `${triangles} triangles of degree ${degree} and ${orders} azimuthal order${orders > 1 ? 's' : ''}`;
      job.announce?.(`Finite-element run: ${size}, likely to take ${describeTime(cost.seconds)} on one core.`);
    }
    const part = portion(job, done, (done += 0.9 * (1 - done)));
    const answer = await solveOrders(plan, model, tasks, cost, part);
    const judged = judge(plan, model, tasks, answer, job);
    const misses = judged.some(({ errorDb }) => errorDb > level.targetDb);
    if (misses && degree < level.degree + FEM_LIMITS.raises && !excessOf(plan, costAt(degree + 1))) {
      model = modelOf(domain, mesh, degree + 1);
      continue;
    }
    const cure = problem.settings.fem.accuracy === 'fine' ? '' : ' Use a finer fem.accuracy.';
    const solutions: Solution[] = [];
    const couplings = await withOtherFrames(
      plan.problem,
      couplingsOf(plan.problem, plan.drives, answer.channels),
      portion(job, done, done),
    );
    for (const [i, { errorDb, complete }] of judged.entries()) {
      await job.checkpoint('Reading the field', done);
      const doubt = `The finite elements have not converged, as at a sharp resonance or a deep null: the answer may be off by ${brief(errorDb, 2)} dB.${cure}`;
      const [solution, coupling] = [complete(errorDb > WORTH_A_WARNING * level.targetDb ? [doubt] : []), couplings[i]];
      solutions.push(
        solution.kind === 'radiation' && coupling
          ? { ...solution, received: receivedOf(problem.excitations, coupling) }
          : solution,
      );
    }
    return joined(problem, solutions, portion(job, done, 1));
  }
}
