import { fixed } from '../../engine/plots/numbers.js';
import { luneburg, LUNEBURG_FEED, LUNEBURG_FEED_WORDS, solve } from '../scenes.js';
import { type Section, table } from '../section.js';

const DIAMETERS = [4, 8, 15.25, 30, 60, 120, 200];
const SHELLS = [1, 2, 3, 5, 7, 10, 20, 60, undefined];
const LIMIT_DB = 1;

export const rayTrust: Section = {
  name: 'ray-trust',
  title: 'The ray solver against the spherical one',
  async write(ledger) {
    const rows = [];
    const outcomes: { error: number; warned: boolean }[] = [];
    for (const diameter of DIAMETERS) {
      const cells = [];
      for (const shells of SHELLS) {
        const scene = { lens: luneburg(diameter, { shells }), source: LUNEBURG_FEED, cuts: { phi: ['0 deg'] } };
        const [rays, exact] = [await solve('ray', scene), await solve('spherical', scene)];
        const difference = (rays.metrics.gainDbi ?? NaN) - (exact.metrics.gainDbi ?? NaN);
        const [error, warned] = [Math.abs(difference), rays.warnings.length > 0];
        const text = `${fixed(difference, 2)}${warned ? ' ⚠' : ''}`;
        outcomes.push({ error, warned });
        cells.push(ledger.claim(`${diameter} λ, ${shells ?? 'no'} shells`, warned || error <= LIMIT_DB, text));
      }
      rows.push([`${diameter} λ`, ...cells]);
    }
    const silent = outcomes.filter(({ warned }) => !warned);
    const needless = outcomes.filter(({ warned, error }) => warned && error <= LIMIT_DB);
    return {
      paragraphs: [
        `The ray solver's gain less the exact one, in dB, for a Luneburg lens by diameter and number of shells. The feed is
${LUNEBURG_FEED_WORDS}. ⚠ marks a run that warns, as every run must that is off by more than ${LIMIT_DB} dB.`,
        table(['Diameter', ...SHELLS.map((shells) => String(shells ?? 'Continuous'))], rows),
        `Of ${outcomes.length} runs, ${silent.length} do not warn, and the worst of those is off by
${fixed(Math.max(...silent.map(({ error }) => error)), 2)} dB. Another ${needless.length} warn although they are within ${LIMIT_DB} dB.`,
      ],
    };
  },
};
