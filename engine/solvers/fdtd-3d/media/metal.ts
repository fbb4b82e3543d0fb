/**
 * Metal that cuts through cells. Faraday's law is kept round the open part of each face (Dey and Mittra, IEEE Microw.
 * Guided Wave Lett. 7, 273), so an edge holds its E times its open share. Where thin metal parts a face or an edge in two,
 * each piece has an unknown of its own, and nothing leaks through.
 *
 * An unknown is numbered `component·size + cell`. The further ones follow those of the six components.
 */
import { AXES, type Grid, type IndexBox } from '../grid/grid.js';
import { GHOSTS } from '../steppers/program.js';
import { piecesOf } from './face-pieces.js';
import type { MetalEdges, Stretch } from './metal-edges.js';

/** ∂field/∂t = gain·Σ weight·neighbour. One that lies behind a mirror is the image of the unknown that is named. */
export interface Neighbour {
  unknown: number;
  weight: number;
  mirror?: number;
}

const WHOLE: Stretch[] = [{ from: 0, to: 1, normals: [undefined, undefined] }];
/** A sliver of a face is given this area. The limit on the time step raises it further. */
const LEAST_AREA = 0.01;

export class CutCells {
  /** The further unknowns: for each, the grid's own unknown that it is a piece of, and its gain. */
  readonly hosts: number[] = [];
  private readonly furtherGains: number[] = [];
  /** The open share of each face, or of its largest piece. */
  readonly areas: Float32Array[];
  /** The faces and pieces that metal cuts, with their open shares. */
  readonly cut = new Map<number, number>();
  /** The unknowns whose neighbours are not those of the plain grid. */
  readonly linked = new Set<number>();
  private readonly borders = new Map<number, Neighbour[]>();
  /** For each piece of an edge that is linked, by the grid's own face: the piece of that face which it borders. */
  private readonly facings = new Map<number, Map<number, number>>();
  private readonly stretchUnknowns = new Map<number, number[]>();

  constructor(
    readonly grid: Grid,
    readonly box: IndexBox,
    readonly edges: MetalEdges,
    private readonly gains: Float32Array[],
  ) {
    this.areas = AXES.map(() => new Float32Array(grid.size).fill(1));
    for (const axis of AXES) {
      const [open, axisGains] = [edges.open[axis], gains[axis]];
      for (const [cell, stretches] of edges.stretches[axis]) {
        const host = axis * grid.size + cell;
        const further = stretches.slice(1).map(({ from, to }) => this.added(host, axisGains[cell] * (to - from)));
        if (further.length) this.stretchUnknowns.set(host, [host, ...further]);
      }
      for (let cell = 0; cell < grid.size; cell++) axisGains[cell] *= open[cell];
    }
    for (const normal of AXES) this.cutFaces(normal);
  }

  private added(host: number, gain: number): number {
    this.furtherGains.push(gain);
    const unknown = 6 * this.grid.size + this.hosts.push(host) - 1;
    this.linked.add(unknown);
    return unknown;
  }

  hostOf(unknown: number): number {
    return unknown < 6 * this.grid.size ? unknown : this.hosts[unknown - 6 * this.grid.size];
  }

  gainOf(unknown: number): number {
    const { size } = this.grid;
    return unknown < 6 * size
      ? this.gains[Math.floor(unknown / size)][unknown % size]
      : this.furtherGains[unknown - 6 * size];
  }

  scaleGain(unknown: number, factor: number): void {
    const { size } = this.grid;
    if (unknown < 6 * size) this.gains[Math.floor(unknown / size)][unknown % size] *= factor;
    else this.furtherGains[unknown - 6 * size] *= factor;
  }

  /** Each stretch of an edge that metal parts, with its unknown. */
  *partedEdges(): Generator<[unknown: number, Stretch]> {
    const { size } = this.grid;
    for (const [host, unknowns] of this.stretchUnknowns)
      for (const [i, unknown] of unknowns.entries())
        yield [unknown, this.edges.stretches[Math.floor(host / size)].get(host % size)![i]];
  }

  /** The grid's own four edges round a face, anticlockwise. */
  private sidesOf(face: number): Neighbour[] {
    const { size, strides, axes } = this.grid;
    const [normal, cell] = [Math.floor(face / size) - 3, face % size];
    const [u, v, index] = [(normal + 1) % 3, (normal + 2) % 3, this.grid.indexOf(cell)];
    const [byU, byV] = [axes[u].slopeFactor(1, index[u]), axes[v].slopeFactor(1, index[v])];
    return [
      { unknown: u * size + cell, weight: -byV },
      { unknown: v * size + cell + strides[u], weight: -byU },
      { unknown: u * size + cell + strides[v], weight: byV },
      { unknown: v * size + cell, weight: byU },
    ];
  }

  neighboursOf(unknown: number): Neighbour[] {
    const { size, strides, axes } = this.grid;
    const host = this.hostOf(unknown);
    if (host >= 3 * size) return this.borders.get(unknown) ?? this.sidesOf(host);
    const [along, cell, facing] = [Math.floor(host / size), host % size, this.facings.get(unknown)];
    const index = this.grid.indexOf(cell);
    const neighbours: Neighbour[] = [];
    for (let turn = 1; turn < 3; turn++) {
      const across = (along + turn) % 3;
      const face = (3 + ((along + 3 - turn) % 3)) * size + cell;
      const weight = (turn === 1 ? 1 : -1) * axes[across].slopeFactor(0, index[across]);
      const isMirrored = axes[across].isOnMirror(0, index[across]);
      const behind = isMirrored ? face : face - strides[across];
      neighbours.push(
        { unknown: facing?.get(face) ?? face, weight },
        { unknown: facing?.get(behind) ?? behind, weight: -weight, mirror: isMirrored ? across : undefined },
      );
    }
    return neighbours;
  }

  private cutFaces(normal: number): void {
    const { grid, box, edges } = this;
    const [u, v] = [(normal + 1) % 3, (normal + 2) % 3];
    const [alongU, alongV, byU, byV] = [edges.open[u], edges.open[v], grid.strides[u], grid.strides[v]];
    const [x, y, z] = box.min.map((first) => Math.max(first, GHOSTS));
    for (let k = z; k < box.max[2] - 1; k++) {
      for (let j = y; j < box.max[1] - 1; j++) {
        for (let i = x, cell = grid.cellOf([x, j, k]); i < box.max[0] - 1; i++, cell++) {
          const open = alongU[cell] + alongU[cell + byV] + alongV[cell] + alongV[cell + byU];
          if (!open) this.areas[normal][cell] = this.gains[3 + normal][cell] = 0;
          else if (open < 4) this.cutFace(normal, cell);
        }
      }
    }
  }

  private cutFace(normal: number, cell: number): void {
    const { grid, edges } = this;
    const face = (3 + normal) * grid.size + cell;
    const [axes, index, sides] = [[(normal + 1) % 3, (normal + 2) % 3], grid.indexOf(cell), this.sidesOf(face)];
    const stretches = sides.map(({ unknown }, side) => {
      const [along, at] = [axes[side % 2], unknown % grid.size];
      return edges.open[along][at] ? (edges.stretches[along].get(at) ?? WHOLE) : [];
    });
    const widths = axes.map((axis) => grid.axes[axis].widths[1][index[axis]]);
    const pieces = piecesOf(stretches, axes, widths);
    const plain = this.gainOf(face);
    const isPlain = pieces.length === 1 && stretches.every(({ length }) => length < 2);
    this.areas[normal][cell] = pieces[0].area;
    pieces.forEach(({ area, borders }, place) => {
      const unknown = place ? this.added(face, plain) : face;
      this.scaleGain(unknown, 1 / Math.max(area, LEAST_AREA));
      if (area < 0.99 || !isPlain) this.cut.set(unknown, Math.max(area, LEAST_AREA));
      if (isPlain) return;
      const round = borders.map(([side, stretch]) => ({
        unknown: stretch ? this.stretchUnknowns.get(sides[side].unknown)![stretch] : sides[side].unknown,
        weight: sides[side].weight,
      }));
      this.borders.set(unknown, round);
      this.linked.add(unknown);
      for (const { unknown: edge } of place ? round : []) {
        this.facings.set(edge, (this.facings.get(edge) ?? new Map<number, number>()).set(face, unknown));
        this.linked.add(edge);
      }
    });
  }

  /**
   * A small piece of a face rings faster than any wave. By Gershgorin's theorem no ω² passes the sum of an edge's
   * couplings through its faces. Returns the ω² that the time step must allow for, between `plain` and `most`. Pieces that
   * would pass it are enlarged until they do not. `stiffened` are further edges to be checked.
   */
  highestResonance(plain: number, most: number, stiffened: Iterable<number>): number {
    const stiffness = new Map<number, number>();
    const stiffnessOf = (face: number): number => {
      if (!stiffness.has(face)) {
        const sum = this.neighboursOf(face).reduce(
          (all, edge) => all + Math.abs(edge.weight) * this.gainOf(edge.unknown),
          0,
        );
        stiffness.set(face, this.gainOf(face) * sum);
      }
      return stiffness.get(face)!;
    };
    const edges = new Set<number>();
    for (const face of [...this.cut.keys(), ...stiffened])
      for (const { unknown } of this.neighboursOf(face)) if (this.gainOf(unknown)) edges.add(unknown);

    const shrinking = new Map<number, number>();
    let highest = plain;
    for (const edge of edges) {
      const faces = this.neighboursOf(edge).map(({ unknown, weight }) => ({
        unknown,
        bound: Math.abs(weight) * stiffnessOf(unknown),
        area: this.cut.get(unknown) ?? 1,
      }));
      const boundWith = (least: number): number =>
        faces.reduce((sum, { bound, area }) => sum + bound * Math.min(1, area / least), 0);
      let least = LEAST_AREA;
      while (least < 1 && boundWith(least) > most) least = Math.min(1, 1.15 * least);
      highest = Math.max(highest, boundWith(least));
      for (const { unknown, area } of faces)
        if (area < least) shrinking.set(unknown, Math.min(area / least, shrinking.get(unknown) ?? 1));
    }
    for (const [face, factor] of shrinking) this.scaleGain(face, factor);
    return highest;
  }
}
