import { integers, median } from '../../engine/math/sampling.js';
import { barCase, KINDS } from '../fdtd-cases.js';
import { solve } from '../scenes.js';
import { type Section, table } from '../section.js';

/** The bars were set by seeds 1 and 2. */
const SEED = 3;
const CASES_OF_A_KIND = 12;

export const errorBars: Section = {
  name: 'error-bars',
  title: "FDTD's error bar, and the hybrid's",
  async write(ledger) {
    const rows = [];
    let held = 0;
    for (const kind of Object.keys(KINDS)) {
      const [errors, bars]: number[][] = [[], []];
      for (const index of integers(0, CASES_OF_A_KIND - 1)) {
        const { scene, solver, truth } = barCase(kind, SEED, index);
        const [run, other] = [await solve(solver, scene), await solve(truth, scene)];
        errors.push(Math.abs(run.metrics.gainDbi! - other.metrics.gainDbi!));
        bars.push(run.accuracy!.gainDb!);
      }
      const within = errors.filter((error, i) => error <= bars[i]).length;
      const worstOf = (normal: boolean): string =>
        Math.max(...errors.filter((_, i) => (i % 3 === 2) === normal)).toFixed(2);
      held += within;
      rows.push([kind, worstOf(false), worstOf(true), median(bars).toFixed(2), `${within} of ${CASES_OF_A_KIND}`]);
    }
    const count = rows.length * CASES_OF_A_KIND;
    return {
      paragraphs: [
        'These are random antennas, and not those by which the bars were set. The true gain is that of the exact series for FDTD on a sphere, and of `fem` for the rest. Two in three FDTD runs are drafts. The hybrid uses no grid, so its two columns are alike in kind.',
        table(['Antennas', 'Worst draft, dB', 'Worst normal, dB', 'Median bar, dB', 'Within the bar'], rows),
        `The bar holds the true gain in ${ledger.claim('share', held >= 0.9 * count, `${held} of ${count}`)} runs.`,
      ],
    };
  },
};
