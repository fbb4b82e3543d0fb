/** A scene's frequencies, gathered into bands that one pulse can serve, and the answers kept until each is asked for. */

import { type Antenna, buildAntenna } from '../../antenna.js';
import { shifted } from '../../geometry/structure.js';
import type { Job } from '../../job.js';
import { abs, type Complex, complex, scale, sub } from '../../math/complex.js';
import { isDrawn, nominalFrequency } from '../../frequencies.js';
import type { Scene } from '../../scene/types.js';
import { freeSpaceWavelength, type Hertz, type Metres } from '../../units.js';
import { solveBand, type Wave } from './band.js';
import { type Problem, problemOf } from './problem.js';

const WIDEST_BAND = 1.5;
const MOST_TONES = 101;
/** How many bands are kept. A sweep of a lens then solves its horn only once. */
const KEPT = 8;
/** In wavelengths, so that the shadows of zones have room to show. */
const AHEAD_OF_ZONES = 2;

/** `shift` moves a horn's mouth from z = 0. */
export function problemFor(
  { wavelength, lens, feed, structure }: Antenna,
  feedAt: (frequency: number) => Antenna,
  shift: Metres = 0,
): Problem {
  const source = structure
    ? shifted(structure, shift)
    : { z: feed!.position[2], feedAt: (frequency: number) => (frequency === 1 ? feed! : feedAt(frequency).feed!) };
  return problemOf({ wavelength, lens: lens?.geometry, source, ahead: lens?.facts.zones ? AHEAD_OF_ZONES : 0 });
}

/** Relative to vacuum. */
function materialsOf(scene: Scene, frequency: Hertz): { permittivities: Complex[]; size: number } {
  const antenna = buildAntenna(scene, frequency);
  const { background, parts, spheres, bounds } = problemFor(antenna, () => antenna);
  const own = [
    background,
    ...parts.map(({ permittivity }) => permittivity),
    ...(spheres?.layers.map(({ inner }) => inner) ?? []),
  ];
  const medium = (freeSpaceWavelength(frequency) / antenna.wavelength) ** 2;
  return {
    permittivities: own.filter((each) => each !== 'metal').map((each) => scale(each, medium)),
    size: bounds.rhoMax,
  };
}

/** The grid holds each material's permittivity and conductivity at the middle of a band, which must be true enough at its ends. */
function holdsOver(scene: Scene, low: Hertz, high: Hertz): boolean {
  const middle = (low + high) / 2;
  const { permittivities, size } = materialsOf(scene, middle);
  const tolerance = Math.min(0.01, 1e-3 / size);
  return [low, high].every((frequency) =>
    materialsOf(scene, frequency).permittivities.every(
      (truth, i) =>
        abs(sub(truth, complex(permittivities[i].re, (permittivities[i].im * middle) / frequency))) <=
        tolerance * abs(truth),
    ),
  );
}

/** The band that holds a frequency, found by halving the scene's whole list. */
function bandOf(scene: Scene, frequency: Hertz): Hertz[] {
  let band = [...new Set([...scene.frequencies, frequency])].sort((a, b) => a - b);
  while (band.length > 1) {
    const [low, high] = [band[0], band[band.length - 1]];
    if (band.length <= MOST_TONES && high <= WIDEST_BAND * low && holdsOver(scene, low, high)) break;
    const middle = Math.sqrt(low * high);
    band = band.filter((other) => other < middle === frequency < middle);
  }
  return band;
}

const solved = new Map<string, { band: Hertz[]; waves: Wave[] }>();

/** The full-wave answer for a scene at one of its frequencies. */
export async function waveAt(given: Scene, frequency: Hertz, job: Job, shift: Metres = 0): Promise<Wave> {
  const scene: Scene = { ...given, solver: 'fdtd', designFrequency: nominalFrequency(given) };
  const { source, lens, medium, fdtd, frequencies, designFrequency } = scene;
  const about = JSON.stringify([
    source,
    lens,
    medium,
    fdtd,
    frequencies,
    designFrequency,
    shift,
    Boolean(job.gpu),
    job.gpuOptional,
  ]);
  for (const [key, { band, waves }] of solved) {
    const wave = waves[band.indexOf(frequency)];
    if (wave && key.startsWith(about) && (wave.pictures || !job.pictures))
      return job.pictures ? wave : { ...wave, pictures: undefined };
  }

  const band = bandOf(scene, frequency);
  const middle = (band[0] + band[band.length - 1]) / 2;
  const antenna = buildAntenna(scene, middle);
  const drawn = frequencies.filter((_, i) => isDrawn(i, frequencies.length));
  const tones = band.map((own) => ({
    frequency: own / middle,
    drawn: job.pictures && (own === frequency || drawn.includes(own)),
  }));
  const problem = problemFor(antenna, (share) => buildAntenna(scene, share * middle), shift);
  const waves = await solveBand(
    problem,
    tones,
    fdtd,
    antenna.lens ? antenna.lens.facts.diameterM / 2 : antenna.structure?.apertureRadius,
    job,
  );
  if (solved.set(`${about} ${middle}`, { band, waves }).size > KEPT) solved.delete(solved.keys().next().value!);
  return waves[band.indexOf(frequency)];
}

/** Forgets every band, so that the next run is solved afresh. */
export const forgetWaves = (): void => solved.clear();
