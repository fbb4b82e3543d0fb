/** Antennas and scatterers whose figures others have published. */
import { integers, linspace } from '../engine/math/sampling.js';

/**
 * The oblate spheroid of pytmatrix's `test_single`, lit from the side. Its volume is that of a sphere of radius 2 at a
 * wavelength of 6.5, its axes are as 1 to 0.6, and its index is 1.5 − 0.5j.
 */
export function spheroid(polarization: 'x' | 'y'): object {
  const radius = 2 / 6.5 / Math.cbrt(0.6);
  const outline = linspace(0, Math.PI, 61).map((angle, i) =>
    [i < 60 ? Math.sin(angle) : 0, -0.6 * Math.cos(angle)].map((part) => `${radius * part} lambda`),
  );
  return {
    lens: { type: 'outline', material: { permittivity: 2, lossTangent: 0.75 }, outline },
    source: { type: 'plane-wave', scan: { theta: '90 deg' }, polarization },
  };
}

/** 4π|S|² in dB above a square wavelength, from that test's amplitudes. With `x`, E lies along the spheroid's axis. */
export const SPHEROID_RCS_DB = Object.fromEntries(
  Object.entries({ x: [0.0389338755, -0.243467777], y: [-0.0838637654, 0.310409912] }).map(
    ([polarization, amplitude]) => [polarization, 10 * Math.log10(4 * Math.PI * (Math.hypot(...amplitude) / 6.5) ** 2)],
  ),
);

/** The Ku-band horn of Klasmann's openEMS tutorial, by Granet's rules. Its sizes are in mm. */
export function corrugatedHorn(): object {
  const [wavelength, wall, count] = [24.085, 14.04, 60];
  const [throat, mouth, pitch] = [(3 * wavelength) / (2 * Math.PI), 1.95 * wavelength, wavelength / 8];
  const ridge = (i: number): number => Math.sqrt(throat ** 2 + (mouth ** 2 - throat ** 2) * (i / count) ** 2);
  const resonant = (radius: number, at = wavelength): number =>
    (at / 4) * Math.exp(1 / (2.114 * ((2 * Math.PI * radius) / at) ** 1.134));
  const inside = integers(0, count - 1).flatMap((i) => {
    const resonantDepth = resonant(ridge(i));
    const floor =
      ridge(i) +
      (i < 5
        ? 0.42 * wavelength + ((resonantDepth - 0.42 * wavelength) * i) / 5
        : resonantDepth + ((resonant(mouth, wavelength / 1.02) - resonantDepth) * (i - 5)) / (count - 6));
    return [floor, floor, ridge(i + 1), ridge(i + 1)].map((rho, k) => [rho, pitch * (i + [0, 0.8, 0.8, 1][k])]);
  });
  const outside = integers(0, count).map((i) => [ridge(i) + wall, pitch * i]);
  const outline = [...inside, ...outside.toReversed()].map((point) => point.map((part) => `${part} mm`));
  return {
    frequency: '12.46 GHz',
    source: {
      type: 'circular-waveguide',
      radius: `${throat} mm`,
      wallThickness: `${wall} mm`,
      load: { material: 'metal', outline },
    },
  };
}
