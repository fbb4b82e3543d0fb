/** The fields of some modes. Their ring-down is run again, and summed with weights that pick each out from the rest. */
import type { Job } from '../../../base/job.js';
import type { Bounds } from '../../../geometry/shapes/index.js';
import { complex, type ComplexVector } from '../../../math/complex.js';
import { isolatingWeights } from '../../../math/harmonic-inversion.js';
import { clamp } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import type { Fields } from '../../modes.js';
import { AXES, HALVES, imageSign } from '../grid/grid.js';
import type { Stepper } from '../steppers/program.js';
import { type RingDown, type Ringing, sampled } from './ring-down.js';

/** The functions take points within `bounds`, in the grid's radians. */
export async function fieldsOf(
  { lattice, program, wait, length, factors }: RingDown,
  modes: readonly Ringing[],
  bounds: Bounds,
  stepper: Stepper,
  job: Job,
): Promise<((point: Vector) => Fields)[]> {
  const { grid } = lattice;
  const { min, max } = grid.boxRound(bounds, 1);
  const spans = max.map((end, axis) => end - min[axis]);
  const cells = Uint32Array.from({ length: spans[0] * spans[1] * spans[2] }, (_, at) =>
    grid.cellOf([
      min[0] + (at % spans[0]),
      min[1] + (Math.floor(at / spans[0]) % spans[1]),
      min[2] + Math.floor(at / (spans[0] * spans[1])),
    ]),
  );
  const watched = Uint32Array.from({ length: 6 * cells.length }, (_, at) =>
    lattice.addressOf(Math.floor(at / cells.length), cells[at % cells.length]),
  );
  const wanted = modes.map(({ factor }) => factor);
  const weights = isolatingWeights(factors, wanted, length);
  const bySample = Array.from({ length: wait + length }, (_, i) =>
    Float32Array.from(weights.flatMap((each) => (i < wait ? [0, 0] : [each[i - wait].re, each[i - wait].im]))),
  );
  await stepper.load({ ...program, watched, tones: modes.length });
  await sampled(stepper, bySample, job);
  const phasors = await stepper.phasors();

  const shares = AXES.map(() => new Float64Array(2));
  const readerOf = (values: Float32Array) => (point: Vector, first: number) =>
    AXES.map((along) => {
      const [component, halves] = [first + along, HALVES[first + along]];
      const corner = grid.axes.map((axis, i) => axis.interpolation(halves[i], point[i], shares[i]));
      let [re, im] = [0, 0];
      for (let bits = 0; bits < 8; bits++) {
        let [weight, at] = [1, 0];
        for (let i = 2; i >= 0; i--) {
          const [axis, index] = [grid.axes[i], corner[i] + ((bits >> i) & 1)];
          weight *=
            shares[i][(bits >> i) & 1] * (axis.isImage(index) ? imageSign(component, i, program.parities[i]) : 1);
          at = at * spans[i] + clamp(axis.stored(halves[i], index) - min[i], 0, spans[i] - 1);
        }
        // An edge that metal cuts holds E times its open share.
        const open = first ? 1 : lattice.openShareOf(component, cells[at]);
        if (!open) continue;
        re += (weight * values[2 * (component * cells.length + at)]) / open;
        im += (weight * values[2 * (component * cells.length + at) + 1]) / open;
      }
      return complex(re, im);
    }) as ComplexVector;
  return modes.map((_, i) => {
    const read = readerOf(phasors(i));
    return (point) => ({ e: read(point, 0), h: read(point, 3) });
  });
}
