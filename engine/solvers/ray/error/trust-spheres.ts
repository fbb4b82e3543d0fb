/** Where rays through a sphere with a conducting cap cannot be trusted. They radiate by physical optics. */
import { radiatedPower } from '../../../farfield/far-field.js';
import { gainOf, sampleToward } from '../../../farfield/probe.js';
import { directionOf } from '../../../math/vector.js';
import type { Feed } from '../../../sources/radiator.js';
import { brief, type Decibels, type Metres, type Radians } from '../../../base/units.js';
import type { Scattering } from '../../solution.js';
import { type Doubt, strayField, type Traced } from './doubt.js';
import type { SphereModel } from '../spheres/shells.js';
import { ROUGHEST_GUIDED } from '../spheres/model.js';

/** What "several dB" stands for. */
const SEVERAL_DB = 4;

/** The most phase, in radians, that one shell's departure from the smooth profile gives a ray that turns in it. */
export function stepPhase({ shells, radius }: SphereModel): number {
  return shells.reduce((most, { stepped, outerPermittivity, innerPermittivity, outerU, innerU }) => {
    const departure = stepped && Math.max(Math.abs(stepped - outerPermittivity), Math.abs(stepped - innerPermittivity));
    return Math.max(most, 2 * Math.PI * radius * departure * Math.sqrt((outerU - innerU) / (stepped || 1)));
  }, 0);
}

/**
 * The scales below are set so that, in a survey of spheres against the spherical solver, no gain was off by 1 dB while
 * the root sum of squares of the doubts stayed under 1. They decide only whether to warn.
 */
const TOLERATED = { rimField: 0.09, resonantField: 0.5, reflectedField: 0.14, coupling: 0.02, stepPhase: 11 };

/** What rays leave out of a sphere, each over as much of it as can be tolerated. */
function sphereDoubts(model: SphereModel, feed: Feed, { peak, power }: Traced): { doubt: number; cause: string }[] {
  const { radius, distance, shells } = model;
  const [ka, peakGain] = [2 * Math.PI * radius, peak.value];
  const rim = Math.asin(Math.min(1, 1 / distance));

  // Within Fock's band at the rim, waves creep round the sphere. It radiates as an aperture of its own area and power.
  const band = Math.min(1, ka ** (-2 / 3));
  const bandPower = radiatedPower(feed.pattern, Math.asin((1 - band) / distance), rim);
  const rimField = ka * Math.sqrt((bandPower * band) / peakGain);

  // Modes held by total reflection reach out of a dense surface, and draw on what the feed sends along it.
  const surface = Math.max(1, shells[0].stepped || shells[0].outerPermittivity);
  const toward = (theta: Radians, phi: Radians): number => gainOf(sampleToward(feed.pattern, directionOf(theta, phi)));
  const grazing = Math.max(toward(rim, 0), toward(rim, Math.PI / 2)) / toward(0, 0);
  const reach = Math.exp((-ka * (distance - 1) * Math.sqrt(surface - 1)) / 4);

  const phase = stepPhase(model);
  return [
    { doubt: rimField / TOLERATED.rimField, cause: 'The feed lights the rim, where waves creep round the sphere' },
    {
      // One resonant mode has a directivity of the order of ka.
      doubt: Math.sqrt(ka / peakGain) / TOLERATED.resonantField,
      cause: "The beam is too weak to stand above the sphere's resonances",
    },
    {
      // Internal reflections gather on the axis as a glory, whose directivity is of that order too.
      doubt: Math.sqrt((ka * (power.reflected ?? 0)) / peakGain) / TOLERATED.reflectedField,
      cause: 'Internal reflections within the sphere are strong beside the beam',
    },
    {
      doubt: ((1 - 1 / surface) * grazing * reach) / TOLERATED.coupling,
      cause: 'The feed is near enough to excite waves that are trapped under the surface',
    },
    {
      // The field that the steps misplace counts against the beam's, which is √(aperture efficiency) of the ideal.
      doubt: (phase * ka) / Math.sqrt(peakGain) / TOLERATED.stepPhase,
      cause: `A step between shells costs up to ${brief(phase, 2)} radians of phase`,
    },
  ];
}

/** Whether a layer under a wavelength thick is much less dense than both its neighbours, as an air gap is. */
function hasThinGap({ shells, radius }: SphereModel): boolean {
  const permittivities = shells.map(({ stepped, outerPermittivity }) => stepped || outerPermittivity);
  return shells.some(
    ({ outerU, innerU }, i) =>
      radius * (Math.sqrt(outerU) - Math.sqrt(innerU)) < 1 &&
      permittivities[i] < 0.9 * Math.min(permittivities[i - 1] ?? 0, permittivities[i + 1] ?? 0),
  );
}

export function sphereDoubt(model: SphereModel, feed: Feed, traced: Traced): Doubt {
  if (hasThinGap(model)) {
    return {
      errorDb: SEVERAL_DB,
      warning:
        'Rays reflect from thin gaps between layers, which waves tunnel through. The gain may be off by several dB.',
    };
  }
  if (model.roughness > ROUGHEST_GUIDED) {
    return {
      errorDb: SEVERAL_DB,
      warning:
        'The layers follow no smooth profile, so rays are refracted at each one, and their internal reflections are tallied but not radiated. The gain may be off by several dB.',
    };
  }
  const doubts = sphereDoubts(model, feed, traced);
  const { cause } = doubts.reduce((a, b) => (b.doubt > a.doubt ? b : a));
  const errorDb = Math.hypot(...doubts.map(({ doubt }) => doubt));
  return {
    errorDb,
    warning: errorDb > 1 && `${cause}, so the rays' gain may be off by more than 1 dB.`,
  };
}

export function trustInRcs(
  model: SphereModel,
  rcsDbsm: number,
  wavelength: Metres,
): Pick<Scattering, 'errorDb' | 'warnings'> {
  const { radius } = model;
  // What rays miss scatters as a plain sphere does, with an RCS of the order of its cross-section.
  const missed = Math.sqrt((Math.PI * (radius * wavelength) ** 2) / 10 ** (rcsDbsm / 10));
  // The wave crosses the shells twice.
  const rough = hasThinGap(model) || model.roughness > ROUGHEST_GUIDED || 2 * stepPhase(model) > Math.PI;
  const causes: [Decibels, string][] = [
    [strayField(missed), 'The echo is faint beside what the bare sphere scatters'],
    [4 / radius, `The reflector is only ${brief(2 * radius, 2)} wavelengths across, and rays miss its diffraction`],
    [rough ? SEVERAL_DB : 0, 'The steps between the shells are too strong for rays'],
  ];
  const errorDb = Math.hypot(...causes.map(([causeDb]) => causeDb));
  const [, cause] = causes.reduce((a, b) => (b[0] > a[0] ? b : a));
  return { errorDb, warnings: errorDb > 1 ? [`${cause}, so the RCS may be off by ${brief(errorDb, 2)} dB.`] : [] };
}
