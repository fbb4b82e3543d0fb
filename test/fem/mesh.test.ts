import { describe, expect, it } from 'vitest';
import { InputError } from '../../engine/errors.js';
import { ENDLESS } from '../../engine/geometry/revolved/body.js';
import { distanceBetween, line } from '../../engine/geometry/curve.js';
import { METAL } from '../../engine/geometry/medium.js';
import { seeded } from '../../engine/math/random.js';
import { integers } from '../../engine/math/sampling.js';
import { likelyTriangles, locatorOf, mapPoints, meshOf, ON_METAL } from '../../engine/solvers/fem/mesh/index.js';
import { areasOf, faultOf, lengthOf, pointIn, pointOnSide, vertexOf } from '../../validation/geometries/audit.js';
import { HARD_CASES, hyperbolicLens, roundedBall } from '../../validation/geometries/hard-cases.js';
import { randomRequest } from '../../validation/geometries/random.js';
import {
  arc,
  ball,
  block,
  dielectric,
  lens,
  polygon,
  requestFor,
  sheet,
  shell,
  torus,
} from '../../validation/geometries/shapes.js';
import { expectNear } from '../support/near.js';

const PLASTIC = dielectric(2.53);
const meshed = (bodies, more?) => meshOf(requestFor(bodies, more));
const areaOf = (mesh, body) => areasOf(mesh).reduce((sum, area, t) => (mesh.bodies[t] === body ? sum + area : sum), 0);
const metalLength = (mesh) => lengthOf(mesh, (edge) => mesh.marks[edge] & ON_METAL);
const verticesOf = (mesh) => integers(0, mesh.vertices.length / 2 - 1).map((vertex) => vertexOf(mesh, vertex));
/** The distance from a vertex to its nearest neighbour. */
const spacingAt = (mesh, at) =>
  verticesOf(mesh)
    .map((vertex) => distanceBetween(vertex, at))
    .sort((a, b) => a - b)[1];

describe('a mesh conforms, does not fold, keeps to its sizes and follows its outlines', () => {
  it.each(Object.keys(HARD_CASES))('for %s', (name) => {
    const request = HARD_CASES[name]();
    expect(faultOf(meshOf(request), request)).toBeUndefined();
  });

  it('for random geometries', () => {
    for (const seed of integers(1, 30)) {
      const request = randomRequest(seed);
      expect(faultOf(meshOf(request), request), `seed ${seed}`).toBeUndefined();
    }
  });
});

describe('areas are those of closed forms', () => {
  it.each(integers(1, 6))('for single bodies, seed %i', (seed) => {
    const random = seeded(seed);
    const [a, b] = [0.1 + 3 * random.uniform(), 0.1 + 2 * random.uniform()];
    for (const [body, area] of [
      [ball(PLASTIC, a, b), (Math.PI * a * a) / 2],
      [ball(PLASTIC, a, 0, b), (Math.PI * a * b) / 2],
      [shell(PLASTIC, a, a + 0.001), (Math.PI * ((a + 0.001) ** 2 - a * a)) / 2],
      [torus(PLASTIC, [a + b, 0], b), Math.PI * b * b],
      [lens(PLASTIC, a, (rho) => b * (1 - (rho / a) ** 2)), (2 * a * b) / 3],
      [block(PLASTIC, a, a + b, 0, a), a * b],
    ]) {
      const request = requestFor([body]);
      const [mesh, { rhoMax, zMin, zMax }] = [meshOf(request), request.box];
      expectNear(areaOf(mesh, 0) / area, 1, 1e-6);
      expectNear(areaOf(mesh, 0) + areaOf(mesh, -1), rhoMax * (zMax - zMin), 1e-9);
    }
  });

  it('where the later of two bodies counts', () => {
    // Unit circles whose centres are a radius apart share 2π/3 − √3/2.
    const mesh = meshed([ball(PLASTIC, 1), ball(dielectric(4), 1, 1)]);
    expectNear(areaOf(mesh, 1), Math.PI / 2, 1e-4);
    expectNear(areaOf(mesh, 0), Math.PI / 2 - (Math.PI / 3 - Math.sqrt(3) / 4), 1e-4);
  });

  it('where the box cuts a body or an endless line', () => {
    const box = { rhoMax: 2, zMin: 0, zMax: 3 };
    const mesh = meshed([ball(PLASTIC, 1), block(dielectric(4), 1.5, 5, ENDLESS, 1)], { box });
    expectNear(areaOf(mesh, 0), Math.PI / 4, 1e-4);
    expectNear(areaOf(mesh, 1), 0.5, 1e-12);
  });
});

describe('metal', () => {
  const cap = sheet(arc([0, 0], [2, 2], 0, 1));

  it('stays where a later body only touches it, on one side or both', () => {
    expectNear(metalLength(meshed([cap, ball(PLASTIC, 2)])), 2, 1e-3);
    expectNear(metalLength(meshed([cap, ball(PLASTIC, 2), shell(PLASTIC, 2, 2.5)])), 2, 1e-3);
    expectNear(metalLength(meshed([block(METAL, 0, 1, 0, 0), block(PLASTIC, 0, 2, 0, 1)])), 1, 1e-12);
  });

  it('goes where a later body overlaps it', () => {
    expect(metalLength(meshed([cap, ball(PLASTIC, 2.01)]))).toBe(0);
    expectNear(metalLength(meshed([ball(PLASTIC, 2.01), cap])), 2, 1e-3);
    expectNear(metalLength(meshed([block(METAL, 0, 1, 0, 0), block(PLASTIC, 0, 0.4, -1, 1)])), 0.6, 1e-12);
    // A slot that is flush with a face leaves no lid.
    expectNear(metalLength(meshed([block(METAL, 0, 2, 0, 1), block(PLASTIC, 1, 1.5, 0.5, 1)])), 6, 1e-12);
  });

  it.each([1e-3, 2e-5])('as a wire of radius %f is graded across, in few triangles', (radius) => {
    const mesh = meshed([block(METAL, 0, radius, -2, 2)]);
    const locate = locatorOf(mesh);
    expect(locate([radius / 2, 0.1])).toBeUndefined();
    for (let rho = 1.1 * radius; rho < 0.3; rho *= 2) {
      const { triangle } = locate([rho, 0.1]);
      const radii = [0, 1, 2].map((i) => vertexOf(mesh, mesh.triangles[3 * triangle + i])[0]);
      expect(Math.max(...radii) / Math.min(...radii)).toBeLessThan(8);
    }
    expect(mesh.bodies.length).toBeLessThan(1000);
    expect(new Set(mesh.guides)).toEqual(new Set(integers(-1, 5)));
  });
});

describe('economy', () => {
  it('fills open regions with all but equilateral triangles, as many as foreseen', () => {
    const request = requestFor([hyperbolicLens(60)]);
    const mesh = meshOf(request);
    const fewest = areasOf(mesh).reduce(
      (sum, area, t) => sum + area / ((Math.sqrt(3) / 4) * request.size(mesh.bodies[t]) ** 2),
      0,
    );
    expect(mesh.bodies.length / fewest).toBeLessThan(1.2);
    expectNear(likelyTriangles(request) / mesh.bodies.length, 1, 0.1);
  });

  it('spends two triangles a side on a thin layer, however thin', () => {
    const bare = meshed([ball(PLASTIC, 3)]).bodies.length;
    for (const gap of [1e-2, 1e-3, 3e-4]) {
      const mesh = meshed([ball(PLASTIC, 3), shell(PLASTIC, 3 + gap, 3 + 2 * gap)]);
      expect(mesh.bodies.length - bare).toBeLessThan(1.3 * 4 * 3 * Math.PI * Math.sqrt(2.53));
    }
  });

  it('merges thousands of rounded sides into long curved ones', () => {
    const mesh = meshed([roundedBall(3, 4000, 1e-4)]);
    expect(mesh.bodies.length).toBeLessThan(1.1 * meshed([ball(PLASTIC, 3)]).bodies.length);
    mesh.sides.forEach((edge, i) => {
      if (mesh.bendOf[edge] >= 0) expectNear(Math.hypot(...pointOnSide(mesh, Math.floor(i / 3), i % 3, 0.4)), 3, 2e-4);
    });
  });

  it('keeps a step of ten tolerances and a bend of two degrees', () => {
    const corners = [
      [1, 1],
      [1, 1.001],
      [2, 1.001],
      [3, 1.036],
      [3, 0],
    ];
    const vertices = verticesOf(meshed([polygon(PLASTIC, [[0, 0], [0, 1], ...corners])]));
    for (const corner of corners) expect(vertices).toContainEqual(corner);
  });
});

describe('grading', () => {
  it('shrinks by four for each layer at a corner of metal, and leaves a hollow corner alone', () => {
    const cup = [block(METAL, 0, 2, -1, 0), block(METAL, 2, 3, -1, 2)];
    for (const metal of [1, 3, 5]) {
      const mesh = meshed(cup, { cornerLayers: { metal, dielectric: 0 }, guides: [] });
      expectNear(Math.log(spacingAt(mesh, [3, 2])) / Math.log(4), -metal, 1);
      expect(spacingAt(mesh, [2, 0])).toBeGreaterThan(0.4);
    }
  });

  it('makes a point a vertex, with sides of its size', () => {
    const mesh = meshed([ball(PLASTIC, 1)], { points: [{ at: [0.3, 0.2], size: 1e-3, vertex: true }] });
    expect(verticesOf(mesh)).toContainEqual([0.3, 0.2]);
    expectNear(Math.log(spacingAt(mesh, [0.3, 0.2]) / 1e-3), 0, Math.log(4));
  });
});

it('follows guides through bodies and along their faces, but not through metal', () => {
  const guides = [line([0.5, -2], [0.5, 2]), arc([0, 0], [1, 1]).curve, line([0, 1.5], [2, 1.5])];
  const mesh = meshed([ball(PLASTIC, 1), block(METAL, 1, 1.25, 1, 2)], { guides });
  [4, Math.PI, 1.75].forEach((length, guide) =>
    expectNear(
      lengthOf(mesh, (edge) => mesh.guides[edge] === guide),
      length,
      1e-3,
    ),
  );
});

describe('the map of a triangle', () => {
  const mesh = meshOf(HARD_CASES['shells with air gaps']());

  it('has the derivatives that differences give', () => {
    const out = new Float64Array(6);
    mesh.bodies.forEach((_, t) => {
      mapPoints(mesh, t, Float64Array.of(0.2, 0.5), out);
      for (const axis of [0, 1]) {
        const at = (xi, eta) => pointIn(mesh, t, xi, eta)[axis];
        expectNear(out[2 + 2 * axis], (at(0.20001, 0.5) - at(0.19999, 0.5)) / 2e-5, 1e-8);
        expectNear(out[3 + 2 * axis], (at(0.2, 0.50001) - at(0.2, 0.49999)) / 2e-5, 1e-8);
      }
    });
  });

  it('is inverted by the locator, in thin curved triangles too', () => {
    const [locate, random] = [locatorOf(mesh), seeded(3)];
    mesh.bodies.forEach((_, triangle) => {
      const xi = random.uniform();
      const eta = (1 - xi) * random.uniform();
      const found = locate(pointIn(mesh, triangle, xi, eta));
      expect(found.triangle).toBe(triangle);
      expectNear(Math.hypot(found.xi - xi, found.eta - eta), 0, 1e-8);
    });
    for (const vertex of verticesOf(mesh)) expect(locate(vertex)).toBeDefined();
    expect(locate([1, 100])).toBeUndefined();
  });
});

it('gives the same mesh every time, and in any unit', () => {
  const inUnit = (unit) =>
    meshOf({
      ...requestFor([ball(PLASTIC, 2 * unit), block(METAL, unit, 3 * unit, 0, unit)]),
      box: { rhoMax: 4 * unit, zMin: -3 * unit, zMax: 3 * unit },
      guides: [],
      size: () => 0.7 * unit,
      tolerance: 1e-4 * unit,
    });
  expect(inUnit(1)).toEqual(inUnit(1));
  for (const unit of [2 ** -24, 2 ** 10]) expect(inUnit(unit).triangles).toEqual(inUnit(1).triangles);
});

it('refuses a mesh of too many triangles, for its area or for its detail', () => {
  for (const request of [
    requestFor([ball(PLASTIC, 1e5)]),
    { ...HARD_CASES['a corrugated horn'](), mostTriangles: 1000 },
  ]) {
    expect(() => meshOf(request)).toThrow(InputError);
    expect(() => meshOf(request)).toThrow(/more than [\d,]+ triangles\. Lower the accuracy/);
  }
});
