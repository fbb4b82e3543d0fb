/** What one grid gives for each excitation and tone, before it is judged against another. */
import { type Job, mapInSteps, portion } from '../../../base/job.js';
import { isVoid } from '../../../geometry/body.js';
import type { FarField } from '../../../farfield/far-field.js';
import { invert, placePoint } from '../../../geometry/rigid.js';
import { add, type Complex, type ComplexVector, ONE, sub } from '../../../math/complex.js';
import { times, type Vector } from '../../../math/vector.js';
import { feedsIn } from '../../../problem/excitation.js';
import type { FieldMap } from '../../../result.js';
import { electricOf } from '../../../waves/field-writer.js';
import { isCoupled } from '../../coupling.js';
import { type Band, Bench } from '../bench.js';
import { stencilOf } from '../drive/currents.js';
import { type GridFeed, incidentField, lightingOf } from '../drive/lighting.js';
import type { Grid } from '../grid/grid.js';
import { lightingsAt, type Plan } from '../plan/plan.js';
import { type Lit, Sources } from '../sources.js';
import { farFieldOf } from './far-field.js';
import { heatGauge } from './heat.js';
import { radiatedAt } from './outside.js';
import { canvasOf, mapOf } from './picture.js';
import { isOnGrid, PointReader } from './points.js';
import { type Receiver, receiverOf } from './reactions.js';
import type { Field } from './watch.js';

/** In the grid's frame, and on the scale of the sources as they are given. */
export interface Reading extends Omit<Lit, 'field'> {
  /** Of all that is on the grid: the bodies, and the feeds among them. */
  radiated: FarField;
  heat: number;
  /** By excitation and element: the wave that each model feed receives, where that is known. */
  received: (Complex | undefined)[][];
  probes?: ComplexVector[];
  blurredProbes?: number;
  fieldMap?: FieldMap;
}

/** One of a band's tones whose solutions are wanted. */
export interface Wanted {
  tone: number;
  pictures: boolean;
}

function radiusOf({ solids, lightings, isInside, bounds }: Plan): number {
  let square = 0;
  for (const { vertices } of solids.flatMap((solid) => (isVoid(solid.body, ONE) ? [] : solid.surface)))
    for (let at = 0; at < vertices.length; at += 3)
      square = Math.max(square, vertices[at] ** 2 + vertices[at + 1] ** 2 + vertices[at + 2] ** 2);
  const corner = Math.hypot(...bounds.max.map((high, i) => Math.max(high, -bounds.min[i])));
  const feeds = lightings.flatMap(({ feeds: all }, beam) => all.filter((_, i) => isInside[beam][i]));
  return feeds.reduce(
    (most, { centre, radius }) => Math.max(most, Math.hypot(...centre) + radius),
    Math.min(corner, Math.sqrt(square)),
  );
}

const feedsAt = ({ plan, problems }: Band, tone: number): GridFeed[][] =>
  problems[tone].excitations.map(
    (each) => lightingOf(problems[tone], plan.bodies, each, invert(plan.worldFromGrid), plan.wavenumber).feeds,
  );

/** What comes straight from a feed on the grid is found by a run with no bodies, which is worth its time only for several feeds. */
const hearsNearFeeds = ({ problem }: Plan): boolean =>
  isCoupled(problem.excitations) &&
  !problem.hasTrialFeed &&
  (problem.excitations.flatMap(feedsIn).length > 1 || !!problem.ports);

function listenerOn(bench: Bench): (field: Field, tone: number) => Reading['received'] {
  const { band, watch, exit } = bench;
  const { plan, tones } = band;
  const isHeard = (feed: GridFeed, beam: number, i: number): boolean =>
    !plan.problem.hasTrialFeed || beam < plan.lightings.length - 1
      ? !plan.isInside[beam][i] || (hearsNearFeeds(plan) && !feed.feed.immersion)
      : false;
  if (!isCoupled(plan.problem.excitations)) return () => plan.lightings.map(({ feeds }) => feeds.map(() => undefined));
  const near = feedsAt(band, 0).flatMap((feeds, beam) =>
    feeds.filter((feed, i) => plan.isInside[beam][i] && isHeard(feed, beam, i)),
  );
  const receiver: Receiver = receiverOf(watch, plan, exit, near);
  return (field, tone) =>
    feedsAt(band, tone).map((feeds, beam) =>
      feeds.map((feed, i) =>
        isHeard(feed, beam, i) ? receiver(field, feed, tones[tone], plan.isInside[beam][i]) : undefined,
      ),
    );
}

/** By excitation, and then as `wanted` is. A grid that only checks another is not asked for probes or pictures. */
export async function readingsOn(
  band: Band,
  grid: Grid,
  wanted: readonly Wanted[],
  isCheck: boolean,
  job: Job,
): Promise<Reading[][]> {
  const { plan, tones, problems } = band;
  const bench = await Bench.on(band, grid, portion(job, 0, 0.05));
  const { watch, entry, exit } = bench;
  const [heatOf, listen, radius] = [heatGauge(watch, plan, tones.length), listenerOn(bench), radiusOf(plan)];
  const gridFromWorld = invert(plan.worldFromGrid);
  const probesAt = (tone: number): Vector[] =>
    problems[tone].probes.map((probe) => times(plan.wavenumber, placePoint(gridFromWorld, probe)));
  const readers = new Map<string, PointReader>();
  const probeReaders = wanted.map(({ tone }) => {
    const points = isCheck ? [] : probesAt(tone).filter((point) => isOnGrid(grid, point));
    const key = `${points.length} ${points[0]} ${points.at(-1)}`;
    return readers.get(key) ?? readers.set(key, new PointReader(watch, points, stencilOf(grid))).get(key)!;
  });
  const canvas = !isCheck && wanted.some(({ pictures }) => pictures) ? canvasOf(plan, grid) : undefined;
  const painter =
    canvas &&
    new PointReader(
      watch,
      canvas.points.filter((point) => isOnGrid(grid, point)),
      4,
    );

  const sources = new Sources(bench, portion(job, 0.05, 0.95));
  let empty: { bench: Bench; listen: typeof listen } | undefined;
  const readings: Reading[][] = [];
  for (const beam of plan.lightings.keys()) {
    const litAt = await sources.of(beam);
    const still = portion(
      job,
      ...([0, 1].map(() => 0.05 + (0.9 * (beam + 1)) / plan.lightings.length) as [number, number]),
    );
    const isNear = plan.isInside[beam].includes(true);
    let direct: Field[] | undefined;
    if (isNear && hearsNearFeeds(plan) && !plan.lightings[beam].feeds.some(({ feed }) => feed.immersion)) {
      if (!empty) {
        const bare = await Bench.on({ ...band, plan: { ...plan, solids: [], ports: [] } }, grid, still);
        empty = { bench: bare, listen: listenerOn(bare) };
      }
      direct = (await empty.bench.runLighting(beam, still)).fields;
    }
    const hear = (field: Field, tone: number): Reading['received'] => {
      if (isNear && !direct) return plan.lightings.map(({ feeds }) => feeds.map(() => undefined));
      const straight = direct && empty!.listen(direct[tone], tone);
      // A wave from outside reaches the feeds on the grid with its direct part, so reciprocity gives those instead.
      const isKnown = (other: number, i: number): boolean =>
        isNear || !plan.isInside[other][i] || !plan.lightings[beam].feeds.length;
      return listen(field, tone).map((waves, other) =>
        waves.map((wave, i) =>
          wave && isKnown(other, i) ? (straight ? sub(wave, straight[other][i]!) : wave) : undefined,
        ),
      );
    };

    const beamReadings: Reading[] = [];
    for (const [place, { tone, pictures }] of wanted.entries()) {
      await still.checkpoint('Summing the far field', 0);
      const { field, ...lit } = litAt(tone);
      const parts = field.map(({ parities, values }) => ({
        parities,
        moments: exit.currentsOf(values, 'outward moments'),
      }));
      const radiated = farFieldOf(exit, parts, tones[tone], radius);
      const reading: Reading = {
        ...lit,
        radiated,
        heat: heatOf(field, tones[tone]),
        received: plan.lightings[beam].wave ? [] : hear(field, tone),
      };
      beamReadings.push(reading);
      const isDrawn = painter && pictures && !beam;
      if (isCheck || !(isDrawn || problems[tone].probes.length)) continue;
      const { outside } = lightingsAt(plan, problems[tone], beam);
      const write = outside.wave || outside.feeds.length ? incidentField(outside) : undefined;
      const incident = write && { write, surface: entry };
      const onGrid = probeReaders[place].read(field, incident).reverse();
      reading.blurredProbes = probeReaders[place].countBlurred();
      const far = write && incidentField(outside, true);
      reading.probes = await mapInSteps(still, 'Reading the field', probesAt(tone), (point) => {
        if (isOnGrid(grid, point)) return onGrid.pop()!;
        const straight = far && electricOf(far, point);
        return radiatedAt(exit, parts, tones[tone], point).map((part, i) =>
          straight ? add(part, straight[i]) : part,
        ) as ComplexVector;
      });
      if (isDrawn)
        reading.fieldMap = mapOf(plan, grid, canvas, painter.read(field, incident), {
          radiated,
          tone: tones[tone],
          incident: write,
        });
    }
    readings.push(beamReadings);
  }
  return readings;
}
