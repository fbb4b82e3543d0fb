import { abs2, type Complex } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import type { FieldMap } from '../result.js';

/** The centres of so many equal cells. */
export const cellCentres = (from: number, to: number, cells: number): number[] =>
  integers(1, cells).map((i) => from + ((i - 0.5) * (to - from)) / cells);

/** A map from its rows of cells, scaled so that the strongest is 1. */
export function fieldMapOf(
  rows: readonly Complex[][],
  frame: Omit<FieldMap, 'columns' | 'rows' | 're' | 'im'>,
): FieldMap {
  const cells = rows.flat();
  const strongest = Math.sqrt(cells.reduce((most, cell) => Math.max(most, abs2(cell)), Number.MIN_VALUE));
  const scaled = (value: number): number => Math.round((1e5 * value) / strongest) / 1e5 + 0;
  return {
    ...frame,
    columns: rows[0].length,
    rows: rows.length,
    re: cells.map(({ re }) => scaled(re)),
    im: cells.map(({ im }) => scaled(im)),
  };
}
