import { gainOf, sampleOnRing } from '../../../farfield/probe.js';
import { type RevolvedBody, polygonOf } from '../../../geometry/revolved/body.js';
import { panelRule } from '../../../math/quadrature.js';
import { integers } from '../../../math/sampling.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { Efficiency } from '../../../result.js';
import type { Feed } from '../../../sources/radiator.js';
import type { Radians, Wavelengths } from '../../../base/units.js';
import type { Frame } from '../../../math/vector.js';
import { tiltedPattern } from '../../../farfield/reframed.js';
import { withRemainder } from '../../efficiency.js';
import { type ApertureField, type Disc, lensOf } from './aperture.js';

const AZIMUTHS = 24;

/** The share of a feed's power that is aimed at the lens, or nothing if the feed lies beyond its rim. */
function interceptedBy(lens: readonly RevolvedBody[], { pattern, position: [x, y, z] }: Feed): number | undefined {
  const outline = lens.flatMap(polygonOf).filter(([rho]) => rho > Math.hypot(x, y));
  if (!outline.length) return undefined;
  return integers(1, AZIMUTHS).reduce((sum, i) => {
    const phi = (2 * Math.PI * i) / AZIMUTHS;
    const [along, across] = [x * Math.cos(phi) + y * Math.sin(phi), x * Math.sin(phi) - y * Math.cos(phi)];
    const rim = outline.reduce(
      (most, point) => Math.max(most, Math.atan2(Math.sqrt(point[0] ** 2 - across ** 2) - along, point[1] - z)),
      0,
    );
    const { nodes, weights } = panelRule(0, rim, 1 + Math.ceil((rim * pattern.degree) / 10));
    const ring = (theta: Radians): number =>
      gainOf(sampleOnRing(pattern, pattern.harmonics(theta), theta, phi)) * Math.sin(theta);
    return nodes.reduce((partial, theta, k) => partial + (weights[k] * ring(theta)) / (2 * AZIMUTHS), sum);
  }, 0);
}

/** A smaller lens has no aperture to speak of. */
const LEAST_RADIUS: Wavelengths = 0.5;
/** Where the aperture integral is out by more than this factor, the beam is not the aperture's. */
const MOST_REMAINDER = 2;

/** `delivered` is the source's power, and `absorbed` the share of it that is lost. */
export function efficiencyOf(
  problem: RevolvedProblem,
  feed: Feed,
  tilt: Frame | undefined,
  { radius }: Disc,
  aperture: ApertureField,
  { gain, delivered, absorbed }: { gain: number; delivered: number; absorbed: number },
): Efficiency | undefined {
  const spillover =
    radius > LEAST_RADIUS * problem.wavelength &&
    interceptedBy(lensOf(problem), tilt ? { ...feed, pattern: tiltedPattern(feed.pattern, tilt) } : feed);
  if (!spillover) return undefined;
  const factors = {
    spillover: Math.min(1, spillover),
    absorption: 1 - absorbed / spillover,
    reflection: Math.min(1, aperture.power / delivered / (spillover - absorbed)),
    ...aperture.factors,
  };
  const efficiency = withRemainder(factors, gain, radius / problem.wavelength);
  return efficiency && Math.abs(Math.log(efficiency.diffraction)) < Math.log(MOST_REMAINDER) ? efficiency : undefined;
}
