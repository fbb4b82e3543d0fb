import type { Antenna } from '../../antenna.js';
import type { LensDesign } from '../../lenses/design.js';
import type { Solution } from '../solution.js';
import type { Model } from './model.js';
export function rayWarnings(_a: Antenna, _l: LensDesign, _m: Model, _s: Solution): string[] {
  return [];
}
