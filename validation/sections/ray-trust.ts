import { quantile } from '../../engine/math/sampling.js';
import { fixed } from '../../engine/plots/numbers.js';
import { errorOf, WEIGHTS } from '../../engine/solvers/ray/error/partial-wave-error.js';
import { type Ledger, type Section, table } from '../section.js';
import { COUNT, COVERAGE, JUDGED_SEED, LOOSEST_SERIES_DB, type Outcome, survey } from '../sphere-survey.js';

const WARNING_DB = 1;
/** Three standard deviations of a family's count below the share that was fitted for. */
const LEAST_COVERAGE = 0.87;
const HEADS = ['Cases', 'Median error', '95th percentile', 'Median bar', 'Within the bar', 'Warned', 'Worst unwarned'];

function judged(ledger: Ledger, name: string, outcomes: Outcome[]): string[] {
  const errors = outcomes.map(({ errorDb }) => errorDb);
  const bars = outcomes.map(({ strays, quantity }) => errorOf(strays, WEIGHTS[quantity]));
  const silent = errors.filter((_, i) => bars[i] <= WARNING_DB);
  const held = errors.filter((error, i) => error <= bars[i]).length / errors.length;
  const worst = Math.max(...silent);
  return [
    name,
    String(errors.length),
    ...[quantile(errors, 0.5), quantile(errors, COVERAGE), quantile(bars, 0.5)].map((level) => fixed(level, 3)),
    ledger.claim(`${name}, within the bar`, held >= LEAST_COVERAGE, `${fixed(100 * held, 0)}%`),
    String(errors.length - silent.length),
    ledger.claim(`${name}, worst unwarned`, worst <= WARNING_DB, fixed(worst, 2)),
  ];
}

export const rayTrust: Section = {
  name: 'ray-trust',
  title: 'The ray solver against the spherical one',
  async write(ledger) {
    const outcomes = await survey(JUDGED_SEED);
    const [gains, echoes] = ['gain', 'RCS'].map((wanted) => outcomes.filter(({ quantity }) => quantity === wanted));
    const families = [...new Set(gains.map(({ family }) => family))].sort();
    const groups: [string, Outcome[]][] = [
      ...families.map((name): [string, Outcome[]] => [name, gains.filter(({ family }) => family === name)]),
      ['All gains', gains],
      ['Monostatic RCS, of all kinds', echoes],
    ];
    return {
      paragraphs: [
        `The rays' error in dB on ${COUNT} random spheres of 2 to 120 λ, with and without loss, lit by dipoles, Huygens sources,
beams and plane waves. [The error bar](solvers/ray.md#their-error-bar) was fitted to other spheres, to hold for
${100 * COVERAGE}% of them. Left out are ${COUNT - outcomes.length} that were refused, or whose series had not converged to ${LOOSEST_SERIES_DB} dB.`,
        table(
          ['Spheres', ...HEADS],
          groups.map(([name, members]) => judged(ledger, name, members)),
        ),
      ],
    };
  },
};
