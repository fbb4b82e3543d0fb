/** How a horn that was solved alone enters its antenna's run: by its phase centre, and in a hybrid by its pattern, loss and match. */

import { moved, weighted } from '../farfield/far-field.js';
import { tableOf } from '../farfield/tabulated.js';
import { envelopeOf } from '../geometry/envelope.js';
import { highestIndex } from '../geometry/medium.js';
import { invert } from '../geometry/rigid.js';
import { abs, complex, type ComplexVector, scale } from '../math/complex.js';
import { type Excitation, mountsOf, type PortExcitation } from '../problem/excitation.js';
import { isObjection, type Problem } from '../problem/problem.js';
import { asSpheres } from '../problem/spheres.js';
import type { PowerBudget } from '../result.js';
import type { SolvedFeed } from '../build/excitations.js';
import type { Radiation } from '../solvers/solution.js';
import { brief, type Metres } from '../base/units.js';
import type { FeedAlone } from './feed-stage.js';

const phaseCentreOf = ({ radiation }: FeedAlone): Metres => radiation.metrics!.phaseCentreM!;

/** The phase centre is that at the design frequency, and stays there at every other. `working` gives a hybrid its pattern. */
export function solvedFeedOf(atDesign: FeedAlone, working?: FeedAlone): SolvedFeed {
  const centre = phaseCentreOf(atDesign);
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
  atDesign: FeedAlone,
  horn?: FeedAlone,
): Radiation {
  const centre = phaseCentreOf(atDesign);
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
