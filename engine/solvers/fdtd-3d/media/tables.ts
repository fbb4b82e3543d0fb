/** The coefficients of a lattice, in the form that the steppers read. */
import { type Axis, PML_CELLS } from '../grid/axis.js';
import type { Grid } from '../grid/grid.js';
import { type AxisProgram, GHOSTS, type Program, ROW_SLOTS } from '../steppers/program.js';

/**
 * The PML stretches an axis by 1 + σ/(α + jω) (Roden and Gedney, Microw. Opt. Technol. Lett. 27, 334). σ grows as a power
 * of the depth, and takes so many nepers from a wave that goes straight in and comes back.
 */
const PML = { nepers: 12, power: 3, shift: 0.12 };

export function axisProgramOf(axis: Axis, step: number): AxisProgram {
  const { count, layers, order, clear } = axis;
  const table = new Float32Array(6 * count);
  for (let half = 0; half < 2; half++) {
    for (let i = 0; i < count; i++) {
      const at = 3 * half * count + i;
      table[at] = ((half ? -step : step) * axis.slopeFactor(half, i)) / (order === 4 ? 24 : 1);
      const depth = Math.max(0, axis.isMirrored ? 0 : clear[0] - i - half / 2, i + half / 2 - clear[1]) / PML_CELLS;
      const sigma = (PML.nepers * (PML.power + 1) * depth ** PML.power) / (2 * PML_CELLS * axis.width(half, i));
      const alpha = PML.shift * Math.max(0.1, 1 - depth);
      table[at + count] = Math.exp(-(sigma + alpha) * step);
      table[at + 2 * count] = (sigma / (sigma + alpha)) * (table[at + count] - 1);
    }
  }
  return { count, layers, table };
}

/**
 * Rows that are alike within a plane are kept once. A rate of loss times `halfStep` is the damping of a step. The
 * unknowns that are `linked` are left to their links.
 */
export function pooledRows(
  grid: Grid,
  gains: readonly (Float32Array | undefined)[],
  rates: readonly Float32Array[] | undefined,
  halfStep: number,
  linked: ReadonlySet<number>,
): Pick<Program, 'pool' | 'rows'> {
  const [length, height, depth] = grid.counts;
  const rows = new Uint32Array(ROW_SLOTS * height * depth);
  const isLinked = new Uint8Array(linked.size && grid.size);
  for (const unknown of linked)
    if (unknown < 6 * grid.size) isLinked[unknown % grid.size] |= 1 << Math.floor(unknown / grid.size);
  let pool = new Float32Array(1024 * length).fill(1, 0, length);
  let end = length;
  const isLike = (other: number): boolean => {
    for (let i = GHOSTS; i < length - GHOSTS; i++) if (pool[other + i] !== pool[end + i]) return false;
    return true;
  };

  const add = (row: number, slot: number): void => {
    const component = slot % 6;
    const componentGains = gains[component];
    const loss = component < 3 ? rates?.[component] : undefined;
    if (slot < 6 ? !componentGains : !loss) return;
    if (end + length > pool.length) {
      const larger = new Float32Array(2 * pool.length);
      larger.set(pool);
      pool = larger;
    }
    for (let i = 0, cell = row * length; i < length; i++, cell++) {
      const damping = loss ? halfStep * loss[cell] : 0;
      if (linked.size && isLinked[cell] & (1 << component)) pool[end + i] = slot < 6 ? 0 : 1;
      else pool[end + i] = (slot < 6 ? componentGains![cell] : 1 - damping) / (1 + damping);
    }
    const at = ROW_SLOTS * row + slot;
    const like = [0, row % height ? rows[at - ROW_SLOTS] : 0, slot % 3 ? rows[at - 1] : 0].find(isLike);
    rows[at] = like ?? end;
    if (like === undefined) end += length;
  };
  // Each slot's rows follow one another, so that the processor fetches them ahead.
  for (let plane = 0; plane < depth; plane++)
    for (let slot = 0; slot < ROW_SLOTS; slot++)
      for (let row = plane * height; row < (plane + 1) * height; row++) add(row, slot);
  return { pool: pool.slice(0, end), rows };
}
