/** Chooses the grid's frame and its mirrors: those that make the least work, with metal along the axes where it can be. */
import { type Body, boundsOfBodies, isVoid, movedBody } from '../../../geometry/body.js';
import { axisOf, compose, invert, movedBy, type Rigid } from '../../../geometry/rigid.js';
import { type Bounds, joinedBounds, roundForm, sizeOf } from '../../../geometry/shapes/index.js';
import { ONE } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { combine, cross, dot, type Frame, identityFrame, times, type Vector } from '../../../math/vector.js';
import { mountsOf, placesOf } from '../../../problem/excitation.js';
import type { Problem } from '../../../problem/problem.js';
import { type FeedPort, movedPort } from '../../../sources/ports.js';
import { type Lighting, lightingOf } from '../drive/lighting.js';
import { AXES } from '../grid/grid.js';
import { isAnisotropic, type Solid, solidOf } from '../media/solids.js';
import { isMirror } from './mirrors.js';
import { imagesOf, paritiesOf, signatureOfLighting, signatureOfPort } from './parities.js';

/** A problem in the grid's frame. Its origin is the middle of the bodies. */
export interface Placing {
  worldFromGrid: Rigid;
  /** In radians a metre. The grid counts lengths in these radians. */
  wavenumber: number;
  solids: Solid[];
  ports: FeedPort[];
  /** For each excitation. */
  lightings: Lighting[];
  /** Round all that is not air. */
  bounds: Bounds;
  mirrors: boolean[];
  /** How many times the grid is run: once for each parity of each source. */
  runs: number;
}

const turning = (rotation: Frame): Rigid => ({ rotation, translation: [0, 0, 0] });
export const isAlongAxis = (direction: Vector): boolean => direction.some((part) => Math.abs(part) > 1 - 1e-10);

function isSquare({ shape, worldFromBody }: Body): boolean {
  if (AXES.every((axis) => isAlongAxis(axisOf(worldFromBody, axis)))) return true;
  const round = shape.kind === 'mesh' ? undefined : roundForm(shape);
  return !!round && (round.anyAxis || isAlongAxis(axisOf(compose(worldFromBody, round.bodyFromAxis), 2)));
}

/** The same three axes, named so that they are the nearest to those of the beam. */
function renamed(frame: Frame, beam: Frame): Frame {
  const axes = AXES.map((axis) => axisOf(turning(frame), axis));
  const nearest = (axis: number): Vector => {
    const wanted = axisOf(turning(beam), axis);
    axes.sort((a, b) => Math.abs(dot(a, wanted)) - Math.abs(dot(b, wanted)));
    const best = axes.pop()!;
    return times(dot(best, wanted) < 0 ? -1 : 1, best);
  };
  const [z, x] = [nearest(2), nearest(0)];
  return [...x, ...cross(z, x), ...z] as Frame;
}

function framesToTry({ excitations, ports = [] }: Problem, bodies: readonly Body[]): Frame[] {
  const [first] = excitations;
  const beam =
    first?.kind === 'plane-wave' ? first.worldFromWave : (mountsOf(first)[0]?.worldFromFeed ?? identityFrame());
  const metals = bodies.filter(({ medium }) => medium.kind === 'metal');
  const frames = [
    beam,
    ...ports.slice(0, 1).flatMap((port) => (port.kind === 'guide' ? [port.worldFromPort.rotation] : [])),
    ...[metals[0], metals.at(-1), bodies[0], bodies.at(-1)].flatMap((body) =>
      body ? [body.worldFromBody.rotation] : [],
    ),
    identityFrame(),
  ].map((frame) => renamed(frame, beam));
  return frames.filter(
    (frame, i) => frames.findIndex((other) => other.every((entry, at) => Math.abs(entry - frame[at]) < 1e-9)) === i,
  );
}

/** A box of air along the axes may cut a whole end off an earlier body. */
function boundsLeft(solids: readonly Solid[]): Bounds[] {
  const left: Bounds[] = [];
  for (const { body, bounds: cut } of solids) {
    if (!isVoid(body, ONE)) left.push({ min: [...cut.min], max: [...cut.max] });
    else if (body.shape.kind === 'box' && isSquare(body)) {
      for (const { min, max } of left) {
        const sides = AXES.filter((axis) => cut.min[axis] >= min[axis] || cut.max[axis] <= max[axis]);
        const [axis] = sides;
        if (sides.length !== 1) continue;
        if (cut.min[axis] < min[axis] && cut.max[axis] > min[axis]) min[axis] = cut.max[axis];
        else if (cut.max[axis] > max[axis] && cut.min[axis] < max[axis]) max[axis] = cut.min[axis];
      }
    }
  }
  return left;
}

/** A slanted port, metal or crystal needs finer cells for the same error, which count as so many times the work. */
const SLANT_COST = { port: 20, metal: 6, crystal: 4 };
/** The margins and the PML on both sides, in radians. */
const BORDERS = 16;

function placedIn(problem: Problem, bodies: readonly Body[], rotation: Frame): Placing & { work: number } {
  const wavenumber = (2 * Math.PI) / problem.wavelength;
  const turn = invert(turning(rotation));
  const filled = bodies.filter((body) => !isVoid(body, ONE)).map((body) => movedBody(body, turn));
  const [place = [0, 0, 0] as Vector] = placesOf(problem.excitations[0]);
  const { min, max } = filled.length ? boundsOfBodies(filled) : { min: place, max: place };
  const worldFromGrid = filled.length
    ? compose(turning(rotation), movedBy(combine(0.5, min, 0.5, max)))
    : { rotation, translation: place };
  const gridFromWorld = invert(worldFromGrid);
  const solids = bodies.map((body) => solidOf(movedBody(body, gridFromWorld), wavenumber, bodies.length));
  const ports = (problem.ports ?? []).map((port) => movedPort(port, gridFromWorld));
  const lightings = problem.excitations.map((each) => lightingOf(problem, bodies, each, gridFromWorld, wavenumber));
  const bounds = joinedBounds(filled.length ? boundsLeft(solids) : [{ min: [0, 0, 0], max: [0, 0, 0] }]);

  const signatures = [
    ...lightings.filter(({ feeds, wave }) => wave || feeds.length).map(signatureOfLighting),
    ...ports.flatMap((port) =>
      (port.kind === 'guide' ? port.mixture : [ONE]).flatMap(({ re, im }, mode) =>
        re || im ? [signatureOfPort(port, mode, wavenumber)] : [],
      ),
    ),
  ];
  const runsWith = (mirrors: boolean[]): number => total(signatures.map((each) => paritiesOf(each, mirrors).length));
  const isUseful = (axis: number): boolean =>
    !signatures.length || runsWith([true, true, true]) < 2 * runsWith([true, true, true].with(axis, false));
  const possible = AXES.map((axis) => isUseful(axis) && isMirror(solids, ports, axis, wavenumber));
  const [{ mirrors, share }] = imagesOf(possible)
    .map((image) => image.map((sign) => sign < 0))
    .map((each) => ({ mirrors: each, share: (runsWith(each) || 1) / 1.99 ** each.filter(Boolean).length }))
    .sort((a, b) => a.share - b.share);

  const slanted = (test: (solid: Solid) => boolean): number =>
    solids.filter((solid) => test(solid) && !isSquare(solid.body)).length / (solids.filter(test).length || 1);
  const isSlanted = (port: FeedPort): boolean =>
    port.kind === 'guide' &&
    !(port.section.kind === 'rectangle' ? AXES : [2]).every((axis) => isAlongAxis(axisOf(port.worldFromPort, axis)));
  const penalty =
    (ports.some(isSlanted) ? SLANT_COST.port : 1) *
    SLANT_COST.metal ** slanted(({ isMetal }) => isMetal) *
    SLANT_COST.crystal ** slanted(({ body }) => isAnisotropic(body));
  const work = sizeOf(bounds).reduce((product, size) => product * (size + BORDERS), share * penalty);
  return { worldFromGrid, wavenumber, solids, ports, lightings, bounds, mirrors, runs: runsWith(mirrors), work };
}

/** `bodies` are the problem's, with their layers. */
export const placingOf = (problem: Problem, bodies: readonly Body[]): Placing =>
  framesToTry(problem, bodies)
    .map((frame) => placedIn(problem, bodies, frame))
    .reduce((best, next) => (next.work < 0.98 * best.work ? next : best));
