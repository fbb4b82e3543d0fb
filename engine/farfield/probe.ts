import { vec3 } from 'gl-matrix';
import { abs2, add, type Complex, complex, conj, mix, mul } from '../math/complex.js';
import { anglesOf, directionOf, frameToward, inverted, rotate, type Vector } from '../math/vector.js';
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
  return {
    direction: rotate(worldFromPattern, directionOf(theta, phi)),
    thetaHat: rotate(worldFromPattern, directionOf(theta + Math.PI / 2, phi)),
    phiHat: rotate(worldFromPattern, [-Math.sin(phi), Math.cos(phi), 0]),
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

/** The part of the field along a real unit vector. */
export const componentOf = (sample: FieldSample, unit: Vector): Complex =>
  mix(vec3.dot(sample.thetaHat, unit), sample.eTheta, vec3.dot(sample.phiHat, unit), sample.ePhi);

/** The co- and cross-polar field by Ludwig's third definition. Straight behind it depends on φ, which may be given. */
export function polarParts(
  sample: FieldSample,
  polarization: Polarization,
  { theta, phi } = anglesOf(sample.direction),
): { co: Complex; cross: Complex } {
  const basis = frameToward(theta, phi);
  const x = componentOf(sample, [basis[0], basis[1], basis[2]]);
  const y = componentOf(sample, [basis[3], basis[4], basis[5]]);
  const [[coX, coY], [crossX, crossY]] = [CO_POLAR[polarization], CO_POLAR[OPPOSITE[polarization]]];
  return {
    co: add(mul(x, conj(coX)), mul(y, conj(coY))),
    cross: add(mul(x, conj(crossX)), mul(y, conj(crossY))),
  };
}

/** The gain in each. */
export function polarGains(...given: Parameters<typeof polarParts>): { co: number; cross: number } {
  const { co, cross } = polarParts(...given);
  return { co: abs2(co), cross: abs2(cross) };
}
