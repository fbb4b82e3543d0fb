/** Rays through solids in the viewer's worker, with no browser. */

import { expect, test } from 'vitest';
import { driven } from './support.js';

const SLAB = `frequency: 10 GHz
solver: fem
source: {type: huygens, offset: [0 mm, 0 mm, -90 mm]}
parts:
  - {type: box, size: [60 mm, 50 mm, 10 mm], material: ptfe, rotation: {y: 20 deg}}`;

const headingOf = (from, to) =>
  to.map((at, axis) => (at - from[axis]) / Math.hypot(...to.map((own, i) => own - from[i])));
const isParallel = ({ points: [a, b, c, d] }) =>
  headingOf(a, b).every((part, axis) => Math.abs(part - headingOf(c, d)[axis]) < 1e-6);

test('the 3-D view has rays all over a slab, which leave it as they entered it', async () => {
  const { drawing } = await driven().answer(SLAB, { view: 'cutaway' }, 'solve', (answer) => answer.drawing?.solid);
  const { rays, raysInSpace } = drawing.solid.antenna;
  const through = rays.filter(({ fate, points }) => fate === 'transmitted' && points.length === 4);
  expect(raysInSpace).toBe(true);
  expect(through.filter(isParallel).length).toBeGreaterThan(40);
  expect(Math.max(...through.map(({ points }) => points[1][1]))).toBeGreaterThan(0.015);
});
