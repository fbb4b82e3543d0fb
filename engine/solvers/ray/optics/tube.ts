/**
 * A ray tube of geometrical optics: a ray with its polarisation, and two neighbours infinitely near it. shaders/tube.wgsl
 * is its counterpart. With d the ray's direction, and δx and δd a neighbour's shift and tilt for each radian at launch:
 *
 *   over a distance s        δx ← δx + s·δd                     A(s) = (δx_a × δx_b)·d
 *   the field there          E = e·exp(−jk·path)·j^caustics / √(n·|A|), where |e|² is power a steradian
 *
 * Each zero of the cross-section A is a caustic. Tubes are changed in place, so that tracing makes no garbage.
 */
import type { Jones } from '../bundle.js';
import { AMBIENT, type Medium } from './media.js';

/** A vector that is changed in place. */
export class Triple {
  // NaN tells V8 from the start that these are not small integers.
  x = NaN;
  y = NaN;
  z = NaN;

  set(x: number, y: number, z: number): void {
    this.x = x;
    this.y = y;
    this.z = z;
  }

  copy(other: Triple): void {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
  }
}

/** A 3 × 3 matrix that is changed in place, by its rows. */
export class Matrix {
  readonly x = new Triple();
  readonly y = new Triple();
  readonly z = new Triple();
}

export const dot = (a: Triple, b: Triple): number => a.x * b.x + a.y * b.y + a.z * b.z;
export const volume = (a: Triple, b: Triple, c: Triple): number =>
  (a.y * b.z - a.z * b.y) * c.x + (a.z * b.x - a.x * b.z) * c.y + (a.x * b.y - a.y * b.x) * c.z;

export class Tube {
  readonly position = new Triple();
  /** The way that power travels, and the wave vector over the index. They differ only in metal channels. */
  readonly direction = new Triple();
  readonly wave = new Triple();
  /** The field, scaled so that its square is power for each unit of launched solid angle. */
  readonly re = new Triple();
  readonly im = new Triple();
  /** How each neighbour's position differs, and its wave vector over the ray's own index, for each radian between them at launch. */
  readonly shiftA = new Triple();
  readonly shiftB = new Triple();
  readonly tiltA = new Triple();
  readonly tiltB = new Triple();
  medium: Medium = AMBIENT;
  /** Where it is now. */
  index = NaN;
  path = NaN;
  caustics = 0;
  reflected = false;
  metRiser = false;
  /** Set inside a plate whose second face has been allowed for. */
  inPlate = false;

  copy(other: Tube): this {
    this.position.copy(other.position);
    this.direction.copy(other.direction);
    this.wave.copy(other.wave);
    this.re.copy(other.re);
    this.im.copy(other.im);
    this.shiftA.copy(other.shiftA);
    this.shiftB.copy(other.shiftB);
    this.tiltA.copy(other.tiltA);
    this.tiltB.copy(other.tiltB);
    this.medium = other.medium;
    this.index = other.index;
    this.path = other.path;
    this.caustics = other.caustics;
    this.reflected = other.reflected;
    this.metRiser = other.metRiser;
    this.inPlate = other.inPlate;
    return this;
  }
}

/** Where rays start. */
export interface Origin {
  source: readonly number[];
  sourceMedium: Medium;
  sourceIndex: number;
}

export function launch(tube: Tube, from: Origin, theta: number, phi: number, { p, s }: Jones): Tube {
  const sin = Math.sin(theta);
  const cos = Math.cos(theta);
  const cosPhi = Math.cos(phi);
  const sinPhi = Math.sin(phi);
  const { tiltA: thetaHat, tiltB: phiHat } = tube;
  tube.position.set(from.source[0], from.source[1], from.source[2]);
  tube.direction.set(sin * cosPhi, sin * sinPhi, cos);
  tube.wave.copy(tube.direction);
  thetaHat.set(cos * cosPhi, cos * sinPhi, -sin);
  phiHat.set(-sinPhi, cosPhi, 0);
  tube.re.set(p.re * thetaHat.x + s.re * phiHat.x, p.re * thetaHat.y + s.re * phiHat.y, p.re * thetaHat.z);
  tube.im.set(p.im * thetaHat.x + s.im * phiHat.x, p.im * thetaHat.y + s.im * phiHat.y, p.im * thetaHat.z);
  tube.shiftA.set(0, 0, 0);
  tube.shiftB.set(0, 0, 0);
  tube.medium = from.sourceMedium;
  tube.index = from.sourceIndex;
  tube.path = tube.caustics = 0;
  tube.reflected = tube.metRiser = tube.inPlate = false;
  return tube;
}

export const strengthOf = ({ re, im }: Tube): number => dot(re, re) + dot(im, im);

/** The signed cross-section, for each unit of launched solid angle. */
export const sectionOf = ({ shiftA, shiftB, direction }: Tube): number => volume(shiftA, shiftB, direction);

/**
 * How many caustics a tube has passed since its neighbours lay at `a` and `b` and its cross-section was `before`: the
 * negative eigenvalues of the map from those shifts to its present ones, by the signs of its determinant and its trace.
 */
export function causticsSince(tube: Tube, a: Triple, b: Triple, before: number): number {
  const { shiftA, shiftB, direction } = tube;
  if (before * volume(shiftA, shiftB, direction) < 0) return 1;
  return before * (volume(shiftA, b, direction) + volume(a, shiftB, direction)) < 0 ? 2 : 0;
}

export function dim({ re, im }: Tube, factor: number): void {
  re.set(factor * re.x, factor * re.y, factor * re.z);
  im.set(factor * im.x, factor * im.y, factor * im.z);
}

const [lastA, lastB] = [new Triple(), new Triple()];

/** Moves a tube straight on. */
export function advance(tube: Tube, distance: number): void {
  const { position, direction, shiftA, shiftB, tiltA, tiltB, medium } = tube;
  const x = distance * medium.free[0];
  const y = distance * medium.free[1];
  const z = distance * medium.free[2];
  const before = volume(shiftA, shiftB, direction);
  lastA.copy(shiftA);
  lastB.copy(shiftB);
  shiftA.x += x * tiltA.x;
  shiftA.y += y * tiltA.y;
  shiftA.z += z * tiltA.z;
  shiftB.x += x * tiltB.x;
  shiftB.y += y * tiltB.y;
  shiftB.z += z * tiltB.z;
  position.x += distance * direction.x;
  position.y += distance * direction.y;
  position.z += distance * direction.z;
  tube.caustics += causticsSince(tube, lastA, lastB, before);
  tube.path += tube.index * distance;
  if (medium.attenuation > 0) dim(tube, Math.exp(-medium.attenuation * distance));
}
