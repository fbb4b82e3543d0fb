/** Geometries that are known to trouble meshers, in wavelengths. */

import { type RevolvedBody, ENDLESS } from '../../engine/geometry/revolved/body.js';
import { withCoatings } from '../../engine/geometry/revolved/coatings.js';
import { line, type Point } from '../../engine/geometry/curve.js';
import { METAL } from '../../engine/geometry/medium.js';
import { integers, linspace } from '../../engine/math/sampling.js';
import type { MeshRequest } from '../../engine/solvers/fem/mesh/index.js';
import { arc, ball, block, dielectric, face, lens, polygon, requestFor, sheet, shell, torus } from './shapes.js';

const [PLASTIC, CERAMIC] = [dielectric(2.53), dielectric(9.8)];

export function hyperbolicLens(diameter: number): RevolvedBody {
  const [n, focalLength] = [Math.sqrt(2.53), diameter];
  const sag = (rho: number): number =>
    (Math.sqrt((focalLength * (n - 1)) ** 2 + (n * n - 1) * rho * rho) - focalLength * (n - 1)) / (n * n - 1);
  return lens(PLASTIC, diameter / 2, (rho) => sag(diameter / 2) - sag(rho));
}

const coated = (body: RevolvedBody, thickness: number): RevolvedBody[] =>
  withCoatings([
    { ...body, edges: body.edges.map((edge) => ({ ...edge, coating: { thickness, permittivity: [4, 4, 4] } })) },
  ]);

export const roundedBall = (radius: number, count: number, step: number): RevolvedBody =>
  polygon(
    PLASTIC,
    linspace(0, Math.PI, count).map(
      (angle) => [Math.sin(angle), Math.cos(angle)].map((part) => step * Math.round((radius * part) / step)) as Point,
    ),
  );

function corrugatedHorn(): RevolvedBody {
  const teeth = integers(0, 59).flatMap((i): Point[] => {
    const [z, rho] = [i / 8, 0.48 + 0.03 * i];
    return [
      [rho + 0.3, z],
      [rho + 0.3, z + 0.1],
      [rho, z + 0.1],
      [rho, z + 1 / 8],
    ];
  });
  return polygon(METAL, [[0.48, ENDLESS], [0.48, 0], ...teeth, [2.7, 7.5], [0.9, 0], [0.9, ENDLESS]]);
}

export const HARD_CASES: Record<string, () => MeshRequest> = {
  'a sphere': () => requestFor([ball(PLASTIC, 3)]),
  'a tiny sphere': () => requestFor([ball(METAL, 0.01)]),
  'a hyperbolic lens': () => requestFor([hyperbolicLens(12)]),
  'a thinly coated lens': () => requestFor(coated(hyperbolicLens(8), 0.002)),
  'a cusp': () => requestFor([lens(PLASTIC, 3, (rho) => (1 - (rho / 3) ** 2) ** 2)]),
  'a needle of a spheroid': () => requestFor([ball(CERAMIC, 0.05, 0, 2)]),
  'overlapping bodies': () => requestFor([ball(PLASTIC, 2), ball(CERAMIC, 1, 1.6), block(METAL, 0.7, 3, 0.5, 1.1)]),
  'tangent bodies': () =>
    requestFor([
      ball(PLASTIC, 1, 1),
      block(CERAMIC, 0, 3, -0.5, 0),
      torus(METAL, [2, 0.4], 0.4),
      ball(CERAMIC, 0.6, 1.4),
    ]),
  'shells with air gaps': () =>
    requestFor(integers(1, 8).map((i) => shell(dielectric(2 - i / 10), 0.5 * i - 0.499, 0.5 * i))),
  'two hundred shells': () => requestFor(integers(0, 199).map((i) => ball(dielectric(1 + i / 200), 3 - 0.015 * i))),
  'a cap on a sphere': () => requestFor([sheet(arc([0, 0], [3.2, 3.2], 0, Math.PI / 3)), ball(PLASTIC, 3.2)]),
  'a thin metal wall': () => requestFor([shell(METAL, 1.999, 2), block(PLASTIC, 0, 1, 1, 3)]),
  'stacked patches': () =>
    requestFor(
      [
        block(PLASTIC, 0, 1, 0, 0.02),
        block(METAL, 0, 0.2, 0.02, 0.02),
        block(dielectric(1.1), 0, 1, 0.02, 0.08),
        block(METAL, 0, 0.25, 0.08, 0.08),
        block(METAL, 0, 1, 0, 0),
      ],
      { guides: [line([0.07, 0], [0.07, 0.02])] },
    ),
  'an insulated dipole': () =>
    requestFor([
      block(PLASTIC, 0, 0.004, -0.503, 0.503),
      block(METAL, 0, 0.001, 0.0005, 0.5),
      block(METAL, 0, 0.001, -0.5, -0.0005),
    ]),
  'a coaxial needle': () =>
    requestFor([
      block(dielectric(2.08), 0, 0.005, ENDLESS, 0),
      block(METAL, 0, 0.001, ENDLESS, 0.25),
      sheet(face(line([0.005, ENDLESS], [0.005, 0]))),
    ]),
  'a corrugated horn': () => requestFor([corrugatedHorn()]),
  'cones on the axis': () =>
    requestFor([
      polygon(METAL, [
        [0, 0],
        [0, 2],
        [0.05, 2],
      ]),
      polygon(PLASTIC, [
        [0, 0],
        [2, -0.1],
        [0, -1],
      ]),
    ]),
  'a rounded outline': () => requestFor([roundedBall(3, 4000, 1e-4)]),
  'point currents': () =>
    requestFor([ball(PLASTIC, 1)], {
      points: [
        { at: [0, 1.05], size: 0.003, vertex: true },
        { at: [0.6, -0.8], size: 0.003, vertex: true },
        { at: [0.4, 0], size: 0.01 },
      ],
    }),
};
