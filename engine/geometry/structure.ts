import type { Complex } from '../math/complex.js';
import type { Metres } from '../units.js';
import { boundsOf, coatingsOf, type Extent, type Point, polygonOf, type Revolved } from './revolved.js';

/** A polygon turned about the z axis. Metal may have no thickness, if it lies along ρ or z. */
export interface Part {
  permittivity: Complex | 'metal';
  outline: Point[];
}

/** A feed line runs back to here, which stands for ever. */
export const ENDLESS: Metres = -1e12;

export type Port =
  /** A line along the axis: TE11 in a tube, or with an inner conductor TEM. It is uniform behind `clear`, and S11 is referred to `plane`. */
  | { kind: 'line'; inner: Metres; outer: Metres; filling: number; clear: Metres; plane: Metres }
  /** A cylinder of impressed current along z, which varies round the axis as the structure's order does. */
  | { kind: 'probe'; radius: Metres; from: Metres; to: Metres };

/** An antenna with metal in it, for the full-wave solver. Metal counts over dielectric, and a later dielectric over an earlier. */
export interface Structure {
  order: 0 | 1;
  parts: Part[];
  port: Port;
  /** The permittivity of what lies around it. */
  background: Complex;
  /** No cell near it may be larger: a sloping wall must be over a cell thick. */
  coarsest?: Metres;
  /** Of its mouth, where it has an aperture. */
  apertureRadius?: Metres;
  warnings: string[];
}

export const rectangle = (inner: Metres, outer: Metres, from: Metres, to: Metres): Point[] => [
  [inner, to],
  [outer, to],
  [outer, from],
  [inner, from],
];

export const metal = (outline: Point[]): Part => ({ permittivity: 'metal', outline });

export const shiftedParts = (parts: readonly Part[], by: Metres): Part[] =>
  parts.map((part) => ({ ...part, outline: part.outline.map(([rho, z]) => [rho, z === ENDLESS ? z : z + by]) }));

export function shifted(structure: Structure, by: Metres): Structure {
  const { port } = structure;
  const moved =
    port.kind === 'line'
      ? { ...port, clear: port.clear + by, plane: port.plane + by }
      : { ...port, from: port.from + by, to: port.to + by };
  return { ...structure, parts: shiftedParts(structure.parts, by), port: moved };
}

export const partsOf = (lens: Revolved): Part[] =>
  [...coatingsOf(lens), ...lens.regions].map((region) => ({
    permittivity: region.permittivity,
    outline: polygonOf(region),
  }));

/** Without the endless ends of feed lines. */
export const finiteBounds = (parts: readonly Part[]): Extent =>
  boundsOf(parts.flatMap(({ outline }) => outline.filter(([, z]) => z > ENDLESS / 2)));
