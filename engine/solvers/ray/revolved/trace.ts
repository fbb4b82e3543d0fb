/** The f64 counterpart of shaders/trace-revolved.wgsl: the tree of bounces of one launched ray, depth first. */
import { azimuthOf, type Bundle, launchField, reachOf } from '../bundle.js';
import { approach } from './approach.js';
import { Hit, nearestHit } from './intersect.js';
import { AMBIENT } from '../optics/media.js';
import { type RayWriter, Role, SUMMARY } from '../records.js';
import { LEAST_APERTURE_COSINE, MOST_LEGS, STACK_DEPTH } from '../rules.js';
import { Shares, split } from '../optics/split.js';
import { faceMet } from './face.js';
import type { SurfaceModel } from './model.js';
import { advance, launch, strengthOf, Tube } from '../optics/tube.js';
import { emit, writeAperture } from '../optics/exit.js';

/** The tube that is being followed lies just above those that wait, and its reflection above that. */
const tubes = Array.from({ length: STACK_DEPTH + 2 }, () => new Tube());
const [hit, behind, shares] = [new Hit(), new Hit(), new Shares()];

function reachAperture(model: SurfaceModel, bundle: Bundle, tube: Tube, share: number, writer: RayWriter): void {
  if (tube.reflected || tube.metRiser || tube.direction.z < LEAST_APERTURE_COSINE) return;
  advance(tube, (model.apertureZ - tube.position.z) / tube.direction.z);
  writeAperture(bundle, tube, share, writer);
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
    split(shares, tube, tubes[depth + 1], faceMet(patch, tube), model);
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
