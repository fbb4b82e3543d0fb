import { expect, test } from 'vitest';
import { sampleToward, componentOf } from '../../engine/farfield/probe.js';
import { abs, mul, polar, sub } from '../../engine/math/complex.js';
import { seeded } from '../../engine/math/random.js';
import { directionOf, times } from '../../engine/math/vector.js';
import { radiatorOf } from '../../engine/sources/feed.js';
import { feedFieldOf } from '../../engine/waves/feed-field.js';
import { electricOf } from '../../engine/waves/field-writer.js';

const feedOf = (model, polarization = 'x') => radiatorOf(model, polarization, { frequency: 3e8, wavelength: 1 });
const fieldAt = ({ write }, point) => {
  const cartesian = new Float64Array(12);
  write(...point, cartesian);
  return cartesian;
};
const distance = (first, second) => Math.hypot(...first.map((part, i) => part - second[i]));

const MODELS = [
  ['cos-q', { type: 'cos-q', qE: 1, qH: 3 }],
  ['patch', { type: 'patch', length: 0.33, width: 0.33, thickness: 0.025, permittivity: 2.1 }],
  ['guide', { type: 'rectangular-waveguide', width: 0.76, height: 0.34 }],
];

test.each(MODELS)("a %s feed obeys Maxwell's equations ahead, behind, and across its plane", (_, model) => {
  const [field, random, step] = [feedFieldOf(feedOf(model), 6), seeded(1), 0.04];
  for (const z of [0, 0, 2.5, -1.5]) {
    const [rho, phi] = [6.5 + 4 * random.uniform(), 2 * Math.PI * random.uniform()];
    const centre = [rho * Math.cos(phi), rho * Math.sin(phi), z];
    const slopes = [0, 1, 2].map((axis) => {
      const [before, after] = [-step, step].map((shift) => fieldAt(field, centre.with(axis, centre[axis] + shift)));
      return after.map((part, i) => (part - before[i]) / (2 * step));
    });
    // ∇ × E = −jH and ∇ × H = jE.
    const here = fieldAt(field, centre);
    const curls = here.map((_, i) => {
      const [first, axis, half] = [6 * Math.floor(i / 6), (i % 6) >> 1, i % 2];
      const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
      return slopes[next][first + 2 * last + half] - slopes[last][first + 2 * next + half];
    });
    const expected = here.map((_, i) => (i < 6 === !(i % 2) ? 1 : -1) * here[((i + 6) % 12) ^ 1]);
    expect(distance(curls, expected)).toBeLessThan(0.01 * Math.hypot(...here));
  }
});

test.each(MODELS)('far ahead, a %s feed has its own pattern', (_, model) => {
  const [feed, range, direction] = [feedOf(model), 3000, directionOf(0.5, 0.7)];
  const sample = sampleToward(feed.pattern, direction);
  electricOf(feedFieldOf(feed).writeFew, times(range, direction)).forEach((part, axis) => {
    const expected = componentOf(sample, [0, 0, 0].with(axis, 1));
    expect(abs(sub(mul(part, polar(range, range)), expected))).toBeLessThan(0.01);
  });
});

test("a Gaussian feed that is given by its pattern alone has the field of the complex source's closed form", () => {
  const feed = feedOf({ type: 'point', magnetic: 0.5, kb: 14 }, 'rhcp');
  const [exact, fitted] = [feedFieldOf(feed), feedFieldOf({ ...feed, point: undefined })];
  const peak = Math.hypot(...fieldAt(exact, [0, 0, 1]));
  for (const point of [
    [0.5, 0.2, 1],
    [3, -2, 3],
    [20, 5, 0],
    [1, 1, -9],
    [10, 5, 60],
  ])
    expect(distance(fieldAt(exact, point), fieldAt(fitted, point))).toBeLessThan(1e-4 * peak);
});
