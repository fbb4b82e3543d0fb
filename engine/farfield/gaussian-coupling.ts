/**
 * The coupling of a pattern F to a Gaussian beam G along its own axis: |∫ F·G* dΩ|² / (4π ∫ |G|² dΩ). It is the share of
 * the source's power that the beam takes, so loss and stray radiation count against it. The beam is a Huygens source at
 * the complex point z − jb, with b = πw₀²/λ, so that it is exact however narrow its waist:
 *
 *   G(θ) = ½(1 + cos θ)·exp(kb(cos θ − 1))·exp(jkz cos θ), polarised as Ludwig's third definition.
 */

import { add, type Complex, complex, conj, mul, polar, scale, ZERO } from '../math/complex.js';
import { panelRule, type Rule } from '../math/quadrature.js';
import { linspace } from '../math/sampling.js';
import type { Radians, Wavelengths } from '../base/units.js';
import { type FarField, HARMONIC_SIZE } from './far-field.js';
import type { Polarization } from './polarization.js';
import { CO_POLAR } from './probe.js';

export interface GaussianBeam {
  waist: Wavelengths;
  /** Of the waist, from the pattern's phase reference. */
  z: Wavelengths;
}

/** In nepers. The beam counts for nothing where it has fallen by so much. */
const FADED = 20;

/** The co-polar field, averaged round the axis. Only the orders ±1 leave any. */
function meanCoPolar(field: FarField, polarization: Polarization, theta: number): Complex {
  const [row, [x, y]] = [field.harmonics(theta), CO_POLAR[polarization].map(conj)];
  return [-1, 1].reduce((sum, order) => {
    const at = HARMONIC_SIZE * field.orders.indexOf(order);
    if (at < 0) return sum;
    const handed = complex(row[at] + order * row[at + 3], row[at + 1] - order * row[at + 2]);
    return add(sum, scale(mul(add(x, mul(complex(0, order), y)), handed), 0.5));
  }, ZERO);
}

function ruleFor({ degree }: FarField, { waist = 0, z = 0 }: Partial<GaussianBeam>, span: Wavelengths): Rule {
  const sharpness = 10 * Math.PI * waist + 2 * Math.PI * Math.abs(z);
  return panelRule(0, Math.PI, 4 + Math.ceil((degree + 2 * Math.PI * span + Math.min(sharpness, 1e4)) / 3));
}

/** ∫ F·G* dΩ to within a factor, and the weights with which it is summed from the harmonics at each of some angles. */
export function couplingWeights(
  field: FarField,
  polarization: Polarization,
  beam: GaussianBeam,
  span: Wavelengths,
): { overlap: Complex; rings: [Radians, Float64Array][] } {
  const [{ nodes, weights }, kb] = [ruleFor(field, beam, span), 2 * (Math.PI * beam.waist) ** 2];
  const [x, y] = CO_POLAR[polarization].map(conj);
  let overlap = ZERO;
  const rings = nodes
    .filter((theta) => kb * (1 - Math.cos(theta)) <= FADED)
    .map((theta, i): [Radians, Float64Array] => {
      const cos = Math.cos(theta);
      const size = weights[i] * Math.sin(theta) * (1 + cos) * Math.exp(kb * (cos - 1));
      const factor = polar(size, 2 * Math.PI * beam.z * (1 - cos));
      overlap = add(overlap, mul(factor, meanCoPolar(field, polarization, theta)));
      const row = field.orders.flatMap((order) => {
        const { re, im } = scale(mul(factor, add(x, mul(complex(0, order), y))), Math.abs(order) === 1 ? 0.5 : 0);
        return [re, im, order * im, -order * re];
      });
      return [theta, Float64Array.from(row)];
    });
  return { overlap, rings };
}

/** The beam that couples best, of those that have whatever is given. `span` is the size of the antenna. */
export function gaussianCoupling(
  field: FarField,
  polarization: Polarization,
  given: Partial<GaussianBeam>,
  span: Wavelengths,
): GaussianBeam & { coupling: number } {
  const { nodes, weights } = ruleFor(field, given, span);
  const samples = nodes.map((theta, i) => ({
    cos: Math.cos(theta),
    weight: weights[i] * Math.sin(theta),
    value: meanCoPolar(field, polarization, theta),
  }));
  const couplingTo = (waist: Wavelengths, z: Wavelengths): number => {
    const kb = 2 * (Math.PI * waist) ** 2;
    let [re, im, norm] = [0, 0, 0];
    for (const { cos, weight, value } of samples) {
      if (kb * (1 - cos) > FADED) break;
      const [size, phase] = [((1 + cos) / 2) * Math.exp(kb * (cos - 1)), 2 * Math.PI * z * (1 - cos)];
      re += weight * size * (value.re * Math.cos(phase) - value.im * Math.sin(phase));
      im += weight * size * (value.re * Math.sin(phase) + value.im * Math.cos(phase));
      norm += weight * size * size;
    }
    return (re * re + im * im) / (2 * norm);
  };

  // A beam is sought by the logarithm of its waist, and by its place in units of its own depth of focus.
  const depthOf = (waist: Wavelengths): Wavelengths => Math.PI * waist * waist + 0.3;
  const waists =
    given.waist === undefined ? linspace(Math.log(0.1), Math.log(span + 1), 24).map(Math.exp) : [given.waist];
  const trials = waists.flatMap((waist) => {
    const reach = 2 * span + 4 * depthOf(waist);
    const places =
      given.z === undefined
        ? linspace(-reach, reach, Math.min(201, Math.ceil((3 * reach) / depthOf(waist))) | 1)
        : [given.z];
    return places.map((z) => ({ waist, z, coupling: couplingTo(waist, z) }));
  });
  let best = trials.reduce((a, b) => (b.coupling > a.coupling ? b : a));
  for (let [step, moves] = [0.2, 0]; step > 1e-6 && moves < 2000; moves++) {
    const { waist, z } = best;
    const neighbours = [-step, step].flatMap((change) => [
      ...(given.waist === undefined ? [{ waist: waist * Math.exp(change), z }] : []),
      ...(given.z === undefined ? [{ waist, z: z + change * depthOf(waist) }] : []),
    ]);
    const before = best;
    for (const beam of neighbours) {
      const coupling = couplingTo(beam.waist, beam.z);
      if (coupling > best.coupling * (1 + 1e-13)) best = { ...beam, coupling };
    }
    if (best === before) step /= 2;
  }
  return best;
}
