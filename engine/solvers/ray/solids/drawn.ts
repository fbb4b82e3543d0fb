/** Rays through solids, to be drawn. */
import { invert, placeDirection, placePoint } from '../../../geometry/rigid.js';
import { unit } from '../../../geometry/shapes/triangles.js';
import { integers } from '../../../math/sampling.js';
import { anglesOf, combine, cross, dot, plus, times, type Vector } from '../../../math/vector.js';
import type { FeedExcitation } from '../../../problem/excitation.js';
import type { Problem } from '../../../problem/problem.js';
import type { RayFate } from '../../../result.js';
import type { SpaceRay } from '../../solver.js';
import { boundingRadius } from '../model.js';
import { strengthOf, type Triple, Tube } from '../optics/tube.js';
import { onward, rescale } from './affine.js';
import { aimed } from './launch.js';
import { layoutOf } from './layout.js';
import { type SolidModel, solidModel } from './model.js';
import { type Course, follow } from './test-rays.js';

const RAYS = { inPlane: 56, inSpace: 140 };
const FAINTEST_DRAWN = 0.02;
/** The golden angle, by which a spiral covers a disc evenly. */
const TURN = Math.PI * (3 - Math.sqrt(5));

const vectorOf = ({ x, y, z }: Triple): Vector => [x, y, z];

function fateOf({ reflected, metRiser }: Tube, { meetings, leaving }: Course): RayFate {
  if (!reflected && leaving && !meetings.some(({ ofLens }) => ofLens)) return 'spillover';
  if (metRiser && meetings.every(({ beyond }) => beyond)) return 'riser';
  return reflected || !leaving ? 'reflected' : 'transmitted';
}

type Angles = { theta: number; phi: number };

/** Across the cone where the plane cuts it, and a little beyond. `normal` is in the cone's frame. */
function fanAcross({ cone, sourceIndex }: SolidModel, normal: Vector): Angles[] {
  const reach = Math.sqrt(Math.max(0, 1 - normal[2] ** 2));
  const widest = sourceIndex === 1 ? Math.min(Math.PI, 1.08 * cone) : cone;
  if (Math.cos(widest) >= reach) return [];
  const middle = reach > 1e-9 ? unit(plus([0, 0, 1], -normal[2], normal)) : ([1, 0, 0] as Vector);
  const [side, half] = [cross(normal, middle), Math.acos(Math.max(-1, Math.cos(widest) / reach))];
  return integers(1, RAYS.inPlane).map((i) => {
    const angle = half * ((2 * i - 1) / RAYS.inPlane - 1);
    return anglesOf(combine(Math.cos(angle), middle, Math.sin(angle), side));
  });
}

const spiralOver = ({ cone }: SolidModel): Angles[] =>
  integers(1, RAYS.inSpace).map((i) => ({
    theta: 2 * Math.asin(Math.sin(cone / 2) * Math.sqrt((i - 0.5) / RAYS.inSpace)),
    phi: i * TURN,
  }));

/** With a normal, a fan that starts in the plane across it, with its echoes. With none, rays all over the bodies, with no echoes. */
export function raysThrough(problem: Problem, feed: FeedExcitation, normal?: Vector): SpaceRay[] {
  const model = solidModel(layoutOf(problem, feed), feed, problem.wavelength);
  const { worldFromModel } = model.layout;
  const run = (normal ? 2 : 0.4) * (model.range + boundingRadius(model));
  const { x, y, z } = model.coneAxes;
  const inModel = normal && placeDirection(invert(worldFromModel), normal);
  const starts = inModel
    ? fanAcross(model, [x, y, z].map((axis) => dot(vectorOf(axis), inModel)) as Vector)
    : spiralOver(model);
  const rays: SpaceRay[] = [];
  let [points, power]: [Vector[], number] = [[], 1];
  const passes = (tube: Tube): void => {
    if (!points.length) power = strengthOf(tube);
    points.push(vectorOf(tube.position));
  };
  const ends = (tube: Tube, course: Course): void => {
    if (course.leaving) points.push(plus(vectorOf(tube.position), run, vectorOf(tube.direction)));
    const placed = points.map((point) => placePoint(worldFromModel, times(problem.wavelength, point)));
    if (normal || course.meetings.length) rays.push({ points: placed, fate: fateOf(tube, course), power });
    points = [];
  };
  for (const { theta, phi } of starts) {
    const tube = aimed(new Tube(), model, theta, phi);
    onward(tube.re, tube.tiltA, 1, tube.tiltB);
    rescale(tube.re, Math.SQRT1_2);
    tube.im.set(0, 0, 0);
    follow(model, tube, normal ? FAINTEST_DRAWN : Infinity, { passes, ends });
  }
  return rays;
}
