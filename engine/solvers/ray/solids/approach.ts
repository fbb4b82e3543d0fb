/** How a tube comes to the next surface that it feels. The counterpart of `approach` in shaders/trace-solids.wgsl. */
import { step } from '../optics/graded.js';
import { strideIn } from '../optics/grid.js';
import { AMBIENT } from '../optics/media.js';
import { advance, Triple, Tube } from '../optics/tube.js';
import { LAST_STEP, MOST_HIDDEN, MOST_STEPS } from '../rules.js';
import { normalise, onward } from './affine.js';
import { type Crossing, nextCrossing, Within } from './crossing.js';
import { isFelt } from './face.js';
import type { Solids } from './solid.js';

/** At a surface; in the air with nothing ahead; or given up. */
export type Arrival = 'surface' | 'free' | 'lost';

const NOWHERE = 1e9;
const [from, chord, trial, ahead] = [new Triple(), new Triple(), new Tube(), new Within()];

/**
 * The first crossing along a line that a ray feels, within `limit`. `within` is brought up to just before it, or to the
 * end of the line if there is none.
 */
export function feltCrossing(
  out: Crossing,
  model: Solids,
  origin: Triple,
  direction: Triple,
  within: Within,
  limit: number,
): boolean {
  for (let hidden = 0, passed = 0; hidden < MOST_HIDDEN && !within.overflowed; hidden++) {
    onward(from, origin, passed, direction);
    nextCrossing(out, model, from, direction, within, limit - passed);
    if (!out.solid) return false;
    passed = out.distance += passed;
    if (isFelt(model, out, within)) return true;
    within.copy(out.beyond);
  }
  within.overflowed = true;
  return false;
}

/** Takes a tube there. In a graded medium it shows `visit` each step. A free tube stays where it is. */
export function approach(
  out: Crossing,
  model: Solids,
  tube: Tube,
  within: Within,
  visit?: (tube: Tube) => void,
): Arrival {
  const { position, medium } = tube;
  if (!medium.grid) {
    if (!feltCrossing(out, model, position, tube.direction, within, NOWHERE))
      return medium === AMBIENT && !within.overflowed ? 'free' : 'lost';
    // A step back from a feed that touches the surface would count as a caustic.
    advance(tube, Math.max(0, out.distance));
    return 'surface';
  }
  const whole = strideIn(model.grids, medium.grid);
  for (let steps = 0, stride = whole, isClosing = false; steps < MOST_STEPS && !within.overflowed; steps++) {
    step(trial, tube, model, stride);
    onward(chord, trial.position, -1, position);
    const span = normalise(chord);
    ahead.copy(within);
    if (!feltCrossing(out, model, position, chord, ahead, span)) {
      tube.copy(trial);
      within.copy(ahead);
      visit?.(tube);
      stride = isClosing ? LAST_STEP * whole : whole;
      isClosing = false;
      continue;
    }
    const reach = (stride * out.distance) / span;
    if (stride > LAST_STEP * whole) {
      stride = Math.max(LAST_STEP * whole, reach - (LAST_STEP * whole) / 2);
      isClosing = true;
      continue;
    }
    step(trial, tube, model, reach);
    onward(trial.position, position, out.distance, chord);
    tube.copy(trial);
    within.copy(ahead);
    return 'surface';
  }
  return 'lost';
}
