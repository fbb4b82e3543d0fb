/**
 * What a stepper is given: plain arrays, which know nothing of antennas.
 *
 * The fields lie plane by plane along z, so that any range of planes is one range of addresses. A plane holds a sheet of
 * each of Ex, Ey, Ez, Hx, Hy and Hz, row by row; then three sheets for a device's cross terms, if there are couplings; and last the
 * further unknowns of cells that thin metal divides. E lies on the edges that start at a node, and H on the faces.
 */
import type { Vector } from '../../../math/vector.js';

/** Cells at each end of an axis that are read, and never stepped. A mirror holds the first node after them. */
export const GHOSTS = 2;
/** Cells along x are stepped four at a time. */
export const LANES = 4;
/** For each row: the gains of Ex, Ey and Ez, those of Hx, Hy and Hz, and the decays of Ex, Ey and Ez. */
export const ROW_SLOTS = 9;
/** For each vertex: what turns the E of its two edges along each axis into their mean D, and half of 1/ε in yz, zx and xy. */
export const COUPLING_SIZE = 9;

export interface AxisProgram {
  /** With the ghosts. */
  count: number;
  /** The cells of the PML at each end. A mirror has none. */
  layers: [low: number, high: number];
  /** For E and then for H, `count` of each: the factor of a difference, and the b and c of the PML. */
  table: Float32Array;
}

/** field[target] += Σ weight·field[source]. No source is of its target's kind, but for the target itself. */
export interface Link {
  target: number;
  terms: [source: number, weight: number][];
}

/** Currents. Each node takes Σ amplitude·signal(step − delay), over the channels. */
export interface Sources {
  /** Plane by plane, and each once. */
  nodes: Uint32Array;
  delays: Uint32Array;
  /** `channels` for each node. */
  amplitudes: Float32Array;
}

export interface Program {
  /** Of the differences in space. */
  order: 2 | 4;
  axes: AxisProgram[];
  /** For each axis: 1 behind a magnetic wall, −1 behind an electric one, and 0 with no mirror. */
  parities: Vector;
  planeSize: number;
  /** Rows of coefficients. The first holds ones, and serves all of the air. */
  pool: Float32Array;
  /** Where in the pool each slot of each row starts. */
  rows: Uint32Array;
  /** The addresses of Ex at which runs of LANES coupled vertices start, ascending, and each one's factors, lane by lane. */
  groups: Uint32Array;
  couplings: Float32Array;
  /** Those of E and those of H. Links are in the order of their targets. */
  links: Link[][];
  sources: Sources[];
  /** Step by step, an even number of channels to each. */
  signals: Float32Array;
  channels: number;
  /** The step at which the last source has ended. */
  quietFrom: number;
  /** The nodes whose Fourier transforms are summed, and a few whose values are also reported as the run goes. */
  watched: Uint32Array;
  sentinels: Uint32Array;
  tones: number;
  stepsPerSample: number;
}

/** Re and Im of the sum at each watched node, for one tone. */
export type Phasors = (tone: number) => Float32Array;

export interface Stepper {
  /** Starts a run, with no field. */
  load(program: Program): Promise<void>;
  /**
   * Takes a sample for each of the first lists of weights, which have Re and Im for each tone: as many as it can without
   * keeping its caller waiting. Gives the sentinels' values at each.
   */
  advance(weights: Float32Array[]): Promise<Float32Array[]>;
  /** They last until the next `load`. */
  phasors(): Promise<Phasors>;
  release(): Promise<void>;
}

/** For each plane and one more, how many of some addresses lie before it. They are listed plane by plane. */
export function startsByPlane(addresses: ArrayLike<number>, { axes, planeSize }: Program, first = 0): number[] {
  let item = 0;
  return Array.from({ length: axes[2].count + 1 }, (_, plane) => {
    while (item < addresses.length && addresses[item] < plane * planeSize) item++;
    return first + item;
  });
}

/** The target and first term of each link, with an end after the last, and the source and weight of each term. */
export function packedLinks(links: readonly Link[], shift = 0): { heads: Uint32Array; terms: Uint32Array } {
  const heads = new Uint32Array(2 * links.length + 2);
  const terms = new Uint32Array(2 * links.reduce((sum, link) => sum + link.terms.length, 0));
  const weights = new Float32Array(terms.buffer);
  let next = 0;
  links.forEach((link, i) => {
    heads.set([link.target - shift, next], 2 * i);
    for (const [source, weight] of link.terms) {
      terms[2 * next] = source - shift;
      weights[2 * next++ + 1] = weight;
    }
  });
  heads[2 * links.length + 1] = next;
  return { heads, terms };
}
