/** The plane waves of a feed in the face of a dielectric, which it launches to one side alone. */
import type { FarField } from '../farfield/far-field.js';
import { type Cone, propagatingCones } from '../farfield/spectrum.js';
import { complex } from '../math/complex.js';
import { panelRule } from '../math/quadrature.js';
import type { Ring } from './spectrum.js';

/** The values of cos θ between which the pattern's slope at the horizon is taken, and the κ about which its waves fade out. */
const GRAZING = [0.002, 0.05];
const FADED_KAPPA = 1.2;

/**
 * Past the horizon the pattern goes on as a straight line in cos θ = −jκ. That makes the currents compact, and unlike a
 * higher polynomial it adds no strong reactive field to heat the dielectric.
 */
export function launchedCones(pattern: FarField, rings: readonly Ring[]): Cone[] {
  const across = rings.reduce((most, { rho }) => Math.max(most, rho), 0);
  const [low, high] = GRAZING.map((cos) => pattern.harmonics(Math.acos(cos)));
  const slope = low.map((part, i) => (high[i] - part) / (GRAZING[1] - GRAZING[0]));
  const level = low.map((part, i) => part - GRAZING[0] * slope[i]);
  const { nodes, weights } = panelRule(0, 2 * FADED_KAPPA, 3 + Math.ceil(across / 4));
  const evanescent = nodes.map((kappa, i) => {
    const weight = weights[i] * Math.exp(-((kappa / FADED_KAPPA) ** 4));
    const row = slope.map((part, at) => weight * (kappa * part + (at % 2 ? level[at - 1] : -level[at + 1])));
    return { sin: Math.hypot(1, kappa), cos: complex(0, -kappa), row };
  });
  return [...propagatingCones(pattern, across), ...evanescent];
}
