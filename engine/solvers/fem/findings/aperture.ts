/** The field on the plane that touches the front of the antenna. */
import type { Polarization } from '../../../farfield/polarization.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import { type RevolvedBody, extentOf } from '../../../geometry/revolved/body.js';
import { withCoatings } from '../../../geometry/revolved/coatings.js';
import type { Point } from '../../../geometry/curve.js';
import { abs2, add, arg, type Complex, complex, conj, mul, polar, scale, sub, ZERO } from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import { integers } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import type { ApertureProfile, Efficiency } from '../../../result.js';
import { type Metres, type Radians, toDecibels, toDegrees } from '../../../base/units.js';
import { B_RHO, C, E_RHO, FIELD_SIZE, signOf, U } from '../elements/fields.js';
import type { Channel } from '../response.js';
import type { Solved } from './solved.js';

export interface Disc {
  radius: Metres;
  /** Gauss points along a radius, and their weights. */
  points: Point[];
  weights: number[];
}

export const lensOf = ({ bodies }: RevolvedProblem): RevolvedBody[] =>
  withCoatings(bodies.filter(({ owner }) => !owner));

/** There is none for a plane wave, or for an antenna with no lens or mouth. */
export function discOf(problem: RevolvedProblem): Disc | undefined {
  const { lens, excitations, wavelength } = problem;
  const [first] = excitations;
  const radius = lens ? lens.facts.diameterM / 2 : first.kind === 'port' && first.apertureRadius;
  if (!radius || first.kind === 'plane-wave') return undefined;
  const front = lens ? lensOf(problem) : withCoatings(problem.bodies.filter(({ owner }) => owner === 'feed'));
  // A hair in front, so that a flat face leaves no doubt of the side.
  const z = extentOf(front).zMax + 2e-3 * wavelength;
  const { nodes, weights } = panelRule(0, radius, Math.max(4, Math.ceil(radius / (2 * wavelength))));
  return { radius, points: nodes.map((rho) => [rho, z]), weights };
}

/** The co- and cross-polar E at an azimuth of one of the disc's rings. `turns` has each channel's factor there. */
function polarParts(
  channels: readonly Channel[],
  turns: Complex[],
  ring: number,
  phi: Radians,
  polarization: Polarization,
): Complex[] {
  let [radialRe, radialIm, aroundRe, aroundIm] = [0, 0, 0, 0];
  for (let i = 0; i < channels.length; i++) {
    const { order, response } = channels[i];
    const { re, im } = turns[i];
    const { watched } = response;
    const at = FIELD_SIZE * ring;
    radialRe += re * watched[at + 2 * E_RHO] - im * watched[at + 2 * E_RHO + 1];
    radialIm += re * watched[at + 2 * E_RHO + 1] + im * watched[at + 2 * E_RHO];
    aroundRe -= signOf(order) * (re * watched[at + 2 * U + 1] + im * watched[at + 2 * U]);
    aroundIm += signOf(order) * (re * watched[at + 2 * U] - im * watched[at + 2 * U + 1]);
  }
  const [cos, sin] = [Math.cos(phi), Math.sin(phi)];
  const x = complex(cos * radialRe - sin * aroundRe, cos * radialIm - sin * aroundIm);
  const y = complex(sin * radialRe + cos * aroundRe, sin * radialIm + cos * aroundIm);
  const [coX, coY] = CO_POLAR[polarization];
  return [add(mul(x, conj(coX)), mul(y, conj(coY))), sub(mul(y, coX), mul(x, coY))];
}

export interface ApertureField {
  /** The co-polar field with the beam's tilt taken out, and its phase counted from the mean. */
  coPolar(ring: number, phi: Radians): Complex;
  /** The power that crosses the disc. */
  power: number;
  factors: Pick<Efficiency, 'polarization' | 'taper' | 'phase'>;
  rmsPhaseErrorDeg: number;
}

/** `beam` is the direction of the peak, in the frame in which the problem was solved. */
export function apertureFieldOf(
  { channels, model }: Solved,
  disc: Disc,
  polarization: Polarization,
  beam: Vector,
): ApertureField {
  const { wavenumber } = model.domain;
  const count = 3 * Math.max(5, ...channels.map(({ order }) => Math.abs(order)));
  const turns = new Map<Radians, Complex[]>();
  // With no order but ±1, a peak off the axis lies on a ring, and the phase has no tilt.
  const slope = channels.every(({ order }) => Math.abs(order) === 1) ? 0 : wavenumber;
  const untilted = (ring: number, phi: Radians): Complex[] => {
    const tilt = polar(1, slope * disc.points[ring][0] * (beam[0] * Math.cos(phi) + beam[1] * Math.sin(phi)));
    if (!turns.has(phi))
      turns.set(
        phi,
        channels.map(({ order, factor }) => mul(factor, polar(1, order * phi))),
      );
    return polarParts(channels, turns.get(phi)!, ring, phi, polarization).map((part) => mul(part, tilt));
  };
  const samples: { co: Complex; area: number }[] = [];
  let [power, coPower, crossPower, inPhase, mean] = [0, 0, 0, 0, ZERO];
  disc.points.forEach(([rho], ring) => {
    const area = (2 * Math.PI * rho * disc.weights[ring]) / count;
    for (const { factor, response } of channels) {
      const partOf = (part: number): Complex =>
        complex(response.watched[FIELD_SIZE * ring + 2 * part], response.watched[FIELD_SIZE * ring + 2 * part + 1]);
      const flow = mul(partOf(E_RHO), conj(partOf(C))).im + mul(partOf(U), conj(partOf(B_RHO))).im;
      power += (abs2(factor) * flow * wavenumber ** 2 * rho * disc.weights[ring]) / 2;
    }
    for (const i of integers(1, count)) {
      const [co, cross] = untilted(ring, (2 * Math.PI * i) / count);
      samples.push({ co, area });
      coPower += area * abs2(co);
      crossPower += area * abs2(cross);
      inPhase += area * Math.sqrt(abs2(co));
      mean = add(mean, scale(co, area));
    }
  });
  const moment = (exponent: number): number =>
    samples.reduce((sum, { co, area }) => sum + area * abs2(co) * arg(mul(co, conj(mean))) ** exponent, 0) / coPower;
  return {
    coPolar: (ring, phi) => mul(untilted(ring, phi)[0], conj(mean)),
    power,
    factors: {
      polarization: coPower / (coPower + crossPower),
      taper: inPhase ** 2 / (coPower * Math.PI * disc.radius ** 2),
      phase: abs2(mean) / inPhase ** 2,
    },
    rmsPhaseErrorDeg: toDegrees(Math.sqrt(Math.max(0, moment(2) - moment(1) ** 2))) || 0,
  };
}

export function profilesOf(
  { points }: Disc,
  { coPolar }: ApertureField,
  polarization: Polarization,
): ApertureProfile[] {
  const ePlane = polarization === 'y' ? Math.PI / 2 : 0;
  const rings = [...points.keys()];
  return (['e', 'h'] as const).map((plane) => {
    const phi = plane === 'e' ? ePlane : Math.PI / 2 - ePlane;
    const values = [
      ...rings.toReversed().map((ring) => coPolar(ring, phi + Math.PI)),
      ...rings.map((ring) => coPolar(ring, phi)),
    ];
    const middle = abs2(values[rings.length]) || Math.max(...values.map(abs2));
    return {
      plane,
      positionM: [...points.map(([rho]) => -rho).reverse(), ...points.map(([rho]) => rho)],
      amplitudeDb: values.map((value) => (abs2(value) ? toDecibels(abs2(value) / middle) : null)),
      phaseDeg: values.map((value) => (abs2(value) ? toDegrees(arg(value)) : null)),
    };
  });
}
