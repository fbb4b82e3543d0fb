/** The plane that shows an antenna best, where the scene names none. */

import { type Body, boundsOfBodies } from '../geometry/body.js';
import { groupsOf } from '../geometry/revolved/coatings.js';
import { axisOf, invert, placeDirection, type Rigid } from '../geometry/rigid.js';
import { heightOver, normalOf, PLANE_NORMALS, planeAcross } from '../geometry/section-plane.js';
import { reach } from '../geometry/shapes/index.js';
import { unit } from '../geometry/shapes/triangles.js';
import { ballRadius, sizeOfSolids, solidsAmong } from '../geometry/sliced.js';
import { combine, cross, dot, plus, rotate, type Vector } from '../math/vector.js';
import { type Excitation, mountsOf } from './excitation.js';

/** Where a feed is, and the direction of its beam. */
export const aimsOf = (excitation: Excitation): { place: Vector; aim: Vector }[] =>
  mountsOf(excitation).map(({ position, worldFromFeed }) => ({
    place: rotate(worldFromFeed, position),
    aim: rotate(worldFromFeed, [0, 0, 1]),
  }));

export function centreOf(bodies: readonly Body[]): Vector {
  const { min, max } = boundsOfBodies(bodies);
  return combine(0.5, min, 0.5, max);
}

/** How far a body reaches behind a plane and in front of it. */
export function spanAcross(plane: Rigid, { shape, worldFromBody }: Body): [behind: number, inFront: number] {
  const [[x, y, z], height] = [
    placeDirection(invert(worldFromBody), normalOf(plane)),
    heightOver(plane, worldFromBody.translation),
  ];
  return [height - reach(shape, [-x, -y, -z]), height + reach(shape, [x, y, z])];
}

export function isCutBy(plane: Rigid, body: Body): boolean {
  const [behind, inFront] = spanAcross(plane, body);
  return behind <= 1e-12 && inFront >= -1e-12;
}

/**
 * In order of weight: it cuts something, holds the first feed and its beam, shows the first body's true form, cuts the most
 * parts, holds the most feeds, and shows the other bodies' true forms. Of equals, xz is preferred, and then yz. With `normals`, only those planes are tried.
 */
export function bestPlane(bodies: readonly Body[], excitations: Excitation[], normals?: Vector[]): Rigid {
  const [groups, solids] = [groupsOf(bodies), groupsOf(solidsAmong(bodies))];
  const [feeds, centre, slack] = [excitations.flatMap(aimsOf), centreOf(solids[0]), 1e-6 * sizeOfSolids(bodies)];
  const [first] = excitations;
  const aim = first.kind === 'plane-wave' ? rotate(first.worldFromWave, [0, 0, 1]) : feeds[0].aim;
  const start = feeds[0]?.place ?? centre;
  const frames = solids.slice(0, 8).map(([{ worldFromBody }]) => worldFromBody);

  const square = Object.values(PLANE_NORMALS);
  const toward = [
    ...frames.map(({ translation }) => translation),
    ...feeds.slice(1, 4).map(({ place }) => place),
    centre,
  ];
  const tried = (
    normals ?? [
      ...square,
      ...square.map((normal) => plus(normal, -dot(normal, aim), aim)),
      ...frames.flatMap((frame) => [axisOf(frame, 2), cross(aim, axisOf(frame, 2))]),
      ...toward.map((point) => cross(aim, unit(plus(point, -1, start)))),
    ]
  )
    .filter((normal) => Math.hypot(...normal) > 1e-6)
    .map(unit)
    .filter((normal, i, all) => all.findIndex((other) => Math.abs(dot(normal, other)) > 1 - 1e-12) === i);

  function meritsOf(plane: Rigid): number[] {
    const normal = normalOf(plane);
    const holds = (point: Vector): boolean => Math.abs(heightOver(plane, point)) < slack;
    const cuts = (some: Body[][]): number => some.filter((group) => group.some((body) => isCutBy(plane, body))).length;
    // A body that is lit from the side, as a cylindrical lens is, is best cut across its own z. Any other is cut along it.
    const isTrue = (frame: Rigid): boolean => {
      const slant = Math.abs(dot(axisOf(frame, 2), normal));
      return Math.abs(dot(axisOf(frame, 2), aim)) < 1e-6 ? slant > 1 - 1e-9 : slant < 1e-6;
    };
    return [
      Math.sign(cuts(solids)),
      Number(holds(start) && Math.abs(dot(aim, normal)) < 1e-6),
      isTrue(frames[0]) && !solids[0].some((body) => ballRadius(body)) ? cuts([solids[0]]) : 0,
      cuts(groups),
      feeds.filter(({ place }) => holds(place)).length,
      frames.filter(isTrue).length + frames.filter(({ translation }) => holds(translation)).length,
    ];
  }

  const ranked = [start, centre]
    .flatMap((point) => tried.map((normal) => planeAcross(normal, point)))
    .map((plane) => ({ plane, merits: meritsOf(plane) }));
  return ranked.reduce((best, next) =>
    (next.merits.map((merit, i) => merit - best.merits[i]).find(Boolean) ?? 0) > 0 ? next : best,
  ).plane;
}
