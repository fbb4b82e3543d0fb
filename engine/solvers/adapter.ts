/** Makes a `Solver` of one that works about the bodies' axis or centre, and gives its answers back in the scene's frame. */

import type { Criterion } from '../farfield/merit/criteria.js';
import { framed, inFrame } from '../geometry/picture-frame.js';
import { axisOf, invert, isUnmoved, placeDirection } from '../geometry/rigid.js';
import { type Complex, type ComplexVector, mul, polar } from '../math/complex.js';
import { dot, identityFrame, plus, rotate } from '../math/vector.js';
import { type Excitation, isAligned, type PlaneWaveExcitation, sourceFrameOf } from '../problem/excitation.js';
import { isObjection, type Objection, type Problem } from '../problem/problem.js';
import { isAimedAlongAxis, type RevolvedProblem } from '../problem/revolved.js';
import { adaptedModes } from './modes.js';
import { movedSolution } from './moved-solution.js';
import type { Solution } from './solution.js';
import type { Solver } from './solver.js';

/** A plane wave has no phase at the origin of whichever frame it is solved in. This factor refers its field to the scene's. */
function delayOf({ worldFromAxis, wavelength }: RevolvedProblem, wave: PlaneWaveExcitation): Complex {
  const travel = placeDirection(worldFromAxis, rotate(wave.worldFromWave, [0, 0, 1]));
  const path = dot(travel, plus(worldFromAxis.translation, -1, wave.phaseOrigin ?? [0, 0, 0]));
  return polar(1, (-2 * Math.PI * path) / wavelength);
}

/** Pictures and aperture figures stay about the axis, and say so. */
function inScene(given: Solution, problem: RevolvedProblem, excitation?: Excitation): Solution {
  const { worldFromAxis, assumptions } = problem;
  let solution = assumptions.length ? { ...given, warnings: [...given.warnings, ...assumptions] } : given;
  if (excitation?.kind === 'plane-wave' && solution.probes) {
    const delay = delayOf(problem, excitation);
    const probes = solution.probes.map((phasor) => phasor.map((part) => mul(delay, part)) as ComplexVector);
    solution = { ...solution, probes };
  }
  if (isUnmoved(worldFromAxis)) return solution;
  const { section, fieldMap } = solution;
  return {
    ...movedSolution(solution, worldFromAxis),
    axis: inFrame(worldFromAxis),
    section: section && framed(section, worldFromAxis),
    fieldMap: fieldMap && framed(fieldMap, worldFromAxis),
  };
}

const allInScene = (solutions: Solution[], problem: RevolvedProblem): Solution[] =>
  solutions.map((solution, i) => inScene(solution, problem, problem.excitations[i]));

/** The same criterion about the axis. There is none for one whose planes or polarisation would then be others. */
function criterionAbout(criterion: Criterion, problem: RevolvedProblem, beam: number): Criterion | undefined {
  const { worldFromAxis, wavelength, excitations } = problem;
  const axisFromWorld = invert(worldFromAxis);
  switch (criterion.kind) {
    case 'gain':
    case 'mask':
      return criterion.toward ? { ...criterion, toward: placeDirection(axisFromWorld, criterion.toward) } : criterion;
    case 'gOverT': {
      const [zenith, toward] = [criterion.zenith, criterion.toward].map(
        (direction) => direction && placeDirection(axisFromWorld, direction),
      );
      return { ...criterion, zenith: zenith!, toward };
    }
    case 'coupling': {
      if (!isAimedAlongAxis(problem)) return undefined;
      const { z } = criterion.beam;
      const shift = dot(worldFromAxis.translation, axisOf(worldFromAxis, 2)) / wavelength;
      return z === undefined ? criterion : { ...criterion, beam: { ...criterion.beam, z: z - shift } };
    }
    case 'sidelobe':
    case 'crossPolar':
      return isAligned(sourceFrameOf(excitations[beam]) ?? identityFrame()) ? criterion : undefined;
    default:
      return criterion;
  }
}

/** `recast` is `asRevolved` or `asSpheres`. */
export function adapted<Round extends RevolvedProblem>(
  solver: Solver<Round>,
  recast: (problem: Problem) => Round | Objection,
): Solver {
  const { solveBand, differentiate, modes } = solver;
  const round = (problem: Problem): Round => {
    const recasting = recast(problem);
    if (isObjection(recasting)) throw new Error(`The ${solver.name} solver has objected. ${recasting.objection}`);
    return recasting;
  };
  return {
    ...solver,
    objection(problem) {
      const recasting = recast(problem);
      return isObjection(recasting) ? recasting.objection : solver.objection(recasting);
    },
    usualErrorDb: (problem) => solver.usualErrorDb(round(problem)),
    cost: (problem) => solver.cost(round(problem)),
    solve: async (problem, job) => allInScene(await solver.solve(round(problem), job), round(problem)),
    solveBand:
      solveBand &&
      (async (band, wanted, job) =>
        (await solveBand(band.map(round), wanted, job)).map((solutions, i) =>
          allInScene(solutions, round(band[wanted[i].index])),
        )),
    modes: modes && adaptedModes(modes, recast),
    differentiate:
      differentiate &&
      (async (problem, { criteria: given, nearby, densest }, job) => {
        const criteria = given.map((list, beam) =>
          list.flatMap((each) => criterionAbout(each, round(problem), beam) ?? []),
        );
        if (criteria.flat().length < given.flat().length) return undefined;
        const inquiry = { criteria, nearby: nearby.map(round), densest: densest && round(densest) };
        const found = await differentiate(round(problem), inquiry, job);
        return found && { merits: found.merits, changeTo: (other) => found.changeTo(round(other)) };
      }),
  };
}
