import { extentOf } from '../../geometry/revolved/body.js';
import { spheresOf } from '../../geometry/revolved/spheres.js';
import { bodiesInSection, sideOf } from '../../geometry/section.js';
import { clamp } from '../../math/sampling.js';
import type { Vector } from '../../math/vector.js';
import { feedsIn } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Section, SectionPoint } from '../../result.js';
import type { Feed } from '../../sources/radiator.js';
import { revolvedFan } from './revolved/fan.js';
import { sphereFan } from './spheres/fan.js';
import { tracedSpheres } from './scope.js';
import { tracedBodies } from './revolved/stand-in.js';
import { surfaceModel } from './revolved/model.js';

/** The antenna and a fan of exactly refracted rays, in the plane of the z axis and the source, with the side toward +x upward. */
export function sectionOf(
  problem: RevolvedProblem,
  feed: Pick<Feed, 'position' | 'worldFromFeed' | 'immersion'>,
  planeWave = false,
): Section {
  const { wavelength } = problem;
  const [bodies, spheres] = [bodiesInSection(problem.bodies), tracedSpheres(problem)];
  const [x, y, z] = feed.position;
  const aside = Math.hypot(x, y) * sideOf(x, y);
  const [beamX, beamY, beamZ] = feed.worldFromFeed.slice(6);
  const scan = Math.acos(clamp(beamZ, -1, 1)) * sideOf(beamX, beamY);
  const turned = ([along, across]: SectionPoint): SectionPoint => [
    along * Math.cos(scan) - across * Math.sin(scan),
    along * Math.sin(scan) + across * Math.cos(scan),
  ];
  const source = turned([z, aside]);

  const points = [...(planeWave ? [] : [source]), ...bodies.flatMap(({ outline }) => outline)];
  const [zMin, zMax, xMin, xMax] = [0, 1].flatMap((axis) =>
    [Math.min, Math.max].map((extreme) => points.reduce((most, point) => extreme(most, point[axis]), points[0][axis])),
  );
  const size = Math.max(zMax - zMin, xMax - xMin);
  const [before, after] = planeWave ? [0.4, 0.1] : [0.1, 0.4];
  const view = {
    zMin: zMin - before * size,
    zMax: zMax + after * size,
    xMin: xMin - 0.1 * size,
    xMax: xMax + 0.1 * size,
  };

  const { rays, shadows } = spheres
    ? { rays: sphereFan(spheres, -z, wavelength, 2 * size), shadows: [] }
    : revolvedFan(surfaceModel(tracedBodies(problem), [aside, 0, z], wavelength, feed.immersion), wavelength, 2 * size);
  return {
    bodies,
    source: planeWave ? undefined : source,
    rays: rays.map((ray) => ({ ...ray, points: ray.points.map(turned) })),
    shadows,
    view,
  };
}

/** In sizes of the bodies: how far off a feed stands for a plane wave. */
const DISTANT = 1e4;

/** An array is drawn by its first element. */
export function sectionOfBeam(problem: RevolvedProblem, beam: number): Section | undefined {
  const excitation = problem.excitations[beam];
  if (excitation.kind !== 'plane-wave') return sectionOf(problem, feedsIn(excitation)[0]);
  const { worldFromWave: worldFromFeed } = excitation;
  const spheres = spheresOf(problem.bodies);
  const position: Vector = [0, 0, -DISTANT * extentOf(problem.bodies).rhoMax];
  // A fan is traced along the axis and then turned, which only whole spheres allow.
  const canTurn = worldFromFeed[8] === 1 || (spheres && !spheres.cap);
  return canTurn ? sectionOf(problem, { position, worldFromFeed }, true) : undefined;
}
