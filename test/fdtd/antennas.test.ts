import { describe, expect, it } from 'vitest';
import { parseScene, simulate } from '../../dist/node.js';
import { LONG, longTest } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { BACKENDS, run, runs } from '../support/run.js';
import { conic, gaussian, luneburg, total } from '../support/scenes.js';

const waves = (points) => points.map((point) => point.map((length) => `${length} lambda`));
const fdtd = { solver: 'fdtd' };
const draft = { ...fdtd, fdtd: { accuracy: 'draft' } };
const horn = { type: 'conical-horn', throatRadius: '0.4 lambda', apertureRadius: '1.2 lambda', length: '3 lambda' };
const rod = {
  type: 'circular-waveguide',
  radius: '0.35 lambda',
  wallThickness: '0.1 lambda',
  load: {
    material: { permittivity: 2.5 },
    outline: waves([
      [0, -0.8],
      [0.35, 0],
      [0.15, 1.5],
      [0, 1.5],
    ]),
  },
};

describe.each(LONG ? BACKENDS : ['cpu'])('full-wave on the %s', (backend) => {
  it('a lossy sphere has the gain and the absorption of the exact series, over a band from one pulse', async () => {
    const scene = {
      frequency: ['8.5 GHz', '10 GHz', '11.5 GHz'],
      designFrequency: '10 GHz',
      lens: { type: 'sphere', diameter: '2 lambda', material: { permittivity: 2.5, conductivity: '0.02 S/m' } },
      source: gaussian(10, 40, { gap: '1 lambda', polarization: 'rhcp', scan: { theta: '20 deg' } }),
      cuts: { phi: ['0 deg'], step: '10 deg' },
    };
    const [stepped, exact] = [await runs({ ...scene, solver: 'fdtd' }, backend), await runs(scene)];
    expect(new Set(stepped.map(({ convergence }) => convergence.steps)).size).toBe(1);
    stepped.forEach(({ metrics, power, cuts, backend: used }, i) => {
      expect(used.kind).toBe(backend);
      expectNear(metrics.gainDbi, exact[i].metrics.gainDbi, 0.06);
      expectNear(cuts[0].coDbi[20], exact[i].cuts[0].coDbi[20], 0.15);
      expectNear(power.absorbed, exact[i].power.absorbed, 0.004);
      expectNear(total(power), 1, 0.005);
    });
  });

  it("a rod in a waveguide, and the article's loaded horn, match Meep", async () => {
    expectNear((await run({ source: rod, ...fdtd }, backend)).metrics.directivityDbi, 12.54, 0.15);
    const core = { material: { permittivity: 1.13 }, airGap: '1.2 cm' };
    const { metrics } = await run(
      {
        source: {
          type: 'conical-horn',
          throatRadius: '1.14 cm',
          apertureRadius: '7.7 cm',
          length: '30.9 cm',
          wallThickness: '3 mm',
          core,
        },
        ...draft,
      },
      backend,
    );
    expectNear(metrics.directivityDbi, 22.02, 0.15);
    expectNear(metrics.peakCrossPolarDb, -32.3, 2);
  });
});

it('the two backends agree', async () => {
  const [gpu, cpu] = [await run({ source: rod, ...fdtd }, 'gpu'), await run({ source: rod, ...fdtd }, 'cpu')];
  expectNear(gpu.metrics.gainDbi, cpu.metrics.gainDbi, 0.001);
  expectNear(gpu.metrics.s11.re, cpu.metrics.s11.re, 1e-4);
});

longTest('the pattern of a sphere converges to the exact one at second order', async () => {
  const scene = {
    lens: { type: 'sphere', diameter: '2 lambda', material: { permittivity: 2.1 } },
    source: gaussian(10, 30, { gap: '1 lambda' }),
    cuts: { step: '5 deg', phi: ['0 deg', '90 deg'] },
  };
  const fields = ({ cuts }) => cuts.flatMap(({ coDbi }) => coDbi.map((level) => 10 ** (level / 20)));
  const exact = fields(await run(scene));
  const errorAt = async (cellsPerWavelength) =>
    Math.hypot(
      ...fields(await run({ ...scene, solver: 'fdtd', fdtd: { accuracy: 'fine', cellsPerWavelength } })).map(
        (field, i) => field - exact[i],
      ),
    );
  const order = Math.log((await errorAt(12)) / (await errorAt(48))) / Math.log(4);
  expectNear(order, 2, 0.25);
});

it.each([
  [luneburg(4), gaussian(10, 60, { gap: '0.25 lambda' })],
  [
    { type: 'sphere', diameter: '2.4 lambda', material: 'vacuum', conductingCore: '1 lambda' },
    gaussian(10, 30, { gap: '1 lambda' }),
  ],
  [undefined, { type: 'cos-q', qE: 3, qH: 2 }],
])('a graded lens, curved metal and a feed alone each have their exact gain', async (lens, source) => {
  expectNear(
    (await run({ lens, source, solver: 'fdtd' })).metrics.gainDbi,
    (await run({ lens, source })).metrics.gainDbi,
    0.1,
  );
});

it('a filled guide reflects as a step in wave impedance does, and a shorted one wholly', async () => {
  const plugged = (material, depth) =>
    run({
      ...fdtd,
      source: {
        type: 'circular-waveguide',
        radius: '0.4 lambda',
        load: {
          material,
          outline: waves([
            [0, -depth],
            [0.4, -depth],
            [0.4, 0],
            [0, 0],
          ]),
        },
      },
    });
  // The plug is long and lossy, so that nothing returns from its far end.
  const cutOff = (1.841184 / (0.8 * Math.PI)) ** 2;
  const [size, angle] = [Math.hypot(2 - cutOff, 0.4) ** 0.5, Math.atan2(-0.4, 2 - cutOff) / 2];
  const [air, re, im] = [Math.sqrt(1 - cutOff), size * Math.cos(angle), size * Math.sin(angle)];
  const { metrics, power } = await plugged({ permittivity: 2, lossTangent: 0.2 }, 4);
  expectNear(Math.hypot(metrics.s11.re, metrics.s11.im), Math.hypot(air - re, im) / Math.hypot(air + re, im), 0.005);
  expect(power.absorbed).toBeGreaterThan(0.999);
  await expect(plugged('metal', 0.2)).rejects.toThrow(/no power/);
});

it('a thin half-wave dipole has the directivity of 1.64', async () => {
  const source = {
    type: 'insulated-dipole',
    halfLength: '0.24 lambda',
    wireRadius: '0.002 lambda',
    insulationRadius: '0.01 lambda',
    insulation: 'air',
  };
  const { metrics } = await run({ source, solver: 'fdtd' });
  expectNear(metrics.directivityDbi, 2.15, 0.05);
  // An infinitely thin one has 73 Ω, and thickness adds a little.
  expectNear(metrics.inputImpedanceOhm.re, 78, 5);
});

it.each([
  { type: 'insulated-dipole', halfLength: '31 mm', wireRadius: '0.47 mm' },
  { type: 'needle', length: '31 mm', wireRadius: '0.25 mm', shaftRadius: '0.6 mm' },
])('in muscle, the $type is within 20% of its line model', async (wire) => {
  const scene = {
    frequency: '915 MHz',
    medium: 'muscle',
    density: '1 g/cm3',
    source: { ...wire, insulationRadius: '0.8 mm', insulation: 'ptfe' },
  };
  const [stepped, modelled] = [
    await run({ ...scene, ...draft }, 'cpu', { pictures: true }),
    await run(scene, 'cpu', { pictures: true }),
  ];
  const [a, b] = [stepped, modelled].map(({ metrics }) => metrics.inputImpedanceOhm);
  expect(Math.hypot(a.re - b.re, a.im - b.im) / Math.hypot(b.re, b.im)).toBeLessThan(0.2);
  const sarAt = ({ absorptionMap: { zM, rhoM, sarWPerKg } }) =>
    sarWPerKg[rhoM.findIndex((rho) => rho > 0.005) * zM.length + zM.findIndex((z) => z > 0.01)];
  expectNear(sarAt(stepped) / sarAt(modelled), 1, 0.3);
});

it('a circular patch resonates where the cavity model with fringing puts it', async () => {
  const [radius, height] = [10.5e-3, 1.6e-3];
  const effective =
    radius *
    Math.sqrt(1 + ((2 * height) / (Math.PI * radius * 2.2)) * (Math.log((Math.PI * radius) / (2 * height)) + 1.7726));
  const source = {
    type: 'stacked-patches',
    patches: [{ radius: '10.5 mm', substrate: { material: { permittivity: 2.2 }, thickness: '1.6 mm' } }],
  };
  const [{ metrics }] = await runs(
    { frequency: { from: '4.6 GHz', to: '5.8 GHz', points: 13 }, source, ...fdtd },
    'cpu',
    {
      cuts: false,
    },
  );
  expectNear((metrics.resonanceHz * 2 * Math.PI * effective * Math.sqrt(2.2)) / (1.8412 * 299792458), 1, 0.03);
});

it('the hybrid is within 0.5 dB of one full-wave run, and warns when the lens is near the horn', async () => {
  const scene = { lens: conic('hyperbolic', 20, 20), source: horn };
  const [hybrid, whole] = [await run({ ...scene, solver: 'ray' }), await run({ ...scene, solver: 'fem' })];
  expect([hybrid.solver, hybrid.warnings]).toEqual(['ray', []]);
  expectNear(hybrid.metrics.gainDbi, whole.metrics.gainDbi, 0.5);
  expectNear(hybrid.metrics.returnLossDb, -whole.metrics.s11Db, 1.5);
  expect((await run({ lens: luneburg(6), source: horn, solver: 'spherical' })).warnings.join()).toMatch(/near field/);
});

it("a lens in a short horn's mouth restores its efficiency", async () => {
  const efficiency = async (mouthLens) =>
    (await run({ source: { ...horn, apertureRadius: '3 lambda', length: '4.5 lambda', mouthLens }, ...draft })).metrics
      .apertureEfficiency;
  expect(await efficiency(undefined)).toBeLessThan(0.2);
  // A flat TE11 aperture has 0.837.
  expectNear(await efficiency({ type: 'plano-convex', material: 'hdpe', matching: 'quarter-wave' }), 0.837, 0.1);
});

it('a grid that would not fit is refused, and a long run says what it will take', async () => {
  await expect(run({ solver: 'fdtd', lens: luneburg(400), source: { type: 'huygens' } })).rejects.toThrow(
    /limit is 4000000/,
  );
  const stopper = new AbortController();
  const scene = parseScene(
    JSON.stringify({ frequency: '10 GHz', solver: 'fdtd', lens: luneburg(40), source: gaussian(10, 50) }),
  );
  const onProgress = ({ notice }) => notice && stopper.abort(new Error(notice));
  await expect(simulate(scene, { backend: 'cpu', signal: stopper.signal, onProgress })).rejects.toThrow(
    /\d+ × \d+ cells .* likely to take/,
  );
});

it('refuses a graded body that is not a spherical lens, which the grid would take for a uniform one', async () => {
  const source = { type: 'dipole', offset: waves([[0, 0, -2.2]])[0] };
  const parts = [{ type: 'lens', lens: { type: 'luneburg', diameter: '2.8 lambda' } }];
  await expect(run({ ...draft, parts, source })).rejects.toThrow(/no graded material.*parts.0/);
});
