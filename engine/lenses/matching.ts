/** Matching layers. Grooves and holes are taken as uniform, anisotropic media. */

import { type Coating, type Edge, endOf, startOf } from '../geometry/revolved/body.js';
import type { Material } from '../materials/material.js';
import { idealFill, texturedPermittivity } from '../materials/texture.js';
import type { LensFacts } from '../result.js';
import { refuse } from '../base/messages.js';
import { brief, describeLength, type Metres } from '../base/units.js';
import type { Conditions, DesignContext, LensDesign } from './design.js';
import type { Matching, MatchingLayer } from './types.js';

type Side = keyof Matching;

interface Built {
  coating: Coating;
  fillFraction?: number;
  absorbs: number;
  safePitch: Metres;
}

/** Under this pitch, a wave from any direction has no grating lobe in the lens. */
const safePitch = ({ wavelength }: Conditions, solid: number): Metres => wavelength / (Math.sqrt(solid) + 1);

function build(layer: MatchingLayer, side: Side, base: Material, context: DesignContext): Built {
  const solidAt = (at: Conditions): number => at.permittivity(base, ['lens', 'material']).re;
  const kind = layer.type === 'quarter-wave' ? undefined : layer.type;
  const pitchAt = ({ wavelength }: Conditions): number | undefined => layer.pitch && layer.pitch / wavelength;
  const gratingPitch = (at: Conditions): Metres => at.wavelength / Math.sqrt(solidAt(at));
  const widest = Math.min(gratingPitch(context.nominal), gratingPitch(context.working));
  if (layer.pitch! >= widest)
    refuse(
      `The pitch is over the wavelength in the lens, ${describeLength(widest)}, so the ${kind} are a grating and no layer.`,
      `Give a pitch under ${describeLength(safePitch(context.working, solidAt(context.working)))}.`,
      ['lens', 'matching', side, 'pitch'],
    );
  const fillFraction = kind && (layer.fill ?? idealFill(kind, solidAt(context.nominal), pitchAt(context.nominal)));
  const path = ['lens', 'matching', side, 'material'];
  const permittivityAt = (at: Conditions): Coating['permittivity'] => {
    if (kind) return texturedPermittivity(kind, solidAt(at), fillFraction!, pitchAt(at));
    const plain = layer.material ? at.permittivity(layer.material, path).re : Math.sqrt(solidAt(context.nominal));
    return [plain, plain, plain];
  };
  const [around, along] = permittivityAt(context.nominal);
  const index = (around * along) ** 0.25;
  const thickness = layer.thickness ?? context.design('A matching layer').wavelength / (4 * index);
  const loss = layer.material ? -context.working.permittivity(layer.material, path).im : 0;
  return {
    coating: {
      thickness,
      permittivity: permittivityAt(context.working),
      ...(kind && layer.pitch && { texture: { kind, pitch: layer.pitch, fill: fillFraction! } }),
    },
    safePitch: safePitch(context.working, solidAt(context.working)),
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
      const { coating, fillFraction, absorbs, safePitch: safe } = build(layer, side, materials[i], context);
      facts[side] ??= {
        thicknessM: coating.thickness,
        permittivity: Math.sqrt(coating.permittivity[0] * coating.permittivity[1]),
        fillFraction,
      };
      if (absorbs > 0.01)
        warnings.add(
          `The ${side} face's matching layer is taken as lossless, but would absorb about ${brief(100 * absorbs, 2)}% of the power.`,
        );
      if (layer.pitch! > safe)
        warnings.add(
          `The ${side} face's ${layer.type} are coarse enough to diffract a wave that meets them at a slant, which the solvers leave out. Give a pitch under ${describeLength(safe)}.`,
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
