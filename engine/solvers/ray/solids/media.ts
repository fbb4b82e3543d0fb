/** What fills the solids. A graded medium's grid lies in its body's frame, which `grids` holds just before it. Lengths are in wavelengths. */
import type { Metres } from '../../../base/units.js';
import type { Body } from '../../../geometry/body.js';
import { type Gridded, permittivityAt } from '../../../geometry/medium.js';
import { axisOf, compose, invert, type Rigid } from '../../../geometry/rigid.js';
import { bounds, sizeOf } from '../../../geometry/shapes/index.js';
import { type Grade, roundGradeAt } from '../optics/grid.js';
import {
  addRoundGrid,
  AMBIENT,
  CONDUCTOR,
  FIRST_DIELECTRIC,
  griddedSphere,
  strideThrough,
  type Media,
  type Medium,
  mediumOf,
} from '../optics/media.js';
import { Matrix, Triple } from '../optics/tube.js';
import { GRID_FRAME } from '../rules.js';
import { pulledBack, pulledBackTwice } from './affine.js';
import { addVoxels, voxelGradeAt } from './voxels.js';

/** A sphere's grid is steepest in its corners, which no ray reaches. Its middle row has all that a ray meets. */
function alongRadius(grid: Gridded): Gridded {
  const first = (grid.permittivities.length - grid.columns) / 2;
  return { ...grid, permittivities: grid.permittivities.slice(first, first + grid.columns) };
}

/** Bodies of one uniform material share a medium, so that no surface lies between them. Metal channels must lie along the model's axes. */
export function solidMedia(bodies: readonly Body[], worldFromModel: Rigid, wavelength: Metres): Media {
  const numbers: number[] = [0, 0];
  const known = new Map<string, Medium>([['1 0', AMBIENT]]);
  const media = bodies.map(({ medium, shape, worldFromBody }, i): Medium => {
    const id = FIRST_DIELECTRIC + i;
    if (medium.kind === 'metal') return CONDUCTOR;
    if (medium.kind === 'channelled') return mediumOf(id, medium.permittivity, medium.channels);
    if (medium.kind !== 'graded' && medium.kind !== 'gridded' && medium.kind !== 'voxels') {
      const permittivity = permittivityAt(medium, [0, 0]);
      const key = `${permittivity.re} ${permittivity.im}`;
      if (!known.has(key)) known.set(key, mediumOf(id, permittivity));
      return known.get(key)!;
    }
    const bodyFromModel = compose(invert(worldFromBody), worldFromModel);
    const modelFromBody = invert(bodyFromModel);
    for (const axis of [0, 1, 2])
      numbers.push(...axisOf(modelFromBody, axis), bodyFromModel.translation[axis] / wavelength);
    numbers.push(Number(medium.kind === 'voxels'), 0);
    const box = bounds(shape);
    if (medium.kind === 'voxels') return addVoxels(numbers, id, medium, box, wavelength);
    const [width, , height] = sizeOf(box);
    const grid = medium.kind === 'graded' ? griddedSphere(medium) : medium;
    const stride = strideThrough(medium.kind === 'graded' ? alongRadius(grid) : grid, Math.max(width / 2, height));
    return addRoundGrid(numbers, id, grid, stride, wavelength, 0);
  });
  return { media, grids: Float64Array.from(numbers) };
}

const [turn, place] = [new Matrix(), new Triple()];

/** The counterpart of `gradeAt` in shaders/solid-graded.wgsl. */
export function placedGradeAt(out: Grade, grids: Float64Array, grid: number, x: number, y: number, z: number): void {
  const at = 2 * (grid - GRID_FRAME);
  turn.x.set(grids[at], grids[at + 1], grids[at + 2]);
  turn.y.set(grids[at + 4], grids[at + 5], grids[at + 6]);
  turn.z.set(grids[at + 8], grids[at + 9], grids[at + 10]);
  place.set(
    turn.x.x * x + turn.x.y * y + turn.x.z * z + grids[at + 3],
    turn.y.x * x + turn.y.y * y + turn.y.z * z + grids[at + 7],
    turn.z.x * x + turn.z.y * y + turn.z.z * z + grids[at + 11],
  );
  if (grids[at + 12]) voxelGradeAt(out, grids, grid, place);
  else roundGradeAt(out, grids, grid, place.x, place.y, place.z);
  pulledBack(out.gradient, turn, out.gradient, 1);
  pulledBackTwice(out.hessian, turn, 1);
}
