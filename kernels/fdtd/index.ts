/**
 * The time steps of fdtd-3d. A step has four stages: H, E, the cross terms at the vertices, and their sum into E. Each
 * needs the one before only on neighbouring planes, so they follow one another through a block of planes while those are
 * in the cache. What needs two blocks is left to their seam. Threads may take different blocks, or different seams.
 */
import { addCurl } from './curl';
import { GHOSTS, header } from './header';
import { addCrossTerms, addLinks, addSources, findCrossTerms } from './sparse';

export { addToPhasors } from './sparse';

function stepPlane(kind: usize, plane: usize, step: isize): void {
  if (!kind) addCrossTerms(plane, -1);
  addCurl(kind, plane);
  addLinks(kind, plane);
  if (step >= 0) addSources(kind, plane, step);
}

/** A block has five planes or more. `step` is negative once the sources have ended. */
export function stepBlock(from: usize, to: usize, step: isize): void {
  for (let plane = from; plane < to; plane++) {
    stepPlane(1, plane, step);
    if (plane >= from + 3) stepPlane(0, plane - 1, step);
    if (plane >= from + 4) findCrossTerms(plane - 1);
    if (plane >= from + 5) addCrossTerms(plane - 2, 1);
  }
}

/** At the first plane of a block, or after the last of all. */
export function stepSeam(at: usize, step: isize): void {
  const end = header().planeCount - GHOSTS;
  for (let plane = max(GHOSTS, at - 1); plane < min(end, at + 2); plane++) stepPlane(0, plane, step);
  for (let plane = max(GHOSTS, at - 1); plane < min(end, at + 3); plane++) findCrossTerms(plane);
  for (let plane = max(GHOSTS, at - 2); plane < min(end, at + 3); plane++) addCrossTerms(plane, 1);
}
