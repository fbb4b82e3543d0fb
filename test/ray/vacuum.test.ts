import { describe, it } from 'vitest';
import { patternCuts } from '../../engine/farfield/cuts.js';
import { uniform } from '../../engine/geometry/medium.js';
import { complex } from '../../engine/math/complex.js';
import { feedOf } from '../../engine/problem/feed.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { solveByRays } from '../../engine/solvers/ray/solve.js';
import { platform } from '../support/gpu.js';
import { expectNear } from '../support/near.js';
import { conic, gaussian, sceneOf, zoning } from '../support/scenes.js';

describe.each(['gpu', 'cpu'])("on the %s, a lens of vacuum leaves the feed's pattern unchanged", (backend) => {
  it.each([
    [
      'a sphere',
      { type: 'sphere', diameter: '14 lambda', material: 'vacuum' },
      { type: 'cos-q', qE: 3, qH: 5, polarization: 'rhcp', gap: '2 lambda' },
    ],
    [
      'zones and an offset',
      conic('elliptic', 16, 14, zoning('refracting')),
      gaussian(10, 30, { offset: ['1 lambda', '0.5 lambda', '0 mm'] }),
    ],
  ])('%s', async (_, lens, source) => {
    const scene = sceneOf({ lens, source, cuts: { step: '2 deg' }, rays: { count: 4000 } });
    const problem = buildRevolved(scene, 1e10);
    const feed = feedOf(problem, problem.excitations[0]);
    for (const body of problem.bodies) body.medium = uniform(complex(1));
    const job = { gpu: backend === 'gpu' ? await platform.gpu() : undefined, checkpoint: async () => undefined };
    const traced = await solveByRays(problem, feed, job);
    const [through, alone] = [traced.field, feed.pattern].map((field) =>
      patternCuts(field, feed.polarization, scene.cuts).flatMap((cut) => [...cut.coDbi, ...cut.crossDbi]),
    );
    through.forEach((level, i) => expectNear(10 ** (level / 20), 10 ** (alone[i] / 20), 2e-3));
  });
});
