// `npm run validate` has the long survey.
import { expect, test } from 'vitest';
import * as product from '../../dist/node.js';
import { integers } from '../../engine/math/sampling.js';
import { trialOf } from '../../validation/invariance/trial.js';
import { LONG } from '../support/long.js';

test.each(LONG ? integers(1, 20) : [2, 3, 4])(
  'mixture %i gives the same answer however it is written',
  async (seed) => {
    const { errors, comparisons, solved } = await trialOf(product, seed);
    expect(errors).toEqual([]);
    expect(comparisons.length).toBeGreaterThanOrEqual(solved ? 2 : 0);
    for (const { invariance, changeDb, barsDb, summary } of comparisons) {
      // Each way of writing it gets a new mesh or grid. Only another solver may be further off than that.
      const isSameSolver = new Set(summary.match(/by \w+/g)).size === 1;
      expect(changeDb, `${invariance}: ${summary}`).toBeLessThanOrEqual(
        Math.min(barsDb + 1e-9, isSameSolver ? 0.25 : 4),
      );
    }
  },
);
