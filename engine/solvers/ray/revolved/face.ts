/** A patch where a tube meets it. The counterpart of `faceOfPatch` in shaders/intersect.wgsl. */
import { Face } from '../optics/split.js';
import type { Triple, Tube } from '../optics/tube.js';
import type { Patch } from './patch.js';

/** Sets the normal ∇G/|∇G|, its bend, which is the Hessian of G over |∇G|, and the hoop. From inside, the first two are reversed. */
export function shapeOfPatch({ normal, bend, hoop }: Face, patch: Patch, position: Triple, leaving: boolean): void {
  const x = 2 * patch.a * position.x;
  const y = 2 * patch.a * position.y;
  const z = 2 * patch.b * (position.z - patch.z0) + patch.c;
  const facing = (leaving ? -1 : 1) / Math.sqrt(x * x + y * y + z * z);
  normal.set(facing * x, facing * y, facing * z);
  const rho = Math.sqrt(position.x * position.x + position.y * position.y);
  const cos = rho > 1e-9 ? position.x / rho : 1;
  const sin = rho > 1e-9 ? position.y / rho : 0;
  hoop.set(-sin, cos, 0);
  const across = 2 * facing * patch.a;
  const crest = facing * patch.crest;
  bend.x.set(across + crest * cos * cos, crest * cos * sin, 0);
  bend.y.set(crest * cos * sin, across + crest * sin * sin, 0);
  bend.z.set(0, 0, 2 * facing * patch.b);
}

const face = Object.assign(new Face(), { bulge: 0 });

/** It holds until the next call. */
export function faceMet(patch: Patch, { position, medium }: Tube): Face {
  const leaving = (face.leaving = medium.id === patch.inside.id);
  shapeOfPatch(face, patch, position, leaving);
  face.beyond = leaving ? patch.outside : patch.inside;
  face.film = patch.film;
  face.plate = patch.plates[leaving ? 2 : 0];
  face.beyondPlate = patch.plates[leaving ? 3 : 1];
  return face;
}
