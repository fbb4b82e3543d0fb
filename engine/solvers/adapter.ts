/** Makes a `Solver` of one that works about the bodies' axis or centre, and gives its answers back in the scene's frame. */

import type { FarField } from '../farfield/far-field.js';
import type { Criterion } from '../farfield/merit/criteria.js';
import { framed, inFrame } from '../geometry/picture-frame.js';
import { axisOf, compose, invert, isUnmoved, placeDirection, placePoint, type Rigid } from '../geometry/rigid.js';
import { complex, type ComplexVector, mul, ONE, polar } from '../math/complex.js';
import { dot, type Frame, identityFrame, plus, rotate, type Vector } from '../math/vector.js';
import { type Excitation, isAligned, sourceFrameOf } from '../problem/excitation.js';
import { isObjection, type Objection, type Problem } from '../problem/problem.js';
import { isAimedAlongAxis, type RevolvedProblem } from '../problem/revolved.js';
import type { Solution } from './solution.js';
import type { Solver } from './solver.js';

const turnedFrame = (worldFromAxis: Rigid, rotation: Frame): Frame =>
  compose(worldFromAxis, { rotation, translation: [0, 0, 0] }).rotation;

function turnedField(field: FarField, worldFromAxis: Rigid): FarField {
  return { ...field, worldFromPattern: turnedFrame(worldFromAxis, field.worldFromPattern) };
}

/** A plane wave has no phase at the origin of whichever frame it is solved in, so its field is delayed to the scene's. */
function probesInScene(probes: ComplexVector[], problem: RevolvedProblem, excitation?: Excitation): ComplexVector[] {
  const { worldFromAxis, wavelength } = problem;
  let delay = ONE;
  if (excitation?.kind === 'plane-wave') {
    const travel = placeDirection(worldFromAxis, rotate(excitation.worldFromWave, [0, 0, 1]));
    const path = dot(travel, plus(worldFromAxis.translation, -1, excitation.phaseOrigin ?? [0, 0, 0]));
    delay = polar(1, (-2 * Math.PI * path) / wavelength);
  }
  return probes.map((field) => {
    const [re, im] = (['re', 'im'] as const).map((part) =>
      placeDirection(worldFromAxis, field.map((component) => component[part]) as Vector),
    );
    return re.map((_, axis) => mul(delay, complex(re[axis], im[axis]))) as ComplexVector;
  });
}

/** What is scattered stays in the wave's own frame. Pictures and aperture figures stay about the axis, and say so. */
function inScene(given: Solution, problem: RevolvedProblem, excitation?: Excitation): Solution {
  const { worldFromAxis, assumptions } = problem;
  const noted = assumptions.length ? { ...given, warnings: [...given.warnings, ...assumptions] } : given;
  if (isUnmoved(worldFromAxis) && !(excitation?.kind === 'plane-wave' && excitation.phaseOrigin)) return noted;
  const { probes, section, fieldMap } = noted;
  const solution: Solution = {
    ...noted,
    axis: inFrame(worldFromAxis),
    probes: probes && probesInScene(probes, problem, excitation),
    section: section && framed(section, worldFromAxis),
    fieldMap: fieldMap && framed(fieldMap, worldFromAxis),
  };
  if (solution.kind !== 'radiation') return solution;
  const { field, peak, heat, origin = [0, 0, 0] } = solution;
  return {
    ...solution,
    field: turnedField(field, worldFromAxis),
    heat: heat && turnedField(heat, worldFromAxis),
    peak: { ...peak, direction: placeDirection(worldFromAxis, peak.direction) },
    origin: placePoint(worldFromAxis, origin),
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
  const { solveBand, differentiate } = solver;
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
