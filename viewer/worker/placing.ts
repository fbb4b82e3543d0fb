/** Handles that move and turn feeds and parts within the plane of a slice. */

import { axisOf, invert, type Rigid, rigidOf } from '../../engine/geometry/rigid.js';
import { normalOf, projected, projectedDirection, rigidFrom } from '../../engine/geometry/section-plane.js';
import type { Part } from '../../engine/lenses/part-types.js';
import { placeOfPart } from '../../engine/lenses/parts.js';
import { boundsOfBodies, movedBody, ofLens } from '../../engine/geometry/body.js';
import { times, type Vector } from '../../engine/math/vector.js';
import type { Section, SectionPoint } from '../../engine/result.js';
import { aimsOf, centreOf } from '../../engine/problem/best-plane.js';
import { beamsOf, hasBodies } from '../../engine/scene/beams.js';
import type { Handle, Turn } from '../protocol.js';
import { nameOf } from './names.js';
import type { Subject } from './subject.js';

/** Of the window's height: the least distance of a turning handle from its pivot. */
const LEVER = 0.14;

const shifting = (
  label: string,
  at: SectionPoint,
  steps: string[],
  from: Vector | undefined,
  plane: Rigid,
): Handle => ({
  label,
  at,
  shift: { steps, from: from ?? [0, 0, 0], right: axisOf(plane, 2), up: axisOf(plane, 0) },
});

/** `toward` is the lever's direction in the picture. */
function turning(
  label: string,
  turn: Omit<Turn, 'normal'>,
  [right, up]: SectionPoint,
  length: number,
  plane: Rigid,
): Handle {
  const scale = length / Math.hypot(right, up);
  const at: SectionPoint = [turn.pivot[0] + scale * right, turn.pivot[1] + scale * up];
  return { label: `${label}: rotation`, at, turn: { ...turn, normal: normalOf(plane) } };
}

/** A feed that lies in a face has none, since it would leave the face. `turns` adds a handle on its beam. */
export function feedPlacing({ scene, sketch }: Subject, { frame, view }: Section, turns: boolean): Handle[] {
  if (!hasBodies(scene)) return [];
  const plane = rigidFrom(frame);
  return beamsOf(scene).flatMap(({ source, path }, i) => {
    const [excitation, steps] = [sketch.problem.excitations[i], path.map(String)];
    if (excitation.kind !== 'feed' || excitation.immersion?.lies === 'face') return [];
    const [[{ place, aim }], { group }] = [aimsOf(excitation), nameOf(steps, scene)];
    const [pivot, toward] = [projected(plane, place), projectedDirection(plane, aim)];
    const turn = { steps: [...steps, 'rotation'], from: source.rotation ?? {}, pivot };
    return [
      shifting(group, pivot, [...steps, 'offset'], source.offset, plane),
      ...(turns && Math.hypot(...toward) > 0.3
        ? [turning(group, turn, toward, LEVER * (view.xMax - view.xMin), plane)]
        : []),
    ];
  });
}

/** A further lens is turned about its focus, and any other part about the point that `position` gives. */
const pivotOf = (part: Part): Vector =>
  part.type === 'lens' ? placeOfPart(part).translation : (part.position ?? [0, 0, 0]);

/** The lens and each part are moved by their middle, and turned by a lever along their longest axis in the plane. */
export function partPlacing(
  { scene: { lens, parts = [] }, scene, sketch }: Subject,
  { frame, view }: Section,
): Handle[] {
  const plane = rigidFrom(frame);
  const all = sketch.problem.bodies;
  const placed = [
    ...(lens
      ? [{ part: lens, steps: ['lens'], pivot: lens.position ?? ([0, 0, 0] as Vector), bodies: ofLens(all) }]
      : []),
    ...parts.map((part, i) => ({
      part,
      steps: ['parts', String(i)],
      pivot: pivotOf(part),
      bodies: all.filter((body) => body.part === i),
    })),
  ];
  // A cap lies on its lens, and is placed in the lens's frame.
  return placed.flatMap(({ part, steps, pivot, bodies }) => {
    if (!bodies.length || part.type === 'cap') return [];
    const [{ group }, worldFromPart] = [nameOf(steps, scene), rigidOf(pivot, part.rotation)];
    const { min, max } = boundsOfBodies(bodies.map((body) => movedBody(body, invert(worldFromPart))));
    const levers = [0, 1, 2].flatMap((axis) =>
      [max[axis], min[axis]].map((reach, side) => {
        const toward = projectedDirection(plane, times(side ? -1 : 1, axisOf(worldFromPart, axis)));
        return { toward, length: (side ? -reach : reach) * Math.hypot(...toward) };
      }),
    );
    // The first of equals, so that rounding does not change the lever as the part turns.
    const { toward, length } = levers
      .filter((lever) => Math.hypot(...lever.toward) > 0.7)
      .reduce((best, next) => (next.length > best.length + 1e-9 ? next : best));
    const least = LEVER * (view.xMax - view.xMin);
    const turn = { steps: [...steps, 'rotation'], from: part.rotation ?? {}, pivot: projected(plane, pivot) };
    return [
      shifting(`${group}: position`, projected(plane, centreOf(bodies)), [...steps, 'position'], part.position, plane),
      turning(group, turn, toward, Math.max(least, length + 0.4 * least), plane),
    ];
  });
}
