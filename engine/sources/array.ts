import type { Radians } from '../base/units.js';
import { compose, type Rigid, rigidOf, type Rotation } from '../geometry/rigid.js';
import { type Frame, plus } from '../math/vector.js';
import type { FeedSource, Position } from './types.js';

/** Copies of one feed, driven together. The array's own place is added to the element's and to each copy's. */
export interface ArraySource extends Position {
  type: 'array';
  element: FeedSource;
  /** `amplitude` is of the field, and a positive `phase` leads. */
  elements: (Position & { amplitude: number; phase: Radians })[];
}

export interface NamedSource {
  name: string;
  /** Its key or its index in the scene's text. */
  key: string | number;
  source: FeedSource | ArraySource;
}

/** The turn of the array and of its element, which names the array's polarisation. */
export const turnOfArray = ({ rotation, element }: ArraySource): Rigid =>
  compose(rigidOf(undefined, rotation), rigidOf(undefined, element.rotation));

/** Each copy as a feed in its own place. The array's rotation turns them all about the array's own offset. */
export const copiesOf = (array: ArraySource): FeedSource[] =>
  array.elements.map((copy) => {
    const places = [array, array.element, copy];
    const gaps = places.flatMap(({ gap }) => gap ?? []);
    const offset = plus(array.element.offset ?? [0, 0, 0], 1, copy.offset ?? [0, 0, 0]);
    const { rotation, translation } = compose(
      rigidOf(array.offset, array.rotation),
      compose(rigidOf(offset, copy.rotation), rigidOf(undefined, array.element.rotation)),
    );
    return {
      ...array.element,
      gap: gaps.length ? gaps.reduce((sum, gap) => sum + gap) : undefined,
      offset: places.some((place) => place.offset) ? translation : undefined,
      scan: copy.scan ?? array.element.scan,
      rotation: places.some((place) => place.rotation) ? anglesOfTurn(rotation) : undefined,
    };
  });

/** The turns about x, y and z that make a frame. */
function anglesOfTurn([xx, xy, xz, yx, yy, yz, , , zz]: Frame): Rotation {
  const level = Math.hypot(xx, xy);
  const y = Math.atan2(-xz, level);
  // With x turned onto z, a turn about the one is a turn about the other.
  return level < 1e-9 ? { y, z: Math.atan2(-yx, yy) } : { x: Math.atan2(yz, zz), y, z: Math.atan2(xy, xx) };
}
