import { describe, expect, it } from 'vitest';
import { endOf, startOf } from '../../engine/geometry/revolved/body.js';
import { distanceBetween, nearestOn, pointOn } from '../../engine/geometry/curve.js';
import { checkedPolygon, drawnEdges } from '../../engine/geometry/revolved/drawn.js';
import { rowsOf } from '../../engine/lenses/tabulated.js';
import { roundingStep } from '../../engine/math/rounding.js';
import { integers, linspace } from '../../engine/math/sampling.js';
import { exactly, randomOutline, randomProfile, roundedTo } from '../../validation/geometries/tables.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';

const CORNER = (20 * Math.PI) / 180;
const samples = (count, f) => linspace(0, 1, count).map(f);
const rounded = (points, step) => points.map((point) => point.map(roundedTo(step)));
const halfCircle = (radius, count) =>
  samples(count, (t) => [t < 1 ? radius * Math.sin(Math.PI * t) : 0, radius * Math.cos(Math.PI * t)]);
const pointsOn = (edges) => edges.flatMap(({ curve }) => samples(9, (along) => pointOn(curve, along)));
const distanceTo = (edges, point) =>
  Math.min(...edges.map(({ curve }) => distanceBetween(pointOn(curve, nearestOn(curve, point)), point)));

describe('rounding to λ/500 moves the gain by under 0.1 dB', () => {
  const shift = async (lens, solver, index = exactly) => {
    const gain = async (scene) => (await run({ ...scene, solver, fdtd: { accuracy: 'draft' } })).metrics.gainDbi;
    return (await gain(lens.scene(roundedTo(1 / 500), index))) - (await gain(lens.scene(exactly, exactly)));
  };

  it.each([
    ...[1, 3, 5, 6].map((seed) => ['ray', seed, 12]),
    ['fdtd', 1, 2],
    ...[3, 4, 6].map((seed) => ['fem', seed, 5]),
  ])('of an outline, by %s, seed %i', async (solver, seed, diameter) =>
    expectNear(await shift(randomOutline(seed, diameter), solver), 0, 0.1),
  );

  it.each([
    ['ray', 0, 12],
    ['ray', 9, 12],
    ['fem', 4, 3],
    ['fdtd', 0, 2],
    ...integers(1, 4).map((seed) => ['spherical', seed, 6]),
  ])('of a profile whose index has three decimals, by %s, seed %i', async (solver, seed, diameter) =>
    expectNear(await shift(randomProfile(seed, diameter), solver, roundedTo(1e-3)), 0, 0.1),
  );
});

describe('the step of a column', () => {
  const smooth = samples(300, (t) => 3 * Math.sin(2 * t));

  it('is found in any unit and from any origin', () => {
    for (const [unit, origin] of [
      [1, 0],
      [0.0254, 0],
      [1e-6, 0.1234567],
      [29.9792458, -Math.PI],
    ])
      for (const step of [1e-5, 0.002, 0.03])
        expectNear(
          roundingStep(smooth.map((value) => origin * unit + unit * roundedTo(step)(value))) / (unit * step),
          1,
          1e-4,
        );
  });

  it('is that of the largest numbers, where they have so many significant digits', () => {
    expectNear(roundingStep(smooth.map((value) => Number((4 * value).toPrecision(4)))), 0.01, 1e-9);
  });

  it('is none for exact numbers, round or not', () => {
    const whole = integers(0, 200);
    for (const values of [smooth, whole, whole.map((i) => i * i), whole.map((i) => Math.abs(i - 50)), [1, 2, 4]])
      expect(roundingStep(values)).toBe(0);
  });
});

describe('an outline', () => {
  it.each([40, 400, 8000])('of %i rounded points comes within a step of its circle', (count) => {
    for (const point of pointsOn(drawnEdges(rounded(halfCircle(5, count), 0.002), CORNER, [])))
      expectNear(Math.hypot(...point), 5, 0.002);
  });

  it('that is exact does not move', () => {
    const stairs = integers(0, 39).flatMap((i) => [
      [5 * i, 100 + i],
      [5 * i + 5, 100 + i],
    ]);
    for (const points of [
      halfCircle(5, 500),
      [...integers(0, 300).map((i) => [i, 200 + (i * i) / 1000]), [0, 290]],
      [...stairs, [200, 150], [0, 150]],
      [...integers(0, 400).map((i) => [i, i % 2]), [400, 30], [0, 30]],
      ...integers(0, 13).flatMap((seed) =>
        randomOutline(seed, 20)
          .scene(exactly, exactly)
          .lens.regions.map(({ outline }) => outline.map((point) => point.map(parseFloat))),
      ),
    ])
      expect(checkedPolygon(points, []).map(String).sort()).toEqual(points.map(String).sort());
  });

  it.each([0.03, 0.3])('keeps a step of %f among rounded points 0.02 apart', (height) => {
    const face = (from, to, lift) => linspace(from, to, 251).map((rho) => [rho, 20 + (rho * rho) / 37 + lift]);
    const points = rounded([...face(0, 5, 0), ...face(5, 10, height), [10, 24], [0, 24]], 0.002);
    const risers = drawnEdges(points, CORNER, []).filter(({ role }) => role === 'riser');
    expect(risers.map((edge) => [endOf(edge), startOf(edge)])).toEqual([points.slice(250, 252)]);
  });

  it('stays in touch with a region that shares part of a face', () => {
    const circle = rounded(halfCircle(5, 900), 0.002);
    const outlines = [circle, [...circle.slice(0, 300), [5, 7], [0, 7]]];
    const [ball, cap] = outlines.map((outline) => drawnEdges(outline, CORNER, [], outlines));
    const shared = pointsOn(cap.filter(({ curve }) => curve.kind === 'spline'));
    expect(shared.length).toBeGreaterThan(20);
    for (const point of shared) expect(distanceTo(ball, point)).toBeLessThan(1e-8);
  });

  it('has a corner at a point that is given twice, however gently it turns', () => {
    const outline = (middle) => [[0, 1], [1, 1], ...middle, [3, 1.1], [4, 1.2], [4, 0], [0, 0]];
    const offset = (middle) => distanceTo(drawnEdges(outline(middle), CORNER, []), [1.7, 1]);
    expect(offset([[2, 1]])).toBeGreaterThan(1e-3);
    expect(
      offset([
        [2, 1],
        [2, 1],
      ]),
    ).toBeLessThan(1e-12);
  });
});

describe('a profile', () => {
  const table = (count, index) => samples(count, (r) => ({ radius: 0.2 * r, index: index(r) }));
  const toDigits = (rows) =>
    rows.map(({ radius, index }) => ({ radius: roundedTo(1e-4)(radius), index: roundedTo(1e-3)(index) }));

  it('that is exact is kept', () => {
    for (const profile of [
      table(21, (r) => Math.sqrt(2 - r * r)),
      table(101, (r) => 1.5 - r / 2),
      table(60, (r) => 2 / (1 + r * r)),
    ])
      expect(rowsOf({ profile })).toEqual(profile.map(({ radius, index }) => ({ radius, permittivity: index ** 2 })));
  });

  it.each([170, 4500])('of %i rounded rows has the gradient of the law that it came from', (count) => {
    const rows = rowsOf({ profile: toDigits(table(count, (r) => Math.sqrt(2 - r * r))) });
    rows.slice(1).forEach(({ radius, permittivity }, i) => {
      const slope = (permittivity - rows[i].permittivity) / (radius - rows[i].radius);
      expectNear(0.2 * slope, -(radius + rows[i].radius) / 0.2, 0.01);
    });
  });

  it('keeps a step whose two radii were rounded to one', () => {
    const rows = table(170, (r) => Math.sqrt(2 - r * r) + (r > 0.5 ? 0.02 : 0));
    rows.splice(85, 0, { radius: 0.1, index: Math.sqrt(1.75) }, { radius: 0.10001, index: Math.sqrt(1.75) + 0.02 });
    const [below, above] = rowsOf({ profile: toDigits(rows) }).filter(({ radius }) => Math.abs(radius - 0.1) < 2e-5);
    expect(above.radius).toBeGreaterThan(below.radius);
    expectNear(Math.sqrt(above.permittivity) - Math.sqrt(below.permittivity), 0.02, 0.001);
  });
});
