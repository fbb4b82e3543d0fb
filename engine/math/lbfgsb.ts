/**
 * L-BFGS-B, the bounded quasi-Newton method of Byrd, Lu, Nocedal and Zhu, in the unit cube. Each step follows the
 * projected gradient to the first minimum of a quadratic model (the Cauchy point), minimises the model over the
 * variables that are then free, and searches along the line to there. The model's Hessian is B = θI − W·M·Wᵀ, with
 * W = [Y, θS] from the last few steps S and their changes of gradient Y.
 */

import { clamp } from './sampling.js';

export interface Evaluation {
  /** Infinity where the function has no value. */
  value: number;
  gradient: readonly number[];
}

export interface Descent {
  start: readonly number[];
  evaluate(point: number[]): Promise<Evaluation>;
  /** How many evaluations it may make. */
  budget: number;
  /** It ends when the value has fallen by less than this in the last `PATIENCE` steps. */
  tolerance: number;
  /** The most that any variable moves in the first trial. */
  firstStep: number;
}

export interface Minimum extends Evaluation {
  point: number[];
  /** False if the budget ran out first. */
  converged: boolean;
}

const MEMORY = 20;
const PATIENCE = 8;
/** Wolfe's conditions, with the constants that are usual for quasi-Newton methods. */
const [SUFFICIENT_FALL, SUFFICIENT_FLATTENING] = [1e-4, 0.9];
const MOST_TRIALS = 6;

type Vector = readonly number[];

function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

const longest = (vector: Vector): number => vector.reduce((most, part) => Math.max(most, Math.abs(part)), 0);

/** By Gauss-Jordan elimination with row pivoting. */
function inverseOf(matrix: readonly Vector[]): number[][] {
  const rows = matrix.map((row, i) => [...row, ...row.map((_, k) => Number(i === k))]);
  rows.forEach((_, i) => {
    const pivot = rows.reduce((best, row, k) => (k > i && Math.abs(row[i]) > Math.abs(rows[best][i]) ? k : best), i);
    [rows[i], rows[pivot]] = [rows[pivot], rows[i]];
    const pivotRow = (rows[i] = rows[i].map((entry) => entry / rows[i][i]));
    for (const row of rows)
      if (row !== pivotRow) for (let k = row.length - 1; k >= i; k--) row[k] -= row[i] * pivotRow[k];
  });
  return rows.map((row) => row.slice(matrix.length));
}

const applied = (matrix: readonly Vector[], vector: Vector): number[] => matrix.map((row) => dot(row, vector));

interface Pair {
  step: Vector;
  change: Vector;
}

interface Model {
  theta: number;
  /** The columns of W. */
  columns: Vector[];
  /** M⁻¹. */
  middle: number[][];
}

function modelOf(pairs: readonly Pair[], theta: number): Model {
  const sy = pairs.map(({ step }) => pairs.map(({ change }) => dot(step, change)));
  const middle = [
    ...pairs.map((_, i) => [
      ...sy.map((__, k) => (i === k ? -sy[i][i] : 0)),
      ...sy.map((row, k) => (k > i ? row[i] : 0)),
    ]),
    ...pairs.map(({ step }, i) => [
      ...sy[i].map((entry, k) => (i > k ? entry : 0)),
      ...pairs.map((other) => theta * dot(step, other.step)),
    ]),
  ];
  const columns = [...pairs.map(({ change }) => change), ...pairs.map(({ step }) => step.map((part) => theta * part))];
  return { theta, columns, middle };
}

/** The point, and M·Wᵀ times the way to it. */
function cauchyPoint(from: Vector, gradient: Vector, { theta, columns, middle }: Model): [number[], number[]] {
  const m = inverseOf(middle);
  const breaks = gradient.map((slope, i) => (slope < 0 ? (from[i] - 1) / slope : slope > 0 ? from[i] / slope : 0));
  const heading = gradient.map((slope, i) => (breaks[i] > 0 ? -slope : 0));
  const p = applied(columns, heading);
  const c = p.map(() => 0);
  // Along the present stretch, at time t: the squared speed, and the model's first two derivatives.
  let [time, speed] = [0, dot(heading, heading)];
  for (const i of [...breaks.keys()].filter((index) => breaks[index] > 0).sort((a, b) => breaks[a] - breaks[b])) {
    const mp = applied(m, p);
    const [slope, bend] = [speed * (theta * time - 1) - dot(c, mp), theta * speed - dot(p, mp)];
    const stride = clamp(bend > 0 ? -slope / bend : Infinity, 0, breaks[i] - time);
    p.forEach((part, k) => (c[k] += stride * part));
    if (stride < breaks[i] - time) {
      time += stride;
      break;
    }
    time = breaks[i];
    speed -= heading[i] ** 2;
    columns.forEach((column, k) => (p[k] -= heading[i] * column[i]));
  }
  const point = from.map((coordinate, i) =>
    heading[i] && breaks[i] <= time ? Number(heading[i] > 0) : coordinate + time * heading[i],
  );
  return [point, applied(m, c)];
}

/** From a point to the model's minimum within the bounds, or near that. */
function directionFrom(from: Vector, gradient: Vector, model: Model): number[] {
  const { theta, columns, middle } = model;
  const [corner, mc] = cauchyPoint(from, gradient, model);
  const free = [...corner.keys()].filter((i) => corner[i] > 0 && corner[i] < 1);
  const reduced = columns.map((column) => free.map((i) => column[i]));
  const combined = (weights: Vector, k: number): number =>
    reduced.reduce((sum, column, index) => sum + weights[index] * column[k], 0);
  const residual = free.map((i, k) => gradient[i] + theta * (corner[i] - from[i]) - combined(mc, k));
  // By the Sherman-Morrison-Woodbury formula.
  const inner = middle.map((row, i) => row.map((entry, k) => entry - dot(reduced[i], reduced[k]) / theta));
  const weights = applied(inverseOf(inner), applied(reduced, residual));
  const newton = residual.map((part, k) => -(part + combined(weights, k) / theta) / theta);
  const toward = (share: number): number[] => {
    const point = [...corner];
    free.forEach((i, k) => (point[i] = clamp(corner[i] + share * newton[k], 0, 1)));
    return point.map((coordinate, i) => coordinate - from[i]);
  };
  const projected = toward(1);
  if (dot(projected, gradient) < 0) return projected;
  return toward(
    Math.min(
      1,
      roomAlong(
        free.map((i) => corner[i]),
        newton,
      ),
    ),
  );
}

/** How many times a direction can be followed before it leaves the cube. */
const roomAlong = (from: Vector, direction: Vector): number =>
  direction.reduce((most, part, i) => (part ? Math.min(most, (Number(part > 0) - from[i]) / part) : most), Infinity);

type Visited = Omit<Minimum, 'converged'>;

/** A point along the line that is lower, if one is found. */
async function lineSearch(
  here: Visited,
  direction: Vector,
  trials: number,
  visit: (point: number[]) => Promise<Visited>,
): Promise<Visited | undefined> {
  const [slope, room] = [dot(here.gradient, direction), Math.max(1, roomAlong(here.point, direction))];
  let best: Visited | undefined;
  for (let trial = 0, length = 1, shortened = false; trial < trials && slope < 0; trial++) {
    const there = await visit(here.point.map((coordinate, i) => clamp(coordinate + length * direction[i], 0, 1)));
    const rise = there.value - here.value;
    if (rise <= SUFFICIENT_FALL * length * slope && there.value < (best?.value ?? Infinity)) {
      best = there;
      if (shortened || length >= room || dot(there.gradient, direction) > SUFFICIENT_FLATTENING * slope) break;
      length = Math.min(room, 4 * length);
    } else if (best) break;
    else {
      // To the foot of the parabola through what is known.
      length *= rise < Infinity ? clamp((-slope * length) / (2 * (rise - slope * length)), 0.1, 0.5) : 0.3;
      shortened = true;
    }
  }
  return best;
}

export async function descend({ start, evaluate, budget, tolerance, firstStep }: Descent): Promise<Minimum> {
  let spent = 0;
  const visit = async (point: number[]): Promise<Visited> => (spent++, { ...(await evaluate(point)), point });
  let here = await visit([...start]);
  let pairs: Pair[] = [];
  const values = [here.value];
  for (let stride = firstStep; spent < budget && here.value < Infinity;) {
    const { point, gradient } = here;
    const steepest = longest(gradient.map((slope, i) => (point[i] === Number(slope < 0) ? 0 : slope)));
    if (!steepest) return { ...here, converged: true };
    const last = pairs.at(-1);
    const theta = last ? dot(last.change, last.change) / dot(last.step, last.change) : steepest / stride;
    const direction = directionFrom(point, gradient, modelOf(pairs, theta));
    const next = await lineSearch(here, direction, Math.min(MOST_TRIALS, budget - spent), visit);
    if (!next) {
      // A model that leads nowhere is forgotten. If the gradient itself leads nowhere, this is the minimum.
      if (!last) return { ...here, converged: spent < budget };
      pairs = [];
      continue;
    }
    const step = next.point.map((coordinate, i) => coordinate - point[i]);
    const change = next.gradient.map((slope, i) => slope - gradient[i]);
    if (dot(step, change) > 1e-8 * Math.sqrt(dot(step, step) * dot(change, change)))
      pairs = [...pairs.slice(1 - MEMORY), { step, change }];
    [here, stride] = [next, longest(step)];
    values.push(here.value);
    if ((values.at(-1 - PATIENCE) ?? Infinity) - here.value < tolerance) return { ...here, converged: true };
  }
  return { ...here, converged: false };
}
