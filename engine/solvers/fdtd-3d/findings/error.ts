/**
 * How far an answer may be out, from the run's own evidence: how much it moved from a coarser grid, and how much still
 * rang.
 */
import { type Decibels, toDecibels } from '../../../base/units.js';
import { radiatedPower, superposed, scaled } from '../../../farfield/far-field.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { abs, abs2, arg, complex, conj, add, mul, polar, sub } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { ringingIn } from '../march.js';
import { stillToCome } from '../plan/levels.js';
import type { Whole } from './whole.js';

/** What the PML reflects and facets leave, and what slanted faces lose only slowly, as a share of the field. Two grids do not show it. */
const FLOOR = 3e-3;

export interface Evidence {
  /** Of the level in one direction. */
  move: Decibels;
  /** The rms change of the whole pattern over its rms, with the phase in that direction held. */
  patternMove: number;
  /** Of the rms field over that in the direction. */
  weakness: number;
}

/** `isRelative` divides each field by the root of its source's power, as a gain does. */
export function evidenceOf(fine: Whole, coarse: Whole, direction: Vector, isRelative: boolean): Evidence {
  const [a, b] = [fine, coarse].map(({ field }) => sampleToward(field, direction));
  const ratio = isRelative ? fine.delivered / coarse.delivered : 1;
  const lead = arg(add(mul(a.eTheta, conj(b.eTheta)), mul(a.ePhi, conj(b.ePhi))));
  const change = superposed(fine.field, scaled(coarse.field, polar(-Math.sqrt(ratio), lead)));
  return {
    move: Math.abs(toDecibels(gainOf(a)) - toDecibels(ratio * gainOf(b))),
    patternMove: Math.sqrt(radiatedPower(change) / fine.power) || 0,
    weakness: Math.sqrt(fine.power / gainOf(a)) || 0,
  };
}

/**
 * Two errors may cancel in one direction, and then the move there is no guide. The pattern's whole change cannot cancel:
 * so much of it is taken to fall on any one direction.
 */
const PATTERN_SHARE = { beam: 0.12, spread: 0.8 };

export interface GridError {
  errorDb: Decibels;
  /** The part of it that a finer grid would soon lessen. */
  ofCellsDb: Decibels;
}

export function errorOf(
  { move, patternMove, weakness }: Evidence,
  { ringing, stray }: Whole,
  order: number,
): GridError {
  const scattered = patternMove * Math.hypot(PATTERN_SHARE.beam, PATTERN_SHARE.spread * weakness);
  const ofCellsAt = (power: number): Decibels =>
    Math.hypot(stillToCome(power) * move, stillToCome(2) * 2 * toDecibels(1 + scattered));
  const others = (FLOOR + stray) * Math.max(1, weakness) + ringingIn(ringing, weakness);
  return { errorDb: Math.min(100, ofCellsAt(order) + 2 * toDecibels(1 + others)), ofCellsDb: ofCellsAt(2) };
}

/** The same for the waves that ports and feeds receive. */
export function errorOfWaves(fine: Whole, coarse: Whole): number {
  const [now, before] = [fine, coarse].map(({ outgoing, received }) => [...outgoing.flat(), ...received.flat()]);
  const move = now.reduce((most, wave, i) => Math.max(most, wave ? abs(sub(wave, before[i] ?? complex(0))) : 0), 0);
  const size = fine.outgoing.length
    ? 1
    : Math.sqrt(now.reduce((most, wave) => Math.max(most, wave ? abs2(wave) : 0), 0.01));
  return stillToCome(2) * move + size * (FLOOR + fine.stray + fine.ringing.inStep);
}
