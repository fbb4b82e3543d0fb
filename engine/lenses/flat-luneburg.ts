/**
 * A Luneburg lens whose foci are pressed flat by a conformal map of its section. With ζ = ρ + jz in the round lens, of
 * radius 1, and w in the flat one, both measured from the middle of the chord between the outermost foci:
 *
 *   (ζ − a)/(ζ + a) = ((w − c)/(w + c))^p        a = sin β,  p = 1 + β/π,  c = a/p
 *
 * This is the Kármán–Trefftz map. It takes the arc of foci within ±β to the base from −c to c and the rest of the surface
 * to a circle, and it leaves far places as they are. Optical paths are kept if ε(w) = ε(ζ)·|dζ/dw|².
 *
 * That is exact for rays in a plane through the axis, but for two things: the air outside is left as it is, and ε is
 * held to 1 at the rim of the base, where the map asks for less.
 */

import type { Radians } from '../base/units.js';
import type { Gridded } from '../geometry/medium.js';
import { type Edge, endOf, straight } from '../geometry/revolved/body.js';
import { lossy } from '../materials/catalogue.js';
import { abs2, add, type Complex, complex, div, ONE, polar, scale, sub } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import type { DesignContext, LensDesign } from './design.js';
import type { FlatLuneburg } from './types.js';

/** Steps of the table of permittivities, across the radius. */
const STEPS = 48;

/** The permittivity at a point of the section. The angle is continued through the base, so that the table is smooth there. */
function permittivityOfMap(beta: Radians, rho: number, z: number): number {
  const [a, p] = [Math.sin(beta), 1 + beta / Math.PI];
  const c = a / p;
  const [nearer, further] = [Math.hypot(rho - c, z), Math.hypot(rho + c, z)];
  const fromRim = Math.atan2(z, rho - c);
  const angle = (z < 0 && rho < c ? fromRim + 2 * Math.PI : fromRim) - Math.atan2(z, rho + c);
  const power: Complex = polar((nearer / further) ** p, p * angle);
  const zeta = scale(div(add(ONE, power), sub(ONE, power)), a);
  const stretch = (4 * a * a * (nearer / further) ** p) / (abs2(sub(ONE, power)) * nearer * further);
  const wanted = (2 - abs2(sub(zeta, complex(0, Math.cos(beta))))) * stretch ** 2;
  return wanted > 1 ? wanted : 1;
}

export function designFlatLuneburg(lens: FlatLuneburg, { working }: DesignContext): LensDesign {
  const { diameter, maxScan: beta, lossTangent } = lens;
  const p = 1 + beta / Math.PI;
  const [c, atRim] = [Math.sin(beta) / p, Math.PI / p];
  const radius = diameter / 2;
  const [unit, centre] = [(radius * Math.sin(atRim)) / c, -radius * Math.cos(atRim)];
  const step = radius / STEPS;
  const [columns, rows] = [integers(-1, STEPS + 1), integers(-1, Math.ceil((centre + radius) / step) + 1)];
  const medium: Gridded = {
    kind: 'gridded',
    origin: [-step, -step],
    steps: [step, step],
    columns: columns.length,
    permittivities: rows.flatMap((row) =>
      columns.map((column) =>
        working.relative(
          lossy(permittivityOfMap(beta, (Math.abs(column) * step) / unit, (row * step) / unit), lossTangent),
        ),
      ),
    ),
  };
  const arc: Edge = {
    role: 'face',
    curve: { kind: 'arc', centre: [0, centre], radii: [radius, radius], angles: [0, atRim] },
  };
  /** The map keeps the ratio of a focus's distances from the two ends of the arc, but for the power p. */
  const offsetFor = (theta: Radians): number => {
    const ratio = (Math.sin((beta - theta) / 2) / Math.sin((beta + theta) / 2)) ** (1 / p);
    return (unit * c * (1 - ratio)) / (1 + ratio);
  };
  return {
    bodies: [{ medium, edges: [arc, straight('face', [endOf(arc)[0], 0], [0, 0])] }],
    facts: { diameterM: diameter, thicknessM: centre + radius },
    base: { widestScan: beta, offsetFor },
  };
}
