import { nameOf } from '../../geometry/body.js';
import { InputError } from '../../errors.js';
import { extentOf, hasChannels } from '../../geometry/revolved/body.js';
import { meets } from '../../geometry/revolved/meeting.js';
import { spheresOf } from '../../geometry/revolved/spheres.js';
import { type Job, portion } from '../../base/job.js';
import { feedOf } from '../../problem/feed.js';
import { isAimedAlongAxis, lensBodies, type RevolvedProblem } from '../../problem/revolved.js';
import { portSolution, radiationOfWave } from '../port-solution.js';
import type { Solution } from '../solution.js';
import type { BandMember, Solver } from '../solver.js';
import { cellsFor, likelyUpdates, solveTones } from './band.js';
import { gridFor } from './grid.js';
import { layoutOf } from './layout.js';
import { pulsesFor } from './pulses.js';

/** On one core, in f64. */
const UPDATES_A_SECOND = 1e8;
const BYTES_A_CELL = 400;

const GROOVES =
  'FDTD takes grooves for a plain layer of their mean permittivity. To see their own effect, use "solver: fem", or draw them in an outline lens.';

const hasGrooves = ({ bodies }: RevolvedProblem): boolean =>
  bodies.some(({ edges }) =>
    edges.some(({ coating }) => coating && coating.permittivity[0] !== coating.permittivity[1]),
  );

/** The grid holds a lens of whole spheres with its profile. Every other body must be of one isotropic material. */
function mediumObjection(problem: RevolvedProblem): string | undefined {
  const isSpheres = spheresOf(lensBodies(problem)) !== undefined;
  const body = problem.bodies.find(
    ({ medium, owner }) => !['uniform', 'metal', 'channelled'].includes(medium.kind) && (owner || !isSpheres),
  );
  if (!body) return undefined;
  if (body.medium.kind === 'gridded' && !body.owner)
    return 'FDTD takes a flat graded lens only in rings. Add some, as in "rings: 24", or use "solver: fem".';
  const isAnisotropic = body.medium.kind === 'biaxial' || body.medium.kind === 'anisotropic';
  return isAnisotropic
    ? `FDTD takes no anisotropic material, and ${nameOf(body)} is of one.`
    : `Outside a spherical lens, FDTD takes no graded material, and ${nameOf(body)} is of one.`;
}

/** The grid's lines lie on metal faces along ρ and z, and it knows the thickness of a horn's wall. Other metal could slip between them. */
function metalObjection(problem: RevolvedProblem): string | undefined {
  const [{ bodies }, round] = [problem, spheresOf(lensBodies(problem))];
  if (round?.cap) return 'The fdtd solver does not take a conducting cap.';
  const boxes = bodies.map((body) => extentOf([body]));
  for (const [i, { medium, owner, edges }] of bodies.entries()) {
    if (medium.kind !== 'metal' || owner === 'feed' || (round && !owner)) continue;
    if (
      !edges.every(({ curve }) => curve.kind === 'line' && curve.from.some((place, axis) => place === curve.to[axis]))
    )
      return "But for a horn's own, the fdtd solver takes only metal whose faces lie along ρ or z.";
    const { rhoMin, rhoMax, zMin, zMax } = boxes[i];
    const covered = boxes.some(
      (box, k) =>
        k > i &&
        bodies[k].medium.kind !== 'metal' &&
        box.rhoMin < rhoMax &&
        box.rhoMax > rhoMin &&
        box.zMin < zMax &&
        box.zMax > zMin &&
        meets(bodies[k], [bodies[i]]),
    );
    if (covered) return 'The fdtd solver cannot cut metal with a later dielectric. List the metal last.';
  }
  return undefined;
}

async function solveBand(
  band: readonly RevolvedProblem[],
  wanted: readonly BandMember[],
  job: Job,
): Promise<Solution[][]> {
  const solutions: Solution[][] = wanted.map(() => []);
  const pulses = pulsesFor(band).filter(({ members }) => wanted.some(({ index }) => members.includes(index)));
  const count = pulses.length * band[0].excitations.length;
  let done = 0;
  for (const { members, frequency, problem } of pulses) {
    for (const [beam, beamExcitation] of problem.excitations.entries()) {
      const tones = members.map((member) => ({
        frequency: band[member].frequency / frequency,
        drawn: !beam && wanted.some(({ index, pictures }) => index === member && pictures),
      }));
      const part = portion(job, done / count, ++done / count);
      const waves = await solveTones(layoutOf(problem, beamExcitation), tones, problem.settings.fdtd, part);
      wanted.forEach(({ index }, place) => {
        const [wave, excitation] = [waves[members.indexOf(index)], band[index].excitations[beam]];
        if (!wave || excitation.kind === 'plane-wave' || excitation.kind === 'array') return;
        const noted = { ...wave, warnings: [...wave.warnings, ...(hasGrooves(problem) ? [GROOVES] : [])] };
        solutions[place].push(
          excitation.kind === 'port'
            ? portSolution(band[index], excitation, noted)
            : radiationOfWave(noted, excitation),
        );
      });
    }
  }
  return solutions;
}

/** Finite differences in time, for a body of revolution and one azimuthal order. */
export const fdtdSolver: Solver<RevolvedProblem> = {
  name: 'fdtd',
  method: 'full-wave',
  gives: ['quick-pictures'],
  usualErrorDb: () => 0.1,
  draft: () => ({ fdtd: { accuracy: 'draft' } }),

  objection(problem) {
    const unusual = mediumObjection(problem);
    if (unusual) return unusual;
    const { compact, excitations, bodies } = problem;
    if (compact && !excitations.length) {
      const { type } = compact.antenna;
      return `The fdtd solver does not take a ${type}${type === 'needle' ? ' of limited depth' : ''}.`;
    }
    for (const excitation of excitations) {
      if (excitation.kind === 'plane-wave') return 'The fdtd solver does not take a plane wave.';
      if (excitation.kind === 'array') return 'The fdtd solver does not take an array.';
      if (excitation.kind === 'feed' && excitation.immersion)
        return 'The fdtd solver does not take a feed on or in a dielectric.';
      if (excitation.position[0] || excitation.position[1]) return 'The fdtd solver takes only a feed on the axis.';
      if (excitation.kind === 'feed' && feedOf(problem, excitation).pattern.orders.join() !== '-1,1')
        return 'The fdtd solver takes only a feed of azimuthal order 1, as a round one is.';
    }
    if (!isAimedAlongAxis(problem)) return "The fdtd solver takes only a feed that looks along the bodies' axis.";
    const metal = metalObjection(problem);
    if (metal) return metal;
    return hasChannels(bodies)
      ? 'The fdtd solver does not take metal channels, which are no body of revolution.'
      : undefined;
  },

  cost(problem) {
    try {
      const layout = layoutOf(problem, problem.excitations[0]);
      const grid = gridFor(layout, cellsFor(problem.settings.fdtd));
      return {
        seconds: (problem.excitations.length * likelyUpdates(layout, grid)) / UPDATES_A_SECOND,
        bytes: BYTES_A_CELL * grid.rho.length * grid.z.length,
      };
    } catch (error) {
      if (error instanceof InputError) return { seconds: Infinity, bytes: Infinity };
      throw error;
    }
  },

  hasShaders: true,
  solve: async (problem, job) => (await solveBand([problem], [{ index: 0, pictures: job.pictures }], job))[0],
  solveBand,
};
