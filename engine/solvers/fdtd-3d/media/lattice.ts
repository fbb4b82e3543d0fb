/** The grid with its media: all of a program that does not depend on the source. */
import type { Job } from '../../../base/job.js';
import { bodyHolding } from '../../../geometry/body.js';
import { joinedBounds } from '../../../geometry/shapes/index.js';
import { times, type Vector } from '../../../math/vector.js';
import { type Grid, type IndexBox, type Site } from '../grid/grid.js';
import { type Link, type Program } from '../steppers/program.js';
import { couplingsOf } from './couplings.js';
import { type Coefficients, dielectricOf } from './dielectric.js';
import { correctDispersion } from './dispersion.js';
import { metalEdgesOf } from './metal-edges.js';
import { CutCells } from './metal.js';
import { sharpenRims } from './rims.js';
import { INVERSE_SIZE, inverseOf, type Solid } from './solids.js';
import { axisProgramOf, pooledRows } from './tables.js';

/** What a port adds to one unknown of the grid: a rate of decay, or for E a conductivity. */
export interface Load extends Site {
  rate?: number;
  conductivity?: number;
}

export interface Lattice {
  grid: Grid;
  /** Δt, in radians at the middle of the band. */
  step: number;
  addressOf(component: number, cell: number): number;
  /** What a step adds to an unknown for a unit density of current against it. */
  responseOf(component: number, cell: number): number;
  /** The share of an edge or a face that is outside metal. An edge holds E times this. */
  openShareOf(component: number, cell: number): number;
  /** For each component of E and each cell, if any body is lossy: its heat for a unit volume and a unit square of what it holds. */
  conductivities?: Float32Array[];
  programFor(parities: Vector): Pick<Program, Fixed>;
}
type Fixed = 'order' | 'axes' | 'parities' | 'planeSize' | 'pool' | 'rows' | 'groups' | 'couplings' | 'links';

/** Of Courant's limit. */
const SAFETY = 0.98;
/** Cut cells may raise the highest ω² by this factor. */
const MOST_STIFFENING = 2;

/** The two sides of thin metal may hold different media, which a mean over the cell would mix. */
function separateMedia(cells: CutCells, solids: readonly Solid[], wavenumber: number): void {
  const { grid } = cells;
  const bodies = solids.flatMap(({ body, isMetal }) => (isMetal ? [] : body));
  const inverse = new Float64Array(INVERSE_SIZE);
  for (const [unknown, { from, to }] of bodies.length ? cells.partedEdges() : []) {
    const host = cells.hostOf(unknown);
    const [component, index] = [Math.floor(host / grid.size), grid.indexOf(host % grid.size)];
    const place = grid.placeOf({ component, index });
    place[component] += ((from + to - 1) / 2) * grid.axes[component].width(1, index[component]);
    const body = bodyHolding(bodies, times(1 / wavenumber, place));
    if (body) inverseOf(body, wavenumber)(...place, inverse);
    const [re, im] = body ? inverse.subarray(2 * component) : [1, 0];
    cells.scaleGain(unknown, ((to - from) * (re + (im * im) / re)) / cells.gainOf(unknown));
  }
}

function highestPlainResonance({ axes, order }: Grid): number {
  const steepest = axes.map((axis) =>
    Math.max(...Array.from(axis.widths[1], (_, i) => Math.max(axis.slopeFactor(0, i), axis.slopeFactor(1, i)))),
  );
  return (order === 4 ? 7 / 3 : 2) ** 2 * steepest.reduce((sum, factor) => sum + factor * factor, 0);
}

/** About what the time step will be, without filling the grid. */
export const likelyStep = (grid: Grid): number =>
  (2 * SAFETY) / Math.sqrt(highestPlainResonance(grid) * (grid.order === 2 ? 1.6 : 1.1));

function withMetal(solids: readonly Solid[], grid: Grid, found: Coefficients, wavenumber: number): CutCells {
  const gains = Array.from({ length: 6 }, (_, i) => (found.gains[i] ??= new Float32Array(grid.size).fill(1)));
  const round = grid.boxRound(joinedBounds(solids.flatMap(({ isMetal, bounds }) => (isMetal ? bounds : []))), 2);
  const cells = new CutCells(grid, round, metalEdgesOf(solids, grid, round), gains);
  separateMedia(cells, solids, wavenumber);
  return cells;
}

export async function latticeOf(
  solids: readonly Solid[],
  grid: Grid,
  box: IndexBox | undefined,
  wavenumber: number,
  loads: readonly Load[],
  job: Job,
): Promise<Lattice> {
  const { size, strides } = grid;
  const found = await dielectricOf(solids, grid, box, wavenumber, job);
  if (box) correctDispersion(grid, box, found);
  const cells = solids.some(({ isMetal }) => isMetal) ? withMetal(solids, grid, found, wavenumber) : undefined;
  const plain = highestPlainResonance(grid) * found.highestGain;
  const step =
    (2 * SAFETY) / Math.sqrt(cells?.highestResonance(plain, MOST_STIFFENING * plain, sharpenRims(cells)) ?? plain);
  const { gains, rates } = found;
  const gainOf = (unknown: number): number =>
    cells?.gainOf(unknown) ?? gains[Math.floor(unknown / size)]?.[unknown % size] ?? 1;
  const conductivities = rates?.map((each, axis) =>
    each.map((rate, cell) => rate && gains[axis]![cell] && rate / gains[axis]![cell]),
  );

  // The loss acts on the mean of two steps, which is short of the field between them.
  const halfStep = step / 2 / Math.sqrt(1 - (step / 2) ** 2);
  const damped = new Map<number, number>();
  for (const load of loads.filter(({ index }) => !grid.axes.some((axis, i) => axis.isImage(index[i])))) {
    const unknown = load.component * size + grid.cellOf(load.index);
    damped.set(unknown, (damped.get(unknown) ?? 0) + (load.rate ?? 0) + (load.conductivity ?? 0) * gainOf(unknown));
  }
  const dampingOf = (unknown: number): number => {
    const host = cells?.hostOf(unknown) ?? unknown;
    return halfStep * ((damped.get(host) ?? 0) + (rates?.[Math.floor(host / size)]?.[host % size] ?? 0));
  };
  const linked = new Set([...(cells?.linked ?? []), ...damped.keys()]);
  const couplings = couplingsOf(
    grid,
    found,
    cells && ((axis, cell) => cells.edges.open[axis][cell] > 0.99 && !linked.has(axis * size + cell)),
  );

  const sheets = couplings.cells.length ? 9 : 6;
  const counts = new Uint32Array(grid.counts[2]);
  const planeOf = (unknown: number): number => Math.floor((unknown % size) / strides[2]);
  const slots = cells?.hosts.map((host) => counts[planeOf(host)]++) ?? [];
  const planeSize = sheets * strides[2] + 4 * Math.ceil(Math.max(...counts) / 4);
  const addressOf = (component: number, cell: number): number =>
    Math.floor(cell / strides[2]) * planeSize + component * strides[2] + (cell % strides[2]);
  const addressOfUnknown = (unknown: number): number =>
    unknown < 6 * size
      ? addressOf(Math.floor(unknown / size), unknown % size)
      : planeOf(cells!.hostOf(unknown)) * planeSize + sheets * strides[2] + slots[unknown - 6 * size];

  const { pool, rows } = pooledRows(grid, gains, rates, halfStep, linked);
  const linksFor = (parities: Vector): Link[][] => {
    const links: Link[][] = [[], []];
    for (const unknown of linked) {
      const [target, damping, host] = [addressOfUnknown(unknown), dampingOf(unknown), cells!.hostOf(unknown)];
      const factor = (step * gainOf(unknown)) / (1 + damping);
      if (!factor || grid.indexOf(host % size).some((i) => i < 2)) continue;
      const terms = cells!
        .neighboursOf(unknown)
        .map(({ unknown: source, weight, mirror }): [number, number] => [
          addressOfUnknown(source),
          factor * weight * (mirror === undefined ? 1 : -parities[mirror]),
        ]);
      if (damping) terms.push([target, (-2 * damping) / (1 + damping)]);
      links[host < 3 * size ? 0 : 1].push({ target, terms });
    }
    return links.map((list) => list.sort((a, b) => a.target - b.target));
  };
  const groups = Uint32Array.from(couplings.cells, (cell) => addressOf(0, cell));
  const axes = grid.axes.map((axis) => axisProgramOf(axis, step));
  return {
    grid,
    step,
    addressOf,
    responseOf: (component, cell) =>
      (-step * (gains[component]?.[cell] ?? 1)) / (1 + (rates || damped.size ? dampingOf(component * size + cell) : 0)),
    openShareOf: (component, cell) =>
      !cells ? 1 : (component < 3 ? cells.edges.open : cells.areas)[component % 3][cell],
    conductivities,
    programFor: (parities) => ({
      order: grid.order,
      axes,
      parities,
      planeSize,
      pool,
      rows,
      groups,
      couplings: couplings.factors,
      links: linksFor(parities),
    }),
  };
}
