/** What the feeds' own models leave uncertain. */
import { brief } from '../../../base/units.js';
import { isVoid } from '../../../geometry/body.js';
import { highestIndex } from '../../../geometry/medium.js';
import { vertexAt } from '../../../geometry/shapes/triangles.js';
import { ONE } from '../../../math/complex.js';
import { combine, plus, rotate, times } from '../../../math/vector.js';
import type { Problem } from '../../../problem/problem.js';
import { addSight, contrastOf, type Doubts, doubtsOfFit, doubtsOfSights, type Sight } from '../../feed-doubts.js';
import { missedPower } from '../../feed-room.js';
import { discOf } from '../drive/feeds.js';
import type { GridFeed } from '../drive/lighting.js';
import { clearanceOf, lightingsAt, type Plan } from '../plan/plan.js';
import { doubtsOfHeat } from './heat.js';

/** Points of the bodies that a feed's sight is taken from, in all and on one side of a large triangle. */
const SIGHTS = { all: 20_000, side: 40 };

function sightsOf({ solids }: Plan, { centre, gridFromFeed }: GridFeed, tone: number): Map<number, Sight> {
  const [sights, axis] = [new Map<number, Sight>(), rotate(gridFromFeed, [0, 0, 1])];
  const filled = solids.filter(({ body }) => !isVoid(body, ONE));
  const stride = Math.ceil(filled.reduce((sum, { surface }) => sum + surface.indices.length / 3, 0) / SIGHTS.all);
  for (const { surface, body, sizes } of filled) {
    const contrast = contrastOf(body.medium, tone * Math.hypot(...sizes));
    for (let at = 0; at < surface.indices.length; at += 3 * stride) {
      const [a, b, c] = [0, 1, 2].map((k) =>
        times(tone, plus(vertexAt(surface.vertices, surface.indices[at + k]), -1, centre)),
      );
      const spans = [b, c].map((end) => Math.hypot(...plus(end, -1, a)));
      const [first, second] = spans.map(
        (span) => Math.min(SIGHTS.side, Math.ceil(Math.min(span, 3 * Math.min(...spans)) / 1.5)) || 1,
      );
      for (let i = 0; i <= first; i++)
        for (let k = 0; i / first + k / second <= 1; k++)
          addSight(sights, plus(combine(1 - i / first - k / second, a, i / first, b), k / second, c), axis, contrast);
    }
  }
  return sights;
}

/** In radians. A pattern says nothing of the evanescent waves that reach a dense body so near. */
const NEAR = Math.PI / 4;
/** In radians of the dielectric. A face that ends sooner cuts off the currents of a feed in it. */
const AMPLE_FACE = 4 * Math.PI;

function doubtsOfFeed(plan: Plan, source: GridFeed, tone: number, gain: number): Doubts {
  const { feed, model, centre, index, radius } = source;
  const [disc, wavelength] = [discOf(source, tone), (2 * Math.PI) / (tone * plan.wavenumber)];
  if (feed.immersion?.lies === 'face' && radius && model.type !== 'twin-slot') {
    // The pattern's waves near its horizon spread far along the face.
    const reach = tone * index * radius - (feed.point?.kb ?? 0);
    const warning =
      'The dielectric ends so near to the feed that its pattern is launched only in part. Use a broader pattern, or move the feed away from the edge.';
    return {
      errorDb: 20 * Math.log10(1 + 0.2 / Math.max(1, reach)),
      warnings: reach < AMPLE_FACE / 2 ? [warning] : [],
    };
  }
  if (!disc) return { errorDb: 0, warnings: [] };
  if (feed.immersion) return doubtsOfFit(Math.sqrt(missedPower(feed, disc)), disc, wavelength / index);
  const { errorDb, warnings } = doubtsOfSights(feed, disc, sightsOf(plan, source, tone), wavelength, gain);
  const dense = plan.solids.filter(({ isMetal, body }) => isMetal || highestIndex(body.medium) > 1.5);
  const gap = tone * clearanceOf(dense, centre, NEAR, plan.wavenumber);
  const warning = `The feed is ${brief(gap / (2 * Math.PI), 2)} wavelengths from a dense body or metal. Its pattern does not show the evanescent waves that reach so far, which are extrapolated: widen the gap, or solve the feed itself.`;
  return { errorDb, warnings: gap < 0.99 * NEAR * Math.min(1, tone) ? [warning, ...warnings] : warnings };
}

/** An array's are those of its worst element among the first and the last. */
export function doubtsOf(plan: Plan, problem: Problem, beam: number, gain: number): Doubts {
  const { inside, outside } = lightingsAt(plan, problem, beam);
  const feeds = [...inside.feeds, ...outside.feeds].filter((_, i, all) => !i || i === all.length - 1);
  const [ofFeeds, ofHeat] = [feeds.map((feed) => doubtsOfFeed(plan, feed, inside.tone, gain)), doubtsOfHeat(plan)];
  return {
    errorDb: Math.max(0, ...ofFeeds.map(({ errorDb }) => errorDb)) + ofHeat.errorDb,
    warnings: [...new Set([...ofFeeds, ofHeat].flatMap(({ warnings }) => warnings))],
  };
}
