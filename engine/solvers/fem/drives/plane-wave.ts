import { CO_POLAR } from '../../../farfield/probe.js';
import { besselReach } from '../../../math/bessel-real.js';
import { type Complex, complex, mix, mul, polar, type ComplexVector } from '../../../math/complex.js';
import { integers } from '../../../math/sampling.js';
import { anglesOf, directionOf, dot, rotate, type Vector } from '../../../math/vector.js';
import type { PlaneWaveExcitation } from '../../../problem/excitation.js';
import type { Radians } from '../../../base/units.js';
import { fieldsOfCones, toAmplitudes } from '../cones.js';
import type { Drive } from './drive.js';

const unitsAt = (theta: Radians, phi: Radians): Vector[] => [
  directionOf(theta + Math.PI / 2, phi),
  [-Math.sin(phi), Math.cos(phi), 0],
];

/** Its direction of travel in the world's frame, and its field's parts along θ̂ and φ̂ there. */
export function waveOf({ worldFromWave, polarization }: PlaneWaveExcitation): {
  theta: Radians;
  phi: Radians;
  eTheta: Complex;
  ePhi: Complex;
} {
  const { theta, phi } = anglesOf(rotate(worldFromWave, [0, 0, 1]));
  const [x, y] = CO_POLAR[polarization];
  const along = (unit: Vector): Complex =>
    mix(dot(unit, rotate(worldFromWave, [1, 0, 0])), x, dot(unit, rotate(worldFromWave, [0, 1, 0])), y);
  const [eTheta, ePhi] = unitsAt(theta, phi).map(along);
  return { theta, phi, eTheta, ePhi };
}

/** The orders of a field of order ±1 that is moved or tilted, so that its phase varies round the axis by `spread` radians. */
export function ordersWithin(spread: number, highestOwn = 1): number[] {
  const highest = highestOwn + besselReach(spread) + 1;
  return integers(-highest, highest);
}

/** `radius` is the bodies' kρ. */
export function planeWaveDrive(excitation: PlaneWaveExcitation, radius: number): Drive {
  const { theta, phi, eTheta, ePhi } = waveOf(excitation);
  const cone = { sin: Math.abs(Math.sin(theta)), cos: complex(Math.cos(theta)) };
  const orders = cone.sin < 1e-9 ? [-1, 1] : ordersWithin(radius * cone.sin);
  return {
    orders,
    likelyOrders: Math.ceil(orders.length / 2),
    incident: (rings) => (order) => {
      const [a, b] = [eTheta, ePhi].map((part) => mul(part, polar(1, -order * phi)));
      const values = toAmplitudes(Float64Array.of(a.re, a.im, b.re, b.im), order);
      return fieldsOfCones(rings, [cone], [{ order, values }], Math.abs(order))[0];
    },
    fieldAt: (points) =>
      points.map((point) => {
        const phase = polar(1, -dot(point, directionOf(theta, phi)));
        const [thetaHat, phiHat] = unitsAt(theta, phi);
        return [0, 1, 2].map((i) => mul(phase, mix(thetaHat[i], eTheta, phiHat[i], ePhi))) as ComplexVector;
      }),
    within: [],
    guides: [],
    points: [],
  };
}
