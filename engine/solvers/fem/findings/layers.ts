import { spheresOf } from '../../../geometry/revolved/spheres.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { LayerHeat } from '../../solution.js';

/** Of a layered sphere, from the heat in the background and then in each body. A continuous profile is one layer. */
export function absorptionByLayer(
  { bodies }: RevolvedProblem,
  heat: readonly number[],
  factor: number,
): LayerHeat | undefined {
  if (!spheresOf(bodies.filter(({ owner }) => owner !== 'feed')) || !heat.some((power) => power > 0)) return undefined;
  const layers = bodies.flatMap(({ medium, owner, edges: [{ curve }] }, body) =>
    medium.kind !== 'metal' && owner !== 'feed' && curve.kind === 'arc'
      ? { outerRadiusM: curve.radii[0], share: factor * heat[body + 1] }
      : [],
  );
  return layers.length > 1 ? layers.reverse() : undefined;
}
