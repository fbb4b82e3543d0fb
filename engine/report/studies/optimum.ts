/** The tables of a search. */

import { GOAL_LABELS } from '../../plots/figures/search.js';
import { dbi, withUnit } from '../../plots/formats.js';
import type { Limit, Optimum, Run } from '../../result.js';
import { describeFrequency, describeLength } from '../../base/units.js';
import type { Table } from '../text.js';

const decibels = withUnit(2, ' dB');
/** More values than this are left to the saved scene and design.csv, and more runs to summary.csv. */
const MOST_LISTED = 16;

const LIMIT_LABELS: Record<string, [label: string, describe: (value: number) => string]> = {
  minGain: ['Least gain', dbi],
  mask: [GOAL_LABELS.margin[0], (value) => decibels(0 - value)],
  maxSidelobe: ['Highest sidelobe', (value) => (value < -200 ? 'none' : decibels(value))],
  maxCrossPolar: ['Cross-polar level', decibels],
  maxS11: ['S11', decibels],
  minFrontToBack: [GOAL_LABELS['front-to-back'][0], decibels],
  maxAxialRatio: ['Worst axial ratio in the beam', decibels],
  minGOverT: ['G/T', withUnit(2, ' dB/K')],
  maxBoresightError: ['Boresight error', withUnit(3, '°')],
  maxDelaySpread: ['Spread of group delay', (seconds) => withUnit(1, ' ps')(1e12 * seconds)],
  maxPhaseCentreTravel: ['Travel of the phase centre', describeLength],
  maxThickness: ['Thickness', describeLength],
};

function limitRow({ key, limit, value, startValue, met }: Limit): string[] {
  const [label, describe] = LIMIT_LABELS[key];
  return [label, describe(startValue), describe(value), `${describe(limit)}: ${met ? 'met' : 'missed'}`];
}

/** The gain of each run and beam, where there are a few. */
function caseRows(before: readonly Run[], after: readonly Run[]): string[][] {
  const band = new Set(after.map(({ frequencyHz }) => frequencyHz)).size > 1;
  const rows = after.flatMap((run, i) =>
    (run.beams ?? [{ name: '', metrics: run.metrics }]).flatMap(({ name, metrics }, beam) => {
      const gains = [(before[i]?.beams?.[beam] ?? before[i])?.metrics.gainDbi, metrics.gainDbi];
      const which = [...Object.values(run.values ?? {}), band ? describeFrequency(run.frequencyHz) : '', name].filter(
        (sweepValue) => sweepValue !== '',
      );
      return gains.includes(undefined) ? [] : [[`Peak gain: ${which.join(', ')}`, ...gains.map((gain) => dbi(gain!))]];
    }),
  );
  return rows.length > 1 && rows.length <= MOST_LISTED ? rows : [];
}

export function optimumTables(optimum: Optimum, runs: readonly Run[]): Table[] {
  const {
    method,
    values,
    gainDbi,
    startGainDbi,
    goal,
    limits = [],
    evaluations,
    converged,
    accuracy,
    tuning = {},
  } = optimum;
  const [label, unit] = GOAL_LABELS[goal?.name ?? 'gain'];
  const inGoal = withUnit(2, ` ${unit}`);
  const keys = Object.entries(values).map(([key, value]) => [key, String(value)]);
  const cases = caseRows(optimum.before ?? [], runs);
  const search = [
    [`The best of ${evaluations} designs`, ''],
    method && ['Method', method === 'gradient' ? 'L-BFGS-B, by gradients' : 'differential evolution'],
    converged !== undefined && ['It ended', converged ? 'at an optimum' : 'out of evaluations'],
    ...(keys.length > MOST_LISTED ? [['Keys varied', String(keys.length)]] : keys),
    goal && accuracy && [`${label} in the search`, inGoal(goal.searchedDb)],
    accuracy && ['Solved again at accuracy', accuracy],
    tuning.frequencyLossDb !== undefined && ['Loss off frequency', decibels(tuning.frequencyLossDb)],
    tuning.toleranceLossDb !== undefined && ['Loss with errors of making', decibels(tuning.toleranceLossDb)],
  ].filter((row) => Array.isArray(row));
  const figures = [
    ['', 'As given', 'Best design', 'Limit'],
    ...(goal && goal.name !== 'gain' && goal.name !== 'margin'
      ? [[label, inGoal(goal.startDb), inGoal(goal.valueDb)]]
      : []),
    ...(gainDbi > -200
      ? [[cases.length ? 'Worst gain' : 'Gain', startGainDbi === undefined ? '' : dbi(startGainDbi), dbi(gainDbi)]]
      : []),
    ...cases,
    ...limits.map(limitRow),
  ];
  return [search, figures.map((row) => [...row, ''].slice(0, limits.length ? 4 : 3))];
}
