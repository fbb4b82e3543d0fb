import { describe, expect, it } from 'vitest';
import { run } from '../support/run.js';
import { conic, gaussian, luneburg, luneburgFeed } from '../support/scenes.js';

describe('rays warn', () => {
  it.each([
    ['of a small lens', luneburg(4), /wavelengths across/],
    ['of steps that cost radians of phase', luneburg(60, { shells: 5 }), /radians of phase/],
    ['of heavy loss', luneburg(10, { lossTangent: 0.3 }), /loss tangent/],
  ])('%s', async (_, lens, words) => {
    expect((await run({ solver: 'ray', lens, source: luneburgFeed })).warnings.join()).toMatch(words);
  });

  it("of a lens in a narrow feed's near field", async () => {
    expect(
      (await run({ solver: 'ray', lens: conic('hyperbolic', 30, 60), source: gaussian(25, 13) })).warnings.join(),
    ).toMatch(/near field/);
  });

  it('of nothing for a large, finely stepped lens', async () => {
    expect((await run({ solver: 'ray', lens: luneburg(30, { shells: 20 }), source: luneburgFeed })).warnings).toEqual(
      [],
    );
  });
});
