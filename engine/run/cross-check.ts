/** A second solver's run, set beside the first. */

import type { Efficiency, PowerBudget, Run } from '../result.js';
import { brief, type Decibels } from '../base/units.js';
import type { Route } from './route.js';

/** The figure that a run is judged by, and its error bar. */
function headlineOf({
  metrics,
  accuracy,
}: Run): { name: string; unit: string; value: number; bar: Decibels } | undefined {
  if (metrics.gainDbi !== undefined)
    return { name: 'gain', unit: 'dBi', value: metrics.gainDbi, bar: accuracy?.gainDb ?? 0 };
  const value = metrics.monostaticRcsDbsm;
  return value === undefined ? undefined : { name: 'monostatic RCS', unit: 'dBsm', value, bar: accuracy?.rcsDb ?? 0 };
}

/** The warning, if two runs of one antenna lie further apart than their error bars allow. */
export function disagreement(exact: Run, other: Run): string | undefined {
  const [a, b] = [headlineOf(exact), headlineOf(other)];
  if (!a || !b || Math.abs(a.value - b.value) <= a.bar + b.bar) return undefined;
  const [first, second] = [a, b].map(({ value, bar, unit }) => `${value.toFixed(2)} ${unit} ± ${brief(bar, 2)} dB`);
  const solved = [exact, other].filter(({ metrics }) => metrics.s11);
  const cause =
    solved.length === 1
      ? `Only ${solved[0].solver} solves the feed itself: the other takes a model of its pattern, which its bar leaves out.`
      : 'At least one of them is further out than it says.';
  return `The solvers differ by more than their error bars: the ${a.name} is ${first} by ${exact.solver}, and ${second} by ${other.solver}. ${cause}`;
}

/** The second's keys, under the first's. */
const under = <Keys extends object>(first?: Keys, second?: Keys): Keys | undefined =>
  first && second ? { ...second, ...first } : (first ?? second);

/** What is radiated, divided up as the rays divide it. The shares still make the whole. */
function sharesOf(wave?: PowerBudget, rays?: PowerBudget): PowerBudget | undefined {
  if (!wave || !rays) return wave;
  const factor = (wave.radiated ?? 1 - wave.absorbed) / (1 - rays.absorbed);
  return {
    ...Object.fromEntries(Object.entries(rays).map(([key, share]) => [key, factor * share])),
    absorbed: wave.absorbed,
  };
}

/** Past this factor, the rays' breakdown does not explain the run's gain. */
const MOST_REMAINDER = 2;

/** The rays' breakdown, for a run that has none, as a horn solved with its lens has not. `diffraction` takes up the difference in gain. */
function efficiencyOf(run: Run, { efficiency, metrics }: Run): Efficiency | undefined {
  if (run.efficiency || !efficiency) return run.efficiency;
  const diffraction = efficiency.diffraction * 10 ** ((run.metrics.gainDbi! - metrics.gainDbi!) / 10);
  return Math.abs(Math.log(diffraction)) < Math.log(MOST_REMAINDER) ? { ...efficiency, diffraction } : undefined;
}

/** Rays whose gain is out by so much have misplaced half of the power. */
const SKETCHY_DB = 3;

/** Rays also supply what only they know. Their doubts are in their error bar, and are not the run's. */
export function withCheck(run: Run, check: Run, supplies: Route['supplies']): Run {
  const { gainDbi, monostaticRcsDbsm, returnLossDb } = check.metrics;
  const differing = disagreement(run, check);
  const checked: Run = {
    ...run,
    crossCheck: { solver: check.solver, gainDbi, monostaticRcsDbsm, accuracy: check.accuracy, backend: check.backend },
    warnings: [...run.warnings, ...(differing ? [differing] : [])],
  };
  if (!supplies || check.impossible) return checked;
  const { rays, powerThreshold } = check.convergence ?? {};
  const { section = run.section } = check;
  const apart = Math.abs(gainDbi! - run.metrics.gainDbi!);
  const rough = `The shares of power, the shadows and the path errors come from rays, which are ${brief(apart, 2)} dB out on this antenna: take them as a sketch. The gain and the pattern do not rest on them.`;
  return {
    ...checked,
    warnings: [...checked.warnings, ...(supplies === 'all' && apart > SKETCHY_DB && !differing ? [rough] : [])],
    metrics: { returnLossDb, ...run.metrics },
    power: supplies === 'all' ? sharesOf(run.power, check.power) : run.power,
    efficiency: efficiencyOf(run, check),
    shadow: check.shadow,
    aperture: under(run.aperture, check.aperture),
    convergence: { rays, powerThreshold, ...run.convergence },
    section:
      section && run.section && run.section.bodies.length > section.bodies.length
        ? { ...run.section, source: section.source, rays: section.rays, shadows: section.shadows }
        : section,
  };
}
