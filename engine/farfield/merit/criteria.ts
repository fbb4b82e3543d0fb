/** What a design is judged by. Every figure is in decibels. */

import { abs2, add, type Complex, type ComplexVector, ZERO } from '../../math/complex.js';
import { rotate, type Vector } from '../../math/vector.js';
import { refuse } from '../../base/messages.js';
import { type Decibels, type Radians, toDecibels, type Wavelengths } from '../../base/units.js';
import { inPolarAxes, inPrincipalAxes, type Orientation } from '../boresight.js';
import { accumulate, type FarField } from '../far-field.js';
import { couplingWeights, type GaussianBeam, gaussianCoupling } from '../gaussian-coupling.js';
import { polarPeaks } from '../metrics.js';
import type { NoiseSettings } from '../noise.js';
import { findPeak, type Peak } from '../peak.js';
import { gainOf } from '../probe.js';
import { excessesOver, type MaskSector } from './mask.js';
import { sidelobesOf } from './sidelobes.js';
import { axialRatiosOf, frontToBackOf, systemTemperatureOf } from './system.js';
import { combination, constant, gainToward, highestOf, type Term, weightOf } from './terms.js';

/** Plain data. `sharpness`, in 1/dB, is that of the soft maximum over lobes, directions or probes. */
export type Criterion = {
  /** Set if its slopes are not wanted. */
  passive?: boolean;
} & (
  | { kind: 'gain'; /** The peak when absent. */ toward?: Vector }
  | { kind: 'sidelobe' | 'probe' | 'axialRatio'; sharpness: number }
  | { kind: 'crossPolar' | 's11' | 'frontToBack' }
  | { kind: 'gOverT'; noise: NoiseSettings; zenith: Vector; toward?: Vector }
  | { kind: 'coupling'; beam: Partial<GaussianBeam>; span: Wavelengths }
  | { kind: 'mask'; sectors: MaskSector[]; toward?: Vector; step: Radians; sharpness: number }
);

/** What a solver found of one beam. */
export interface Observed extends Orientation {
  field?: FarField;
  peak?: Peak;
  /** The point of the axis to which the phase of `field` is referred. */
  originZ?: Wavelengths;
  /** The share of the source's power that becomes heat, where it is tallied apart from the pattern. */
  absorbed?: number;
  reflection?: Complex;
  probes?: ComplexVector[];
}

export interface Merit {
  /** Smooth enough to be followed downhill. */
  value: Decibels;
  /** The figure itself, which `value` stands in for. */
  exact: Decibels;
  /** Where a mask is nearest to being missed, or is missed most. */
  place?: { angle: Radians; side: 'min' | 'max' };
}

/** Stands for the level of what is not there, such as the sidelobes of a pattern that has none. */
const NOTHING: Decibels = -300;

const exactly = (term: Term): Merit & Term => ({ ...term, exact: term.value });

const worstOf = (terms: readonly Term[], sharpness: number): Merit & Term =>
  terms.length
    ? { ...highestOf(terms, sharpness), exact: terms.reduce((most, { value }) => Math.max(most, value), -Infinity) }
    : exactly(constant(NOTHING));

function matchOf({ reflection }: Observed): Term {
  if (!reflection)
    refuse('The source has no port, and so no S11.', 'Feed the lens with a horn or a round waveguide.', ['optimize']);
  return {
    value: toDecibels(abs2(reflection)),
    seed: (factor, into) => (into.reflection = add(into.reflection, weightOf(reflection, abs2(reflection), factor))),
  };
}

/** In decibels above 1 V/m. */
function weakestProbe({ probes = [] }: Observed, sharpness: number): Merit & Term {
  if (!probes.length)
    refuse('The solver gives no field at the probes.', 'Use "solver: fem", or move them further out.', ['probes']);
  const shortfalls = probes.map((field, i): Term => {
    const power = field.reduce((sum, part) => sum + abs2(part), 0);
    return {
      value: -toDecibels(power),
      seed(factor, into): void {
        const sum = field.map((part, axis) => add(into.probes.get(i)?.[axis] ?? ZERO, weightOf(part, power, -factor)));
        into.probes.set(i, sum as ComplexVector);
      },
    };
  });
  const worst = worstOf(shortfalls, sharpness);
  return { ...combination([-1, worst]), exact: -worst.exact };
}

/** A beam that is fitted is at its best, so it may be held still. */
function couplingOf(field: FarField, observed: Observed, given: Partial<GaussianBeam>, span: Wavelengths): Term {
  const { polarization, originZ = 0 } = observed;
  const z = given.z === undefined ? undefined : given.z - originZ;
  const beam = gaussianCoupling(field, polarization, { ...given, z }, span);
  return {
    value: toDecibels(beam.coupling),
    seed(factor, into): void {
      const { overlap, rings } = couplingWeights(field, polarization, beam, span);
      const weight = weightOf(overlap, abs2(overlap), factor);
      for (const [theta, row] of rings)
        field.orders.forEach((_, slot) => accumulate(into.ringAt(field, theta), slot, row, slot, weight));
    },
  };
}

export function meritsOf(criteria: readonly Criterion[], observed: Observed): (Merit & Term)[] {
  const { field, polarization } = observed;
  let found = observed.peak;
  const peak = (): Peak => (found ??= findPeak(field!, gainOf));
  return criteria.map((criterion) => {
    if (criterion.kind === 's11') return exactly(matchOf(observed));
    if (criterion.kind === 'probe') return weakestProbe(observed, criterion.sharpness);
    if (!field && criterion.passive) return exactly(constant(NOTHING));
    if (!field) refuse('The antenna has no gain to raise.', 'Give the scene a feed in a lossless medium.', ['source']);
    switch (criterion.kind) {
      case 'gain':
        return exactly(gainToward(field, criterion.toward ?? peak().direction));
      case 'sidelobe': {
        const beam = inPrincipalAxes(field, peak(), observed);
        return worstOf(sidelobesOf(beam.field, beam.peak), criterion.sharpness);
      }
      case 'crossPolar': {
        const turned = inPolarAxes(field, peak(), observed);
        const [co, cross] = polarPeaks(turned, polarization).map(({ direction }, i) =>
          gainToward(turned, direction, { polarization, cross: i > 0 }),
        );
        return exactly(combination([1, cross], [-1, co]));
      }
      case 'frontToBack':
        return exactly(frontToBackOf(field, peak()));
      case 'axialRatio': {
        const beam = inPrincipalAxes(field, peak(), observed);
        return worstOf(axialRatiosOf(beam.field, beam.peak), criterion.sharpness);
      }
      case 'gOverT': {
        const temperature = systemTemperatureOf(field, criterion.noise, criterion.zenith, observed.absorbed);
        return exactly(combination([1, gainToward(field, criterion.toward ?? peak().direction)], [-1, temperature]));
      }
      case 'coupling':
        return exactly(couplingOf(field, observed, criterion.beam, criterion.span));
      case 'mask': {
        const { sectors, toward: axis = rotate(field.worldFromPattern, [0, 0, 1]), step, sharpness } = criterion;
        const excesses = excessesOver(field, sectors, { axis, step, peak: () => gainToward(field, peak().direction) });
        const worst = worstOf(excesses, sharpness);
        const { angle, side } = excesses.find(({ value }) => value === worst.exact) ?? excesses[0];
        return { ...worst, place: { angle, side } };
      }
    }
  });
}
