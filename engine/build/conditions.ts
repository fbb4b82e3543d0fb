import { InputError } from '../errors.js';
import { nominalFrequency } from '../base/frequencies.js';
import type { Conditions, DesignContext } from '../lenses/design.js';
import { permittivityOf } from '../materials/permittivity.js';
import { printableRange, printingOf } from '../materials/printing.js';
import { type Complex, scale } from '../math/complex.js';
import { type ModelledFeed, modelOfFeed, radiatorOf } from '../sources/feed.js';
import { needsFullWave } from '../sources/horns.js';
import type { Source } from '../sources/types.js';
import { describeFrequency, freeSpaceWavelength, type Hertz } from '../base/units.js';
import type { Scene } from '../scene/types.js';

function conditionsAt(scene: Scene, frequency: Hertz): Conditions {
  const medium = permittivityOf(scene.medium, frequency, ['medium']);
  if (medium.im !== 0) {
    throw new InputError(
      ['medium'],
      'A lossy medium absorbs every wave, so there is no far field to find.',
      'Give a lossless medium, such as {permittivity: 2.1}, or leave it out.',
    );
  }
  const relative = (permittivity: Complex): Complex => scale(permittivity, 1 / medium.re);
  return {
    frequency,
    wavelength: freeSpaceWavelength(frequency) / Math.sqrt(medium.re),
    relative,
    permittivity: (material, path) => relative(permittivityOf(material, frequency, path)),
  };
}

export function designContext(scene: Scene, source: Source, frequency: Hertz): DesignContext {
  const middle = nominalFrequency(scene);
  const nominal = conditionsAt(scene, middle);
  return {
    nominal,
    working: conditionsAt(scene, frequency),
    leastPrintable: scene.printing && printableRange(printingOf(scene)!, middle)[0],
    polarization: source.polarization ?? 'x',
    feedPower(standIn) {
      const feed: Source = standIn ? { type: 'gaussian', polarization: 'x', ...standIn } : source;
      if (feed.type === 'plane-wave' || needsFullWave(feed)) {
        throw new InputError(
          ['lens', 'amplitude'],
          "The lens is shaped for its feed's pattern, which is not known beforehand.",
          'Add a stand-in, as in "designFeed: {taper: 10 dB, taperAngle: 25 deg}".',
        );
      }
      const { pattern } = radiatorOf(modelOfFeed(feed as ModelledFeed, nominal), feed.polarization ?? 'x', nominal);
      return (theta) => pattern.harmonics(theta).reduce((sum, part) => sum + part * part, 0);
    },
    design(why: string): Conditions {
      if (scene.designFrequency !== undefined || scene.frequencies.length === 1) return nominal;
      throw new InputError(
        ['frequency'],
        `${why} is made for one frequency, and the scene has several.`,
        `Say which, as in "designFrequency: ${describeFrequency(middle)}".`,
      );
    },
  };
}
