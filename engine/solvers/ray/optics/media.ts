/** What fills the bodies, as the tracers and their shaders hold it. Lengths are in wavelengths. */

import { type RevolvedBody, extentOf } from '../../../geometry/revolved/body.js';
import { type Graded, type Gridded, permittivityAt } from '../../../geometry/medium.js';
import { add, type Complex, mix, ONE, sqrt } from '../../../math/complex.js';
import { integers } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import type { Metres } from '../../../base/units.js';
import { ANY_MEDIUM, METAL_MEDIUM } from '../rules.js';

export interface Medium {
  id: number;
  /** Unused where it is graded. */
  index: number;
  /** Of amplitude, in nepers a wavelength. Where it is graded, the most. */
  attenuation: number;
  /** 1 for each axis along which power can travel. Metal channels have zeros. */
  free: Vector;
  /** The pair at which its grid starts in `grids`, or 0 if it is uniform. */
  grid: number;
}

export interface Media {
  /** One for each body. */
  media: Medium[];
  /**
   * Pairs of numbers. Each grid has its origin (ρ, z), the inverses of its steps, its columns and rows, and the length of
   * a ray's step; then ε′ and ε″ at each control point.
   */
  grids: Float64Array;
}

export function mediumOf(id: number, permittivity: Complex, free: Vector = [1, 1, 1], grid = 0): Medium {
  const index = sqrt(permittivity);
  return { id, index: index.re, attenuation: -2 * Math.PI * index.im, free, grid };
}

export const AMBIENT = mediumOf(0, ONE);
export const BEYOND_HUYGENS = mediumOf(1, ONE);
export const CONDUCTOR = mediumOf(METAL_MEDIUM, ONE);
/** What lies before a metal sheet. */
export const ANYTHING = mediumOf(ANY_MEDIUM, ONE);
export const FIRST_DIELECTRIC = Math.max(METAL_MEDIUM, ANY_MEDIUM) + 1;

const STEPS_A_RADIUS = 48;

/** A graded sphere on a grid. Taking a sixth of the second differences off the samples undoes the spline's smoothing. */
export function griddedSphere(medium: Graded): Gridded {
  const step = medium.radii[medium.radii.length - 1] / STEPS_A_RADIUS;
  const reach = STEPS_A_RADIUS + 2;
  const at = (i: number, j: number): Complex => {
    // No ray gets to the grid's corners, where the profile could run on to anything.
    const radius = Math.min(Math.hypot(i, j), reach + 3);
    return permittivityAt(medium, [radius * step, 0]);
  };
  const control = (i: number, j: number): Complex =>
    mix(5 / 3, at(i, j), -1 / 6, add(add(at(i - 1, j), at(i + 1, j)), add(at(i, j - 1), at(i, j + 1))));
  return {
    kind: 'gridded',
    origin: [-step, -reach * step],
    steps: [step, step],
    columns: reach + 2,
    permittivities: integers(-reach, reach).flatMap((j) => integers(-1, reach).map((i) => control(i, j))),
  };
}

/** The radians through which a ray, or its neighbours' swing about it, may turn in a step. The error goes as its fourth power. */
export const MOST_TURN = 0.12;
/** However rough a profile is, a ray crosses it in about so many steps. */
export const MOST_STEPS_ACROSS = 100;

export function strideThrough({ steps, columns, permittivities }: Gridded, size: Metres): Metres {
  const graded = permittivities.length > columns;
  let rate = 0;
  permittivities.forEach(({ re: own }, at) => {
    for (const [axis, apart] of (graded ? [1, columns] : [1]).entries()) {
      const [before, after] = [permittivities[at - apart]?.re, permittivities[at + apart]?.re];
      if (before === undefined || after === undefined || !(at % columns) || !((at + 1) % columns)) continue;
      const [slope, bend] = [Math.abs(after - before) / 2, Math.abs(after - 2 * own + before)];
      const twice = 2 * Math.max(own, 0.1);
      rate = Math.max(rate, Math.max(slope / twice, Math.sqrt(bend / twice)) / Math.abs(steps[axis]));
    }
  });
  const longest = graded ? 4 * Math.abs(steps[1]) : size / 4;
  return Math.min(longest, Math.max(MOST_TURN / rate, size / MOST_STEPS_ACROSS));
}

/** The medium that stands for a grid, whose loss is the most of any control value. */
export const griddedMedium = (id: number, permittivities: readonly Complex[], start: number): Medium =>
  mediumOf(
    id,
    permittivities.reduce((a, b) => (b.im < a.im ? b : a), ONE),
    undefined,
    start,
  );

/** Appends the grid of a medium that is graded with ρ and z. `stride` is the length of a ray's step. */
export function addRoundGrid(
  numbers: number[],
  id: number,
  grid: Gridded,
  stride: Metres,
  wavelength: Metres,
  originZ: Metres,
): Medium {
  const { origin, steps, columns, permittivities } = grid;
  const start = numbers.length / 2;
  const header = [
    [origin[0] / wavelength, (origin[1] - originZ) / wavelength],
    [wavelength / steps[0], wavelength / steps[1]],
    [columns, permittivities.length / columns],
    [stride / wavelength, 0],
  ];
  numbers.push(...header.flat());
  for (const { re, im } of permittivities) numbers.push(re, -im);
  return griddedMedium(id, permittivities, start);
}

/** Bodies of one uniform material and one owner share a medium, so that no surface lies between them. */
export function mediaOf(bodies: readonly RevolvedBody[], wavelength: Metres, originZ: Metres): Media {
  const numbers: number[] = [0, 0];
  const known = new Map<string, Medium>();
  const media = bodies.map((body, i): Medium => {
    const [{ medium, owner }, id] = [body, FIRST_DIELECTRIC + i];
    if (medium.kind === 'metal') return CONDUCTOR;
    if (medium.kind === 'channelled') return mediumOf(id, medium.permittivity, medium.channels);
    if (medium.kind !== 'graded' && medium.kind !== 'gridded') {
      const permittivity = permittivityAt(medium, [0, 0]);
      const key = `${owner} ${permittivity.re} ${permittivity.im}`;
      if (!known.has(key)) known.set(key, mediumOf(id, permittivity));
      return known.get(key)!;
    }
    const { rhoMax, zMin, zMax } = extentOf([body]);
    const grid = medium.kind === 'graded' ? griddedSphere(medium) : medium;
    return addRoundGrid(numbers, id, grid, strideThrough(grid, Math.max(rhoMax, zMax - zMin)), wavelength, originZ);
  });
  return { media, grids: Float64Array.from(numbers) };
}
