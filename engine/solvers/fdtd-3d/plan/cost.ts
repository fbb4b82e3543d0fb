/** What a plan's grids will cost, and what is refused. */
import { brief, describeLength } from '../../../base/units.js';
import { InputError } from '../../../errors.js';
import { highestIndex } from '../../../geometry/medium.js';
import { sizeOf } from '../../../geometry/shapes/index.js';
import type { Cost } from '../../solver.js';
import type { Grid } from '../grid/grid.js';
import { likelyStep } from '../media/lattice.js';
import { GRID_LIMITS } from './levels.js';
import { gridOf, leastCellsAlong, type Plan } from './plan.js';

/** On one core, with the PML and the media. */
const UPDATES_A_SECOND = { 2: 1.2e8, 4: 0.9e8 };
/** The fields, the coefficients and the PML, and what the host holds while it fills them. */
const BYTES_A_CELL = { 2: 150, 4: 100 };
/** The pulse, and the taper of the Fourier sums, in radians. */
const START_AND_END = 90;
/** How many times a wave crosses the grid before it has died away. */
const CROSSINGS = 2.5;
const MOST_ALONG_AN_AXIS = 5000;

/** The time by which a wave has come through the bodies. Metal may hide it for the whole length of a tube. */
export function crossingOf({ core, solids, order }: Plan): number {
  const size = sizeOf(core);
  const delay = solids.reduce((most, { body, sizes }) => Math.max(most, (highestIndex(body.medium) - 1) * sizes[0]), 0);
  return delay + Math.max(size[2], (order === 2 ? 1 : 0.5) * Math.max(...size));
}

export interface GridCost extends Cost {
  updates: number;
}

export function costOfGrid(plan: Plan, grid: Grid): GridCost {
  const updates =
    (Math.max(1, plan.runs) * grid.cells * (START_AND_END + CROSSINGS * crossingOf(plan))) / likelyStep(grid);
  return { updates, seconds: updates / UPDATES_A_SECOND[grid.order], bytes: BYTES_A_CELL[grid.order] * grid.size };
}

export const isWithinLimits = ({ bytes, updates }: GridCost): boolean =>
  bytes <= GRID_LIMITS.bytes && updates <= GRID_LIMITS.cellUpdates;

const SMALLER =
  'Use "solver: ray", or "fdtd: {accuracy: draft}". A scene with mirror planes, and with its feed aimed along one, needs a half or a quarter of the grid.';

/** The grid, or its refusal. Nothing large has been allocated. */
export function gridWithinLimits(plan: Plan, fineness: number): Grid {
  if (leastCellsAlong(plan, fineness) > MOST_ALONG_AN_AXIS)
    throw new InputError(['solver'], `The grid would need over ${MOST_ALONG_AN_AXIS} cells along one axis.`, SMALLER);
  const grid = gridOf(plan, fineness);
  const cost = costOfGrid(plan, grid);
  if (isWithinLimits(cost)) return grid;
  const cells = `The grid would have ${brief(grid.cells / 1e6, 3)} million cells`;
  if (cost.bytes > GRID_LIMITS.bytes)
    throw new InputError(
      ['solver'],
      `${cells} and need ${brief(cost.bytes / 1e9, 3)} GB, and the limit is ${GRID_LIMITS.bytes / 1e9} GB.`,
      SMALLER,
    );
  const finest = Math.min(...grid.axes.flatMap(({ widths }) => Math.min(...widths[1]))) / plan.wavenumber;
  throw new InputError(
    ['solver'],
    `${cells}, some only ${describeLength(finest)} wide, and need ${brief(cost.updates / 1e12, 2)} million million updates. The limit is ${GRID_LIMITS.cellUpdates / 1e12}.`,
    `Leave out the finest details. ${SMALLER}`,
  );
}
