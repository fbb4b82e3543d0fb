/** All that the 3-D view of an antenna is made from, in the scene's frame. */

import { boundsOfBodies } from '../../engine/geometry/body.js';
import { compose, rigidOf } from '../../engine/geometry/rigid.js';
import { inSpace, projected, rigidFrom } from '../../engine/geometry/section-plane.js';
import { someRays } from '../../engine/geometry/section.js';
import { joinedBounds } from '../../engine/geometry/shapes/index.js';
import { slicedBodies, solidsAmong } from '../../engine/geometry/sliced.js';
import { visibleEdges } from '../../engine/geometry/visible-edges.js';
import { rotate } from '../../engine/math/vector.js';
import { drawnRays } from '../../engine/plots/stray-rays.js';
import type { Section, SectionPoint } from '../../engine/result.js';
import { aimsOf, centreOf } from '../../engine/problem/best-plane.js';
import { type Antenna, RAYS_A_BEAM } from '../../engine/run/sliced-section.js';
import type { AntennaModel } from '../protocol.js';
import { antennaIn, chosenSlice } from './plane.js';
import type { Subject } from './subject.js';
import { surfacesOf } from './surfaces.js';

/** A ray's stretch within the window. Only its last leg can run out of it. */
function clipped(points: SectionPoint[], { zMin, zMax, xMin, xMax }: Section['view']): SectionPoint[] {
  const outside = points.findIndex(([z, x]) => z < zMin || z > zMax || x < xMin || x > xMax);
  if (outside < 1) return outside ? points : [];
  const [[z0, x0], [z1, x1]] = [points[outside - 1], points[outside]];
  const reach = (from: number, to: number, min: number, max: number): number =>
    to > max ? (max - from) / (to - from) : to < min ? (min - from) / (to - from) : 1;
  const share = Math.min(reach(z0, z1, zMin, zMax), reach(x0, x1, xMin, xMax));
  return [...points.slice(0, outside), [z0 + share * (z1 - z0), x0 + share * (x1 - x0)]];
}

const built = new WeakMap<Antenna['bodies'], ReturnType<typeof surfacesOf>>();

/** It is opened along the chosen plane, and along a second that stands square to it through the bodies' middle. */
export function antennaModel(subject: Subject): AntennaModel {
  const [{ bodies, beams }, section] = [antennaIn(subject), chosenSlice(subject)];
  if (!built.has(bodies)) built.set(bodies, surfacesOf(bodies));
  const [plane, solids] = [rigidFrom(section.frame), solidsAmong(bodies)];
  const second = compose(plane, rigidOf([projected(plane, centreOf(solids))[1], 0, 0], { z: Math.PI / 2 }));
  const across = slicedBodies(bodies, second);
  const feeds = beams.flatMap(({ excitation }) => aimsOf(excitation));
  const rays =
    beams.length > 1 ? section.beams!.flatMap((beam) => someRays(beam.rays, RAYS_A_BEAM)) : drawnRays(section);
  const [{ excitation }] = beams;
  const throughSolids = beams.flatMap(({ solidRays }) => solidRays?.().filter((_, i) => i % beams.length === 0) ?? []);
  return {
    ...built.get(bodies)!,
    faces: [
      { plane, bodies: section.bodies, edges: visibleEdges(section.bodies) },
      { plane: second, bodies: across, edges: visibleEdges(across) },
    ],
    rays: throughSolids.length
      ? throughSolids
      : rays.map((ray) => ({ ...ray, points: clipped(ray.points, section.view).map((at) => inSpace(plane, at)) })),
    raysInSpace: throughSolids.length > 0,
    feeds,
    wave: excitation.kind === 'plane-wave' ? rotate(excitation.worldFromWave, [0, 0, 1]) : undefined,
    box: joinedBounds([boundsOfBodies(solids), ...feeds.map(({ place }) => ({ min: place, max: place }))]),
  };
}
