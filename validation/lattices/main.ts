/** Solves each lattice's cell over its fills, solids and sizes, and rewrites the series that the engine uses. */

import { writeFileSync } from 'node:fs';
import { fillPlace, LARGEST_PHASE } from '../../engine/materials/lattice.js';
import { fillOfBars, type LatticeKind, LATTICES } from '../../engine/materials/lattice-shapes.js';
import { leastSquares } from '../../engine/math/least-squares.js';
import { integers } from '../../engine/math/sampling.js';
import { bisect } from '../../engine/math/search.js';
import { solveCell, voxelsOf } from './cell.js';

const OUTPUT = 'engine/materials/lattice-series.ts';

/** The error falls as the size of a voxel, so two grids give the limit. What the cell's size adds needs only a coarse one. */
const GRIDS = { coarse: 16, fine: [32, 64] };
const FILLS = [1, 2, 4, 6, 8, 10, 12, 14, 15].map((voxels) => fillOfBars(voxels / GRIDS.coarse));
const SOLIDS = [1.1, 1.4, 1.8, 2.3, 3, 4, 6, 10, 16, 30, 80];
const PHASES = [1, 1.6, 2.05, LARGEST_PHASE];

interface Point {
  fill: number;
  solid: number;
  phase: number;
  /** S, or what the cell's size adds to it. */
  value: number;
}

const contrastOf = (solid: number): number => (solid - 1) / (solid + 2);

/** How much the permittivity falls for each unit of S. */
const leverOf = (fill: number, solid: number): number => fill * (1 - fill) * (solid - 1) * contrastOf(solid);

const shortfallOf = (permittivity: number, fill: number, solid: number): number =>
  (1 + fill * (solid - 1) - permittivity) / leverOf(fill, solid);

function finePoints(kind: LatticeKind, fill: number): Point[] {
  const [coarser, finer] = GRIDS.fine.map((size) => {
    const voxels = voxelsOf(kind, fill, size);
    const permittivityFor = solveCell(voxels);
    return SOLIDS.map((solid) => shortfallOf(permittivityFor(solid), voxels.fill, solid));
  });
  return SOLIDS.map((solid, i) => ({ fill, solid, phase: 0, value: 2 * finer[i] - coarser[i] }));
}

/** Each solution fixes both phases, and so the lattice's permittivity, and gives the solid for which that is right. */
function coarsePoints(kind: LatticeKind, fill: number): Point[] {
  const voxels = voxelsOf(kind, fill, GRIDS.coarse);
  // The last voids of a gyroid may be smaller than a voxel.
  if (voxels.fill === 1) return [];
  const whenFine = solveCell(voxels);
  return PHASES.flatMap((phase) =>
    SOLIDS.map((near) => {
      const permittivity = whenFine(near);
      const permittivityFor = solveCell(voxels, { bloch: phase, air: phase / Math.sqrt(permittivity) });
      const solid = bisect((trial) => permittivityFor(trial) - permittivity, 1 + 1e-9, 2 * near);
      return { fill: voxels.fill, solid, phase, value: (whenFine(solid) - permittivity) / leverOf(voxels.fill, solid) };
    }),
  );
}

/** By least squares in the share by which the permittivity is out. */
function fitted(points: Point[], phasePowers: number[], contrastDegree: number, fillDegree: number): number[][][] {
  const weightOf = ({ fill, solid }: Point): number => leverOf(fill, solid) / (1 + (fill * (solid - 1)) / 2);
  const terms = phasePowers.flatMap((p) =>
    integers(0, contrastDegree).flatMap((c) => integers(0, fillDegree).map((n) => [p, c, n])),
  );
  const columns = terms.map(([p, c, n]) =>
    points.map(
      (point) =>
        weightOf(point) *
        (point.phase / LARGEST_PHASE) ** (2 * p) *
        contrastOf(point.solid) ** c *
        Math.cos(n * Math.acos(fillPlace(point.fill))),
    ),
  );
  const target = points.map((point) => weightOf(point) * point.value);
  const found = leastSquares(columns)(target).map((term) => Number(term.toFixed(5)));
  const misfits = target.map((value, i) =>
    Math.abs(found.reduce((rest, term, k) => rest - term * columns[k][i], value)),
  );
  const worstUpTo = (solid: number): string =>
    `${(100 * Math.max(...misfits.filter((_, i) => points[i].solid <= solid))).toFixed(2)}% for solids up to ${solid}`;
  console.log(`  ${points.length} points, ${terms.length} terms: out by ${[10, 80].map(worstUpTo).join(', and ')}`);
  if (!found.every(Number.isFinite)) throw new Error('The fit failed.');
  return phasePowers.map(() => integers(0, contrastDegree).map(() => found.splice(0, fillDegree + 1)));
}

const series = LATTICES.map((kind) => {
  console.log(kind);
  const [fine, coarse] = [finePoints, coarsePoints].map((pointsAt) => FILLS.flatMap((fill) => pointsAt(kind, fill)));
  return [kind, [...fitted(fine, [0], 4, 6), ...fitted(coarse, [1, 2, 3], 3, 5)]];
});

const text = `/** Written by \`npm run lattices\`, from each lattice's periodic cell. lattice.ts says what the terms are. */

export const LATTICE_SERIES: Record<'bars' | 'gyroid', number[][][]> = ${JSON.stringify(Object.fromEntries(series))};
`;
writeFileSync(OUTPUT, text);
