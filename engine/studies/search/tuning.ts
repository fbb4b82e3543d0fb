/** Whether a design holds up a little away from the frequencies, and the dimensions, at which it was found. */

import { nominalFrequency } from '../../base/frequencies.js';
import type { Scatter } from '../../lenses/as-made.js';
import type { SimulateOptions } from '../../platform.js';
import type { Goal, Optimum } from '../../result.js';
import type { Judged } from '../../run/merits.js';
import { brief, describeFrequency, describeLength, freeSpaceWavelength } from '../../base/units.js';
import { isRun, type SolveTasks } from '../tasks.js';
import type { DesignPoint } from './space.js';
import type { Trials } from './trials.js';

/** A lone frequency is moved by this share, each way. */
const DETUNING = 0.01;
/** Of the gaps in a band, no more than so many are tried. */
const MOST_GAPS = 6;
const SAMPLES = 5;
/** A loss that is worth a warning. */
const SHARP_DB = 0.5;

const GOAL_NOUNS: Partial<Record<Goal, string>> = {
  probe: 'field at the probes',
  'front-to-back': 'front-to-back ratio',
  'g-over-t': 'G/T',
};

/** Midway between a band's frequencies, or to each side of a lone one. */
function frequenciesBeside(frequencies: readonly number[]): number[] {
  const sorted = frequencies.toSorted((a, b) => a - b);
  if (sorted.length === 1) return [1 - DETUNING, 1 + DETUNING].map((factor) => factor * sorted[0]);
  const gaps = sorted.slice(1).map((value, i) => (value + sorted[i]) / 2);
  return gaps.filter((_, i) => i % Math.ceil(gaps.length / MOST_GAPS) === 0);
}

export async function tuningOf(
  solve: SolveTasks,
  trials: Trials,
  options: SimulateOptions,
): Promise<{ tuning: NonNullable<Optimum['tuning']>; warnings: string[] }> {
  const { space, measures, best } = trials;
  const { scene } = space;
  const points = space.pointsAt(best!.point);
  const firsts = points.filter((point, i) => point.combination !== points[i - 1]?.combination);
  const detuned = frequenciesBeside(firsts[0].scene.frequencies).map((_, i) =>
    firsts.map((first) => ({ ...first, frequency: frequenciesBeside(first.scene.frequencies)[i] ?? first.frequency })),
  );
  // Unless the scene says otherwise, about what a good printer or a lathe holds at 10 GHz.
  const usual: Scatter = { permittivity: 0.01, thickness: freeSpaceWavelength(nominalFrequency(scene)) / 200 };
  const { permittivity, thickness, gap, feed } = scene.tolerance ?? usual;
  const made = Array.from({ length: scene.lens ? SAMPLES : 0 }, (_, i) =>
    points.map((point) => ({
      ...point,
      scene: { ...point.scene, deviation: { permittivity, thickness, gap, feed, seed: i + 1 } },
    })),
  );
  const groups: DesignPoint[][] = [...detuned, ...made];
  const outcomes = await solve(
    groups.flat().map((designPoint) => ({ ...trials.taskFor(designPoint), mayFail: true, lean: true })),
    { ...options, cuts: false, pictures: false, farField: false },
  );
  const losses = groups.map(({ length }) => {
    const runs = outcomes.splice(0, length);
    return runs.every(isRun)
      ? best!.merit - measures.standingOf(measures.readingsOf(runs as Judged[])).merit
      : undefined;
  });
  const [byFrequency, byMaking] = [losses.slice(0, detuned.length), losses.slice(detuned.length)].map((some) =>
    some.some((loss) => loss !== undefined) ? Math.max(0, ...some.map((loss) => loss ?? 0)) : undefined,
  );

  const warnings: string[] = [];
  const what = GOAL_NOUNS[measures.goal] ?? measures.goal;
  if (byFrequency! > SHARP_DB) {
    const where = describeFrequency(Number(brief(detuned[losses.indexOf(byFrequency)][0].frequency, 5)));
    const cure =
      scene.frequencies.length > 1 ? 'Give the search more frequencies.' : 'Search over a band of frequencies.';
    warnings.push(
      `The design is sharply tuned in frequency: its ${what} is ${brief(byFrequency!, 2)} dB lower at ${where}. ${cure}`,
    );
  }
  if (byMaking! > SHARP_DB) {
    const scatter = scene.tolerance
      ? "the scene's tolerances"
      : `errors of 1% in permittivity and ${describeLength(usual.thickness!)} in thickness`;
    warnings.push(
      `The design is sharply tuned in tolerance: with ${scatter}, the worst of ${SAMPLES} lenses lost ${brief(byMaking!, 2)} dB of its ${what}. A search over a band gives a more forgiving one.`,
    );
  }
  return {
    tuning: {
      ...(byFrequency !== undefined && { frequencyLossDb: byFrequency }),
      ...(byMaking !== undefined && { toleranceLossDb: byMaking }),
    },
    warnings,
  };
}
