/**
 * A check of each run's incident field. If it solves Maxwell's equations throughout the bodies, its equivalent currents on
 * their surface radiate nothing outward (the extinction theorem), and bodies of air would change nothing. What they do
 * radiate is a stray field that the run holds.
 */
import { abs2, complex } from '../../math/complex.js';
import { gaussLegendre } from '../../math/quadrature.js';
import { total } from '../../math/sampling.js';
import { radiationOfCurrents } from './cones.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, FIELD_SIZE, U } from './elements/fields.js';
import type { Model } from './elements/model.js';
import type { Channel } from './response.js';

/** The currents n × H and E × n, as weights on the parts of a test field. The two faces of a sheet cancel. */
function currentsOf({ boundary: { samples, facets }, space, clear }: Model, incident: Float64Array): Float64Array {
  const currents = new Float64Array(FIELD_SIZE * samples.length);
  const each = samples.filter(({ area }) => area).length / facets.length;
  facets.forEach(([edge], facet) => {
    if (clear[space.neighbours[2 * edge]] && clear[space.neighbours[2 * edge + 1]]) return;
    for (let i = each * facet; i < each * (facet + 1); i++) {
      const { tangent, area } = samples[i];
      for (let at = FIELD_SIZE * i; at < FIELD_SIZE * i + 2; at++) {
        const along = (rho: number, z: number): number =>
          tangent[0] * incident[at + 2 * rho] + tangent[1] * incident[at + 2 * z];
        currents[at + 2 * E_RHO] = area * tangent[0] * incident[at + 2 * C];
        currents[at + 2 * E_Z] = area * tangent[1] * incident[at + 2 * C];
        currents[at + 2 * U] = area * along(B_RHO, B_Z);
        currents[at + 2 * B_RHO] = -area * tangent[0] * incident[at + 2 * U];
        currents[at + 2 * B_Z] = -area * tangent[1] * incident[at + 2 * U];
        currents[at + 2 * C] = -area * along(E_RHO, E_Z);
      }
    }
  });
  return currents;
}

/** A stray field comes from round the feed, and is broad, so a few cones measure it. */
const CONES = gaussLegendre(8);

/** The power that the currents of one order radiate. `incident` is its field at the samples of the bodies' surface. */
export function leakOf(model: Model, order: number, incident: Float64Array): number {
  const sets = [{ order, currents: currentsOf(model, incident) }];
  const along = radiationOfCurrents(model.boundary.samples, sets, Math.abs(order));
  const powerOn = (cos: number): number =>
    along({ sin: Math.sqrt(1 - cos * cos), cos: complex(cos) })[0].reduce((sum, part) => sum + part * part, 0);
  return total(CONES.nodes.map((cos, i) => (cos > 0 ? (CONES.weights[i] * powerOn(cos)) / 2 : 0)));
}

/** The r.m.s. stray field of an excitation, over that of the power which it gives or scatters. */
export const extinctionResidual = (channels: readonly Channel[], power: number): number =>
  Math.sqrt(total(channels.map(({ factor, response }) => abs2(factor) * response.leak)) / power) || 0;
