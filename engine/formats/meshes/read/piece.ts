/** What every reader gives, and the lists in which it gathers numbers. */

import { LIMITS } from '../../../base/limits.js';
import type { Metres } from '../../../base/units.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { refuseLine } from '../../lines.js';

/** One of the solids or objects that a file names. Its triangles are as written: perhaps unjoined, open or inside out. */
export interface Piece {
  name: string;
  surface: Triangles;
  /** What a slicer is told to take out of it. */
  cuts?: Triangles[];
}

export interface MeshFile {
  pieces: Piece[];
  /** The length of the file's unit, if it states one. */
  unit?: Metres;
}

export function checkTriangleCount(count: number): void {
  if (count > LIMITS.meshTriangles)
    refuseLine(
      undefined,
      `It has more triangles than the limit of ${LIMITS.meshTriangles}.`,
      'Export it with a coarser tolerance.',
    );
}

export function checkPieceCount(count: number): void {
  if (count > LIMITS.meshShells)
    refuseLine(undefined, `It has more solids than the limit of ${LIMITS.meshShells}.`, 'Export fewer, or join them.');
}

/** A list of numbers that grows, at eight bytes each. It holds no more than the corners of the most triangles allowed. */
export class NumberList {
  private values: Float64Array;
  length = 0;

  /** Room that is never written to costs no memory, so `likely` may be generous. */
  constructor(likely = 0) {
    this.values = new Float64Array(Math.min(64 + Math.ceil(likely), 9 * LIMITS.meshTriangles));
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      checkTriangleCount((this.length + 1) / 9);
      const larger = new Float64Array(Math.min(2 * this.length, 9 * LIMITS.meshTriangles));
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  view(from = 0): Float64Array {
    return this.values.subarray(from, this.length);
  }
}

/** Triangles that share nothing, from nine numbers each. */
export const looseTriangles = (vertices: Float64Array): Triangles => ({
  vertices,
  indices: new Uint32Array(vertices.length / 3).map((_, corner) => corner),
});
