/** The far field of rays that radiate as currents on a Huygens surface: physical optics. */
import { type FarField, moved, superposed, scaled } from '../../../farfield/far-field.js';
import { findPeak, type Peak } from '../../../farfield/peak.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { tabulatedRadiation } from '../../../farfield/ring-table.js';
import { radiationOf } from '../../../farfield/rings.js';
import type { Job } from '../../../base/job.js';
import { besselReach } from '../../../math/bessel-real.js';
import { polar } from '../../../math/complex.js';
import type { Feed } from '../../../sources/radiator.js';
import { type Decibels, toDecibels } from '../../../base/units.js';
import { boundingRadius, type AnyModel, sourceOf } from '../model.js';
import type { RingCurrents } from './ring-currents.js';
import type { Survey } from '../survey.js';

const degreeOf = (model: AnyModel): number => besselReach(2 * Math.PI * boundingRadius(model));

/** A sphere's paths leave out the source's distance from the centre. */
const delayed = (model: AnyModel, field: FarField): FarField =>
  model.kind === 'spheres' ? scaled(field, polar(1, -2 * Math.PI * model.distance * model.radius)) : field;

/** For a few directions: each costs a sum over the rings. */
export const scatteredField = (model: AnyModel, { rings, orders }: RingCurrents): FarField =>
  delayed(model, radiationOf(rings, orders, degreeOf(model)));

export const scatteredTable = async (model: AnyModel, { rings, orders }: RingCurrents, job: Job): Promise<FarField> =>
  delayed(model, await tabulatedRadiation(rings, orders, degreeOf(model), job));

/** The feed's own field plus what the rays add to it. Of a feed in a dielectric, the rays carry all that enters that. */
export function totalField(model: AnyModel, feed: Feed, scattered: FarField): FarField {
  const farField = feed.immersion ? feed.behind : feed.pattern;
  return {
    ...(farField ? superposed(scattered, moved(farField, sourceOf(model))) : scattered),
    worldFromPattern: feed.worldFromFeed,
  };
}

/** `changeDb` is how far the directivity of half the rays lies from that of them all. */
export async function radiateRings(
  model: AnyModel,
  feed: Feed,
  { tally, currents, half }: Survey,
  job: Job,
): Promise<{ field: FarField; peak: Peak; changeDb: Decibels }> {
  const field = totalField(model, feed, await scatteredTable(model, currents, job));
  const peak = findPeak(field, gainOf);
  const halfGain = gainOf(sampleToward(totalField(model, feed, scatteredField(model, half.currents)), peak.direction));
  const change = toDecibels(peak.value / (1 - tally.absorbed)) - toDecibels(halfGain / (1 - half.absorbed));
  return { field, peak, changeDb: Math.abs(change) };
}
