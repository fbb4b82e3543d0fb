/**
 * A table of permittivities in x, y and z, as a tricubic B-spline on an even grid: a ray's tube needs second derivatives,
 * which the table's straight pieces lack. The counterpart of `voxelGradeAt` in shaders/solid-graded.wgsl.
 */
import type { Metres } from '../../../base/units.js';
import { permittivityInBody, type Voxels } from '../../../geometry/medium.js';
import { type Bounds, sizeOf } from '../../../geometry/shapes/index.js';
import { type Complex, complex, mix } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import { type Grade, weigh } from '../optics/grid.js';
import { griddedMedium, type Medium, MOST_STEPS_ACROSS, MOST_TURN } from '../optics/media.js';
import type { Triple } from '../optics/tube.js';
import { VOXEL_HEADER } from '../rules.js';

const MOST_INTERVALS = 64;

interface Spline {
  /** Of the first control value, which lies a step before the body. */
  origin: Vector;
  steps: Vector;
  counts: Vector;
  controls: Complex[];
  /** The root mean square of the table's second differences, of which the spline smooths a sixth away. */
  roughness: number;
  /** The most that a ray turns in a metre. */
  rate: number;
}

/** The grid spans the body at the table's own pitch, and the values just outside it carry on its slope. */
export function splineOf(medium: Voxels, box: Bounds): Spline {
  const size = sizeOf(box);
  const intervals = medium.axes.map((places, axis) => {
    const finest = places.reduce((least, at, i) => (i ? Math.min(least, at - places[i - 1]) : least), Infinity);
    return Math.max(1, Math.min(MOST_INTERVALS, Math.ceil(size[axis] / finest - 1e-6)));
  });
  const steps = size.map((length, axis) => length / intervals[axis]) as Vector;
  const counts = intervals.map((count) => count + 3) as Vector;
  const origin = box.min.map((least, axis) => least - steps[axis]) as Vector;
  const strides = [1, counts[0], counts[0] * counts[1]];
  const placeOf = (at: number, axis: number): number => Math.floor(at / strides[axis]) % counts[axis];
  const controls = Array.from({ length: strides[2] * counts[2] }, (_, at) =>
    permittivityInBody(medium, origin.map((first, axis) => first + steps[axis] * placeOf(at, axis)) as Vector),
  );
  let [squares, rate] = [0, 0];
  strides.forEach((apart, axis) =>
    controls.forEach((value, at) => {
      const place = placeOf(at, axis);
      const inward = place === 0 ? apart : place === counts[axis] - 1 ? -apart : 0;
      if (inward) {
        const { re, im } = mix(2, controls[at + inward], -1, controls[at + 2 * inward]);
        controls[at] = complex(Math.max(re, controls[at + inward].re / 2), Math.min(im, 0));
      } else if (place > 1) {
        const [before, after] = [controls[at - apart].re, controls[at + apart].re];
        const bend = place < counts[axis] - 2 ? Math.abs(after - 2 * value.re + before) : 0;
        const twice = 2 * Math.max(value.re, 0.1);
        squares += bend ** 2 / controls.length;
        rate = Math.max(rate, Math.max(Math.abs(value.re - before) / twice, Math.sqrt(bend / twice)) / steps[axis]);
      }
    }),
  );
  return { origin, steps, counts, controls, roughness: Math.sqrt(squares), rate };
}

/** Appends its origin and the inverses of its steps, the length of a ray's step, its counts, and then ε′ and ε″ at each control point. */
export function addVoxels(numbers: number[], id: number, medium: Voxels, box: Bounds, wavelength: Metres): Medium {
  const { origin, steps, counts, controls, rate } = splineOf(medium, box);
  const size = Math.max(...sizeOf(box));
  const stride = Math.min(size / 4, Math.max(MOST_TURN / rate, size / MOST_STEPS_ACROSS)) / wavelength;
  const start = numbers.length / 2;
  for (const axis of [0, 1, 2]) numbers.push(origin[axis] / wavelength, wavelength / steps[axis]);
  numbers.push(stride, ...counts);
  for (const { re, im } of controls) numbers.push(re, -im);
  return griddedMedium(id, controls, start);
}

/** Four weights, then their first and second derivatives. */
const [inX, inY, inZ] = [0, 1, 2].map(() => new Float64Array(12));

export function voxelGradeAt(out: Grade, grids: Float64Array, grid: number, { x, y, z }: Triple): void {
  const head = 2 * grid;
  const perX = grids[head + 1];
  const perY = grids[head + 3];
  const perZ = grids[head + 5];
  const columns = grids[head + 7];
  const rows = grids[head + 8];
  const column = weigh(inX, (x - grids[head]) * perX, columns);
  const row = weigh(inY, (y - grids[head + 2]) * perY, rows);
  const layer = weigh(inZ, (z - grids[head + 4]) * perZ, grids[head + 9]);
  const { gradient, hessian } = out;
  out.permittivity = out.loss = 0;
  gradient.set(0, 0, 0);
  hessian.x.set(0, 0, 0);
  hessian.y.y = hessian.y.z = hessian.z.z = 0;
  for (let k = 0; k < 4; k++) {
    for (let j = 0; j < 4; j++) {
      const at = head + 2 * (VOXEL_HEADER + column + columns * (row + j + rows * (layer + k)));
      let value = 0;
      let slope = 0;
      let bend = 0;
      for (let i = 0; i < 4; i++) {
        value += inX[i] * grids[at + 2 * i];
        slope += inX[4 + i] * grids[at + 2 * i] * perX;
        bend += inX[8 + i] * grids[at + 2 * i] * perX * perX;
        out.loss += inX[i] * inY[j] * inZ[k] * grids[at + 2 * i + 1];
      }
      const level = inY[j] * inZ[k];
      const byY = inY[4 + j] * inZ[k] * perY;
      const byZ = inY[j] * inZ[4 + k] * perZ;
      out.permittivity += level * value;
      gradient.set(gradient.x + level * slope, gradient.y + byY * value, gradient.z + byZ * value);
      hessian.x.set(hessian.x.x + level * bend, hessian.x.y + byY * slope, hessian.x.z + byZ * slope);
      hessian.y.y += inY[8 + j] * inZ[k] * perY * perY * value;
      hessian.y.z += inY[4 + j] * inZ[4 + k] * perY * perZ * value;
      hessian.z.z += inY[j] * inZ[8 + k] * perZ * perZ * value;
    }
  }
  hessian.y.x = hessian.x.y;
  hessian.z.x = hessian.x.z;
  hessian.z.y = hessian.y.z;
}
