import type { Efficiency } from '../result.js';
import type { Wavelengths } from '../base/units.js';

/** The whole breakdown, given its other factors and the gain that they are to explain. */
export function withRemainder(
  factors: Omit<Efficiency, 'diffraction'>,
  gain: number,
  radius: Wavelengths,
): Efficiency | undefined {
  const shares = Object.values(factors);
  if (!shares.every((share) => share > 0 && Number.isFinite(share))) return undefined;
  return { ...factors, diffraction: shares.reduce((rest, share) => rest / share, gain / (2 * Math.PI * radius) ** 2) };
}
