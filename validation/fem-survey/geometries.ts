/** Nasty random geometries, each of which must be solved or refused with a reason. */
import { InputError } from '../../engine/errors.js';
import { extentOf } from '../../engine/geometry/revolved/body.js';
import { seeded } from '../../engine/math/random.js';
import { quantile } from '../../engine/math/sampling.js';
import { fixed } from '../../engine/plots/numbers.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { femSolver } from '../../engine/solvers/fem/index.js';
import type { Solution } from '../../engine/solvers/solution.js';
import { toDecibels } from '../../engine/base/units.js';
import { randomBodies } from '../geometries/random.js';
import { gaussian, sceneOf, waves } from '../scenes.js';
import { COVERAGE, type Outcome, percentage } from './outcome.js';

/** The wavelength is then a metre, which is the unit of the geometries. */
const FREQUENCY = '299.792458 MHz';
/** Of the extinction, by which it may differ from scattering plus absorption: what 0.05 dB allows. */
const IMBALANCE = 0.012;
/** Bodies that scatter less than this, in square wavelengths, are at the limit of the optical theorem's precision. */
const FAINTEST = 1e-3;
/** One case in so many is solved again at fine accuracy. */
const REFINED = 10;

function sourceOf(seed: number): object {
  const { uniform } = seeded(seed, 15);
  const choice = uniform();
  if (choice < 0.45) return { type: 'plane-wave' };
  if (choice < 0.51) return { type: 'plane-wave', scan: { theta: `${2 + 20 * uniform()} deg` } };
  if (choice < 0.75) return { ...gaussian(10, 40), offset: [0, 0, -2.6].map(waves) };
  return { type: 'dipole', offset: [choice < 0.97 ? 0 : 0.1, 0, Math.round(8 * uniform() - 6) / 4].map(waves) };
}

async function solved(seed: number, accuracy: string): Promise<Solution> {
  const scene = sceneOf('fem', { frequency: FREQUENCY, source: sourceOf(seed), fem: { accuracy }, lens: PLACEHOLDER });
  const problem = { ...buildRevolved(scene, scene.frequencies[0]), bodies: randomBodies(seed), lens: undefined };
  const objection = femSolver.objection(problem);
  if (objection) throw new InputError(['solver'], objection, '');
  return (await femSolver.solve(problem, { pictures: false, checkpoint: async () => undefined }))[0];
}

/** A scene needs a lens, and this one leaves its feed at the origin. */
const PLACEHOLDER = {
  type: 'outline',
  material: 'ptfe',
  outline: [
    [0, 5],
    [1, 5],
    [0, 6],
  ].map((at) => at.map(waves)),
};

const levelOf = (solution: Solution): number =>
  solution.kind === 'radiation' ? toDecibels(solution.peak.value) : solution.metrics.monostaticRcsDbsm!;

const barOf = (solution: Solution): number => (solution.kind === 'circuit' ? NaN : solution.errorDb);

function imbalanceOf({ metrics = {} }: Solution, seed: number): number {
  const { extinctionEfficiency = 0, scatteringEfficiency = 0, absorptionEfficiency = 0 } = metrics;
  const area = Math.PI * extentOf(randomBodies(seed)).rhoMax ** 2;
  const missing = extinctionEfficiency - scatteringEfficiency - absorptionEfficiency;
  return Math.abs(missing) / Math.max(extinctionEfficiency, FAINTEST / area);
}

export async function surveyGeometries(seeds: readonly number[]): Promise<Outcome> {
  const refusals = new Map<string, number[]>();
  const [failures, imbalances, seconds, held]: [string[], number[], number[], boolean[]] = [[], [], [], []];
  for (const seed of seeds) {
    const start = process.cpuUsage();
    try {
      const solution = await solved(seed, 'normal');
      const { user, system } = process.cpuUsage(start);
      seconds.push((user + system) / 1e6);
      if (!Number.isFinite(levelOf(solution) + barOf(solution))) throw new Error('The answer is not a number.');
      if (solution.kind === 'scattering') imbalances.push(imbalanceOf(solution, seed));
      if (solution.kind === 'scattering' && !(imbalances.at(-1)! < IMBALANCE) && !solution.warnings.length)
        throw new Error(`The power is out of balance by ${percentage(imbalances.at(-1)!, 1)}, with no warning.`);
      if (seed % REFINED) continue;
      const fine = await solved(seed, 'fine');
      held.push(Math.abs(levelOf(solution) - levelOf(fine)) <= barOf(solution) + barOf(fine));
    } catch (error) {
      if (!(error instanceof InputError)) failures.push(`Seed ${seed}: ${error}`);
      else {
        const reason = error.problem.replace(/-?\d[\d.,e+-]* ?(k|m|µ|n)?m?\b/g, '…').replace(/\. .*/, '.');
        refusals.set(reason, [...(refusals.get(reason) ?? []), seed]);
      }
    }
  }
  const within = held.filter(Boolean).length;
  if (within < COVERAGE * held.length) failures.push('Too few runs are within their bars of the fine ones.');
  const rows = [
    ['Geometries', String(seeds.length)],
    ['Solved', String(seconds.length)],
    ...[...refusals].map(([reason, seeds]) => [`Refused: ${reason}`, `${seeds.length}, first at seed ${seeds[0]}`]),
    ['Processor seconds: median and longest', [0.5, 1].map((share) => fixed(quantile(seconds, share), 2)).join(', ')],
    [
      'Imbalance of power in a plane wave: median and worst',
      [0.5, 1].map((share) => quantile(imbalances, share).toExponential(1)).join(', '),
    ],
    ['Within the error bars of a run at fine accuracy', `${within} of ${held.length}`],
  ];
  return { rows, failures };
}
