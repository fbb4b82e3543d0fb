/** The waves that model feeds receive, from the reactions of each feed with each. */

import { LIMITS } from '../base/limits.js';
import { abs, add, type Complex, mul, ONE, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { type Excitation, feedsIn } from '../problem/excitation.js';
import type { Received } from './solution.js';

/** What one feed of unit power sends into every feed of a problem, in their order. */
export interface Coupling {
  waves: (Complex | undefined)[];
  error: number;
}

/** The work grows as the square of the feeds, so past so many it is left undone. */
export const isCoupled = (excitations: readonly Excitation[]): boolean =>
  excitations.flatMap(feedsIn).length <= LIMITS.feeds;

export const weightsOf = (excitation: Excitation): Complex[] =>
  excitation.kind === 'array'
    ? excitation.elements.map(({ weight }) => weight)
    : excitation.kind === 'port'
      ? excitation.waves.map(({ weight }) => weight)
      : [ONE];

/** The same waves, by excitation. */
export function receivedOf(excitations: readonly Excitation[], { waves, error }: Coupling): Received {
  const left = [...waves];
  return { waves: excitations.map((excitation) => left.splice(0, feedsIn(excitation).length)), error };
}

/** What each excitation sends, from what each of its feeds does alone. */
export function receivedByAll(
  excitations: readonly Excitation[],
  couplings: readonly Coupling[],
): (Received | undefined)[] {
  const left = couplings.map((coupling) => receivedOf(excitations, coupling));
  return excitations.map((excitation) => {
    const parts = left.splice(0, feedsIn(excitation).length);
    return parts.length ? summedReceived(parts, weightsOf(excitation)) : undefined;
  });
}

/** That of an array, from those of its elements one by one. */
export function summedReceived(
  parts: readonly (Received | undefined)[],
  weights: readonly Complex[],
): Received | undefined {
  if (!parts.every((part) => part !== undefined)) return undefined;
  const sumAt = (beam: number, element: number): Complex | undefined =>
    parts.reduce<Complex | undefined>((sum, { waves }, i) => {
      const wave = waves[beam]?.[element];
      return sum && wave && add(sum, mul(weights[i], wave));
    }, ZERO);
  return {
    waves: parts[0].waves.map((waves, beam) => waves.map((_, element) => sumAt(beam, element))),
    // An element's largest doubt is that of its own echo, and those of its neighbours add as powers.
    error: Math.sqrt(total(parts.map(({ error }, i) => (abs(weights[i]) * error) ** 2))),
  };
}
