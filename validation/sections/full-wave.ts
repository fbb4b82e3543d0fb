import type { Run } from '../../engine/result.js';
import { conic, gaussian, solve, sphere, waves } from '../scenes.js';
import { pair, type Section, table } from '../section.js';

const ROD = {
  type: 'circular-waveguide',
  radius: waves(0.35),
  wallThickness: waves(0.1),
  load: {
    material: { permittivity: 2.5 },
    outline: [
      [0, -0.8],
      [0.35, 0],
      [0.15, 1.5],
      [0, 1.5],
    ].map((point) => point.map(waves)),
  },
};
const ZONING = { zoning: { surface: 'refracting', minThickness: waves(0.4) } };

/** Directivity, then the half-power widths in the E and H planes. */
const CASES: [name: string, scene: object, expected: number[]][] = [
  [
    '4 λ sphere, ε = 2.1 (exact series)',
    { lens: sphere(4, 2.1), source: gaussian(10, 30, 1.5) },
    [19.725, 18.197, 17.107],
  ],
  ['12 λ hyperbolic lens', { lens: conic('hyperbolic', 12, 12), source: gaussian(10, 23) }, [29.827, 5.667, 5.767]],
  ['12 λ elliptic lens', { lens: conic('elliptic', 12, 10), source: gaussian(12, 37) }, [30.726, 5.056, 5.148]],
  [
    '20 λ zoned hyperbolic lens',
    { lens: conic('hyperbolic', 20, 16, ZONING), source: gaussian(10, 30) },
    [33.084, 3.68, 3.481],
  ],
  ['Rod in a waveguide', { source: ROD }, [12.54, 46.492, 47]],
];
const RESOLUTIONS = [12, 24, 48];
const HORN = { type: 'conical-horn', throatRadius: waves(0.4), apertureRadius: waves(1.2), length: waves(3) };

const fieldsOf = ({ cuts = [] }: Run): number[] =>
  cuts.flatMap(({ coDbi }) => coDbi.map((level) => 10 ** (level / 20)));

export const fullWave: Section = {
  name: 'full-wave',
  title: 'The full-wave solver',
  async write(ledger) {
    const rows = [];
    for (const [name, scene, [directivity, e, h]] of CASES) {
      const { metrics, power } = await solve('fdtd', scene);
      const balance = 100 * (power!.radiated! + power!.absorbed);
      rows.push([
        name,
        ledger.beside(name, metrics.directivityDbi, directivity, 0.1),
        ledger.beside(name, metrics.hpbwDeg?.e, e, 0.015 * e),
        ledger.beside(name, metrics.hpbwDeg?.h, h, 0.015 * h),
        ledger.claim(name, Math.abs(balance - 100) < 1, balance.toFixed(2)),
      ]);
    }

    const ball = { lens: sphere(2, 2.1), source: gaussian(10, 30, 1), cuts: { step: '5 deg' } };
    const exact = fieldsOf(await solve('spherical', ball));
    const errors = [];
    for (const cellsPerWavelength of RESOLUTIONS) {
      const fields = fieldsOf(await solve('fdtd', { ...ball, fdtd: { accuracy: 'fine', cellsPerWavelength } }));
      errors.push((100 * Math.hypot(...fields.map((field, i) => field - exact[i]))) / Math.hypot(...exact));
    }
    const order = Math.log(errors[0] / errors[2]) / Math.log(4);

    const pairing = { lens: conic('hyperbolic', 20, 20), source: HORN };
    const [hybrid, whole] = [(await solve('ray', pairing)).metrics, (await solve('fdtd', pairing)).metrics];
    return {
      paragraphs: [
        'At normal accuracy, against Meep 1.25 at 48 cells a wavelength or more. The last column is the power radiated and absorbed, over that delivered.',
        table(['Antenna', 'Directivity, dBi', 'Width E, deg', 'Width H, deg', 'Balance, %'], rows),
        `The pattern of a 2 λ sphere differs from the exact one by ${errors.map((error) => `${error.toPrecision(2)}%`).join(', ')} rms at ${RESOLUTIONS.join(', ')} cells a wavelength: order ${ledger.claim('order', Math.abs(order - 2) < 0.25, order.toFixed(2))}.`,
        `With a 2.4 λ horn before a 20 λ hyperbolic lens, the hybrid's gain is ${ledger.beside('hybrid', hybrid.gainDbi, whole.gainDbi!, 0.5)} dBi, with one full-wave run of both in brackets. The rays' return loss is ${pair(hybrid.returnLossDb, -whole.s11Db!, 1)} dB.`,
      ],
    };
  },
};
