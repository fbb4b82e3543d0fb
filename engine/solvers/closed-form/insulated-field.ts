/**
 * The field in the medium. By Ampère's law H = I(z)/2πb on the insulation's surface; each axial wavenumber of that
 * then spreads outward as one cylindrical wave, which is exact for an endless cylinder of insulation.
 */
import { scaledHankel2 } from '../../math/bessel-complex.js';
import { abs, abs2, type Complex, complex, div, exp, mul, scale, sqrt, sub } from '../../math/complex.js';
import { panelRule } from '../../math/quadrature.js';
import { type Hertz, type Metres, VACUUM_PERMITTIVITY } from '../../base/units.js';
import { currentSpectrum, type Wave } from './arms.js';
import { type InsulatedWire, outerRadiusOf, wavenumberIn } from './insulated-line.js';

interface CylindricalWave {
  kz: number;
  /** The radial wavenumber. */
  kappa: Complex;
  /** H on the surface, times the wave's weight in the inverse transform, for +kz and then −kz. */
  surface: [Complex, Complex];
  weight: number;
  /** The scaled Hankel functions on the surface. */
  hankel: [Complex, Complex];
}

export interface NearField {
  waves: CylindricalWave[];
  radius: Metres;
  /** ωε of the medium, in siemens a metre. */
  admittivity: Complex;
}

/** The spectrum is followed in at most this many panels, which blurs only what is finer than a thousandth of the span. */
const MOST_PANELS = 400;

/** `span` is the greatest distance along z from any of the current to any point where the field will be wanted. */
export function nearField(wire: InsulatedWire, current: readonly Wave[], frequency: Hertz, span: Metres): NearField {
  const radius = outerRadiusOf(wire);
  const k = wavenumberIn(wire.medium, frequency);
  const step = 10 / span;
  const last = Math.min(MOST_PANELS * step, 2 * abs(k) + 8 / radius);
  const edges = new Set([0, last]);
  for (let kz = step; kz < last; kz += step) edges.add(kz);
  // The panels close in on the branch point at kz = k, which lies on the path in a lossless medium.
  for (let gap = step; gap > Math.max(-k.im / 2, 1e-5 * k.re); gap /= 4) {
    for (const kz of [k.re - gap, k.re, k.re + gap]) if (kz > 0 && kz < last) edges.add(kz);
  }
  const waves = [...edges]
    .sort((a, b) => a - b)
    .flatMap((edge, i, all) => {
      const { nodes, weights } = panelRule(all[i - 1], edge, i ? 1 : 0);
      return nodes.map((kz, node): CylindricalWave => {
        const kappa = sqrt(sub(mul(k, k), complex(kz * kz)));
        const weight = weights[node] / (2 * Math.PI);
        const at = (signed: number): Complex =>
          scale(currentSpectrum(current, signed), weight / (2 * Math.PI * radius));
        return { kz, kappa, weight, surface: [at(kz), at(-kz)], hankel: scaledHankel2(scale(kappa, radius)) };
      });
    });
  return { waves, radius, admittivity: scale(wire.medium, 2 * Math.PI * frequency * VACUUM_PERMITTIVITY) };
}

/** The mean power that crosses the insulation's surface, all of which the medium takes. */
export function powerIntoMedium({ waves, radius, admittivity }: NearField): number {
  return waves.reduce((sum, { kappa, surface, weight, hankel }) => {
    const impedance = div(mul(kappa, hankel[0]), mul(complex(0, -1), mul(admittivity, hankel[1])));
    return sum + (Math.PI * radius * impedance.re * (abs2(surface[0]) + abs2(surface[1]))) / weight;
  }, 0);
}

/** The mean power absorbed in each cubic metre: a row along `zs` for each of `rhos`. */
export function absorbedDensity(
  { waves, radius, admittivity }: NearField,
  rhos: readonly Metres[],
  zs: readonly Metres[],
): number[][] {
  const turns = zs.map((z) => Float64Array.from(waves.flatMap(({ kz }) => [Math.cos(kz * z), Math.sin(kz * z)])));
  return rhos.map((rho) => {
    // For each wave that reaches so far, the parts of Ez and Eρ that go with cos kz·z and with sin kz·z.
    const parts = waves
      .filter(({ kappa }) => kappa.im * (rho - radius) > -14)
      .flatMap(({ kz, kappa, surface: [plus, minus], hankel }) => {
        const [h0, h1] = scaledHankel2(scale(kappa, rho));
        const common = div(exp(mul(kappa, complex(0, radius - rho))), mul(admittivity, hankel[1]));
        const [ez, eRho] = [mul(mul(complex(0, -1), kappa), mul(h0, common)), scale(mul(h1, common), kz)];
        const [even, odd] = [complex(plus.re + minus.re, plus.im + minus.im), sub(plus, minus)];
        const lagging = complex(0, -1);
        return [mul(ez, even), mul(mul(ez, odd), lagging), mul(eRho, odd), mul(mul(eRho, even), lagging)].flatMap(
          ({ re, im }) => [re, im],
        );
      });
    return turns.map((turn) => {
      let [zRe, zIm, rhoRe, rhoIm] = [0, 0, 0, 0];
      for (let at = 0, i = 0; at < parts.length; at += 8, i += 2) {
        zRe += parts[at] * turn[i] + parts[at + 2] * turn[i + 1];
        zIm += parts[at + 1] * turn[i] + parts[at + 3] * turn[i + 1];
        rhoRe += parts[at + 4] * turn[i] + parts[at + 6] * turn[i + 1];
        rhoIm += parts[at + 5] * turn[i] + parts[at + 7] * turn[i + 1];
      }
      return (-admittivity.im / 2) * (zRe * zRe + zIm * zIm + rhoRe * rhoRe + rhoIm * rhoIm);
    });
  });
}
