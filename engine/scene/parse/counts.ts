/** Limits on what several keys make together, though each is within its own. */

import { LIMITS } from '../../base/limits.js';
import { refuse } from '../../base/messages.js';
import { brief, describeFrequency, freeSpaceWavelength } from '../../base/units.js';
import type { KeyPath } from '../../errors.js';
import { permittivityOf } from '../../materials/permittivity.js';
import { total } from '../../math/sampling.js';
import { type ArraySource, copiesOf } from '../../sources/array.js';
import { beamsOf } from '../beams.js';
import type { Scene } from '../types.js';

/** Each beam of `sources`, and each element of an array, is solved by itself. */
export const feedCount = (scene: Scene): number =>
  Math.max(1, total(beamsOf(scene).map(({ source }) => (source.type === 'array' ? source.elements.length : 1))));

export const probeCount = ({ probes = [] }: Scene): number =>
  total(probes.map((probe) => (Array.isArray(probe) ? 1 : [probe.points].flat().reduce((a, b) => a * b))));

/** Refuses a product of counts that is over its limit. Each count comes with its noun, in the plural. */
export function checkProduct(
  counts: [count: number, noun: string][],
  limit: number,
  cure: string,
  path: KeyPath,
): void {
  const product = counts.reduce((all, [count]) => all * count, 1);
  if (product <= limit) return;
  const factors = counts.filter(([count]) => count > 1).map((factor) => factor.join(' '));
  const made = factors.length > 1 ? `${factors.join(' times ')} make ${product}` : `There are ${factors[0]}`;
  refuse(`${made}, and the limit is ${limit}.`, cure, path);
}

/** The work on a pattern grows faster than the square of the distance between its sources. */
function checkSpan(array: ArraySource, { frequencies, medium }: Scene, path: KeyPath): void {
  const highest = Math.max(...frequencies);
  const wavelength = freeSpaceWavelength(highest) / Math.sqrt(permittivityOf(medium, highest, ['medium']).re);
  const places = copiesOf(array).map(({ offset: [x, y, z] = [0, 0, 0], gap = 0 }) => [x, y, z - gap]);
  const distances = places.flatMap((a) => places.map((b) => Math.hypot(...a.map((part, axis) => part - b[axis]))));
  const span = Math.max(...distances) / wavelength;
  if (span > LIMITS.arraySpanWavelengths)
    refuse(
      `The array spans ${brief(span, 4)} wavelengths at ${describeFrequency(highest)}, and the limit is ${LIMITS.arraySpanWavelengths}.`,
      'Check the units of its offsets, or move the elements closer.',
      [...path, 'elements'],
    );
}

export function checkCounts(scene: Scene): void {
  const frequencies: [number, string] = [scene.frequencies.length, 'frequencies'];
  const [feeds, probes] = [feedCount(scene), probeCount(scene)];
  checkProduct([[feeds, 'feeds']], LIMITS.feedsInAll, 'Give fewer beams, or smaller arrays.', ['sources']);
  checkProduct([[feeds, 'feeds'], frequencies], LIMITS.solutions, 'Give fewer of either.', ['frequency']);
  // One frequency's probes have a limit of their own.
  if (probes <= LIMITS.probePoints)
    checkProduct([[probes, 'probe points'], frequencies], LIMITS.readings, 'Give fewer of either.', ['probes']);
  for (const { source, path } of beamsOf(scene)) if (source.type === 'array') checkSpan(source, scene, path);
}
