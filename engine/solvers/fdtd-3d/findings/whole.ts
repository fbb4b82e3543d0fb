/** A reading with the feeds' own patterns added, and the powers that follow. */
import { type FarField, moved, radiatedPower, superposed, scaled } from '../../../farfield/far-field.js';
import { inPanels } from '../../../farfield/panels.js';
import { tiltedPattern } from '../../../farfield/reframed.js';
import { abs2 } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { times } from '../../../math/vector.js';
import { isAligned } from '../../../problem/excitation.js';
import type { Problem } from '../../../problem/problem.js';
import { discOf } from '../drive/feeds.js';
import type { GridFeed } from '../drive/lighting.js';
import { lightingsAt, type Plan } from '../plan/plan.js';
import type { Reading } from './reading.js';

function inPlace(pattern: FarField, { gridFromFeed, centre, weight }: GridFeed, tone: number): FarField {
  const turned = isAligned(gridFromFeed) ? pattern : tiltedPattern(pattern, gridFromFeed);
  const offset = times(tone / (2 * Math.PI), centre).map((part) => (Math.abs(part) < 1e-9 ? 0 : part)) as typeof centre;
  return scaled(moved(turned, offset), weight);
}

/**
 * What the grid leaves out of the far field: the patterns of the feeds that light it from outside, and what a disc of
 * currents on it lacks of its own. So a body of air changes nothing.
 */
export function directPattern(plan: Plan, problem: Problem, beam: number): FarField | undefined {
  const { inside, outside } = lightingsAt(plan, problem, beam);
  const patterns = [
    ...outside.feeds.map((each) => inPlace(each.feed.pattern, each, outside.tone)),
    ...inside.feeds.flatMap((each) => {
      const disc = each.feed.immersion ? undefined : discOf(each, inside.tone);
      return disc ? inPlace(superposed(each.feed.pattern, scaled(disc.pattern, -1)), each, inside.tone) : [];
    }),
  ];
  if (!patterns.length) return undefined;
  const sum = patterns.reduce(superposed);
  return sum.orders.length > 2 ? inPanels(sum) : sum;
}

export interface Whole extends Reading {
  /** Its mean square is `power`. */
  field: FarField;
  power: number;
  /** What is radiated, absorbed and taken up by the ports that are not driven. */
  delivered: number;
}

export function wholeOf(reading: Reading, direct: FarField | undefined, driven: readonly number[]): Whole {
  const field = direct ? superposed(reading.radiated, direct) : reading.radiated;
  const power = radiatedPower(field);
  const taken = total(reading.outgoing.flatMap((waves, port) => (driven.includes(port) ? [] : waves.map(abs2))));
  return { ...reading, field, power, delivered: power + reading.heat + taken };
}
