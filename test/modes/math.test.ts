import { expect, test } from 'vitest';
import { abs, add, complex, log, sub, ZERO } from '../../engine/math/complex.js';
import { eigenpairsOf } from '../../engine/math/eigen.js';
import { seeded } from '../../engine/math/random.js';
import { zerosIn } from '../../engine/math/zeros.js';

test.each([1, 2, 3])('every zero of a polynomial in a rectangle is found, close pairs too: seed %i', (seed) => {
  const { uniform } = seeded(seed);
  const roots = Array.from({ length: 20 }, () => complex(10 * uniform(), 2 * uniform() - 0.5));
  roots.push(complex(4, 0.5), complex(4 + 1e-6, 0.5), complex(6, 1e-13));
  const logOf = (z) => roots.reduce((sum, root) => add(sum, log(sub(z, root))), ZERO);
  const found = zerosIn(logOf, { min: complex(1, -0.1), max: complex(9, 1) }, 0.2);
  const inside = roots.filter(({ re, im }) => re > 1 && re < 9 && im > -0.1 && im < 1);
  expect(found).toHaveLength(inside.length);
  for (const root of inside) expect(Math.min(...found.map((zero) => abs(sub(zero, root))))).toBeLessThan(1e-12);
});

test.each([1, 2, 7, 30])('a random complex matrix of size %i has A·x = λ·x, and its trace is Σλ', (size) => {
  const { uniform } = seeded(size);
  const matrix = Float64Array.from({ length: 2 * size * size }, () => uniform() - 0.5);
  let trace = ZERO;
  eigenpairsOf(matrix, size).forEach(({ value, vector }, i) => {
    trace = add(trace, sub(value, complex(matrix[2 * i * (size + 1)], matrix[2 * i * (size + 1) + 1])));
    for (let row = 0; row < size; row++) {
      let [re, im] = [0, 0];
      for (let k = 0; k < size; k++) {
        const entry = sub(
          complex(...matrix.subarray(2 * (row * size + k), 2 * (row * size + k + 1))),
          k === row ? value : ZERO,
        );
        re += entry.re * vector[2 * k] - entry.im * vector[2 * k + 1];
        im += entry.re * vector[2 * k + 1] + entry.im * vector[2 * k];
      }
      expect(Math.hypot(re, im)).toBeLessThan(1e-12);
    }
  });
  expect(abs(trace)).toBeLessThan(1e-12);
});
