import { toDecibels, toRadians } from '../../engine/base/units.js';
import { hPlaneRays, valueAt } from '../aperture.js';
import { conic } from '../scenes.js';
import { type Ledger, pair, type Section, table } from '../section.js';

const N = 1.6;
/** Few enough that the tracer keeps every one as a sample, however the bundle is rounded. */
const RAYS = 58_000;
const TOLERANCE_DB = 0.05;
const ANGLES = [10, 20, 30, 35, 40, 45, 50];

/** Each lens is wide enough to take the ray at 50°. */
const LENSES: { type: string; diameter: number; focalLength: number; printed: number[] }[] = [
  { type: 'hyperbolic', diameter: 40, focalLength: 1, printed: [-0.65, -2.7, -6.64, -9.7, -14.17, -21.5, -41.75] },
  { type: 'elliptic', diameter: 15.6, focalLength: 10, printed: [0.51, 2.01, 4.55, 6.29, 8.54, 10.03, 19.33] },
];
const MISPRINT = { type: 'elliptic', angle: 45, corrected: 11.78 };

async function row(
  ledger: Ledger,
  { type, diameter, focalLength, printed }: (typeof LENSES)[number],
): Promise<string[]> {
  const lens = conic(type, diameter, focalLength, { material: { permittivity: N * N } });
  // A dipole is uniform in its H plane.
  const { radii, levels } = await hPlaneRays({ lens, source: { type: 'dipole' }, rays: { count: RAYS } });
  const rimZ = Math.sqrt(Math.max(0, focalLength ** 2 - (diameter / 2) ** 2));
  const levelAt = (angle: number): number => {
    const [sin, cos] = [Math.sin(toRadians(angle)), Math.cos(toRadians(angle))];
    const range =
      type === 'hyperbolic' ? ((N - 1) * focalLength) / (N * cos - 1) : (N * focalLength - rimZ) / (N - cos);
    // The refracting face turns the ray by its whole angle, which fixes both of Fresnel's cosines.
    const [inAir, inLens] = [N * cos - 1, N * (N - cos)];
    const transmittance = (4 * inAir * inLens) / (inAir + inLens) ** 2;
    return valueAt(radii, levels, range * sin) - toDecibels(transmittance);
  };
  const cells = ANGLES.map((angle, i) => {
    const [what, ours] = [`${type} at ${angle}°`, levelAt(angle) - levelAt(0)];
    if (type !== MISPRINT.type || angle !== MISPRINT.angle) return ledger.beside(what, ours, printed[i], TOLERANCE_DB);
    return ledger.claim(what, Math.abs(ours - MISPRINT.corrected) <= TOLERANCE_DB, `${pair(ours, printed[i])} †`);
  });
  return [type, ...cells];
}

export const table1: Section = {
  name: 'table-1',
  title: 'Table 1: the taper that a lens adds',
  async write(ledger) {
    const rows = [];
    for (const lens of LENSES) rows.push(await row(ledger, lens));
    return {
      paragraphs: [
        `The level of the traced rays on the aperture, in dB from the axis, for n = ${N}. The article leaves out the
reflection at the refracting face, so Fresnel's loss is added back. The tolerance is ${TOLERANCE_DB} dB.`,
        table(['Lens', ...ANGLES.map((angle) => `${angle}°`)], rows),
        `† A misprint: the article's own Eq. 22 gives ${MISPRINT.corrected} dB, and we are held to that.`,
      ],
    };
  },
};
