/** Points that span the bodies' material, from which the cone of rays and the Huygens surface are sized. */
import type { Metres } from '../../../base/units.js';
import { type Body, boundsOfBodies, isVoid, movedBody } from '../../../geometry/body.js';
import { compose, invert, movedBy, placePoint, type Rigid } from '../../../geometry/rigid.js';
import { bounds, sizeOf, triangles } from '../../../geometry/shapes/index.js';
import { extentOfTriangles } from '../../../geometry/shapes/triangles.js';
import { ONE } from '../../../math/complex.js';
import { integers } from '../../../math/sampling.js';
import { combine, plus, times, type Vector } from '../../../math/vector.js';
import { onward, tripleOf } from './affine.js';
import { feltCrossing } from './approach.js';
import { Crossing, Within } from './crossing.js';
import { solidsOf } from './solid.js';

export interface Cloud {
  /** x, y and z of each point. */
  points: Float64Array;
  /** How far the material may reach beyond their convex hull. */
  margin: Metres;
}

/** Of a body's size. */
const FINENESS = 1e-3;
/** Past so many, each body is known by its box. */
const MOST_OUTLINED = 300;

export function placedPoints(points: Float64Array, { rotation: m, translation }: Rigid): Float64Array {
  const placed = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3)
    for (let axis = 0; axis < 3; axis++)
      placed[at + axis] =
        m[axis] * points[at] + m[3 + axis] * points[at + 1] + m[6 + axis] * points[at + 2] + translation[axis];
  return placed;
}

export const boxRound = (vertices: Float64Array): { min: Vector; max: Vector } =>
  extentOfTriangles({ vertices, indices: new Uint32Array() });

/** No more than so many, evenly through the list. */
export function someOf(points: Float64Array, most: number): Float64Array {
  const stride = Math.ceil(points.length / 3 / most) | 1;
  return new Float64Array(3 * Math.ceil(points.length / 3 / stride)).map(
    (_, at) => points[(at - (at % 3)) * stride + (at % 3)],
  );
}

function uncutCloud(bodies: readonly Body[]): Cloud {
  let margin = 0;
  const lists = bodies.map(({ shape, worldFromBody }) => {
    const box = bounds(shape);
    if (bodies.length > MOST_OUTLINED) {
      const corners = integers(0, 7).flatMap((i) =>
        [0, 1, 2].map((axis) => ((i >> axis) & 1 ? box.max : box.min)[axis]),
      );
      return placedPoints(Float64Array.from(corners), worldFromBody);
    }
    const tolerance = FINENESS * Math.max(...sizeOf(box));
    margin = Math.max(margin, tolerance);
    return placedPoints(triangles(shape, tolerance).vertices, worldFromBody);
  });
  const points = new Float64Array(lists.reduce((sum, { length }) => sum + length, 0));
  lists.reduce((at, list) => (points.set(list, at), at + list.length), 0);
  return { points, margin };
}

const LINES_A_SIDE = 48;

/** Where three grids of lines, along the axes of a frame, meet what is left of the bodies. */
function probedCloud(bodies: readonly Body[], worldFromFrame: Rigid, uncut: Cloud, wavelength: Metres): Cloud {
  const frameFromWorld = invert(worldFromFrame);
  const box = boxRound(placedPoints(uncut.points, frameFromWorld));
  const worldFromProbes = compose(worldFromFrame, movedBy(combine(0.5, box.min, 0.5, box.max)));
  const all = boundsOfBodies(bodies.map((body) => movedBody(body, invert(worldFromProbes))));
  const [model, size] = [solidsOf(bodies, worldFromProbes, wavelength, 0), times(1 / wavelength, sizeOf(box))];
  const [crossing, within, points] = [new Crossing(), new Within(), [] as number[]];
  for (const axis of [0, 1, 2]) {
    const direction = tripleOf([0, 0, 0].with(axis, 1) as Vector);
    for (let line = 0; line < LINES_A_SIDE ** 2; line++) {
      const start: Vector = [0, 0, 0];
      start[axis] = all.min[axis] / wavelength - 1;
      [line % LINES_A_SIDE, Math.floor(line / LINES_A_SIDE)].forEach((place, i) => {
        start[(axis + 1 + i) % 3] = size[(axis + 1 + i) % 3] * ((place + 0.5) / LINES_A_SIDE - 0.5);
      });
      const here = tripleOf(start);
      within.clear();
      for (let met = 0; met < 1000 && feltCrossing(crossing, model, here, direction, within, 1e9); met++) {
        onward(here, here, crossing.distance, direction);
        within.copy(crossing.beyond);
        points.push(...placePoint(worldFromProbes, times(wavelength, [here.x, here.y, here.z])));
      }
    }
  }
  return { points: Float64Array.from(points), margin: (1.5 * wavelength * Math.max(...size)) / LINES_A_SIDE };
}

/** Cuts that leave more than this share of the bodies' box are not worth allowing for. */
const WORTH_CUTTING = 0.8;

/** Some body must not be of air. */
export function cloudOf(bodies: readonly Body[], wavelength: Metres): Cloud {
  const material = bodies.filter((body) => !isVoid(body, ONE));
  const uncut = uncutCloud(material);
  if (material.length === bodies.length) return uncut;
  const [{ worldFromBody }] = material;
  const probed = probedCloud(bodies, worldFromBody, uncut, wavelength);
  const roomOf = ({ points }: Cloud): number =>
    plus(sizeOf(boxRound(placedPoints(points, invert(worldFromBody)))), probed.margin, [1, 1, 1]).reduce(
      (a, b) => a * b,
    );
  return probed.points.length && roomOf(probed) < WORTH_CUTTING * roomOf(uncut) ? probed : uncut;
}
