/** A Gaussian feed's field has a kink in its own plane. Where that plane touches a dense face, the grid blurs the two together. */
import { bodyHolding } from '../../../geometry/body.js';
import { plus, rotate, times } from '../../../math/vector.js';
import type { GridFeed } from '../drive/lighting.js';
import { INVERSE_SIZE, inverseOf, type Solid } from '../media/solids.js';

/** In radians. */
const TOUCHING = 0.3;
const DENSE_PERMITTIVITY = 1.4;

export function touchesDenseFace(
  { feed, centre, gridFromFeed }: GridFeed,
  solids: readonly Solid[],
  wavenumber: number,
): boolean {
  if (feed.immersion || !feed.point?.kb) return false;
  const ahead = plus(centre, TOUCHING, rotate(gridFromFeed, [0, 0, 1]));
  const body = bodyHolding(
    solids.flatMap((solid) => (solid.isMetal ? [] : solid.body)),
    times(1 / wavenumber, ahead),
  );
  if (!body) return false;
  const inverse = new Float64Array(INVERSE_SIZE);
  inverseOf(body, wavenumber)(...ahead, inverse);
  return inverse[0] < 1 / DENSE_PERMITTIVITY;
}
