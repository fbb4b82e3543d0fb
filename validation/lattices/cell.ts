/**
 * The permittivity of a lattice in air, from its own periodic cell, for a Bloch wave along z that is polarised along x.
 *
 * In the solid, the field obeys E = E₀ + (ε − 1)·Γ·E, where Γ is air's Green function less its mean wave. For each
 * wave q = k + G of the cell, Γ = −q̂q̂ + k₀²/(q² − k₀²)·(1 − q̂q̂). The lattice's permittivity is then
 *
 *   1 + fill·⟨x̂| (1/(ε − 1) − Γ)⁻¹ |x̂⟩,
 *
 * and the wave exists where that equals (k/k₀)². Lanczos's recursion turns it into a continued fraction (Haydock's)
 * whose terms do not depend on ε, so one solution serves every solid.
 */

import { gyroid, type LatticeKind, widthOfBars } from '../../engine/materials/lattice-shapes.js';
import { Fft } from '../../engine/math/fft.js';

export interface Voxels {
  size: number;
  /** 1 in the solid, by x, then y, then z. */
  solid: Uint8Array;
  fill: number;
}

/** Bars have their exact fill if their width is a whole number of voxels. */
export function voxelsOf(kind: LatticeKind, fill: number, size: number): Voxels {
  const levels = Float64Array.from({ length: size ** 3 }, (_, i) => {
    const [x, y, z] = [Math.floor(i / size ** 2), Math.floor(i / size) % size, i % size].map((k) => (k + 0.5) / size);
    // A point is in a bar if two of its coordinates are within the width.
    return kind === 'bars' ? x + y + z - Math.min(x, y, z) - Math.max(x, y, z) : gyroid(x, y, z);
  });
  const level = kind === 'bars' ? widthOfBars(fill) : levels.toSorted()[Math.floor(fill * levels.length)] + 1e-9;
  const solid = Uint8Array.from(levels, (value) => Number(value < level));
  return { size, solid, fill: solid.reduce((sum, one) => sum + one, 0) / solid.length };
}

/** Numbers to a voxel: Re and Im of Ex, Ey and Ez. */
const PARTS = 6;

/** Transforms along the slowest axis, and makes it the fastest, three times over. */
function transform(fft: Fft, field: Float64Array): void {
  const { size, data } = fft;
  for (let axis = 0; axis < 3; axis++) {
    data.set(field);
    fft.transform();
    for (let slow = 0, from = 0; slow < size; slow++)
      for (let rest = 0; rest < size * size; rest++)
        for (let part = 0, to = PARTS * (rest * size + slow); part < PARTS; part++) field[to++] = data[from++];
  }
}

/** Phases across one cell, in radians: of the Bloch wave, and of a wave in air. Both are 0 for a fine lattice. */
export interface Phases {
  bloch: number;
  air: number;
}

/** Replaces a field by Γ times it, within the solid. */
function applyGreen(fft: Fft, { size, solid }: Voxels, { bloch, air }: Phases, field: Float64Array): void {
  transform(fft, field);
  const waves = Float64Array.from({ length: size }, (_, i) => 2 * Math.PI * (i < size / 2 ? i : i - size));
  field.fill(0, 0, PARTS);
  for (let i = 1; i < solid.length; i++) {
    const q = [waves[Math.floor(i / size ** 2)], waves[Math.floor(i / size) % size], waves[i % size] + bloch];
    const squared = q[0] * q[0] + q[1] * q[1] + q[2] * q[2];
    const across = (air * air) / (squared - air * air);
    for (let at = PARTS * i, sign = 1; sign >= -1; at++, sign -= 2) {
      const along = ((1 + across) * (q[0] * field[at] + q[1] * field[at + 2] + q[2] * field[at + 4])) / squared;
      // The transform back is the same one, between two conjugations.
      for (let axis = 0; axis < 3; axis++)
        field[at + 2 * axis] = sign * (across * field[at + 2 * axis] - along * q[axis]);
    }
  }
  transform(fft, field);
  for (let at = 0; at < field.length; at++)
    field[at] *= ((at % 2 ? -1 : 1) * solid[Math.floor(at / PARTS)]) / solid.length;
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** The lattice's permittivity as a function of the solid's. Past a resonance of the cell it is infinite. */
export function solveCell(
  voxels: Voxels,
  phases: Phases = { bloch: 0, air: 0 },
  steps = 16,
): (solid: number) => number {
  const { size, solid, fill } = voxels;
  const fft = new Fft(size, (PARTS / 2) * size * size);
  let before = new Float64Array(PARTS * solid.length);
  let field = before.map((_, at) => (at % PARTS ? 0 : solid[at / PARTS] / Math.sqrt(fill * solid.length)));
  const terms: { diagonal: number; coupling: number }[] = [];
  for (let coupling = 0; terms.length < steps;) {
    const next = field.slice();
    applyGreen(fft, voxels, phases, next);
    const diagonal = dot(field, next);
    for (let at = 0; at < next.length; at++) next[at] -= diagonal * field[at] + coupling * before[at];
    coupling = Math.sqrt(dot(next, next));
    terms.push({ diagonal, coupling });
    if (coupling < 1e-9) break;
    for (let at = 0; at < next.length; at++) next[at] /= coupling;
    [before, field] = [field, next];
  }
  return (permittivity) => {
    let tail = 0;
    for (const { diagonal, coupling } of terms.toReversed()) {
      tail = 1 / (1 / (permittivity - 1) - diagonal - coupling ** 2 * tail);
      if (tail < 0) return Infinity;
    }
    return 1 + fill * tail;
  };
}
