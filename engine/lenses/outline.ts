import { InputError } from '../errors.js';
import { type Edge, endOf, reversed, startOf, straight } from '../geometry/revolved/body.js';
import { curveThrough, distanceBetween, type Point } from '../geometry/curve.js';
import type { Medium } from '../geometry/medium.js';
import type { Material } from '../materials/material.js';
import { sqrt } from '../math/complex.js';
import { brief, type Metres } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { zonedBandwidthPercent } from './zoning.js';

/** Each listed from the axis outward, one edge a zone. */
export interface Faces {
  entry: Edge[];
  exit: Edge[];
}

/** The edge that `point` draws as its argument goes from `from` to `to`. */
export function face(point: (parameter: number) => Point, from: number, to: number): Edge {
  return { role: 'face', curve: curveThrough((along) => point(from + along * (to - from))) };
}

function lensOutline({ entry, exit }: Faces): Edge[] {
  const faces = [...exit, ...entry.map(reversed).reverse()];
  const tiny = 1e-9 * endOf(exit[exit.length - 1])[0];
  return faces.flatMap((edge, i) => {
    const [end, next] = [endOf(edge), faces[i + 1] && startOf(faces[i + 1])];
    if (!next || distanceBetween(end, next) < tiny) return [edge];
    return [edge, straight(i === exit.length - 1 ? 'rim' : 'riser', end, next)];
  });
}

/** The index for which a dielectric lens is shaped. */
export function designIndex(material: Material, { nominal }: DesignContext): number {
  const path = ['lens', 'material'];
  const n = sqrt(nominal.permittivity(material, path)).re;
  if (n >= 1.0001) return n;
  throw new InputError(
    path,
    `A refractive index of ${brief(n)} against the surrounding medium cannot focus in this shape.`,
    "Give a permittivity above the medium's.",
  );
}

/** The lens of one medium between two faces. */
export function lensBetween(
  faces: Faces,
  medium: Medium,
  n: number,
  lens: { diameter: Metres; zoning?: object },
): LensDesign {
  const { entry, exit } = faces;
  const zones = Math.max(entry.length, exit.filter(({ role }) => role === 'face').length);
  return {
    bodies: [{ medium, edges: lensOutline(faces) }],
    facts: {
      diameterM: lens.diameter,
      thicknessM: startOf(exit[0])[1] - startOf(entry[0])[1],
      refractiveIndex: n,
      zones: lens.zoning && zones,
      bandwidthPercent: zones > 1 ? zonedBandwidthPercent(zones) : undefined,
    },
  };
}
