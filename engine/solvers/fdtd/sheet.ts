/** A feed's field, launched from its electric and magnetic currents, without the waves that are too fine for the grid. */

import { HARMONIC_SIZE } from '../../farfield/far-field.js';
import { besselSequence } from '../../math/bessel-real.js';
import { add, type Complex, complex, mix, mul, ONE, scale, sub, ZERO } from '../../math/complex.js';
import { panelRule } from '../../math/quadrature.js';
import type { Radiator } from '../../sources/radiator.js';
import type { DiscSource } from '../../waves/disc-source.js';
import { dualWidth, nearestLine } from './grid.js';
import { curlAt, E_PHI, E_RHO, H_PHI, H_RHO, type Lattice, NODE } from './lattice.js';
import type { SheetFeed } from './layout.js';

/** The E- and H-plane patterns as even + cos θ·odd, where both parts are functions of cos² θ, which is negative for evanescent waves. */
type Spectrum = (cos2: number) => { even: [e: Complex, h: Complex]; odd: [e: Complex, h: Complex] };

function pointSpectrum({ magnetic, kb }: NonNullable<Radiator['point']>): Spectrum {
  return (cos2) => {
    const root = Math.max(1e-6, Math.sqrt(Math.abs(cos2)));
    const [rise, fall] = [Math.exp(kb * (root - 1)), Math.exp(-kb * (root + 1))];
    const [cosh, sinh] =
      cos2 > 0
        ? [(rise + fall) / 2, (rise - fall) / 2]
        : [Math.cos(kb * root), Math.sin(kb * root)].map((part) => part * Math.exp(-kb));
    const pair = (other: number): [Complex, Complex] => [
      complex(magnetic * cosh + (1 - magnetic) * other),
      complex((1 - magnetic) * cosh + magnetic * other),
    ];
    return { even: pair((cos2 * sinh) / root), odd: pair(sinh / root).reverse() as [Complex, Complex] };
  };
}

/** The stronger of a disc's two orders. Its harmonics are linear in cos θ. */
function discSpectrum({ orders, rowAt }: DiscSource): Spectrum {
  const onAxis = rowAt(0, ONE);
  const slot = Math.hypot(onAxis[0], onAxis[1]) > Math.hypot(onAxis[HARMONIC_SIZE], onAxis[HARMONIC_SIZE + 1]) ? 0 : 1;
  const planes = (sin: number, cos: Complex): [Complex, Complex] => {
    const row = rowAt(sin, cos).subarray(slot * HARMONIC_SIZE);
    return [complex(row[0], row[1]), mul(complex(row[2], row[3]), complex(0, -orders[slot]))];
  };
  return (cos2) => {
    const [even, whole] = [ZERO, ONE].map((cos) => planes(Math.sqrt(1 - cos2), cos));
    return { even, odd: [sub(whole[0], even[0]), sub(whole[1], even[1])] };
  };
}

/** The sin θ past which evanescent waves are left out, on cells of so many wavelengths: they would be finer than four cells. */
export const finestSine = (cell: number): number => Math.min(3.5, 1 / (4 * cell));

/** The currents on the e round a plane. The magnetic ones, which lie half a cell to each side, enter as their curl. */
export function sheetCurrents(
  lattice: Lattice,
  level: number,
  feed: SheetFeed,
  frequency: number,
): Map<number, Complex> {
  const {
    grid: { rho, z, layer },
    width,
    inverse,
    step,
  } = lattice;
  const [k, wavenumber] = [nearestLine(z, level), 2 * Math.PI * frequency];
  const columns = width - layer - 4;
  const spectrum = feed.disc ? discSpectrum(feed.disc) : pointSpectrum(feed.point!);
  const finest = finestSine(frequency * Math.max(...rho.slice(1, columns).map((line, i) => line - rho[i])));
  const radius = feed.disc?.radius ?? feed.pattern.degree;
  const reach = Math.min(rho[columns], 3 / frequency + radius / wavenumber);
  const { nodes, weights } = panelRule(0, 1.5 * finest, Math.ceil((1.5 * finest * (wavenumber * reach + radius)) / 8));
  const waves = nodes.map((sin, i) => {
    const { even, odd } = spectrum(1 - sin * sin);
    const weight = weights[i] * sin * Math.exp(-((sin / finest) ** 6));
    // On the grid, an electric sheet radiates too strongly by cos(k·Δz/2)/cos(kz·Δz/2).
    const half = (wavenumber * dualWidth(z, k)) / 2;
    const electric = weight * Math.sqrt((1 - (1 - sin * sin) * half ** 2) / (1 - half ** 2));
    return {
      sin,
      tm: scale(odd[0], electric),
      te: scale(even[1], electric),
      magneticTm: scale(even[0], weight),
      magneticTe: scale(odd[1], weight),
    };
  });

  const bessel = new Float64Array(3);
  /** The Hankel transform whose two kernels are J₁′(x) and J₁(x)/x. */
  const transform = (radius: number, bySlope: 'tm' | 'te', byRatio: 'tm' | 'te'): Complex[] => {
    let [electric, magnetic] = [ZERO, ZERO];
    const named = { tm: 'magneticTm', te: 'magneticTe' } as const;
    for (const wave of waves) {
      besselSequence(wavenumber * radius * wave.sin, bessel);
      const [slope, ratio] = [(bessel[0] - bessel[2]) / 2, (bessel[0] + bessel[2]) / 2];
      electric = add(electric, mix(slope, wave[bySlope], ratio, wave[byRatio]));
      magnetic = add(magnetic, mix(slope, wave[named[bySlope]], ratio, wave[named[byRatio]]));
    }
    return [electric, magnetic];
  };

  const [currents, flux] = [new Map<number, Complex>(), new Map<number, Complex>()];
  const integrated = complex(0, -step / (4 * Math.sin((wavenumber * step) / 2)));
  for (let i = 0; i < columns && rho[i] < reach; i++) {
    const [node, middle] = [NODE * (k * width + i), (rho[i] + rho[i + 1]) / 2];
    const [[jRho, mPhi], [jPhi, mRho]] = [transform(middle, 'tm', 'te'), transform(rho[i], 'te', 'tm')];
    currents.set(node + E_RHO, scale(jRho, middle)).set(node + E_PHI, scale(jPhi, -dualWidth(rho, i)));
    for (const side of [node, node - NODE * width]) {
      flux.set(side + H_PHI, scale(mul(mPhi, integrated), inverse[side + H_PHI] * (rho[i + 1] - rho[i])));
      flux.set(side + H_RHO, scale(mul(mRho, integrated), inverse[side + H_RHO] * rho[i]));
    }
  }
  for (let row = k - 1; row <= k + 1; row++) {
    for (let at = NODE * row * width; at <= NODE * (row * width + columns); at++) {
      if (at % NODE > 2) continue;
      for (const [h, sign] of curlAt(lattice, at))
        if (flux.has(h)) currents.set(at, mix(1, currents.get(at) ?? ZERO, sign, flux.get(h)!));
    }
  }
  return currents;
}
