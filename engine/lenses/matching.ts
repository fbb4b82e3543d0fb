/** Matching layers. Grooves and holes are effective media, in the limit of a fine pitch. */

import { type Coating, type Edge, endOf, startOf } from '../geometry/revolved/body.js';
import type { Material } from '../materials/material.js';
import type { LensFacts } from '../result.js';
import { brief } from '../base/units.js';
import type { Conditions, DesignContext, LensDesign } from './design.js';
import type { Matching, MatchingLayer } from './types.js';

type Side = keyof Matching;

/** The share of the lens's material that leaves the geometric mean of its index and the medium's. */
function idealFill(type: MatchingLayer['type'], permittivity: number): number | undefined {
  const n = Math.sqrt(permittivity);
  if (type === 'holes') return 1 - ((permittivity + 1) * n) / ((n + 1) * (permittivity + n));
  return type === 'grooves' ? 0.5 : undefined;
}

function patterned(type: MatchingLayer['type'], solid: number, fill: number): Coating['permittivity'] {
  const parallel = 1 + fill * (solid - 1);
  if (type === 'grooves') return [parallel, solid / (solid - fill * (solid - 1)), parallel];
  // Maxwell Garnett's rule for cylinders.
  const opened = ((1 - fill) * (solid - 1)) / (solid + 1);
  const across = (solid * (1 - opened)) / (1 + opened);
  return [across, across, parallel];
}

interface Built {
  coating: Coating;
  fillFraction?: number;
  absorbs: number;
}

function build(layer: MatchingLayer, side: Side, base: Material, context: DesignContext): Built {
  const solidAt = (at: Conditions): number => at.permittivity(base, ['lens', 'material']).re;
  const fillFraction = layer.fill ?? idealFill(layer.type, solidAt(context.nominal));
  const path = ['lens', 'matching', side, 'material'];
  const permittivityAt = (at: Conditions): Coating['permittivity'] => {
    if (fillFraction !== undefined) return patterned(layer.type, solidAt(at), fillFraction);
    const plain = layer.material ? at.permittivity(layer.material, path).re : Math.sqrt(solidAt(context.nominal));
    return [plain, plain, plain];
  };
  const [around, along] = permittivityAt(context.nominal);
  const index = (around * along) ** 0.25;
  const thickness = layer.thickness ?? context.design('A matching layer').wavelength / (4 * index);
  const loss = layer.material ? -context.working.permittivity(layer.material, path).im : 0;
  return {
    coating: { thickness, permittivity: permittivityAt(context.working) },
    fillFraction,
    absorbs: (2 * Math.PI * thickness * loss) / (index * context.working.wavelength),
  };
}

/** Coats the faces that look toward the feed, those that look away, or both. `materials` are those of the bodies. */
export function withMatching(
  design: LensDesign,
  matching: Matching | undefined,
  materials: Material[],
  context: DesignContext,
): LensDesign {
  if (!matching) return design;
  const facts: LensFacts['matching'] = {};
  const warnings = new Set(design.warnings);
  const bodies = design.bodies.map((body, i) => {
    const coated = (edge: Edge): Edge => {
      const side = endOf(edge)[0] > startOf(edge)[0] ? 'exit' : 'entry';
      const layer = matching[side];
      if (!layer || edge.role !== 'face' || body.medium.kind === 'metal') return edge;
      const { coating, fillFraction, absorbs } = build(layer, side, materials[i], context);
      facts[side] ??= {
        thicknessM: coating.thickness,
        permittivity: Math.sqrt(coating.permittivity[0] * coating.permittivity[1]),
        fillFraction,
      };
      if (absorbs > 0.01)
        warnings.add(
          `The ${side} face's matching layer is taken as lossless, but would absorb about ${brief(100 * absorbs, 2)}% of the power.`,
        );
      if (coating.thickness > context.working.wavelength)
        warnings.add(
          `The ${side} face's matching layer is over a wavelength thick, and rays take it for a thin film. Draw it as a region of an outline lens.`,
        );
      return { ...edge, coating };
    };
    return { ...body, edges: body.edges.map(coated) };
  });
  return {
    ...design,
    bodies,
    facts: { ...design.facts, matching: facts },
    warnings: [...warnings],
  };
}
