/** Patches gathered into a tree, and those of the Huygens surface. */
import type { Wavelengths } from '../../../base/units.js';
import type { Ring } from '../../../farfield/rings.js';
import { type Curve, line, type Point } from '../../../geometry/curve.js';
import { AMBIENT, BEYOND_HUYGENS } from '../optics/media.js';
import { NO_FILM } from '../optics/split.js';
import { type Facet, huygensSurfaceAround } from '../radiation/huygens-surface.js';
import { Role } from '../records.js';
import { SLACK } from '../rules.js';
import type { Patch } from './patch.js';
import { NO_PLATE } from './plates.js';
import { fit } from './quadrics.js';

export const NO_MERIDIAN: Pick<Patch, 'meridian' | 'ringRange'> = { meridian: [0, 0, 0, 0], ringRange: [0, 0] };

/** The pieces of one face share its `plates`, which are filled in once all the faces are known. */
export type Leaf = Omit<Patch, 'next'> & { face?: Curve };

/** Every patch is made here, so that V8 sees one shape of object in the tracer's inner loop. */
function patchOf(
  { a, b, c, rho0Squared, z0, crest, box, role, ofLens, inside, outside, film, plates, meridian, ringRange }: Leaf,
  next: number,
): Patch {
  return {
    a,
    b,
    c,
    rho0Squared,
    z0,
    crest,
    box,
    role,
    ofLens,
    next,
    inside,
    outside,
    film,
    plates,
    meridian,
    ringRange,
  };
}

/** Builds the bounding-volume hierarchy (BVH): appends leaves, which follow the outline, under branches that bound ever smaller runs of them. */
export function buildBvh(tree: Patch[], leaves: Leaf[]): void {
  if (leaves.length <= 4) {
    for (const leaf of leaves) tree.push(patchOf(leaf, tree.length + 1));
    return;
  }
  for (const half of [leaves.slice(0, leaves.length >> 1), leaves.slice(leaves.length >> 1)]) {
    const bound = (side: number): number =>
      half.reduce((most, { box }) => (side % 2 ? Math.max : Math.min)(most, box[side]), half[0].box[side]);
    const branch: Patch = patchOf({ ...half[0], role: Role.branch, box: [bound(0), bound(1), bound(2), bound(3)] }, 0);
    tree.push(branch);
    buildBvh(tree, half);
    branch.next = tree.length;
  }
}

function huygensLeaf({ from, to, tangent, firstRing, intervals }: Facet, slack: Wavelengths): Leaf {
  const scale = intervals / Math.hypot(to[0] - from[0], to[1] - from[1]);
  return {
    ...fit(line(from, to), Infinity, slack)[0],
    role: Role.huygens,
    ofLens: 0,
    inside: AMBIENT,
    outside: BEYOND_HUYGENS,
    film: NO_FILM,
    plates: [...NO_PLATE, ...NO_PLATE],
    meridian: [...tangent, scale, firstRing - scale * (tangent[0] * from[0] + tangent[1] * from[1])],
    ringRange: [firstRing, firstRing + intervals],
  };
}

/** A feed in air is kept so far from the Huygens surface, if it would come nearer: its field is no ray's until then. */
const CLEARANCE: Wavelengths = 1;

/** The points that the Huygens surface must hold to keep clear of a feed: none, unless it is in or by the one round the bodies. */
function clearanceRound(source: Point, facets: Facet[]): Point[] {
  const beyond = facets.map(
    ({ from, tangent }) => tangent[0] * (source[1] - from[1]) - tangent[1] * (source[0] - from[0]),
  );
  if (Math.max(...beyond) > CLEARANCE) return [];
  return facets.map(({ tangent }) => [source[0] - CLEARANCE * tangent[1], source[1] + CLEARANCE * tangent[0]]);
}

/** Appends the Huygens surface round some points, which lie within `size` of the origin, and returns its rings. `feed` is one in air. */
export function addHuygensPatches(
  patches: Patch[],
  points: Point[],
  feed: Point | undefined,
  size: Wavelengths,
): Ring[] {
  const snug = huygensSurfaceAround(points, 5e-5 * size);
  const clearance = feed ? clearanceRound(feed, snug.facets) : [];
  const { facets, rings } = clearance.length ? huygensSurfaceAround([...points, ...clearance], 5e-5 * size) : snug;
  buildBvh(
    patches,
    facets.map((facet) => huygensLeaf(facet, SLACK * size)),
  );
  return rings;
}
