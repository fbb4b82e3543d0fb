import type { FarField } from '../farfield/far-field.js';
import { outerRadius, type Spheres } from '../geometry/revolved/spheres.js';
import { complex, conj, exp, mul } from '../math/complex.js';
import { total } from '../math/sampling.js';
import type { Metres } from '../base/units.js';
import { planeWaves } from './incident.js';
import { PER_DEGREE } from './radial.js';
import { respond, type Response } from './response.js';
import { degreeReach, type Riccati, riccati } from './riccati.js';
import { strataOf } from './strata.js';
import { patternOf, powerOf, readAt, type Waves } from './waves.js';

/** Cross-sections over the sphere's geometric one. 4π times the gain of `field` is the bistatic one in λ². */
export interface CrossSections {
  field: FarField;
  extinction: number;
  scattering: number;
  absorption: number;
}

export function scatteringOf(
  incident: Waves,
  { scattered, absorbed }: Response,
  surface: Riccati[],
  ka: number,
): CrossSections {
  // Extinction is the interference of the scattered waves with the incident ones.
  let removed = 0;
  scattered.amplitudes.forEach((row, slot) => {
    for (let at = 0; at < row.length; at += 2) {
      const amplitude = mul(readAt(incident.amplitudes[slot], at), exp(surface[Math.floor(at / PER_DEGREE)].logXi));
      removed -= mul(readAt(row, at), conj(amplitude)).re;
    }
  });
  const perArea = ((4 * Math.PI) / ka) ** 2;
  return {
    field: patternOf(scattered),
    extinction: perArea * removed,
    scattering: perArea * powerOf(scattered),
    absorption: perArea * total(absorbed),
  };
}

/** An x-polarised plane wave on uniform layers. */
export function scatterPlaneWave(spheres: Spheres, wavelength: Metres): CrossSections {
  const ka = (2 * Math.PI * outerRadius(spheres)) / wavelength;
  const surface = riccati(complex(ka), degreeReach(ka));
  const incident = planeWaves('x', surface);
  return scatteringOf(incident, respond(strataOf(spheres, wavelength), incident, surface), surface, ka);
}
