/** What the rays of one feed send back into each of a problem's feeds. */
import type { Wavelengths } from '../../../base/units.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import { abs } from '../../../math/complex.js';
import { type FeedExcitation, feedsIn } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { Problem } from '../../../problem/problem.js';
import type { Feed } from '../../../sources/radiator.js';
import { type Coupling, isCoupled } from '../../coupling.js';
import { type Bundle, makeBundle } from '../bundle.js';
import { doubtOfWave } from '../radiation/return-loss.js';
import { frameOfFeed } from './layout.js';
import { axesIn, placeIn, type SolidModel } from './model.js';
import type { Receiver, SurfaceField } from './reaction.js';
import { patternAtRange } from './source.js';

/** A table of the feed's pattern in every direction. */
const wholeTable = (feed: Feed, depth: Wavelengths): Bundle =>
  makeBundle(patternAtRange(feed, depth), {
    ...{ rays: 0, spokes: 0, widestTube: 0, powerThreshold: 0 },
    cone: Math.PI,
    coPolar: CO_POLAR[feed.polarization],
  });

const tables = new WeakMap<FeedExcitation, Bundle>();

export function receiverOf(problem: Problem, { layout, depth }: SolidModel, feed: FeedExcitation): Receiver {
  const frame = frameOfFeed(feed);
  if (!tables.has(feed)) tables.set(feed, wholeTable(feedOf(problem, feed), depth));
  return {
    source: placeIn(layout, frame.translation, problem.wavelength),
    feedAxes: axesIn(layout, frame),
    bundle: tables.get(feed)!,
  };
}

/** Feeds in a dielectric are left out, since their own field is not that of free space. */
export function couplingOf(problem: Problem, model: SolidModel, field: SurfaceField, driven: FeedExcitation): Coupling {
  const { excitations } = problem;
  const isKnown = (feed: FeedExcitation): boolean => !feed.immersion && !driven.immersion;
  const isWanted = isCoupled(excitations)
    ? isKnown
    : (feed: FeedExcitation): boolean => feed === driven && isKnown(feed);
  const waves = excitations
    .flatMap(feedsIn)
    .map((feed) => (isWanted(feed) ? field.waveInto(receiverOf(problem, model, feed)) : undefined));
  return { waves, error: doubtOfWave(waves.reduce((most, wave) => Math.max(most, wave ? abs(wave) : 0), 0)) };
}
