/** Sections by any plane. Expected values are those of plane geometry, and the shapes' own test of a point. */

import { expect, test } from 'vitest';
import { bodyHolding } from '../../engine/geometry/body.js';
import { inSpace, rigidFrom } from '../../engine/geometry/section-plane.js';
import { doubleArea } from '../../engine/geometry/shapes/slice.js';
import { loopsIn, visibleEdges } from '../../engine/geometry/visible-edges.js';
import { total } from '../../engine/math/sampling.js';
import { sectionFigure } from '../../engine/plots/figures/section.js';
import { drawingFiles } from '../../engine/report/drawing.js';
import { antennaOf, bestSection, sketchOf } from '../../engine/run/sketch.js';
import { parseScene } from '../../engine/scene/parse/index.js';

const sketched = (text) => sketchOf(parseScene(`frequency: 10 GHz\n${text}`), 1e10);
const FEED = 'source: {type: huygens, offset: [0 mm, 0 mm, -90 mm]}';
const lengthOf = (lines) =>
  total(lines.flatMap((line) => line.slice(1).map(([z, x], i) => Math.hypot(z - line[i][0], x - line[i][1]))));

const windingRound = ([z, x], loops) =>
  total(
    loops.flatMap((loop) =>
      loop.map(([z0, x0], i) => {
        const [z1, x1] = loop[(i + 1) % loop.length];
        return x0 > x !== x1 > x && z0 + ((x - x0) * (z1 - z0)) / (x1 - x0) > z ? Math.sign(x1 - x0) : 0;
      }),
    ),
  );

test('in any plane, what is painted last at a point is the body that holds it', () => {
  let seed = 7;
  const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
  const lengths = (most) => `[${[0, 1, 2].map(() => `${(most * (random() - 0.5)).toFixed(1)} mm`)}]`;
  const pose = (most) =>
    `position: ${lengths(most)}, rotation: {${[...'xyz'].map((axis) => `${axis}: ${Math.round(180 * random())} deg`)}}`;
  let [inside, wrong] = [0, 0];
  for (let scene = 0; scene < 12; scene++) {
    const { section, problem } = sketched(`${FEED}
section: {${pose(10)}}
parts:
  - {type: box, size: [60 mm, 50 mm, 40 mm], material: ptfe, ${pose(20)}}
  - {type: ellipsoid, size: [50 mm, 30 mm, 20 mm], material: alumina, ${pose(30)}}
  - {type: tube, innerDiameter: 20 mm, from: 0 mm, to: 30 mm, thickness: 6 mm, material: metal, ${pose(20)}}
  - {type: cylinder, diameter: 18 mm, height: 200 mm, material: vacuum, ${pose(30)}}`);
    for (let i = 0; i < 150; i++) {
      const point = [0.07 * (random() - 0.5), 0.07 * (random() - 0.5)];
      const painted = section.bodies.findLast((body) => windingRound(point, loopsIn(body)))?.permittivity ?? 1;
      const medium = bodyHolding(problem.bodies, inSpace(rigidFrom(section.frame), point))?.medium;
      inside += Number(painted !== 1);
      wrong += Number(painted !== (medium?.kind === 'metal' ? 'metal' : (medium?.permittivity.re ?? 1)));
    }
  }
  expect(inside).toBeGreaterThan(600);
  // A point may fall between a curve and its chord.
  expect(wrong).toBeLessThan(6);
});

test('a ball that is cut in half has the edge of a half disc, however large the cut', () => {
  const { section } = sketched(`${FEED}
parts:
  - {type: ellipsoid, size: [60 mm, 60 mm, 60 mm], material: ptfe}
  - {type: box, size: [2 m, 2 m, 2 m], position: [0 m, 0 m, 1 m], material: vacuum}`);
  expect(lengthOf(visibleEdges(section.bodies))).toBeCloseTo(0.03 * (Math.PI + 2), 3);
  expect(section.view.xMax).toBeLessThan(0.06);
});

test('a grid of holes is one body of the section, and each hole has its edge', () => {
  const { section } = sketched(`${FEED}
section: xy
parts:
  - {type: box, size: [100 mm, 100 mm, 10 mm], material: ptfe}
  - {type: box, size: [1 mm, 1 mm, 10 mm], material: vacuum, repeat: {count: [30, 30], pitch: 3 mm}}`);
  expect(section.bodies.map((body) => loopsIn(body).length)).toEqual([1, 900]);
  expect(total(loopsIn(section.bodies[1]).map(doubleArea)) / 2).toBeCloseTo(900e-6, 7);
  expect(lengthOf(visibleEdges(section.bodies))).toBeCloseTo(0.4 + 900 * 0.004, 4);
});

const TILTED = `lens: {type: hyperbolic, diameter: 150 mm, focalLength: 150 mm, material: ptfe, rotation: {x: 30 deg}}
source: {type: huygens, rotation: {x: 30 deg}}\n`;

test("a tilted lens is cut in the plane of its tilt, and its rays leave along the lens's axis", () => {
  const { section } = sketched(TILTED);
  expect(sectionFigure({ section }).caption).toContain('plane x = 0');
  const through = section.rays.filter(({ fate }) => fate === 'transmitted');
  expect(through.length).toBeGreaterThan(20);
  for (const { points } of through) {
    const [[z0, y0], [z1, y1]] = points.slice(-2);
    expect((Math.atan2(y1 - y0, z1 - z0) * 180) / Math.PI).toBeCloseTo(-30, 2);
  }
});

test('rays are left out of a plane that does not hold them, and the caption says what it misses', () => {
  const { section } = sketched(`${TILTED}section: {plane: yz, position: [20 mm, 0 mm, 0 mm]}`);
  expect([section.rays, section.bodies.length]).toEqual([[], 1]);
  expect(sectionFigure({ section }).caption).toMatch(/x = 20 mm.*off the plane, by 20 mm/);
  expect(sectionFigure(sketched(`${TILTED}section: xy`)).caption).toContain('misses the lens');
});

test('a cylindrical lens is cut across its axis, where its rings show', () => {
  const { section } = sketched(
    'lens: {type: cylindrical-luneburg, diameter: 100 mm, height: 12 mm, shells: 3}\nsource: {type: huygens}',
  );
  expect(total(section.bodies.flatMap(loopsIn).map(doubleArea)) / 2).toBeCloseTo(Math.PI * 0.05 ** 2, 4);
});

test("a solver's horn is drawn where the solver had it, in the scene's frame", () => {
  const sketch = sketched(TILTED);
  const wall = [
    [-0.04, 0.01],
    [-0.01, 0.01],
    [-0.01, 0.012],
    [-0.04, 0.012],
  ];
  const bodies = [wall, wall.map(([z, x]) => [z, -x])].map((outline) => ({
    outline,
    permittivity: 'metal',
    ofFeed: true,
  }));
  const sliced = bestSection(sketch, { ...sketch.axial, bodies });
  // 25 mm back along the axis, and 11 mm off it toward x.
  const inWall = [0.011, 0.025 * Math.sin(Math.PI / 6), -0.025 * Math.cos(Math.PI / 6)];
  expect(bodyHolding(antennaOf(sketch, sliced).bodies, inWall).medium.kind).toBe('metal');
});

test('the page of a scene that is not solved has its section, and its refusal as text', () => {
  const { section } = sketched(TILTED);
  const files = drawingFiles({ frequencyHz: 1e10, section, warnings: [], sceneText: '', refusal: 'No <b>axis' });
  expect(files.map(({ name }) => name)).toEqual(['section.html', 'section.svg']);
  expect(files[0].text).toMatch(/No &lt;b&gt;axis[^]*<svg/);
});
