/** How the cuts of a pattern are named and told apart. */

import type { Cut, Run } from '../../result.js';
import { brief } from '../../base/units.js';

/** A run's cuts, of gain or of cross-section. */
export const cutsOf = ({ cuts, bistatic = [] }: Run): Cut[] =>
  cuts ??
  bistatic.map(({ phiDeg, thetaDeg, coDbsm, crossDbsm }) => ({ phiDeg, thetaDeg, coDbi: coDbsm, crossDbi: crossDbsm }));

/** In degrees. */
const NEAR = 0.5;
const isAlong = (phiDeg: number, other: number): boolean => Math.abs(((phiDeg - other + 810) % 180) - 90) < NEAR;

/** A principal plane holds the peak and a linear polarisation's E or H, so a cut that misses a scanned beam is neither. */
export function planeName(phiDeg: number, { polarization, metrics: { beam } }: Run): string | undefined {
  const electric = polarization === 'x' ? 0 : polarization === 'y' ? 90 : undefined;
  const isScanned = beam && Math.min(beam.thetaDeg, 180 - beam.thetaDeg) > 0.01;
  if (electric === undefined || (isScanned && !isAlong(phiDeg, beam.phiDeg))) return undefined;
  return isAlong(phiDeg, electric) ? 'E plane' : isAlong(phiDeg, electric + 90) ? 'H plane' : undefined;
}

/** "E plane, φ = 0°", or the angle alone. */
export const describePlane = (phiDeg: number, run: Run): string =>
  [planeName(phiDeg, run), `φ = ${brief(phiDeg)}°`].filter(Boolean).join(', ');

/** The E plane first and the H plane second, so that each has the same line in every figure. */
export function principalFirst(run: Run): Cut[] {
  const electric = run.polarization === 'y' ? 90 : 0;
  const rank = ({ phiDeg }: Cut): number => (isAlong(phiDeg, electric) ? 0 : isAlong(phiDeg, electric + 90) ? 1 : 2);
  return cutsOf(run).toSorted((a, b) => rank(a) - rank(b));
}
