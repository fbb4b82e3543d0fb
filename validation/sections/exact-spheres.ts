import { type Beam, BEAM_HEADS, beamCells } from '../beam.js';
import { gaussian, luneburg, LUNEBURG_FEED, LUNEBURG_FEED_WORDS, solve, sphere, waves } from '../scenes.js';
import { type Ledger, type Section, table } from '../section.js';

type Fed = [
  name: string,
  lens: object,
  source: object,
  beam: Beam,
  sidelobes: [e: number, h: number],
  absorbed?: number,
];

// prettier-ignore
const FED: Fed[] = [
  ['15.25 λ, 3 shells', luneburg(15.25, { shells: 3 }), LUNEBURG_FEED, [29.9912, 5.2033, 5.2099], [-20.461, -21.812]],
  ['15.25 λ, 10 shells', luneburg(15.25, { shells: 10 }), LUNEBURG_FEED, [32.8069, 4.2828, 4.2919], [-20.003, -20.56]],
  ['120 λ, 10 shells', luneburg(120, { shells: 10 }), LUNEBURG_FEED, [48.007, 0.6312, 0.6375], [-25.404, -25.441]],
  ['30 λ, 20 shells, tan δ = 0.001', luneburg(30, { shells: 20, lossTangent: 0.001 }), LUNEBURG_FEED,
    [38.6034, 2.1963, 2.1989], [-19.801, -20.109], 0.19603],
  ['8 λ, 6 shells, dipole on the surface', luneburg(8, { shells: 6 }), { type: 'dipole' },
    [23.6065, 8.026, 6.8213], [-19.746, -13.965]],
  ['10 λ, ε = 3, tan δ = 0.002; 10 dB at 45°, gap λ/2', sphere(10, 3, 0.002), gaussian(10, 45, 0.5),
    [27.6606, 7.288, 7.5916], [-23.11, -24.166], 0.18578],
];

/** A layer by its size parameter, and its index n − jκ. */
const layer = (ka: number, n: number, kappa = 0): object => ({
  radius: waves(ka / (2 * Math.PI)),
  material: { permittivity: n * n - kappa * kappa, lossTangent: (2 * n * kappa) / (n * n - kappa * kappa) },
});

const LIT: [name: string, layers: object[], extinction: number, scattering?: number][] = [
  ['ka = 5π, n = 1.4', [layer(5 * Math.PI, 1.4)], 2.4896179],
  ['ka = 1, n = 1.33 within ka = 200, n = 1.34', [layer(1, 1.33), layer(200, 1.34)], 2.0960691],
  ['ka = 100, n = 1.5 − j ‡', [layer(100, 1.5, 1)], 2.097502, 1.283697],
  ['ka = 10,000, n = 1.33 − 0.00001j ‡', [layer(1e4, 1.33, 1e-5)], 2.004089, 1.723857],
];
const ECHO_DBSM = -12.2367;
const PLANE_WAVE = { type: 'plane-wave' };

async function fedTable(ledger: Ledger): Promise<string> {
  const rows = [];
  for (const [name, lens, source, beam, [e, h], absorbed] of FED) {
    const run = await solve('spherical', { lens, source });
    rows.push([
      name,
      ...beamCells(ledger, name, run, beam, { decibels: 0.01, width: 0.002 }),
      ledger.beside(`${name}, E sidelobe`, run.metrics.firstSidelobeDb?.e, e, 0.05),
      ledger.beside(`${name}, H sidelobe`, run.metrics.firstSidelobeDb?.h, h, 0.05),
      absorbed ? ledger.beside(`${name}, absorbed`, run.power?.absorbed, absorbed, 2e-4, 4) : '',
    ]);
  }
  return table(['Lens', ...BEAM_HEADS, 'E sidelobe, dB', 'H sidelobe, dB', 'Absorbed'], rows);
}

async function litTable(ledger: Ledger): Promise<string> {
  const rows = [];
  for (const [name, layers, extinction, scattering] of LIT) {
    const { metrics } = await solve('spherical', { lens: { type: 'layered-sphere', layers }, source: PLANE_WAVE });
    rows.push([
      name,
      ledger.beside(`${name}, extinction`, metrics.extinctionEfficiency, extinction, 2e-6, 6),
      scattering ? ledger.beside(`${name}, scattering`, metrics.scatteringEfficiency, scattering, 2e-6, 6) : '',
    ]);
  }
  return table(['Sphere', 'Extinction efficiency', 'Scattering efficiency'], rows);
}

export const exactSpheres: Section = {
  name: 'exact-spheres',
  title: 'The spherical solver against independent series',
  async write(ledger) {
    const echo = await solve('spherical', { lens: luneburg(10, { shells: 10 }), source: PLANE_WAVE });
    return {
      paragraphs: [
        `The other figures come from a separate Mie series in extended precision, checked against scattnlay. Unless a row says
otherwise, the lens is a Luneburg and the feed is ${LUNEBURG_FEED_WORDS}. Tolerances are 0.01 dB in directivity, 0.2% in
width, 0.05 dB in sidelobes and 0.0002 in the absorbed share.`,
        await fedTable(ledger),
        'These spheres in a plane wave are of kinds that break Mie codes. The tolerance is 0.000002.',
        await litTable(ledger),
        '‡ Figures attributed to Du, Applied Optics 43, 1951 (2004), taken at second hand.',
        `A 10 λ lens in 10 shells has a monostatic cross-section of
${ledger.beside('echo', echo.metrics.monostaticRcsDbsm, ECHO_DBSM, 0.005, 3)} dBsm, with a tolerance of 0.005 dB.`,
      ],
    };
  },
};
