import type { Metres } from '../../base/units.js';
import { edgesRound, straight } from '../revolved/body.js';
import type { ShapeKind } from './kind.js';
import { type Revolved, REVOLVED } from './revolved.js';

/** About the z axis, and centred on the origin. With no height it is a disc. */
export interface Cylinder {
  kind: 'cylinder';
  diameter: Metres;
  height: Metres;
}

function turned({ diameter, height }: Cylinder): Revolved {
  const [radius, top] = [diameter / 2, height / 2];
  if (!height) return { kind: 'revolved', sheet: true, edges: [straight('face', [0, 0], [radius, 0])] };
  return {
    kind: 'revolved',
    edges: edgesRound([
      [0, top],
      [radius, top],
      [radius, -top],
      [0, -top],
    ]),
  };
}

export const CYLINDER: ShapeKind<Cylinder> = {
  reach: ({ diameter, height }, [x, y, z]) => (diameter * Math.hypot(x, y) + height * Math.abs(z)) / 2,
  contains: ({ diameter, height }, [x, y, z]) => 2 * Math.abs(z) < height && 4 * (x * x + y * y) < diameter ** 2,
  intersect: (shape, origin, direction) => REVOLVED.intersect(turned(shape), origin, direction),
  triangles: (shape, tolerance) => REVOLVED.triangles(turned(shape), tolerance),
  volume: ({ diameter, height }) => (Math.PI / 4) * diameter ** 2 * height,
  isSheet: ({ height }) => !height,
  roundForm: (shape) => REVOLVED.roundForm(turned(shape)),
  scaled: ({ diameter, height }, [x, y, z]) =>
    x === y ? { kind: 'cylinder', diameter: x * diameter, height: z * height } : undefined,
};
