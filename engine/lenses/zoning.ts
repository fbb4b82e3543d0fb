import { InputError } from '../errors.js';
import { LIMITS } from '../base/limits.js';
import type { Metres } from '../base/units.js';

/** Depth of one zone: the thickness that delays a ray by a full cycle. */
export function zoneDepth(index: number, wavelength: Metres): Metres {
  return wavelength / Math.abs(index - 1);
}

/** Eq. 29: the band, in percent, over which a lens of two zones or more keeps its path error under λ/8. */
export const zonedBandwidthPercent = (zones: number): number => 25 / (zones - 1);

/** The zones 0, 1, … up to the first that `reachesRim`. */
export function zonesUntil<Zone>(zoneOf: (index: number) => Zone, reachesRim: (zone: Zone) => boolean): Zone[] {
  const zones = [zoneOf(0)];
  while (!reachesRim(zones[zones.length - 1])) {
    if (zones.length === LIMITS.zones) {
      throw new InputError(
        ['lens', 'zoning'],
        `The lens would have more than ${LIMITS.zones} zones, which is the limit.`,
        'Give it a longer focal length or a smaller diameter.',
      );
    }
    zones.push(zoneOf(zones.length));
  }
  return zones;
}
