/** The equations of one azimuthal order, factorised. Loads and solutions are complex vectors over all the slots. */
import { InputError } from '../../../errors.js';
import type { Job } from '../../../base/job.js';
import { analyse, type Analysis, type ElementMatrix, factorise } from '../../../math/sparse/index.js';
import type { Model } from './model.js';
import { vectorCount } from './shapes.js';
import { centreOf, firstSlotOf, type Space } from './space.js';

export interface Numbering {
  /** The slot of each unknown. */
  slots: Int32Array;
  analysis: Analysis;
  /** The triangles, in the order in which a factorisation asks for them. */
  sequence: number[];
}

export const noField = ({ length }: Space): Float64Array => new Float64Array(2 * length);

const [FREE, FIXED] = [-2, -1];

/** Numbers the free slots among each triangle's first `kept` functions, and gives the slot of each number. */
function numberInTurn(
  { slots, size, length }: Space,
  kept: number,
  unknownOf: Int32Array,
  dofs: Int32Array,
): Int32Array {
  const slotOf = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < slots.length; i++) {
    const slot = slots[i];
    if (unknownOf[slot] === FREE && i % size < kept) slotOf[(unknownOf[slot] = count++)] = slot;
    else if (unknownOf[slot] === FREE) unknownOf[slot] = FIXED;
    dofs[i] = unknownOf[slot];
  }
  return slotOf.subarray(0, count);
}

/**
 * The port, if there is one, is a last element.
 * A port of order 0 excites no Eφ, so it needs no nodal functions.
 */
export function numberingOf({ space, conducting, port }: Model, nodal: boolean): Numbering {
  const { mesh, size, triangles } = space;
  const unknownOf = new Int32Array(space.length).fill(FREE);
  for (const edge of conducting) {
    unknownOf.fill(FIXED, firstSlotOf(space, edge), firstSlotOf(space, edge + 1));
    unknownOf[mesh.edges[2 * edge]] = unknownOf[mesh.edges[2 * edge + 1]] = FIXED;
  }
  const dofs = new Int32Array(size * triangles + (port?.slots.size ?? 0));
  const slots = numberInTurn(space, nodal ? size : vectorCount(space.degree), unknownOf, dofs);
  const starts = Array.from({ length: triangles + 1 }, (_, triangle) => size * triangle);
  const centres = starts.slice(1).flatMap((_, triangle) => centreOf(mesh, triangle));
  if (port) {
    dofs.set(
      [...port.slots].map((slot) => unknownOf[slot]),
      size * triangles,
    );
    starts.push(dofs.length);
    centres.push(...centreOf(mesh, port.facets[port.facets.length >> 1][1]));
  }
  const elements = {
    unknowns: slots.length,
    starts: Int32Array.from(starts),
    dofs,
    centres: Float64Array.from(centres),
  };
  const analysis = analyse(elements);
  const sequence = [...analysis.fronts.elementOf].filter((element) => element >= 0 && element < triangles);
  return { slots, analysis, sequence };
}

export interface System {
  /** It does not pause, so give it a few loads at a time. `rough` solutions need be right to a few digits only. */
  solve(loads: readonly Float64Array[], rough?: boolean): Float64Array[];
  release(): void;
}

/** A sound solve leaves a relative residual near 1e-10. */
const WORST_RESIDUAL = 1e-5;

/** `kinds` are the model's, if the matrices are too. */
export async function systemOf(
  { slots, analysis }: Numbering,
  matrix: ElementMatrix,
  job: Job,
  kinds?: Int32Array,
): Promise<System> {
  const factors = await factorise(
    analysis,
    matrix,
    (fraction) => job.checkpoint('Solving the elements', fraction),
    kinds,
  );
  const solve = (loads: readonly Float64Array[], rough = false): Float64Array[] => {
    const { solutions, residual } = factors.solve(loads, { slots, rough });
    if (!(residual < WORST_RESIDUAL)) {
      throw new InputError(
        ['solver'],
        'The finite elements have no clear solution: a closed, lossless cavity resonates, or a feature is far too fine for the wavelength.',
        'Move the frequency a little, give the materials some loss, or leave out the finest details.',
      );
    }
    return solutions;
  };
  return { solve, release: factors.release };
}
