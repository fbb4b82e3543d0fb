/** The figures by which a search judges a run, from whichever solver. */

import { type Criterion, type Merit, meritsOf } from '../farfield/merit/criteria.js';
import { asDesigned, ofLens } from '../geometry/body.js';
import { pointOn } from '../geometry/curve.js';
import type { ComplexVector } from '../math/complex.js';
import { sourceFrameOf } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { Run } from '../result.js';
import { originAlongAxis, type Solution } from '../solvers/solution.js';
import type { Metres } from '../base/units.js';
import { aboutBoresight } from './about-boresight.js';

/** The slopes are with each key of a search, by its share of the way between its bounds. */
export type SlopedMerit = Merit & { slopes?: number[] };

/** A run that was given criteria. */
export interface Judged extends Run {
  /** For each beam and each of its criteria. */
  merits: SlopedMerit[][];
  /** Of the lens, in metres. */
  thickness: SlopedMerit;
}

/** The same places on every curve, so that the thickness changes smoothly with it. */
const PLACES = 128;

/** From the lens's rearmost point to its foremost. */
export function thicknessOf({ bodies }: Problem): Metres {
  let [back, front] = [Infinity, -Infinity];
  for (const { curve } of ofLens(bodies).flatMap((body) => asDesigned(body)?.edges ?? [])) {
    for (let i = 0, places = curve.kind === 'line' ? 1 : PLACES; i <= places; i++) {
      const [, z] = pointOn(curve, i / places);
      [back, front] = [Math.min(back, z), Math.max(front, z)];
    }
  }
  return Math.max(0, front - back);
}

export const asMerit = (value: number): Merit => ({ value, exact: value });

const probesIn = ({ probes = [], probeLines = [], probePlanes = [] }: Run): ComplexVector[] | undefined => {
  const readings = [...probes, ...[...probeLines, ...probePlanes].flatMap(({ points }) => points)];
  return readings.every(({ e }) => e) ? readings.map(({ e }) => [e!.x, e!.y, e!.z]) : undefined;
};

export function judgement(
  criteria: readonly Criterion[][],
  problem: Problem,
  solutions: readonly Solution[],
  beams: readonly Run[],
): Pick<Judged, 'merits' | 'thickness'> {
  const merits = solutions.map((solution, beam) => {
    const given = solution.kind === 'radiation' ? solution : undefined;
    const isCoupled = criteria[beam].some(({ kind }) => kind === 'coupling');
    const radiation = given && isCoupled ? aboutBoresight(given, problem, beam) : given;
    return meritsOf(criteria[beam], {
      field: radiation?.field,
      peak: radiation?.peak,
      originZ: radiation && originAlongAxis(radiation) / problem.wavelength,
      polarization: problem.excitations[beam]?.polarization ?? 'x',
      worldFromSource: sourceFrameOf(problem.excitations[beam]),
      absorbed: radiation?.power.absorbed,
      reflection: beams[beam].metrics.s11,
      probes: probesIn(beams[beam]),
    }).map(({ seed, ...merit }) => merit);
  });
  return { merits, thickness: asMerit(thicknessOf(problem)) };
}
