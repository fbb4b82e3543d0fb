/** What an `optimize` block asks of a design: one figure to raise, and limits on others. */

import type { Criterion } from '../../farfield/merit/criteria.js';
import { zenithOf } from '../../farfield/noise.js';
import { nominalFrequency } from '../../base/frequencies.js';
import { permittivityOf } from '../../materials/permittivity.js';
import { directionOf, type Vector } from '../../math/vector.js';
import { refuse } from '../../base/messages.js';
import { axisOf } from '../../geometry/rigid.js';
import { boresightOf } from '../../problem/boresight.js';
import { revolvedIfRound } from '../../problem/revolved.js';
import { feedOf } from '../../problem/feed.js';
import type { Problem } from '../../problem/problem.js';
import { reachOf } from '../../problem/reach.js';
import type { Goal } from '../../result.js';
import { asMerit, type Judged, type SlopedMerit } from '../../run/merits.js';
import { beamsOf } from '../../scene/beams.js';
import { buildProblem } from '../../build/problem.js';
import { freeSpaceWavelength, toDegrees } from '../../base/units.js';
import { figuresOf, isRunKind, KEYS_OF_RUN_KINDS, type RunKind } from './from-runs.js';
import type { DesignPoint, DesignSpace } from './space.js';

export type Kind = Criterion['kind'] | RunKind | 'thickness';

export interface Measure {
  kind: Kind;
  /** From the figure to decibels of which more is better. */
  scale: number;
  /** The key of `optimize` that limits it, and that limit. */
  limit?: { key: string; value: number };
}

/** Each measure's merits, over all the runs and beams of a design. */
export type Readings = SlopedMerit[][];

const KIND_OF: Record<Goal, Kind> = {
  gain: 'gain',
  margin: 'mask',
  coupling: 'coupling',
  probe: 'probe',
  match: 's11',
  'front-to-back': 'frontToBack',
  'g-over-t': 'gOverT',
};
/** A lens that is a wavelength too thick is as far from its limit as a sidelobe that is so many decibels too high. */
const THICKNESS_DB = 10;
/** The same for a beam that is a degree too far off, a delay that spreads a period too far, and a phase centre that moves a wavelength too far. */
const DEGREE_DB = 10;
const PERIOD_DB = 10;
const TRAVEL_DB = 10;
/** Stands for a figure that a design does not have, which is worse than any that it might. */
const MISSING = 1e6;
/** A lobe's top lies within 0.02 dB of one of so many samples. */
const SAMPLES_A_LOBE = 24;

/** The axis about which a lens and its feed are symmetric, if the feed radiates along it. */
function axisOfBeam(problem: Problem, beam: number): Vector | undefined {
  const revolved = problem.lens && revolvedIfRound(problem);
  const excitation = revolved?.lens && revolved.excitations[beam];
  if (!excitation || (excitation.kind !== 'port' && excitation.kind !== 'feed')) return undefined;
  const { position, worldFromFeed } = excitation;
  if (position[0] || position[1] || worldFromFeed[8] !== 1) return undefined;
  const radiates =
    excitation.kind === 'port'
      ? excitation.order === 1
      : Math.hypot(...feedOf(problem, excitation).pattern.harmonics(0)) > 0.5;
  return radiates ? axisOf(revolved.worldFromAxis, 2) : undefined;
}

/** Keys that move the beam. */
const PLACING: unknown[] = ['offset', 'scan', 'position', 'rotation'];

export class Measures {
  /** The gain comes first, whether or not it counts, and those that are no criteria of a beam come last. */
  readonly list: Measure[];
  readonly goal: Goal;
  /** The goal's place in the list. */
  readonly raised: number;
  /** For each combination of `over` and each beam. */
  private readonly directions: (Vector | undefined)[][];
  /** The same: the axis of a mask that is given no direction, where it is not the pattern's own. */
  private readonly boresights: (Vector | undefined)[][];
  /** In metres, across the antenna as it was given. */
  private readonly span: number;

  /** With `local`, the gain of a symmetric lens is taken on its axis, so that a poor start does not grow into a conical beam. */
  constructor(
    private readonly space: DesignSpace,
    local: boolean,
  ) {
    const { scene, settings, combinations, variables } = space;
    const { mask, toward, maxBoresightError, maximize = mask?.some(({ min }) => min) ? 'margin' : 'gain' } = settings;
    const missing = {
      margin: !mask && 'optimize.mask',
      probe: !scene.probes && 'probes',
      'g-over-t': !scene.noise && 'noise',
    }[maximize as string];
    if (missing)
      refuse(`The ${maximize} cannot be found without ${missing}.`, `Add ${missing}.`, ['optimize', 'maximize']);
    if (scene.sources && (maximize === 'probe' || maximize === 'coupling'))
      refuse('It is found for one feed alone.', 'Give source in place of sources.', ['optimize', 'maximize']);
    if (settings.minGOverT !== undefined && !scene.noise)
      refuse('G/T cannot be found without a sky.', 'Add one, as in "noise: {sky: 10 K}".', ['optimize', 'minGOverT']);
    if (settings.maxBoresightError !== undefined && scene.sources)
      refuse('It is found for one feed alone.', 'Give source in place of sources, and its scan in over.', [
        'optimize',
        'maxBoresightError',
      ]);
    if (settings.maxThickness !== undefined && !scene.lens)
      refuse('There is no lens.', 'Remove maxThickness.', ['optimize', 'maxThickness']);

    const wavelength = freeSpaceWavelength(nominalFrequency(scene));
    const measure = (kind: Kind, scale: number, key = '', value?: number): Measure[] =>
      value !== undefined || kind === 'gain' || kind === KIND_OF[maximize]
        ? [{ kind, scale, ...(value !== undefined && { limit: { key, value } }) }]
        : [];
    this.list = [
      ...measure('gain', 1, 'minGain', settings.minGain),
      ...measure('coupling', 1),
      ...measure('probe', 1),
      ...measure('mask', -1, 'mask', mask && 0),
      ...measure('sidelobe', -1, 'maxSidelobe', settings.maxSidelobe),
      ...measure('crossPolar', -1, 'maxCrossPolar', settings.maxCrossPolar),
      ...measure('s11', -1, 'maxS11', settings.maxS11),
      ...measure('frontToBack', 1, 'minFrontToBack', settings.minFrontToBack),
      ...measure('axialRatio', -1, 'maxAxialRatio', settings.maxAxialRatio),
      ...measure('gOverT', 1, 'minGOverT', settings.minGOverT),
      ...measure(
        'boresightError',
        -DEGREE_DB,
        KEYS_OF_RUN_KINDS.boresightError,
        maxBoresightError && toDegrees(maxBoresightError),
      ),
      ...measure(
        'delaySpread',
        -PERIOD_DB * nominalFrequency(scene),
        KEYS_OF_RUN_KINDS.delaySpread,
        settings.maxDelaySpread,
      ),
      ...measure(
        'centreTravel',
        -TRAVEL_DB / wavelength,
        KEYS_OF_RUN_KINDS.centreTravel,
        settings.maxPhaseCentreTravel,
      ),
      ...measure('thickness', -THICKNESS_DB / wavelength, 'maxThickness', settings.maxThickness),
    ];
    [this.goal, this.raised] = [maximize, this.list.findIndex(({ kind }) => kind === KIND_OF[maximize])];

    const [points, beams] = [space.pointsAt(), beamsOf(scene).length];
    const problems = combinations.map((_, i) => {
      const designPoint = points.find(({ combination }) => combination === i)!;
      return buildProblem(designPoint.scene, designPoint.frequency);
    });
    if (toward && toward.length > 1 && toward.length !== beams * problems.length)
      refuse(
        `There are ${toward.length} directions, for ${beams * problems.length} beam${beams * problems.length > 1 ? 's' : ''}.`,
        'Give one for all, or one for each of sources under each combination of over.',
        ['optimize', 'toward'],
      );
    const steady =
      local && maximize === 'gain' && !variables.some(({ steps }) => steps.some((step) => PLACING.includes(step)));
    this.directions = problems.map((problem, i) =>
      Array.from({ length: beams }, (_, beam) => {
        const direction = toward?.[(beams * i + beam) % toward.length];
        if (direction) return directionOf(direction.theta, direction.phi);
        return steady ? axisOfBeam(problem, beam) : undefined;
      }),
    );
    this.boresights = problems.map((problem) =>
      problem.excitations.map((_, beam) => boresightOf(problem, beam)).map((frame) => frame && axisOf(frame, 2)),
    );
    const { radius, back, front } = reachOf(problems[0]);
    this.span = Math.max(2 * radius, front - back, Math.abs(front), Math.abs(back), wavelength);
  }

  /** Whether a figure needs more than a lean run has. */
  get needsWholeRuns(): boolean {
    return this.list.some(({ kind }) => isRunKind(kind));
  }

  /** For each beam. */
  criteriaFor({ scene, frequency, combination }: DesignPoint, sharpness: number): Criterion[][] {
    const wavelength = freeSpaceWavelength(frequency) / Math.sqrt(permittivityOf(scene.medium, frequency).re);
    const span = this.span / wavelength;
    return this.directions[combination].map((toward, beam) =>
      this.list.flatMap(({ kind, limit }, i): Criterion[] => {
        if (kind === 'gain') return [{ kind, toward, passive: !limit && i !== this.raised }];
        if (kind === 'mask')
          return [
            {
              kind,
              sectors: this.space.settings.mask!,
              toward: toward ?? this.boresights[combination][beam],
              step: 1 / (SAMPLES_A_LOBE * span),
              sharpness,
            },
          ];
        if (kind === 'coupling') {
          const beam = Object.fromEntries(
            Object.entries(scene.gaussianBeam ?? {}).map(([key, size]) => [key, size / wavelength]),
          );
          return [{ kind, beam, span: 2 * span }];
        }
        if (kind === 'gOverT') return [{ kind, noise: scene.noise!, zenith: zenithOf(scene.noise!), toward }];
        if (kind === 'thickness' || isRunKind(kind)) return [];
        return kind === 'sidelobe' || kind === 'probe' || kind === 'axialRatio' ? [{ kind, sharpness }] : [{ kind }];
      }),
    );
  }

  readingsOf(runs: readonly Judged[]): Readings {
    return this.list.map(({ kind }, i) =>
      isRunKind(kind)
        ? figuresOf(kind, runs).map((figure) => asMerit(Number.isNaN(figure) ? MISSING : figure))
        : runs.flatMap(({ merits, thickness }) => (kind === 'thickness' ? [thickness] : merits.map((beam) => beam[i]))),
    );
  }

  /** Each measure's worst. */
  worstIn(readings: Readings): SlopedMerit[] {
    return this.list.map(({ scale }, i) => readings[i].reduce((a, b) => (scale * b.exact < scale * a.exact ? b : a)));
  }

  /** The goal, and the most by which a limit that is drawn in by `margin` is missed. Both are in decibels. */
  standingOf(readings: Readings, margin = 0): Standing {
    const worst = this.worstIn(readings);
    const excesses = this.list.map(({ scale, limit }, i) =>
      limit ? scale * (limit.value - worst[i].exact) + margin : 0,
    );
    return { merit: this.list[this.raised].scale * worst[this.raised].exact, excess: Math.max(0, ...excesses) };
  }
}

export interface Standing {
  merit: number;
  excess: number;
}

/** Any design that keeps within its limits is better than any that does not. */
export const isBetter = (one: Standing, other?: Standing): boolean =>
  !other || one.excess < other.excess || (one.excess === other.excess && one.merit > other.merit);
