import type { RevolvedBody } from '../../../geometry/revolved/body.js';
import type { Curve, Point } from '../../../geometry/curve.js';

/** The domain is 0 ≤ ρ ≤ rhoMax and zMin ≤ z ≤ zMax. */
export interface Box {
  rhoMax: number;
  zMin: number;
  zMax: number;
}

/** Lengths are in any one unit. Messages take it to be the metre. */
export interface MeshRequest {
  /** With coatings already made bodies. The later counts. They are clipped to the box. */
  bodies: readonly RevolvedBody[];
  box: Box;
  /** Further curves that the mesh must follow. They may cross bodies and each other. */
  guides: readonly Curve[];
  /**
   * The side wanted at a point in a body (its index, or -1 in the background). No side is 1.5 times as long. No body may
   * ask for a longer side than the background does.
   */
  size(body: number, point: Point): number;
  /** Places toward which the mesh is graded geometrically down to `size`. Each becomes a vertex if `vertex` is set. */
  points: readonly { at: Point; size: number; vertex?: boolean }[];
  /**
   * How many times the elements shrink by four toward a right-angled corner. The edge of a sheet gets more layers, and a
   * blunt corner or a weak contrast fewer.
   */
  cornerLayers: { metal: number; dielectric: number };
  /** Geometry may be simplified, and near points merged, by about this distance. Features well above it are kept. */
  tolerance: number;
  /** Past this, an InputError is thrown. */
  mostTriangles: number;
}

/** Curved triangles, as plain data. Nothing inside metal is meshed. */
export interface Mesh {
  /** ρ and z, in order of ρ and then of z. On the axis ρ is exactly 0. */
  vertices: Float64Array;
  /** Three vertices each, anticlockwise. */
  triangles: Int32Array;
  /** Of each triangle: the body that counts there, or -1. */
  bodies: Int32Array;
  /** Two vertices each, the lower number first. */
  edges: Int32Array;
  /** Three edges for each triangle. Side i lies opposite vertex i. */
  sides: Int32Array;
  /** Of each edge: ON_METAL, ON_AXIS and ON_BOX, as bits. */
  marks: Uint8Array;
  /** Of each edge: the guide that it lies on (the last, if on several), or -1. */
  guides: Int32Array;
  /** Of each edge: its row in `bends`, or -1 if it is straight. */
  bendOf: Int32Array;
  /** How each curved edge departs from its chord. `mapPoints` reads them. */
  bends: Float64Array;
}

/** On a face of metal, or on a sheet. */
export const ON_METAL = 1;
export const ON_AXIS = 2;
/** On one of the box's three sides other than the axis. */
export const ON_BOX = 4;

/** Regions are numbered as bodies are, with these two more. */
export const BACKGROUND = -1;
export const UNMESHED = -2;
