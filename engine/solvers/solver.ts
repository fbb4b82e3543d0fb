import type { Job } from '../base/job.js';
import type { Settings } from '../base/settings.js';
import type { Decibels } from '../base/units.js';
import type { Vector } from '../math/vector.js';
import type { FeedExcitation } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { RevolvedProblem } from '../problem/revolved.js';
import type { RayFate, Section, SolverName } from '../result.js';
import type { Feed } from '../sources/radiator.js';
import type { ModeFinder } from './modes.js';
import type { Inquiry, Sensitivity } from './sensitivity.js';
import type { Solution } from './solution.js';

/** Rough figures, for one core of a laptop. Both are infinite past the solver's limits. */
export interface Cost {
  seconds: number;
  bytes: number;
}

/** What only some solvers give. */
export type Capability =
  /** The field at a problem's probes, in and near the bodies. */
  | 'near-field'
  /** How the radiated power divides into what is transmitted, reflected and spilt, with the shadows and the aberrations. */
  | 'power-shares'
  /** A full-wave answer for bodies that need not be round, at far more cost than where they are. */
  | 'any-shape'
  /** Pictures that add little to the time of a draft. */
  | 'quick-pictures';

export type RayStart = Pick<Feed, 'position' | 'worldFromFeed' | 'immersion'>;

/** A ray to draw, in the scene's frame. `power` is the share of the launched ray's power that it begins with. */
export interface SpaceRay {
  points: Vector[];
  fate: RayFate;
  power: number;
}

/** A round solver is written for `RevolvedProblem` or `SphereProblem`, and `adapted` then gives it any problem. */
export interface Solver<Given = Problem> {
  name: SolverName;
  /** `exact` is a series that converges, `model` a closed form, `full-wave` a discretisation, and `asymptotic` holds for large bodies. */
  method: 'exact' | 'model' | 'full-wave' | 'asymptotic';
  gives: readonly Capability[];
  /** How far out its gain usually is on such a problem. `auto` pays for a slower solver only if that is closer. */
  usualErrorDb(problem: Given): Decibels;
  /** The settings to change for a rough answer soon. */
  draft(settings: Settings): Partial<Settings>;
  /** Why it cannot take the problem, if it cannot. */
  objection(problem: Given): string | undefined;
  /** It must be quick: `auto` asks it of every point of a study. */
  cost(problem: Given): Cost;
  /** One solution for each excitation. Only the first has pictures. */
  solve(problem: Given, job: Job): Promise<Solution[]>;
  /** Present if it has gradients: a problem's figures, with their slopes by its media and outlines, or nothing if it has none for this one. */
  differentiate?(problem: Given, inquiry: Inquiry<Given>, job: Job): Promise<Sensitivity<Given> | undefined>;
  /** Present if it finds the resonant modes of bodies that have no source. */
  modes?: ModeFinder<Given>;
  /** Present if it can draw round bodies and a fan of rays through them without solving, in the frame of their axis. */
  traceRays?(problem: RevolvedProblem, start: RayStart, isPlaneWave?: boolean): Section;
  /** The same through any bodies that it does not object to: a fan that starts in the plane across `normal`, or with none, rays all over them. */
  traceSolids?(problem: Problem, feed: FeedExcitation, normal?: Vector): SpaceRay[];
  /** Set if it runs in WGSL when it is given a device. */
  hasShaders?: boolean;
  /** Present if one run serves many frequencies: the solutions of those of an antenna's problems that are wanted. */
  solveBand?(band: readonly Given[], wanted: readonly BandMember[], job: Job): Promise<Solution[][]>;
  /** Present if it hands shares of one run to `job.crew`. Shares and answers are plain data. */
  solveShare?(share: unknown, job: Job): Promise<unknown>;
}

export interface BandMember {
  index: number;
  pictures: boolean;
}
