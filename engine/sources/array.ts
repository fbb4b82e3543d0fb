import type { Radians } from '../base/units.js';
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

/** Each copy as a feed in its own place. */
export const copiesOf = (array: ArraySource): FeedSource[] =>
  array.elements.map((own) => {
    const places = [array, array.element, own];
    const [gaps, offsets] = [
      places.flatMap(({ gap }) => gap ?? []),
      places.flatMap(({ offset }) => (offset ? [offset] : [])),
    ];
    return {
      ...array.element,
      gap: gaps.length ? gaps.reduce((sum, gap) => sum + gap) : undefined,
      offset: offsets.length ? offsets.reduce(([x, y, z], [dx, dy, dz]) => [x + dx, y + dy, z + dz]) : undefined,
      scan: own.scan ?? array.element.scan,
    };
  });
