/** The f64 counterpart of shaders/tube.wgsl: a ray with its polarisation and two neighbours infinitely near it. */
import { vec3 } from 'gl-matrix';
import { type Complex, complex, mul } from '../../math/complex.js';
import { type Vector, vector } from '../../math/vector.js';
import { fresnel } from './fresnel.js';
import type { Medium, Patch } from './surface-model.js';

/** How a neighbour's position and direction differ, for each radian between them at launch. */
export interface Neighbour {
  shift: Vector;
  tilt: Vector;
}

export interface Tube {
  position: Vector;
  direction: Vector;
  /** The field, scaled so that its square is power for each unit of launched solid angle. */
  re: Vector;
  im: Vector;
  neighbours: [Neighbour, Neighbour];
  medium: Medium;
  path: number;
  caustics: number;
  reflected: boolean;
  metRiser: boolean;
}

export const plus = (a: Vector, factor: number, b: Vector): Vector =>
  vec3.scaleAndAdd(vector(), a, b, factor) as Vector;
export const times = (factor: number, a: Vector): Vector => vec3.scale(vector(), a, factor) as Vector;
export const cross = (a: Vector, b: Vector): Vector => vec3.cross(vector(), a, b) as Vector;
const triple = (a: Vector, b: Vector, c: Vector): number => vec3.dot(cross(a, b), c);

export const strengthOf = ({ re, im }: Tube): number => vec3.sqrLen(re) + vec3.sqrLen(im);
export const fieldAlong = ({ re, im }: Tube, unit: Vector): Complex => complex(vec3.dot(re, unit), vec3.dot(im, unit));

/** The signed cross-section, for each unit of launched solid angle. */
export const sectionOf = ({ neighbours: [a, b], direction }: Tube): number => triple(a.shift, b.shift, direction);

/** The field a·u + b·v. */
export function fieldFrom(a: Complex, u: Vector, b: Complex, v: Vector): Pick<Tube, 're' | 'im'> {
  return { re: plus(times(a.re, u), b.re, v), im: plus(times(a.im, u), b.im, v) };
}

/** Moves a tube on. Its cross-section is a quadratic in distance with real roots, and each root is a caustic. */
export function advance(tube: Tube, distance: number): void {
  const { direction, neighbours } = tube;
  const [a, b] = neighbours;
  const before = sectionOf(tube);
  const slope = triple(a.shift, b.tilt, direction) + triple(a.tilt, b.shift, direction);
  const slopeAfter = slope + 2 * distance * triple(a.tilt, b.tilt, direction);
  tube.neighbours = [a, b].map(({ shift, tilt }) => ({
    shift: plus(shift, distance, tilt),
    tilt,
  })) as Tube['neighbours'];
  if (before * sectionOf(tube) < 0) tube.caustics += 1;
  else if (before * slope < 0 && slope * slopeAfter < 0) tube.caustics += 2;
  const survives = Math.exp(-tube.medium.attenuation * distance);
  tube.position = plus(tube.position, distance, direction);
  tube.re = times(survives, tube.re);
  tube.im = times(survives, tube.im);
  tube.path += tube.medium.index * distance;
}

/** The two tubes that leave a surface. Past the critical angle there is no transmitted one. */
export function split(tube: Tube, patch: Patch): { reflected: Tube; transmitted?: Tube } {
  const { position, direction, medium } = tube;
  const leaving = medium.id === patch.inside.id;
  const beyond = leaving ? patch.outside : patch.inside;
  const gradient: Vector = [
    2 * patch.a * position[0],
    2 * patch.a * position[1],
    2 * patch.b * (position[2] - patch.z0) + patch.c,
  ];
  const unit = (leaving ? -1 : 1) / vec3.len(gradient);
  const normal = times(unit, gradient);
  const cos = Math.max(1e-6, -vec3.dot(direction, normal));
  const ratio = medium.index / beyond.index;
  const cosBeyond2 = 1 - ratio * ratio + (ratio * cos) ** 2;

  const onSurface = tube.neighbours.map(({ shift: free, tilt }) => {
    const shift = plus(free, vec3.dot(free, normal) / cos, direction);
    const bend: Vector = [2 * unit * patch.a * shift[0], 2 * unit * patch.a * shift[1], 2 * unit * patch.b * shift[2]];
    const normalTilt = plus(bend, -vec3.dot(bend, normal), normal);
    return { shift, tilt, normalTilt, cosChange: -vec3.dot(tilt, normal) - vec3.dot(direction, normalTilt) };
  });

  // At normal incidence any s will do.
  let s = cross(direction, normal);
  if (vec3.sqrLen(s) < 1e-8) s = cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]);
  s = times(1 / vec3.len(s), s);
  const [alongS, alongP] = [fieldAlong(tube, s), fieldAlong(tube, cross(s, direction))];

  /** The tube along keep·d + push·n, where `pushRate` is d push / d cos. */
  const turned = (keep: number, push: number, pushRate: number, byS: Complex, byP: Complex): Tube => {
    const onward = plus(times(keep, direction), push, normal);
    const neighbours = onSurface.map(({ shift, tilt, normalTilt, cosChange }) => ({
      shift,
      tilt: plus(plus(times(keep, tilt), push, normalTilt), pushRate * cosChange, normal),
    })) as Tube['neighbours'];
    const { re, im } = fieldFrom(mul(alongS, byS), s, mul(alongP, byP), cross(s, onward));
    return { ...tube, direction: onward, re, im, neighbours };
  };

  const r = fresnel(ratio * ratio, (ratio * cos) ** 2, 1, cosBeyond2);
  const reflected = turned(1, 2 * cos, 2, r.s, r.p);
  reflected.reflected = true;
  if (cosBeyond2 <= 0) return { reflected };
  const cosBeyond = Math.sqrt(cosBeyond2);
  const passes = ({ re }: Complex): Complex => complex(Math.sqrt(1 - re * re));
  const transmitted = turned(
    ratio,
    ratio * cos - cosBeyond,
    ratio - (ratio * ratio * cos) / cosBeyond,
    passes(r.s),
    passes(r.p),
  );
  transmitted.medium = beyond;
  return { reflected, transmitted };
}
