/** The eigenproblem K·x = λ·M·x of one azimuthal order, where λ is the square of the frequency over the model's. */
import type { Job } from '../../../base/job.js';
import { addScaled, innerProduct, wantedEigenpairs } from '../../../math/arnoldi.js';
import { add, type Complex, div, ONE } from '../../../math/complex.js';
import type { Eigenpair } from '../../../math/eigen.js';
import { seeded } from '../../../math/random.js';
import { streamedMatrices } from '../elements/assembly.js';
import type { Form } from '../elements/form.js';
import { originalOf } from '../elements/kinds.js';
import type { Model } from '../elements/model.js';
import { roughnessOf } from '../elements/roughness.js';
import { noField, type Numbering, systemOf } from '../elements/system.js';

export type Product = (vector: Float64Array) => Float64Array;

/** Adds a real symmetric matrix, given by its packed lower triangle, times a complex vector. */
function addPacked(sum: Float64Array, packed: Float64Array, vector: Float64Array): void {
  for (let i = 0, at = 0; i < vector.length; i += 2) {
    const rowRe = vector[i];
    const rowIm = vector[i + 1];
    let re = 0;
    let im = 0;
    for (let k = 0; k < i; k += 2) {
      const entry = packed[at++];
      re += entry * vector[k];
      im += entry * vector[k + 1];
      sum[k] += entry * rowRe;
      sum[k + 1] += entry * rowIm;
    }
    sum[i] += re + packed[at] * rowRe;
    sum[i + 1] += im + packed[at++] * rowIm;
  }
}

/** Multiplies by the matrix of some of the triangles. */
export async function productOf(
  model: Model,
  order: number,
  terms: Form['terms'],
  triangles: readonly number[],
  job: Job,
): Promise<Product> {
  const { size, slots } = model.space;
  const matrix = (await streamedMatrices(model, order, [], job, terms))(triangles);
  const halves = [new Float64Array(size * size), new Float64Array(size * size)];
  const byKind = new Map<number, Float64Array[]>();
  const blocks = triangles.map((triangle) => {
    const kind = originalOf(model.kinds, triangle);
    if (!byKind.has(kind)) {
      const isReal = matrix(triangle, halves[0], halves[1]);
      const packed = halves.slice(0, isReal ? 1 : 2).map((half) => {
        const lower = new Float64Array((size * (size + 1)) / 2);
        for (let i = 0; i < size; i++) lower.set(half.subarray(i * size, i * size + i + 1), (i * (i + 1)) / 2);
        return lower;
      });
      byKind.set(kind, packed);
    }
    return byKind.get(kind)!;
  });
  const [local, real, imaginary] = [0, 1, 2].map(() => new Float64Array(2 * size));
  return (vector) => {
    const sum = noField(model.space);
    triangles.forEach((triangle, place) => {
      for (let i = 0; i < size; i++) {
        local[2 * i] = vector[2 * slots[size * triangle + i]];
        local[2 * i + 1] = vector[2 * slots[size * triangle + i] + 1];
      }
      addPacked(real.fill(0), blocks[place][0], local);
      imaginary.fill(0);
      if (blocks[place][1]) addPacked(imaginary, blocks[place][1], local);
      for (let i = 0; i < size; i++) {
        sum[2 * slots[size * triangle + i]] += real[2 * i] - imaginary[2 * i + 1];
        sum[2 * slots[size * triangle + i] + 1] += real[2 * i + 1] + imaginary[2 * i];
      }
    });
    return sum;
  };
}

/** xᵀ·A·x. The matrices are symmetric, so a mode is its own adjoint. */
export const formOf = (product: Product, vector: Float64Array): Complex => innerProduct(vector, product(vector), 1);

export interface Solution extends Eigenpair {
  /** xᵀ·M·x */
  mass: Complex;
  /** About how the eigenvalue would change with elements of one degree less. */
  roughness: Complex;
}

export interface Region {
  holds(value: Complex): boolean;
  /** The greatest |λ − 1| in it. */
  radius: number;
  /** About how many eigenvalues lie within that radius. */
  likelyCount: number;
}

/** A random start holds at least this much of every mode. */
const LEAST_SHARE = 1e-6;
const MOST_STEPS = 500;

/**
 * By Arnoldi's method on (K − M)⁻¹·M, whose eigenvalues are 1/(λ − 1). Those of the static fields and of the PML are
 * about 1 in size, so each step favours the region by 1/radius. It gives nothing if they do not converge.
 */
export async function solutionsIn(
  region: Region,
  model: Model,
  numbering: Numbering,
  order: number,
  job: Job,
): Promise<Solution[] | undefined> {
  const mass = await productOf(model, order, { curl: 0, mass: -1 }, [...model.fillings.keys()], job);
  const roughness = roughnessOf(model, (await streamedMatrices(model, order, [], job))(numbering.sequence));
  const system = await systemOf(numbering, roughness.matrix, job, model.kinds);
  try {
    const apply = async (vector: Float64Array): Promise<Float64Array> => {
      await job.checkpoint('Finding the modes', 1);
      return system.solve([mass(vector)])[0];
    };
    const [random, noise] = [seeded(order), noField(model.space)];
    for (const slot of numbering.slots) noise[2 * slot] = random.uniform() - 0.5;
    // Static fields have the eigenvalue −1, and so drop out of this sum.
    const start = await apply(noise);
    addScaled(start, 1, 0, noise);
    const lambdaOf = (value: Complex): Complex => add(ONE, div(ONE, value));
    const pairs = await wantedEigenpairs(apply, await apply(start), {
      isWanted: (value) => region.holds(lambdaOf(value)),
      leastSteps: Math.ceil(Math.log(LEAST_SHARE) / Math.log(Math.min(region.radius, 0.7)) + 2 * region.likelyCount),
      mostSteps: MOST_STEPS,
    });
    return pairs?.map(({ value, vector }) => {
      const norm = formOf(mass, vector);

      return { value: lambdaOf(value), vector, mass: norm, roughness: div(formOf(roughness.loadOf, vector), norm) };
    });
  } finally {
    system.release();
  }
}
