import { highestOrder } from '../../engine/farfield/far-field.js';
import { gainOf, sampleOnRing } from '../../engine/farfield/probe.js';
import { interpolated } from '../../engine/farfield/tabulated.js';
import { clamp, linspace } from '../../engine/math/sampling.js';
import type { PatternTable } from '../../engine/result.js';
import { toDecibels } from '../../engine/base/units.js';
import type { PatternMesh } from '../protocol.js';

/** The rings crowd toward the pattern's own axis, where its lobes matter most. */
export function patternMesh(table: PatternTable): PatternMesh {
  const field = interpolated(table, table.rows);
  const thetas = linspace(0, 1, clamp(Math.ceil(6 * table.degree), 120, 480)).map((t) => Math.PI * t ** 1.5);
  const phis = linspace(0, 2 * Math.PI, 1 + clamp(4 * highestOrder(table.orders), 72, 240));
  const directions = new Float32Array(3 * thetas.length * phis.length);
  const gainsDbi = new Float32Array(thetas.length * phis.length);
  thetas.forEach((theta, ring) => {
    const row = field.harmonics(theta);
    phis.forEach((phi, column) => {
      const [at, sample] = [ring * phis.length + column, sampleOnRing(field, row, theta, phi)];
      directions.set(sample.direction, 3 * at);
      gainsDbi[at] = toDecibels(gainOf(sample));
    });
  });
  return { columns: phis.length, directions, gainsDbi };
}
