/** The lattice as tables that a backend can step without knowing any physics. */

import { abs } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';

import { curlAt, type Lattice, NODE } from './lattice.js';
import type { Layout } from './layout.js';

/** A node's coefficients: N·Δt for the three h and its place among the PML nodes, K·Δt and a spare, then what is kept of each e and a spare. */
export const COEFFICIENTS = 12;
/** A PML node's coefficients, for e and then for h: a, b, c, d and g, each for three parts and a spare. */
export const ABSORBER = 40;

export interface Program {
  order: number;
  width: number;
  height: number;
  /** The PML nodes at the end of a row. The first and last so many rows are PML throughout. */
  layer: number;
  coefficients: Float32Array;
  /** u′ = a·u + b·curl, and field′ = c·field + d·u′ − g·u. Place 0 is unused, and stands for none. */
  absorbers: Float32Array;
  /** After each step, state[target] += Σ weight·value. A source of 0 or more is in the state, and −1 − n is signal n. */
  sparse: { targets: Uint32Array; starts: Uint32Array; sources: Int32Array; weights: Float32Array };
  /** Step by step, each with all its channels. They are zero afterwards. */
  signals: Float32Array;
  channels: number;
  /** The places in the state that are sampled. */
  probes: Uint32Array;
}

/** Advances a program. It samples the probes after each `stride` steps, and lends each sample to `use`. */
export interface Stepper {
  /** `pause` is awaited often, between samples. */
  run(
    samples: number,
    stride: number,
    use: (sample: Float32Array | Float64Array) => void,
    pause?: () => Promise<void>,
  ): Promise<void>;
  release(): void;
}

/** What a layer would reflect at normal incidence, were it smooth. */
const REFLECTION = 1e-6;
/** A little plain loss with the stretching, so that static fields fade in the layers and do not grow. */
const LEAK = 0.0005;

/** σ at a distance into a layer, and its integral. */
function graded(depth: number, thickness: number, speed: number): [sigma: number, integral: number] {
  const share = Math.max(0, depth / thickness);
  const whole = (-speed * Math.log(REFLECTION)) / 2;
  return [(4 * whole * share ** 3) / thickness, whole * share ** 4];
}

/** Uniaxial layers, in which ρ is stretched too: each part obeys (jω + σa)(jω + σb)/(jω + σc)·field = curl. */
function absorbersOf(
  { grid: { rho, z, layer }, inverse, damping, width, step }: Lattice,
  speed: number,
  coefficients: Float32Array,
): Float32Array {
  const [side, back, front] = [rho[width - 1 - layer], z[layer], z[z.length - 1 - layer]];
  const alongRho = (place: number): number[] => {
    const [sigma, integral] = graded(place - side, rho[width - 1] - side, speed);
    return [sigma, integral && integral / place];
  };
  const alongZ = (place: number): number =>
    graded(back - place, back - z[0], speed)[0] + graded(place - front, z[z.length - 1] - front, speed)[0];
  const first = (k: number): number => (k < layer || k >= z.length - 1 - layer ? 0 : width - 1 - layer);
  const rows = integers(1, z.length - 3);
  const table = new Float32Array(ABSORBER * rows.reduce((count, k) => count + width - 1 - first(k), 1));
  // On each line, and half way to the next.
  const radial = rho.flatMap((line, i) => [alongRho(line), alongRho((line + rho[i + 1]) / 2)]);
  let place = 1;
  for (const k of rows) {
    const axial = [alongZ(z[k]), alongZ((z[k] + z[k + 1]) / 2)];
    for (let i = first(k); i + 1 < width; i++, place++) {
      const node = k * width + i;
      coefficients[COEFFICIENTS * node + 3] = place;
      for (let magnetic = 0; magnetic < 2; magnetic++) {
        for (let part = 0; part < 3; part++) {
          const at = NODE * node + 4 * magnetic + part;
          const slot = ABSORBER * place + 20 * magnetic + part;
          const [sRho, sPhi] = radial[2 * i + (Number(part === 0) ^ magnetic)];
          const sZ = axial[Number(part === 2) ^ magnetic];
          const leak = LEAK * (sRho + sZ);
          const a = ((part === 0 ? sPhi : sRho) + damping[at] + leak) * (step / 2);
          const b = ((part === 2 ? sPhi : sZ) + leak) * (step / 2);
          const c = ((part === 0 ? sRho : part === 1 ? sPhi : sZ) + leak) * (step / 2);
          table[slot] = (1 - a) / (1 + a);
          table[slot + 4] = (step * inverse[at]) / (1 + a);
          table[slot + 8] = (1 - b) / (1 + b);
          table[slot + 12] = (1 + c) / (1 + b);
          table[slot + 16] = (1 - c) / (1 + b);
        }
      }
    }
  }
  return table;
}

/** The currents that cross the dual faces of some e: a weight for each channel of the signals. */
export type Currents = Map<number, number[]>;

export function programOf(
  layout: Layout,
  lattice: Lattice,
  drive: Pick<Program, 'signals' | 'channels'> & { currents: Currents },
  probes: number[],
): Program {
  const { order, width, inverse, damping, step } = lattice;
  const nodes = inverse.length / NODE;
  const gain = (at: number): number => step / (1 + (damping[at] * step) / 2);
  const coefficients = new Float32Array(COEFFICIENTS * nodes);
  for (let node = 0; node < nodes; node++) {
    for (let part = 0; part < 3; part++) {
      const [from, to] = [NODE * node + part, COEFFICIENTS * node + part];
      coefficients[to] = step * inverse[from + 4];
      coefficients[to + 4] = gain(from) * inverse[from];
      coefficients[to + 8] = 1 - gain(from) * damping[from];
    }
  }

  const rows = new Map<number, Map<number, number>>();
  const add = (target: number, source: number, weight: number): void => {
    const row = rows.get(target) ?? new Map<number, number>();
    rows.set(target, row.set(source, (row.get(source) ?? 0) + gain(target) * weight));
  };
  const addCurrent = (target: number, through: number, weight: number): void =>
    drive.currents.get(through)?.forEach((current, channel) => add(target, -1 - channel, -weight * current));
  for (const at of drive.currents.keys()) addCurrent(at, at, inverse[at]);
  for (const [a, b, weight] of lattice.skews) {
    for (const [target, other] of [
      [a, b],
      [b, a],
    ]) {
      for (const [h, sign] of curlAt(lattice, other)) add(target, h, sign * weight);
      addCurrent(target, other, weight);
    }
  }
  let count = 0;
  const sparse = {
    targets: Uint32Array.from(rows.keys()),
    starts: Uint32Array.from([0, ...[...rows.values()].map(({ size }) => (count += size))]),
    sources: Int32Array.from([...rows.values()].flatMap((row) => [...row.keys()])),
    weights: Float32Array.from([...rows.values()].flatMap((row) => [...row.values()])),
  };
  const absorbers = absorbersOf(lattice, 1 / Math.sqrt(abs(layout.background)), coefficients);
  return {
    order,
    width,
    height: nodes / width,
    layer: lattice.grid.layer,
    coefficients,
    absorbers,
    sparse,
    signals: drive.signals,
    channels: drive.channels,
    probes: Uint32Array.from(probes),
  };
}
