/** A column of S in a hybrid: what passes between the ports with no lens there, and what the lens sends back. */

import { sampleToward, componentOf } from '../farfield/probe.js';
import { abs, abs2, add, type Complex, mul, polar, scale, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { plus, times, type Vector } from '../math/vector.js';
import { type FeedExcitation, type FeedMetal, feedsIn, placesOf } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { Problem } from '../problem/problem.js';
import type { Metrics } from '../result.js';
import { weightsOf } from '../solvers/coupling.js';
import { matchAgainst } from '../solvers/port.js';
import type { Radiation, Received } from '../solvers/solution.js';
import { interactionOf } from './hybrid-doubts.js';

/** A feed that was solved alone. */
export interface Terminal {
  radiation: Radiation;
  metal: FeedMetal;
  /** Of one that was solved in a group: its place among the scene's solid feeds, and those of the group. */
  index?: number;
  group?: number[];
}

/** What a unit wave into its port launches, as a multiple of its pattern of unit power. A model launches just that. */
export function launchedBy(terminal?: Terminal): number {
  if (!terminal) return 1;
  const { received, power } = terminal.radiation;
  return received!.amplitude! * Math.sqrt(1 - power.absorbed);
}

/** The wave out of one feed for a unit wave into another, if they were solved together. */
export function withinGroup(to: Terminal | undefined, from: Terminal | undefined): Complex | undefined {
  if (to && to === from) return to.radiation.metrics!.s11;
  const place = to?.group && from?.group ? from.group.indexOf(to.index!) : -1;
  return place < 0 ? undefined : from!.radiation.received!.waves[place][0];
}

const AXES: Vector[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Friis's formula with its phase, S = −(j/2)·F₁·F₂·exp(−jkr)/kr, for patterns of unit power. */
function friis(problem: Problem, to: FeedExcitation, from: FeedExcitation): { wave: Complex; distance: number } {
  const path = plus(placesOf(to)[0], -1, placesOf(from)[0]);
  const distance = Math.hypot(...path);
  if (!distance) return { wave: ZERO, distance };
  const [out, back] = [from, to].map((feed, i) =>
    sampleToward(
      { ...feedOf(problem, feed).pattern, worldFromPattern: feed.worldFromFeed },
      times((i ? -1 : 1) / distance, path),
    ),
  );
  const product = AXES.reduce((sum, axis) => add(sum, mul(componentOf(out, axis), componentOf(back, axis))), ZERO);
  const kr = (2 * Math.PI * distance) / problem.wavelength;
  return { wave: mul(product, polar(1 / (2 * Math.max(kr, Math.PI)), -kr - Math.PI / 2)), distance };
}

/** A feed, and what was solved alone of it unless it is a model. */
interface End {
  feed: FeedExcitation;
  terminal?: Terminal;
}

interface Estimate {
  wave: Complex;
  error: number;
}

/** What passes from one feed to another with no lens there. Between two models that is left out. */
function directWave(problem: Problem, to: End, from: End): Estimate {
  const together = withinGroup(to.terminal, from.terminal);
  if (together) return { wave: together, error: from.terminal!.radiation.received!.error };
  if (!to.terminal && !from.terminal) return { wave: ZERO, error: 0 };
  const { wave, distance } = friis(problem, to.feed, from.feed);
  const launched = scale(wave, launchedBy(to.terminal) * launchedBy(from.terminal));
  const radii = (to.terminal?.metal.radius ?? 0) + (from.terminal?.metal.radius ?? 0);
  // Feeds that stand in each other's place have no coupling that could be found.
  if (distance <= radii) return { wave: launched, error: 1 };
  return {
    wave: launched,
    error: abs(launched) * Math.min(1, ((8 * radii ** 2) / problem.wavelength + problem.wavelength) / distance),
  };
}

/** Within a feed's near field: the share of an echo by which its pattern may miss it, and the least that this may be. */
const NEAR_FIELD = { share: 0.3, least: 0.01 };

/** How far an echo of some size may be out, for a unit wave: each feed's metal sends some of it round again. */
function echoError(problem: Problem, ends: End[], size: number, isOwn: boolean): number {
  const errors = ends.map(({ feed, terminal }) => {
    if (!terminal) return 0;
    const { echo, nearness, distance } = interactionOf(problem, feed, terminal.metal, isOwn ? size : 0);
    // A body within a radian also loads the feed's reactive field, which no pattern shows.
    const reactive = isOwn ? echo * Math.exp((-2 * Math.PI * distance) / problem.wavelength) : 0;
    return (
      reactive +
      (Math.max(size, echo * echo) * echo) / (1 - echo) +
      nearness * Math.max(NEAR_FIELD.share * size, NEAR_FIELD.least)
    );
  });
  return Math.max(...errors);
}

interface Column {
  received: Received;
  metrics?: Metrics;
  /** Whether S11 holds what the lens sends back. */
  returns: boolean;
}

export function wavesOf(lens: Radiation, problem: Problem, beam: number, terminals: readonly Terminal[][]): Column {
  const ends = problem.excitations.map((excitation, i) =>
    feedsIn(excitation).map((feed, k): End => ({ feed, terminal: terminals[i][k] })),
  );
  const [driven, weights] = [ends[beam], weightsOf(problem.excitations[beam])];
  const norm = Math.hypot(...weights.map(abs));
  const echoes = problem.bodies.length ? lens.received : { waves: ends.map((each) => each.map(() => ZERO)), error: 0 };
  const isKnown = ends.every((each, i) => each.every((_, k) => echoes?.waves[i][k]));
  // A circularly polarised horn's S11 is in the other hand than it receives, which its pattern does not give.
  const isReversed =
    driven.length === 1 &&
    driven[0].terminal &&
    driven[0].feed.polarization.endsWith('cp') &&
    !driven[0].terminal.radiation.metrics!.referenceImpedanceOhm;
  const returns = isKnown && !isReversed;
  // An array's weights hold what its elements launch.
  const launched = problem.excitations[beam].kind === 'array' ? 1 : launchedBy(driven[0].terminal);
  const estimates = ends.map((each, i) =>
    each.map((to, k): Estimate => {
      const direct = driven.map((from) => directWave(problem, to, from));
      const hasEcho = i === beam ? returns : isKnown;
      const echo = hasEcho ? scale(echoes!.waves[i][k]!, launchedBy(to.terminal) * launched) : ZERO;
      const unknown = (): number => (to.terminal ? interactionOf(problem, to.feed, to.terminal.metal).echo : 0);
      return {
        wave: direct.reduce((sum, { wave }, e) => add(sum, mul(weights[e], wave)), echo),
        error:
          total(direct.map(({ error }, e) => abs(weights[e]) * error)) +
          norm * echoError(problem, [to, driven[0]], abs(echo) / norm, i === beam) +
          (hasEcho ? echoes!.error * launched : norm * unknown()),
      };
    }),
  );
  const [waves, isSolved] = [estimates.map((each) => each.map(({ wave }) => wave)), terminals[beam].length > 0];
  const received: Received = {
    // Without the echoes, only a beam's own match is known.
    waves: waves.map((each, i) => (isKnown || (i === beam && isSolved) ? each : [])),
    error: Math.max(...estimates.flat().map(({ error }) => error)),
  };
  if (!isSolved) return { received, returns };
  const s11 = scale(
    weights.reduce((sum, weight, k) => add(sum, mul(weight, waves[beam][k])), ZERO),
    1 / norm ** 2,
  );
  const reference = driven.length === 1 ? terminals[beam][0].radiation.metrics!.referenceImpedanceOhm : undefined;
  const amplitude = Math.sqrt(Math.max(0, norm ** 2 - total(waves[beam].map(abs2))));
  return { received: { ...received, amplitude }, metrics: matchAgainst(s11, reference), returns };
}
