import { median } from '../../engine/math/sampling.js';
import { fixed } from '../../engine/plots/numbers.js';
import { type Section, table } from '../section.js';
import { JUDGED, survey } from '../shaped/survey.js';

export interface Judged {
  family: string;
  error: number;
  bar: number;
  warned: boolean;
}

const worstOf = (cases: Judged[]): string =>
  cases.length ? fixed(Math.max(...cases.map(({ error }) => error)), 2) : 'none';
export const isHeld = ({ error, bar }: Judged): boolean => error <= bar;

const rowOf = (name: string, cases: Judged[]): string[] => [
  name,
  fixed(median(cases.map(({ error }) => error)), 2),
  worstOf(cases),
  fixed(median(cases.map(({ bar }) => bar)), 2),
  `${cases.filter(isHeld).length} of ${cases.length}`,
  String(cases.filter(({ warned }) => warned).length),
  worstOf(cases.filter(({ warned }) => !warned)),
];

export function byFamily(cases: Judged[]): string {
  const families = [...new Set(cases.map(({ family }) => family))].sort();
  return table(
    ['Antennas', 'Median error', 'Worst error', 'Median bar', 'Within the bar', 'Warned', 'Worst unwarned'],
    [
      ...families.map((name) =>
        rowOf(
          name,
          cases.filter(({ family }) => family === name),
        ),
      ),
      rowOf('All', cases),
    ],
  );
}

export const rayShaped: Section = {
  name: 'ray-shaped',
  title: 'Rays through shaped lenses, and their error bar',
  async write(ledger) {
    const cases: Judged[] = [];
    for await (const { family, rays, errorDb } of survey(...JUDGED))
      cases.push({ family, error: Math.abs(errorDb), bar: rays.errorDb, warned: rays.warnings.length > 0 });
    const held = cases.filter(isHeld).length;
    const [bad, warned] = [cases.filter(({ error }) => error > 1), cases.filter(({ warned }) => warned)];
    const caught = bad.filter(({ warned }) => warned).length;
    return {
      paragraphs: [
        'These are random antennas of up to 36 λ, most of them 10 to 20 λ across, and not those to which [the bar](solvers/ray-error.md) was fitted. The true gain is that of `fem`. Errors and bars are in dB.',
        byFamily(cases),
        `The bar holds the true gain in ${ledger.claim('share held', held >= 0.9 * cases.length, `${held} of ${cases.length}`)} runs. Of those that are off by more than 1 dB, ${ledger.claim('share warned', caught >= 0.9 * bad.length, `${caught} of ${bad.length}`)} warn. Another ${warned.length - caught} warn although they are within 1 dB.`,
      ],
    };
  },
};
