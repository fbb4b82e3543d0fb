import { integers } from '../../math/sampling.js';
import { dot, plus, type Vector } from '../../math/vector.js';
import { type Arc, circularArc, pointOn } from '../curve.js';
import { rigidOf, UNMOVED } from '../rigid.js';
import type { ShapeKind } from './kind.js';
import { sectorsFor, turnedTriangles } from './revolved.js';
import { scaledTriangles, unit } from './triangles.js';

/** Centred on the origin. */
export interface Ellipsoid {
  kind: 'ellipsoid';
  /** Its diameters along x, y and z. */
  size: Vector;
}

/** Into the frame in which it is a ball of radius 1. */
const shrunk = ({ size }: Ellipsoid, v: Vector): Vector => [
  (2 * v[0]) / size[0],
  (2 * v[1]) / size[1],
  (2 * v[2]) / size[2],
];

const BODY_FROM_AXIS = [rigidOf(undefined, { y: Math.PI / 2 }), rigidOf(undefined, { x: -Math.PI / 2 }), UNMOVED];

export const ELLIPSOID: ShapeKind<Ellipsoid> = {
  reach: ({ size }, [x, y, z]) => Math.hypot(size[0] * x, size[1] * y, size[2] * z) / 2,
  contains: (shape, point) => Math.hypot(...shrunk(shape, point)) < 1,
  intersect(shape, origin, direction) {
    const [from, toward] = [shrunk(shape, origin), shrunk(shape, direction)];
    const middle = -dot(from, toward) / dot(toward, toward);
    const nearest = plus(from, middle, toward);
    const half = Math.sqrt((1 - dot(nearest, nearest)) / dot(toward, toward));
    return (half > 0 ? [middle - half, middle + half] : []).map((distance) => ({
      distance,
      normal: unit(shrunk(shape, plus(from, distance, toward))),
    }));
  },
  triangles({ size }, tolerance) {
    const sectors = sectorsFor(Math.max(...size) / 2, tolerance / 2);
    const outline = integers(0, sectors / 2).map((i) => pointOn(circularArc(0.5), (2 * i) / sectors));
    return scaledTriangles(turnedTriangles(outline, sectors), size);
  },
  volume: ({ size: [x, y, z] }) => (Math.PI / 6) * x * y * z,
  isSheet: () => false,
  roundForm({ size }) {
    const isRoundAbout = (axis: number): boolean => Math.abs(size[(axis + 1) % 3] / size[(axis + 2) % 3] - 1) < 1e-12;
    const axis = [2, 0, 1].find(isRoundAbout);
    if (axis === undefined) return undefined;
    const [across, anyAxis] = [size[(axis + 1) % 3] / 2, [0, 1].every(isRoundAbout)];
    const curve: Arc = { ...circularArc(across), radii: [across, anyAxis ? across : size[axis] / 2] };
    return { bodyFromAxis: BODY_FROM_AXIS[axis], outlines: [[{ role: 'face', curve }]], ...(anyAxis && { anyAxis }) };
  },
  scaled: ({ size }, factors) => ({ kind: 'ellipsoid', size: size.map((side, i) => side * factors[i]) as Vector }),
};
