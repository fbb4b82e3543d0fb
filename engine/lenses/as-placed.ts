/** Bodies as one sample of a tolerance study has them: a little out of place, and parts a little off their figures. */

import { refuse } from '../base/messages.js';
import { type Body, boundsOfBodies, isVoid, movedBody } from '../geometry/body.js';
import { withPermittivities } from '../geometry/medium.js';
import { groupsOf } from '../geometry/revolved/coatings.js';
import { compose, movedBy, type Rigid, rigidOf } from '../geometry/rigid.js';
import { bounds, joinedBounds, roundForm, scaled } from '../geometry/shapes/index.js';
import { type Complex, ONE } from '../math/complex.js';
import { combine, times } from '../math/vector.js';
import { type Deviation, drawsFor, growthOf, type Sample, scattered } from './as-made.js';
import type { PlacedLens } from './design.js';

/** Each call gives the next error of place: a tilt about the middle of some bodies, and then a move. */
function displacements(deviation: Deviation): (bodies: Body[]) => Rigid {
  const [move, tilt] = [drawsFor(deviation, 'position'), drawsFor(deviation, 'tilt')];
  return (bodies) => {
    const { min, max } = boundsOfBodies(bodies);
    const middle = combine(0.5, min, 0.5, max);
    const turn = rigidOf(middle, { x: tilt(), y: tilt(), z: tilt() });
    return compose(movedBy([move(), move(), move()]), compose(turn, movedBy(times(-1, middle))));
  };
}

/** The lens and the parts, moved against the feeds. */
export function displaced(
  lens: PlacedLens | undefined,
  parts: Body[],
  deviation: Deviation,
): { lens?: PlacedLens; parts: Body[] } {
  if (!deviation.position && !deviation.tilt) return { lens, parts };
  const next = displacements(deviation);
  const shared = deviation.moves === 'apart' ? undefined : next([...(lens?.bodies ?? []), ...parts]);
  const moved = (bodies: Body[], motion: Rigid): Body[] => bodies.map((body) => movedBody(body, motion));
  const motion = lens && (shared ?? next(lens.bodies));
  return {
    lens: motion && {
      ...lens,
      worldFromLens: compose(motion, lens.worldFromLens),
      bodies: moved(lens.bodies, motion),
      continuous: lens.continuous && moved(lens.continuous, motion),
    },
    parts: groupsOf(parts).flatMap((part) => moved(part, shared ?? next(part))),
  };
}

/** A part is stretched along its own z, from its nearest point. A ball grows about its centre, and so stays round. */
function stretched(part: Body[], growth: number, sample: Sample): Body[] {
  const { min, max } = joinedBounds([...new Set(part.map(({ shape }) => shape))].map((shape) => bounds(shape)));
  if (!growth || max[2] <= min[2]) return part;
  if (part.some(({ medium }) => medium.kind !== 'uniform' && medium.kind !== 'metal'))
    refuse(
      `The thickness of parts.${part[0].part} cannot be scattered, since it is not uniform.`,
      'Remove thickness, or make that part the lens.',
      ['tolerance', 'thickness'],
    );
  const isBall = part.every(({ shape }) => shape.kind !== 'mesh' && roundForm(shape)?.anyAxis);
  const factor = growthOf(max[2] - min[2], (isBall ? 2 : 1) * growth, sample);
  const shapes = new Map(part.map(({ shape }) => [shape, shape]));
  for (const shape of shapes.keys())
    shapes.set(shape, scaled(shape, isBall ? [factor, factor, factor] : [1, 1, factor]));
  const shift = movedBy([0, 0, isBall ? 0 : min[2] * (1 - factor)]);
  return part.map((body) => ({
    ...body,
    shape: shapes.get(body.shape)!,
    worldFromBody: compose(body.worldFromBody, shift),
  }));
}

/** In a scene with no lens, the errors of making fall on its parts. Each has one draw of each. */
export function partsAsMade(parts: Body[], deviation: Sample, air: Complex): Body[] {
  if (deviation.gap)
    refuse('There is no lens with shells for gaps to lie between.', 'Remove gap.', ['tolerance', 'gap']);
  const [permittivity, thickness] = [drawsFor(deviation, 'permittivity'), drawsFor(deviation, 'thickness')];
  return groupsOf(parts).flatMap((part) => {
    const [share, growth] = [permittivity(), thickness()];
    // A cut stays as it is, and so does the air in one.
    if (part.every((body) => isVoid(body, ONE))) return part;
    const made = (value: Complex): Complex => (value.re > air.re ? scattered(value, share, air, deviation) : value);
    return stretched(part, growth, deviation).map((body) =>
      share ? { ...body, medium: withPermittivities(body.medium, made) } : body,
    );
  });
}
