/** Fresnel zone plates. With P phase levels, step i ends at the radius where the path from the focus has grown by iλ/P. */

import { type RevolvedBody, edgesRound, extentOf } from '../geometry/revolved/body.js';
import type { Point } from '../geometry/curve.js';
import { uniform } from '../geometry/medium.js';
import { metalRing } from '../geometry/revolved/polygon-body.js';
import { LIMITS } from '../base/limits.js';
import type { Material } from '../materials/material.js';
import { integers } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { designIndex } from './outline.js';
import type { ZonePlate } from './types.js';
import { zoneDepth } from './zoning.js';

/** The radii that bound the steps, from the axis to the rim. */
function stepRadii({ diameter, focalLength, levels }: ZonePlate, wavelength: Metres): Metres[] {
  const step = wavelength / levels;
  // A last step of under a thousandth of its width is only the rounding of a diameter that was meant to end one.
  const steps = Math.ceil((Math.hypot(focalLength, diameter / 2) - focalLength) / step - 1e-3);
  if (steps > LIMITS.zones)
    refuse(
      `The plate would have ${steps} steps, and the limit is ${LIMITS.zones}.`,
      'Give it a longer focal length, a smaller diameter or fewer levels.',
      ['lens', 'diameter'],
    );
  const radiusOf = (i: number): Metres => Math.sqrt(i * step * (2 * focalLength + i * step));
  if (steps < 2)
    refuse(
      'The plate lies wholly within its first zone.',
      `Give a diameter above ${describeLength(2 * radiusOf(1))}.`,
      ['lens', 'diameter'],
    );
  return [...integers(0, steps - 1).map(radiusOf), diameter / 2];
}

/** Soret's plate, which blocks every other half-wave zone. */
function inMetal(lens: ZonePlate, radii: Metres[]): RevolvedBody[] {
  const { focalLength, thickness = 0, centre = 'open' } = lens;
  return radii
    .slice(1)
    .flatMap((outer, i) =>
      i % 2 === (centre === 'open' ? 1 : 0) ? metalRing(radii[i], outer, focalLength, focalLength + thickness) : [],
    );
}

/** Wood's plate: each groove is deeper than the one before by what the longer path to it has cost. */
function inGrooves(
  lens: ZonePlate,
  material: Material,
  radii: Metres[],
  wavelength: Metres,
  context: DesignContext,
): RevolvedBody {
  const { focalLength, levels, diameter } = lens;
  const n = designIndex(material, context);
  const depth = zoneDepth(n, wavelength) / levels;
  // Half a wave in the material is the thinnest base that does not reflect.
  const { thickness = wavelength / (2 * n) } = lens;
  const back = focalLength + depth * (Math.min(levels, radii.length - 1) - 1) + thickness;
  const floors = radii.slice(1).flatMap((outer, i): Point[] => {
    const z = focalLength + depth * (i % levels);
    return [
      [radii[i], z],
      [outer, z],
    ];
  });
  const edges = edgesRound([[0, back], [diameter / 2, back], ...floors.reverse()]);
  return {
    medium: uniform(context.working.permittivity(material, ['lens', 'material'])),
    edges: edges.map((edge, i) => (edge.role === 'rim' && i > 1 ? { ...edge, role: 'riser' } : edge)),
  };
}

export function designZonePlate(lens: ZonePlate, context: DesignContext): LensDesign {
  const { material, levels, diameter } = lens;
  const { wavelength } = context.design('A zone plate');
  const radii = stepRadii(lens, wavelength);
  const bodies = material === 'metal' ? inMetal(lens, radii) : [inGrooves(lens, material, radii, wavelength, context)];
  const { zMin, zMax } = extentOf(bodies);
  return {
    bodies,
    facts: {
      diameterM: diameter,
      thicknessM: zMax - zMin,
      refractiveIndex: material === 'metal' ? undefined : designIndex(material, context),
      zones: Math.ceil((radii.length - 1) / levels),
    },
  };
}
