/** Bodies and mesh requests with lengths in wavelengths, for trying the mesher. */

import { type RevolvedBody, type Edge, edgesRound, extentOf, reversed } from '../../engine/geometry/revolved/body.js';
import { type Curve, curveThrough, line, type Point } from '../../engine/geometry/curve.js';
import { highestIndex, type Medium, METAL, uniform } from '../../engine/geometry/medium.js';
import type { MeshRequest } from '../../engine/solvers/fem/mesh/index.js';

export const dielectric = (permittivity: number): Medium => uniform({ re: permittivity, im: 0 });

export const face = (curve: Curve): Edge => ({ role: 'face', curve });

export const arc = (centre: Point, radii: [number, number], from = 0, to = Math.PI): Edge =>
  face({ kind: 'arc', centre, radii, angles: [from, to] });

export const polygon = (medium: Medium, points: readonly Point[]): RevolvedBody => ({
  medium,
  edges: edgesRound(points),
});

export const block = (medium: Medium, inner: number, outer: number, low: number, high: number): RevolvedBody =>
  polygon(medium, [
    [inner, low],
    [inner, high],
    [outer, high],
    [outer, low],
  ]);

export const ball = (medium: Medium, radius: number, z = 0, height = radius): RevolvedBody => ({
  medium,
  edges: [arc([0, z], [radius, height])],
});

export const shell = (medium: Medium, inner: number, outer: number, z = 0): RevolvedBody => ({
  medium,
  edges: [arc([0, z], [outer, outer]), reversed(arc([0, z], [inner, inner]))],
});

export const torus = (medium: Medium, centre: Point, radius: number): RevolvedBody => ({
  medium,
  edges: [arc(centre, [radius, radius], 0, 4), arc(centre, [radius, radius], 4, 2 * Math.PI)],
});

export const sheet = (...edges: Edge[]): RevolvedBody => ({ medium: METAL, edges, sheet: true });

/** A lens with a flat back at z = 0, and below it a face that meets the back in a knife edge. */
export function lens(medium: Medium, radius: number, depth: (rho: number) => number): RevolvedBody {
  const front = curveThrough((along) => [radius * (1 - along), -depth(radius * (1 - along))]);
  return { medium, edges: [face(line([0, 0], [radius, 0])), face(front)] };
}

/** With a margin of air, a Huygens surface and a PML round the bodies, as the solver has. */
export function requestFor(bodies: readonly RevolvedBody[], more: Partial<MeshRequest> = {}): MeshRequest {
  const { rhoMax, zMin, zMax } = extentOf(bodies);
  const box = { rhoMax: rhoMax + 1.8, zMin: zMin - 1.8, zMax: zMax + 1.8 };
  const near: Point[] = [
    [0, zMin - 0.4],
    [rhoMax + 0.4, zMin - 0.4],
    [rhoMax + 0.4, zMax + 0.4],
    [0, zMax + 0.4],
  ];
  const indices = bodies.map(({ medium }) => Math.max(1, highestIndex(medium)));
  return {
    bodies,
    box,
    guides: [
      line([rhoMax + 0.8, box.zMin], [rhoMax + 0.8, box.zMax]),
      ...[zMin - 0.8, zMax + 0.8].map((z) => line([0, z], [box.rhoMax, z])),
      ...near.slice(1).map((point, i) => line(near[i], point)),
    ],
    size: (body) => 1 / (indices[body] ?? 1),
    points: [],
    cornerLayers: { metal: 3, dielectric: 1 },
    tolerance: 1e-4,
    mostTriangles: 200_000,
    ...more,
  };
}
