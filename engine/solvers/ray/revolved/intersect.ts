/** The nearest surface along a ray. The f64 counterpart of shaders/intersect.wgsl. */
import { AMBIENT } from '../optics/media.js';
import type { Patch, Surfaces } from './patch.js';
import { Role } from '../records.js';
import { ANY_MEDIUM } from '../rules.js';
import type { Triple } from '../optics/tube.js';

/** Filled in place. It has no patch if nothing was met. */
export class Hit {
  patch: Patch | undefined = undefined;
  distance = NaN;
}

const BRANCH = Role.branch;

/** How far to where the ray crosses a patch's quadric, outward (`side` 1) or inward (−1). NaN if it never does. */
export function crossing(patch: Patch, origin: Triple, direction: Triple, side: number): number {
  const { a, b, c, rho0Squared, z0 } = patch;
  const { x: dx, y: dy, z: dz } = direction;
  // Solving from a point of the ray near the patch keeps the digits that a distant source would cost.
  // A nearly flat patch has its second sheet close by, and is solved from its own plane.
  const flat = b * b * rho0Squared > 4 && Math.abs(dz) > 0.02;
  const lead = flat ? (z0 - origin.z) / dz : -(origin.x * dx + origin.y * dy + (origin.z - z0) * dz);
  const x = origin.x + lead * dx;
  const y = origin.y + lead * dy;
  const z = origin.z + lead * dz - z0;
  const square = a * (dx * dx + dy * dy) + b * dz * dz;
  const half = a * (x * dx + y * dy) + (b * z + c / 2) * dz;
  const level = a * (x * x + y * y - rho0Squared) + (b * z + c) * z;
  const root = side * Math.sqrt(half * half - square * level);
  return lead + (side * half > 0 ? -level / (half + root) : (root - half) / square);
}

/**
 * The nearest way out of `medium` within `limit`, among the patches from `first` on. A ray that has just left a surface
 * could only meet it again from the other side, so it needs no nudge.
 */
export function nearestHit(
  hit: Hit,
  { patches, slack, firstHuygensPatch }: Surfaces,
  first: number,
  origin: Triple,
  direction: Triple,
  medium: number,
  limit: number,
): void {
  const { x, y, z } = origin;
  const { x: dx, y: dy, z: dz } = direction;
  const perZ = 1 / (Math.abs(dz) < 1e-12 ? 1e-12 : dz);
  // Along the ray, ρ² = start + distance·(slope + spread·distance), which is least at `closest`.
  const start = x * x + y * y;
  const slope = 2 * (x * dx + y * dy);
  const spread = dx * dx + dy * dy;
  const closest = -slope / (2 * spread + 1e-300);
  let found: Patch | undefined;
  let nearest = Math.min(limit, 1e9);
  // The Huygens surface lies beyond every body.
  let end = medium === AMBIENT.id ? patches.length : firstHuygensPatch;
  for (let i = first; i < end;) {
    const patch = patches[i++];
    const leaving = medium === patch.inside.id;
    if (patch.role !== BRANCH && !leaving && medium !== patch.outside.id && patch.outside.id !== ANY_MEDIUM) continue;
    const { box } = patch;
    const low = (box[perZ > 0 ? 2 : 3] - z) * perZ;
    const high = (box[perZ > 0 ? 3 : 2] - z) * perZ;
    const enters = low > -slack ? low : -slack;
    const leaves = high < nearest ? high : nearest;
    const inner = enters > closest ? enters : leaves < closest ? leaves : closest;
    const outer = enters + leaves > 2 * closest ? leaves : enters;
    if (
      enters > leaves ||
      start + inner * (slope + spread * inner) > box[1] ||
      start + outer * (slope + spread * outer) < box[0]
    )
      i = patch.next;
    else if (patch.role !== BRANCH) {
      const distance = crossing(patch, origin, direction, leaving ? 1 : -1);
      if (!(distance > -slack && distance < nearest)) continue;
      const rho2 = (x + distance * dx) ** 2 + (y + distance * dy) ** 2;
      const level = z + distance * dz;
      if (rho2 < box[0] || rho2 > box[1] || level < box[2] || level > box[3]) continue;
      found = patch;
      nearest = distance;
      if (i <= firstHuygensPatch) end = firstHuygensPatch;
    }
  }
  hit.patch = found;
  hit.distance = nearest;
}
