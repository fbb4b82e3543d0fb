/** What can be drawn of an antenna without solving it: its bodies, its feeds, and a fan of rays from each. */

import type { Hertz } from '../base/units.js';
import { buildProblem } from '../build/problem.js';
import { InputError } from '../errors.js';
import { envelopeOf } from '../geometry/envelope.js';
import { type Body, bodyOf } from '../geometry/body.js';
import { framed, inFrame } from '../geometry/picture-frame.js';
import { extentOf } from '../geometry/revolved/body.js';
import { spheresOf } from '../geometry/revolved/spheres.js';
import { frameAlong, invert, isUnmoved, placePoint, type Rigid } from '../geometry/rigid.js';
import { planeOf, rigidFrom } from '../geometry/section-plane.js';
import { bodiesInSection, bodyFromLoop, sideOf, someRays } from '../geometry/section.js';
import { loopsIn, visibleEdges } from '../geometry/visible-edges.js';
import { windowRound } from '../geometry/window.js';
import { placeOfPart } from '../lenses/parts.js';
import type { Vector } from '../math/vector.js';
import { isAligned, mountsOf, placesOf } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import { revolvedIfRound, type RevolvedProblem } from '../problem/revolved.js';
import type { Run, Section, SectionPoint } from '../result.js';
import type { Scene } from '../scene/types.js';
import { SOLVERS } from '../solvers/list.js';
import { aimsOf, bestPlane } from '../problem/best-plane.js';
import { fanAboutAxis, fanInScene, solidRaysOf } from './fans.js';
import { drawnForm } from './shortlist.js';
import { type Antenna, RAYS_A_BEAM, slicedSection } from './sliced-section.js';

export interface Sketch {
  problem: Problem;
  /** There is none where there are no bodies. */
  section?: Section;
  /** The section about the bodies' common axis, if they have one. Solvers map their fields in its frame. */
  axial?: Section;
  /** The bodies, feeds and rays in space, from which any other section is cut. */
  antenna(): Antenna;
}

/** The fans of more beams than this would hide one another. */
const MOST_FANS = 9;

/** The side toward +x is upward. */
export const inSection = ([x, y, z]: Vector): SectionPoint => [z, Math.hypot(x, y) * sideOf(x, y)];

/** A window that also holds some points, with a little room round them. */
function widened({ zMin, zMax, xMin, xMax }: Section['view'], points: SectionPoint[]): Section['view'] {
  const room = 0.05 * Math.max(zMax - zMin, xMax - xMin);
  const round = points.flatMap(([z, x]) => [-room, room].map((step): SectionPoint => [z + step, x + step]));
  return windowRound([[zMin, xMin], [zMax, xMax], ...round]);
}

/** A feed line runs out of the window. */
function untraced({ bodies }: RevolvedProblem, feeds: SectionPoint[]): Section {
  const { rhoMax, zMin, zMax } = extentOf(bodies);
  const view = windowRound([[zMin, -rhoMax], [zMax, rhoMax], ...feeds], 0.15);
  const back = view.zMin - (view.zMax - view.zMin);
  return { bodies: bodiesInSection(bodies, back), source: feeds[0], rays: [], shadows: [], view };
}

/** A cut may be far larger than what it cuts, and needs no room in the window. */
function withoutCuts({ bodies, source, view }: Section): Section['view'] {
  const left = bodies.some(({ cut }) => cut) ? visibleEdges(bodies).flat() : [];
  if (!left.length) return view;
  const tight = windowRound([...left, ...(source ? [source] : [])], 0.1);
  return { ...tight, zMax: tight.zMax + 0.25 * (tight.zMax - tight.zMin) };
}

function axialSection(scene: Scene, revolved: RevolvedProblem, fanned: number): Section {
  const { excitations, worldFromAxis } = revolved;
  const fans = excitations.slice(0, fanned).map((excitation) => fanAboutAxis(revolved, excitation));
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
  const view = widened(withoutCuts(section), [...feeds.slice(1), ...foci]);
  return framed({ ...section, view, ...(feeds.length > 1 && { beams }) }, worldFromAxis);
}

/** Whether the bodies are round about z, and every feed looks along it or at the centre of a sphere. */
function isUpright({ bodies, excitations, worldFromAxis }: RevolvedProblem): boolean {
  const isCentred = isUnmoved(worldFromAxis) && spheresOf(bodies.filter(({ owner }) => !owner));
  return (
    !inFrame(worldFromAxis) &&
    excitations
      .flatMap(mountsOf)
      .every(({ worldFromFeed, position: [x, y] }) => isAligned(worldFromFeed) || (isCentred && !x && !y))
  );
}

function once<Value>(find: () => Value): () => Value {
  let found: [Value] | undefined;
  return () => (found ??= [find()])[0];
}

/** An upright antenna is drawn about its axis. Any other is cut by the scene's plane, or by that which shows it best. */
export function sketchOf(scene: Scene, frequency: Hertz): Sketch {
  const problem = buildProblem(scene, frequency, { as: drawnForm(scene) });
  const { bodies, excitations } = problem;
  const found = bodies.length ? revolvedIfRound(problem) : undefined;
  const revolved = found?.bodies.length ? found : undefined;
  const hasRays = revolved && SOLVERS.some((solver) => solver.traceRays && !solver.objection(problem));
  const shown = excitations.length > MOST_FANS ? 1 : excitations.length;
  const fanned = hasRays ? shown : 0;
  const antenna = once(() => ({
    bodies,
    beams: excitations.map((excitation, i) => {
      const fan = i < fanned ? fanInScene(revolved!, revolved!.excitations[i]) : undefined;
      const solidRays = i < shown && !fan ? solidRaysOf(problem, excitation) : undefined;
      return { name: scene.sources?.[i].name, excitation, fan, solidRays };
    }),
  }));
  if (!bodies.length) return { problem, antenna };
  const axial = revolved && axialSection(scene, revolved, fanned);
  if (revolved && !scene.section && isUpright(revolved)) return { problem, antenna, axial, section: axial };
  const plane = scene.section ? planeOf(scene.section) : bestPlane(bodies, excitations);
  return { problem, antenna, axial, section: slicedSection(antenna(), plane) };
}

/** An antenna that is longer than this, for its width, is only a line when it is drawn to scale. */
const SLENDER = 10;

export function isSlender({ problem }: Sketch): boolean {
  if (!problem.compact) return false;
  const { radius, back, front } = envelopeOf(problem.bodies);
  return front - back > SLENDER * radius;
}

/** Only a solver knows where a horn's phase centre is, and so where the horn stands before its lens. */
const hasHorn = ({ axial }: Sketch, solved?: Section): solved is Section =>
  Boolean(axial?.source && solved?.bodies.some(({ ofFeed }) => ofFeed) && !axial.bodies.some(({ ofFeed }) => ofFeed));

/** A horn's bodies, from their loops in a section that holds its axis. Any other slice gives none. */
function hornIn({ bodies, frame, slice }: Section, { problem }: Sketch): Body[] {
  const plane = rigidFrom(frame);
  let [worldFromAxis, aboutAxis] = [plane, (point: SectionPoint): SectionPoint => point];
  if (slice) {
    const [{ at, aim, offPlaneM }] = slice.feeds;
    if (offPlaneM || Math.hypot(...aim) < 1 - 1e-9) return [];
    const [feed] = aimsOf(problem.excitations[0]);
    worldFromAxis = frameAlong(feed.aim, feed.place);
    aboutAxis = ([z, x]) => [(z - at[0]) * aim[0] + (x - at[1]) * aim[1], (x - at[1]) * aim[0] - (z - at[0]) * aim[1]];
  }
  return bodies
    .filter(({ ofFeed }) => ofFeed)
    .flatMap((body) => loopsIn(body).flatMap((loop) => bodyFromLoop(loop.map(aboutAxis), body.permittivity) ?? []))
    .map((body) => bodyOf({ ...body, owner: 'feed' }, worldFromAxis));
}

/** The sketch's antenna, with the horn of a solver's section if it has one. */
export function antennaOf(sketch: Sketch, solved?: Section): Antenna {
  const antenna = sketch.antenna();
  if (!hasHorn(sketch, solved)) return antenna;
  const horn = hornIn(solved, sketch);
  const isMetal = ({ medium }: Body): boolean => medium.kind === 'metal';
  return { ...antenna, bodies: [...horn.filter((body) => !isMetal(body)), ...antenna.bodies, ...horn.filter(isMetal)] };
}

/** The plane of the sketch's section. For a section about the axis, it is the one that shows the antenna best. */
export const planeOfSketch = ({ section, problem }: Sketch): Rigid =>
  section?.slice ? rigidFrom(section.frame) : bestPlane(problem.bodies, problem.excitations);

/** The sketch's section keeps its window from pass to pass. A solver's own is better only if it has a horn before the lens. */
export function bestSection(sketch: Sketch, solved: Section | undefined): Section | undefined {
  const { section } = sketch;
  if (!section) return solved;
  if (isSlender(sketch)) return undefined;
  if (!hasHorn(sketch, solved)) return section;
  if (solved.slice) return solved;
  if (section.slice || solved.frame) return slicedSection(antennaOf(sketch, solved), planeOfSketch(sketch));
  return { ...solved, rays: section.rays, shadows: section.shadows, beams: section.beams };
}

/** A solver draws only about its axis, and only its first feed. It frames no focus of a further lens, and may draw no rays. */
export function wholeSection(scene: Scene, { frequencyHz, section }: Run): Section | undefined {
  const { sources, parts, source } = scene;
  const isPlain = !sources && !parts && !scene.section && source.type !== 'array';
  const isPlaced = 'rotation' in source || ('offset' in source && Boolean(source.offset));
  if (section?.rays.length && !section.frame && isPlain && !isPlaced) return section;
  try {
    return bestSection(sketchOf(scene, frequencyHz), section);
  } catch (error) {
    // A horn that was solved with its lens may stand where a feed's pattern cannot.
    if (error instanceof InputError) return section;
    throw error;
  }
}
