/** A flat plate with one face cut in rings of equal width, each to a depth of its own. */

import { edgesRound } from '../geometry/revolved/body.js';
import type { Point } from '../geometry/curve.js';
import { uniform } from '../geometry/medium.js';
import { LIMITS } from '../base/limits.js';
import { clamp, integers } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { designIndex } from './outline.js';
import type { GroovedPlate } from './types.js';
import { zoneDepth } from './zoning.js';

/** Of a ring, in wavelengths, where the scene does not say. */
const USUAL_WIDTH = 0.25;

/** As they are given, or else those that make up for the longer path to each ring, to within whole cycles. */
export function grooveDepths(lens: GroovedPlate, context: DesignContext): Metres[] {
  if (lens.depths) return lens.depths;
  const { diameter, focalLength, thickness, minThickness, minFeature = 0 } = lens;
  const { wavelength } = context.design('A grooved plate');
  const [cycle, deepest] = [
    zoneDepth(designIndex(lens.material, context), wavelength),
    Math.max(0, thickness - minThickness),
  ];
  const fitting = Math.floor(diameter / 2 / Math.max(minFeature, USUAL_WIDTH * wavelength) + 1e-9);
  const { rings = clamp(fitting, 1, LIMITS.zones) } = lens;
  return integers(1, rings).map((i) => {
    const depth =
      cycle * (((Math.hypot(focalLength, ((i - 0.5) * diameter) / (2 * rings)) - focalLength) / wavelength) % 1);
    // Where the plate is too thin for that, the nearer in phase of its deepest groove and none.
    return depth < (deepest + cycle) / 2 ? Math.min(depth, deepest) : 0;
  });
}

export function designGroovedPlate(lens: GroovedPlate, context: DesignContext): LensDesign {
  const { diameter, focalLength, thickness, material, minThickness, minFeature = 0, face } = lens;
  if (thickness < minThickness)
    refuse('The plate is thinner than minThickness.', `Give ${describeLength(minThickness)} or more.`, [
      'lens',
      'thickness',
    ]);
  const depths = grooveDepths(lens, context);
  const radiusOf = (i: number): Metres => (diameter / 2) * (i / depths.length);
  if (radiusOf(1) < minFeature * (1 - 1e-9))
    refuse(
      `The rings are ${describeLength(radiusOf(1))} wide, and minFeature is ${describeLength(minFeature)}.`,
      `Give no more than ${Math.floor(diameter / 2 / minFeature + 1e-9)} rings, or a smaller minFeature.`,
      ['lens', lens.depths ? 'depths' : 'rings'],
    );
  const deep = depths.findIndex((depth) => depth > thickness * (1 + 1e-9) - minThickness);
  if (deep >= 0)
    refuse(
      `A groove ${describeLength(depths[deep])} deep leaves less than minThickness.`,
      `Give a depth of ${describeLength(thickness - minThickness)} or less, or a thicker plate.`,
      ['lens', 'depths', deep],
    );

  const [entry, exit] = [focalLength, focalLength + thickness];
  const floors = depths.flatMap((depth, i) =>
    [i, i + 1].map((index): Point => [radiusOf(index), face === 'entry' ? entry + depth : exit - depth]),
  );
  const flat = [0, diameter / 2].map((rho): Point => [rho, face === 'entry' ? exit : entry]);
  const edges = edgesRound(face === 'entry' ? [...flat, ...floors.reverse()] : [...floors, ...flat.reverse()]);
  return {
    bodies: [
      {
        medium: uniform(context.working.permittivity(material, ['lens', 'material'])),
        edges: edges.map((edge) =>
          edge.role === 'rim' && edge.curve.kind === 'line' && edge.curve.from[0] < diameter / 2
            ? { ...edge, role: 'riser' }
            : edge,
        ),
      },
    ],
    facts: { diameterM: diameter, thicknessM: thickness, refractiveIndex: designIndex(material, context) },
  };
}
