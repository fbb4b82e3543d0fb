/** Solves each group of feeds with ports on its own, and takes from it what a hybrid needs of each feed. */

import { type Job, portion } from '../base/job.js';
import type { Hertz, Metres } from '../base/units.js';
import type { PortPattern } from '../build/feed-groups.js';
import { buildFeedGroups } from '../build/problem.js';
import { type FarField, HARMONIC_SIZE, moved } from '../farfield/far-field.js';
import { phaseCentre } from '../farfield/phase-centre.js';
import { reframed } from '../farfield/reframed.js';
import { interpolated, sampleAngles } from '../farfield/tabulated.js';
import { isVoid } from '../geometry/body.js';
import { envelopeOf } from '../geometry/envelope.js';
import { invert } from '../geometry/rigid.js';
import { besselReach } from '../math/bessel-real.js';
import { ONE } from '../math/complex.js';
import { clamp, total } from '../math/sampling.js';
import { identityFrame, inverted, plus, rotate, times } from '../math/vector.js';
import { placesOf, type PortExcitation } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { PatternTable } from '../result.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import type { Radiation } from '../solvers/solution.js';
import { bandsOf, remembered } from './feed-stage.js';
import type { PortStage } from './plan.js';

/** One feed at one frequency, with the others of its group matched. */
export interface PortAlone extends PortPattern {
  radiation: Radiation;
  /** The feeds of its group, by their places among the scene's solid feeds, in the order of `radiation.received`. */
  group: number[];
}

/** The orders that are left out of a pattern hold less than this share of its power. */
const FAINT = 1e-7;

function withoutFaintOrders(orders: readonly number[], rows: Float64Array[]): Pick<PatternTable, 'orders' | 'rows'> {
  const harmonic = (row: Float64Array, slot: number): number[] => [
    ...row.subarray(HARMONIC_SIZE * slot, HARMONIC_SIZE * (slot + 1)),
  ];
  const powers = orders.map((_, slot) =>
    total(rows.map((row) => total(harmonic(row, slot).map((part) => part * part)))),
  );
  const least = (FAINT * total(powers)) / orders.length;
  const slots = [...orders.keys()].filter((slot) => powers[slot] > least);
  return {
    orders: slots.map((slot) => orders[slot]),
    rows: rows.map((row) => slots.flatMap((slot) => harmonic(row, slot))),
  };
}

/** In the feed's own frame, and about a point that lies `centre` ahead of its place. */
function patternAbout(
  { field, origin = [0, 0, 0] }: Radiation,
  { wavelength }: Problem,
  feed: PortExcitation,
  centre: Metres,
): FarField {
  const { worldFromFeed, position } = feed;
  const isOwn = field.worldFromPattern.every((entry, i) => Math.abs(entry - worldFromFeed[i]) < 1e-12);
  const turned = isOwn
    ? field
    : reframed([{ field: { ...field, degree: field.degree + 4 }, weight: ONE }], worldFromFeed);
  const shift = plus(rotate(inverted(worldFromFeed), origin), -1, plus(position, centre, [0, 0, 1]));
  return moved(turned, times(1 / wavelength, shift));
}

const envelopeAbout = ({ bodies }: Problem, feed: PortExcitation): ReturnType<typeof envelopeOf> =>
  envelopeOf(
    bodies.filter((body) => !isVoid(body, ONE)),
    invert({ rotation: feed.worldFromFeed, translation: placesOf(feed)[0] }),
  );

function tableAbout(radiation: Radiation, problem: Problem, feed: PortExcitation, centre: Metres): PatternTable {
  const { radius, back, front } = envelopeAbout(problem, feed);
  const reach = Math.hypot(radius, Math.max(centre - back, front - centre));
  const degree = besselReach((2 * Math.PI * reach) / problem.wavelength) + 2;
  const { orders, harmonics } = patternAbout(radiation, problem, feed, centre);
  return {
    degree,
    worldFromPattern: identityFrame(),
    ...withoutFaintOrders(orders, sampleAngles(degree).map(harmonics)),
  };
}

/** The phase centre, kept within the feed's own bodies. */
function centreOf(radiation: Radiation, problem: Problem, feed: PortExcitation): Metres {
  const { back, front } = envelopeAbout(problem, feed);
  const table = tableAbout(radiation, problem, feed, 0);
  return clamp(phaseCentre(interpolated(table, table.rows)) * problem.wavelength, back, front);
}

/** By frequency, and then by feed. Across a band each pattern keeps the phase centre of the middle. */
export async function solvePortStage(scene: Scene, stage: PortStage, job: Job): Promise<PortAlone[][]> {
  const solver = solverNamed(stage.solver);
  const bands = bandsOf(scene, solver, stage.patternAt);
  const found = new Map<Hertz, PortAlone[]>(stage.patternAt.map((frequency) => [frequency, []]));
  for (const [i, band] of bands.entries()) {
    const byFrequency = band.map((frequency) => buildFeedGroups(scene, frequency));
    const share = portion(job, i / bands.length, (i + 1) / bands.length);
    for (const [g, { feeds }] of byFrequency[0].entries()) {
      const [problems, count] = [byFrequency.map((groups) => groups[g].problem), byFrequency[0].length];
      const solved = await remembered(solver, problems, portion(share, g / count, (g + 1) / count));
      feeds.forEach((feed, port) => {
        const at = (k: number): [Radiation, Problem, PortExcitation] => [
          solved[k][port],
          problems[k],
          problems[k].excitations[port] as PortExcitation,
        ];
        const centre = centreOf(...at(band.length >> 1));
        band.forEach((frequency, k) => {
          const wanted = found.get(frequency);
          if (wanted)
            wanted[feed] = { centre, table: tableAbout(...at(k), centre), radiation: solved[k][port], group: feeds };
        });
      });
    }
  }
  return stage.patternAt.map((frequency) => found.get(frequency)!);
}
