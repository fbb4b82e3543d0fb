import type { SiemensPerMetre } from '../base/units.js';

/** A name from the catalogue, or a permittivity with at most one kind of loss. */
export type Material =
  string | SeaWater | DopedSilicon | { permittivity: number; lossTangent?: number; conductivity?: SiemensPerMetre };

/** In Ω·m. The bare name stands for silicon that does not conduct. */
export interface DopedSilicon {
  name: 'silicon';
  resistivity: number;
}

/** In °C and parts per thousand. The bare name stands for 20 and 35. */
export interface SeaWater {
  name: 'sea-water';
  temperature: number;
  salinity: number;
}
