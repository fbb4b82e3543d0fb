/**
 * A pattern's field in single directions. In general that is a sum over its orders, but a moved or tabulated pattern
 * of many orders has a quicker way.
 */
import { type Complex, complex } from '../math/complex.js';
import type { Radians } from '../base/units.js';

export interface Transverse {
  eTheta: Complex;
  ePhi: Complex;
}

/** The field round one cone about the pattern's own axis. */
export type Cone = (phi: Radians) => Transverse;

/** What this needs of a `FarField`. */
export interface Series {
  orders: readonly number[];
  harmonics(theta: Radians): Float64Array;
}

interface Shortcut {
  cone(theta: Radians): Cone;
  /** Simpler patterns that add up to it, once each is turned by a phase that depends on the direction. */
  terms?: Series[];
}

/** Keyed on the function, so that a pattern which is copied with other harmonics leaves its shortcut behind. */
const shortcuts = new WeakMap<Series['harmonics'], Shortcut>();

export const hasShortcut = ({ harmonics }: Series): boolean => shortcuts.has(harmonics);

/** Returns the pattern, which from now on is evaluated by `shortcut`. */
export function withShortcut<Field extends Series>(field: Field, shortcut: Shortcut): Field {
  shortcuts.set(field.harmonics, shortcut);
  return field;
}

export const termsOf = (field: Series): Series[] => shortcuts.get(field.harmonics)?.terms ?? [field];

/** Σ cₘ·exp(jmφ), where `row` holds Re Eθ, Im Eθ, Re Eφ and Im Eφ for each order. */
export function summedAt(orders: readonly number[], row: ArrayLike<number>, phi: Radians): Transverse {
  let tRe = 0;
  let tIm = 0;
  let pRe = 0;
  let pIm = 0;
  // A pattern with two mirror planes has only every other order.
  const step = orders.length > 2 && orders[1] === orders[0] + 2 ? 2 : 1;
  const stepCos = Math.cos(step * phi);
  const stepSin = Math.sin(step * phi);
  let cos = 1;
  let sin = 0;
  for (let slot = 0, at = 0; slot < orders.length; slot++, at += 4) {
    const order = orders[slot];
    const follows = slot > 0 && order === orders[slot - 1] + step;
    const next = follows ? cos * stepCos - sin * stepSin : Math.cos(order * phi);
    sin = follows ? sin * stepCos + cos * stepSin : Math.sin(order * phi);
    cos = next;
    tRe += row[at] * cos - row[at + 1] * sin;
    tIm += row[at] * sin + row[at + 1] * cos;
    pRe += row[at + 2] * cos - row[at + 3] * sin;
    pIm += row[at + 2] * sin + row[at + 3] * cos;
  }
  return { eTheta: complex(tRe, tIm), ePhi: complex(pRe, pIm) };
}

export function coneOf(field: Series, theta: Radians): Cone {
  const shortcut = shortcuts.get(field.harmonics);
  if (shortcut) return shortcut.cone(theta);
  const row = field.harmonics(theta);
  return (phi) => summedAt(field.orders, row, phi);
}
