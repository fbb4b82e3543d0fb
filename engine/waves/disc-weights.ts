/** How the misfit of a disc's currents is weighed over the cones of its spectrum. */
import { abs, type Complex } from '../math/complex.js';

/** Of the parts of a harmonic that are even and odd in cos θ. */
export interface Weights {
  even: number;
  odd: number;
}

/** `step` is the cone's share of ∫ |d cos θ|, and `radius` that of the disc in radians. */
export type Weighting = (sin: number, cos: Complex, step: number, radius: number) => Weights;

const CLEAR_COSINE = 0.5;
const GRAZING = 3e-3;
const EVANESCENT = 3e-4;

/**
 * For a pattern that a finite source can give. It counts in full until 60° from the axis, and its evanescent waves, which
 * are only extrapolated, count little. Their weight rises with κ, which keeps a cramped source from superdirectivity.
 */
export const byPattern: Weighting = (_, cos, step) => {
  const level = cos.im ? EVANESCENT * (1 + Math.abs(cos.im) ** 3) : GRAZING ** (1 - Math.min(1, cos.re / CLEAR_COSINE));
  return { even: level * Math.sqrt(step), odd: level * Math.sqrt(step) };
};

/** How much more a misfit may be past the horizon, in power. The step lies `beyond` of its widths past it, and is `width` radians over the radius wide. */
const STEP = { height: 1e5, width: 2.5, beyond: 1.5 };

/**
 * For a pattern that stops dead at the horizon, as that of an endless ground plane does. By Parseval's theorem this is the
 * misfit of the currents themselves. A weight that is smooth in sin θ leaves all of it at the rim and beyond, so the
 * field near the feed is that of the endless plane.
 */
export const byCurrents: Weighting = (sin, cos, step, radius) => {
  const place = ((sin - 1) * radius) / STEP.width - STEP.beyond;
  // This is the normal distribution's integral, nearly.
  const risen = 1 / (1 + Math.exp(-1.6 * place * (1 + 0.044 * place * place)));
  const even = Math.sqrt((abs(cos) * step) / (1 + STEP.height * risen));
  return { even, odd: even / abs(cos) };
};
