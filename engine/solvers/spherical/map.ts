import type { Polarization } from '../../farfield/polarization.js';
import { CO_POLAR } from '../../farfield/probe.js';
import { fieldAhead } from '../../farfield/spectrum.js';
import { cellCentres, fieldMapOf } from '../../geometry/field-map.js';
import { bodiesInSection } from '../../geometry/section.js';
import { bodiesOfSpheres, isUniform, outerRadius, type Spheres } from '../../geometry/revolved/spheres.js';
import { type Job, mapInSteps } from '../../base/job.js';
import { add, type Complex, mix, mul, polar } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import type { FieldMap } from '../../result.js';
import type { Feed } from '../../sources/radiator.js';
import type { Metres, Radians, Wavelengths } from '../../base/units.js';
import { feedFieldOf } from '../../waves/feed-field.js';
import { electricOf } from '../../waves/field-writer.js';
import { conesOf } from '../../waves/spectrum.js';
import { times } from '../../math/vector.js';
import { normalField } from './near-field.js';
import type { Strata } from '../../waves/radial.js';
import type { Response } from '../../waves/response.js';

/** Beyond this the waves would be finer than the map's cells. */
const WIDEST_MAPPED: Wavelengths = 64;
const MOST_OUTLINES = 24;

interface Solved {
  spheres: Spheres;
  wavelength: Metres;
  strata: Strata;
  response: Response;
  polarization: Polarization;
  /** A plane wave when absent. */
  feed?: Feed;
}

/** The part of a feed's E that is normal to a plane through its axis, for a list `ahead` at each place `across`. */
function feedOn(feed: Feed, azimuth: Radians, across: Wavelengths[], ahead: Wavelengths[]): Complex[][] {
  const [{ disc, write }, k] = [feedFieldOf(feed), 2 * Math.PI];
  if (disc) {
    const rings = ahead.map((z) => ({ rho: k * across.at(-1)!, z: k * z }));
    return fieldAhead(conesOf(disc, 1, rings), disc.orders, { azimuth, part: 'normal', across, ahead });
  }
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  return across.map((rho) =>
    ahead.map((z) => {
      const [x, y] = electricOf(write, times(k, [rho * cos, rho * sin, z]));
      return mix(-k * sin, x, k * cos, y);
    }),
  );
}

/** The field in the H plane, in the feed's frame. A feed's map starts at its own plane, or a diameter before the lens. */
export async function mapSphere(
  { spheres, wavelength, strata, response, polarization, feed }: Solved,
  job: Job,
): Promise<FieldMap | undefined> {
  const radius = outerRadius(spheres) / wavelength;
  if (2 * radius > WIDEST_MAPPED) return undefined;
  const source = feed && feed.position[2] / wavelength;
  const [zMin, zMax, half] = [Math.max(source ?? -1.4 * radius, -3 * radius), 1.8 * radius, 1.25 * radius];
  const columns = clamp(Math.ceil(8 * (zMax - zMin)), 200, 400);
  const zs = cellCentres(zMin, zMax, columns);
  const across = cellCentres(-half, half, 2 * Math.round((columns * half) / (zMax - zMin)));
  const azimuth = polarization === 'y' ? 0 : Math.PI / 2;

  let incident: Complex[][];
  if (feed && source !== undefined) {
    incident = feedOn(
      feed,
      azimuth,
      across,
      zs.map((z) => z - source),
    );
  } else {
    const [x, y] = CO_POLAR[polarization];
    const row = zs.map((z) => mul(mix(-Math.sin(azimuth), x, Math.cos(azimuth), y), polar(1, -2 * Math.PI * z)));
    incident = across.map(() => row);
  }

  const fieldAt = normalField(strata, response, azimuth, Math.hypot(Math.max(zMax, -zMin), half));
  const rows = await mapInSteps(job, 'Mapping the field', [...across.entries()], ([i, rho]) =>
    zs.map((z, k) => (Math.hypot(z, rho) < radius ? fieldAt(z, rho) : add(fieldAt(z, rho), incident[i][k]))),
  );
  const bodies = bodiesInSection(bodiesOfSpheres(spheres));
  const stepped = spheres.layers.every(isUniform) && bodies.length <= MOST_OUTLINES;
  return fieldMapOf(rows, {
    description: `The electric field across the ${polarization.endsWith('cp') ? 'y–z' : 'H'} plane`,
    view: { zMin: zMin * wavelength, zMax: zMax * wavelength, xMin: -half * wavelength, xMax: half * wavelength },
    outlines: bodies
      .filter(({ permittivity }, i) => stepped || i === 0 || permittivity === 'metal')
      .map(({ outline }) => outline),
    source: source === zMin ? [source * wavelength, 0] : undefined,
  });
}
