/** The stage before a horn meets a lens: solved alone, it gives its phase centre, and for the hybrid its pattern. */

import { moved, weighted } from '../farfield/far-field.js';
import { tableOf } from '../farfield/tabulated.js';
import { nominalFrequency } from '../base/frequencies.js';
import { envelopeOf } from '../geometry/axis.js';
import { highestIndex } from '../geometry/medium.js';
import { invert } from '../geometry/rigid.js';
import type { Job } from '../base/job.js';
import { abs, complex, type ComplexVector, scale } from '../math/complex.js';
import type { Backend } from '../platform.js';
import { type Excitation, mountsOf, type PortExcitation } from '../problem/excitation.js';
import { isObjection, type Problem } from '../problem/problem.js';
import { asSpheres } from '../problem/spheres.js';
import type { PowerBudget } from '../result.js';
import { beamsOf } from '../scene/beams.js';
import type { SolvedFeed } from '../build/excitations.js';
import { buildProblem } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import { solverNamed } from '../solvers/list.js';
import type { Radiation } from '../solvers/solution.js';
import type { Solver } from '../solvers/solver.js';
import { needsFullWave } from '../sources/horns.js';
import { brief, type Hertz, type Metres } from '../base/units.js';
import { chooseRoute, type Route } from './route.js';
import { formFor } from './shortlist.js';

/** A horn on its own, upright, and the solver for it. */
export interface HornStage {
  alone: Scene;
  solver: Solver;
}

/** For each beam, if its horn must first be solved alone. The route's own solver does that if it can. */
export function hornStagesOf(scene: Scene, route: Route, backend?: Backend): (HornStage | undefined)[] {
  const form = formFor(scene, route.feed);
  const { lens, parts, printing, sources, probes, fieldMap, gaussianBeam, deviation, crossCheck, ...rest } = scene;
  return beamsOf(scene).map(({ element: { gap, offset, scan, rotation, ...source } }) => {
    if (!(form === 'pattern' ? needsFullWave(source) : form === 'structure' && lens)) return undefined;
    const alone: Scene = {
      ...rest,
      solver: 'auto',
      designFrequency: nominalFrequency(scene),
      source: { ...source, polarization: 'x' },
    };
    const own = solverNamed(route.solver);
    const cases = [{ scene: alone, frequency: Math.max(...alone.frequencies) }];
    return { alone, solver: own.method === 'full-wave' ? own : solverNamed(chooseRoute(cases, backend).solver) };
  });
}

/** How many answers are kept, so that a study of a lens solves its horn only once. */
const KEPT = 32;
const known = new Map<string, Radiation[]>();

/** An answer is known by its whole problem, and by all else that can change it. */
async function remembered(solver: Solver, band: Problem[], job: Job): Promise<Radiation[]> {
  const key = JSON.stringify([solver.name, band, job.gpu?.adapter, job.gpuOptional]);
  let found = known.get(key);
  if (!found) {
    const wanted = band.map((_, index) => ({ index, pictures: false }));
    const own = { ...job, pictures: false };
    const solutions = solver.solveBand ? await solver.solveBand(band, wanted, own) : [await solver.solve(band[0], own)];
    found = solutions.map(([first]) => first as Radiation);
  }
  known.delete(key);
  if (known.set(key, found).size > KEPT) known.delete(known.keys().next().value!);
  return found;
}

export interface SolvedHorn {
  problem: Problem;
  radiation: Radiation;
}

/** The horn at some frequencies. Those of the scene share a pulse, where the solver has one. */
export async function solveHorn(
  { alone, solver }: HornStage,
  frequencies: readonly Hertz[],
  job: Job,
): Promise<SolvedHorn[]> {
  const together = solver.solveBand && frequencies.every((own) => alone.frequencies.includes(own));
  const solved: SolvedHorn[] = [];
  for (const band of together ? [alone.frequencies] : frequencies.map((own) => [own])) {
    const problems = band.map((frequency) => buildProblem(alone, frequency, { as: 'structure' }));
    const found = await remembered(solver, problems, job);
    solved.push(...problems.map((problem, i) => ({ problem, radiation: found[i] })));
  }
  return frequencies.map((frequency) => solved.find(({ problem }) => problem.frequency === frequency)!);
}

const centreOf = ({ radiation }: SolvedHorn): Metres => radiation.metrics!.phaseCentreM!;

/** The phase centre is that at the design frequency, and stays there at every other. `working` gives a hybrid its pattern. */
export function solvedFeedOf(nominal: SolvedHorn, working?: SolvedHorn): SolvedFeed {
  const centre = centreOf(nominal);
  return {
    centre,
    table: working && tableOf(moved(working.radiation.field, [0, 0, -centre / working.problem.wavelength])),
  };
}

/** What the hybrid may be out by before a lens that reflects nothing: far from the horn, and within its near field. */
const INTERACTION_DB = { far: 0.25, near: 1 };

/** |Γ| = (n − 1)/(n + 1) at a sphere's surface, or at the densest of other bodies. */
function reflectionOf(problem: Problem): number {
  const round = asSpheres(problem);
  const skin = isObjection(round) ? undefined : round.spheres?.layers.at(-1)?.outer;
  const index = skin
    ? Math.sqrt(abs(skin))
    : problem.bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium)), 1);
  return Math.abs(index - 1) / (index + 1);
}

/**
 * What the hybrid leaves out. The horn takes in the lens's echo as it would the wave of its own mirror image, an amplitude
 * of Γπa²/2λd by Friis, and may send all of that through the lens again.
 */
function interactionDb(problem: Problem, radius: Metres, distance: Metres): number {
  const { wavelength } = problem;
  const within = (reach: Metres): number => reach / Math.max(distance, reach);
  const echo = reflectionOf(problem) * within((Math.PI * radius ** 2) / (2 * wavelength));
  const smooth = Math.max(INTERACTION_DB.far, INTERACTION_DB.near * within((8 * radius ** 2) / wavelength));
  return Math.hypot(smooth, 20 * Math.log10(1 - echo));
}

/** A solution with its horn's phase centre. In a hybrid, `horn` also adds its own loss, match and doubts. */
export function withHorn(
  solution: Radiation,
  problem: Problem,
  excitation: Excitation,
  nominal: SolvedHorn,
  horn?: SolvedHorn,
): Radiation {
  const centre = centreOf(nominal);
  const lens = { ...solution, metrics: { ...solution.metrics, phaseCentreM: centre } };
  if (!horn || excitation.kind === 'port') return lens;
  const [{ radiation }, { wavelength, bodies }] = [horn, problem];
  const kept = 1 - radiation.power.absorbed;
  const power = Object.fromEntries(Object.entries(lens.power).map(([key, share]) => [key, share * kept]));
  const { apertureRadius = envelopeOf(horn.problem.bodies).radius } = horn.problem.excitations[0] as PortExcitation;
  const [{ position, worldFromFeed }] = mountsOf(excitation);
  const { back } = envelopeOf(bodies, invert({ rotation: worldFromFeed, translation: [0, 0, 0] }));
  const distance = Math.max(0, back - (position[2] - centre));
  const farField = (8 * apertureRadius ** 2) / wavelength;
  const { s11, s11Db, vswr } = radiation.metrics!;
  return {
    ...lens,
    field: weighted(lens.field, () => complex(Math.sqrt(kept))),
    peak: { ...lens.peak, value: lens.peak.value * kept },
    errorDb: Math.hypot(lens.errorDb, radiation.errorDb, interactionDb(problem, apertureRadius, distance)),
    probes: lens.probes?.map((e) => e.map((part) => scale(part, Math.sqrt(kept))) as ComplexVector),
    power: { ...power, absorbed: power.absorbed + radiation.power.absorbed } as PowerBudget,
    efficiency: lens.efficiency && { ...lens.efficiency, absorption: lens.efficiency.absorption * kept },
    absorptionByLayer: lens.absorptionByLayer?.map((layer) => ({ ...layer, share: layer.share * kept })),
    metrics: { ...lens.metrics, s11: s11 && { ...s11 }, s11Db, vswr },
    convergence: { ...radiation.convergence, ...lens.convergence },
    warnings: [
      ...radiation.warnings,
      ...(distance < farField
        ? [
            `The lens is ${brief(distance / wavelength, 2)} wavelengths from the feed's mouth, within its near field of 2D²/λ = ${brief(farField / wavelength, 2)}. The hybrid leaves out how the two act on each other, so S11 is that of the feed alone: check with "solver: fem".`,
          ]
        : []),
      ...lens.warnings,
    ],
    onGpu: radiation.onGpu || lens.onGpu,
  };
}
