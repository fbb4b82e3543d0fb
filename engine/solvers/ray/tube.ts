/** The f64 counterpart of shaders/tube.wgsl: a ray with its polarisation and two neighbours infinitely near it. */
import { type Complex, complex, mul } from '../../math/complex.js';
import { combine, cross, dot, plus, times, type Vector } from '../../math/vector.js';
import type { Jones } from './bundle.js';
import { fresnel } from './fresnel.js';
import type { Medium, Patch } from './surface-model.js';

export interface Tube {
  position: Vector;
  direction: Vector;
  /** The field, scaled so that its square is power for each unit of launched solid angle. */
  re: Vector;
  im: Vector;
  /** How each neighbour's position and direction differ, for each radian between them at launch. */
  shiftA: Vector;
  shiftB: Vector;
  tiltA: Vector;
  tiltB: Vector;
  medium: Medium;
  path: number;
  caustics: number;
  reflected: boolean;
  metRiser: boolean;
}

const triple = (a: Vector, b: Vector, c: Vector): number => dot(cross(a, b), c);

export const strengthOf = ({ re, im }: Tube): number => dot(re, re) + dot(im, im);
export const fieldAlong = ({ re, im }: Tube, unit: Vector): Complex => complex(dot(re, unit), dot(im, unit));

/** The signed cross-section, for each unit of launched solid angle. */
export const sectionOf = ({ shiftA, shiftB, direction }: Tube): number => triple(shiftA, shiftB, direction);

/** Moves a tube on. Its cross-section is a quadratic in distance with real roots, and each root is a caustic. */
export function advance(tube: Tube, distance: number): void {
  const { direction, shiftA, shiftB, tiltA, tiltB, medium } = tube;
  const before = sectionOf(tube);
  const slope = triple(shiftA, tiltB, direction) + triple(tiltA, shiftB, direction);
  const slopeAfter = slope + 2 * distance * triple(tiltA, tiltB, direction);
  tube.shiftA = plus(shiftA, distance, tiltA);
  tube.shiftB = plus(shiftB, distance, tiltB);
  if (before * sectionOf(tube) < 0) tube.caustics += 1;
  else if (before * slope < 0 && slope * slopeAfter < 0) tube.caustics += 2;
  tube.position = plus(tube.position, distance, direction);
  tube.path += medium.index * distance;
  if (medium.attenuation > 0) {
    const survives = Math.exp(-medium.attenuation * distance);
    tube.re = times(survives, tube.re);
    tube.im = times(survives, tube.im);
  }
}

/** A neighbour where it meets the surface. */
interface Footprint {
  shift: Vector;
  normalTilt: Vector;
  cosChange: number;
}

/** A tube where it meets a surface whose normal faces it. */
interface Contact {
  normal: Vector;
  s: Vector;
  alongP: Complex;
  alongS: Complex;
  a: Footprint;
  b: Footprint;
}

/** `curvature` is the diagonal of the surface's Hessian, over the length of its gradient. */
function footprint(
  free: Vector,
  tilt: Vector,
  direction: Vector,
  normal: Vector,
  cos: number,
  curvature: Vector,
): Footprint {
  const shift = plus(free, dot(free, normal) / cos, direction);
  const bend: Vector = [curvature[0] * shift[0], curvature[1] * shift[1], curvature[2] * shift[2]];
  const normalTilt = plus(bend, -dot(bend, normal), normal);
  return { shift, normalTilt, cosChange: -dot(tilt, normal) - dot(direction, normalTilt) };
}

/** The tube along keep·d + push·n, where `pushRate` is d push / d cos. */
function turned(tube: Tube, contact: Contact, keep: number, push: number, pushRate: number, factors: Jones): Tube {
  const { normal, s, a, b } = contact;
  const direction = combine(keep, tube.direction, push, normal);
  const p = cross(s, direction);
  const alongP = mul(contact.alongP, factors.p);
  const alongS = mul(contact.alongS, factors.s);
  return {
    position: tube.position,
    direction,
    re: combine(alongP.re, p, alongS.re, s),
    im: combine(alongP.im, p, alongS.im, s),
    shiftA: a.shift,
    shiftB: b.shift,
    tiltA: plus(combine(keep, tube.tiltA, push, a.normalTilt), pushRate * a.cosChange, normal),
    tiltB: plus(combine(keep, tube.tiltB, push, b.normalTilt), pushRate * b.cosChange, normal),
    medium: tube.medium,
    path: tube.path,
    caustics: tube.caustics,
    reflected: tube.reflected,
    metRiser: tube.metRiser,
  };
}

/** The two tubes that leave a surface. Past the critical angle there is no transmitted one. */
export function split(tube: Tube, patch: Patch): { reflected: Tube; transmitted: Tube | undefined } {
  const { position, direction, medium } = tube;
  const leaving = medium.id === patch.inside.id;
  const beyond = leaving ? patch.outside : patch.inside;
  const gradient: Vector = [
    2 * patch.a * position[0],
    2 * patch.a * position[1],
    2 * patch.b * (position[2] - patch.z0) + patch.c,
  ];
  const unit = (leaving ? -1 : 1) / Math.sqrt(dot(gradient, gradient));
  const normal = times(unit, gradient);
  const curvature: Vector = [2 * unit * patch.a, 2 * unit * patch.a, 2 * unit * patch.b];
  const cos = Math.max(1e-6, -dot(direction, normal));
  const ratio = medium.index / beyond.index;
  const cosBeyond2 = 1 - ratio * ratio + (ratio * cos) ** 2;

  // At normal incidence any s will do.
  let s = cross(direction, normal);
  if (dot(s, s) < 1e-8) s = cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]);
  s = times(1 / Math.sqrt(dot(s, s)), s);
  const contact = {
    normal,
    s,
    alongP: fieldAlong(tube, cross(s, direction)),
    alongS: fieldAlong(tube, s),
    a: footprint(tube.shiftA, tube.tiltA, direction, normal, cos, curvature),
    b: footprint(tube.shiftB, tube.tiltB, direction, normal, cos, curvature),
  };

  const r = fresnel(ratio * ratio, (ratio * cos) ** 2, 1, cosBeyond2);
  const reflected = turned(tube, contact, 1, 2 * cos, 2, r);
  reflected.reflected = true;
  if (cosBeyond2 <= 0) return { reflected, transmitted: undefined };
  const cosBeyond = Math.sqrt(cosBeyond2);
  const passes = { p: complex(Math.sqrt(1 - r.p.re ** 2)), s: complex(Math.sqrt(1 - r.s.re ** 2)) };
  const transmitted = turned(
    tube,
    contact,
    ratio,
    ratio * cos - cosBeyond,
    ratio - (ratio * ratio * cos) / cosBeyond,
    passes,
  );
  transmitted.medium = beyond;
  return { reflected, transmitted };
}
