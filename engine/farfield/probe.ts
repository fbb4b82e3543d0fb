import { vec3 } from 'gl-matrix';
import { abs2, add, type Complex, complex, conj, mix, mul } from '../math/complex.js';
import { anglesOf, frameToward, inverted, rotate, type Vector } from '../math/vector.js';
import type { Radians } from '../base/units.js';
import { type Cone, coneOf, summedAt, type Transverse } from './cone.js';
import type { FarField } from './far-field.js';
import type { Polarization } from './polarization.js';

/** The field in one direction, with that direction and the unit vectors θ̂ and φ̂ of the pattern, in the world's frame. */
export interface FieldSample {
  direction: Vector;
  thetaHat: Vector;
  phiHat: Vector;
  eTheta: Complex;
  ePhi: Complex;
}

/** The Ludwig-3 x and y parts of each co-polar unit vector. */
export const CO_POLAR: Record<Polarization, [x: Complex, y: Complex]> = {
  x: [complex(1), complex(0)],
  y: [complex(0), complex(1)],
  rhcp: [complex(Math.SQRT1_2), complex(0, -Math.SQRT1_2)],
  lhcp: [complex(Math.SQRT1_2), complex(0, Math.SQRT1_2)],
};

const OPPOSITE: Record<Polarization, Polarization> = { x: 'y', y: 'x', rhcp: 'lhcp', lhcp: 'rhcp' };

/** A field that is known at some angles of the pattern's own frame. */
export function sampleOf(
  { worldFromPattern }: FarField,
  theta: Radians,
  phi: Radians,
  { eTheta, ePhi }: Transverse,
): FieldSample {
  const sinTheta = Math.sin(theta);
  const cosTheta = Math.cos(theta);
  const sinPhi = Math.sin(phi);
  const cosPhi = Math.cos(phi);
  return {
    direction: rotate(worldFromPattern, [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta]),
    thetaHat: rotate(worldFromPattern, [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta]),
    phiHat: rotate(worldFromPattern, [-sinPhi, cosPhi, 0]),
    eTheta,
    ePhi,
  };
}

/** Sums `row`, the harmonics at θ, at an azimuth of the pattern's own frame. */
export function sampleOnRing(field: FarField, row: Float64Array, theta: Radians, phi: Radians): FieldSample {
  return sampleOf(field, theta, phi, summedAt(field.orders, row, phi));
}

/** The field toward a unit vector of the world's frame. */
export function sampleToward(field: FarField, direction: Vector): FieldSample {
  const { theta, phi } = anglesOf(rotate(inverted(field.worldFromPattern), direction));
  return sampleOf(field, theta, phi, coneOf(field, theta)(phi));
}

/** The same, for many directions in turn. Neighbours on one cone about the pattern's axis share their harmonics. */
export function sampler(field: FarField): (direction: Vector) => FieldSample {
  const patternFromWorld = inverted(field.worldFromPattern);
  let last: { theta: Radians; cone: Cone } | undefined;
  return (direction) => {
    const { theta, phi } = anglesOf(rotate(patternFromWorld, direction));
    if (!last || Math.abs(theta - last.theta) >= 1e-14) last = { theta, cone: coneOf(field, theta) };
    return sampleOf(field, theta, phi, last.cone(phi));
  };
}

export const gainOf = (sample: FieldSample): number => abs2(sample.eTheta) + abs2(sample.ePhi);

/** The gain toward a unit vector of the pattern's own frame. It spares the unit vectors of a whole sample. */
export function gainInOwnFrame(field: FarField, x: number, y: number, z: number): number {
  const { eTheta, ePhi } = coneOf(field, Math.atan2(Math.sqrt(x * x + y * y), z))(Math.atan2(y, x));
  return abs2(eTheta) + abs2(ePhi);
}

/** The part of the field along a real unit vector. */
export const componentOf = (sample: FieldSample, unit: Vector): Complex =>
  mix(vec3.dot(sample.thetaHat, unit), sample.eTheta, vec3.dot(sample.phiHat, unit), sample.ePhi);

/** The Ludwig-3 x and y vectors of a direction. */
function ludwigVectors(direction: Vector, angles?: { theta: Radians; phi: Radians }): Vector[] {
  const [x, y, z] = direction;
  if (!angles && z > -0.9) {
    const bend = 1 / (1 + z);
    return [
      [1 - bend * x * x, -bend * x * y, -x],
      [-bend * x * y, 1 - bend * y * y, -y],
    ];
  }
  const { theta, phi } = angles ?? anglesOf(direction);
  const basis = frameToward(theta, phi);
  return [basis.slice(0, 3), basis.slice(3, 6)] as Vector[];
}

/** The co- and cross-polar field by Ludwig's third definition. Straight behind it depends on φ, which may be given. */
export function polarParts(
  sample: FieldSample,
  polarization: Polarization,
  angles?: { theta: Radians; phi: Radians },
): { co: Complex; cross: Complex } {
  const basis = ludwigVectors(sample.direction, angles);
  const x = componentOf(sample, basis[0]);
  const y = componentOf(sample, basis[1]);
  const partAlong = (unit: Complex[]): Complex => add(mul(x, conj(unit[0])), mul(y, conj(unit[1])));
  return { co: partAlong(CO_POLAR[polarization]), cross: partAlong(CO_POLAR[OPPOSITE[polarization]]) };
}

/** The gain in each. */
export function polarGains(...given: Parameters<typeof polarParts>): { co: number; cross: number } {
  const { co, cross } = polarParts(...given);
  return { co: abs2(co), cross: abs2(cross) };
}
