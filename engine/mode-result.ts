/** What a search for resonant modes gives. It is plain JSON, and never holds NaN. */

import type { LocalFrame, Section, SectionPoint } from './pictures.js';

export interface ModeResult {
  version: 1;
  name?: string;
  solver: string;
  /** Why this solver ran. */
  solverReason: string;
  /** The window that was searched, and the least Q that is listed. */
  fromHz: number;
  toHz: number;
  minQ: number;
  warnings: string[];
  /** The lowest first. A degenerate family is listed once. */
  modes: Mode[];
}

/** A field that rings with no source, as exp(j2πft)·exp(−πft/Q). */
export interface Mode {
  frequencyHz: number;
  /** Of radiation and dielectric loss together. */
  q: number;
  /** Set if its loss is too slight to measure, as in a closed, lossless cavity. The true Q is then `q` or more. */
  qIsLowerBound?: true;
  /** How far the true figures may lie from these, by the solver's own estimate. */
  accuracy: { frequencyHz: number; q?: number };
  /** How many independent fields the family has, where the solver can tell. */
  multiplicity?: number;
  /** A TE mode has no E, and a TM mode no H, along a sphere's radius or a round body's axis. A hybrid has both. */
  family?: 'TE' | 'TM' | 'HEM';
  /** Of a sphere: the degree n of its spherical harmonic. */
  degree?: number;
  /** Of a round body: it varies round the axis as cos mφ or sin mφ. */
  azimuthalOrder?: number;
  /** Only when pictures were asked for: E in two planes, and then H. They show one member of the family. */
  maps?: ModeMap[];
}

/** One field of a mode in the plane y = 0 of a frame, at the centres of a grid of cells. */
export interface ModeMap {
  field: 'e' | 'h';
  frame: LocalFrame;
  view: Section['view'];
  columns: number;
  /** Row by row from xMin, each from zMin, on a scale where the strongest cell of this field's maps is 1. */
  magnitude: number[];
  /** The field at the instant of its peak, on a coarser grid: its part in the plane, and that toward the reader. */
  arrows: { at: SectionPoint; along: SectionPoint; out: number }[];
  /** The bodies' edges, as polylines. */
  edges: SectionPoint[][];
}
