import type { FeedExcitation } from '../engine/problem/excitation.js';
import { feedOf } from '../engine/problem/feed.js';
import { buildRevolved } from '../engine/build/problem.js';
import { bundleFor, modelOf, ordersOf } from '../engine/solvers/ray/model.js';
import { surveyBundle } from '../engine/solvers/ray/survey.js';
import { toDecibels } from '../engine/base/units.js';
import { sceneOf } from './scenes.js';

interface Rays {
  /** Ascending, in wavelengths from the axis. */
  radii: number[];
  levels: number[];
  /** In wavelengths. */
  paths: number[];
}

/** The rays that reach the aperture in the H plane, as far as the caustic at which they fold back. */
export async function hPlaneRays(given: object): Promise<Rays> {
  const scene = sceneOf('ray', given);
  const problem = buildRevolved(scene, scene.frequencies[0]);
  const feed = feedOf(problem, problem.excitations[0] as FeedExcitation);
  const model = modelOf(problem, feed);
  const bundle = bundleFor(model, feed, scene.rays);
  const job = { pictures: false, checkpoint: async (): Promise<void> => undefined };
  const { samples } = await surveyBundle(model, bundle, ordersOf(model, feed), job);
  const inPlane = samples
    .filter(({ x, y }) => Math.abs(x) < (Math.PI / bundle.spokes) * Math.abs(y))
    .map((sample) => ({ ...sample, radius: Math.hypot(sample.x, sample.y) }));
  const fold = inPlane.findIndex(({ radius }, i) => i > 0 && radius < inPlane[i - 1].radius);
  const rays = fold < 0 ? inPlane : inPlane.slice(0, fold);
  // The first ray is all but on the axis.
  return {
    radii: rays.map(({ radius }, i) => (i ? radius : 0)),
    levels: rays.map(({ intensity }) => toDecibels(intensity)),
    paths: rays.map(({ path }) => path),
  };
}

/** Interpolates between the two nearest rays. It is NaN where there are none. */
export function valueAt(positions: number[], values: number[], position: number): number {
  const i = positions.findIndex((other) => other > position);
  const [before, after] = [values[i - 1] ?? NaN, values[i] ?? NaN];
  return before + ((after - before) * (position - positions[i - 1])) / (positions[i] - positions[i - 1]);
}
