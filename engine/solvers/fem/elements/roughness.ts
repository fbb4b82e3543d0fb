/**
 * The error of the next lower degree, with no factorisation of its own. Let t be the part of a solution x in the functions
 * of the highest degree. Without them, any output of x would change by about a(z, t), where z is the same part of the
 * output's adjoint field. So one more solve, with the load a(·, t) on those functions alone, shows every output's change.
 */
import type { ElementMatrix } from '../../../math/sparse/index.js';
import { originalOf } from './kinds.js';
import type { Model } from './model.js';
import { shapeDegrees } from './shapes.js';

export interface Roughness {
  /** The same matrices. It keeps what it needs of each as that is asked for. */
  matrix: ElementMatrix;
  loadOf(solution: Float64Array): Float64Array;
}

/** Copies some entries of a matrix, with their halves interleaved. */
function keep(blocks: Float64Array, at: number, places: Int32Array, re: Float64Array, im: Float64Array): void {
  for (let i = 0; i < places.length; i++) {
    blocks[at++] = re[places[i]];
    blocks[at++] = im[places[i]];
  }
}

/** Adds a symmetric block, whose lower triangle starts at `at`, times the solution at some places to the load there. */
function addBlock(
  load: Float64Array,
  blocks: Float64Array,
  at: number,
  places: Int32Array,
  solution: Float64Array,
): void {
  for (let i = 0; i < places.length; i++) {
    const rowRe = solution[places[i]];
    const rowIm = solution[places[i] + 1];
    let sumRe = 0;
    let sumIm = 0;
    for (let k = 0; k < i; k++) {
      const column = places[k];
      const re = blocks[at++];
      const im = blocks[at++];
      sumRe += re * solution[column] - im * solution[column + 1];
      sumIm += re * solution[column + 1] + im * solution[column];
      load[column] += re * rowRe - im * rowIm;
      load[column + 1] += re * rowIm + im * rowRe;
    }
    load[places[i]] += sumRe + blocks[at] * rowRe - blocks[at + 1] * rowIm;
    load[places[i] + 1] += sumIm + blocks[at] * rowIm + blocks[at + 1] * rowRe;
    at += 2;
  }
}

/** A model's orders are solved in turn, and share these. Large arrays for each would keep the garbage collector busy. */
const kept = new WeakMap<Model, Float64Array>();

/** It serves until the model's next order is begun. */
export function roughnessOf(model: Model, matrix: ElementMatrix): Roughness {
  const { kinds, space } = model;
  const { size, degree, slots, triangles } = space;
  const highest = shapeDegrees(degree).flatMap((shapeDegree, i) => (shapeDegree === degree ? i : []));
  const places = Int32Array.from(
    highest.flatMap((row, i) => highest.slice(0, i + 1).map((column) => row * size + column)),
  );
  const starts = new Int32Array(triangles);
  let length = 0;
  for (let triangle = 0; triangle < triangles; triangle++) {
    const original = originalOf(kinds, triangle);
    starts[triangle] = original < triangle ? starts[original] : 2 * places.length * length++;
  }
  const blocks = kept.get(model) ?? kept.set(model, new Float64Array(2 * places.length * length)).get(model)!;
  const unknowns = new Int32Array(highest.length);
  return {
    matrix(element, re, im): boolean {
      const real = matrix(element, re, im);
      if (element < triangles) keep(blocks, starts[element], places, re, im);
      return real;
    },
    loadOf(solution): Float64Array {
      const load = new Float64Array(solution.length);
      for (let triangle = 0; triangle < triangles; triangle++) {
        for (let i = 0; i < unknowns.length; i++) unknowns[i] = 2 * slots[size * triangle + highest[i]];
        addBlock(load, blocks, starts[triangle], unknowns, solution);
      }
      return load;
    },
  };
}
