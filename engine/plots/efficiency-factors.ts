import type { Efficiency } from '../result.js';

/** The factors of the aperture efficiency, in the order in which they are shown. */
export const EFFICIENCY_FACTORS: { key: Exclude<keyof Efficiency, 'lossToContinuousDb'>; label: string }[] = [
  { key: 'spillover', label: 'Spillover' },
  { key: 'absorption', label: 'Absorption' },
  { key: 'reflection', label: 'Reflection' },
  { key: 'polarization', label: 'Polarisation' },
  { key: 'taper', label: 'Taper' },
  { key: 'phase', label: 'Phase' },
  { key: 'diffraction', label: 'Diffraction' },
];
