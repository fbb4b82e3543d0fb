/** The one check of physical sense, which every run passes through. */

import { findPeak } from '../farfield/peak.js';
import { gainOf } from '../farfield/probe.js';
import { type Excitation, feedsIn } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { Problem } from '../problem/problem.js';
import { enclosingRadius } from '../problem/reach.js';
import type { Efficiency, Run } from '../result.js';
import { brief, toDecibels } from '../base/units.js';

/** By so much a share may pass its bound, as the solvers' own tallies do, before it is impossible. */
const SLACK = 0.03;
/** The rim's waves move a beam's gain by less than this factor. Past it, the aperture is not what makes the beam. */
const MOST_DIFFRACTION = 2;

const percent = (share: number): string => `${brief(100 * share, 3)}%`;

/**
 * Harrington's bound, N² + 2N, for the spherical waves that the bodies can radiate well: up to Wiscombe's degree
 * N = ka + 2∛(ka), or 1 more for a small one. The field of a feed that is no body may add to theirs.
 */
function mostGain(problem: Problem, excitation: Excitation, gain: number): number {
  const { wavelength, background } = problem;
  const ka = (2 * Math.PI * enclosingRadius(problem) * Math.sqrt(background.re)) / wavelength;
  const degree = ka + 2 * Math.cbrt(ka) + 1;
  const bound = degree * (degree + 2);
  if (gain <= bound) return bound;
  const feeds = feedsIn(excitation);
  // A row of N feeds can reach N² times the directivity of one.
  const ofFeeds = feeds.length
    ? feeds.length * Math.sqrt(findPeak(feedOf(problem, feeds[0]).pattern, gainOf).value)
    : 0;
  return (Math.sqrt(bound) + ofFeeds) ** 2;
}

function powerFaults({ power }: Run): string[] {
  if (!power) return [];
  const total = Object.values(power).reduce((sum: number, share) => sum + (share ?? 0), 0);
  const negative = Object.entries(power).find(([, share]) => share < -SLACK);
  if (negative) return [`the ${negative[0]} power is ${percent(negative[1])} of the source's`];
  return Math.abs(total - 1) > 3 * SLACK ? [`the shares of the source's power make ${percent(total)}`] : [];
}

function efficiencyFaults({ efficiency }: Run): string[] {
  const { diffraction, lossToContinuousDb, ...factors } = efficiency ?? ({} as Partial<Efficiency>);
  return Object.entries(factors).flatMap(([name, share]) =>
    share > 1 + SLACK ? `the ${name} efficiency is ${percent(share)}, and none can pass 100%` : [],
  );
}

function metricFaults({ metrics }: Run, problem: Problem, excitation: Excitation): (string | false)[] {
  const {
    gainDbi,
    apertureEfficiency,
    returnLossDb = 0,
    s11Db = 0,
    inputImpedanceOhm,
    absorptionEfficiency = 0,
  } = metrics;
  const most =
    gainDbi !== undefined && problem.bodies.length
      ? toDecibels(mostGain(problem, excitation, 10 ** (gainDbi / 10)))
      : Infinity;
  const slackDb = toDecibels(1 + SLACK);
  return [
    gainDbi! > most &&
      `the gain of ${brief(gainDbi!, 4)} dBi${apertureEfficiency ? `, an aperture efficiency of ${percent(apertureEfficiency)},` : ''} passes the ${brief(most, 4)} dBi that an antenna of this size can give`,
    returnLossDb < -slackDb && `a return loss of ${brief(returnLossDb, 3)} dB has more power coming back than was sent`,
    s11Db > slackDb && `an S11 of +${brief(s11Db, 3)} dB has more power coming back than was sent`,
    inputImpedanceOhm !== undefined &&
      inputImpedanceOhm.re < 0 &&
      `the input resistance is ${brief(inputImpedanceOhm.re, 3)} Ω, and that of a passive antenna is never negative`,
    absorptionEfficiency < -SLACK && 'the body gives out more power than it takes in',
  ];
}

/** Figures that are possible, but do not mean what their names suggest. */
function cautions({ efficiency, metrics }: Run, problem: Problem): string[] {
  const { apertureEfficiency = 0, monostaticRcsDbsm } = metrics;
  if (monostaticRcsDbsm === toDecibels(0))
    return [`The monostatic RCS is below ${monostaticRcsDbsm} dBsm, which is the least that a result holds.`];
  const large = problem.lens && problem.lens.facts.diameterM > 4 * problem.wavelength;
  if (large && apertureEfficiency > 1.25)
    return [
      `The aperture efficiency of ${percent(apertureEfficiency)} has no meaning: the beam is formed over more than the lens's aperture, by the feed's own field or along the lens's length.`,
    ];
  if (!efficiency || efficiency.diffraction <= MOST_DIFFRACTION) return [];
  return [
    `The efficiency breakdown is wrong for this antenna: its diffraction factor is ${percent(efficiency.diffraction)}, so the beam does not come from the field across the lens's aperture. The gain does not rest on it.`,
  ];
}

/** The run, marked and with a warning if any of its figures is impossible. Its error bar is then as large as the gain. */
export function checkedForSense(run: Run, problem: Problem, excitation: Excitation): Run {
  const faults = [...metricFaults(run, problem, excitation), ...powerFaults(run), ...efficiencyFaults(run)].filter(
    (fault) => fault !== false,
  );
  if (!faults.length) return { ...run, warnings: [...run.warnings, ...cautions(run, problem)] };
  const { gainDbi } = run.metrics;
  return {
    ...run,
    impossible: faults,
    accuracy: gainDbi === undefined ? run.accuracy : { gainDb: Math.max(run.accuracy?.gainDb ?? 0, Math.abs(gainDbi)) },
    warnings: [
      `This result is wrong: ${faults.join('; ')}. The ${run.solver} solver does not hold for this antenna, so use another, or finer settings.`,
      ...run.warnings,
    ],
  };
}

export class NotANumber extends Error {}

/** Drops the keys that do not apply, and lets no NaN out. */
export function settled<T>(value: T, path = 'run'): T {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new NotANumber(
      `The solver could not find ${path}. This is a fault in lenswave: please report it with the scene.`,
    );
  if (Array.isArray(value)) value.forEach((item) => settled(item, path));
  else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined) Reflect.deleteProperty(value, key);
      else settled(item, `${path}.${key}`);
    }
  }
  return value;
}
