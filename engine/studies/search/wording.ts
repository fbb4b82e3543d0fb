/** A design's figures in words. */

import type { Limit } from '../../result.js';
import type { SlopedMerit } from '../../run/merits.js';
import { brief, describeLength, toDegrees } from '../../base/units.js';
import type { Kind, Measures, Readings } from './measures.js';

const decibels = (value: number): string => `${value.toFixed(2)} dB`;

const WORDS: Record<Kind, (value: number) => string> = {
  gain: (value) => `${decibels(value)}i`,
  coupling: (value) => `coupling ${brief(100 * 10 ** (value / 10), 4)}%`,
  probe: (value) => `${brief(10 ** (value / 20), 4)} V/m`,
  mask: (value) => `${decibels(Math.abs(value))} ${value > 0 ? 'outside' : 'inside'} the mask`,
  sidelobe: (value) => (value < -200 ? 'no sidelobes' : `sidelobes ${decibels(value)}`),
  crossPolar: (value) => `cross-polar ${decibels(value)}`,
  s11: (value) => `S11 ${decibels(value)}`,
  frontToBack: (value) => `front-to-back ${decibels(value)}`,
  axialRatio: (value) => `axial ratio ${decibels(value)}`,
  gOverT: (value) => `G/T ${decibels(value)}/K`,
  boresightError: (value) => `boresight error ${brief(value, 3)}°`,
  delaySpread: (value) => `delay spread ${brief(1e12 * value, 3)} ps`,
  centreTravel: (value) => `phase centre travel ${describeLength(value)}`,
  thickness: (value) => `${describeLength(value)} thick`,
};

export const summaryOf = (measures: Measures, readings: Readings): string =>
  measures
    .worstIn(readings)
    .flatMap(({ exact }, i) => (i || exact > -200 ? WORDS[measures.list[i].kind](exact) : []))
    .join(', ');

function missOf(kind: Kind, limit: number, { exact, place }: SlopedMerit): string {
  const nearest = `This one comes nearest, at ${kind === 'thickness' ? describeLength(exact) : `${brief(exact, 4)} dB`}`;
  switch (kind) {
    case 'gain':
      return `No design was found with a gain of ${brief(limit)} dBi. ${nearest}i.`;
    case 'thickness':
      return `No design was found within a thickness of ${describeLength(limit)}. ${nearest}.`;
    case 'mask': {
      const side = place!.side === 'min' ? 'below its lower' : 'above its upper';
      return `No design was found that meets the mask. This one comes nearest: it is ${decibels(exact)} ${side} limit, ${brief(toDegrees(place!.angle), 3)}° from the beam's axis.`;
    }
    case 'frontToBack':
    case 'axialRatio':
    case 'gOverT':
    case 'boresightError':
    case 'delaySpread':
    case 'centreTravel':
      return `No design was found that reaches ${WORDS[kind](limit)}. This one comes nearest, with ${WORDS[kind](exact)}.`;
    default: {
      const name = kind === 'sidelobe' ? 'sidelobes' : kind === 's11' ? 'S11' : 'cross-polar level';
      return `No design was found with its ${name} below ${brief(limit)} dB. ${nearest}.`;
    }
  }
}

/** Each limit, with a sentence for each that is missed. */
export function limitsOf(
  measures: Measures,
  readings: Readings,
  before: Readings,
): { limits: Limit[]; misses: string[] } {
  const [worst, start] = [measures.worstIn(readings), measures.worstIn(before)];
  const misses: string[] = [];
  const limits = measures.list.flatMap(({ kind, scale, limit }, i): Limit[] => {
    if (!limit) return [];
    const met = scale * (worst[i].exact - limit.value) >= -1e-9;
    if (!met) misses.push(missOf(kind, limit.value, worst[i]));
    return [{ key: limit.key, limit: limit.value, value: worst[i].exact, startValue: start[i].exact, met }];
  });
  return { limits, misses };
}
