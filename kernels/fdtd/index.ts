// The time steps of fdtd-3d. Each export works on a range of planes, and threads may take different ranges at once.
import { addCurl } from './curl';
import { addCrossTerms, addLinks, addSources, findCrossTerms } from './sparse';

export { addToPhasors } from './sparse';

/** `step` is negative once the sources have ended. */
export function stepMagnetic(from: usize, to: usize, step: isize): void {
  for (let plane = from; plane < to; plane++) {
    addCurl(1, plane);
    addLinks(1, plane);
    if (step >= 0) addSources(1, plane, step);
  }
}

export function stepElectric(from: usize, to: usize, step: isize): void {
  for (let plane = from; plane < to; plane++) {
    addCrossTerms(plane, -1);
    addCurl(0, plane);
    addLinks(0, plane);
    if (step >= 0) addSources(0, plane, step);
  }
}

export function couple(from: usize, to: usize): void {
  for (let plane = from; plane < to; plane++) findCrossTerms(plane);
}

export function spread(from: usize, to: usize): void {
  for (let plane = from; plane < to; plane++) addCrossTerms(plane, 1);
}
