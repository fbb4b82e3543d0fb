import { HUYGENS, luneburg, solve } from '../scenes.js';
import { pair, type Section, table } from '../section.js';

/** Gain in dBi, then the H plane's half-power width in degrees and first sidelobe in dB. */
type Figures = [gain: number, width: number, sidelobe: number];

/** The columns of each row are the plain lens, A = 1 and A² = B. */
// prettier-ignore
const ROWS: { diameter: number; b: number; printed: Figures[]; series: Figures[] }[] = [
  { diameter: 2, b: 1.4,
    printed: [[14.79, 30.2, -14.41], [17.56, 23.5, -17.15], [16.85, 24.0, -14.79]],
    series: [[14.696, 30.529, -14.288], [17.358, 23.734, -17.145], [16.736, 24.76, -15.032]] },
  { diameter: 4, b: 1.16,
    printed: [[20.761, 15.1, -16.05], [22.7, 13.0, -16.9], [22.0, 13.25, -16.1]],
    series: [[20.735, 14.863, -16.379], [22.579, 13.018, -16.972], [21.902, 13.479, -16.044]] },
  { diameter: 6, b: 1.1,
    printed: [[24.34, 9.8, -16.9], [25.75, 9.0, -16.97], [25.17, 9.1, -16.4]],
    series: [[24.327, 9.831, -16.873], [25.673, 8.984, -17.084], [25.086, 9.213, -16.283]] },
  { diameter: 8, b: 1.075,
    printed: [[26.9, 7.3, -17.1], [27.98, 6.7, -17.01], [27.56, 7.0, -16.6]],
    series: [[26.887, 7.344, -17.04], [27.887, 6.822, -17.061], [27.457, 6.993, -16.365]] },
  { diameter: 10, b: 1.04,
    printed: [[28.78, 5.8, -16.35], [29.35, 5.5, -15.97], [29.26, 5.6, -16.81]],
    series: [[28.874, 5.863, -17.117], [29.545, 5.611, -17.093], [29.231, 5.698, -16.819]] },
];

const QUANTITIES = ['Gain, dBi', 'Width, deg', 'Sidelobe, dB'];
const PRINTED_TOLERANCE: Figures = [0.25, 0.8, 0.4];

export const table2: Section = {
  name: 'table-2',
  title: 'Table 2: modified Luneburg lenses',
  async write(ledger) {
    const rows = [];
    for (const { diameter, b, printed, series } of ROWS) {
      const profiles = { 'A = B = 1': {}, [`A = 1, B = ${b}`]: { b }, [`A² = B = ${b}`]: { a: Math.sqrt(b), b } };
      for (const [i, [name, profile]] of Object.entries(profiles).entries()) {
        const { metrics } = await solve('spherical', { lens: luneburg(diameter, profile), source: HUYGENS });
        const ours = [metrics.gainDbi, metrics.hpbwDeg?.h, metrics.firstSidelobeDb?.h];
        const seriesTolerance = [0.02, 0.002 * series[i][1], 0.05];
        const cells = QUANTITIES.flatMap((quantity, q) => {
          const what = `${diameter} λ, ${name}, ${quantity}`;
          const disputed = Math.abs(series[i][q] - printed[i][q]) > PRINTED_TOLERANCE[q];
          const agrees = Math.abs((ours[q] ?? NaN) - series[i][q]) <= seriesTolerance[q];
          return [
            disputed
              ? `${pair(ours[q], printed[i][q])} †`
              : ledger.beside(what, ours[q], printed[i][q], PRINTED_TOLERANCE[q]),
            ledger.claim(`${what}, independent`, agrees, series[i][q].toFixed(2)),
          ];
        });
        rows.push([`${diameter} λ`, name, ...cells]);
      }
    }
    const [gain, width, sidelobe] = PRINTED_TOLERANCE;
    return {
      paragraphs: [
        `The spherical solver, with a Huygens source on the surface of ε = 2B − A²(r/R)². Widths and first sidelobes are in
the H plane, and the article's are in brackets: we are held to them within ${gain} dB, ${width}° and ${sidelobe} dB. "Mie" is an
independent series of 240 shells in extended precision, itself checked against scattnlay: we are held to it within
0.02 dB, 0.2% and 0.05 dB.`,
        table(['Diameter', 'Profile', ...QUANTITIES.flatMap((quantity) => [quantity, 'Mie'])], rows),
        `† The article disagrees with the independent series too, so only the series is checked. Two sidelobes that the
article prints as positive are read as negative.`,
      ],
    };
  },
};
