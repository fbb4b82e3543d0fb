/** Shorthand for scenes at 10 GHz, with lengths in wavelengths. */
import { dawn } from '../cli/dawn.js';
import type { Run, SolverName } from '../engine/result.js';
import { checkScene } from '../engine/scene/parse/check.js';
import type { Scene } from '../engine/scene/types.js';
import { simulateOn } from '../engine/simulate.js';

export const WAVELENGTH_M = 0.0299792458;
export const SQUARE_WAVELENGTH_DBSM = 20 * Math.log10(WAVELENGTH_M);

export const waves = (length: number): string => `${length} lambda`;

export const gaussian = (taper: number, angle: number, gap?: number): object => ({
  type: 'gaussian',
  taper: `${taper} dB`,
  taperAngle: `${angle} deg`,
  ...(gap === undefined ? {} : { gap: waves(gap) }),
});

export const HUYGENS = { type: 'huygens' };
export const LUNEBURG_FEED = gaussian(10, 60, 0.25);
export const LUNEBURG_FEED_WORDS = 'a Gaussian, 10 dB down at 60° and λ/4 from the surface';

export const luneburg = (diameter: number, rest: object = {}): object => ({
  type: 'luneburg',
  diameter: waves(diameter),
  ...rest,
});

export const sphere = (diameter: number, permittivity: number, lossTangent = 0): object => ({
  type: 'sphere',
  diameter: waves(diameter),
  material: { permittivity, lossTangent },
});

export const conic = (type: string, diameter: number, focalLength: number, rest: object = {}): object => ({
  type,
  diameter: waves(diameter),
  focalLength: waves(focalLength),
  material: { permittivity: 2.53 },
  ...rest,
});

export const ZONING = { zoning: { surface: 'refracting', minThickness: waves(0.4) } };

export const ROD = {
  type: 'circular-waveguide',
  radius: waves(0.35),
  wallThickness: waves(0.1),
  load: {
    material: { permittivity: 2.5 },
    outline: [
      [0, -0.8],
      [0.35, 0],
      [0.15, 1.5],
      [0, 1.5],
    ].map((point) => point.map(waves)),
  },
};

export const CORE = { material: { permittivity: 1.13 }, airGap: '1.2 cm' };

/** The horns of the article's Tables 3 and 4, by their length in cm. */
export const articleHorn = (flare: string, length: number, core?: object): object => ({
  type: 'conical-horn',
  flare,
  throatRadius: '1.14 cm',
  apertureRadius: '7.7 cm',
  length: `${length} cm`,
  wallThickness: '3 mm',
  core,
});

export const sceneOf = (solver: SolverName, scene: object): Scene =>
  checkScene({ frequency: '10 GHz', solver, ...scene });

/** In f64, so that the figures are the same on every machine. */
export async function solve(solver: SolverName, scene: object): Promise<Run> {
  return (await simulateOn(dawn, sceneOf(solver, scene), { backend: 'cpu' })).runs[0];
}

export async function solveBand(solver: SolverName, scene: object): Promise<Run[]> {
  return (await simulateOn(dawn, sceneOf(solver, scene), { backend: 'cpu', cuts: false, pictures: true })).runs;
}
