import { describe, expect, it } from 'vitest';
import { designedBodies, parseScene } from '../../dist/node.js';
import { feedOf } from '../../engine/problem/feed.js';
import { buildRevolved } from '../../engine/build/problem.js';
import { bundleFor, modelOf } from '../../engine/solvers/ray/model.js';
import { RayWriter, SUMMARY } from '../../engine/solvers/ray/records.js';
import { traceRevolvedRay } from '../../engine/solvers/ray/revolved/trace.js';
import { LONG } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { BACKENDS, run, runs } from '../support/run.js';
import { conic, dB, gaussian, sceneOf, total, WAVELENGTH, zoning } from '../support/scenes.js';

const n = Math.sqrt(2.53);
const source = gaussian(10, 24);
const quick = { solver: 'ray', rays: { count: 6000, powerThreshold: 0.01 } };
const parse = (lens, feed = source) => parseScene(JSON.stringify({ frequency: '10 GHz', lens, source: feed }));
const plates = (rest) => ({
  type: 'metal-plate',
  diameter: '24 lambda',
  focalLength: '30 lambda',
  plateSpacing: '0.62 lambda',
  minThickness: '0.5 lambda',
  ...rest,
});
const SHAPES = {
  'plano-convex': (rest) => conic('plano-convex', 24, 24, rest),
  meniscus: (rest) => conic('meniscus', 24, 24, rest),
  'sine-condition': (rest) => conic('two-surface', 24, 24, { condition: 'sine', ...rest }),
  'metal-plate': plates,
};

const ZONINGS = LONG ? ['none', 'refracting', 'inactive'] : ['refracting'];

it.each(Object.keys(SHAPES).flatMap((name) => ZONINGS.map((surface) => [name, surface])))(
  'a %s lens with zoning on %s leaves its rays in phase, alike on both backends',
  async (name, surface) => {
    const scene = { lens: SHAPES[name](surface === 'none' ? {} : zoning(surface)), source, ...quick };
    const [gpu, cpu] = [await run(scene, 'gpu', { cuts: false }), await run(scene, 'cpu', { cuts: false })];
    for (const { aperture } of [gpu, cpu]) expect(aperture.rmsPhaseErrorDeg).toBeLessThan(0.01);
    // Between plates, echoes that skim the rim are chaotic, and part ways in single precision.
    expectNear(gpu.metrics.gainDbi, cpu.metrics.gainDbi, name === 'metal-plate' ? 0.03 : 0.01);
    expectNear(total(gpu.power), 1, 1e-4);
    expect(cpu.lens.zones ?? 1).toBeGreaterThan(surface === 'none' ? 0 : 2);
  },
);

it('the lenses are as thick as Eqs. 17 and 20 say', () => {
  const thickness = (type) => {
    const onAxis = designedBodies(parse(conic(type, 24, 30)))[0].outline.filter(([rho]) => !rho);
    return (onAxis[0][1] - onAxis[1][1]) / WAVELENGTH;
  };
  expectNear(thickness('plano-convex'), (Math.hypot(60, 24) - 60) / 2 / (n - 1), 1e-7);
  expectNear(
    thickness('meniscus'),
    Math.sqrt((4 * (n - 1) * 900 - (n - 3) * 576) / (4 * (n - 1) * (n - 3) ** 2)) + 30 / (n - 3),
    1e-7,
  );
});

it("asked for Eq. 21's amplitude, the general designer returns the hyperbolic lens", () => {
  const sag = (rho) => (Math.sqrt(((n + 1) / (n - 1)) * rho ** 2 + 576) - 24) / (n + 1);
  const amplitude = Array.from({ length: 49 }, (_, i) => {
    const cos = Math.cos(Math.atan2(i / 4, 24 + sag(i / 4)));
    return { radius: `${i / 4} lambda`, level: `${dB((cos ** 8 * (n * cos - 1) ** 3) / (n - cos))} dB` };
  });
  const [{ outline }] = designedBodies(parse(conic('two-surface', 24, 24, { amplitude }), { type: 'cos-q', q: 4 }));
  for (const [rho, z] of outline.map((point) => point.map((length) => length / WAVELENGTH))) {
    expect(Math.min(Math.abs(z - 24 - sag(rho)), Math.abs(z - 24 - sag(12)))).toBeLessThan(1e-4);
  }
});

it('asked for a uniform amplitude, it traces within 0.2 dB of one before Fresnel loss', async () => {
  const scene = sceneOf({
    lens: conic('two-surface', 24, 24, { amplitude: 'uniform' }),
    source,
    rays: { count: 2000, powerThreshold: 0.1 },
  });
  const problem = buildRevolved(scene, 10e9);
  const feed = feedOf(problem, problem.excitations[0]);
  const model = modelOf(problem, feed);
  const [bundle, writer] = [bundleFor(model, feed, scene.rays), new RayWriter()];
  const levels = Array.from({ length: bundle.rays }, (_, ray) => {
    writer.begin();
    traceRevolvedRay(model, bundle, ray, writer);
    const { summary } = writer;
    return dB((summary[SUMMARY.intensity] * summary[SUMMARY.launched]) / summary[SUMMARY.transmitted]);
  });
  expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.2);
});

it('three beamwidths off axis, the sine condition leaves no coma where the hyperbolic lens has some', async () => {
  const scanned = (lens) =>
    run({ lens, source: gaussian(10, 24, { offset: ['4 lambda', '0 mm', '0 mm'] }), ...quick }, 'gpu', {
      cuts: false,
    });
  const [sine, hyperbolic] = [await scanned(SHAPES['sine-condition']()), await scanned(conic('hyperbolic', 24, 24))];
  expectNear(sine.metrics.beam.thetaDeg / sine.metrics.hpbwDeg.h, 3, 0.25);
  expect(sine.metrics.comaLobeDb).toBeLessThan(hyperbolic.metrics.comaLobeDb - 3);
  expect(sine.metrics.scanLossDb).toBeLessThan(hyperbolic.metrics.scanLossDb);
  expect(Math.abs(sine.aperture.aberrations.cubic)).toBeLessThan(0.05 * hyperbolic.aperture.aberrations.cubic);
});

it("in square channels, the aberrations are those of the feed's distance to the entry face", async () => {
  const lens = plates({ diameter: '10 lambda', focalLength: '60 lambda', channels: 'square' });
  const { aperture } = await run(
    { lens, source: gaussian(10, 5, { offset: ['0 mm', '2 lambda', '0 mm'] }), ...quick },
    'cpu',
    { cuts: false },
  );
  // The path is r − d·u/r + (d² − d²u²/r²)/2r + …, where r is about F.
  expectNear(aperture.aberrations.linear, (-2 * 5) / Math.hypot(60, 2), 2e-4);
});

it('the traced bandwidth of a zoned lens is that of Eq. 29', async () => {
  const band = { frequency: ['9 GHz', '9.5 GHz', '10 GHz', '10.5 GHz', '11 GHz'], designFrequency: '10 GHz' };
  const [{ lens }] = await runs(
    { ...band, lens: conic('hyperbolic', 20, 16, zoning('inactive')), source, ...quick },
    'cpu',
    { cuts: false },
  );
  expectNear(lens.sweptBandwidthPercent, 25 / (lens.zones - 1), 0.05);
});

describe.each(BACKENDS)('matching on the %s', (backend) => {
  // The elliptic lens's entry is a sphere about the feed, so every ray meets it squarely.
  const echo = async (matching) =>
    await run(
      {
        lens: conic('elliptic', 30, 60, { material: { permittivity: 2.53 }, matching }),
        source: gaussian(30, 3),
        solver: 'ray',
        rays: { count: 4000, powerThreshold: 1e-9 },
      },
      backend,
      { cuts: false },
    );

  it('a bare face returns ((n − 1)/(n + 1))² to the feed, and a quarter-wave layer less than −50 dB', async () => {
    expectNear((await echo({ exit: 'quarter-wave' })).metrics.returnLossDb, -2 * dB((n - 1) / (n + 1)), 0.02);
    for (const type of ['quarter-wave', 'holes']) expect(dB((await echo(type)).power.reflected)).toBeLessThan(-50);
  });

  it('a layer of another material follows the quarter-wave transformer, and a half-wave layer does nothing', async () => {
    const material = { permittivity: 2.08 };
    expectNear(
      (await echo({ entry: { material }, exit: 'holes' })).metrics.returnLossDb,
      -2 * dB((2.08 - n) / (2.08 + n)),
      0.02,
    );
    expectNear(
      (await echo({ entry: { material, thickness: `${0.5 / Math.sqrt(2.08)} lambda` }, exit: 'holes' })).metrics
        .returnLossDb,
      -2 * dB((n - 1) / (n + 1)),
      0.02,
    );
  });

  it('a thick slab of two materials loses what its three faces reflect', async () => {
    const slab = (from, to, permittivity) => ({
      material: { permittivity },
      outline: [
        [0, from],
        [40, from],
        [40, to],
        [0, to],
      ].map((point) => point.map((length) => `${length} lambda`)),
    });
    const { power } = await run(
      { lens: { type: 'outline', regions: [slab(100, 110, 4), slab(106, 113, 9)] }, source: gaussian(30, 1), ...quick },
      backend,
      { cuts: false },
    );
    expectNear(power.transmitted, (8 / 9) * (24 / 25) * (3 / 4), 1e-3);
  });
});

it.each([
  [plates({ plateSpacing: '0.5 lambda' }), /plateSpacing.*cut off.*above 14.99 mm/],
  // The ellipse of Eq. 30 is F·√((1 − n)/(1 + n)) wide.
  [plates({ diameter: '50 lambda' }), /diameter.*further than refraction can.*below 91\d/],
  [
    conic('two-surface', 24, 24, { amplitude: 'uniform', edgeThickness: '0 mm' }),
    /No lens.*nearest focalLength that works is about 9\d\d/,
  ],
  [
    {
      type: 'outline',
      material: 'ptfe',
      outline: [
        ['0 m', '1 m'],
        ['1 m', '2 m'],
        ['1 m', '1 m'],
        ['0 m', '2 m'],
      ],
    },
    /crosses itself at \[500 mm, 1.5 m\].*points 1 and 3/,
  ],
])('a lens that cannot be made is refused with its limit', (lens, message) => {
  expect(() => parse(lens)).toThrow(message);
});
