/** The axis that bodies share, wherever it lies, and their outlines about it. */

import type { Metres } from '../base/units.js';
import { cross, dot, plus, times, type Vector } from '../math/vector.js';
import { asDesigned, type Body } from './body.js';
import { isRoundAboutZ, type Medium } from './medium.js';
import { mappedBody, reversed, type RevolvedBody } from './revolved/body.js';
import { axisOf, compose, invert, isUnmoved, type Rigid } from './rigid.js';
import { bounds, roundForm, sizeOf } from './shapes/index.js';

/** Where a body looks the same however it is turned: about the z axis of a frame, or about any line through its origin. */
export interface Symmetry {
  worldFromAxis: Rigid;
  anyAxis: boolean;
  /** How far its flat facets stray from the round surface. */
  facetError: Metres;
}

/** A line, by a point of it and a unit vector. Concentric balls fix only the point. */
export interface Axis {
  point: Vector;
  direction?: Vector;
}

const isHomogeneous = ({ kind }: Medium): boolean => kind === 'uniform' || kind === 'metal';

export function symmetryOf({ shape, medium, worldFromBody }: Body): Symmetry | undefined {
  const form = roundForm(shape);
  if (!form || !isRoundAboutZ(medium)) return undefined;
  const { bodyFromAxis, anyAxis = false, facetError = 0 } = form;
  if (isUnmoved(bodyFromAxis)) {
    const isFree = isHomogeneous(medium) || medium.kind === 'graded';
    return { worldFromAxis: worldFromBody, anyAxis: anyAxis && isFree, facetError };
  }
  if (isHomogeneous(medium)) return { worldFromAxis: compose(worldFromBody, bodyFromAxis), anyAxis, facetError };
  // A graded filling is round about the body's own z axis, so the shape must be too.
  const [x, y] = bodyFromAxis.translation;
  const stray = Math.max(
    Math.hypot(x, y),
    anyAxis ? 0 : sizeOfShape(shape) * Math.hypot(...axisOf(bodyFromAxis, 2).slice(0, 2)),
  );
  return stray <= facetError && ['graded', 'gridded', 'biaxial'].includes(medium.kind)
    ? { worldFromAxis: worldFromBody, anyAxis: false, facetError }
    : undefined;
}

const sizeOfShape = (shape: Body['shape']): Metres => Math.max(...sizeOf(bounds(shape)));

const acrossFrom = ({ point, direction }: Axis, other: Vector): Vector => {
  const apart = plus(other, -1, point);
  return direction ? plus(apart, -dot(apart, direction), direction) : apart;
};

/** How far a round body would have to move, anywhere along its length, to lie on a line. */
export function strayFrom(axis: Axis, body: Body): Metres {
  const { worldFromAxis, anyAxis } = symmetryOf(body)!;
  const aside = Math.hypot(...acrossFrom(axis, worldFromAxis.translation));
  if (anyAxis) return aside;
  const direction = axisOf(worldFromAxis, 2);
  const tilt = axis.direction ? Math.hypot(...cross(axis.direction, direction)) : Infinity;
  if (!tilt) return aside;
  const { min, max } = bounds(body.shape, compose(invert(worldFromAxis), body.worldFromBody));
  const ends = [min[2], max[2]].map((z) => acrossFrom(axis, plus(worldFromAxis.translation, z, direction)));
  return Math.max(tilt * max[0], ...ends.map((end) => Math.hypot(...end)));
}

/** Places that were typed to four or five digits still meet: they may miss by this share of a wavelength, or of a smaller body. */
const NEAR_ENOUGH = 5e-4;

export function liesOn(axis: Axis, body: Body, wavelength: Metres): boolean {
  const stray = strayFrom(axis, body) - symmetryOf(body)!.facetError;
  return stray <= 0 || stray <= NEAR_ENOUGH * Math.min(wavelength, sizeOfShape(body.shape));
}

/** A body that is not round, or two that are round about different lines. */
export interface Misfit {
  body: Body;
  other?: Body;
}

/** The feed's own bodies fix the line if there are any, and meshes only if nothing else does. */
export function commonAxis(bodies: readonly Body[], wavelength: Metres): Axis | Misfit {
  if (!bodies.length) return { point: [0, 0, 0] };
  const symmetries = bodies.map(symmetryOf);
  const unround = symmetries.indexOf(undefined);
  if (unround >= 0) return { body: bodies[unround] };
  const rank = (i: number): number =>
    (symmetries[i]!.anyAxis ? 4 : 0) + (symmetries[i]!.facetError ? 2 : 0) + (bodies[i].owner === 'feed' ? 0 : 1);
  const first = bodies.reduce((best, _, i) => (rank(i) < rank(best) ? i : best), 0);
  const { worldFromAxis, anyAxis } = symmetries[first]!;
  const axis: Axis = { point: worldFromAxis.translation, direction: anyAxis ? undefined : axisOf(worldFromAxis, 2) };
  if (anyAxis && !bodies.every((body) => liesOn(axis, body, wavelength))) {
    const farthest = symmetries
      .map((symmetry) => acrossFrom(axis, symmetry!.worldFromAxis.translation))
      .reduce((far, apart) => (dot(apart, apart) > dot(far, far) ? apart : far));
    axis.direction = times(1 / Math.hypot(...farthest), farthest);
  }
  const stray = bodies.find((body) => !liesOn(axis, body, wavelength));
  return stray ? { body: stray, other: bodies[first] } : axis;
}

function shiftedBody(body: RevolvedBody, by: Metres, isReversed: boolean): RevolvedBody {
  if (!isReversed) return by ? mappedBody(body, [1, 1], by) : body;
  const mirrored = mappedBody(body, [1, -1], by);
  return { ...mirrored, edges: mirrored.edges.map(reversed).reverse() };
}

/** Rounding leaves this much of a length that should be 0. */
const ROUNDING: Metres = 1e-13;

/** The outlines of a round body that lies on the z axis of a frame, in that frame. */
export function outlinesAbout(body: Body, axisFromWorld: Rigid): RevolvedBody[] {
  const { shape, worldFromBody, ...filled } = body;
  const drawn = asDesigned(body);
  if (drawn && isUnmoved(axisFromWorld) && isUnmoved(worldFromBody)) return [drawn];
  const [{ worldFromAxis, anyAxis }, form] = [symmetryOf(body)!, roundForm(shape)!];
  // The outlines are first put into the frame that the medium is in.
  const [level, isUpsideDown] = isHomogeneous(body.medium)
    ? [0, false]
    : [form.bodyFromAxis.translation[2], form.bodyFromAxis.rotation[8] < 0 && !form.anyAxis];
  const outlines = drawn
    ? [drawn]
    : form.outlines.map((edges): RevolvedBody => {
        const placed = shiftedBody({ medium: { kind: 'metal' }, edges }, level, isUpsideDown);
        return { ...filled, edges: placed.edges, ...(form.sheet && { sheet: true }) };
      });
  const { rotation, translation } = compose(axisFromWorld, worldFromAxis);
  const shift = Math.abs(translation[2]) > ROUNDING ? translation[2] : 0;
  return outlines.map((outline) => shiftedBody(outline, shift, !anyAxis && rotation[8] < 0));
}
