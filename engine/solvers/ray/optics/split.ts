/**
 * A tube at a surface. The counterpart of shaders/split.wgsl. With N the normal, H the face's `bend`, and
 * g = ∇ε/2n², which is 0 in a uniform medium:
 *
 *   the ray          d′ = μ·d + γ·N                       (Snell's law: μ = n/n′, or 1 on reflection, and |d′| = 1)
 *   a neighbour      δx′ = δx + σ·d, σ = −(δx·N)/(d·N)    δN = (1 − N Nᵀ)·H·δx′
 *                    δd′ = μ·(δd + σ·g) + γ·δN + δγ·N     (δγ makes δd′·d′ = g′·δx′)
 *
 * Fresnel's coefficients scale the p and s parts of the field.
 */
import { Coefficients, type Film, setFresnel, throughFilm } from './coefficients.js';
import { Grade, type Gradings } from './grid.js';
import type { Medium } from './media.js';
import { METAL_MEDIUM, WIDEST_SPREAD } from '../rules.js';
import { dot, Matrix, Triple, type Tube, volume } from './tube.js';

export const NO_FILM: Film = [0, 1, 1, 1];

/** A surface where a tube meets it. It is filled in place. */
export class Face {
  /** Of unit length, and toward the tube. */
  readonly normal = new Triple();
  /** How the normal changes along the surface. Any change along the normal itself is ignored. */
  readonly bend = new Matrix();
  /** The unit vector along which grooves run: round the body's axis. */
  readonly hoop = new Triple();
  beyond!: Medium;
  /** Whether the tube leaves the body that the surface belongs to. A film lies on the outside of that. */
  leaving = false;
  film: Film = NO_FILM;
  /** The thickness of a plate that the tube enters, or 0, and the permittivity beyond that plate. */
  plate = NaN;
  beyondPlate = NaN;
  /** How far the smooth surface stands out toward the tube from the flat facet that it meets. */
  bulge = NaN;
}

/** A neighbour where it meets the surface. */
class Footprint {
  readonly shift = new Triple();
  readonly tilt = new Triple();
  readonly normalTilt = new Triple();
}

/** The medium on one side of the surface, and the tube that leaves into it: its wave is keep·wave + push·normal. */
class Side {
  medium!: Medium;
  index = NaN;
  readonly slope = new Triple();
  keep = NaN;
  push = NaN;
  readonly factors = new Coefficients();
}

/** The tube where it meets the surface. */
class Contact {
  readonly normal = new Triple();
  readonly s = new Triple();
  readonly field = new Coefficients();
  cos = NaN;
}

const [contact, a, b, near, far, grade] = [
  new Contact(),
  new Footprint(),
  new Footprint(),
  new Side(),
  new Side(),
  new Grade(),
];
const { normal } = contact;

function setSide(side: Side, medium: Medium, gradings: Gradings, { x, y, z }: Triple): void {
  side.medium = medium;
  side.index = medium.index;
  if (!medium.grid) return side.slope.set(0, 0, 0);
  gradings.gradeAt(grade, gradings.grids, medium.grid, x, y, z);
  const twice = 2 * grade.permittivity;
  side.index = Math.sqrt(grade.permittivity);
  side.slope.set(grade.gradient.x / twice, grade.gradient.y / twice, grade.gradient.z / twice);
}

function touch({ direction: d, re, im }: Tube, face: Face): void {
  normal.copy(face.normal);
  contact.cos = Math.max(1e-6, -dot(d, normal));
  const { s, field } = contact;
  s.set(d.y * normal.z - d.z * normal.y, d.z * normal.x - d.x * normal.z, d.x * normal.y - d.y * normal.x);
  // At normal incidence s is taken round the axis, as grooves run.
  if (dot(s, s) < 1e-8) s.copy(face.hoop);
  straighten(s, s, d);
  field.pRe = volume(s, d, re);
  field.pIm = volume(s, d, im);
  field.sRe = dot(s, re);
  field.sIm = dot(s, im);
}

/** The unit vector across `d` that is nearest to `from`. */
function straighten(out: Triple, from: Triple, d: Triple): void {
  const along = dot(from, d);
  const x = from.x - along * d.x;
  const y = from.y - along * d.y;
  const z = from.z - along * d.z;
  const inverse = 1 / Math.sqrt(x * x + y * y + z * z + 1e-24);
  out.set(inverse * x, inverse * y, inverse * z);
}

const bounded = (value: number): number =>
  value > WIDEST_SPREAD ? WIDEST_SPREAD : value < -WIDEST_SPREAD ? -WIDEST_SPREAD : value;

function setFootprint(out: Footprint, shift: Triple, tilt: Triple, d: Triple, { bend }: Face): void {
  const onward = dot(shift, normal) / contact.cos;
  const x = bounded(shift.x + onward * d.x);
  const y = bounded(shift.y + onward * d.y);
  const z = bounded(shift.z + onward * d.z);
  const { slope } = near;
  out.shift.set(x, y, z);
  out.tilt.set(tilt.x + onward * slope.x, tilt.y + onward * slope.y, tilt.z + onward * slope.z);
  const bendX = dot(bend.x, out.shift);
  const bendY = dot(bend.y, out.shift);
  const bendZ = dot(bend.z, out.shift);
  const along = bendX * normal.x + bendY * normal.y + bendZ * normal.z;
  out.normalTilt.set(bendX - along * normal.x, bendY - along * normal.y, bendZ - along * normal.z);
}

/** A neighbour's push keeps it on the medium's own wave surface. */
function setTilt(out: Triple, { shift, tilt, normalTilt }: Footprint, { keep, push, slope }: Side, d: Triple): void {
  const x = keep * tilt.x + push * normalTilt.x;
  const y = keep * tilt.y + push * normalTilt.y;
  const z = keep * tilt.z + push * normalTilt.z;
  const facing = dot(normal, d);
  const more = (dot(slope, shift) - x * d.x - y * d.y - z * d.z) / (Math.abs(facing) < 1e-6 ? 1e-6 : facing);
  out.set(bounded(x + more * normal.x), bounded(y + more * normal.y), bounded(z + more * normal.z));
}

const s = new Triple();
const layer: Film = [NaN, NaN, NaN, NaN];

/** Makes `out` the tube that leaves into a side. It may be the incident one. */
function leave(out: Tube, { wave }: Tube, side: Side): void {
  const { keep, push, medium, factors } = side;
  const { direction: d, wave: own } = out;
  own.set(keep * wave.x + push * normal.x, keep * wave.y + push * normal.y, keep * wave.z + push * normal.z);
  d.set(medium.free[0] * own.x, medium.free[1] * own.y, medium.free[2] * own.z);
  straighten(s, contact.s, d);
  const { field } = contact;
  const pRe = field.pRe * factors.pRe - field.pIm * factors.pIm;
  const pIm = field.pRe * factors.pIm + field.pIm * factors.pRe;
  const sRe = field.sRe * factors.sRe - field.sIm * factors.sIm;
  const sIm = field.sRe * factors.sIm + field.sIm * factors.sRe;
  const x = s.y * d.z - s.z * d.y;
  const y = s.z * d.x - s.x * d.z;
  const z = s.x * d.y - s.y * d.x;
  out.re.set(pRe * x + sRe * s.x, pRe * y + sRe * s.y, pRe * z + sRe * s.z);
  out.im.set(pIm * x + sIm * s.x, pIm * y + sIm * s.y, pIm * z + sIm * s.z);
  out.shiftA.copy(a.shift);
  out.shiftB.copy(b.shift);
  setTilt(out.tiltA, a, side, d);
  setTilt(out.tiltB, b, side, d);
  out.medium = medium;
  out.index = side.index;
}

function strengthInto({ factors }: Side): number {
  const { pRe, pIm, sRe, sIm } = contact.field;
  return (
    (pRe * pRe + pIm * pIm) * (factors.pRe * factors.pRe + factors.pIm * factors.pIm) +
    (sRe * sRe + sIm * sIm) * (factors.sRe * factors.sRe + factors.sIm * factors.sIm)
  );
}

/** The dot product of the parts of two vectors along which a medium is free. */
const freeDot = ({ free }: Medium, u: Triple, v: Triple): number =>
  free[0] * u.x * v.x + free[1] * u.y * v.y + free[2] * u.z * v.z;

/** The strengths of the two tubes that leave a surface, filled in place, and the least that is worth following. */
export class Shares {
  least = NaN;
  reflected = NaN;
  transmitted = NaN;
}

/**
 * Turns `tube` into the transmitted one, and `echo` into the reflected one. Each is made only if it is strong enough.
 * Nothing is transmitted into metal, or past the critical angle.
 */
export function split(shares: Shares, tube: Tube, echo: Tube, face: Face, gradings: Gradings): void {
  const { position, wave, medium } = tube;
  const { leaving, beyond, plate, beyondPlate: farthest, bulge } = face;
  touch(tube, face);
  setSide(near, medium, gradings, position);
  setSide(far, beyond, gradings, position);
  const { cos } = contact;

  // The wave beyond is ratio·wave + push·normal, whose free part has unit length: a quadratic in push.
  const ratio = near.index / far.index;
  const square = freeDot(beyond, normal, normal);
  const half = ratio * freeDot(beyond, normal, wave);
  const freed = freeDot(beyond, wave, wave) - freeDot(medium, wave, wave);
  const cosBeyond2 = square < 1e-6 ? -1e6 : square * (1 - ratio * ratio * (1 + freed)) + half * half;
  const cosBeyond = Math.sqrt(Math.max(1e-12, cosBeyond2));

  const thickness = face.film[0];
  const farthestNormal2 = farthest - near.index * near.index * (1 - cos * cos);
  const entersPlate = plate > 0 && !tube.inPlate && cosBeyond2 > 0 && farthestNormal2 > 0;
  let filmPath = 0;
  if (beyond.id === METAL_MEDIUM) {
    near.factors.set(1, 0, -1, 0);
    far.factors.set(0, 0, 0, 0);
  } else if (tube.inPlate && cosBeyond2 > 0) {
    near.factors.set(0, 0, 0, 0);
    far.factors.set(1, 0, 1, 0);
  } else if (entersPlate) {
    // The path that these coefficients leave out is the one that the tube now travels.
    const here = near.index ** 2;
    layer.fill(far.index ** 2)[0] = plate;
    throughFilm(near.factors, far.factors, layer, 0, here, here * cos * cos, farthest, farthestNormal2);
  } else if (thickness > 0) {
    const [here, there, around] = [near.index ** 2, far.index ** 2, dot(contact.s, face.hoop) ** 2];
    filmPath = throughFilm(
      near.factors,
      far.factors,
      face.film,
      around,
      here,
      here * cos * cos,
      there,
      there * cosBeyond2,
    );
  } else setFresnel(near.factors, far.factors, ratio, cos, cosBeyond2);
  shares.reflected = strengthInto(near);
  shares.transmitted = strengthInto(far);
  if (shares.reflected <= shares.least && shares.transmitted <= shares.least) return;

  setFootprint(a, tube.shiftA, tube.tiltA, tube.direction, face);
  setFootprint(b, tube.shiftB, tube.tiltB, tube.direction, face);
  if (shares.reflected > shares.least) {
    near.keep = 1;
    near.push = (2 * cos) / Math.max(1e-12, freeDot(medium, normal, normal));
    leave(echo, tube, near);
    echo.position.copy(position);
    // A film stands in the place of so much of the medium outside.
    echo.path = tube.path - (leaving ? 0 : 2 * thickness * cos) - 2 * bulge * near.index * cos;
    echo.caustics = tube.caustics;
    echo.metRiser = tube.metRiser;
    echo.reflected = true;
    echo.inPlate = false;
  }
  if (shares.transmitted > shares.least) {
    far.keep = ratio;
    far.push = -(half + cosBeyond) / square;
    leave(tube, tube, far);
    tube.inPlate = entersPlate;
    tube.path +=
      filmPath - thickness * (leaving ? cosBeyond : cos) + bulge * (far.index * cosBeyond - near.index * cos);
  }
}
