/** What each accuracy asks for, and the solver's limits. docs/solvers/fem.md has the errors that were measured at each. */
import type { FemSettings } from '../../base/settings.js';
import type { Decibels } from '../../base/units.js';

export interface Level {
  /** Of the elements. It is raised while the estimated error exceeds `targetDb`. */
  degree: number;
  targetDb: Decibels;
  /** A triangle's side, in local wavelengths. */
  side: number;
  cornerLayers: { metal: number; dielectric: number };
  /** In wavelengths: the free space round the bodies, and the PML beyond it. */
  clearance: number;
  pml: number;
  /** Of a wave that crosses the PML once at right angles, in nepers and radians. The phase damps evanescent waves. */
  attenuation: number;
  phase: number;
  /** How far an outline may be moved, in wavelengths of the densest medium. */
  tolerance: number;
  /** The share of the incident power that the orders which are left out may carry. */
  omitted: number;
  /** What the PML, the outlines and the orders may cost: the errors that no change of degree shows. */
  floorDb: Decibels;
}

export const LEVELS: Record<FemSettings['accuracy'], Level> = {
  draft: {
    degree: 5,
    targetDb: 0.3,
    side: 1.05,
    cornerLayers: { metal: 2, dielectric: 0 },
    clearance: 0.4,
    pml: 0.7,
    attenuation: 4,
    phase: 3,
    tolerance: 1e-3,
    omitted: 1e-4,
    floorDb: 0.02,
  },
  normal: {
    degree: 6,
    targetDb: 0.05,
    side: 1,
    cornerLayers: { metal: 3, dielectric: 1 },
    clearance: 0.5,
    pml: 0.75,
    attenuation: 6,
    phase: 3,
    tolerance: 2e-4,
    omitted: 1e-6,
    floorDb: 0.004,
  },
  fine: {
    degree: 7,
    targetDb: 0.005,
    side: 0.9,
    cornerLayers: { metal: 4, dielectric: 2 },
    clearance: 1,
    pml: 1.3,
    attenuation: 9,
    phase: 3,
    tolerance: 2e-5,
    omitted: 1e-8,
    floorDb: 0.0005,
  },
};

export const FEM_LIMITS = {
  /** For the matrices and their factors, over all threads. WebAssembly cannot address more than 4 GB. */
  bytes: 4e9,
  /** The highest azimuthal order. */
  order: 1000,
  seconds: 6 * 3600,
  /** How many times the degree may be raised. */
  raises: 2,
} as const;
