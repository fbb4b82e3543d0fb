/** The triangles' matrices. For m > 0 the form is A₀/m² + A₁, so two assemblies, if they are kept, serve every such order. */
import type { Job } from '../../../base/job.js';
import { addProduct } from '../../../math/dense.js';
import type { ElementMatrix } from '../../../math/sparse/index.js';
import { type Form, PAIRS, writeCoefficients } from './form.js';
import { originalOf } from './kinds.js';
import type { Model } from './model.js';
import { vectorCount } from './shapes.js';
import type { Space } from './space.js';
import { tablesOf } from './tables.js';

/** The matrices of one order. Those of the triangles in `sequence` must be asked for in that order. One of a kind may be skipped. */
export type Matrices = (sequence: readonly number[]) => ElementMatrix;

/** Of each triangle: the blocks of its batch, and its row in them. The next row is the imaginary half, if it has one. */
type Assembly = Map<number, { blocks: Float64Array[]; row: number }>;

/** Enough triangles to make it worth copying a table to the kernel. */
const BATCH = 64;

/** Lists of triangles that share a table, each in the given order. */
function batchesOf({ fillings }: Model, triangles: readonly number[], cubic: boolean): number[][] {
  const sharing = triangles.filter((triangle) => fillings[triangle].cubic === cubic);
  return Array.from({ length: Math.ceil(sharing.length / BATCH) }, (_, i) => sharing.slice(i * BATCH, (i + 1) * BATCH));
}

/** Assembles batches that share a table. With `reuse`, each overwrites the one before it. */
function assemblerOf(
  model: Model,
  form: Form,
  cubic: boolean,
  reuse: boolean,
): (batch: number[], into: Assembly) => void {
  const { space, domain, fillings } = model;
  const { points, blocks: table, widths } = tablesOf(space.degree)[cubic ? 'cubic' : 'general'];
  const depth = (PAIRS * points.length) / 2;
  const coefficients = widths.map(() => new Float64Array(2 * BATCH * depth));
  const buffers = widths.map((width) => new Float64Array(reuse ? 2 * BATCH * width : 0));
  return (batch, into) => {
    const blocks: Float64Array[] = [];
    let row = 0;
    for (const triangle of batch) {
      writeCoefficients(space, domain, form, triangle, fillings[triangle], points, coefficients, row);
      into.set(triangle, { blocks, row });
      row += fillings[triangle].real ? 1 : 2;
    }
    widths.forEach((width, i) => {
      blocks.push(reuse ? buffers[i].fill(0, 0, row * width) : new Float64Array(row * width));
      addProduct(blocks[i], coefficients[i], table[i], row, width, depth);
    });
  };
}

/** Only the first triangle of a kind is assembled. */
async function assemble(model: Model, form: Form, wanted: readonly number[], job: Job): Promise<Assembly> {
  const triangles = [...new Set(wanted.map((triangle) => originalOf(model.kinds, triangle)))];
  const assembly: Assembly = new Map();
  for (const cubic of [true, false]) {
    const assembler = assemblerOf(model, form, cubic, false);
    for (const batch of batchesOf(model, triangles, cubic)) {
      await job.checkpoint('Assembling the elements', assembly.size / triangles.length);
      assembler(batch, assembly);
    }
  }
  return assembly;
}

/** Where each entry of the three blocks lies in a triangle's matrix. */
function placesOf({ size, degree }: Space): Int32Array[] {
  const vectors = vectorCount(degree);
  const places: number[][] = [[], [], []];
  for (let i = 0; i < size; i++)
    for (let k = 0; k <= i; k++) places[i < vectors ? 0 : k < vectors ? 1 : 2].push(i * size + k);
  return places.map((place) => new Int32Array(place));
}

/** Writes one row of `first` times a factor, plus that of `second` if there is one. */
function writeRow(
  out: Float64Array,
  places: Int32Array,
  row: number,
  factor: number,
  first: Float64Array,
  second?: Float64Array,
): void {
  const start = row * places.length;
  if (second) for (let i = 0; i < places.length; i++) out[places[i]] = factor * first[start + i] + second[start + i];
  else for (let i = 0; i < places.length; i++) out[places[i]] = factor * first[start + i];
}

/** The two assemblies must be of the same triangles. */
function matrixOf(
  { space, fillings, kinds }: Model,
  factor: number,
  first: Assembly,
  second?: Assembly,
): ElementMatrix {
  const places = placesOf(space);
  return (triangle, re, im) => {
    const original = originalOf(kinds, triangle);
    const { blocks, row } = first.get(original)!;
    const others = second?.get(original)!.blocks;
    const { real } = fillings[triangle];
    for (let i = 0; i < places.length; i++) {
      writeRow(re, places[i], row, factor, blocks[i], others?.[i]);
      if (!real) writeRow(im, places[i], row + 1, factor, blocks[i], others?.[i]);
    }
    return real;
  };
}

/** For any order but 0. */
export async function storedMatrices(model: Model, job: Job): Promise<(order: number) => Matrices> {
  const triangles = [...model.fillings.keys()];
  const meridional = await assemble(model, { order: 1, factors: [1, 0] }, triangles, job);
  const azimuthal = await assemble(model, { order: 1, factors: [0, 1] }, triangles, job);
  return (order) => {
    const matrix = matrixOf(model, 1 / order ** 2, meridional, azimuthal);
    return () => matrix;
  };
}

/** For one order. Only the triangles that are needed again, in `kept` or of a kind, are stored: the rest are assembled as they are asked for. */
export async function streamedMatrices(
  model: Model,
  order: number,
  kept: readonly number[],
  job: Job,
  terms?: Form['terms'],
): Promise<Matrices> {
  const form: Form = { order, factors: [1, 1], terms };
  const { kinds } = model;
  const stored = await assemble(model, form, [...kept, ...kinds.filter((kind, triangle) => kind === triangle)], job);
  const assemblers = [false, true].map((cubic) => assemblerOf(model, form, cubic, true));
  return (sequence) => {
    const assembly = new Map(stored);
    const rest = sequence.filter((triangle) => !stored.has(originalOf(kinds, triangle)));
    const queues = [false, true].map((cubic) => batchesOf(model, rest, cubic).reverse());
    const matrix = matrixOf(model, 1, assembly);
    return (triangle, re, im) => {
      const table = Number(model.fillings[triangle].cubic);
      if (!assembly.has(originalOf(kinds, triangle))) assemblers[table](queues[table].pop()!, assembly);
      return matrix(triangle, re, im);
    };
  };
}
