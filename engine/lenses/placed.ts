/** A designed lens, put in its place. */

import type { Metres } from '../base/units.js';
import { type Body, bodyOf } from '../geometry/body.js';
import type { Ownership, RevolvedBody } from '../geometry/revolved/body.js';
import { outerRadius, spheresOf } from '../geometry/revolved/spheres.js';
import { compose, type Rigid, rigidOf, UNMOVED } from '../geometry/rigid.js';
import type { LensDesign, PlacedLens } from './design.js';
import type { Placed } from './types.js';

export const placeOf = ({ position, rotation }: Placed): Rigid =>
  position || rotation ? rigidOf(position, rotation) : UNMOVED;

export function placedLens(design: LensDesign, worldFromLens: Rigid, ownership?: Ownership): PlacedLens {
  const { cut, lensFromBodies, continuous } = design;
  const worldFromBody = lensFromBodies ? compose(worldFromLens, lensFromBodies) : worldFromLens;
  const placed = (bodies: RevolvedBody[]): Body[] =>
    bodies.map((body) => bodyOf(ownership ? { ...body, ...ownership } : body, worldFromBody));
  return {
    design,
    worldFromLens,
    bodies: placed(cut ? cut(spheresOf(design.bodies)!) : design.bodies),
    continuous: continuous && placed(continuous),
  };
}

/** That of a lens whose feeds stand round it and face its centre. */
export function surfaceRadiusOf({ bodies, base }: LensDesign): Metres | undefined {
  const spheres = base ? undefined : spheresOf(bodies);
  return spheres && outerRadius(spheres);
}
