/**
 * A feed's field at a finite range. Rays carry a pattern unchanged from a point, but the wave of degree n lags its
 * far field by n(n + 1)/2kr. Left out, that lag stops the lens's shadow from cancelling the feed's own beam.
 */
import type { FarField } from '../../../farfield/far-field.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import type { Job } from '../../../base/job.js';
import { mul, ONE, polar, sub } from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Wavelengths } from '../../../base/units.js';
import { PER_DEGREE } from '../../../waves/radial.js';
import { angularsFor, mapWaves, noWaves, patternOf, project } from '../../../waves/waves.js';
import { bundleFor, ordersOf } from '../model.js';
import { summedCurrents } from './ring-currents.js';
import type { SurfaceModel } from '../revolved/model.js';
import { type Survey, surveyBundle } from '../survey.js';

export const forwardGain = (pattern: FarField): number => gainOf(sampleToward(pattern, [0, 0, 1]));

/** A feed of directivity D has a near field D/8π wavelengths deep, as a Gaussian beam has. */
export const nearFieldDepth = (pattern: FarField): Wavelengths => forwardGain(pattern) / (8 * Math.PI);

/** What must be added to a pattern for its rays to have the feed's true field at `range`. The sum has the same power. */
export function changeAtRange(pattern: FarField, range: Wavelengths): FarField {
  // Waves of a degree above kr have not begun to travel at that range.
  const top = Math.ceil(Math.min(pattern.degree + 4, 2 * Math.PI * range));
  const waves = noWaves(pattern.orders, top);
  const { distinct, bySlot } = angularsFor(pattern.orders, top);
  // An even number of panels, since a pattern may stop short at the horizon.
  const { nodes, weights } = panelRule(0, Math.PI, 2 * Math.ceil((top + pattern.degree) / 4));
  nodes.forEach((theta, i) => {
    for (const angular of distinct) angular.fill(Math.sin(theta), Math.cos(theta));
    project(
      waves,
      bySlot,
      pattern.harmonics(theta).map((part) => part * weights[i] * Math.sin(theta)),
    );
  });
  const change = mapWaves(waves, (amplitude, at) => {
    const degree = Math.floor(at / PER_DEGREE) + 1;
    return mul(amplitude, sub(polar(1, (-degree * (degree + 1)) / (4 * Math.PI * range)), ONE));
  });
  return patternOf(change);
}

/** From the feed to where the bodies' shadow is radiated. */
export const shadowRange = ({ apertureZ, source }: SurfaceModel): Wavelengths => apertureZ - source[2];

/** A change of less than this share of the beam's field, or 0.02 dB, is not worth a bundle. */
export const LEAST_CHANGE = 0.0025;
/** The change is small, so only echoes of over 3% in amplitude are followed. */
const POWER_THRESHOLD = 1e-3;

/** The survey with the currents of a second bundle added, which carries the change. The shares of power stay those of the far field. */
export async function withFeedAtRange(
  survey: Survey,
  model: SurfaceModel,
  feed: Feed,
  lensDiameter: Wavelengths,
  job: Job,
): Promise<Survey> {
  const range = shadowRange(model);
  if (feed.immersion || range < 1) return survey;
  // A lens is taken to have a quarter of its aperture's gain. Parts alone add none.
  const gain = forwardGain(feed.pattern);
  const beam = Math.max(gain, (Math.PI * lensDiameter) ** 2 / 4);
  if ((nearFieldDepth(feed.pattern) / range) * Math.sqrt(gain / beam) < LEAST_CHANGE) return survey;

  const change = { ...feed, pattern: changeAtRange(feed.pattern, range) };
  const bundle = bundleFor(model, change, { powerThreshold: POWER_THRESHOLD });
  const { currents } = await surveyBundle(model, bundle, ordersOf(model, feed), job);
  return {
    ...survey,
    currents: summedCurrents(survey.currents, currents),
    half: { ...survey.half, currents: summedCurrents(survey.half.currents, currents) },
  };
}
