/**
 * A closed box on the grid, and the currents on it that stand for a field. With χ = 1 inside it and 0 outside,
 *
 *   J = ∇×(χH) − χ∇×H        M = χ∇×E − ∇×(χE)
 *
 * in the grid's own differences. They make the field inside the box and nothing outside, or with the other sign, the
 * reverse. So one surface brings an incident wave in, and another takes the far field out.
 */
import type { Bounds } from '../../../geometry/shapes/index.js';
import type { Vector } from '../../../math/vector.js';
import { CARTESIAN_SIZE, type FieldWriter } from '../../../waves/field-writer.js';
import { DIFFERENCE } from '../grid/axis.js';
import { AXES, type Grid, HALVES } from '../grid/grid.js';
import { imagesOf, signOf } from '../plan/parities.js';
import { GHOSTS } from '../steppers/program.js';

/** One layer of a patch: its component, its index along the normal, and its place there. */
export interface Layer {
  component: number;
  index: number;
  place: number;
  width: number;
}

/** Points along one axis of a patch. Those on a mirror have half their width. */
export interface Run {
  axis: number;
  first: number;
  places: Float64Array;
  widths: Float64Array;
}

/** The points of one face that hold one component of E, and the H across it. Values lie layer by layer, then along v, then u. */
export interface Patch {
  normal: number;
  /** The node that the face lies at. */
  node: number;
  u: Run;
  v: Run;
  layers: Layer[];
  /** From the layers' fields to their currents, row by row. */
  matrix: Float64Array;
  /** Where it starts in the surface's list. */
  first: number;
}

export class Surface {
  readonly patches: Patch[] = [];
  readonly count: number = 0;
  /** The first and last nodes inside. Behind a mirror the first is an image. */
  readonly nodes: Bounds;

  /** It lies so many cells beyond some bounds, or as near to that as the PML allows. */
  constructor(
    readonly grid: Grid,
    { min, max }: Bounds,
    cells: number,
  ) {
    const high = grid.axes.map((axis, i) =>
      Math.min(
        axis.clear[1],
        axis.before(
          0,
          (axis.isMirrored ? Math.max(max[i], -min[i]) : max[i]) - 0.05 * axis.width(0, axis.nearestNode(max[i])),
        ) +
          1 +
          cells,
      ),
    ) as Vector;
    const low = grid.axes.map((axis, i) =>
      axis.isMirrored
        ? 2 * GHOSTS - high[i]
        : Math.max(axis.clear[0], axis.before(0, min[i] + 0.05 * axis.width(0, axis.nearestNode(min[i]))) - cells),
    ) as Vector;
    this.nodes = { min: low, max: high };
    for (const normal of AXES) {
      for (const node of grid.axes[normal].isMirrored ? [high[normal]] : [low[normal], high[normal]]) {
        for (const turn of [1, 2]) {
          const patch = this.patchAt(normal, node, turn);
          this.patches.push(patch);
          this.count += patch.u.places.length * patch.v.places.length * patch.layers.length;
        }
      }
    }
  }

  /** In radians. */
  get bounds(): Bounds {
    const corner = (index: Vector): Vector => this.grid.placeOf({ component: 6, index });
    return { min: corner(this.nodes.min), max: corner(this.nodes.max) };
  }

  isInside(axis: number, half: number, index: number): boolean {
    return index >= this.nodes.min[axis] && index + half <= this.nodes.max[axis];
  }

  private runOf(axis: number, half: number): Run {
    const line = this.grid.axes[axis];
    const [first, end] = [Math.max(GHOSTS, this.nodes.min[axis]), this.nodes.max[axis] + 1 - half];
    const widths = line.widths[half].slice(first, end);
    if (line.isOnMirror(half, first)) widths[0] /= 2;
    return { axis, first, places: line.places[half].slice(first, end), widths };
  }

  private patchAt(normal: number, node: number, turn: number): Patch {
    const [axis, { order }] = [this.grid.axes[normal], this.grid];
    const [electric, magnetic] = [(normal + turn) % 3, 3 + ((normal + 3 - turn) % 3)];
    const layers = [0, 1].flatMap((half) =>
      Array.from({ length: order - 1 }, (_, i): Layer => {
        const index = node + i + 1 - order / 2 - (half && node === this.nodes.min[normal] ? 1 : 0);
        return {
          component: half ? magnetic : electric,
          index,
          place: axis.place(half, index),
          width: axis.width(half, index),
        };
      }),
    );
    const matrix = Float64Array.from(
      layers.flatMap((to) =>
        layers.map((from) => {
          const [half, other] = [to, from].map(({ component }) => HALVES[component][normal]);
          const weight = half === other ? 0 : (DIFFERENCE[order][from.index - to.index + order / 2 - half] ?? 0);
          const jump = Number(this.isInside(normal, other, from.index)) - Number(this.isInside(normal, half, to.index));
          return (turn === 1 ? -1 : 1) * weight * jump * axis.slopeFactor(half, to.index);
        }),
      ),
    );
    const [u, v] = [1, 2].map((step) => this.runOf((normal + step) % 3, HALVES[electric][(normal + step) % 3]));
    return { normal, node, u, v, layers, matrix, first: this.count };
  }

  /** Visits each of its unknowns, in the order of its list. */
  each(visit: (at: number, component: number, cell: number) => void): void {
    const { strides } = this.grid;
    let at = 0;
    for (const { normal, u, v, layers } of this.patches)
      for (let a = u.first; a < u.first + u.places.length; a++)
        for (let b = v.first; b < v.first + v.places.length; b++)
          for (const { component, index } of layers)
            visit(at++, component, a * strides[u.axis] + b * strides[v.axis] + index * strides[normal]);
  }

  /** Re and Im of a field at each unknown. With `parities`, it is the part of the field that has them. */
  sampled(write: FieldWriter, parities?: Vector): Float32Array {
    const [values, cartesian, point] = [new Float32Array(2 * this.count), new Float64Array(CARTESIAN_SIZE), [0, 0, 0]];
    const images = imagesOf(parities ?? []);
    for (const image of images) {
      // H is a pseudovector.
      const signs = [0, 1, 2, 3, 4, 5].map(
        (c) =>
          (image[c % 3] * (c < 3 ? 1 : image[0] * image[1] * image[2]) * (parities ? signOf(parities, image) : 1)) /
          images.length,
      );
      let at = 0;
      for (const { normal, u, v, layers } of this.patches) {
        for (const a of u.places) {
          point[u.axis] = image[u.axis] * a;
          for (const b of v.places) {
            point[v.axis] = image[v.axis] * b;
            for (const { component, place } of layers) {
              point[normal] = image[normal] * place;
              write(point[0], point[1], point[2], cartesian);
              values[at++] += signs[component] * cartesian[2 * component];
              values[at++] += signs[component] * cartesian[2 * component + 1];
            }
          }
        }
      }
    }
    return values;
  }

  /** The densities of current that make a field inside. Times their volumes, and negated, they are the moments that make it outside. */
  currentsOf(field: Float32Array, as: 'inward densities' | 'outward moments'): Float32Array {
    const currents = new Float32Array(2 * this.count);
    for (const { u, v, layers, matrix, first } of this.patches) {
      const [size, isMoment] = [layers.length, as === 'outward moments'];
      for (let a = 0, at = 2 * first; a < u.places.length; a++) {
        for (let b = 0; b < v.places.length; b++, at += 2 * size) {
          for (let to = 0; to < size; to++) {
            let re = 0;
            let im = 0;
            for (let from = to < size / 2 ? size / 2 : 0, end = from + size / 2; from < end; from++) {
              re += matrix[to * size + from] * field[at + 2 * from];
              im += matrix[to * size + from] * field[at + 2 * from + 1];
            }
            const factor = isMoment ? -u.widths[a] * v.widths[b] * layers[to].width : 1;
            currents[at + 2 * to] = factor * re;
            currents[at + 2 * to + 1] = factor * im;
          }
        }
      }
    }
    return currents;
  }
}
