/** The modes of concentric spheres: the poles of the Mie series, counted and found degree by degree. */
import { brief, type Hertz } from '../../../base/units.js';
import { outerRadius } from '../../../geometry/revolved/spheres.js';
import { abs, type Complex, complex, scale, sub } from '../../../math/complex.js';
import { integers, total } from '../../../math/sampling.js';
import { zeroNear, zerosIn } from '../../../math/zeros.js';
import type { SphereProblem } from '../../../problem/spheres.js';
import {
  checkFound,
  checkModeCount,
  type FoundMode,
  joinedWindows,
  type ModeFinder,
  type ModeSearch,
  poleInOwnMedia,
  qOf,
  type Window,
  windowsOf,
} from '../../modes.js';
import { fieldOfMode } from './field.js';
import { logDenominator, type Profile, profileOf, type Wave } from './radial.js';

/** Of kR, and of that times the index. */
const LARGEST = { outside: 100, inside: 400 };
/** The outgoing wave outgrows the incoming one by exp(2·Im x), and past this many nepers the zeros drown in rounding. */
const DEEPEST_DECAY = 11;
/** Of a pole. */
const ROUNDING = 2e-14;
const WIDEST_WINDOW = 1.3;

const sizeOf = ({ spheres, wavelength }: SphereProblem): number => (2 * Math.PI * outerRadius(spheres!)) / wavelength;

/**
 * About how many modes below the size x are trapped well enough to have such a Q, by the WKB method: each takes π of
 * phase, and leaks by the square of what tunnels out through the air.
 */
function trappedBelow({ shells, opticalRadius }: Profile, x: number, degree: number, minQ: number): number {
  const turning = degree + 0.5;
  if (turning <= x || turning >= x * opticalRadius) return 0;
  const barrier = turning * Math.acosh(turning / x) - Math.sqrt(turning ** 2 - x ** 2);
  if (Math.exp(2 * barrier) < minQ) return 0;
  const phaseTo = (size: number): number =>
    size > turning ? Math.sqrt(size ** 2 - turning ** 2) - turning * Math.acos(turning / size) : 0;
  return total(shells.map(({ from, to, index }) => phaseTo(x * index * to) - phaseTo(x * index * from))) / Math.PI;
}

/** Refuses at once a band that plainly holds too many. */
function checkLikelyCount({ from, to, minQ, problemAt }: ModeSearch<SphereProblem>): void {
  const { spheres } = problemAt(to);
  if (spheres!.layers.some(({ inner, outer }) => [inner, outer].some(({ re, im }) => -im * minQ > re))) return;
  const [profile, top] = [profileOf(spheres!), sizeOf(problemAt(to))];
  const counts = integers(1, Math.floor(top * profile.opticalRadius)).map((degree) =>
    Math.max(0, trappedBelow(profile, top, degree, minQ) - trappedBelow(profile, (top * from) / to, degree, minQ)),
  );
  // There are twice as many, with TE and TM, and that factor is the margin.
  checkModeCount(total(counts));
}

/** The modes of one wave in one window. */
async function modesOf(
  search: ModeSearch<SphereProblem>,
  window: Window,
  profile: Profile,
  wave: Wave,
): Promise<FoundMode[]> {
  const problem = search.problemAt(window.middle);
  const perHertz = sizeOf(problem) / window.middle;
  const [low, high] = [window.from * perHertz, window.to * perHertz];
  const step = 1.5 / (1 + profile.opticalPath + wave.degree / low);
  // The contour keeps clear of the real axis, which the sharpest modes all but touch.
  const clearance = Math.min(step / 2, (high - low) / 4);
  const zeros = zerosIn(
    (x) => logDenominator(profile, wave, x, high),
    { min: complex(low, -clearance), max: complex(high, Math.max(clearance, high / (2 * window.minQ))) },
    step,
  );
  const modes: FoundMode[] = [];
  for (const zero of zeros.filter((x) => qOf(x) >= window.minQ)) {
    const withMediaAt = (frequency: Hertz): Complex => {
      const media = profileOf(search.problemAt(frequency).spheres!);
      const moved = zeroNear((x) => logDenominator(media, wave, x, high), zero, 0.2 * zero.re);
      if (!moved) throw new Error('A mode was lost as its permittivities changed.');
      return scale(moved, 1 / perHertz);
    };
    const held = scale(zero, 1 / perHertz);
    const pole = search.isDispersive ? await poleInOwnMedia(search, held, withMediaAt) : held;
    // What the media's slope adds is of first order in 1/Q, and their curvature is left out.
    const curvature = search.isDispersive ? (abs(sub(pole, withMediaAt(window.middle))) + pole.im) / qOf(pole) ** 2 : 0;
    const error = ROUNDING * Math.exp(2 * zero.im) * pole.re + curvature / 4;
    modes.push({
      ...wave,
      multiplicity: 2 * wave.degree + 1,
      pole,
      error: complex(error, error),
      fieldAt: fieldOfMode(profile, wave, zero, outerRadius(problem.spheres!)),
    });
  }
  return modes;
}

export const sphereModes: ModeFinder<SphereProblem> = {
  objection(problem) {
    const { spheres, background } = problem;
    if (!spheres || background.re !== 1) return 'The spherical solver takes only spherical lenses.';
    if (spheres.cap) return 'The spherical solver does not take a conducting cap.';
    const [outside, inside] = [1, profileOf(spheres).opticalRadius].map((index) => index * sizeOf(problem));
    return outside > LARGEST.outside || inside > LARGEST.inside
      ? `The sphere has ka = ${brief(outside, 3)}, or ${brief(inside, 3)} inside it, and modes are found up to ${LARGEST.outside} and ${LARGEST.inside}.`
      : undefined;
  },

  async find(search, job) {
    checkLikelyCount(search);
    const top = sizeOf(search.problemAt(search.to));
    const minQ = Math.max(search.minQ, top / (2 * DEEPEST_DECAY));
    const windows = windowsOf({ ...search, minQ }, WIDEST_WINDOW);
    const found = windows.map((): FoundMode[] => []);
    // The highest come first, so that too many modes are soon known to be so.
    for (const [i, window] of [...windows.entries()].reverse()) {
      const profile = profileOf(search.problemAt(window.middle).spheres!);
      // No wave of a higher degree turns within the sphere, or creeps round it.
      const reach = (top * profile.opticalRadius * window.to) / search.to;
      const highest = Math.ceil(reach + 2 * Math.cbrt(reach) + 1);
      for (let degree = highest; degree > 0; degree--) {
        await job.checkpoint('Finding the poles', 1 - (i + degree / highest) / windows.length);
        for (const family of ['TE', 'TM'] as const)
          found[i].push(...(await modesOf(search, window, profile, { family, degree })));
        checkFound(search, joinedWindows(windows, found));
      }
    }
    const shallow = `In a sphere this large, modes whose Q is below ${brief(minQ, 2)} cannot be found.`;
    return { modes: joinedWindows(windows, found), warnings: minQ > search.minQ ? [shallow] : [] };
  },
};
