/** Where rays cannot be trusted. docs/theory.md gives the reason for each threshold. */
import type { Antenna } from '../../antenna.js';
import { gainOf, sampleToward } from '../../farfield/probe.js';
import type { Geometry } from '../../geometry/geometry.js';
import { extentOf } from '../../geometry/revolved.js';
import { outerRadius } from '../../geometry/spheres.js';
import type { LensDesign } from '../../lenses/design.js';
import type { Complex } from '../../math/complex.js';
import { brief, toDecibels } from '../../units.js';
import type { Solution } from '../solution.js';
import type { Model } from './model.js';
import { ROUGHEST_GUIDED, type SphereModel } from './sphere-model.js';

const percent = (share: number): string => `${brief(100 * share, 2)}%`;

const permittivitiesOf = (geometry: Geometry): Complex[] =>
  geometry.kind === 'spheres'
    ? geometry.layers.flatMap(({ inner, outer }) => [inner, outer])
    : geometry.regions.map((region) => region.permittivity);

/** The most phase, in radians, that one shell's departure from the smooth profile gives a ray that turns in it. */
export function stepPhase({ shells, radius }: SphereModel): number {
  return shells.reduce((most, { stepped, outerPermittivity, innerPermittivity, outerU, innerU }) => {
    const departure = stepped && Math.max(Math.abs(stepped - outerPermittivity), Math.abs(stepped - innerPermittivity));
    return Math.max(most, 2 * Math.PI * radius * departure * Math.sqrt((outerU - innerU) / (stepped || 1)));
  }, 0);
}

function shellWarnings(model: SphereModel): (string | false)[] {
  const phase = stepPhase(model);
  return [
    model.roughness > ROUGHEST_GUIDED &&
      'The layers follow no smooth profile, so rays are refracted at each one, and their echoes are tallied but not radiated. The gain may be off by several dB.',
    phase > 4 &&
      `A step between shells costs up to ${brief(phase, 2)} radians of phase, too much for rays on a smooth path. The gain may be off by more than 1 dB.`,
  ];
}

/**
 * A feed of directivity D has a near field D/8π wavelengths deep, as a Gaussian beam has. Treating it as a point
 * misplaces that share, over the lens's distance, of the feed's own field.
 */
function feedWarning({ feed, wavelength }: Antenna, geometry: Geometry, peakGain: number): string | false {
  const [x, y, z] = feed.position;
  const distance =
    (geometry.kind === 'spheres' ? outerRadius(geometry) - z : Math.hypot(x, y, extentOf(geometry).zMax - z)) /
    wavelength;
  const directivity = gainOf(sampleToward(feed.pattern, [0, 0, 1]));
  const depth = directivity / (8 * Math.PI);
  const error = 2 * toDecibels(1 + Math.min(1, depth / distance) * Math.sqrt(directivity / peakGain));
  return (
    (error > 0.5 || depth > distance / 2) &&
    `The feed's near field, about ${brief(depth, 2)} wavelengths deep, is not small beside its ${brief(distance, 2)} from the far side of the lens. Rays treat the feed as a point, so the gain may be off by ${brief(Math.max(0.5, error), 1)} dB or more.`
  );
}

export function rayWarnings(
  antenna: Antenna,
  { facts, geometry }: LensDesign,
  model: Model,
  solution: Solution,
): string[] {
  const { power, convergence, shadow } = solution;
  const size = facts.diameterM / antenna.wavelength;
  const lossTangent = permittivitiesOf(geometry).reduce((most, { re, im }) => Math.max(most, -im / re), 0);
  const shadowed = shadow !== undefined && (shadow.powerFraction > 0.01 || shadow.rings.length > 0);
  return [
    size < 8 &&
      `The lens is only ${brief(size, 2)} wavelengths across. Below 8, diffraction and resonances that rays miss can move the gain by 1 dB or more.`,
    lossTangent > 0.1 &&
      `A loss tangent of ${brief(lossTangent, 2)} is too high for rays, which refract as if there were none.`,
    ...(model.kind === 'spheres' ? shellWarnings(model) : []),
    feedWarning(antenna, geometry, solution.pattern.peak.value),
    shadowed &&
      'Rays miss the diffraction at zone steps. Expect the gain within about 0.5 dB, and the sidelobes only roughly.',
    (power.unresolved ?? 0) > 0.01 &&
      `${percent(power.unresolved ?? 0)} of the power was still bouncing when tracing stopped. Lower rays.powerThreshold, unless it is trapped by total reflection.`,
    convergence !== undefined &&
      convergence.directivityChangeDb > 0.1 &&
      `Halving the ${convergence.rays} rays moves the directivity by ${brief(convergence.directivityChangeDb, 2)} dB. Raise rays.count.`,
  ].filter((warning) => warning !== false);
}
