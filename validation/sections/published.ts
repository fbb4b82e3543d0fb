import { fixed } from '../../engine/plots/numbers.js';
import { independent } from '../independent.js';
import { corrugatedHorn, spheroid, SPHEROID_RCS_DB } from '../published.js';
import { solve, SQUARE_WAVELENGTH_DBSM } from '../scenes.js';
import { type Ledger, pair, type Section, table } from '../section.js';

const OPENEMS_GAIN_DBI = 19.78;

async function hornTable(ledger: Ledger): Promise<string> {
  const [{ metrics }, other] = [await solve('fem', corrugatedHorn()), independent('fenics', 'corrugated horn')];
  const figures: [head: string, ours: number | undefined, theirs: number, tolerance: number][] = [
    ['Gain, dBi, beside openEMS', metrics.gainDbi, OPENEMS_GAIN_DBI, 0.1],
    ['Gain, dBi', metrics.gainDbi, other('gainDbi'), 0.03],
    ['E width, deg', metrics.hpbwDeg?.e, other('widthEDeg'), 0.1],
    ['H width, deg', metrics.hpbwDeg?.h, other('widthHDeg'), 0.1],
    ['Peak cross-polar, dB', metrics.peakCrossPolarDb, other('peakCrossPolarDb'), 1],
    ['S11, dB', metrics.s11Db, other('s11Db'), 1],
  ];
  return table(
    ['Quantity', 'Figure', 'Tolerance'],
    figures.map(([head, ours, theirs, tolerance]) => [
      head,
      ledger.beside(head, ours, theirs, tolerance),
      String(tolerance),
    ]),
  );
}

async function spheroidTable(ledger: Ledger): Promise<string> {
  const rows = [];
  for (const [polarization, name] of [
    ['x', 'Along the axis'],
    ['y', 'Across it'],
  ] as const) {
    const { metrics } = await solve('fem', spheroid(polarization));
    const expected = SPHEROID_RCS_DB[polarization] + SQUARE_WAVELENGTH_DBSM;
    rows.push([name, ledger.beside(name, metrics.monostaticRcsDbsm, expected, 0.02, 3)]);
  }
  return table(['E', 'Monostatic RCS, dBsm'], rows);
}

/** The ends of X band in GHz, with the gain and the half-power width that were measured. */
const MEASURED = [
  [8.2, 17.3, 19],
  [12.4, 20.3, 12.7],
];

async function printedTable(): Promise<string> {
  const rows = [];
  for (const [frequency, gain, width] of MEASURED) {
    const scene = {
      frequency: `${frequency} GHz`,
      lens: { type: 'luneburg', diameter: '120 mm' },
      source: { type: 'rectangular-waveguide', size: 'WR-90', gap: '1 mm' },
    };
    const printed = { ...scene, printing: { material: { permittivity: 2.7, lossTangent: 0.02 } } };
    const [ideal, { metrics }] = [await solve('spherical', scene), await solve('spherical', printed)];
    rows.push([
      `${frequency} GHz`,
      pair(metrics.gainDbi, gain, 1),
      pair(ideal.metrics.gainDbi, gain, 1),
      pair(metrics.hpbwDeg?.h, width, 1),
      fixed(metrics.hpbwDeg!.e!, 1),
      fixed(metrics.firstSidelobeDb!.h!, 1),
    ]);
  }
  return table(['Frequency', 'Gain, dBi', 'Gain with no loss', 'H width, deg', 'E width, deg', 'H sidelobe, dB'], rows);
}

async function solvedGuideTable(): Promise<string> {
  const rows = [];
  for (const [frequency, gain, width] of MEASURED) {
    const { metrics } = await solve('fdtd-3d', {
      frequency: `${frequency} GHz`,
      lens: { type: 'luneburg', diameter: '120 mm' },
      source: {
        type: 'rectangular-waveguide',
        size: 'WR-90',
        gap: '1 mm',
        wallThickness: '1.27 mm',
        guideLength: '50 mm',
      },
      printing: { material: { permittivity: 2.7, lossTangent: 0.02 } },
    });
    rows.push([
      `${frequency} GHz`,
      pair(metrics.realizedGainDbi, gain, 1),
      fixed(metrics.gainDbi!, 1),
      fixed(metrics.s11Db!, 1),
      pair(metrics.hpbwDeg?.h, width, 1),
      fixed(metrics.firstSidelobeDb!.h!, 1),
    ]);
  }
  return table(['Frequency', 'Realised gain, dBi', 'Gain, dBi', 'S11, dB', 'H width, deg', 'H sidelobe, dB'], rows);
}

export const published: Section = {
  name: 'published',
  title: "Other people's antennas",
  async write(ledger) {
    return {
      paragraphs: [
        `**A corrugated horn.** This is the Ku-band horn of P. Klasmann's
[openEMS tutorial](https://github.com/PaulKlasmann/Corrugated-Horn-openEMS-Tutorial), with 60 slots, by \`fem\` at 12.46 GHz.
Its feed guide is assumed to be endless, with a wall as thick as the horn's. We have the openEMS gain at second hand. The
other figures in brackets are from FEniCSx.`,
        await hornTable(ledger),
        `**A spheroid.** The tests of J. Leinonen's [pytmatrix](https://github.com/jleinonen/pytmatrix) give the amplitudes that
Mishchenko's T-matrix code finds for a lossy oblate spheroid, 0.73 λ by 0.44 λ with n = 1.5 − 0.5j, which is lit from the
side. Nothing had to be assumed. \`fem\` is held to them within 0.02 dB.`,
        await spheroidTable(ledger),
        `**A printed Luneburg lens.** M. Liang, W.-R. Ng, K. Chang, K. Gbele, M. E. Gehm and H. Xin, "A 3-D Luneburg lens antenna
fabricated by polymer jetting rapid prototyping", IEEE Trans. AP 62(4), 1799 (2014), measured a 120 mm lens on an X-band
waveguide. Their abstract gives gains of 17.3 to 20.3 dB, half-power widths of 19° to 12.7°, and sidelobes near −25 dB.`,
        `We had only the abstract, so the rest is assumed: that those figures are for 8.2 and 12.4 GHz and for the H plane, that the
profile is continuous, that the polymer has ε = 2.7 and tan δ = 0.02, and that the feed is our model of an open WR-90
guide, 1 mm from the surface. The figures are from the exact series. Nothing is tuned, and they are not held to a tolerance.`,
        await printedTable(),
        `The widths agree, but the model has no mismatch and no walls. Below, \`fdtd-3d\` solves the guide and the lens as one. The guide is
assumed to have a standard wall of 1.27 mm and no flange, and to be 50 mm long.`,
        await solvedGuideTable(),
        'With the guide solved, the gain is within about 0.1 dB of theirs at the low end of the band, and 0.7 dB above it at the high end. Our sidelobes are still higher, and we leave out the grain of the printed lattice.',
      ],
    };
  },
};
