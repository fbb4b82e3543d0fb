/** What can be drawn of an antenna without solving it: its bodies, its feeds, and a fan of rays from each. */

import { InputError } from '../errors.js';
import { envelopeOf } from '../geometry/axis.js';
import { framed } from '../geometry/picture-frame.js';
import { invert, placePoint } from '../geometry/rigid.js';
import { placeOfPart } from '../lenses/parts.js';
import { extentOf } from '../geometry/revolved/body.js';
import { bodiesInSection, sideOf, someRays } from '../geometry/section.js';
import { spheresOf } from '../geometry/revolved/spheres.js';
import type { Vector } from '../math/vector.js';
import { type Excitation, feedsIn, placesOf } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import { revolvedIfRound, type RevolvedProblem } from '../problem/revolved.js';
import type { Run, Section, SectionPoint } from '../result.js';
import { formFor } from './shortlist.js';
import { buildProblem } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { SOLVERS } from '../solvers/list.js';
import { sectionOf } from '../solvers/ray/section.js';
import type { Hertz } from '../base/units.js';

export interface Sketch {
  problem: Problem;
  /** There is none where there are no bodies, or they have no common axis. */
  section?: Section;
}

/** The fans of more beams than this would hide one another. */
const MOST_FANS = 9;
const RAYS_A_BEAM = 9;
/** In sizes of the bodies: how far off a feed stands for a plane wave. */
const DISTANT = 1e4;

/** The side toward +x is upward. */
export const inSection = ([x, y, z]: Vector): SectionPoint => [z, Math.hypot(x, y) * sideOf(x, y)];

function framing(points: SectionPoint[], margin: number): Section['view'] {
  const [zMin, zMax, xMin, xMax] = [0, 1].flatMap((axis) =>
    [Math.min, Math.max].map((extreme) => points.reduce((most, point) => extreme(most, point[axis]), points[0][axis])),
  );
  const room = margin * Math.max(zMax - zMin, xMax - xMin);
  return { zMin: zMin - room, zMax: zMax + room, xMin: xMin - room, xMax: xMax + room };
}

/** A window that also holds some points, with a little room round them. */
function widened({ zMin, zMax, xMin, xMax }: Section['view'], points: SectionPoint[]): Section['view'] {
  const room = 0.05 * Math.max(zMax - zMin, xMax - xMin);
  const round = points.flatMap(([z, x]) => [-room, room].map((step): SectionPoint => [z + step, x + step]));
  return framing([[zMin, xMin], [zMax, xMax], ...round], 0);
}

/** A feed line runs out of the window. */
function untraced({ bodies }: RevolvedProblem, feeds: SectionPoint[]): Section {
  const { rhoMax, zMin, zMax } = extentOf(bodies);
  const view = framing([[zMin, -rhoMax], [zMax, rhoMax], ...feeds], 0.15);
  const back = view.zMin - (view.zMax - view.zMin);
  return { bodies: bodiesInSection(bodies, back), source: feeds[0], rays: [], shadows: [], view };
}

function traced(problem: RevolvedProblem, excitation: Excitation): Section | undefined {
  if (excitation.kind !== 'plane-wave') return sectionOf(problem, feedsIn(excitation)[0]);
  const { worldFromWave: worldFromFeed } = excitation;
  const spheres = spheresOf(problem.bodies);
  const position: Vector = [0, 0, -DISTANT * extentOf(problem.bodies).rhoMax];
  // A fan is traced along the axis and then turned, which only whole spheres allow.
  const canTurn = worldFromFeed[8] === 1 || (spheres && !spheres.cap);
  return canTurn ? sectionOf(problem, { position, worldFromFeed }, true) : undefined;
}

export function sketchOf(scene: Scene, frequency: Hertz): Sketch {
  const problem = buildProblem(scene, frequency, { as: formFor(scene, 'pattern') });
  const revolved = revolvedIfRound(problem);
  if (!revolved?.bodies.length) return { problem };
  const { excitations, worldFromAxis } = revolved;
  const hasRays = SOLVERS.some((solver) => solver.method === 'asymptotic' && !solver.objection(problem));
  const fanned = hasRays ? excitations.slice(0, excitations.length > MOST_FANS ? 1 : undefined) : [];
  const fans = fanned.map((excitation) => traced(revolved, excitation));
  const beams = excitations.map((excitation, i) => ({
    name: scene.sources?.[i].name,
    feeds: excitation.kind === 'port' ? [] : placesOf(excitation).map(inSection),
    rays: someRays(fans[i]?.rays ?? [], RAYS_A_BEAM),
  }));
  const feeds = beams.flatMap((beam) => beam.feeds);
  const section = fans[0] ?? untraced(revolved, feeds);
  const foci = (scene.parts ?? []).flatMap((part): SectionPoint[] =>
    part.type === 'lens' ? [inSection(placePoint(invert(worldFromAxis), placeOfPart(part).translation))] : [],
  );
  const view = widened(section.view, [...feeds.slice(1), ...foci]);
  return { problem, section: framed({ ...section, view, ...(feeds.length > 1 && { beams }) }, worldFromAxis) };
}

/** An antenna that is longer than this, for its width, is only a line when it is drawn to scale. */
const SLENDER = 10;

export function isSlender({ problem }: Sketch): boolean {
  if (!problem.compact) return false;
  const { radius, back, front } = envelopeOf(problem.bodies);
  return front - back > SLENDER * radius;
}

/** The sketch's section keeps its window from pass to pass. A solver's own is better only if it has a horn before the lens. */
export function bestSection(sketch: Sketch, solved: Section | undefined): Section | undefined {
  const { section } = sketch;
  if (!section) return solved;
  if (isSlender(sketch)) return undefined;
  const hasMore = solved && section.source && solved.bodies.length > section.bodies.length;
  return hasMore ? { ...solved, rays: section.rays, shadows: section.shadows, beams: section.beams } : section;
}

/** A solver draws only its first feed, frames no focus of a further lens, and only some solvers draw rays. */
export function wholeSection(scene: Scene, { frequencyHz, section }: Run): Section | undefined {
  if (section?.rays.length && !scene.sources && !scene.parts && scene.source.type !== 'array') return section;
  try {
    return bestSection(sketchOf(scene, frequencyHz), section);
  } catch (error) {
    // A horn that was solved with its lens may stand where a feed's pattern cannot.
    if (error instanceof InputError) return section;
    throw error;
  }
}
