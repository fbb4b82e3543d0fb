/** Which method a search takes, and with which solver. */

import { InputError } from '../../errors.js';
import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import type { Backend } from '../../platform.js';
import type { Optimum } from '../../result.js';
import { chooseRoute, type Route } from '../../run/route.js';
import { Shortlist } from '../../run/shortlist.js';
import { checkProduct, feedCount } from '../../scene/parse/counts.js';
import { solverNamed } from '../../solvers/list.js';
import { KEYS_OF_RUN_KINDS } from './from-runs.js';
import type { DesignPoint, DesignSpace } from './space.js';

export interface Method {
  method: NonNullable<Optimum['method']>;
  reason: string;
  route: Route;
  budget: number;
}

/** Up to so many keys, evolution on a quick solver is sure enough, and it searches more widely. */
const FEW_KEYS = 12;
/** What `auto` may spend on one design for the sake of its gradient: where evolution would serve, and where it would be blind. */
const PATIENCE_S = { choice: 5, need: 60 };
const GRADIENT_BUDGET = 250;

/** Designs are ranked against each other, so one solver must take them all. The ends of the bounds stand for them. */
function endsOf(space: DesignSpace): DesignPoint[] {
  return [0, 1].flatMap((share) => {
    try {
      return space.pointsAt(space.variables.map(() => share));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

function methodFor(space: DesignSpace, given: DesignPoint[], backend: Backend): Method {
  const { scene, settings, variables } = space;
  const { method: asked = 'auto', evaluations } = settings;
  const keys = variables.length;
  const budget = evaluations ?? Math.min(20_000, 100 * keys + 60 * keys ** 2);
  let usual: Route | undefined;
  const usualRoute = (): Route => (usual ??= chooseRoute([...given, ...endsOf(space)], backend, budget * given.length));

  const evolution = (reason: string, cure: string): Method => {
    if (asked === 'gradient') refuse(`The search cannot follow gradients. ${reason}`, cure, ['optimize', 'method']);
    if (keys > LIMITS.evolvedKeys)
      refuse(
        `${keys} keys vary, and without gradients the limit is ${LIMITS.evolvedKeys}. ${reason}`,
        `Vary fewer. ${cure}`,
        ['optimize', 'vary'],
      );
    return { method: 'evolution', reason, route: usualRoute(), budget };
  };
  if (asked === 'evolution') return evolution('The scene asks for evolution.', 'Or remove method.');
  const whole = variables.find((variable) => variable.whole);
  if (whole) return evolution(`${whole.key} is a whole number.`, 'Take it out of vary, and sweep it.');
  const unsloped = Object.values(KEYS_OF_RUN_KINDS).find((key) => settings[key] !== undefined);
  if (unsloped) return evolution(`${unsloped} compares several solutions, and has no gradient.`, `Remove ${unsloped}.`);

  const shortlist = new Shortlist(given);
  const best = shortlist.best(backend);
  const allowed = shortlist.candidates.filter((candidate) => shortlist.allows(candidate, backend));
  const sloped = allowed.find(({ solver }) => solver.differentiate);
  if (!sloped) {
    const other = shortlist.able.find(({ solver }) => solver.differentiate);
    return other
      ? evolution(
          `The ${best.solver.name} solver has no gradients.`,
          `Use "solver: ${other.solver.name}", on the auto or cpu backend.`,
        )
      : evolution('No solver that has gradients takes this antenna.', 'Use "method: evolution".');
  }
  const { name } = sloped.solver;
  if (asked === 'auto' && scene.solver === 'auto' && keys <= LIMITS.evolvedKeys) {
    const direct = allowed.some(({ solver }) => solver.method === 'exact' || solver.method === 'model');
    const patience = keys > FEW_KEYS ? (direct ? PATIENCE_S.choice : PATIENCE_S.need) : direct ? 0 : PATIENCE_S.choice;
    if (shortlist.seconds(sloped, patience) > patience && !solverNamed(usualRoute().solver).differentiate)
      return evolution(`The ${usualRoute().solver} solver is far quicker here than ${name}, and has no gradients.`, '');
  }
  const route = chooseRoute(
    given.map((designPoint) => ({ ...designPoint, scene: { ...designPoint.scene, solver: name } })),
    backend,
  );
  return {
    method: 'gradient',
    reason: `The ${name} solver gives gradients.`,
    route: scene.solver === 'auto' ? { ...route, reason: 'It gives the gradients that the search follows.' } : route,
    budget: evaluations ?? GRADIENT_BUDGET,
  };
}

export function chooseMethod(space: DesignSpace, backend: Backend = 'auto'): Method {
  const given = space.pointsAt();
  const checkBudget = (evaluations: number): void =>
    checkProduct(
      [
        [evaluations, 'evaluations'],
        [given.length, 'runs of each design'],
        [feedCount(space.scene), 'feeds'],
      ],
      LIMITS.searchSolutions,
      'Give a lower optimize.evaluations, fewer frequencies or fewer values in over.',
      ['optimize', 'evaluations'],
    );
  // A budget that the scene gives is refused before the solvers are asked.
  checkBudget(space.settings.evaluations ?? 1);
  const method = methodFor(space, given, backend);
  checkBudget(method.budget);
  return method;
}
