/** How rays meet solids. Expected values come from the shapes' own `contains`, and from the surfaces that meshes sample. */
import { describe, expect, test } from 'vitest';
import { bodyHolding } from '../../engine/geometry/body.js';
import { METAL, uniform } from '../../engine/geometry/medium.js';
import { rigidOf, UNMOVED } from '../../engine/geometry/rigid.js';
import { extrusionOf } from '../../engine/geometry/shapes/extrusion.js';
import { triangles } from '../../engine/geometry/shapes/index.js';
import { meshOf } from '../../engine/geometry/shapes/mesh.js';
import { turnedTriangles } from '../../engine/geometry/shapes/revolved.js';
import { seeded } from '../../engine/math/random.js';
import { integers } from '../../engine/math/sampling.js';
import { plus } from '../../engine/math/vector.js';
import { Tube } from '../../engine/solvers/ray/optics/tube.js';
import { normalise, tripleOf } from '../../engine/solvers/ray/solids/affine.js';
import { feltCrossing } from '../../engine/solvers/ray/solids/approach.js';
import { Crossing, Within } from '../../engine/solvers/ray/solids/crossing.js';
import { setFace, SolidFace } from '../../engine/solvers/ray/solids/face.js';
import { formOf } from '../../engine/solvers/ray/solids/forms.js';
import { solidsOf } from '../../engine/solvers/ray/solids/solid.js';
import { expectNear } from '../support/near.js';

const filled = (shape, permittivity = 2, worldFromBody = UNMOVED) => ({
  shape,
  worldFromBody,
  medium: permittivity ? uniform({ re: permittivity, im: 0 }) : METAL,
  owner: 'part',
});
const listOf = ({ x, y, z }) => [x, y, z];

/** Each face that a line feels, with the permittivity beyond it. */
function facesAlong(model, start, heading) {
  const [direction, within, crossing, found] = [tripleOf(heading), new Within(), new Crossing(), []];
  normalise(direction);
  for (
    let place = start;
    feltCrossing(crossing, model, tripleOf(place), direction, within, 1e9);
    within.copy(crossing.beyond)
  ) {
    const [tube, face] = [new Tube(), new SolidFace()];
    place = plus(place, crossing.distance, listOf(direction));
    tube.position.set(...place);
    tube.direction.copy(direction);
    setFace(face, model, crossing, tube, within);
    found.push({ place, face, beyond: face.beyond.index ** 2 });
  }
  return found;
}

test('a line through random overlapping solids is always in the medium of the latest that holds it', () => {
  const { uniform: draw } = seeded(24);
  const three = (from, to) => [0, 1, 2].map(() => from + (to - from) * draw());
  const star = integers(0, 7).map((i) => [Math.cos, Math.sin].map((of) => (i % 2 ? 1 : 3) * of((i * Math.PI) / 4)));
  const shapes = [
    () => ({ kind: 'box', size: three(2, 6) }),
    () => ({ kind: 'ellipsoid', size: three(2, 7) }),
    () => ({ kind: 'cylinder', diameter: 2 + 3 * draw(), height: 2 + 3 * draw() }),
    () => extrusionOf([star], 3),
    () => meshOf(triangles({ kind: 'ellipsoid', size: three(3, 6) }, 0.1)),
  ];
  let met = 0;
  for (let scene = 0; scene < 6; scene++) {
    const bodies = integers(0, 9).map((i) => {
      const [x, y, z] = three(0, 6);
      return filled(shapes[i % 5](), 1 + (i % 4), rigidOf(three(-2, 2), { x, y, z }));
    });
    const model = solidsOf(bodies, UNMOVED, 1, 0);
    for (let line = 0; line < 25; line++) {
      const start = [...three(-3, 3).slice(1), -20];
      const faces = facesAlong(model, start, plus(three(-1, 1), -1, start));
      faces.slice(1).forEach(({ place }, i) => {
        const middle = place.map((at, axis) => (at + faces[i].place[axis]) / 2);
        expectNear(faces[i].beyond, bodyHolding(bodies, middle)?.medium.permittivity.re ?? 1, 1e-9);
      });
      expect(faces.at(-1)?.beyond ?? 1).toBe(1);
      met += faces.length;
    }
  }
  expect(met).toBeGreaterThan(500);
});

test('bodies that touch have one face between them, and a flush cut leaves none', () => {
  const slab = (z, permittivity, width = 4) =>
    filled({ kind: 'box', size: [width, width, 1] }, permittivity, rigidOf([0, 0, z]));
  const disc = filled({ kind: 'cylinder', diameter: 4, height: 1 }, 4, rigidOf([0, 0, 2]));
  const model = solidsOf([slab(0, 2), slab(1, 3), disc, slab(0, 1, 1)], UNMOVED, 1, 0);
  const seen = (x) =>
    facesAlong(model, [x, 0.1, -5], [0, 0, 1]).map(({ place, beyond }) =>
      [place[2], beyond].map((value) => +value.toFixed(4)),
    );
  expect(seen(1)).toEqual([
    [-0.5, 2],
    [0.5, 3],
    [1.5, 4],
    [2.5, 1],
  ]);
  expect(seen(0)).toEqual([
    [0.5, 3],
    [1.5, 4],
    [2.5, 1],
  ]);
});

describe('a mesh stands for the smooth surface that it samples', () => {
  test('an ellipsoid in facets has its normals, its curvature and its height', () => {
    const shape = { kind: 'ellipsoid', size: [40, 26, 14] };
    const [exact, faceted] = [shape, meshOf(triangles(shape, 0.05))].map((each) =>
      solidsOf([filled(each)], UNMOVED, 1, 0),
    );
    const { uniform: draw } = seeded(3);
    for (let line = 0; line < 100; line++) {
      const start = [24 * (draw() - 0.5), 16 * (draw() - 0.5), -30];
      const [[truth], [{ place, face }]] = [exact, faceted].map((model) => facesAlong(model, start, [0, 0, 1]));
      // The facets lie up to 0.03 below the surface, and their own normals stray by up to 0.04.
      expectNear(place[2] + face.bulge / face.normal.z, truth.place[2], 0.003);
      expectNear(Math.hypot(...plus(listOf(face.normal), -1, listOf(truth.face.normal))), 0, 0.01);
    }
  });

  const bulgeOf = (outline, sectors = 256) => formOf(meshOf(turnedTriangles(outline, sectors))).bulge;
  const quarter = (radius, [rho, z]) =>
    integers(0, 8).map((i) => [rho + radius * Math.sin((i * Math.PI) / 16), z + radius * Math.cos((i * Math.PI) / 16)]);

  // Round the axis, 256 facets of radius 10 fall short of their circle by 0.00075. Smoothing an edge would add over 0.1.
  test.each([
    [
      'the tip of a shallow cone',
      [
        [0, 2],
        [10, 0],
        [0, 0],
      ],
    ],
    [
      'a shallow kink between two cones',
      [
        [2, 3],
        [6, 2.5],
        [10, 1],
        [10, 0],
        [2, 0],
      ],
    ],
    ['a plane beside a fillet', [[0, 2], ...quarter(0.5, [9.5, 1.5]), [10, 0], [0, 0]]],
  ])('but keeps %s', (_, outline) => expect(bulgeOf(outline)).toBeLessThan(0.004));

  test('and keeps a low roof, while an arc of 24 sides is its circle', () => {
    expect(
      formOf(
        extrusionOf(
          [
            [
              [-10, 0],
              [10, 0],
              [10, 1],
              [0, 2],
              [-10, 1],
            ],
          ],
          20,
        ),
      ).bulge,
    ).toBeLessThan(1e-6);
    const circle = integers(1, 24).map((i) => [Math.cos, Math.sin].map((of) => 10 * of((i * Math.PI) / 12)));
    expectNear(formOf(extrusionOf([circle], 20)).bulge, 10 * (1 - Math.cos(Math.PI / 24)), 1e-3);
  });
});
