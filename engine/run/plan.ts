/** A run as a list of named stages. It is plain data, made before anything is solved. */

import { nominalFrequency } from '../base/frequencies.js';
import type { Hertz } from '../base/units.js';
import { buildFeedGroups, type FeedForm } from '../build/problem.js';
import { buildFeedAlone, buildWithout, type Omission, sceneWithout } from '../build/variants.js';
import { InputError } from '../errors.js';
import type { Backend } from '../platform.js';
import type { SolverName } from '../result.js';
import { beamsOf, hasSolidFeed } from '../scene/beams.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import { hasStructure, needsFullWave } from '../sources/horns.js';
import type { Source } from '../sources/types.js';
import type { Member, Order } from './order.js';
import type { Route } from './route.js';
import { formFor, mostExactFor } from './shortlist.js';

/** One beam's feed, solved on its own. */
export interface FeedStage {
  name: 'feed-alone';
  beam: number;
  solver: SolverName;
  /** Here it gives its phase centre, which is put at the focus and stays there at every frequency. */
  designFrequency: Hertz;
  /** In a hybrid it also gives the pattern that lights the bodies, at each of these. */
  patternAt?: Hertz[];
}

/** In a hybrid: the feeds that are solved only in three dimensions, in groups, each with the parts that touch it. */
export interface PortStage {
  name: 'ports-alone';
  solver: SolverName;
  omissions: Omission[];
  patternAt: Hertz[];
}

/** The bodies, lit by the feeds. */
export interface LitStage {
  name: 'antenna' | 'check' | 'without-parts' | 'as-designed';
  solver: SolverName;
  backend: Backend;
  feed: FeedForm['as'];
  omissions: Omission[];
  /** What must be solved first. */
  feedStages: FeedStage[];
  portStage?: PortStage;
  /** Those that are reported, and all that are solved: one pulse serves a scene's whole band. */
  members: Member[];
  frequencies: Hertz[];
  /** Whether a feed off the axis is also tried at the focus, in the same solve, for its scan loss. */
  triesFocus?: boolean;
  /** Of a check: what it adds to the run. */
  supplies?: Route['supplies'];
}

/** A further stage that could not be planned. The run stands, and says so. */
export interface RefusedStage extends Pick<LitStage, 'name' | 'solver'> {
  refusal: string;
}

export type Stage = FeedStage | PortStage | LitStage;

export interface Plan {
  scene: Scene;
  /** Why the antenna has its solver. */
  reason: string;
  antenna: LitStage;
  /** Each solves the first beam again, and adds to the antenna's runs. */
  further: (LitStage | RefusedStage)[];
}

export const isRefused = (stage: LitStage | RefusedStage): stage is RefusedStage => 'refusal' in stage;

/** A stage after those that it needs. */
export const withFeedStages = (stage: LitStage): Stage[] => [
  ...stage.feedStages,
  ...(stage.portStage ? [stage.portStage] : []),
  stage,
];

/** In the order in which they are solved. */
export const stagesOf = ({ antenna, further }: Plan): Stage[] =>
  [antenna, ...further].flatMap((stage) => (isRefused(stage) ? [] : withFeedStages(stage)));

type Outline = Omit<LitStage, 'feedStages' | 'frequencies'>;

/** A horn is solved alone for its pattern in a hybrid, and for its phase centre before a lens. The stage's own solver does that if it can. */
function completed(scene: Scene, stage: Outline): LitStage {
  const { feed, omissions, members, backend } = stage;
  const solver = solverNamed(stage.solver);
  const asked = members.map(({ frequency }) => frequency);
  const isBand = solver.solveBand && asked.every((frequency) => scene.frequencies.includes(frequency));
  const frequencies = isBand ? scene.frequencies : asked;
  const beams = beamsOf(scene).slice(0, omissions.includes('later-beams') ? 1 : undefined);
  const isWhole = (element: Source): boolean => needsFullWave(element) || (element === scene.source && !scene.sources);
  const feedStages = beams.flatMap(({ element }, beam): FeedStage[] => {
    if (
      !hasStructure(element) ||
      !(feed === 'pattern' ? needsFullWave(element) : feed === 'structure' && scene.lens && isWhole(element))
    )
      return [];
    const { name } =
      solver.method === 'full-wave' && solver.name !== 'fdtd-3d'
        ? solver
        : mostExactFor(buildFeedAlone(scene, beam, Math.max(...scene.frequencies)), backend);
    const patternAt = feed === 'pattern' ? frequencies : undefined;
    return [{ name: 'feed-alone', beam, solver: name, designFrequency: nominalFrequency(scene), patternAt }];
  });
  if (feed !== 'pattern' || !hasSolidFeed(scene)) return { ...stage, feedStages, frequencies };
  const [{ problem }] = buildFeedGroups(sceneWithout(scene, omissions), Math.max(...scene.frequencies));
  const portStage: PortStage = {
    name: 'ports-alone',
    solver: mostExactFor(problem, backend).name,
    omissions,
    patternAt: frequencies,
  };
  return { ...stage, feedStages, portStage, frequencies };
}

/** With no lens either, the source is alone: a horn is solved with its walls, and a model's pattern is its own answer. */
function sourceAlone(scene: Scene, stage: Outline): Outline {
  if (stage.feed === 'structure') return stage;
  const feed = needsFullWave(scene.source) || hasSolidFeed(scene) ? 'structure' : stage.feed;
  const problem = buildWithout(scene, stage.omissions, stage.members[0].frequency, { as: feed });
  return { ...stage, feed, solver: mostExactFor(problem, stage.backend).name };
}

function byMostExact(scene: Scene, stage: Outline): Outline {
  const problem = buildWithout(scene, stage.omissions, Math.max(...scene.frequencies), { as: stage.feed });
  return { ...stage, solver: mostExactFor(problem, stage.backend).name };
}

function furtherStages({ scene, route }: Order, antenna: LitStage): Plan['further'] {
  const { solver, backend, feed } = antenna;
  const omissions: Omission[] = ['later-beams', 'probes', 'field-map'];
  const membersOf = (drawn: boolean): Member[] =>
    antenna.members.map(({ frequency, pictures }) => ({ frequency, pictures: pictures && drawn, farField: false }));
  const outlines: Outline[] = [];
  if (route.check)
    outlines.push({
      name: 'check',
      solver: route.check,
      backend: backend === 'gpu' && !solverNamed(route.check).hasShaders ? 'auto' : backend,
      feed: formFor(scene, 'pattern'),
      omissions,
      members: membersOf(Boolean(route.supplies)),
      supplies: route.supplies,
    });
  // Without its parts, a port on them drives nothing.
  if (
    scene.parts &&
    !beamsOf(scene).some(({ element: { type } }) => type.endsWith('-port')) &&
    scene.source.type !== 'plane-wave'
  )
    outlines.push({
      name: 'without-parts',
      solver,
      backend,
      feed,
      omissions: [...omissions, 'parts'],
      members: membersOf(false),
    });
  if (scene.printing?.solve === 'lattice' && scene.source.type !== 'plane-wave')
    outlines.push({
      name: 'as-designed',
      solver,
      backend: backend === 'gpu' ? 'auto' : backend,
      feed,
      omissions: [...omissions, 'lattice'],
      members: membersOf(false),
    });
  return outlines.map((outline) => {
    try {
      if (outline.name === 'as-designed') return completed(scene, byMostExact(scene, outline));
      return completed(scene, outline.name === 'without-parts' && !scene.lens ? sourceAlone(scene, outline) : outline);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { name: outline.name, solver: outline.solver, refusal: error.problem };
    }
  });
}

export function planOf(order: Order, backend: Backend = 'auto'): Plan {
  const { scene, route, members, lean } = order;
  const isProbed = members.some(({ criteria }) => criteria?.[0].some(({ kind }) => kind === 'probe'));
  const antenna = completed(scene, {
    name: 'antenna',
    solver: route.solver,
    backend,
    feed: formFor(scene, route.feed),
    omissions: !lean ? [] : isProbed ? ['field-map'] : ['field-map', 'probes'],
    members,
    triesFocus: !lean && !scene.sources,
  });
  return { scene, reason: route.reason, antenna, further: lean ? [] : furtherStages(order, antenna) };
}
