/** Prints the weights for engine/solvers/ray/error/shaped-error.ts. Usage: node scripts/run.js validation/shaped/fit.ts [COUNT] */
import type { FeedExcitation } from '../../engine/problem/excitation.js';
import { feedOf } from '../../engine/problem/feed.js';
import { causesOf } from '../../engine/solvers/ray/error/causes.js';
import { modelOf } from '../../engine/solvers/ray/model.js';
import type { SurfaceModel } from '../../engine/solvers/ray/revolved/model.js';
import { FITTED, survey } from './survey.js';
import { fittedWeights, type Sample } from './weights.js';

const samples: Sample[] = [];
for await (const { problem, rays, errorDb, marginDb } of survey(FITTED[0], Number(process.argv[2] ?? FITTED[1]))) {
  const feed = feedOf(problem, problem.excitations[0] as FeedExcitation);
  samples.push({ causes: causesOf(problem, feed, modelOf(problem, feed) as SurfaceModel, rays), errorDb, marginDb });
}
console.log(`Fitted to ${samples.length} antennas:`, fittedWeights(samples));
