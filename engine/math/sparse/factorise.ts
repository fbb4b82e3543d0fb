// The multifrontal method. Each front is the sum of its element's matrix, or of its children's Schur complements.
// It eliminates the unknowns that no other element has, and passes its own Schur complement up the tree.
import { type Address, type Kernels, MOST_BYTES } from '../kernels.js';
import type { Analysis } from './analyse.js';
import type { Fronts } from './fronts.js';
import { eliminationFlops, factorBytes, PANEL, planeBytes, updateBytes } from './layout.js';
import { type Solved, solve, type SolveOptions, type Stored } from './solve.js';
import { giveBack, outOfMemory, takeWorkspace } from './workspace.js';

/**
 * Writes an element's matrix, row by row, into `re` and `im`, which arrive zeroed and are valid during the call only.
 * Only the lower triangle is read. Returns true if it left `im` at zero, so that real arithmetic will do.
 */
export type ElementMatrix = (element: number, re: Float64Array, im: Float64Array) => boolean;

export interface Factors {
  /** Each right-hand side has re and im interleaved, and so has its solution. */
  solve(rightSides: readonly Float64Array[], options?: SolveOptions): Solved;
  /** Hands the memory on to the next factorisation. */
  release(): void;
}

/** Short enough that Ctrl-C seems to act at once. */
const CHECKPOINT_MS = 30;
/** For the progress shown: an entry of an element's matrix takes about as long as so many operations. */
const FLOPS_PER_ENTRY = 200;

/** It changes an element's matrix by about 1e-12, which is a thousandth of the residual that is asked for. */
const HARMLESS_GROWTH = 1e4;

/** A Schur complement on the stack. */
interface Update {
  front: number;
  at: Address;
  real: boolean;
}

/** A leaf whose factors may serve others, with the planes of its Schur complement. */
interface Original {
  front: number;
  update: Float64Array;
}

class Factorisation {
  readonly stored: Stored;
  /** The front in hand: the address of its imaginary plane, or 0. */
  private im: Address = 0;
  private readonly updates: Update[] = [];
  private readonly originals = new Map<number, Original>();
  private stackTop: Address;
  private storeTop: Address;
  private readonly heap: Float64Array;

  constructor(
    private readonly kernels: Kernels,
    private readonly analysis: Analysis,
  ) {
    const { fronts, layout, unknowns } = analysis;
    const { buffer } = kernels.memory;
    for (const list of ['rows', 'parentPlaces', 'elementPlaces'] as const) {
      new Int32Array(buffer, layout[list], fronts[list].length).set(fronts[list]);
    }
    this.heap = new Float64Array(buffer);
    this.zeroed(layout.scales, 8 * unknowns);
    [this.stackTop, this.storeTop] = [layout.stack, layout.store];
    const length = 2 * fronts.pivots.length;
    this.stored = {
      factors: new Uint32Array(length),
      elements: new Uint32Array(length),
      condensed: new Uint8Array(length / 2),
      unrefined: NaN,
    };
  }

  sizeOf(front: number): number {
    return this.analysis.fronts.starts[front + 1] - this.analysis.fronts.starts[front];
  }

  assembleLeaf(front: number, matrix: ElementMatrix): void {
    const { fronts, layout } = this.analysis;
    const element = fronts.elementOf[front];
    const start = fronts.elementStarts[element];
    const dofs = fronts.elementStarts[element + 1] - start;
    const [re, im] = [layout.element, layout.element + 8 * dofs ** 2];
    const real = matrix(element, this.zeroed(re, 8 * dofs ** 2), this.zeroed(im, 8 * dofs ** 2));
    const size = this.sizeOf(front);
    this.open(size, real);
    const [places, rows] = [layout.elementPlaces + 4 * start, layout.rows + 4 * fronts.starts[front]];
    this.kernels.addElement(layout.front, this.im, re, real ? 0 : im, dofs, places, rows, layout.scales);
    this.heap.copyWithin(layout.original / 8, layout.front / 8, (layout.front + (real ? 1 : 2) * planeBytes(size)) / 8);
  }

  /** Offers the leaf that was last closed to later ones of its kind. */
  offer(front: number, kind: number): void {
    if (!this.stored.condensed[front]) return;
    const { at } = this.updates[this.updates.length - 1];
    this.originals.set(kind, { front, update: this.heap.slice(at / 8, this.stackTop / 8) });
  }

  /** Gives a leaf the factors of an earlier one of its kind, if there is one with the same rows fixed and eliminated. */
  repeat(front: number, kind: number): boolean {
    const { fronts, layout } = this.analysis;
    const original = this.originals.get(kind);
    if (!original || !haveOnePattern(fronts, front, original.front)) return false;
    const { factors, elements, condensed } = this.stored;
    const [start, other] = [fronts.starts[front], fronts.starts[original.front]];
    factors.copyWithin(2 * front, 2 * original.front, 2 * original.front + 2);
    elements.copyWithin(2 * front, 2 * original.front, 2 * original.front + 2);
    condensed[front] = 1;
    const inverses = layout.inverses / 8 + 2 * fronts.rows[other];
    this.heap.copyWithin(layout.inverses / 8 + 2 * fronts.rows[start], inverses, inverses + 2 * fronts.pivots[front]);
    this.kernels.copyScales(layout.rows + 4 * start, layout.rows + 4 * other, this.sizeOf(front), layout.scales);
    this.updates.push({ front, at: this.stackTop, real: !factors[2 * front + 1] });
    this.heap.set(original.update, this.stackTop / 8);
    this.stackTop += original.update.byteLength;
    return true;
  }

  assembleParent(front: number): void {
    const { fronts, layout } = this.analysis;
    const children = this.updates.splice(-2);
    this.open(this.sizeOf(front), children[0].real && children[1].real);
    for (const { front: child, at, real } of children) {
      const [size, pivots] = [this.sizeOf(child), fronts.pivots[child]];
      const places = layout.parentPlaces + 4 * fronts.starts[child];
      const add = fronts.elementOf[child] < 0 ? this.kernels.addUpdate : this.kernels.addLeafUpdate;
      add(layout.front, at, size, pivots, places);
      if (!real) add(this.im, at + updateBytes(size, pivots), size, pivots, places);
    }
    this.stackTop = children[0].at;
  }

  eliminate(front: number, from: number, to: number): void {
    const { fronts, layout } = this.analysis;
    const start = fronts.starts[front];
    const [inverses, rows] = [layout.inverses + 16 * fronts.rows[start], layout.rows + 4 * start];
    const size = this.sizeOf(front);
    this.kernels.eliminate(layout.front, this.im, size, from, to, inverses, rows, layout.scales, layout.scratch);
  }

  /** Stores the front's columns of L, and stacks its Schur complement. */
  close(front: number): void {
    const { fronts, layout } = this.analysis;
    const [size, pivots] = [this.sizeOf(front), fronts.pivots[front]];
    this.updates.push({ front, at: this.stackTop, real: !this.im });
    for (let part = 0; part < (this.im ? 2 : 1); part++) {
      const plane = part ? this.im : layout.front;
      const factor = (this.stored.factors[2 * front + part] = this.take(factorBytes(size, pivots)));
      this.kernels.keepFactor(factor, plane, size, pivots);
      this.kernels.keepUpdate(this.stackTop, plane, size, pivots);
      this.stackTop += updateBytes(size, pivots);
    }
    if (fronts.elementOf[front] >= 0) this.keepElement(front);
  }

  /** The residual needs the element's matrix. If little has grown, L·D·Lᵀ plus the Schur complement is that matrix. */
  private keepElement(front: number): void {
    const { fronts, layout } = this.analysis;
    const [size, start] = [this.sizeOf(front), fronts.starts[front]];
    const [inverses, rows] = [layout.inverses + 16 * fronts.rows[start], layout.rows + 4 * start];
    const { scales, scratch } = layout;
    const growth = this.kernels.growthOf(
      layout.front,
      this.im,
      size,
      fronts.pivots[front],
      inverses,
      rows,
      scales,
      scratch,
    );
    const condensed = growth <= HARMLESS_GROWTH;
    const pivots = condensed ? fronts.pivots[front] : 0;
    this.stored.condensed[front] = Number(condensed);
    for (let part = 0; part < (this.im ? 2 : 1); part++) {
      const kept = (this.stored.elements[2 * front + part] = this.take(updateBytes(size, pivots)));
      this.kernels.keepHalved(
        kept,
        (condensed ? layout.front : layout.original) + part * planeBytes(size),
        size,
        pivots,
      );
    }
  }

  private open(size: number, real: boolean): void {
    const { front } = this.analysis.layout;
    this.im = real ? 0 : front + planeBytes(size);
    this.heap.fill(0, front / 8, (front + (real ? 1 : 2) * planeBytes(size)) / 8);
  }

  private zeroed(at: Address, bytes: number): Float64Array {
    return this.heap.subarray(at / 8, (at + bytes) / 8).fill(0);
  }

  private take(bytes: number): Address {
    if (this.storeTop + bytes > MOST_BYTES) throw outOfMemory(this.analysis.bytes);
    this.storeTop += bytes;
    return this.storeTop - bytes;
  }
}

function haveOnePattern(
  { elementOf, elementStarts, elementPlaces, pivots }: Fronts,
  leaf: number,
  other: number,
): boolean {
  const start = elementStarts[elementOf[leaf]];
  const shift = elementStarts[elementOf[other]] - start;
  for (let at = start; at < elementStarts[elementOf[leaf] + 1]; at++)
    if (elementPlaces[at] !== elementPlaces[at + shift]) return false;
  return pivots[leaf] === pivots[other];
}

async function eliminateAll(
  factorisation: Factorisation,
  { fronts, flops }: Analysis,
  matrix: ElementMatrix,
  checkpoint: (fraction: number) => Promise<void>,
  kinds: ArrayLike<number>,
): Promise<void> {
  const leafWork = (front: number): number =>
    fronts.elementOf[front] < 0 ? 0 : FLOPS_PER_ENTRY * factorisation.sizeOf(front) ** 2;
  const work = fronts.elementOf.reduce((sum, _, front) => sum + leafWork(front), flops + 1);
  let [done, due] = [0, 0];
  for (let front = 0; front < fronts.pivots.length; front++) {
    const element = fronts.elementOf[front];
    const kind = element >= 0 && element < kinds.length ? kinds[element] : -1;
    done += leafWork(front);
    if (kind >= 0 && factorisation.repeat(front, kind)) {
      done += 3 * eliminationFlops(factorisation.sizeOf(front), fronts.pivots[front]);
      continue;
    }
    if (element < 0) factorisation.assembleParent(front);
    else factorisation.assembleLeaf(front, matrix);
    let from = 0;
    do {
      if (performance.now() >= due) {
        await checkpoint(done / work);
        due = performance.now() + CHECKPOINT_MS;
      }
      const to = Math.min(from + PANEL, fronts.pivots[front]);
      if (to > from) factorisation.eliminate(front, from, to);
      done += 3 * eliminationFlops(factorisation.sizeOf(front) - from, to - from);
      from = to;
    } while (from < fronts.pivots[front]);
    factorisation.close(front);
    if (kind >= 0) factorisation.offer(front, kind);
  }
}

/**
 * Asks for each element's matrix at most once, in no set order. Throws an InputError if the memory runs out.
 * Elements that have the same one of `kinds`, other than -1, have the same matrix. One may then be asked for in place of all.
 */
export async function factorise(
  analysis: Analysis,
  matrix: ElementMatrix,
  checkpoint: (fraction: number) => Promise<void>,
  kinds: ArrayLike<number> = [],
): Promise<Factors> {
  const { store, end } = analysis.layout;
  // Real factors take half as much as complex ones, and condensing the elements may halve that again.
  if (store + (end - store) / 4 > MOST_BYTES) throw outOfMemory(analysis.bytes);
  const kernels = await takeWorkspace(analysis.bytes);
  try {
    const factorisation = new Factorisation(kernels, analysis);
    await eliminateAll(factorisation, analysis, matrix, checkpoint, kinds);
    return factorsIn(kernels, analysis, factorisation.stored);
  } catch (error) {
    giveBack(kernels);
    throw error;
  }
}

function factorsIn(kernels: Kernels | undefined, analysis: Analysis, stored: Stored): Factors {
  return {
    solve(rightSides, options) {
      if (!kernels) throw new Error('These factors have been released.');
      return solve(kernels, analysis, stored, rightSides, options);
    },
    release() {
      if (kernels) giveBack(kernels);
      kernels = undefined;
    },
  };
}
