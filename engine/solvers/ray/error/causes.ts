/** What rays leave out of shaped lenses and parts. Each cause is measured as a stray field, over the beam's. */
import { inverted, rotate } from '../../../math/vector.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Radiation } from '../../solution.js';
import { cellVariance } from './causes-cells.js';
import { edgeFields } from './causes-edges.js';
import { forwardGain, nearFieldDepth, shadowRange } from '../radiation/feed-range.js';
import { AMBIENT } from '../optics/media.js';
import { Role } from '../records.js';
import { diameterOf } from '../scope.js';
import { type Fan, fanOf, fieldOf } from './test-rays.js';
import type { SurfaceModel } from '../revolved/model.js';
import { strengthOf, type Tube } from '../optics/tube.js';

export type Cause =
  | 'steps'
  | 'narrowZones'
  | 'thickRim'
  | 'edges'
  | 'caustics'
  | 'criticalAngle'
  | 'trapping'
  | 'echoes'
  | 'reflections'
  | 'immersion'
  | 'nearField'
  | 'cells';

export type Causes = Record<Cause, number>;

interface Sums {
  /** Fields: of the rays that have passed a caustic, and of those near the critical angle. */
  focused: number;
  critical: number;
  /** Shares of the power: what the faces send back inside the bodies, and the part of it that is totally reflected. */
  echoed: number;
  trapped: number;
}

function sumsOver({ sides, solidAngleOf, aimOf }: Fan, ka: number): Sums {
  // On a curved face, the critical angle is blurred over Fock's 1/m in the cosine outside.
  const m = Math.cbrt(ka);
  const sums = { focused: 0, critical: 0, echoed: 0, trapped: 0 };
  for (const testRay of sides.flat()) {
    const [{ legs, leaving }, solidAngle] = [testRay, solidAngleOf(testRay)];
    const shareOf = (tube: Tube): number => (solidAngle * strengthOf(tube)) / (4 * Math.PI);
    if (leaving?.caustics) sums.focused += solidAngle * fieldOf(leaving) * aimOf(leaving);
    for (const { tube, patch, echo, cos, beyond } of legs.filter((leg) => !leg.tube.reflected)) {
      if (echo && tube.medium !== AMBIENT) sums.echoed += shareOf(echo);
      if (beyond && beyond < tube.index) {
        const cosBeyond2 = 1 - (tube.index / beyond) ** 2 * (1 - cos * cos);
        sums.critical += (solidAngle * fieldOf(tube)) / m / (1 + (m * m * cosBeyond2) ** 2);
        if (cosBeyond2 < 0) sums.trapped += shareOf(tube);
      }
      if (patch.role === Role.riser) break;
    }
  }
  return sums;
}

export const fanToward = (model: SurfaceModel, feed: Feed, peak: Radiation['peak']): Fan =>
  fanOf(model, feed.pattern, rotate(inverted(feed.worldFromFeed), peak.direction));

export function causesOf(
  problem: RevolvedProblem,
  feed: Feed,
  model: SurfaceModel,
  { peak, power }: Pick<Radiation, 'peak' | 'power'>,
  fan = fanToward(model, feed, peak),
): Causes {
  const [beam, ka] = [Math.sqrt(peak.value), (Math.PI * diameterOf(problem)) / problem.wavelength];
  const { nearSteps, inRim, nearEdges } = edgeFields(fan, Boolean(problem.lens));
  const { focused, critical, echoed, trapped } = sumsOver(fan, ka);
  const nearness = Math.min(1, nearFieldDepth(feed.pattern) / Math.max(0.1, Math.abs(shadowRange(model))));
  return {
    // The errors of separate steps add in power, until their Fresnel zones cover much of the lens. The cube fits the survey best.
    steps: Math.sqrt(nearSteps / beam),
    narrowZones: (nearSteps / beam) ** 3,
    thickRim: inRim / beam,
    edges: nearEdges / beam,
    caustics: focused / beam,
    criticalAngle: critical / beam,
    trapping: Math.sqrt(trapped) / beam,
    echoes: echoed / Math.sqrt(ka),
    // What is reflected gathers on the axis as a glory, whose directivity is of the order of ka.
    reflections: Math.sqrt((power.reflected ?? 0) * ka) / beam,
    immersion: feed.immersion ? ka ** (-2 / 3) : 0,
    // The first order in the nearness is traced, by feed-range.ts.
    nearField: feed.immersion ? 0 : (nearness ** 2 * Math.sqrt(forwardGain(feed.pattern))) / beam,
    cells: cellVariance(problem),
  };
}
