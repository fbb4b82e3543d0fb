import { describe, expect, test } from 'vitest';
import { buildProblem } from '../../engine/build/problem.js';
import { bodyHolding, boundsOfBodies, ofFeed } from '../../engine/geometry/body.js';
import { axisOf } from '../../engine/geometry/rigid.js';
import { volume } from '../../engine/geometry/shapes/index.js';
import { withClosedLines } from '../../engine/problem/closed-lines.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { coaxialImpedance, dominantModes, propagationOf } from '../../engine/waves/guide-modes.js';

const mm = (...lengths) => lengths.map((length) => `${length} mm`);
const built = (keys, as?) => buildProblem(parseScene({ frequency: '10 GHz', ...keys }), 1e10, { as });
const mediumAt = ({ bodies }, ...point) => {
  const medium = bodyHolding(
    bodies,
    point.map((length) => length / 1000),
  )?.medium;
  return medium?.kind === 'metal' ? 'metal' : (medium?.permittivity.re ?? 1);
};
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

const guide = { type: 'rectangular-waveguide', size: 'WR-90', wallThickness: '1.27 mm', guideLength: '50 mm' };
const horn = { ...guide, type: 'pyramidal-horn', apertureWidth: '66 mm', apertureHeight: '48 mm', length: '60 mm' };
const box = (material, size, position) => ({ type: 'box', material, size: mm(...size), position: mm(...position) });
const patch = [
  box({ permittivity: 2.2 }, [26, 26, 1.5], [0, 0, 0.75]),
  box('metal', [26, 26, 0], [0, 0, 0]),
  box('metal', [9, 11, 0], [0, 0, 1.5]),
];
const probe = { type: 'lumped-port', from: mm(2, 0, 0), to: mm(2, 0, 1.5) };

describe('the modes of a line', () => {
  test.each([
    { kind: 'rectangle', width: 2, height: 0.9 },
    { kind: 'rectangle', width: 2, height: 2 },
    { kind: 'circle', radius: 1 },
    { kind: 'coaxial', inner: 0.3, outer: 1 },
  ])('are orthonormal in %o', (section) => {
    const [modes, cells] = [dominantModes(section), 200];
    modes.forEach((first, i) =>
      modes.forEach((second, k) => {
        let sum = 0;
        for (let cell = 0; cell < cells * cells; cell++) {
          const at = [cell % cells, Math.floor(cell / cells)].map((index) => (2 * index + 1) / cells - 1);
          const [a, b] = [first(...at), second(...at)];
          sum += (a[0] * b[0] + a[1] * b[1]) * (2 / cells) ** 2;
        }
        expect(sum).toBeCloseTo(i === k ? 1 : 0, 2);
      }),
    );
  });

  test('TE11 has no field along the wall', () => {
    for (const mode of dominantModes({ kind: 'circle', radius: 1 })) {
      const [x, y] = [Math.cos(0.7), Math.sin(0.7)].map((part) => part * (1 - 1e-9));
      const [ex, ey] = mode(x, y);
      expect(ey * x - ex * y).toBeCloseTo(0, 6);
    }
  });

  // Pozar, Microwave Engineering, example 3.1: WR-42 filled with PTFE, at 15 GHz.
  test('propagate and fade as in a textbook guide', () => {
    const section = { kind: 'rectangle', width: 0.0107, height: 0.0043 };
    const { beta } = propagationOf({ section, filling: { re: 2.08, im: -2.08 * 0.0004 } }, 0.299792458 / 15);
    expect(beta.re).toBeCloseTo(345.1, -0.5);
    expect(beta.im).toBeCloseTo(-0.119, 3);
    expect(coaxialImpedance({ inner: 0.635, outer: 2.05 }, 2.05)).toBeCloseTo(49.1, 1);
  });
});

describe('a solved feed', () => {
  test('a guide has its walls, and turns to face its polarisation', () => {
    const [along, across] = ['x', 'y'].map((polarization) => built({ source: { ...guide, polarization } }));
    const points = [
      [5.5, 0, -1],
      [0, 5.5, -1],
      [0, 12, -1],
      [0, 0, -50.5],
      [5.5, 0, 0.1],
    ];
    expect(points.map((point) => mediumAt(along, ...point))).toEqual(['metal', 1, 'metal', 'metal', 1]);
    expect(points.map(([x, y, z]) => mediumAt(across, y, x, z))).toEqual(['metal', 1, 'metal', 'metal', 1]);
    expect(axisOf(across.ports[0].worldFromPort, 0)).toEqual(closeTo([0, 1, 0]));
    expect(along.ports[0]).toMatchObject({ back: -0.05, clear: 0 });
  });

  test("a horn's wall is measured across the axis, and its port is at the throat", () => {
    const problem = built({ source: horn });
    expect(problem.ports[0].worldFromPort.translation).toEqual(closeTo([0, 0, -0.06]));
    const ring = (width, height) => (width + 2.54) * (height + 2.54) - width * height;
    expect(1e9 * volume(problem.bodies.at(-1).shape)).toBeCloseTo(30 * (ring(22.86, 10.16) + ring(66, 48)), 5);
  });

  test("a lens in a horn's mouth ends at the walls", () => {
    const problem = built({ source: { ...horn, mouthLens: { type: 'hyperbolic', material: { permittivity: 2.5 } } } });
    expect([0, 22, 24.5, 28].map((x) => mediumAt(problem, x, 0, -0.5))).toEqual([2.5, 2.5, 'metal', 1]);
  });

  test('touches a sphere with its mouth, wherever it is scanned to', () => {
    const lens = { type: 'luneburg', diameter: '120 mm', shells: 3 };
    const [{ worldFromPort }] = built({ lens, source: { ...guide, scan: { theta: '30 deg' } } }).ports;
    expect(worldFromPort.translation).toEqual(closeTo([-0.03, 0, -0.03 * Math.sqrt(3)]));
  });

  test('several are there together, and each excitation names its ports', () => {
    const array = { type: 'array', element: guide, elements: [30, 60].map((x) => ({ offset: mm(x, 0, 0) })) };
    const { ports, excitations, bodies } = built({
      sources: [guide, { type: 'huygens', offset: mm(-40, 0, 0) }, array],
    });
    expect(ports.map(({ worldFromPort }) => worldFromPort.translation[0])).toEqual(closeTo([0, 0.03, 0.06]));
    expect(excitations.map(({ waves }) => waves?.map(({ port }) => port))).toEqual([[0], undefined, [1, 2]]);
    expect(ofFeed(bodies)).toHaveLength(15);
  });

  test('a rod may reach into the guide, and a flange may be opened round it', () => {
    const rod = box({ permittivity: 2.1 }, [10.16, 22.86, 60], [0, 0, 18]);
    expect(built({ source: guide, parts: [rod] }).ports[0].clear).toBeCloseTo(-0.012, 9);
    const flange = [box('metal', [60, 60, 45], [0, 0, -22.5]), box('vacuum', [10.16, 22.86, 100], [0, 0, 0])];
    expect(built({ source: guide, parts: flange }).ports[0].clear).toBe(0);
    expect(() => built({ source: guide, parts: flange.slice(0, 1) })).toThrow(/parts.0 reaches 45 mm back/);
  });

  test('horns may share a wall, and may not cut into each other', () => {
    const pair = (feed, apart) => [0, apart].map((x) => ({ ...feed, offset: mm(x, 0, 0) }));
    expect(() => built({ sources: pair(horn, 49.27) })).not.toThrow();
    expect(() => built({ sources: pair(horn, 40) })).toThrow(/cut into each other/);
    const elements = pair({}, 40);
    expect(() => built({ source: { type: 'array', element: horn, elements } })).toThrow(/cut into each other/);
    const round = { type: 'conical-horn', throatRadius: '11 mm', apertureRadius: '18 mm', length: '36 mm' };
    const clashAt = (apart) => built({ sources: pair(round, apart) }, 'structure').clash;
    expect([10, 30, 42].map((apart) => !!clashAt(apart))).toEqual([true, true, false]);
  });

  test('a coaxial line opens the ground, and its pin runs on', () => {
    const source = { type: 'coaxial-port', innerRadius: '0.3 mm', outerRadius: '1 mm', pinLength: '1.5 mm' };
    const thick = [...patch, box('metal', [26, 26, 1], [0, 0, -0.5])];
    const problem = built({ parts: thick, source: { ...source, filling: { permittivity: 2 }, offset: mm(2, 0, 0) } });
    expect(
      [
        [2, 1],
        [2.6, -0.5],
        [2.6, 1],
        [4, -0.5],
      ].map(([x, z]) => mediumAt(problem, x, 0, z)),
    ).toEqual(['metal', 2, 2.2, 'metal']);
    expect(problem.ports[0].clear).toBe(0);
  });

  test('a port on a drawn guide must fit it', () => {
    const parts = [box('metal', [12, 25, 40], [0, 0, 20]), box('vacuum', [10.16, 22.86, 50], [0, 0, 20])];
    const source = { type: 'waveguide-port', size: 'WR-90' };
    expect(built({ parts, source }).ports).toHaveLength(1);
    for (const wrong of [{ size: 'WR-75' }, { polarization: 'y' }, { rotation: { x: '180 deg' } }])
      expect(() => built({ parts, source: { ...source, ...wrong } })).toThrow(/does not fit a guide/);
  });

  test('a lumped port must join two points of metal', () => {
    const ends = (from, to) => () => built({ parts: patch, source: { ...probe, from: mm(...from), to: mm(...to) } });
    expect(ends([2, 0, 0], [2, 0, 1.5])().ports[0]).toMatchObject({ impedance: 50, to: [0.002, 0, 0.0015] });
    expect(ends([4.5, 5.5, 0], [4.5, 5.5, 1.5])).not.toThrow();
    expect(ends([5, 0, 0], [5, 0, 1.5])).toThrow(/\[5 mm, 0 mm, 1.5 mm\] touches no metal/);
    expect(ends([2, 0, 0], [2, 0, 0])).toThrow(/one point/);
  });

  test("a round horn's endless guide can be closed", () => {
    const source = {
      type: 'conical-horn',
      throatRadius: '11 mm',
      apertureRadius: '20 mm',
      length: '30 mm',
      wallThickness: '2 mm',
    };
    const closed = withClosedLines(built({ source: { ...source, rotation: { x: '180 deg' } } }), 0.02, 0.002);
    expect(closed.ports[0].back).toBeCloseTo(-0.02, 9);
    expect(boundsOfBodies(closed.bodies).max[2]).toBeCloseTo(0.052, 9);
    expect([49, 51, 53].map((z) => mediumAt(closed, 0, 0, z))).toEqual([1, 'metal', 1]);
  });

  test('keys of a wall are refused on a model, and a second mode is remarked on', () => {
    expect(() => built({ source: { ...guide, wallThickness: undefined } })).toThrow(/has no guideLength/);
    expect(built({ source: { ...guide, filling: { permittivity: 2.1 } } }).warnings.join()).toMatch(
      /also carries TE20/,
    );
    expect(() => built({ source: { ...guide, size: 'WR-42' } })).toThrow(/cut off/);
  });
});
