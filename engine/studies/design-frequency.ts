import { nominalFrequency } from '../base/frequencies.js';
import { printingOf } from '../materials/printing.js';
import { type Edit, stepsOf } from '../scene/edit/index.js';
import type { Scene } from '../scene/types.js';

/**
 * What holds a design as it is built, in a study that changes the working frequency and not the design's. Otherwise each
 * frequency would have an antenna of its own, with its lengths in lambda, zones, layers and lattice made for it.
 */
export function editsToHoldDesign(scene: Scene, changedKeys: readonly string[]): Edit[] {
  const changes = (name: string): boolean => changedKeys.some((key) => stepsOf(key)[0] === name);
  if (!changes('frequency') || changes('designFrequency')) return [];
  const edits: Edit[] = [[['designFrequency'], `${nominalFrequency(scene)} Hz`]];
  const cell = !scene.printing?.cell && printingOf(scene)?.cell;
  return cell ? [...edits, [['printing', 'cell'], `${cell} m`]] : edits;
}
