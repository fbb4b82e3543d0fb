import { spawnSync } from 'node:child_process';
import { median, quantile } from '../../engine/math/sampling.js';
import { isKept, isSilentBreak, NOTABLE_DB, type Trial } from '../invariance/trial.js';
import { VARIANTS } from '../invariance/variants.js';
import { type Section, table } from '../section.js';

/** Faults are looked for on seeds below these, and no error bar or threshold is fitted to these. */
const FIRST_SEED = 32_001;
const COUNT = 500;
const LEAST_KEPT = 0.95;

function survey(): Trial[] {
  const args = ['scripts/run.js', 'validation/invariance/main.ts', String(FIRST_SEED), String(COUNT), '--json'];
  const { stdout } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(stdout);
}

const decibels = (value: number): string => value.toFixed(value < 0.1 ? 3 : 2);

export const invariance: Section = {
  name: 'invariance',
  title: 'The same antenna, written another way',
  async write(ledger) {
    const trials = survey();
    const solved = trials.flatMap((trial) => trial.solved ?? []);
    const errors = trials.flatMap((trial) => trial.errors);
    const rows = Object.keys(VARIANTS).map((name) => {
      const comparisons = trials.flatMap((trial) => trial.comparisons.filter((each) => each.invariance === name));
      const [kept, silent] = [comparisons.filter(isKept).length, comparisons.filter(isSilentBreak).length];
      const changes = comparisons.map(({ changeDb }) => changeDb);
      return [
        name,
        ledger.claim(name, kept >= LEAST_KEPT * comparisons.length, `${kept} of ${comparisons.length}`),
        `${decibels(median(changes))}, ${decibels(quantile(changes, 0.95))}`,
        ledger.claim(`${name}, with no warning`, !silent, String(silent)),
        String(trials.filter(({ refusals }) => refusals.some((each) => each.invariance === name)).length),
      ];
    });
    const bars = [...new Set(solved.map(({ solver }) => solver))].sort().map((name) => {
      const all = solved.filter(({ solver }) => solver === name).map(({ barDb }) => barDb);
      return `${decibels(median(all))} dB for the ${all.length} by \`${name}\``;
    });
    return {
      paragraphs: [
        `${trials.length} mixtures of every lens, feed, part and solver, 2 to 3 λ across and with seeds from ${FIRST_SEED}, are each solved with pictures and a report. Each is then written in up to five other ways, none of which changes the antenna. Its gain or monostatic RCS must stay within the sum of the two error bars. Most bodies of air have ε = 1.00002, so that no solver can leave them out.`,
        `${solved.length} were solved, and the rest refused with a cause. ${ledger.claim('Internal errors', !errors.length, String(errors.length))} ended in an internal error or an impossible figure. The median error bar is ${decibels(median(solved.map(({ barDb }) => barDb)))} dB: ${bars.join(', ')}. Half the finite elements' runs and all of FDTD's are drafts, and these lenses are too small for rays.`,
        table(
          [
            'Change',
            'Within the bars',
            'Median and 95th percentile of the change, dB',
            `Broken by over ${NOTABLE_DB} dB with no warning`,
            'Refused',
          ],
          rows,
        ),
        `The whole survey has ${COUNT} mixtures, and takes one to two hours of one core. \`npm run survey:invariance -- FIRST COUNT\` tries other seeds, and lists what it finds.`,
      ],
    };
  },
};
