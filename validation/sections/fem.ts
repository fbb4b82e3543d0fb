import { fixed } from '../../engine/plots/numbers.js';
import type { Run } from '../../engine/result.js';
import { convergenceOf } from '../fem-convergence.js';
import { recorded } from '../fem-survey/outcome.js';
import { independent } from '../independent.js';
import {
  articleHorn,
  conic,
  CORE,
  gaussian,
  luneburg,
  LUNEBURG_FEED,
  ROD,
  solve,
  sphere,
  SQUARE_WAVELENGTH_DBSM,
  ZONING,
} from '../scenes.js';
import { type Ledger, pair, type Section, table } from '../section.js';

type Case = [name: string, scene: object, source: 'mie' | 'fenics', key: string];

const scanned = (source: object, theta: number): object => ({
  ...source,
  scan: { theta: `${theta} deg`, phi: '40 deg' },
});
const ALUMINA = { material: { permittivity: 9.8, lossTangent: 0.001 } };

// prettier-ignore
const FED: Case[] = [
  ['4 λ sphere †', { lens: sphere(4, 2.1), source: gaussian(10, 30, 1.5) }, 'mie', 'sphere 4'],
  ['10 λ lossy sphere †', { lens: sphere(10, 3, 0.002), source: gaussian(10, 45, 0.5) }, 'mie', 'sphere 10, lossy'],
  ['8 λ Luneburg, dipole on the surface †', { lens: luneburg(8, { shells: 6 }), source: { type: 'dipole' } },
    'mie', 'luneburg 8, dipole'],
  ['15.25 λ Luneburg, 10 shells †', { lens: luneburg(15.25, { shells: 10 }), source: LUNEBURG_FEED },
    'mie', 'luneburg 15.25, 10 shells'],
  ['30 λ Luneburg, continuous †', { lens: luneburg(30), source: LUNEBURG_FEED }, 'mie', 'luneburg 30, continuous'],
  ...[12, 40, 100].map((size): Case => [`${size} λ hyperbolic lens`,
    { lens: conic('hyperbolic', size, size), source: gaussian(10, 23) }, 'fenics', `hyperbolic ${size}`]),
  ['12 λ elliptic lens', { lens: conic('elliptic', 12, 10), source: gaussian(12, 37) }, 'fenics', 'elliptic 12'],
  ['12 λ elliptic lens of alumina', { lens: conic('elliptic', 12, 9, ALUMINA), source: gaussian(12, 40) },
    'fenics', 'alumina elliptic 12'],
  ['20 λ zoned hyperbolic lens', { lens: conic('hyperbolic', 20, 16, ZONING), source: gaussian(10, 30) },
    'fenics', 'zoned hyperbolic 20'],
];

const PORTED: Case[] = [
  ['Rod in a waveguide', { source: ROD }, 'fenics', 'rod'],
  ['Empty horn', { source: articleHorn('linear', 30.9) }, 'fenics', 'empty horn'],
  ['Loaded horn, linear', { source: articleHorn('linear', 30.9, CORE) }, 'fenics', 'linear horn'],
  ['Loaded horn, profiled', { source: articleHorn('profiled', 30.9, CORE) }, 'fenics', 'profiled horn'],
];

const TOLERANCE = { gainDb: 0.03, width: 0.005, sidelobeDb: 0.3, levelDb: 0.5, rcsDb: 0.05 };
const ANGLES = [0, 35, 90];

function gainCells(ledger: Ledger, name: string, { metrics, accuracy }: Run, expected: number): string[] {
  const [error, bar] = [Math.abs((metrics.gainDbi ?? NaN) - expected), accuracy?.gainDb ?? NaN];
  return [
    ledger.beside(`${name}, gain`, metrics.gainDbi, expected, TOLERANCE.gainDb, 3),
    ledger.claim(`${name}, error bar`, error <= bar, fixed(bar, 3)),
  ];
}

async function casesTable(
  ledger: Ledger,
  cases: Case[],
  tolerance: number,
  levels: [head: string, key: string, ours: (run: Run) => number | undefined][],
): Promise<string> {
  const rows = [];
  for (const [name, scene, source, key] of cases) {
    const [run, other] = [await solve('fem', scene), independent(source, key)];
    const width = (plane: 'e' | 'h', expected: number): string =>
      ledger.beside(`${name}, width`, run.metrics.hpbwDeg?.[plane], expected, TOLERANCE.width * expected, 3);
    rows.push([
      name,
      ...gainCells(ledger, name, run, other('gainDbi')),
      width('e', other('widthEDeg')),
      width('h', other('widthHDeg')),
      ...levels.map(([head, key, ours]) => ledger.beside(`${name}, ${head}`, ours(run), other(key), tolerance)),
    ]);
  }
  return table(['Antenna', 'Gain, dBi', '±', 'E width, deg', 'H width, deg', ...levels.map(([head]) => head)], rows);
}

async function anglesTable(ledger: Ledger): Promise<string> {
  const gain = independent('mie', 'sphere 4')('gainDbi');
  const rcs = independent('mie', 'lit luneburg 10')('rcsDb') + SQUARE_WAVELENGTH_DBSM;
  const rows = [];
  for (const theta of ANGLES) {
    const fed = await solve('fem', { lens: sphere(4, 2.1), source: scanned(gaussian(10, 30, 1.5), theta) });
    const lit = await solve('fem', {
      lens: luneburg(10, { shells: 10 }),
      source: scanned({ type: 'plane-wave' }, theta),
    });
    rows.push([
      `${theta}°`,
      ...gainCells(ledger, `scanned to ${theta}°`, fed, gain),
      ledger.beside(`RCS at ${theta}°`, lit.metrics.monostaticRcsDbsm, rcs, TOLERANCE.rcsDb, 3),
      pair(lit.metrics.extinctionEfficiency, independent('mie', 'lit luneburg 10')('extinction'), 4),
    ]);
  }
  return table(
    ['From the axis', '4 λ sphere: gain, dBi', '±', '10 λ Luneburg: RCS, dBsm', 'Its extinction efficiency'],
    rows,
  );
}

const SIDES: [degree: number, sides: number[]][] = [
  [2, [0.28, 0.2, 0.14]],
  [3, [0.44, 0.31, 0.22]],
  [4, [0.56, 0.4, 0.28]],
];

async function convergenceTable(ledger: Ledger): Promise<string> {
  const rows = [];
  for (const [degree, sides] of SIDES) {
    const { errors, order } = await convergenceOf(degree, sides);
    rows.push([
      String(degree),
      sides.join(', '),
      errors.map((error) => error.toExponential(1)).join(', '),
      ledger.beside(`order of degree ${degree}`, order, 2 * degree, degree / 2, 1),
    ]);
  }
  return table(['Degree', 'Sides, local λ', 'Errors', 'Order'], rows);
}

function surveyTable(ledger: Ledger, name: string): string {
  const { rows, failures } = recorded(name);
  return table(
    ['Measure', 'Figure'],
    [...rows, ['Faults', ledger.claim(name, !failures.length, failures.join(' ') || 'none')]],
  );
}

export const fem: Section = {
  name: 'fem',
  title: 'The finite-element solver',
  async write(ledger) {
    const { gainDb, width, sidelobeDb, levelDb, rcsDb } = TOLERANCE;
    return {
      paragraphs: [
        `At normal accuracy, against FEniCSx, or the Mie series where marked †. The lenses are those of the sections above, and
the alumina one has ε = 9.8, tan δ = 0.001 and F = 9 λ. Tolerances are ${gainDb} dB in gain, ${100 * width}% in width and ${sidelobeDb} dB in the first
sidelobes. The column ± is the run's own \`accuracy.gainDb\`, which must cover its error.`,
        await casesTable(ledger, FED, sidelobeDb, [
          ['E sidelobe, dB', 'sidelobeEDb', ({ metrics }) => metrics.firstSidelobeDb?.e],
          ['H sidelobe, dB', 'sidelobeHDb', ({ metrics }) => metrics.firstSidelobeDb?.h],
        ]),
        `These are fed through a waveguide port. The horns are those of Table 3, and the last two columns are held within ${levelDb} dB.`,
        await casesTable(ledger, PORTED, levelDb, [
          ['Peak cross-polar, dB', 'peakCrossPolarDb', ({ metrics }) => metrics.peakCrossPolarDb],
          ['S11, dB', 's11Db', ({ metrics }) => metrics.s11Db],
        ]),
        `A sphere looks the same from every direction, but the solver needs more azimuthal orders the farther a feed or a plane
wave is from the axis. These are against the Mie series, with a tolerance of ${rcsDb} dB in the monostatic RCS.`,
        await anglesTable(ledger),
        `With elements of degree p, the far field should converge as the side to the power 2p. These are the r.m.s. errors of
the complex field that a lossy sphere 1.4 λ across scatters, as shares of the Mie series' field.`,
        await convergenceTable(ledger),
        `\`npm run survey:fem\` makes the next two tables, in about ten minutes. The first is of random spheres, 1 to 12 λ across,
of up to three layers with ε up to 10. Each is drawn as tables of points, fed from 0.05 to 3 λ away, and set beside the
series. The error bar was not fitted to them.`,
        surveyTable(ledger, 'spheres'),
        `The second is of geometries that are meant to be hard: up to six bodies that touch, overlap or all but meet, with knife
edges, thin coats, sheets, wires and rounded outlines. Plane waves, Gaussian feeds and dipoles light them. A fault is a
crash, an answer that is no number, or an imbalance of power over 1.2% with no warning.`,
        surveyTable(ledger, 'geometries'),
      ],
    };
  },
};
