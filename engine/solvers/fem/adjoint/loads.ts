/** The loads of the adjoint field: the transposes of the steps by which a pattern and a probe are read from a solution. */
import { accumulate, type FarField, HARMONIC_SIZE } from '../../../farfield/far-field.js';
import { spreadOverRows } from '../../../farfield/tabulated.js';
import { add, complex, type ComplexVector, J, mul, ONE, polar, scale, ZERO } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { Radians } from '../../../base/units.js';
import { AMPLITUDE_SIZE, fieldsOfCones } from '../cones.js';
import type { Domain } from '../domain.js';
import { addMultiple } from '../drives/array.js';
import type { Matrices } from '../elements/assembly.js';
import { rimTriangles, rowsOn, wallAlone } from '../elements/couplings.js';
import {
  addLoad,
  B_RHO,
  B_Z,
  C,
  E_RHO,
  E_Z,
  electricAt,
  FIELD_SIZE,
  signOf,
  stencilAt,
  U,
} from '../elements/fields.js';
import type { BlockMap } from '../elements/linear-map.js';
import type { Model } from '../elements/model.js';
import type { Place } from '../elements/space.js';
import { projectionOf, type Surface, TRACE_SIZE, traceOf } from '../elements/surface.js';
import { noField } from '../elements/system.js';
import { fieldOnWall } from '../guide-wall.js';
import { centreOfBox, type Channel, huygensRings, tableAngles } from '../response.js';

/** From weights on the harmonics of a pattern about the origin, to weights on its table about the box's centre. */
export function weightsOnTable(
  domain: Domain,
  { orders }: FarField,
  rings: Iterable<[Radians, Float64Array]>,
): Float64Array[] {
  const rows = tableAngles(domain).map(() => new Float64Array(HARMONIC_SIZE * orders.length));
  for (const [theta, weights] of rings) {
    const [turned, turn] = [new Float64Array(weights.length), polar(1, centreOfBox(domain) * Math.cos(theta))];
    orders.forEach((_, slot) => accumulate(turned, slot, weights, slot, turn));
    spreadOverRows(orders, theta, turned, rows);
  }
  return rows;
}

/** The channels that share one solution, and the weights on the table of the pattern of which they are a part. */
export interface Listening {
  channels: readonly Channel[];
  orders: readonly number[];
  rows: readonly Float64Array[];
}

/** By reciprocity, the field of the cones that arrive from where the pattern is weighted. It is found on the Huygens surface, and then on any feed guide's wall. */
export function arrivingFields(model: Model, all: readonly Listening[]): Float64Array[] {
  const angles = tableAngles(model.domain);
  const amplitudes = all.map(({ channels, orders, rows }) => {
    const values = new Float64Array(AMPLITUDE_SIZE * angles.length);
    for (const { order, factor } of channels) {
      const from = HARMONIC_SIZE * orders.indexOf(order);
      const half = order % 2 ? -0.5 : 0.5;
      [scale(factor, half), scale(mul(J, factor), -half * signOf(order))].forEach(({ re, im }, part) =>
        rows.forEach((row, i) => {
          const [at, to] = [from + 2 * part, AMPLITUDE_SIZE * i + 2 * part];
          values[to] += re * row[at] - im * row[at + 1];
          values[to + 1] += re * row[at + 1] + im * row[at];
        }),
      );
    }
    return { order: Math.abs(channels[0].order), values };
  });
  // A cone and its mirror image share their Bessel functions if they come together.
  const last = angles.length - 1;
  const sequence = angles.map((_, i) => (i % 2 ? last - (i >> 1) : i >> 1));
  const cones = sequence.map((i) => ({
    sin: Math.sin(angles[Math.min(i, last - i)]),
    cos: complex(-Math.cos(angles[i])),
  }));
  for (const amplitude of amplitudes) {
    const { values } = amplitude;
    amplitude.values = values.map(
      (_, at) => values[AMPLITUDE_SIZE * sequence[Math.floor(at / AMPLITUDE_SIZE)] + (at % AMPLITUDE_SIZE)],
    );
  }
  const highest = amplitudes.reduce((most, { order }) => Math.max(most, order), 0);
  const onBox = fieldsOfCones(huygensRings(model), cones, amplitudes, highest);
  if (!model.guideWall) return onBox;
  return amplitudes.map(({ order, values }, i) =>
    Float64Array.from([...onBox[i], ...fieldOnWall(model, cones, order, values)]),
  );
}

/** The transpose of `outflowOf`: the load with which a field on the Huygens surface meets a solution's currents. */
export function inflowOf(model: Model, matrices: Matrices, order: number): (field: Float64Array) => Float64Array {
  const [onBox, onWall] = [model.huygens, wallAlone(model)].map(
    (surface) => surface && inflowThrough(surface, rowsOn(surface, matrices, rimTriangles(model)), order),
  );
  if (!onWall) return onBox!;
  return (field) => addMultiple(onBox!(field), ONE, onWall(field.subarray(FIELD_SIZE * model.huygens.samples.length)));
}

function inflowThrough(surface: Surface, rows: BlockMap[], order: number): (field: Float64Array) => Float64Array {
  const { space, samples } = surface;
  const [trace, projection] = [traceOf(surface, order), projectionOf(surface, order)];
  return (field) => {
    const [electric, current] = [0, 1].map(() => new Float64Array(TRACE_SIZE * samples.length));
    samples.forEach(({ tangent, area }, i) => {
      for (let half = 0; half < 2; half++) {
        const [from, to] = [FIELD_SIZE * i + half, TRACE_SIZE * i + half];
        electric[to] = tangent[0] * field[from + 2 * E_RHO] + tangent[1] * field[from + 2 * E_Z];
        electric[to + 2] = field[from + 2 * U];
        current[to] = -area * field[from + 2 * C];
        current[to + 2] = -area * (tangent[0] * field[from + 2 * B_RHO] + tangent[1] * field[from + 2 * B_Z]);
      }
    });
    const lift = projection.apply(electric, noField(space));
    const load = trace.applyTransposed(current, rows[0].applyTransposed(lift, noField(space)));
    addMultiple(load, J, rows[1].applyTransposed(lift, noField(space)));
    return load;
  };
}

/** Adds the load of a dipole at a probe, whose moment is the weights on the x, y and z parts of E there. */
export function addProbeLoad(
  { space }: Model,
  channels: readonly Channel[],
  probe: { point: Vector; place: Place; weights: ComplexVector },
  load: Float64Array,
): void {
  const weights = new Float64Array(FIELD_SIZE);
  for (const part of [E_RHO, E_Z, U]) {
    const unit = new Float64Array(FIELD_SIZE).fill(1, 2 * part, 2 * part + 1);
    const { re, im } = channels
      .flatMap(({ order, factor }) =>
        electricAt([order], () => unit, Math.atan2(probe.point[1], probe.point[0])).map((component, axis) =>
          mul(factor, mul(component, probe.weights[axis])),
        ),
      )
      .reduce(add, ZERO);
    weights.set([re, im], 2 * part);
  }
  addLoad(space, stencilAt(space, probe.place), Math.abs(channels[0].order), weights, load);
}
