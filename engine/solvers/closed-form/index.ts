import { permittivityOf } from '../../materials/permittivity.js';
import { abs, sqrt } from '../../math/complex.js';
import type { CompactNotes } from '../../problem/problem.js';
import type { DielectricResonator } from '../../sources/compact-types.js';
import { resonatorFrequency, sizedResonator } from '../../sources/resonator.js';
import {
  brief,
  describeFrequency,
  freeSpaceWavelength,
  type Hertz,
  type Metres,
  SPEED_OF_LIGHT,
} from '../../base/units.js';
import type { Circuit } from '../solution.js';
import type { Solver } from '../solver.js';
import { solveInsulated } from './insulated.js';
import { solveLineAperture } from './line-aperture.js';
import { solveMicrostrip } from './microstrip.js';

function solveResonator(
  source: DielectricResonator,
  { medium, designFrequency: design }: CompactNotes,
): Pick<Circuit, 'metrics' | 'warnings' | 'dimensions'> {
  const { permittivity, diameter, height } = sizedResonator(source, design);
  const contrast = permittivity / abs(permittivityOf(medium, design, ['medium']));
  const resonanceHz = resonatorFrequency(permittivity, diameter, height);
  return {
    metrics: { resonanceHz },
    dimensions: { diameterM: diameter, heightM: height },
    warnings: resonatorDoubts(resonanceHz, fittedResonance(permittivity, contrast, diameter, height), contrast),
  };
}

/** Of the HEM11δ mode, by the fit to full-wave solutions that Mongia and Bhartia (1994) give. It holds for d/h from 0.8 to 12. */
function fittedResonance(permittivity: number, contrast: number, diameter: Metres, height: Metres): Hertz | undefined {
  if (diameter < 0.8 * height || diameter > 12 * height) return undefined;
  const aspect = diameter / (4 * height);
  const ka = (6.324 / Math.sqrt(contrast + 2)) * (0.27 + 0.36 * aspect + 0.02 * aspect ** 2);
  return (SPEED_OF_LIGHT * ka) / (Math.PI * diameter * Math.sqrt(permittivity / contrast));
}

function resonatorDoubts(resonance: Hertz, fitted: Hertz | undefined, contrast: number): string[] {
  const cause = "Eq. 36 takes the resonator's walls for magnetic ones";
  const cure = 'Use "solver: fem" over a band for the true resonance.';
  if (contrast < 6)
    return [
      `${cause}, and its permittivity is only ${brief(contrast, 2)} times the medium's. Below 6 the resonance is not to be trusted. ${cure}`,
    ];
  if (!fitted) return [`${cause}, which for so tall or so flat a one may be 10% out or more. ${cure}`];
  const apart = fitted / resonance - 1;
  return [
    `${cause}, and is only a first guess. A published fit to full-wave solutions, good to a few percent, gives ${describeFrequency(fitted)}: ${brief(100 * Math.abs(apart), 2)}% ${apart > 0 ? 'higher' : 'lower'}. ${cure}`,
  ];
}

function findingsOf(notes: CompactNotes, frequency: Hertz, pictures: boolean): Omit<Circuit, 'kind'> {
  const { antenna, medium } = notes;
  switch (antenna.type) {
    case 'microstrip-line':
    case 'microstrip-patch':
      return solveMicrostrip(antenna, medium, frequency, notes.designFrequency);
    case 'dielectric-resonator':
      return solveResonator(antenna, notes);
    case 'line-aperture':
      return solveLineAperture(
        antenna,
        freeSpaceWavelength(frequency) / sqrt(permittivityOf(medium, frequency, ['medium'])).re,
      );
    case 'stacked-patches':
    case 'coaxial-slot':
      throw new Error(`A source of type ${antenna.type} has no closed form.`);
    default:
      return solveInsulated(antenna, notes, frequency, pictures);
  }
}

export const closedFormSolver: Solver = {
  name: 'closed-form',
  method: 'model',
  gives: [],
  // It gives no gain.
  usualErrorDb: () => Infinity,
  draft: () => ({}),

  objection({ compact }) {
    if (!compact) return 'There is no closed form for a lens or a feed.';
    const { antenna } = compact;
    if (antenna.type === 'coaxial-slot') return 'There is no closed form for a coaxial slot.';
    const housed =
      antenna.type === 'dielectric-resonator' && (antenna.cavity ?? antenna.chokes ?? antenna.groundRadius);
    return housed || antenna.type === 'stacked-patches'
      ? 'There is no closed form for circular patches, a cavity or a finite ground.'
      : undefined;
  },

  cost: () => ({ seconds: 0.05, bytes: 1e6 }),
  solve: async ({ compact, frequency }, { pictures }) => [
    { kind: 'circuit', ...findingsOf(compact!, frequency, pictures) },
  ],
};
