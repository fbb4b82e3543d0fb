// Moving and turning a whole antenna changes nothing, though rounding may put a feed that touches a sphere a hair inside it.
import { expect, test } from 'vitest';
import { seeded } from '../../engine/math/random.js';
import { run } from '../support/run.js';

test.each(['ray', 'spherical'])('a feed that touches a sphere does so in any place, by %s', async (solver) => {
  const { uniform } = seeded(7);
  const lens = { type: 'layered-sphere', layers: [{ radius: '1.575 lambda', material: { permittivity: 2.08 } }] };
  const figuresOf = async (pose) => {
    const { metrics, efficiency } = await run({ solver, lens: { ...lens, ...pose }, source: { type: 'huygens' } });
    return [metrics.gainDbi, efficiency.spillover];
  };
  const upright = await figuresOf({});
  for (let trial = 0; trial < 6; trial++) {
    const position = [0, 1, 2].map(() => `${3 * uniform()} lambda`);
    const rotation = { x: `${90 * uniform()} deg`, y: `${90 * uniform()} deg` };
    expect(await figuresOf({ position, rotation })).toEqual(upright.map((figure) => expect.closeTo(figure, 2)));
  }
});
