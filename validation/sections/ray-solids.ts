import { hyperbolicMesh } from '../../bench/lens-mesh.js';
import { toDecibels } from '../../engine/base/units.js';
import { buildProblem } from '../../engine/build/problem.js';
import { rigidOf } from '../../engine/geometry/rigid.js';
import { meshOf } from '../../engine/geometry/shapes/mesh.js';
import { scaledTriangles } from '../../engine/geometry/shapes/triangles.js';
import { median } from '../../engine/math/sampling.js';
import { fixed } from '../../engine/plots/numbers.js';
import type { Problem } from '../../engine/problem/problem.js';
import { solidRays } from '../../engine/solvers/ray/solids/index.js';
import type { Radiation } from '../../engine/solvers/solution.js';
import { conic, gaussian, sceneOf, solve, WAVELENGTH_M } from '../scenes.js';
import { type Section, table } from '../section.js';
import { JUDGED, survey } from '../solids/survey.js';
import { byFamily, isHeld, type Judged } from './ray-shaped.js';

const [LENS, FEED] = [conic('hyperbolic', 100, 100), gaussian(10, 23)];

/** By the tracer of solids, although the bodies are round. */
async function gainAsSolid(problem: Problem): Promise<number> {
  const [solution] = await solidRays.solve(problem, {
    pictures: false,
    checkpoint: async (): Promise<void> => undefined,
  });
  return toDecibels((solution as Radiation).peak.value);
}

function turnedLens(): Problem {
  const rotation = { y: '20 deg', z: '30 deg' };
  return buildProblem(
    sceneOf('ray', { parts: [{ type: 'lens', lens: LENS, rotation }], source: { ...FEED, rotation } }),
    1e10,
  );
}

function lensInFacets(): Problem {
  const problem = turnedLens();
  const shape = meshOf(scaledTriangles(hyperbolicMesh(100, 1), [WAVELENGTH_M, WAVELENGTH_M, WAVELENGTH_M]));
  const worldFromBody = rigidOf(undefined, { y: Math.PI / 9, z: Math.PI / 6 });
  return { ...problem, bodies: [{ ...problem.bodies[0], shape, worldFromBody }] };
}

export const raySolids: Section = {
  name: 'ray-solids',
  title: 'Rays through solids, and their error bar',
  async write(ledger) {
    const round = (await solve('ray', { lens: LENS, source: FEED })).metrics.gainDbi!;
    const rows: string[][] = [];
    for (const [name, problem] of [
      ['Turned with its feed', turnedLens()],
      ['The same, in facets a wavelength wide', lensInFacets()],
    ] as const) {
      const gain = await gainAsSolid(problem);
      rows.push([name, ledger.claim(name, Math.abs(gain - round) <= 0.1, `${fixed(gain, 3)} (${fixed(round, 3)})`)]);
    }
    const cases: Judged[] = [];
    for await (const { family, rays, errorDb } of survey(...JUDGED))
      cases.push({ family, error: Math.abs(errorDb), bar: rays.errorDb, warned: rays.errorDb > 1 });
    const [held, bar] = [cases.filter(isHeld).length, median(cases.map((each) => each.bar))];
    return {
      paragraphs: [
        'A hyperbolic lens 100 λ across is given to [the tracer of solids](solvers/ray-solids.md), with the round tracer in brackets.',
        table(['The lens', 'Gain, dBi'], rows),
        'These are random antennas with no common axis, 7 to 13 λ across, which is small for rays. None was seen while the bar was designed. The true gain is that of `fdtd-3d` at normal accuracy, whose own bar is about 0.1 dB, and is kept in `validation/solids/truths.json`. Errors and bars are in dB.',
        byFamily(cases),
        `The bar holds the true gain in ${ledger.claim('share held', held >= 0.9 * cases.length, `${held} of ${cases.length}`)} runs, and its median is ${ledger.claim('median bar', bar < 1, fixed(bar, 2))} dB.`,
      ],
    };
  },
};
