/** From the change that the next lower degree would make, to an error bar. docs/solvers/fem.md has how well it holds. */
import type { FarField } from '../../../farfield/far-field.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { abs2, sub } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import { brief, type Decibels, toDecibels } from '../../../base/units.js';
import type { Doubts } from '../../feed-doubts.js';
import { extinctionResidual } from '../extinction.js';
import type { Channel } from '../response.js';

/** The share of the lower degree's error that is taken to remain. On smooth bodies it is nearer a tenth. */
const REMAINING = 0.1;
/** An error of phase costs no gain, but it shows how large an error of amplitude is that vanished by chance. */
const PHASE_WEIGHT = 0.25;

/** For a complex quantity that the lower degree changes by this share of itself. */
export const errorOfChange = (share: number): Decibels => 20 * Math.log10(1 + REMAINING * share);

/**
 * A sharp resonance can change wholly between two degrees and by chance make the same heat. The heat of the change itself
 * cannot vanish so, and it counts in full.
 */
export const errorOfHeat = (channels: readonly Channel[], delivered: number): Decibels =>
  toDecibels(1 + total(channels.map(({ factor, response }) => abs2(factor) * response.unsettled)) / delivered);

/** The error of the level in one direction, from the patterns of both degrees. */
export function errorToward(fine: FarField, rough: FarField, direction: Vector): Decibels {
  const [fieldSample, other] = [fine, rough].map((field) => sampleToward(field, direction));
  const change = Math.sqrt(
    (abs2(sub(fieldSample.eTheta, other.eTheta)) + abs2(sub(fieldSample.ePhi, other.ePhi))) / gainOf(fieldSample),
  );
  return (
    REMAINING * Math.abs(toDecibels(gainOf(other) / gainOf(fieldSample))) + errorOfChange(PHASE_WEIGHT * change) || 0
  );
}

const NOTABLE_RESIDUAL = 0.02;

/** What the check of the incident field adds, which no higher degree would cure. `power` is that given, or that scattered. */
export function incidenceOf(channels: readonly Channel[], power: number): Doubts & { residual: number } {
  const residual = extinctionResidual(channels, power);
  const errorDb = 20 * Math.log10(1 + residual);
  const warning = `The source's field would not pass unchanged through bodies of air in these places, so the answer may be off by ${brief(errorDb, 2)} dB. Move the source away from the nearest body.`;
  return { residual, errorDb, warnings: residual > NOTABLE_RESIDUAL ? [warning] : [] };
}
