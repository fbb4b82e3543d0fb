/** What a solid part may be filled with, beside a plain material. */

import type { Metres } from '../base/units.js';
import type { Vector } from '../math/vector.js';
import type { Material } from './material.js';

/** Along the part's own x, y and z. */
export interface Anisotropy {
  permittivity: Vector;
  lossTangent?: number | Vector;
}

export interface PermittivityTable {
  /** The ascending places of its grid: ρ and z, or x, y and z. One place stands for the whole of its axis. */
  axes: Metres[][];
  /** The first axis runs fastest. */
  permittivities: number[];
  lossTangents?: number[];
}

export interface Tabulated {
  table: PermittivityTable;
  lossTangent?: number;
}

export type Filling = Material | Anisotropy | Tabulated;

export const isTabulated = (filling: Filling): filling is Tabulated =>
  typeof filling === 'object' && 'table' in filling;

export const isAnisotropic = (filling: Filling): filling is Anisotropy =>
  typeof filling === 'object' && 'permittivity' in filling && Array.isArray(filling.permittivity);
