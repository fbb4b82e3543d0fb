/** The f64 counterpart of shaders/trace-revolved.wgsl: the tree of bounces of one launched ray, depth first. */
import { azimuthOf, type Bundle, launchField, reachOf } from '../bundle.js';
import { approach } from './graded.js';
import { Hit, nearestHit } from './intersect.js';
import { AMBIENT } from './media.js';
import type { Patch } from './patch.js';
import { type RayWriter, Role, SUMMARY } from '../records.js';
import { LEAST_APERTURE_COSINE, LEAST_HULL_COSINE, MOST_LEGS, STACK_DEPTH } from '../rules.js';
import { Shares, split } from './split.js';
import type { SurfaceModel } from './model.js';
import { advance, dot, launch, sectionOf, strengthOf, Triple, Tube, volume } from './tube.js';

/** The tube that is being followed lies just above those that wait, and its reflection above that. */
const tubes = Array.from({ length: STACK_DEPTH + 2 }, () => new Tube());
const [hit, behind, shares] = [new Hit(), new Hit(), new Shares()];
const [tangent, phiHat, re, im] = [new Triple(), new Triple(), new Triple(), new Triple()];

function emit(tube: Tube, { meridian, ringRange }: Patch, solidAngle: number, widest: number, writer: RayWriter): void {
  const { position, direction } = tube;
  const rho = Math.max(1e-12, Math.sqrt(position.x * position.x + position.y * position.y));
  const cosPhi = position.x / rho;
  const sinPhi = position.y / rho;
  const ring = meridian[2] * (meridian[0] * rho + meridian[1] * position.z) + meridian[3];
  const at = writer.exit(Math.min(ringRange[1], Math.max(ringRange[0], ring)), cosPhi, sinPhi);
  if (at < 0) return;
  tangent.set(meridian[0] * cosPhi, meridian[0] * sinPhi, meridian[1]);
  phiHat.set(-sinPhi, cosPhi, 0);
  const cos = Math.max(LEAST_HULL_COSINE, volume(tangent, phiHat, direction));
  const section = Math.abs(sectionOf(tube));
  const excess = tube.reflected ? (section * solidAngle) / (cos * widest) : 0;
  const size = (Math.sqrt(section) * solidAngle) / (cos * (1 + excess * excess * excess * excess));
  const turns = tube.caustics / 4 - tube.path;
  const phase = 2 * Math.PI * (turns - Math.round(turns));
  weigh(tube, size * Math.cos(phase), size * Math.sin(phase));
  writeFields(writer.exits, at, direction);
}

/** Leaves the tube's field, times a complex weight, in `re` and `im`. */
function weigh({ re: a, im: b }: Tube, cos: number, sin: number): void {
  re.set(cos * a.x - sin * b.x, cos * a.y - sin * b.y, cos * a.z - sin * b.z);
  im.set(sin * a.x + cos * b.x, sin * a.y + cos * b.y, sin * a.z + cos * b.z);
}

/** E, then ηH = d × E, each along the meridian and along φ̂. */
function writeFields(exits: Float64Array, at: number, direction: Triple): void {
  exits[at] = dot(re, tangent);
  exits[at + 1] = dot(im, tangent);
  exits[at + 2] = dot(re, phiHat);
  exits[at + 3] = dot(im, phiHat);
  exits[at + 4] = volume(direction, re, tangent);
  exits[at + 5] = volume(direction, im, tangent);
  exits[at + 6] = volume(direction, re, phiHat);
  exits[at + 7] = volume(direction, im, phiHat);
}

function reachAperture(model: SurfaceModel, { coPolar }: Bundle, tube: Tube, share: number, writer: RayWriter): void {
  const { x, y, z } = tube.direction;
  if (tube.reflected || tube.metRiser || z < LEAST_APERTURE_COSINE) return;
  advance(tube, (model.apertureZ - tube.position.z) / z);
  // The Ludwig-3 parts of a field that lies across the direction.
  const xRe = tube.re.x - (x * tube.re.z) / (1 + z);
  const xIm = tube.im.x - (x * tube.im.z) / (1 + z);
  const yRe = tube.re.y - (y * tube.re.z) / (1 + z);
  const yIm = tube.im.y - (y * tube.im.z) / (1 + z);
  const coRe = xRe * coPolar[0].re + xIm * coPolar[0].im + yRe * coPolar[1].re + yIm * coPolar[1].im;
  const coIm = xIm * coPolar[0].re - xRe * coPolar[0].im + yIm * coPolar[1].re - yRe * coPolar[1].im;
  const intensity = strengthOf(tube) / Math.abs(sectionOf(tube));
  writer.direct(share * (coRe * coRe + coIm * coIm), tube.position.x, tube.position.y, tube.path, intensity);
}

/** The shadow is the undisturbed ray, negated. */
function castShadow(model: SurfaceModel, bundle: Bundle, solidAngle: number, writer: RayWriter): void {
  const shadow = tubes[1].copy(tubes[0]);
  nearestHit(behind, model, model.firstHuygensPatch, shadow.position, shadow.direction, AMBIENT.id, Infinity);
  if (!behind.patch) return;
  advance(shadow, behind.distance);
  emit(shadow, behind.patch, -solidAngle, bundle.widestTube, writer);
}

function swap(i: number): void {
  const lower = tubes[i];
  tubes[i] = tubes[i + 1];
  tubes[i + 1] = lower;
}

export function traceRevolvedRay(model: SurfaceModel, bundle: Bundle, ray: number, writer: RayWriter): void {
  const theta = reachOf(bundle, ray) * bundle.cone;
  const phi = azimuthOf(bundle, ray);
  const solidAngle = (2 * Math.PI * Math.sin(theta) * bundle.cone) / bundle.rays;
  const share = solidAngle / (4 * Math.PI);
  const launched = strengthOf(launch(tubes[0], model, theta, phi, launchField(bundle, theta, phi)));
  shares.least = launched * bundle.powerThreshold;

  // A ray that goes straight through parts, and never meets the lens, is spillover.
  let spilled = -1;
  let firstRole = -1;
  let unresolved = 0;
  for (let leg = 0, depth = 0; depth >= 0; leg++) {
    const tube = tubes[depth];
    const { medium, reflected } = tube;
    const strength = strengthOf(tube);
    if (leg < MOST_LEGS) approach(hit, model, tube);
    const patch = leg < MOST_LEGS ? hit.patch : undefined;
    if (leg === 0 && medium === AMBIENT) {
      if (!patch || patch.role === Role.huygens) {
        spilled = strength;
        break;
      }
      castShadow(model, bundle, solidAngle, writer);
    }
    if (!patch) {
      unresolved += strength;
      depth--;
      continue;
    }

    advance(tube, hit.distance);
    if (medium.attenuation > 0) writer.add(SUMMARY.absorbed, share * (strength - strengthOf(tube)));
    if (patch.role === Role.huygens) {
      emit(tube, patch, solidAngle, bundle.widestTube, writer);
      if (!reflected && firstRole < 0) spilled = strength;
      else {
        writer.add(reflected ? SUMMARY.reflected : SUMMARY.transmitted, share * strength);
        reachAperture(model, bundle, tube, share, writer);
      }
      depth--;
      continue;
    }

    if (patch.ofLens && !reflected && firstRole < 0) firstRole = patch.role;
    tube.metRiser ||= patch.role !== Role.face;
    split(shares, tube, tubes[depth + 1], patch, model.grids);
    const passes = shares.transmitted > shares.least;
    const echoes = shares.reflected > shares.least && (depth < STACK_DEPTH || !passes);
    unresolved += (passes ? 0 : shares.transmitted) + (echoes ? 0 : shares.reflected);
    if (echoes) swap(depth);
    depth += Number(echoes) + Number(passes) - 1;
  }
  writer.add(SUMMARY.unresolved, share * unresolved);
  writer.add(SUMMARY.launched, share * (spilled < 0 ? launched : spilled));
  writer.add(SUMMARY.firstHit, spilled < 0 ? Math.max(Role.face, firstRole) : Role.huygens);
}
