/** The f64 counterpart of shaders/trace-solids.wgsl: the tree of bounces of one launched ray, depth first. */
import { azimuthOf, type Bundle, reachOf } from '../bundle.js';
import { emit, writeAperture } from '../optics/exit.js';
import { AMBIENT } from '../optics/media.js';
import { Shares, split } from '../optics/split.js';
import { advance, dot, strengthOf, Triple, Tube } from '../optics/tube.js';
import { type RayWriter, Role, SUMMARY } from '../records.js';
import { Hit, nearestHit } from '../revolved/intersect.js';
import { LEAST_APERTURE_COSINE, MOST_LEGS, STACK_DEPTH } from '../rules.js';
import { mappedBy, onward } from './affine.js';
import { approach } from './approach.js';
import { Crossing, Within } from './crossing.js';
import { setFace, SolidFace } from './face.js';
import { launched } from './launch.js';
import type { SolidModel } from './model.js';

/** The tube that is being followed lies just above those that wait, and its reflection above that. */
const tubes = Array.from({ length: STACK_DEPTH + 2 }, () => new Tube());
const withins = tubes.map(() => new Within());
const [crossing, face, shares, hit, shadow, behind] = [
  new Crossing(),
  new SolidFace(),
  new Shares(),
  new Hit(),
  new Tube(),
  new Triple(),
];

/** Takes a free tube to the Huygens surface, which may lie a little behind it, and returns whether it meets that. */
export function toHuygens({ huygens, overhang }: SolidModel, tube: Tube): boolean {
  onward(behind, tube.position, -overhang, tube.direction);
  nearestHit(hit, huygens, 0, behind, tube.direction, AMBIENT.id, Infinity);
  if (hit.patch) advance(tube, hit.distance - overhang);
  return hit.patch !== undefined;
}

/** Takes a free tube to the aperture's plane, and into that plane's frame. Returns whether it heads for it. */
export function toAperture({ apertureAxes: axes, apertureOrigin }: SolidModel, tube: Tube): boolean {
  const { position, direction } = tube;
  const cos = dot(axes.z, direction);
  if (cos < LEAST_APERTURE_COSINE) return false;
  onward(position, position, -1, apertureOrigin);
  advance(tube, -dot(axes.z, position) / cos);
  mappedBy(position, axes, position);
  mappedBy(direction, axes, direction);
  mappedBy(tube.re, axes, tube.re);
  mappedBy(tube.im, axes, tube.im);
  mappedBy(tube.shiftA, axes, tube.shiftA);
  mappedBy(tube.shiftB, axes, tube.shiftB);
  return true;
}

export function traceSolidRay(model: SolidModel, bundle: Bundle, ray: number, writer: RayWriter): void {
  const theta = reachOf(bundle, ray) * model.cone;
  const solidAngle = (2 * Math.PI * Math.sin(theta) * model.cone) / bundle.rays;
  const share = solidAngle / (4 * Math.PI);
  const first = strengthOf(shadow.copy(launched(tubes[0], model, bundle, theta, azimuthOf(bundle, ray))));
  withins[0].copy(model.within);
  shares.least = first * bundle.powerThreshold;

  // A ray that goes straight through parts, and never meets the lens, is spillover.
  let spilled = -1;
  let firstRole = -1;
  let unresolved = 0;
  for (let leg = 0, depth = 0; depth >= 0; leg++) {
    const tube = tubes[depth];
    const within = withins[depth];
    const { medium, reflected } = tube;
    const strength = strengthOf(tube);
    const arrival = leg < MOST_LEGS ? approach(crossing, model, tube, within) : 'lost';
    if (leg === 0 && medium === AMBIENT) {
      if (arrival === 'free') {
        spilled = strength;
        break;
      }
      // The shadow is the undisturbed ray, negated.
      if (toHuygens(model, shadow)) emit(shadow, hit.patch!, -solidAngle, bundle.widestTube, writer);
    }
    if (arrival !== 'surface') {
      depth--;
      if (arrival === 'lost') {
        unresolved += strength;
        continue;
      }
      if (toHuygens(model, tube)) emit(tube, hit.patch!, solidAngle, bundle.widestTube, writer);
      if (!reflected && firstRole < 0) spilled = strength;
      else {
        writer.add(reflected ? SUMMARY.reflected : SUMMARY.transmitted, share * strength);
        if (!reflected && !tube.metRiser && toAperture(model, tube)) writeAperture(bundle, tube, share, writer);
      }
      continue;
    }

    if (medium.attenuation > 0) writer.add(SUMMARY.absorbed, share * (strength - strengthOf(tube)));
    setFace(face, model, crossing, tube, within);
    if (face.ofLens && !reflected && firstRole < 0) firstRole = face.role;
    tube.metRiser ||= face.role !== Role.face;
    const echo = tubes[depth + 1];
    split(shares, tube, echo, face, model);
    const passes = shares.transmitted > shares.least;
    const echoes = shares.reflected > shares.least && (depth < STACK_DEPTH || !passes);
    unresolved += (passes ? 0 : shares.transmitted) + (echoes ? 0 : shares.reflected);
    if (echoes) {
      tubes[depth++] = echo;
      tubes[depth] = tube;
    }
    if (passes) withins[depth].copy(crossing.beyond);
    else depth--;
  }
  writer.add(SUMMARY.unresolved, share * unresolved);
  writer.add(SUMMARY.launched, share * (spilled < 0 ? first : spilled));
  writer.add(SUMMARY.firstHit, spilled < 0 ? Math.max(Role.face, firstRole) : Role.huygens);
}
