/** How a tube comes to its next patch. The counterpart of shaders/approach-graded.wgsl. */
import { step } from '../optics/graded.js';
import { type Gradings, strideIn } from '../optics/grid.js';
import { dot, Triple, Tube } from '../optics/tube.js';
import { MOST_STEPS } from '../rules.js';
import { crossing, type Hit, nearestHit } from './intersect.js';
import type { SurfaceModel } from './model.js';

const trial = new Tube();
const [chord, target] = [new Triple(), new Triple()];

/** Takes the part of a step that reaches the patch which its chord meets, and closes in on that by Newton's method. */
function land(hit: Hit, tube: Tube, gradings: Gradings, length: number, stride: number): void {
  const { position, direction, medium } = tube;
  const patch = hit.patch!;
  target.set(
    position.x + hit.distance * chord.x,
    position.y + hit.distance * chord.y,
    position.z + hit.distance * chord.z,
  );
  hit.distance = length;
  for (let round = 0; round < 2; round++) {
    step(trial, tube, gradings, hit.distance);
    tube.copy(trial);
    hit.distance = crossing(patch, position, direction, medium.id === patch.inside.id ? 1 : -1);
    if (Math.abs(hit.distance) < stride / 2) continue;
    // It grazes the surface, and is put where its chord met it.
    position.copy(target);
    hit.distance = 0;
    return;
  }
}

/**
 * Finds the surface that a tube meets next, and how far straight on that is. In a graded medium it first takes the tube
 * to within a hair of it, and shows `visit` each step.
 */
export function approach(hit: Hit, model: SurfaceModel, tube: Tube, visit?: (tube: Tube) => void): void {
  const { position, medium } = tube;
  if (!medium.grid) return nearestHit(hit, model, 0, position, tube.direction, medium.id, Infinity);
  const stride = strideIn(model.grids, medium.grid);
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    step(trial, tube, model, stride);
    chord.set(trial.position.x - position.x, trial.position.y - position.y, trial.position.z - position.z);
    const span = Math.sqrt(dot(chord, chord));
    chord.set(chord.x / span, chord.y / span, chord.z / span);
    nearestHit(hit, model, 0, position, chord, medium.id, span);
    if (hit.patch) return land(hit, tube, model, (stride * hit.distance) / span, stride);
    tube.copy(trial);
    visit?.(tube);
  }
}
