/** The whole E at points of the grid, by interpolation. */
import { complex, type ComplexVector } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { CARTESIAN_SIZE, type FieldWriter } from '../../../waves/field-writer.js';
import type { Surface } from '../drive/surface.js';
import { AXES, type Grid, HALVES, type Site } from '../grid/grid.js';
import { type Field, valueAt, type Watch } from './watch.js';

/** Whether a point lies clear of the PML. */
export const isOnGrid = ({ axes }: Grid, point: Vector): boolean =>
  axes.every((axis, i) => {
    const [low, high] = axis.clear.map((node, end) => axis.place(0, node + (end ? -1 : 1)));
    return point[i] <= high && point[i] >= (axis.isMirrored ? -high : low);
  });

const NOTABLE_WEIGHT = 0.02;
const NOTABLE_CONTRAST = 1.4;

export class PointReader {
  private readonly corner: Vector;
  private readonly spans: Vector;
  /** For each component and cell of a box round the points: 1 more than its place among the sites. */
  private readonly places: Int32Array;
  private readonly sites: Site[] = [];
  private readonly first: number;
  private readonly weights: Float64Array[];

  /** `stencil` is the number of nodes along each axis that a point is read from. */
  constructor(
    private readonly watch: Watch,
    private readonly points: readonly Vector[],
    stencil: number,
  ) {
    const { axes } = watch.grid;
    const ends = (pick: (a: number, b: number) => number): number[] =>
      AXES.map((i) =>
        axes[i].before(
          0,
          points.reduce((end, point) => pick(end, point[i]), points[0]?.[i] ?? 0),
        ),
      );
    this.corner = ends(Math.min).map((node) => node - stencil / 2) as Vector;
    this.spans = ends(Math.max).map((node, i) => node + stencil / 2 + 1 - this.corner[i]) as Vector;
    this.places = new Int32Array(3 * this.spans[0] * this.spans[1] * this.spans[2]);
    this.weights = AXES.map(() => new Float64Array(stencil));
    this.first = watch.addresses.length;
    for (const point of points)
      for (const component of AXES)
        this.eachNode(
          point,
          component,
          (at, _, i, j, k) => (this.places[at] ||= this.sites.push({ component, index: [i, j, k] })),
        );
    for (const site of this.sites) watch.addSite(site);
  }

  private eachNode(
    point: Vector,
    component: number,
    visit: (at: number, weight: number, i: number, j: number, k: number) => void,
  ): void {
    const { corner, spans, weights } = this;
    const [i, j, k] = this.watch.grid.axes.map((axis, n) =>
      axis.interpolation(HALVES[component][n], point[n], weights[n]),
    );
    const [xs, ys, zs] = weights;
    for (let c = 0; c < zs.length; c++) {
      for (let b = 0; b < ys.length; b++) {
        const row =
          ((component * spans[2] + k + c - corner[2]) * spans[1] + j + b - corner[1]) * spans[0] + i - corner[0];
        for (let a = 0; a < xs.length; a++)
          if (xs[a] * ys[b] * zs[c]) visit(row + a, xs[a] * ys[b] * zs[c], i + a, j + b, k + c);
      }
    }
  }

  /** How many of the points are read from both sides of a face, where the field jumps. */
  countBlurred(): number {
    const { grid, lattice } = this.watch;
    const responses = this.sites.map((site) => Math.abs(lattice.responseOf(site.component, grid.storedCell(site))));
    return this.points.filter((point) => {
      let [least, most] = [Infinity, 0];
      for (const component of AXES) {
        this.eachNode(point, component, (at, weight) => {
          if (Math.abs(weight) < NOTABLE_WEIGHT) return;
          least = Math.min(least, responses[this.places[at] - 1]);
          most = Math.max(most, responses[this.places[at] - 1]);
        });
      }
      return most > NOTABLE_CONTRAST * least;
    }).length;
  }

  /** Beyond the surface that brings an incident wave in, the grid lacks that wave. */
  read(field: Field, incident?: { write: FieldWriter; surface: Surface }): ComplexVector[] {
    const { grid, lattice } = this.watch;
    const [values, cartesian] = [new Float64Array(2 * this.sites.length), new Float64Array(CARTESIAN_SIZE)];
    const isBeyond = (point: Vector): boolean => {
      const { min, max } = incident!.surface.bounds;
      return point.some((part, i) => part < min[i] || part > max[i]);
    };
    const read = (points: readonly Vector[], side: number): ComplexVector[] => {
      this.sites.forEach((site, i) => {
        const [{ re, im }, open] = [
          valueAt(field, this.first + i),
          lattice.openShareOf(site.component, grid.storedCell(site)),
        ];
        values.set(open ? [re / open, im / open] : [0, 0], 2 * i);
        // Outside, the smooth scattered field is interpolated, and the wave is added at the point itself.
        if (
          !side ||
          AXES.every((n) => incident!.surface.isInside(n, HALVES[site.component][n], site.index[n])) === side > 0
        )
          return;
        incident!.write(...grid.placeOf(site), cartesian);
        for (const half of [0, 1]) values[2 * i + half] += side * cartesian[2 * site.component + half];
      });
      return points.map((point) => {
        if (side < 0) incident!.write(...point, cartesian);
        return AXES.map((component) => {
          let [re, im] = side < 0 ? cartesian.subarray(2 * component) : [0, 0];
          this.eachNode(point, component, (at, weight) => {
            re += weight * values[2 * this.places[at] - 2];
            im += weight * values[2 * this.places[at] - 1];
          });
          return complex(re, im);
        }) as ComplexVector;
      });
    };
    if (!incident) return read(this.points, 0);
    const beyond = this.points.map(isBeyond);
    const [within, outside] = [1, -1].map((side) =>
      read(
        this.points.filter((_, i) => beyond[i] === side < 0),
        side,
      ).reverse(),
    );
    return beyond.map((is) => (is ? outside : within).pop()!);
  }
}
