/** Differential evolution in the unit cube, with a population that shrinks as the budget is spent (after L-SHADE). */

import type { Random } from './random.js';
import { clamp, integers } from './sampling.js';

export interface Candidate {
  point: number[];
  /** Higher is better. −∞ is a point that cannot be used. */
  score: number;
}

export interface Search {
  /** A point to begin with, among random ones. */
  start: number[];
  budget: number;
  random: Random;
  /** A whole generation at once, so that it can be shared among cores. */
  score(points: number[][]): Promise<number[]>;
}

const SMALLEST = 6;
/** A population whose scores lie this close has nothing more to find. */
const SETTLED = 1e-5;

export async function evolve({ start, budget, random: { uniform, normal }, score }: Search): Promise<Candidate> {
  const largest = clamp(Math.min(14 * start.length, Math.floor(budget / 8)), SMALLEST, 200);
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(uniform() * items.length)];
  const scored = async (points: number[][]): Promise<Candidate[]> =>
    (await score(points)).map((value, i) => ({ point: points[i], score: value }));
  const byScore = (a: Candidate, b: Candidate): number => (a.score === b.score ? 0 : b.score - a.score);

  // A Latin hypercube.
  const strata = start.map(() =>
    integers(1, largest - 1)
      .map((stratum) => [uniform(), stratum])
      .sort(([a], [b]) => a - b),
  );
  let population = await scored([
    start,
    ...integers(0, largest - 2).map((i) => strata.map((order) => (order[i][1] - uniform()) / (largest - 1))),
  ]);
  const retired: number[][] = [];
  let [spent, stride, mixing] = [largest, 0.6, 0.8];
  for (;;) {
    population = population.sort(byScore).slice(0, Math.round(largest + ((SMALLEST - largest) * spent) / budget));
    if (spent + population.length > budget || population[0].score - population[population.length - 1].score < SETTLED)
      return population[0];

    const others = [...population.map(({ point }) => point), ...retired.slice(-population.length)];
    const trials = population.map(({ point, score: own }) => {
      const [step, share] = [
        clamp(stride + 0.1 * Math.tan(Math.PI * (uniform() - 0.5)), 0.1, 1),
        clamp(mixing + 0.1 * normal(), 0, 1),
      ];
      const [leader, plus, minus, forced] = [
        pick(population.slice(0, Math.max(2, Math.round(population.length / 6)))).point,
        pick(population).point,
        pick(others),
        pick([...point.keys()]),
      ];
      const moved = point.map((value, i) => {
        if (own === -Infinity && population[0].score === -Infinity) return uniform();
        if (i !== forced && uniform() > share) return value;
        const next = value + step * (leader[i] - value + plus[i] - minus[i]);
        return next < 0 ? value / 2 : next > 1 ? (1 + value) / 2 : next;
      });
      return { moved, step, share };
    });
    const children = await scored(trials.map(({ moved }) => moved));
    spent += children.length;
    const winners = trials.filter((_, i) => children[i].score > population[i].score);
    if (winners.length) {
      const sum = (of: (trial: (typeof trials)[number]) => number): number =>
        winners.reduce((total, trial) => total + of(trial), 0);
      stride += 0.15 * (sum(({ step }) => step * step) / sum(({ step }) => step) - stride);
      mixing += 0.15 * (sum(({ share }) => share) / winners.length - mixing);
    }
    population = population.map((parent, i) => {
      if (children[i].score < parent.score) return parent;
      retired.push(parent.point);
      return children[i];
    });
  }
}
