/**
 * Windows and radomes. The echoes between a thin plate's faces overlap, so their powers cannot be tallied one by one.
 * A ray that enters a plate takes Airy's coefficients for the whole of it, and then passes the second face freely.
 */
import { type Curve, distanceBetween, pointOn, tangentOn } from '../../../geometry/curve.js';
import { linspace } from '../../../math/sampling.js';
import type { Wavelengths } from '../../../base/units.js';
import { Hit, nearestHit } from './intersect.js';
import { AMBIENT, ANYTHING, CONDUCTOR, type Medium } from '../optics/media.js';
import type { Surfaces } from './patch.js';
import { Triple } from '../optics/tube.js';

/** The thickness of the plate behind a face, or 0 if there is none, and the permittivity beyond the plate. */
export type Plate = [thickness: Wavelengths, beyond: number];
export const NO_PLATE: Plate = [0, 1];

const PROBES = 16;
/** Of its width. The echoes of a thicker plate walk off its edge, or are bent by its curvature. */
const THICKEST = 0.125;
/** A plate's optical thickness varies by less than this, which is 1.4° of a round trip. */
const EVENNESS: Wavelengths = 0.002;
/** In nepers across the plate. Airy's coefficients are taken with no loss, so a lossier plate is traced echo by echo. */
const MOST_LOSS = 0.02;

/** A uniform dielectric. */
export const isPlain = (medium: Medium): boolean =>
  !medium.grid && medium !== CONDUCTOR && medium !== ANYTHING && medium.free.every(Boolean);

const [hit, origin, direction] = [new Hit(), new Triple(), new Triple()];

/** What a ray enters when it crosses a face into `medium`: outward if `side` is 1, and inward if it is −1. */
export function plateBehind(surfaces: Surfaces, face: Curve, side: number, medium: Medium): Plate {
  if (medium === AMBIENT) return NO_PLATE;
  const reach = THICKEST * distanceBetween(pointOn(face, 0), pointOn(face, 1));
  let plate: Plate | undefined;
  for (const along of linspace(0.02, 0.98, PROBES)) {
    const [[rho, z], tangent] = [pointOn(face, along), tangentOn(face, along)];
    const unit = side / Math.hypot(...tangent);
    origin.set(rho, 0, z);
    direction.set(-unit * tangent[1], 0, unit * tangent[0]);
    nearestHit(hit, surfaces, 0, origin, direction, medium.id, reach);
    const { patch, distance } = hit;
    if (!patch || patch.film[0] || distance * medium.attenuation > MOST_LOSS) return NO_PLATE;
    const beyond = patch.inside === medium ? patch.outside : patch.inside;
    plate ??= [distance, beyond.index ** 2];
    if (!isPlain(beyond) || plate[1] !== beyond.index ** 2 || medium.index * Math.abs(distance - plate[0]) > EVENNESS)
      return NO_PLATE;
  }
  return plate ?? NO_PLATE;
}
