/** Where rays start, and with what field. The counterpart of `launched` in shaders/trace-solids.wgsl. */
import type { Radians } from '../../../base/units.js';
import { type Bundle, launchField } from '../bundle.js';
import { type Matrix, type Origin, Triple, type Tube } from '../optics/tube.js';
import { mappedBy, pulledBack } from './affine.js';
import type { Within } from './crossing.js';

export interface Launch extends Origin {
  /** The solids that hold the source. */
  within: Within;
  /** The rows of each are its axes in the model. Rays fill a cone about the first one's z, which need not be the feed's aim. */
  coneAxes: Matrix;
  feedAxes: Matrix;
  cone: Radians;
}

const seen = new Triple();

/** The feed's far field along a direction of the model, in `re` and `im`. */
export function feedField(re: Triple, im: Triple, feedAxes: Matrix, bundle: Bundle, direction: Triple): void {
  mappedBy(seen, feedAxes, direction);
  const sin = Math.sqrt(seen.x * seen.x + seen.y * seen.y);
  const cos = seen.z;
  const cosPhi = sin > 1e-12 ? seen.x / sin : 1;
  const sinPhi = sin > 1e-12 ? seen.y / sin : 0;
  const { p, s } = launchField(bundle, Math.min(bundle.cone, Math.atan2(sin, cos)), Math.atan2(sinPhi, cosPhi));
  re.set(p.re * cos * cosPhi - s.re * sinPhi, p.re * cos * sinPhi + s.re * cosPhi, -p.re * sin);
  im.set(p.im * cos * cosPhi - s.im * sinPhi, p.im * cos * sinPhi + s.im * cosPhi, -p.im * sin);
  pulledBack(re, feedAxes, re, 1);
  pulledBack(im, feedAxes, im, 1);
}

/** θ and φ are about the cone's axis. The tube has no field yet. */
export function aimed(tube: Tube, from: Launch, theta: Radians, phi: Radians): Tube {
  const sin = Math.sin(theta);
  const cos = Math.cos(theta);
  const cosPhi = Math.cos(phi);
  const sinPhi = Math.sin(phi);
  const { direction, tiltA, tiltB } = tube;
  direction.set(sin * cosPhi, sin * sinPhi, cos);
  tiltA.set(cos * cosPhi, cos * sinPhi, -sin);
  tiltB.set(-sinPhi, cosPhi, 0);
  pulledBack(direction, from.coneAxes, direction, 1);
  pulledBack(tiltA, from.coneAxes, tiltA, 1);
  pulledBack(tiltB, from.coneAxes, tiltB, 1);
  tube.position.set(from.source[0], from.source[1], from.source[2]);
  tube.wave.copy(direction);
  tube.shiftA.set(0, 0, 0);
  tube.shiftB.set(0, 0, 0);
  tube.medium = from.sourceMedium;
  tube.index = from.sourceIndex;
  tube.path = tube.caustics = 0;
  tube.reflected = tube.metRiser = tube.inPlate = false;
  return tube;
}

export function launched(tube: Tube, from: Launch, bundle: Bundle, theta: Radians, phi: Radians): Tube {
  feedField(tube.re, tube.im, from.feedAxes, bundle, aimed(tube, from, theta, phi).direction);
  return tube;
}
