import { extentOf } from '../../../geometry/revolved/body.js';
import { withCoatings } from '../../../geometry/revolved/coatings.js';
import type { Excitation } from '../../../problem/excitation.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { isClear } from '../domain.js';
import { arrayDrive } from './array.js';
import type { Drive } from './drive.js';
import { feedDrive } from './feed.js';
import { planeWaveDrive } from './plane-wave.js';
import { portDrive } from './ports.js';

/** It throws an InputError for a feed whose field cannot be defined where it stands. */
export function drivesOf(problem: RevolvedProblem, excitations: readonly Excitation[]): Drive[] {
  const all = withCoatings(problem.bodies);
  // A body of the background's material may be a hollow in another, and so counts unless it comes first.
  const first = all.findIndex((_, body) => !isClear({ bodies: all, background: problem.background }, body));
  const bodies = first < 0 ? [] : all.slice(first);
  const radius = (2 * Math.PI * Math.max(0, extentOf(bodies).rhoMax)) / problem.wavelength;
  return excitations.map((excitation) => {
    if (excitation.kind === 'array')
      return arrayDrive(
        excitation.elements.map(({ feed, weight }) => ({ drive: feedDrive(problem, feed, bodies), weight })),
      );
    if (excitation.kind === 'feed') return feedDrive(problem, excitation, bodies);
    return excitation.kind === 'port' ? portDrive(excitation, bodies) : planeWaveDrive(excitation, radius);
  });
}
