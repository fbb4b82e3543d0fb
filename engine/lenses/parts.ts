/** Radomes, holders, stops and further lenses, as bodies. */

import { InputError, type KeyPath } from '../errors.js';
import { type RevolvedBody, type Edge, endOf, startOf, straight } from '../geometry/revolved/body.js';
import { type Body, bodyOf } from '../geometry/body.js';
import { compose, movedBy, placeDirection, type Rigid, rigidOf } from '../geometry/rigid.js';
import type { Arc } from '../geometry/curve.js';
import { drawnEdges } from '../geometry/revolved/drawn.js';
import { type Medium, METAL, uniform } from '../geometry/medium.js';
import { metalRing, ring } from '../geometry/revolved/polygon-body.js';
import { outerRadius, spheresOf } from '../geometry/revolved/spheres.js';
import { isShapeKind } from '../geometry/shapes/index.js';
import { LIMITS } from '../base/limits.js';
import { sqrt } from '../math/complex.js';
import { refuse } from '../base/messages.js';
import { describeLength, type Metres, type Radians } from '../base/units.js';
import type { DesignContext, LensDesign, PlacedLens } from './design.js';
import { designLens } from './designers.js';
import { mediumOf } from './filling.js';
import type { Part, RoundPart } from './part-types.js';
import { placesOn, refuseCopies } from './repeat.js';
import { designSolid, type Solid } from './solids.js';
import { placedLens, placeOf } from './placed.js';

type Walled = Exclude<RoundPart, { type: 'outline' | 'lens' }>;

/** A wall of half a wave passes a beam without reflection. Metal needs no thickness. */
function wallOf({ material, thickness, type }: Walled, path: KeyPath, context: DesignContext): Metres {
  if (thickness !== undefined || material === 'metal') return thickness ?? 0;
  const { wavelength, permittivity } = context.design(`A ${type} with no thickness given`);
  return wavelength / (2 * sqrt(permittivity(material, [...path, 'material'])).re);
}

function shell(medium: Medium, radius: Metres, wall: Metres, angle: Radians): RevolvedBody {
  const arc = (size: Metres, angles: Arc['angles']): Edge => ({
    role: 'face',
    curve: { kind: 'arc', centre: [0, 0], radii: [size, size], angles },
  });
  const outer = arc(radius + wall, [0, angle]);
  if (!wall) return { medium, sheet: true, edges: [outer] };
  const inner = arc(radius, [angle, 0]);
  return { medium, edges: [outer, ...(angle < Math.PI ? [straight('rim', endOf(outer), startOf(inner))] : []), inner] };
}

function designOfPart({ lens }: Extract<Part, { type: 'lens' }>, path: KeyPath, context: DesignContext): LensDesign {
  try {
    return designLens(lens, context);
  } catch (error) {
    if (!(error instanceof InputError) || error.path[0] !== 'lens') throw error;
    throw new InputError([...path, ...error.path], error.problem, error.cure);
  }
}

/**
 * The frame in which a part is designed. A lens is turned about its focus, wherever its z puts that. The z of the other
 * parts is within their own frame, and turns with them.
 */
export function placeOfPart(part: Part): Rigid {
  const place = placeOf(part);
  if (part.type === 'dome') return compose(place, movedBy([0, 0, part.z]));
  if (part.type !== 'lens') return place;
  const facing = part.direction === 'backward' ? compose(place, rigidOf(undefined, { y: Math.PI })) : place;
  return compose(movedBy([0, 0, part.z]), facing);
}

function bodiesOf(
  part: Exclude<RoundPart, { type: 'lens' }>,
  path: KeyPath,
  context: DesignContext,
  lens?: LensDesign,
): RevolvedBody[] {
  if (part.type === 'outline') {
    const edges = drawnEdges(part.outline, part.cornerAngle, [...path, 'outline']);
    return [
      { medium: mediumOf(part.material, { kind: 'revolved', edges }, context.working, [...path, 'material']), edges },
    ];
  }
  const medium =
    part.material === 'metal' ? METAL : uniform(context.working.permittivity(part.material, [...path, 'material']));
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
      return [shell(medium, part.radius, wall, part.angle)];
    case 'cap': {
      const spheres = lens && !lens.cut && spheresOf(lens.bodies);
      if (!spheres)
        refuse(
          'A cap lies on a spherical lens, and the scene has none.',
          'Use a dome, or give the lens a matching layer.',
          [...path, 'type'],
        );
      return [shell(medium, outerRadius(spheres), wall, part.angle)];
    }
  }
}

export interface DesignedPart {
  bodies: Body[];
  /** Whatever its designer found doubtful. */
  warnings: string[];
}

const isSolid = (part: Solid | RoundPart): part is Solid => isShapeKind(part.type);

function designPart(part: Part, path: KeyPath, context: DesignContext, lens?: PlacedLens): DesignedPart {
  const place = placeOfPart(part);
  const { position, rotation, repeat, ...unplaced } = part;
  if (isSolid(unplaced)) {
    const { body, warnings } = designSolid(unplaced, context, path);
    return { bodies: [{ ...body, worldFromBody: place }], warnings };
  }
  if (unplaced.type === 'lens') {
    const design = designOfPart(unplaced, path, context);
    return {
      bodies: placedLens(design, compose(place, placeOf(unplaced.lens))).bodies,
      warnings: design.warnings ?? [],
    };
  }
  const bodies = bodiesOf(unplaced, path, context, lens?.design);
  const worldFromBody = part.type === 'cap' ? compose(lens!.worldFromLens, place) : place;
  return { bodies: bodies.map((body) => bodyOf(body, worldFromBody)), warnings: [] };
}

/** The bodies of one copy share one `worldFromBody`, and all the copies of a body share its shape. */
export function designParts(parts: readonly Part[], context: DesignContext, lens?: PlacedLens): DesignedPart[] {
  let repeated = 0;
  return parts.map((part, i) => {
    const path = ['parts', i];
    const design = designPart(part, path, context, lens);
    const bodies = design.bodies.map((body): Body => ({ ...body, owner: 'part', part: i }));
    const warnings = design.warnings.map((warning) => `Part ${i + 1}: ${warning}`);
    if (!part.repeat) return { bodies, warnings };
    const [offsets, turn] = [placesOn(part.repeat, [...path, 'repeat']), rigidOf(undefined, part.rotation)];
    if ((repeated += offsets.length * bodies.length) > LIMITS.copies) refuseCopies(repeated, [...path, 'repeat']);
    const places = offsets.map((offset) => compose(movedBy(placeDirection(turn, offset)), bodies[0].worldFromBody));
    return { bodies: places.flatMap((worldFromBody) => bodies.map((body) => ({ ...body, worldFromBody }))), warnings };
  });
}
