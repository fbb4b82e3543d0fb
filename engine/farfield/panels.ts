import type { Radians } from '../base/units.js';
import { chebyshevPoints } from '../math/chebyshev.js';
import type { FarField } from './far-field.js';

/** Twelve points follow four radians of the fastest variation to 1e-8. */
const POINTS = 12;
const PHASE = 4;
const { nodes: NODES, fillWeights } = chebyshevPoints(POINTS);

/**
 * A pattern that is costly to evaluate, interpolated on panels of θ, each of which is filled when it is first needed.
 * Unlike a table at equal steps, it serves a pattern that stops short at the horizon, since no panel straddles that.
 */
export function inPanels(field: FarField): FarField {
  const count = 2 * Math.ceil((Math.PI * (field.degree + 4)) / (2 * PHASE));
  const [panels, weights] = [[] as Float64Array[][], new Float64Array(POINTS)];
  const harmonics = (theta: Radians): Float64Array => {
    const place = (theta * count) / Math.PI;
    const panel = Math.floor(place);
    if (place === panel || panel >= count) return field.harmonics(theta);
    const rows = (panels[panel] ??= NODES.map((node) => field.harmonics(((panel + node) * Math.PI) / count)));
    fillWeights(place - panel, weights);
    const sum = new Float64Array(rows[0].length);
    for (let node = 0; node < POINTS; node += 2) {
      const [first, second] = [rows[node], rows[node + 1]];
      for (let i = 0; i < sum.length; i++) sum[i] += weights[node] * first[i] + weights[node + 1] * second[i];
    }
    return sum;
  };
  return { ...field, harmonics };
}
