/** The f64 counterpart of shaders/intersect.wgsl. */
import type { Vector } from '../../math/vector.js';
import { Role } from './records.js';
import type { Patch, SurfaceModel } from './surface-model.js';

export interface Hit {
  patch: Patch;
  distance: number;
}

/** Whether the ray enters a box before `limit`. */
function meetsBox(box: Patch['box'], origin: Vector, direction: Vector, from: number, limit: number): boolean {
  const inverse = 1 / (Math.abs(direction[2]) < 1e-12 ? 1e-12 : direction[2]);
  const low = (box[2] - origin[2]) * inverse;
  const high = (box[3] - origin[2]) * inverse;
  const enters = Math.max(from, Math.min(low, high));
  const leaves = Math.min(limit, Math.max(low, high));
  if (enters > leaves) return false;
  const rho2 = (t: number): number => (origin[0] + t * direction[0]) ** 2 + (origin[1] + t * direction[1]) ** 2;
  const nearest =
    -(origin[0] * direction[0] + origin[1] * direction[1]) / (direction[0] ** 2 + direction[1] ** 2 + 1e-20);
  return rho2(Math.min(leaves, Math.max(enters, nearest))) <= box[1] && Math.max(rho2(enters), rho2(leaves)) >= box[0];
}

/** How far to where the ray crosses a patch's quadric, outward (`side` 1) or inward (−1). NaN if it never does. */
function crossing(patch: Patch, origin: Vector, direction: Vector, side: number): number {
  const { a, b, c, rho0Squared, z0 } = patch;
  // Solving from a point of the ray near the patch keeps the digits that a distant source would cost.
  // A nearly flat patch has its second sheet close by, and is solved from its own plane.
  const flat = b * b * rho0Squared > 4 && Math.abs(direction[2]) > 0.02;
  const lead = flat
    ? (z0 - origin[2]) / direction[2]
    : -(origin[0] * direction[0] + origin[1] * direction[1] + (origin[2] - z0) * direction[2]);
  const x = origin[0] + lead * direction[0];
  const y = origin[1] + lead * direction[1];
  const z = origin[2] + lead * direction[2] - z0;
  const square = a * (direction[0] ** 2 + direction[1] ** 2) + b * direction[2] ** 2;
  const half = a * (x * direction[0] + y * direction[1]) + (b * z + c / 2) * direction[2];
  const level = a * (x * x + y * y - rho0Squared) + (b * z + c) * z;
  const root = side * Math.sqrt(half * half - square * level);
  return lead + (side * half > 0 ? -level / (half + root) : (root - half) / square);
}

/**
 * The nearest way out of `medium` among the patches from `first` on. A ray that has just left a surface
 * could only meet it again from the other side, so it needs no nudge.
 */
export function nearestHit(
  model: SurfaceModel,
  first: number,
  origin: Vector,
  direction: Vector,
  medium: number,
): Hit | undefined {
  const { patches, slack } = model;
  let hit: Hit | undefined;
  let limit = 1e9;
  for (let i = first; i < patches.length;) {
    const patch = patches[i];
    const { box } = patch;
    if (patch.role === Role.branch) {
      i = meetsBox(box, origin, direction, -slack, limit) ? i + 1 : patch.next;
      continue;
    }
    i++;
    if (medium !== patch.inside.id && medium !== patch.outside.id) continue;
    const distance = crossing(patch, origin, direction, medium === patch.inside.id ? 1 : -1);
    if (!(distance > -slack && distance < limit)) continue;
    const rho2 = (origin[0] + distance * direction[0]) ** 2 + (origin[1] + distance * direction[1]) ** 2;
    const z = origin[2] + distance * direction[2];
    if (rho2 < box[0] || rho2 > box[1] || z < box[2] || z > box[3]) continue;
    hit = { patch, distance };
    limit = distance;
  }
  return hit;
}
