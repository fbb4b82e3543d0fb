/** How finely each solver works, and how patterns are cut. */

import type { Decibels, Radians } from './units.js';

export interface RaySettings {
  /** Follows from the size of the lens in wavelengths when absent. */
  count?: number;
  /** A bounce is followed while it holds more than this share of its launched ray's power. */
  powerThreshold: number;
}

export interface SphericalSettings {
  /** A continuous profile is cut into ever finer shells until the field changes by less than this. */
  tolerance: Decibels;
}

export interface FdtdSettings {
  accuracy: 'draft' | 'normal' | 'fine';
  /** In place of the number that the accuracy gives. */
  cellsPerWavelength?: number;
}

export interface FemSettings {
  accuracy: 'draft' | 'normal' | 'fine';
}

export interface CutSettings {
  /** 0°, 45°, 90° and the plane of a scanned beam when absent. */
  phi?: Radians[];
  /** Fine enough for the narrowest lobe when absent. */
  step?: Radians;
}

export interface Settings {
  rays: RaySettings;
  spherical: SphericalSettings;
  fdtd: FdtdSettings;
  fem: FemSettings;
  cuts: CutSettings;
}
