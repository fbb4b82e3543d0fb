/** An antenna cut by any plane, with its feeds and whatever rays lie in that plane. */

import { type Body, boundsOfBodies, movedBody, nameOf } from '../geometry/body.js';
import { groupsOf } from '../geometry/revolved/coatings.js';
import { axisOf, invert, type Rigid } from '../geometry/rigid.js';
import { heightOver, inSpace, normalOf, projected, projectedDirection } from '../geometry/section-plane.js';
import { someRays } from '../geometry/section.js';
import { windowRound } from '../geometry/window.js';
import { sizeOfSolids, slicedBodies, solidsAmong } from '../geometry/sliced.js';
import { cross, dot, type Frame, plus, rotate, type Vector } from '../math/vector.js';
import type { Excitation } from '../problem/excitation.js';
import type { Section, SectionPoint } from '../result.js';
import type { SpaceRay } from '../solvers/solver.js';
import { aimsOf, isCutBy } from '../problem/best-plane.js';

export const RAYS_A_BEAM = 9;

/** Rays that were traced in the plane y = 0 of a frame. */
export interface Fan extends Pick<Section, 'rays' | 'shadows'> {
  worldFromFan: Rigid;
  /** Set if they are the same in every plane that holds the frame's z axis. */
  isRound: boolean;
}

/** Traces a fan that starts in the plane across `normal`, or with none, rays all over the bodies. */
export type SolidRays = (normal?: Vector) => SpaceRay[];

/** All that a section can be cut from. */
export interface Antenna {
  bodies: readonly Body[];
  beams: { name?: string; excitation: Excitation; fan?: Fan; solidRays?: SolidRays }[];
}

/** A fan as it lies in a plane. There is none if it lies in another. */
function fanIn(plane: Rigid, fan: Fan, slack: number): Pick<Section, 'rays' | 'shadows'> | undefined {
  const [{ translation }, axis, normal] = [fan.worldFromFan, axisOf(fan.worldFromFan, 2), normalOf(plane)];
  const turned: Rigid = { rotation: [...cross(normal, axis), ...normal, ...axis] as Frame, translation };
  const frame = fan.isRound ? turned : fan.worldFromFan;
  const slants = [0, 2].map((side) => Math.abs(dot(axisOf(frame, side), normal)));
  if (Math.abs(heightOver(plane, translation)) > slack || Math.max(...slants) > 1e-4) return undefined;
  const placed = (point: SectionPoint): SectionPoint => projected(plane, inSpace(frame, point));
  return {
    rays: fan.rays.map((ray) => ({ ...ray, points: ray.points.map(placed) })),
    shadows: fan.shadows.map((shadow) => ({ ...shadow, outline: shadow.outline.map(placed) })),
  };
}

/** A ray that veers out of a section by more than this slope is drawn no further. */
const STEEPEST = 0.2;

/** A fan through solids, from a feed in the plane, as it is seen through that. */
function solidFanIn(plane: Rigid, trace: SolidRays, size: number): Pick<Section, 'rays' | 'shadows'> {
  const rays = trace(normalOf(plane)).flatMap(({ points, ...ray }) => {
    const heights = points.map((point) => heightOver(plane, point));
    const veers = points.findIndex(
      (point, i) =>
        Math.abs(heights[i] - (heights[i - 1] ?? 0)) >
        1e-3 * size + STEEPEST * (i ? Math.hypot(...plus(point, -1, points[i - 1])) : 0.1 * size),
    );
    const kept = veers < 0 ? points : points.slice(0, veers);
    return kept.length > 1 ? [{ ...ray, points: kept.map((point) => projected(plane, point)) }] : [];
  });
  return { rays, shadows: [] };
}

/** The window holds the whole of every body as it is seen through the plane, so it stays still as the plane moves. */
export function slicedSection({ bodies, beams }: Antenna, plane: Rigid): Section {
  const size = sizeOfSolids(bodies);
  // A mesh's axis is known only to within its facets.
  const slack = 1e-3 * size;
  const feeds = beams.map(({ excitation }) =>
    aimsOf(excitation).map(({ place, aim }) => ({
      at: projected(plane, place),
      aim: projectedDirection(plane, aim),
      offPlaneM: Math.abs(heightOver(plane, place)) > slack ? Math.abs(heightOver(plane, place)) : 0,
    })),
  );
  const fans = beams.map(({ fan, solidRays }, i) =>
    fan
      ? fanIn(plane, fan, slack)
      : solidRays && !feeds[i][0].offPlaneM
        ? solidFanIn(plane, solidRays, size)
        : undefined,
  );
  const [{ excitation }] = beams;
  const wave =
    excitation.kind === 'plane-wave'
      ? projectedDirection(plane, rotate(excitation.worldFromWave, [0, 0, 1]))
      : undefined;

  const planeFromWorld = invert(plane);
  const { min, max } = boundsOfBodies(solidsAmong(bodies).map((body) => movedBody(body, planeFromWorld)));
  const corners: SectionPoint[] = [
    [min[2], min[0]],
    [max[2], max[0]],
  ];
  // There is room for the rays to be seen leaving.
  const [aheadZ, aheadX] = fans.some(Boolean) ? (feeds[0][0]?.aim ?? [0, 0]) : [0, 0];
  const ahead = corners.map(([z, x]): SectionPoint => [z + 0.3 * size * aheadZ, x + 0.3 * size * aheadX]);
  const all = feeds.flat();
  return {
    frame: { originM: plane.translation, worldFromFrame: plane.rotation },
    slice: {
      feeds: all,
      ...(wave && { wave }),
      missed: groupsOf(bodies).flatMap((group) => (group.some((body) => isCutBy(plane, body)) ? [] : nameOf(group[0]))),
    },
    bodies: slicedBodies(bodies, plane),
    source: all[0]?.at,
    rays: fans[0]?.rays ?? [],
    shadows: fans[0]?.shadows ?? [],
    ...(all.length > 1 && {
      beams: beams.map(({ name }, i) => ({
        name,
        feeds: feeds[i].map(({ at }) => at),
        rays: someRays(fans[i]?.rays ?? [], RAYS_A_BEAM),
      })),
    }),
    view: windowRound([...corners, ...ahead, ...all.map(({ at }) => at)], wave ? 0.25 : 0.12),
  };
}
