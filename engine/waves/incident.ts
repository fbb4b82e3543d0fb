/**
 * A source's field about the sphere's centre, as regular waves. Each is given by the amplitude of its outgoing half,
 * over ξₙ(ka): so scaled, the evanescent ones stay finite.
 */
import { HARMONIC_SIZE, moved } from '../farfield/far-field.js';
import type { Polarization } from '../farfield/polarization.js';
import { CO_POLAR } from '../farfield/probe.js';
import { propagatingCones } from '../farfield/spectrum.js';
import { type Job, mapInSteps } from '../base/job.js';
import { add, type Complex, complex, conj, div, exp, J, jPower, mix, mul, scale, sub } from '../math/complex.js';
import type { Radiator } from '../sources/radiator.js';
import type { Wavelengths } from '../base/units.js';
import { discSourceOf } from './disc-source.js';
import { evanescentCones, evanescentRule } from './spectrum.js';
import { PER_DEGREE } from './radial.js';
import { type Riccati, riccati } from './riccati.js';
import { addAt, angularsFor, axialWeight, mapWaves, noWaves, project, readAt, type Waves } from './waves.js';

const inverseXi = ({ logXi }: Riccati): Complex => exp(scale(logXi, -1));

/** Waves of order ±1. `onAxis` is each order's Eθ on the axis, and `of` a degree's amplitudes for an Eθ of 1. */
function firstOrderWaves(
  onAxis: Complex[],
  surface: Riccati[],
  of: (degree: number) => [te: Complex, tm: Complex],
): Waves {
  const waves = noWaves([-1, 1], surface.length);
  surface.forEach((_, i) => {
    const [te, tm] = of(i + 1);
    waves.orders.forEach((order, slot) => {
      addAt(waves.amplitudes[slot], PER_DEGREE * i, mul(mul(onAxis[slot], complex(0, order)), te));
      addAt(waves.amplitudes[slot], PER_DEGREE * i + 2, mul(onAxis[slot], tm));
    });
  });
  return waves;
}

/** A plane wave of unit amplitude along +z. */
export function planeWaves(polarization: Polarization, surface: Riccati[]): Waves {
  const [x, y] = CO_POLAR[polarization];
  const onAxis = [-1, 1].map((order) => mix(1, x, -order, mul(J, y)));
  return firstOrderWaves(onAxis, surface, (degree) => {
    const amplitude = mul(complex(0, axialWeight(degree) / (2 * Math.PI)), inverseXi(surface[degree - 1]));
    return [amplitude, amplitude];
  });
}

/** Dipoles at the complex distance d + jb, in closed form. */
export function pointWaves(
  { pattern }: Radiator,
  { magnetic, kb }: NonNullable<Radiator['point']>,
  distance: Wavelengths,
  surface: Riccati[],
): Waves {
  const kd = 2 * Math.PI * distance;
  // Above the real axis ξ cannot be had by recurrence. It is the conjugate of 2ψ − ξ below it, where both can.
  const mirrored = riccati(complex(kd, -kb), surface.length);
  const row = pattern.harmonics(0);
  const onAxis = [0, 1].map((slot) => readAt(row, slot * HARMONIC_SIZE));
  return firstOrderWaves(onAxis, surface, (degree) => {
    const { regular, outgoing, product, logXi } = mirrored[degree - 1];
    const scaling = add(conj(surface[degree - 1].logXi), complex(kb));
    const twicePsi = mul(mul(complex(0, 2), product), exp(scale(add(logXi, scaling), -1)));
    const xi = exp(sub(logXi, scaling));
    const common = div(scale(jPower(-degree), 2 * axialWeight(degree)), complex(kd, kb));
    const value = mul(common, conj(sub(twicePsi, xi)));
    const slope = mul(mul(J, common), conj(sub(mul(twicePsi, regular), mul(xi, outgoing))));
    return [mix(1 - magnetic, value, magnetic, slope), mix(1 - magnetic, slope, magnetic, value)];
  });
}

/** The disc of currents that stands for any other feed, through its plane waves. */
export async function patternWaves(
  feed: Radiator,
  distance: Wavelengths,
  surface: Riccati[],
  job: Job,
): Promise<Waves> {
  const disc = discSourceOf(feed.pattern);
  const { pattern } = disc;
  const { orders } = pattern;
  const top = surface.length;
  const { distinct, bySlot } = angularsFor(orders, top);
  const propagating = noWaves(orders, top);
  await mapInSteps(
    job,
    'Expanding the source',
    propagatingCones(moved(pattern, [0, 0, -distance]), top),
    ({ sin, cos, row }) => {
      for (const angular of distinct) angular.fill(sin, cos.re);
      project(propagating, bySlot, row);
    },
  );
  const waves = mapWaves(propagating, (amplitude, at) =>
    mul(amplitude, inverseXi(surface[Math.floor(at / PER_DEGREE)])),
  );

  const kd = 2 * Math.PI * distance;
  const matters = (kappa: number): boolean =>
    surface.some(({ logXi }, i) => (i + 1) * Math.asinh(kappa) - logXi.re - kd * kappa > -25);
  let reach = 1 / kd;
  while (reach < disc.reach && matters(reach)) reach *= 1.2;
  // A degree's share of these waves peaks over a range of κ of about 1/√kd.
  const rule = evanescentRule(Math.min(reach, disc.reach), disc.radius + 3 * Math.sqrt(kd), kd);
  const evanescent = noWaves(orders, top);
  for (const { sin, cos, row } of evanescentCones(disc, 1, rule)) {
    const damping = Float64Array.from(surface, ({ logXi }) => logXi.re - kd * cos.im);
    for (const angular of distinct) angular.fill(sin, -cos.im, damping);
    orders.forEach((order, slot) => {
      const { pi, tau } = bySlot[slot];
      const [eTheta, ePhi] = [readAt(row, slot * HARMONIC_SIZE), readAt(row, slot * HARMONIC_SIZE + 2)];
      for (let i = 0; i < top; i++) {
        // Here π is (−j)^(n−m) times its real stand-in, and τ has one more factor of −j, which comes out in front.
        const turn = jPower(Math.abs(order) - i - 2 + (order ? 0 : 2));
        const p = Math.sign(order) * pi[i];
        addAt(evanescent.amplitudes[slot], PER_DEGREE * i, mul(turn, mix(tau[i], ePhi, -p, eTheta)));
        addAt(evanescent.amplitudes[slot], PER_DEGREE * i + 2, mul(turn, mix(tau[i], eTheta, p, ePhi)));
      }
    });
  }
  evanescent.amplitudes.forEach((amplitude, slot) => {
    for (let at = 0; at < amplitude.length; at += 2) {
      addAt(
        waves.amplitudes[slot],
        at,
        mul(readAt(amplitude, at), exp(complex(0, -surface[Math.floor(at / PER_DEGREE)].logXi.im))),
      );
    }
  });
  return waves;
}
