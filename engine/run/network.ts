/** The S-matrix of a run, from the column that each beam's solution holds. */

import { brief, toDecibels } from '../base/units.js';
import { abs, abs2, add, type Complex, div, mul, scale, ZERO } from '../math/complex.js';
import type { Excitation } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { Network } from '../result.js';
import { weightsOf } from '../solvers/coupling.js';
import type { Solution } from '../solvers/solution.js';

/** A matrix that is in more doubt than this says nothing. */
const MOST_ERROR = 0.25;

const isSolved = (excitation: Excitation): boolean =>
  excitation.kind === 'port' ||
  (excitation.kind === 'feed' && excitation.model.type === 'solved') ||
  (excitation.kind === 'array' && isSolved(excitation.elements[0].feed));

const normOf = (weights: Complex[]): number => Math.hypot(...weights.map(abs));
const levelOf = (wave: Complex): number => toDecibels(abs2(wave));

/** An array is one port, through a lossless network that gives its elements their weights. */
function combined(weights: Complex[], waves: (Complex | undefined)[] = []): Complex | undefined {
  const sum = weights.reduce<Complex | undefined>(
    (all, weight, i) => all && waves[i] && add(all, mul(weight, waves[i])),
    ZERO,
  );
  return sum && scale(sum, 1 / normOf(weights));
}

/** An antenna that has a port, but whose solver gives no more than its S11. */
function ofOnePort([only, ...others]: Solution[], names: string[]): Network | undefined {
  const { s11, referenceImpedanceOhm = null } = only.metrics ?? {};
  if (!s11 || others.length) return undefined;
  return { ports: [{ name: names[0], solved: true, referenceImpedanceOhm }], s: [[{ ...s11 }]], sDb: [[levelOf(s11)]] };
}

export function networkOf(
  { excitations, bodies, compact }: Problem,
  solutions: Solution[],
  names = ['1'],
): { network?: Network; warnings: string[] } {
  if (compact) return { network: ofOnePort(solutions, names), warnings: [] };
  if (!bodies.length && !excitations.some(isSolved)) return { warnings: [] };
  const columns = solutions.map((solution) => (solution.kind === 'radiation' ? solution.received : undefined));
  const weights = excitations.map(weightsOf);
  const entry = (i: number, j: number): Complex | undefined => {
    const wave = combined(weights[i], columns[j]?.waves[i]);
    return wave && scale(wave, 1 / normOf(weights[j]));
  };
  const s = excitations.map((_, i) => excitations.map((_, j) => entry(i, j) ?? entry(j, i)));
  if (s.flat().includes(undefined)) return { network: ofOnePort(solutions, names), warnings: [] };
  const error = Math.max(...columns.map((column, j) => (column?.error ?? 0) / normOf(weights[j])));
  const matrix = s as Complex[][];
  if (!excitations.some(isSolved) && (error > MOST_ERROR || matrix.flat().some((wave) => abs(wave) > 1))) {
    const warning = `The feeds are too close to a body for their models to give S, which would be ${error > MOST_ERROR ? `in doubt by ${brief(error, 2)}` : 'above 1'}. Widen the gap, or solve the feeds with their metal.`;
    return { warnings: s.length > 1 ? [warning] : [] };
  }
  if (error >= 1 && s.length > 1)
    return {
      warnings: [
        'The feeds are solved apart, and stand too close together or to the lens for that to give their coupling. Use "solver: fdtd-3d".',
      ],
    };
  const active = weights.map((elementWeights, j) =>
    elementWeights.map((weight, k) => {
      const wave = columns[j]?.waves[j][k];
      return wave && abs(weight) ? div(wave, weight) : null;
    }),
  );
  const ports = excitations.map((excitation, j) => ({
    name: names[j],
    solved: isSolved(excitation),
    referenceImpedanceOhm: solutions[j].metrics?.referenceImpedanceOhm ?? null,
    ...(weights[j].length > 1 && {
      activeReflection: active[j],
      activeReflectionDb: active[j].map((wave) => wave && levelOf(wave)),
    }),
  }));
  const rows = matrix.map((row) => row.map((wave) => ({ ...wave })));
  const sDb = rows.map((row) => row.map(levelOf));
  const isolationDb = rows.length > 1 ? -Math.max(...sDb.map((row, i) => Math.max(...row.toSpliced(i, 1)))) : undefined;
  return { network: { ports, s: rows, sDb, isolationDb, error }, warnings: [] };
}
