import { it } from 'vitest';
import { besselSequence } from '../../engine/math/bessel-real.js';
import { expectNear } from '../support/near.js';

// From mpmath.
it.each([
  [0, 1e-9, 1.0],
  [1, 0.3, 0.1483188162731],
  [2, 5.1, 0.01213976587688],
  [0, 24.9, 0.083245968353015],
  [1, 25.1, -0.11463478413442],
  [2, 1234.5, 0.013579893604812],
  [40, 30, 0.00036120236088966],
  [40, 45, 0.1266006212682],
  [100, 99, 0.077687161700459],
])('J%i(%f) is %f', (order, x, expected) => {
  expectNear(besselSequence(x, new Float64Array(order + 2))[order], expected, 1e-10);
});
