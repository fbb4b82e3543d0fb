/** What is recorded of a tube that leaves the bodies. The counterpart of shaders/exit.wgsl. */
import type { Bundle } from '../bundle.js';
import type { RayWriter } from '../records.js';
import type { Patch } from '../revolved/patch.js';
import { LEAST_HULL_COSINE } from '../rules.js';
import { dot, sectionOf, strengthOf, Triple, type Tube, volume } from './tube.js';

const [tangent, phiHat, re, im] = [new Triple(), new Triple(), new Triple(), new Triple()];

/** Adds a tube that has come to a patch of the Huygens surface. */
export function emit(
  tube: Tube,
  { meridian, ringRange }: Patch,
  solidAngle: number,
  widest: number,
  writer: RayWriter,
): void {
  const { position, direction } = tube;
  const rho = Math.max(1e-12, Math.sqrt(position.x * position.x + position.y * position.y));
  const cosPhi = position.x / rho;
  const sinPhi = position.y / rho;
  const ring = meridian[2] * (meridian[0] * rho + meridian[1] * position.z) + meridian[3];
  const at = writer.exit(Math.min(ringRange[1], Math.max(ringRange[0], ring)), cosPhi, sinPhi);
  if (at < 0) return;
  tangent.set(meridian[0] * cosPhi, meridian[0] * sinPhi, meridian[1]);
  phiHat.set(-sinPhi, cosPhi, 0);
  const cos = Math.max(LEAST_HULL_COSINE, volume(tangent, phiHat, direction));
  const section = Math.abs(sectionOf(tube));
  const excess = tube.reflected ? (section * solidAngle) / (cos * widest) : 0;
  const size = (Math.sqrt(section) * solidAngle) / (cos * (1 + excess * excess * excess * excess));
  const turns = tube.caustics / 4 - tube.path;
  const phase = 2 * Math.PI * (turns - Math.round(turns));
  weigh(tube, size * Math.cos(phase), size * Math.sin(phase));
  writeFields(writer.exits, at, direction);
}

/** Leaves the tube's field, times a complex weight, in `re` and `im`. */
function weigh({ re: a, im: b }: Tube, cos: number, sin: number): void {
  re.set(cos * a.x - sin * b.x, cos * a.y - sin * b.y, cos * a.z - sin * b.z);
  im.set(sin * a.x + cos * b.x, sin * a.y + cos * b.y, sin * a.z + cos * b.z);
}

/** E, then ηH = d × E, each along the meridian and along φ̂. */
function writeFields(exits: Float64Array, at: number, direction: Triple): void {
  exits[at] = dot(re, tangent);
  exits[at + 1] = dot(im, tangent);
  exits[at + 2] = dot(re, phiHat);
  exits[at + 3] = dot(im, phiHat);
  exits[at + 4] = volume(direction, re, tangent);
  exits[at + 5] = volume(direction, im, tangent);
  exits[at + 6] = volume(direction, re, phiHat);
  exits[at + 7] = volume(direction, im, phiHat);
}

/** Samples a tube that has come to the aperture's plane, in whose frame it is given. */
export function writeAperture({ coPolar }: Bundle, tube: Tube, share: number, writer: RayWriter): void {
  const { x, y, z } = tube.direction;
  // The Ludwig-3 parts of a field that lies across the direction.
  const xRe = tube.re.x - (x * tube.re.z) / (1 + z);
  const xIm = tube.im.x - (x * tube.im.z) / (1 + z);
  const yRe = tube.re.y - (y * tube.re.z) / (1 + z);
  const yIm = tube.im.y - (y * tube.im.z) / (1 + z);
  const coRe = xRe * coPolar[0].re + xIm * coPolar[0].im + yRe * coPolar[1].re + yIm * coPolar[1].im;
  const coIm = xIm * coPolar[0].re - xRe * coPolar[0].im + yIm * coPolar[1].re - yRe * coPolar[1].im;
  const intensity = strengthOf(tube) / Math.abs(sectionOf(tube));
  writer.direct(share * (coRe * coRe + coIm * coIm), tube.position.x, tube.position.y, tube.path, intensity);
}
