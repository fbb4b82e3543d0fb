/**
 * The next place where a ray enters or leaves a solid. The counterpart of shaders/solid-crossing.wgsl. A ray knows which
 * solids it is in, and can only leave those and enter the others, so it needs no nudge off a surface that it has just met.
 */
import { AMBIENT } from '../optics/media.js';
import { dot, Triple } from '../optics/tube.js';
import { Hit, nearestHit } from '../revolved/intersect.js';
import type { Patch } from '../revolved/patch.js';
import { SHEET_LEAD } from '../rules.js';
import { mappedBy, normalise, onward } from './affine.js';
import { FACET_SIZE, type FacetedForm, INSIDE } from './forms.js';
import type { Solid, Solids } from './solid.js';
import { itemsOf, nextLeaf } from './tree.js';

/** As many as the shader's two vec4u hold. */
export const DEEPEST_NESTING = 16;

/** The numbers of the solids that hold a point. */
export class Within {
  private readonly members = new Int32Array(DEEPEST_NESTING);
  private count = 0;
  /** Set once it has had no room for one. */
  overflowed = false;

  clear(): this {
    this.count = 0;
    this.overflowed = false;
    return this;
  }

  copy(other: Within): this {
    for (let i = 0; i < other.count; i++) this.members[i] = other.members[i];
    this.count = other.count;
    this.overflowed = other.overflowed;
    return this;
  }

  has(solid: number): boolean {
    for (let i = 0; i < this.count; i++) if (this.members[i] === solid) return true;
    return false;
  }

  toggle(solid: number): void {
    for (let i = 0; i < this.count; i++) {
      if (this.members[i] !== solid) continue;
      this.members[i] = this.members[--this.count];
      return;
    }
    if (this.count < DEEPEST_NESTING) this.members[this.count++] = solid;
    else this.overflowed = true;
  }

  /** The one that counts, or 0 for the air. */
  top(): number {
    let top = 0;
    for (let i = 0; i < this.count; i++) if (this.members[i] > top) top = this.members[i];
    return top;
  }

  list(): number[] {
    return [...this.members.subarray(0, this.count)];
  }
}

/** All the surfaces that a ray crosses at one point. It is filled in place. */
export class Crossing {
  distance = NaN;
  /** The latest of their solids, or 0 if there is none, and the patch or the triangle that is met of it. */
  solid = 0;
  patch: Patch | undefined = undefined;
  facet = 0;
  /** The solids that hold the ray once it has passed. */
  readonly beyond = new Within();
}

const [start, heading] = [new Triple(), new Triple()];
const [hit, sheet] = [new Hit(), new Crossing()];
let facet = 0;

/** By Möller and Trumbore's test. `side` is 1 for a way in, −1 for a way out, and 0 for either. It leaves the triangle in `facet`. */
function nearestFacet({ tree, corners: c }: FacetedForm, side: number, limit: number): number {
  const { x: dx, y: dy, z: dz } = heading;
  let nearest = limit;
  for (let leaf = -1; (leaf = nextLeaf(tree, leaf + 1, start, heading, side, 0, nearest)) >= 0;) {
    const items = itemsOf(tree, leaf);
    for (let at = FACET_SIZE * (items >> 2), end = at + FACET_SIZE * (items & 3); at < end; at += FACET_SIZE) {
      const px = dy * c[at + 10] - dz * c[at + 9];
      const py = dz * c[at + 8] - dx * c[at + 10];
      const pz = dx * c[at + 9] - dy * c[at + 8];
      const facing = c[at + 4] * px + c[at + 5] * py + c[at + 6] * pz;
      if (side * facing < 0 || !facing) continue;
      const x = start.x - c[at];
      const y = start.y - c[at + 1];
      const z = start.z - c[at + 2];
      const u = (x * px + y * py + z * pz) / facing;
      if (u < -c[at + 7]) continue;
      const qx = y * c[at + 6] - z * c[at + 5];
      const qy = z * c[at + 4] - x * c[at + 6];
      const qz = x * c[at + 5] - y * c[at + 4];
      const v = (dx * qx + dy * qy + dz * qz) / facing;
      if (v < -c[at + 11] || 1 - u - v < -c[at + 3]) continue;
      const distance = (c[at + 8] * qx + c[at + 9] * qy + c[at + 10] * qz) / facing;
      if (!(distance >= 0 && distance < nearest)) continue;
      nearest = distance;
      facet = at;
    }
  }
  return nearest < limit ? nearest : Infinity;
}

/** How far to one solid's surface, between two distances, or Infinity. It leaves what is met in `hit` or `facet`. */
function distanceTo(
  { form, map, shift, isSheet }: Solid,
  origin: Triple,
  direction: Triple,
  isIn: boolean,
  from: number,
  to: number,
): number {
  mappedBy(start, map, origin);
  onward(start, start, 1, shift);
  mappedBy(heading, map, direction);
  const scale = normalise(heading);
  // Starting from just before the form keeps the digits that a distant source would cost.
  const lead = Math.max(from * scale, -dot(start, heading) - 1.01);
  onward(start, start, lead, heading);
  const limit = Math.min(4, to * scale - lead);
  if (form.kind === 'faceted') return (lead + nearestFacet(form, isSheet ? 0 : isIn ? -1 : 1, limit)) / scale;
  nearestHit(hit, form, 0, start, heading, (isIn ? INSIDE : AMBIENT).id, limit);
  return hit.patch ? (lead + hit.distance) / scale : Infinity;
}

function note(out: Crossing, solid: number): void {
  out.solid = solid;
  out.patch = hit.patch;
  out.facet = facet;
}

/** Within `limit`. A sheet counts before a face that it lies on, and not at all where a later body of air has cut it away. */
export function nextCrossing(
  out: Crossing,
  { solids, tree, slack }: Solids,
  origin: Triple,
  direction: Triple,
  within: Within,
  limit: number,
): void {
  const top = within.top();
  const cutUpTo = solids[top].medium === AMBIENT ? top : 0;
  out.solid = sheet.solid = 0;
  out.distance = sheet.distance = limit;
  let reach = limit;
  for (let leaf = -1; (leaf = nextLeaf(tree, leaf + 1, origin, direction, 0, -slack, reach)) >= 0;) {
    const number = tree.order[itemsOf(tree, leaf) >> 2] + 1;
    const { isSheet } = solids[number];
    if (isSheet && number < cutUpTo) continue;
    const from = isSheet ? SHEET_LEAD * slack : -slack;
    const distance = distanceTo(solids[number], origin, direction, within.has(number), from, reach);
    if (!(distance < reach)) continue;
    reach = Math.min(reach, distance + slack);
    if (isSheet) {
      sheet.distance = distance;
      note(sheet, number);
      continue;
    }
    if (!out.solid || distance < out.distance - slack) {
      out.solid = 0;
      out.distance = distance;
      out.beyond.copy(within);
    }
    out.beyond.toggle(number);
    if (number > out.solid) note(out, number);
  }
  if (!sheet.solid || sheet.distance > out.distance + slack) return;
  out.distance = sheet.distance;
  out.solid = sheet.solid;
  out.patch = sheet.patch;
  out.facet = sheet.facet;
  out.beyond.copy(within);
}
