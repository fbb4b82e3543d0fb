/** Copies of a part on a grid. */

import { LIMITS } from '../base/limits.js';
import { refuse } from '../base/messages.js';
import type { Metres } from '../base/units.js';
import type { KeyPath } from '../errors.js';
import type { Vector } from '../math/vector.js';

/** The grid is centred on the part's origin, and turns with it. */
export interface Repeat {
  /** Along x, y and z. Those left out are 1. */
  count: number[];
  /** One for every axis, or one for each count. */
  pitch: Metres | Metres[];
  /** In a triangular grid, every second row is moved along x by half a pitch. */
  grid: 'rectangular' | 'triangular';
  /** The diameters about z between which a copy's origin must lie. */
  within?: Metres;
  beyond?: Metres;
}

/** A grid that is cut to a circle or a ring has more places than copies. */
const MOST_PLACES = 50 * LIMITS.copies;

export function placesOn({ count, pitch, grid, within = Infinity, beyond = 0 }: Repeat, path: KeyPath): Vector[] {
  const [columns, rows = 1, layers = 1] = count;
  if (Array.isArray(pitch) && pitch.length !== count.length)
    refuse(
      `There are ${count.length} counts and ${pitch.length} pitches.`,
      'Give one pitch for each, or one for all.',
      [...path, 'pitch'],
    );
  if (columns * rows * layers > MOST_PLACES) refuseCopies(columns * rows * layers, path);
  const isTriangular = grid === 'triangular';
  const [byX, byY = 0, byZ = 0] = Array.isArray(pitch)
    ? pitch
    : [pitch, isTriangular ? (pitch * Math.sqrt(3)) / 2 : pitch, pitch];
  const places: Vector[] = [];
  for (let k = 0; k < layers; k++) {
    for (let j = 0; j < rows; j++) {
      // A row that is moved has one copy fewer, so the grid stays symmetric.
      const inRow = columns - (isTriangular ? Math.abs(j - (rows >> 1)) % 2 : 0);
      for (let i = 0; i < inRow; i++) {
        const place: Vector = [(i - (inRow - 1) / 2) * byX, (j - (rows - 1) / 2) * byY, (k - (layers - 1) / 2) * byZ];
        // One that lies on a circle is within it, so that two rings that meet share no copy.
        const diameter = 2 * (1 - 1e-9) * Math.hypot(place[0], place[1]);
        if (diameter <= within && (diameter > beyond || !beyond)) places.push(place);
      }
    }
  }
  if (!places.length) refuse('No place of the grid is left for a copy.', 'Change within or beyond.', path);
  return places;
}

export function refuseCopies(count: number, path: KeyPath): never {
  refuse(`The repeated parts come to ${count} bodies, and the limit is ${LIMITS.copies}.`, 'Give fewer.', path);
}
