import { nominalFrequency } from '../base/frequencies.js';
import type { Hertz } from '../base/units.js';
import { stepsOf } from '../scene/edit/index.js';
import type { Scene } from '../scene/types.js';

/**
 * The frequency at which a study must hold its design, if it changes the working frequency and not the design's.
 * Otherwise each frequency would have an antenna of its own, with its lengths in lambda, zones and layers made for it.
 */
export function heldFrequency(scene: Scene, changedKeys: readonly string[]): Hertz | undefined {
  const changes = (name: string): boolean => changedKeys.some((key) => stepsOf(key)[0] === name);
  return changes('frequency') && !changes('designFrequency') ? nominalFrequency(scene) : undefined;
}
