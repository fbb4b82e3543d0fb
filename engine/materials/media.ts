/** Dispersive media. docs/materials.md gives the models and their sources. */

import { add, type Complex, complex, div, ONE, polar } from '../math/complex.js';
import { type Hertz, type SiemensPerMetre, VACUUM_PERMITTIVITY } from '../base/units.js';

export interface MaterialModel {
  /** Relative, with Im ≤ 0. */
  permittivity(frequency: Hertz): Complex;
  /** Outside this, the model is refused. */
  range?: [Hertz, Hertz];
}

type Pole = [rise: number, seconds: number, spread: number];

function coleCole(optical: number, conductivity: SiemensPerMetre, poles: Pole[]): MaterialModel['permittivity'] {
  return (frequency) => {
    const omega = 2 * Math.PI * frequency;
    const relaxation = ([rise, seconds, spread]: Pole): Complex =>
      div(complex(rise), add(ONE, polar((omega * seconds) ** (1 - spread), ((1 - spread) * Math.PI) / 2)));
    return poles.map(relaxation).reduce(add, complex(optical, -conductivity / (omega * VACUUM_PERMITTIVITY)));
  };
}

const tissue = (optical: number, conductivity: SiemensPerMetre, ...poles: Pole[]): MaterialModel => ({
  permittivity: coleCole(optical, conductivity, poles),
  range: [10, 100e9],
});

/** Gabriel, Lau and Gabriel, Phys. Med. Biol. 41, 2271 (1996). */
// prettier-ignore
export const TISSUES: Record<string, MaterialModel> = {
  muscle: tissue(4, 0.2, [50, 7.234e-12, 0.1], [7000, 353.678e-9, 0.1], [1.2e6, 318.31e-6, 0.1], [2.5e7, 2.274e-3, 0]),
  fat: tissue(2.5, 0.01, [3, 7.958e-12, 0.2], [15, 15.915e-9, 0.1], [3.3e4, 159.155e-6, 0.05], [1e7, 7.958e-3, 0.01]),
  'fat-infiltrated':
    tissue(2.5, 0.035, [9, 7.958e-12, 0.2], [35, 15.915e-9, 0.1], [3.3e4, 159.155e-6, 0.05], [1e7, 15.915e-3, 0.01]),
  'skin-dry': tissue(4, 0.0002, [32, 7.234e-12, 0], [1100, 32.481e-9, 0.2]),
  'skin-wet': tissue(4, 0.0004, [39, 7.958e-12, 0.1], [280, 79.577e-9, 0], [3e4, 1.592e-6, 0.16], [3e4, 1.592e-3, 0.2]),
  'grey-matter':
    tissue(4, 0.02, [45, 7.958e-12, 0.1], [400, 15.915e-9, 0.15], [2e5, 106.103e-6, 0.22], [4.5e7, 5.305e-3, 0]),
  liver: tissue(4, 0.02, [39, 8.842e-12, 0.1], [6000, 530.516e-9, 0.2], [5e4, 22.736e-6, 0.2], [3e7, 15.915e-3, 0.05]),
  blood: tissue(4, 0.7, [56, 8.377e-12, 0.1], [5200, 132.629e-9, 0.1]),
};

const polynomial = (x: number, ...coefficients: number[]): number =>
  coefficients.reduceRight((sum, next) => sum * x + next, 0);

/** Klein and Swift's model, at `t` °C and `s` parts of salt in a thousand. */
export function seaWater(t: number, s: number): MaterialModel {
  const still =
    polynomial(t, 87.134, -0.1949, -0.01276, 2.491e-4) * polynomial(s, 1, 1.613e-5 * t - 3.656e-3, 3.21e-5, -4.232e-7);
  const seconds =
    polynomial(t, 1.768e-11, -6.086e-13, 1.104e-14, -8.111e-17) *
    polynomial(s, 1, 2.282e-5 * t - 7.638e-4, -7.76e-6, 1.105e-8);
  const d = 25 - t;
  const beta = polynomial(d, 2.0333e-2, 1.266e-4, 2.464e-6) - s * polynomial(d, 1.849e-5, -2.551e-7, 2.551e-8);
  const conductivity = polynomial(s, 0, 0.182521, -1.46192e-3, 2.09324e-5, -1.28205e-7) * Math.exp(-d * beta);
  return { permittivity: coleCole(4.9, conductivity, [[still - 4.9, seconds, 0]]), range: [1, 40e9] };
}
