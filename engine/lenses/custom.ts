import { InputError } from '../errors.js';
import { extentOf, polygonOf } from '../geometry/revolved/body.js';
import { drawnEdges } from '../geometry/revolved/drawn.js';
import { METAL, uniform } from '../geometry/medium.js';
import { sqrt } from '../math/complex.js';
import type { DesignContext, LensDesign } from './design.js';
import type { OutlineLens } from './types.js';

export function designOutline({ regions, cornerAngle }: OutlineLens, { working }: DesignContext): LensDesign {
  const paths = regions.map((_, i) => (regions.length > 1 ? ['lens', 'regions', i] : ['lens']));
  const permittivities = regions.map(({ material }, i) =>
    material === 'metal' ? undefined : working.permittivity(material, [...paths[i], 'material']),
  );
  const outlines = regions.map(({ outline }) => outline);
  const bodies = regions.map(({ outline }, i) => ({
    medium: permittivities[i] ? uniform(permittivities[i]) : METAL,
    edges: drawnEdges(outline, cornerAngle, [...paths[i], 'outline'], outlines),
  }));
  const { rhoMax, zMax } = extentOf(bodies);
  if (zMax <= 0)
    throw new InputError(
      ['lens'],
      'The whole lens lies behind the source, which is at z = 0 and faces +z.',
      'Measure z from the focus.',
    );
  const onAxis = bodies
    .flatMap(polygonOf)
    .filter(([rho]) => rho < 1e-9 * rhoMax)
    .map(([, z]) => z);
  return {
    bodies,
    facts: {
      diameterM: 2 * rhoMax,
      thicknessM: onAxis.length ? Math.max(...onAxis) - Math.min(...onAxis) : 0,
      refractiveIndex: regions.length === 1 && permittivities[0] ? sqrt(permittivities[0]).re : undefined,
    },
  };
}
