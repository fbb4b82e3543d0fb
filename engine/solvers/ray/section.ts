import { bodiesInSection, sideOf } from '../../geometry/section.js';
import { clamp } from '../../math/sampling.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Section, SectionPoint } from '../../result.js';
import type { RayStart } from '../solver.js';
import { revolvedFan } from './revolved/fan.js';
import { sphereFan } from './spheres/fan.js';
import { tracedSpheres } from './scope.js';
import { tracedBodies } from './revolved/stand-in.js';
import { surfaceModel } from './revolved/model.js';

/** The antenna and a fan of exactly refracted rays, in the plane of the z axis and the source, with the side toward +x upward. */
export function sectionOf(problem: RevolvedProblem, feed: RayStart, planeWave = false): Section {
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
