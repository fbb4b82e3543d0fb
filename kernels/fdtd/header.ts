/**
 * What the host writes at address 0 before a run, in the order of HEADER in engine/solvers/fdtd-3d/steppers/memory.ts.
 * steppers/program.ts explains the arrays. Sizes and addresses are in bytes, and counts are not.
 */
@unmanaged
export class Header {
  isWide!: usize;
  rowBytes!: usize;
  rowCount!: usize;
  planeCount!: usize;
  planeBytes!: usize;
  fields!: usize;
  pool!: usize;
  rows!: usize;
  /** For x, y and z in turn: the parity of its mirror, the cells of its two PMLs, and its table. */
  axes!: usize;
  /** The PML's memory of the slopes along x, y and z. */
  memoryX!: usize;
  memoryY!: usize;
  memoryZ!: usize;
  /** For each plane, the first of its items in a list. Those of H follow those of E. */
  groupStarts!: usize;
  groups!: usize;
  couplings!: usize;
  /** For each group, the next along x, y and z. Where there is none, it is one more after the last, whose terms stay 0. */
  nextGroups!: usize;
  /** The cross terms lie here, group by group, since the cache would seldom hold their places in the planes. */
  crossTerms!: usize;
  linkStarts!: usize;
  links!: usize;
  linkTerms!: usize;
  sourceStarts!: usize;
  sources!: usize;
  amplitudes!: usize;
  signals!: usize;
  channels!: usize;
  signalSteps!: usize;
  watched!: usize;
  watchedCount!: usize;
  toneCount!: usize;
  weights!: usize;
  phasors!: usize;
}

@unmanaged
export class Axis {
  parity!: f32;
  lowLayer!: usize;
  highLayer!: usize;
  count!: usize;
  table!: usize;
}

export const AXIS_BYTES: usize = 20;
/** Cells at each end of an axis that are read, and never stepped. */
export const GHOSTS: usize = 2;

export function header(): Header {
  return changetype<Header>(0);
}

export function axisAt(axis: usize): Axis {
  return changetype<Axis>(header().axes + AXIS_BYTES * axis);
}

/** The bytes of one component in one plane. */
export function sheetBytes(): usize {
  return header().rowBytes * header().rowCount;
}

/** An entry of a list of unsigned integers. */
export function entry(list: usize, index: usize): usize {
  return load<u32>(list + (index << 2));
}
