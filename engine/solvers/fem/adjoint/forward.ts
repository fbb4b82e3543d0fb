/** The forward solution, with its factors kept for the adjoint ones. */
import { uniform } from '../../../geometry/medium.js';
import { type Job, portion } from '../../../base/job.js';
import { scale } from '../../../math/complex.js';
import { same } from '../../../math/same.js';
import { feedsIn } from '../../../problem/excitation.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { changedIn, type Inquiry } from '../../sensitivity.js';
import { isClear } from '../domain.js';
import { withPort } from '../drives/ports.js';
import { type Matrices, streamedMatrices } from '../elements/assembly.js';
import { litTriangles, rimTriangles } from '../elements/couplings.js';
import { type Model, modelOf } from '../elements/model.js';
import { numberingOf, type System, systemOf } from '../elements/system.js';
import { FEM_LIMITS } from '../levels.js';
import { costOf, excessOf, type Plan, planOf } from '../plan.js';
import type { Channel } from '../response.js';
import { magnitudesIn, solveShare, type Task } from '../share.js';
import { tasksOf } from '../solve.js';
import { meshFor } from './meshing.js';

export interface Equations {
  system: System;
  matrices: Matrices;
}

export interface Forwards {
  plan: Plan;
  model: Model;
  channels: Channel[];
  /** Those of an order, which the caller must release. */
  take(order: number, job: Job): Promise<Equations>;
  /** Whatever has not been taken. */
  release(): void;
}

/** A body of the background's own permittivity holds only the scattered field, and its slope needs the whole. */
function withNoneClear(problem: RevolvedProblem, nearby: readonly RevolvedProblem[]): RevolvedProblem {
  const bodies = problem.bodies.map((body, i) =>
    isClear(problem, i) && nearby.some((other) => !same(other.bodies[i].medium, body.medium))
      ? { ...body, medium: uniform(scale(problem.background, 1 + 1e-10)) }
      : body,
  );
  return { ...problem, bodies };
}

/** The share of the solver's memory that may hold factors. The orders that do not fit are factorised again. */
const ROOM_FOR_FACTORS = 0.4;

/**
 * There is none for an array whose elements are solved apart. Nor is there for the outlines round a pattern that is
 * launched within a dielectric, over a plane that would move with the mesh.
 */
export function adjointPlanOf(given: RevolvedProblem, { nearby }: Inquiry): Plan | undefined {
  const plan = planOf(withNoneClear(given, nearby), false, true);
  const launched = plan.drives.some(
    ({ guides, incident }, i) =>
      guides.length || (incident && feedsIn(plan.problem.excitations[i]).some(({ immersion }) => immersion)),
  );
  return plan.drives.length > given.excitations.length || (launched && changedIn(given, nearby, 'edges').size)
    ? undefined
    : plan;
}

export async function solveForward(plan: Plan, inquiry: Inquiry, job: Job): Promise<Forwards> {
  const { problem, domain } = plan;
  await job.checkpoint('Meshing', 0);
  const { mesh, degree } = meshFor(plan, inquiry);
  const model = modelOf(domain, mesh, degree);
  const tasks = tasksOf(plan, model, job).map((task): Task => ({ ...task, wants: 'field' }));
  const [magnitudes, { triangles }] = [magnitudesIn(tasks), model.space];
  const late = excessOf(plan, { ...costOf(triangles, degree, magnitudes.length, magnitudes.length), triangles });
  if (late) throw late;

  const bytes = costOf(triangles, degree, 1, 1).bytes - costOf(0, degree, 1, 1).bytes;
  const kept = new Map<number, Equations>();
  const release = (): void => [...kept].forEach(([order, { system }]) => kept.delete(order) && system.release());
  const keep = (order: number, system: System, matrices: Matrices): void => {
    if ((kept.size + 1) * bytes < ROOM_FOR_FACTORS * FEM_LIMITS.bytes || order === magnitudes.at(-1))
      kept.set(order, { system, matrices });
    else system.release();
  };
  const take = async (order: number, part: Job): Promise<Equations> => {
    const equations = kept.get(order);
    if (kept.delete(order)) return equations!;
    const numbering = numberingOf(model, true);
    const matrices = await streamedMatrices(
      model,
      order,
      [...litTriangles(model), ...rimTriangles(model)],
      portion(part, 0, 0.1),
    );
    const matrix = withPort(model, order, matrices(numbering.sequence));
    return { matrices, system: await systemOf(numbering, matrix, portion(part, 0.1, 1), model.kinds) };
  };
  try {
    const share = { problem, domain, mesh, degree, tasks, watched: [], magnitudes };
    const { channels } = await solveShare(share, job, model, keep);
    return { plan, model, channels, take, release };
  } catch (error) {
    release();
    throw error;
  }
}
