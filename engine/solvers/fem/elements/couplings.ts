/** How a wave enters the equations of one order, and how its radiation and its heat are read from their solution. */
import type { Matrices } from './assembly.js';
import { B_RHO, B_Z, C, E_RHO, E_Z, FIELD_SIZE, U } from './fields.js';
import { BlockMap } from './linear-map.js';
import type { Model } from './model.js';
import type { Space } from './space.js';
import { projectionOf, type Surface, TRACE_SIZE, traceOf } from './surface.js';
import { noField } from './system.js';

/** Calls `use` with the lower triangles of the halves of each triangle's matrix, and the triangle's slots. */
function eachMatrix(
  { size, slots }: Space,
  matrices: Matrices,
  triangles: readonly number[],
  use: (halves: Float64Array[], slots: Int32Array, triangle: number) => void,
): void {
  const [re, im] = [new Float64Array(size * size), new Float64Array(size * size)];
  const matrix = matrices(triangles);
  for (const triangle of triangles) {
    const real = matrix(triangle, re.fill(0), im.fill(0));
    use(real ? [re] : [re, im], slots.subarray(size * triangle, size * (triangle + 1)), triangle);
  }
}

const touching = ({ space: { mesh }, slots }: Surface): number[] =>
  [...mesh.bodies.keys()].filter(
    (triangle) =>
      slots.has(mesh.triangles[3 * triangle]) ||
      slots.has(mesh.triangles[3 * triangle + 1]) ||
      slots.has(mesh.triangles[3 * triangle + 2]),
  );

/** The triangles just outside the bodies, and those of the PML that lie on its inner faces or on the feed guide. */
export const litTriangles = ({ boundary, clear }: Model): number[] =>
  touching(boundary).filter((triangle) => clear[triangle]);
export const rimTriangles = ({ huygens, guideWall, fillings }: Model): number[] =>
  [...new Set([...touching(huygens), ...(guideWall ? touching(guideWall) : [])])].filter(
    (triangle) => fillings[triangle].inPml,
  );

/** Some whole rows of a symmetric matrix, from its lower triangle. */
function rowsOf(lower: Float64Array, size: number, chosen: readonly number[]): Float64Array {
  const rows = new Float64Array(chosen.length * size);
  for (let row = 0, at = 0; row < chosen.length; row++)
    for (let k = 0, i = chosen[row]; k < size; k++) rows[at++] = lower[k < i ? i * size + k : k * size + i];
  return rows;
}

/** The real and imaginary halves of a surface's rows, in the matrix of some of the triangles alone. */
export function rowsOn({ space, slots }: Surface, matrices: Matrices, triangles: readonly number[]): BlockMap[] {
  const { size } = space;
  const rows = [new BlockMap(), new BlockMap()];
  eachMatrix(space, matrices, triangles, (halves, triangleSlots) => {
    const chosen = [...triangleSlots.keys()].filter((i) => slots.has(triangleSlots[i]));
    const chosenSlots = new Int32Array(chosen.map((i) => triangleSlots[i]));
    halves.forEach((half, part) => rows[part].add(chosenSlots, triangleSlots, rowsOf(half, size, chosen)));
  });
  return rows;
}

/** A surface's electric current and its tangential E, as weights on the parts of a field at its samples. */
function weightsOn({ samples }: Surface, current: Float64Array, electric: Float64Array, sign: number): Float64Array {
  const weights = new Float64Array(FIELD_SIZE * samples.length);
  samples.forEach(({ tangent, area }, i) => {
    for (let half = 0; half < 2; half++) {
      const [from, to] = [TRACE_SIZE * i + half, FIELD_SIZE * i + half];
      weights[to + 2 * E_RHO] = tangent[0] * current[from];
      weights[to + 2 * E_Z] = tangent[1] * current[from];
      weights[to + 2 * U] = current[from + 2];
      weights[to + 2 * B_RHO] = sign * area * tangent[0] * electric[from + 2];
      weights[to + 2 * B_Z] = sign * area * tangent[1] * electric[from + 2];
      weights[to + 2 * C] = sign * area * electric[from];
    }
  });
  return weights;
}

export interface Illumination {
  load: Float64Array;
  lift: Float64Array;
  /** The currents of a solution on the boundary, as weights on the parts of another wave. Their product is −j∫J·E. */
  currentsOf(solution: Float64Array): Float64Array;
}

/**
 * The unknown x is the whole field in the bodies, and x − L is the scattered field outside them, where the lift L has the
 * incident wave's tangential E on their surface. Then a(x, v) = a(L, v) over the background − j∮(n × H)·v.
 * The function takes the incident field at the boundary's samples. The background must be lossless.
 */
export function illuminatorOf(
  model: Model,
  matrices: Matrices,
  order: number,
): (incident: Float64Array) => Illumination {
  const { space, boundary } = model;
  const [rows] = rowsOn(boundary, matrices, litTriangles(model));
  const [trace, projection] = [traceOf(boundary, order), projectionOf(boundary, order)];
  return (incident) => {
    const [electric, current] = [0, 1].map(() => new Float64Array(TRACE_SIZE * boundary.samples.length));
    boundary.samples.forEach(({ tangent, area }, i) => {
      for (let half = 0; half < 2; half++) {
        const [from, to] = [FIELD_SIZE * i + half, TRACE_SIZE * i + half];
        electric[to] = tangent[0] * incident[from + 2 * E_RHO] + tangent[1] * incident[from + 2 * E_Z];
        electric[to + 2] = incident[from + 2 * U];
        current[to] = area * incident[from + 2 * C];
        current[to + 2] = area * (tangent[0] * incident[from + 2 * B_RHO] + tangent[1] * incident[from + 2 * B_Z]);
      }
    });
    const lift = projection.apply(electric, noField(space));
    const load = trace.applyTransposed(current, rows.applyTransposed(lift, noField(space)));
    // With another wave's load and lift, the reaction is load′·x − load·L′.
    const currentsOf = (solution: Float64Array): Float64Array => {
      const unbalanced = rows.apply(
        solution,
        load.map((part) => -part),
      );
      return weightsOn(
        boundary,
        projection.applyTransposed(unbalanced, new Float64Array(electric.length)),
        trace.apply(solution, new Float64Array(electric.length)),
        1,
      );
    };
    return { lift, load, currentsOf };
  };
}

/** The feed guide's wall, without the functions that it shares with the Huygens surface, so that none is counted twice. */
export const wallAlone = ({ guideWall, huygens }: Model): Surface | undefined =>
  guideWall && { ...guideWall, slots: new Set([...guideWall.slots].filter((slot) => !huygens.slots.has(slot))) };

export interface Outflow {
  /** At each sample of the Huygens surface, and then of any feed guide's wall, the weight with which its currents meet each part of a field. */
  currents: Float64Array;
  /** Through that surface. The unit is the power of a far field whose mean square is 1. */
  outflow: number;
}

/**
 * The currents n × H and E × n on the Huygens surface. The first is not found by differentiating E, but from what the
 * PML's triangles add to the surface's equations, which doubles the order at which the far field converges.
 */
export function outflowOf(model: Model, matrices: Matrices, order: number): (solution: Float64Array) => Outflow {
  const [onBox, onWall] = [model.huygens, wallAlone(model)].map(
    (surface) => surface && outflowThrough(surface, rowsOn(surface, matrices, rimTriangles(model)), order),
  );
  if (!onWall) return onBox!;
  return (solution) => {
    const { currents, outflow } = onBox!(solution);
    return { currents: Float64Array.from([...currents, ...onWall(solution).currents]), outflow };
  };
}

/** Two fields for each space, which are left at 0 between uses. */
const spares = new WeakMap<Space, Float64Array[]>();

function outflowThrough(surface: Surface, rows: BlockMap[], order: number): (solution: Float64Array) => Outflow {
  const [trace, projection] = [traceOf(surface, order), projectionOf(surface, order)];
  const { space, samples, slots } = surface;
  const [reaction, turned] = spares.get(space) ?? spares.set(space, [noField(space), noField(space)]).get(space)!;
  return (solution) => {
    rows[0].apply(solution, reaction);
    rows[1].apply(solution, turned);
    let power = 0;
    for (const slot of slots) {
      reaction[2 * slot] -= turned[2 * slot + 1];
      reaction[2 * slot + 1] += turned[2 * slot];
      power += (solution[2 * slot] * reaction[2 * slot + 1] - solution[2 * slot + 1] * reaction[2 * slot]) / 2;
    }
    const current = projection.applyTransposed(reaction, new Float64Array(TRACE_SIZE * samples.length));
    const electric = trace.apply(solution, new Float64Array(TRACE_SIZE * samples.length));
    for (const slot of slots) reaction[2 * slot] = reaction[2 * slot + 1] = turned[2 * slot] = turned[2 * slot + 1] = 0;
    return { currents: weightsOn(surface, current, electric, -1), outflow: power };
  };
}

/** For each solution, the heat ½∫ε″|E|² ρ dρ dz in each body, after that in the background. */
export function heatOf(
  { space, fillings, domain }: Model,
  matrices: Matrices,
  solutions: readonly { coefficients: Float64Array; counts(triangle: number): boolean }[],
): Float64Array[] {
  const { size, mesh } = space;
  const heats = solutions.map(() => new Float64Array(domain.bodies.length + 1));
  const lossy = [...fillings.keys()].filter((triangle) => !fillings[triangle].real && !fillings[triangle].inPml);
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  eachMatrix(space, matrices, lossy, ([, loss], slots, triangle) => {
    solutions.forEach(({ coefficients, counts }, solution) => {
      if (!counts(triangle)) return;
      let sum = 0;
      for (let i = 0; i < size; i++) {
        re[i] = coefficients[2 * slots[i]];
        im[i] = coefficients[2 * slots[i] + 1];
        let [withRe, withIm] = [(loss[i * size + i] * re[i]) / 2, (loss[i * size + i] * im[i]) / 2];
        for (let k = 0; k < i; k++) {
          withRe += loss[i * size + k] * re[k];
          withIm += loss[i * size + k] * im[k];
        }
        sum += withRe * re[i] + withIm * im[i];
      }
      heats[solution][mesh.bodies[triangle] + 1] += sum;
    });
  });
  return heats;
}
