/** The f64 counterpart of shaders/fdtd.wgsl. A node's h needs only old e, and its e only new h, so one sweep does both. */

import type { Program, Stepper } from './program.js';

// Literals, which the inner loops fold: NODE, COEFFICIENTS and ABSORBER are 8, 12 and 40.

function sweepPlain(state: Float64Array, table: Float32Array, m: number, row: number, from: number, to: number): void {
  let eRho = state[8 * from];
  let ePhi = state[8 * from + 1];
  let eZ = state[8 * from + 2];
  let innerPhi = 0;
  let innerZ = 0;
  for (let at = 8 * from, coefficient = 12 * from, end = 8 * to; at < end; at += 8, coefficient += 12) {
    const outerPhi = state[at + 9];
    const outerZ = state[at + 10];
    const hRho = state[at + 4] + table[coefficient] * (m * eZ + state[at + row + 1] - ePhi);
    const hPhi = state[at + 5] + table[coefficient + 1] * (outerZ - eZ - state[at + row] + eRho);
    const hZ = state[at + 6] + table[coefficient + 2] * (ePhi - outerPhi - m * eRho);
    state[at] = table[coefficient + 8] * eRho + table[coefficient + 4] * (m * hZ - hPhi + state[at - row + 5]);
    state[at + 1] = table[coefficient + 9] * ePhi + table[coefficient + 5] * (hRho - state[at - row + 4] - hZ + innerZ);
    state[at + 2] = table[coefficient + 10] * eZ + table[coefficient + 6] * (hPhi - innerPhi - m * hRho);
    state[at + 4] = hRho;
    state[at + 5] = hPhi;
    state[at + 6] = hZ;
    eRho = state[at + 8];
    ePhi = outerPhi;
    eZ = outerZ;
    innerPhi = hPhi;
    innerZ = hZ;
  }
}

function absorb(
  state: Float64Array,
  at: number,
  held: Float64Array,
  slot: number,
  table: Float32Array,
  own: number,
  curl: number,
): number {
  const before = held[slot];
  const after = (held[slot] = table[own] * before + table[own + 4] * curl);
  return (state[at] = table[own + 8] * state[at] + table[own + 12] * after - table[own + 16] * before);
}

function sweepPml(
  state: Float64Array,
  held: Float64Array,
  table: Float32Array,
  m: number,
  row: number,
  from: number,
  to: number,
  place: number,
): void {
  for (let at = 8 * from, slot = 8 * place, own = 40 * place, end = 8 * to; at < end; at += 8, slot += 8, own += 40) {
    const eRho = state[at];
    const ePhi = state[at + 1];
    const eZ = state[at + 2];
    const hRho = absorb(state, at + 4, held, slot + 4, table, own + 20, m * eZ + state[at + row + 1] - ePhi);
    const hPhi = absorb(state, at + 5, held, slot + 5, table, own + 21, state[at + 10] - eZ - state[at + row] + eRho);
    const hZ = absorb(state, at + 6, held, slot + 6, table, own + 22, ePhi - state[at + 9] - m * eRho);
    absorb(state, at, held, slot, table, own, m * hZ - hPhi + state[at - row + 5]);
    absorb(state, at + 1, held, slot + 1, table, own + 1, hRho - state[at - row + 4] - hZ + state[at - 2]);
    absorb(state, at + 2, held, slot + 2, table, own + 2, hPhi - state[at - 3] - m * hRho);
  }
}

function addSparse(state: Float64Array, { sparse, signals, channels }: Program, clock: number): void {
  const { targets, starts, sources, weights } = sparse;
  const now = clock * channels;
  const driven = now < signals.length;
  for (let row = 0; row < targets.length; row++) {
    let sum = 0;
    for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
      const source = sources[at];
      if (source >= 0) sum += weights[at] * state[source];
      else if (driven) sum += weights[at] * signals[now - 1 - source];
    }
    state[targets[row]] += sum;
  }
}

export function cpuStepper(program: Program): Stepper {
  const { order, width, height, layer: cells, coefficients, absorbers, probes } = program;
  // Not quite zero, or the faint front of the wave would pass through denormal numbers, which are slow.
  const state = new Float64Array(8 * width * height).fill(1e-100);
  const held = new Float64Array(absorbers.length / 5);
  const sample = new Float64Array(probes.length);
  let clock = 0;

  function step(): void {
    for (let first = width; first < width * (height - 2); first += width) {
      const layer = coefficients[12 * first + 3] ? first : first + width - 1 - cells;
      sweepPlain(state, coefficients, order, 8 * width, first, layer);
      sweepPml(state, held, absorbers, order, 8 * width, layer, first + width - 1, coefficients[12 * layer + 3] | 0);
    }
    addSparse(state, program, clock++);
  }

  return {
    async run(samples, stride, use, pause): Promise<void> {
      for (let taken = 0; taken < samples; taken++) {
        for (let i = 0; i < stride; i++) step();
        for (let i = 0; i < probes.length; i++) sample[i] = state[probes[i]];
        use(sample);
        await pause?.();
      }
    },
    release: () => undefined,
  };
}
