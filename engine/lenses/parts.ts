/** Radomes, holders, stops and further lenses, as bodies. */

import { InputError, type KeyPath } from '../errors.js';
import {
  type RevolvedBody,
  type Edge,
  endOf,
  mappedBody,
  reversed,
  startOf,
  straight,
} from '../geometry/revolved/body.js';
import type { Arc } from '../geometry/curve.js';
import { drawnEdges } from '../geometry/revolved/drawn.js';
import { type Medium, METAL, uniform } from '../geometry/medium.js';
import { metalRing, ring } from '../geometry/revolved/polygon-body.js';
import { outerRadius, spheresOf } from '../geometry/revolved/spheres.js';
import { sqrt } from '../math/complex.js';
import { refuse } from '../base/messages.js';
import { describeLength, type Metres, type Radians } from '../base/units.js';
import type { DesignContext, LensDesign } from './design.js';
import { designLens } from './designers.js';
import type { Part } from './part-types.js';

type Walled = Exclude<Part, { type: 'outline' | 'lens' }>;

/** A wall of half a wave passes a beam without reflection. Metal needs no thickness. */
function wallOf({ material, thickness, type }: Walled, path: KeyPath, context: DesignContext): Metres {
  if (thickness !== undefined || material === 'metal') return thickness ?? 0;
  const { wavelength, permittivity } = context.design(`A ${type} with no thickness given`);
  return wavelength / (2 * sqrt(permittivity(material, [...path, 'material'])).re);
}

function shell(medium: Medium, z: Metres, radius: Metres, wall: Metres, angle: Radians): RevolvedBody {
  const arc = (own: Metres, angles: Arc['angles']): Edge => ({
    role: 'face',
    curve: { kind: 'arc', centre: [0, z], radii: [own, own], angles },
  });
  const outer = arc(radius + wall, [0, angle]);
  if (!wall) return { medium, sheet: true, edges: [outer] };
  const inner = arc(radius, [angle, 0]);
  return { medium, edges: [outer, ...(angle < Math.PI ? [straight('rim', endOf(outer), startOf(inner))] : []), inner] };
}

function placedLens(
  { lens, z, direction }: Extract<Part, { type: 'lens' }>,
  path: KeyPath,
  context: DesignContext,
): LensDesign {
  let design: LensDesign;
  try {
    design = designLens(lens, context);
  } catch (error) {
    if (!(error instanceof InputError) || error.path[0] !== 'lens') throw error;
    throw new InputError([...path, ...error.path], error.problem, error.cure);
  }
  if (design.bodies.some(({ medium }) => medium.kind === 'graded'))
    refuse(
      'A continuous sphere can stand only at the origin, as the lens itself.',
      'Cut it into shells, as in "shells: 20".',
      [...path, 'lens'],
    );
  const bodies = design.bodies.map((body) => {
    if (direction === 'forward') return mappedBody(body, [1, 1], z);
    const mirrored = mappedBody(body, [1, -1], z);
    return { ...mirrored, edges: mirrored.edges.map(reversed).reverse() };
  });
  return { ...design, bodies };
}

function bodiesOf(
  part: Exclude<Part, { type: 'lens' }>,
  path: KeyPath,
  context: DesignContext,
  lens?: LensDesign,
): RevolvedBody[] {
  const medium =
    part.material === 'metal' ? METAL : uniform(context.working.permittivity(part.material, [...path, 'material']));
  if (part.type === 'outline') {
    const at = [...path, 'outline'];
    return [{ medium, edges: drawnEdges(part.outline, part.cornerAngle, at) }];
  }
  const wall = wallOf(part, path, context);
  const flat = (inner: Metres, outer: Metres, from: Metres, to: Metres): RevolvedBody[] =>
    medium.kind === 'metal' ? metalRing(inner, outer, from, to) : [ring(medium, inner, outer, from, to)];
  switch (part.type) {
    case 'window':
      return flat(0, part.diameter / 2, part.z, part.z + wall);
    case 'stop':
      if (part.opening >= part.diameter)
        refuse(
          'The opening leaves nothing of the stop.',
          `Give one below its diameter, ${describeLength(part.diameter)}.`,
          [...path, 'opening'],
        );
      return flat(part.opening / 2, part.diameter / 2, part.z, part.z + wall);
    case 'tube':
      if (part.to <= part.from)
        refuse('The tube ends before it begins.', `Give a z beyond ${describeLength(part.from)}.`, [...path, 'to']);
      return flat(part.innerDiameter / 2, part.innerDiameter / 2 + wall, part.from, part.to);
    case 'dome':
      return [shell(medium, part.z, part.radius, wall, part.angle)];
    case 'cap': {
      const spheres = spheresOf(lens?.bodies ?? []);
      if (!spheres)
        refuse(
          'A cap lies on a spherical lens, and the scene has none.',
          'Use a dome, or give the lens a matching layer.',
          [...path, 'type'],
        );
      return [shell(medium, 0, outerRadius(spheres), wall, part.angle)];
    }
  }
}

/** Each part's bodies, with whatever its designer found doubtful. */
export const designParts = (
  parts: readonly Part[],
  context: DesignContext,
  lens?: LensDesign,
): Pick<LensDesign, 'bodies' | 'warnings'>[] =>
  parts.map((part, i) => {
    const path = ['parts', i];
    const { bodies, warnings = [] } =
      part.type === 'lens' ? placedLens(part, path, context) : { bodies: bodiesOf(part, path, context, lens) };
    return {
      bodies: bodies.map((body) => ({ ...body, owner: 'part' })),
      warnings: warnings.map((warning) => `Part ${i + 1}: ${warning}`),
    };
  });
