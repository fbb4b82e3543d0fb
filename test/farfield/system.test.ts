/** Phase, polarisation, delay and noise: against closed forms, and each solver against another. */
import { describe, expect, test } from 'vitest';
import { bisect } from '../../engine/math/search.js';
import { outputFiles } from '../../engine/report/outputs.js';
import { summaryText } from '../../engine/report/summary.js';
import { LONG } from '../support/long.js';
import { expectNear } from '../support/near.js';
import { run, runs } from '../support/run.js';
import { conic, dB, gaussian, luneburg, WAVELENGTH } from '../support/scenes.js';

const PERIOD = 1e-10;
const DEGREE = Math.PI / 180;
const waves = (...sizes) => sizes.map((size) => `${size} lambda`);
const turnOf = (degrees) => degrees - 360 * Math.round(degrees / 360);
const band = (...gigahertz) => ({ frequency: gigahertz.map((each) => `${each} GHz`), designFrequency: '10 GHz' });
const pointOf = ({ cuts }, phi, theta) => {
  const cut = cuts.find(({ phiDeg }) => phiDeg === phi);
  const i = cut.thetaDeg.indexOf(theta);
  return Object.fromEntries(Object.entries(cut).map(([key, values]) => [key, values[i]]));
};

describe('phase', () => {
  test('a feed at r has the phase k·r̂·r, and its phase centre is r however it is turned', async () => {
    const place = [0.3, -0.2, 1.1];
    const moved = await run({ source: gaussian(10, 50, { offset: waves(...place) }) });
    for (const [phi, theta] of [[0, 0], [0, 25], [45, -40], [90, 60]]) {
      const [sin, cos] = [Math.sin(theta * DEGREE), Math.cos(theta * DEGREE)];
      const lead = sin * (place[0] * Math.cos(phi * DEGREE) + place[1] * Math.sin(phi * DEGREE)) + cos * place[2];
      expectNear(turnOf(pointOf(moved, phi, theta).coPhaseDeg - 360 * lead), 0, 0.01);
    }
    for (const rotation of [{ y: '35 deg', z: '20 deg' }, { x: '170 deg' }]) {
      const { wavefront } = await run({ source: { type: 'cos-q', qE: 2, qH: 5, offset: waves(...place), rotation } });
      place.forEach((size, axis) => expectNear(wavefront.centreM[axis] / WAVELENGTH, size, 1e-6));
      expectNear(wavefront.planeCentresM.e, wavefront.centreAlongBeamM, 1e-8);
      expectNear(wavefront.rmsErrorDeg, 0, 1e-4);
    }
  }); // prettier-ignore

  test.each(['spherical', 'ray'])('moving a whole antenna moves its phase centre with it: %s', async (solver) => {
    const at = (position) =>
      run({
        solver,
        medium: { permittivity: 1.44 },
        lens: { type: 'sphere', diameter: '3 lambda', material: { permittivity: 3.5 }, position },
        source: gaussian(10, 50, { gap: '0.6 lambda' }),
      });
    const [here, there] = [await at(), await at(waves(40, 0, 7.3))];
    [40, 0, 7.3].forEach((shift, axis) =>
      expectNear((there.wavefront.centreM[axis] - here.wavefront.centreM[axis]) / WAVELENGTH, shift, 1e-4),
    );
    expectNear(turnOf(pointOf(there, 0, 0).coPhaseDeg - pointOf(here, 0, 0).coPhaseDeg - 360 * 7.3 * 1.2), 0, 0.02);
  });
});

describe('group delay', () => {
  test("a Luneburg lens delays its beam by πR/2c, and a band that is too coarse for that says so", async () => {
    const antenna = { lens: luneburg(20), source: gaussian(10, 60), solver: 'spherical' };
    for (const { metrics } of await runs({ ...antenna, ...band(10.2, 9.8, 10) }, 'cpu', { cuts: false }))
      expectNear(metrics.groupDelayS / PERIOD, (Math.PI * 10) / 2, 0.05);
    const coarse = await runs({ ...antenna, ...band(9, 10, 11) }, 'cpu', { cuts: false });
    expect(coarse.map(({ metrics }) => metrics.groupDelayS)).toEqual([undefined, undefined, undefined]);
    expect(summaryText({ version: 1, runs: coarse })).toContain('There is no group delay');
  }); // prettier-ignore

  test('each beam has its own, however many cycles its feed lies from the origin', async () => {
    const sources = [-31.4, 12.2].map((z) => ({ type: 'huygens', offset: waves(0, 0, z) }));
    const [{ beams }] = await runs({ sources, ...band(9, 11) }, 'cpu', { cuts: false });
    expectNear(beams[0].metrics.groupDelayS / PERIOD, 31.4, 1e-6);
    expectNear(beams[1].metrics.groupDelayS / PERIOD, -12.2, 1e-6);
  });
});

test('the axial ratio of a circular cos-q feed is the ratio of its two planes', async () => {
  const found = await run({ source: { type: 'cos-q', qE: 2, qH: 4, polarization: 'lhcp' } });
  const ratioAt = (theta) => -40 * Math.log10(Math.cos(theta));
  expectNear(found.metrics.axialRatioDb, 0, 1e-6);
  expectNear(pointOf(found, 45, -40).axialRatioDb, ratioAt(40 * DEGREE), 1e-3);
  const edge = bisect((theta) => Math.cos(theta) ** 4 + Math.cos(theta) ** 8 - 1, 0, 1.5);
  expectNear(found.metrics.worstAxialRatioDb, ratioAt(edge), 1e-3);
  expect((await run({ source: { type: 'dipole' } })).metrics.axialRatioDb).toBe(60);
});

test('two dipoles a quarter wave apart, in quadrature, have a front-to-back ratio of (a + b)/(a − b)', async () => {
  const elements = [{ offset: waves(0, 0, 0) }, { offset: waves(0, 0, 0.25), amplitude: 0.5, phase: '-90 deg' }];
  const { metrics } = await run({ source: { type: 'array', element: { type: 'dipole' }, elements } });
  expectNear(metrics.frontToBackDb, dB(9), 1e-3);
});

test.each([['x', 30], ['y', -60]])('a slanting row has the widths and sidelobes of its array factor: %s', async (polarization, tilt) => {
  const [count, spacing, slant] = [8, 0.5, 30 * DEGREE];
  const elements = Array.from({ length: count }, (_, i) => ({
    offset: waves(...[Math.cos(slant), Math.sin(slant), 0].map((part) => part * spacing * (i - 3.5))),
  }));
  const { metrics } = await run({ source: { type: 'array', element: { type: 'huygens', polarization }, elements } });
  const element = (theta) => Math.cos(theta / 2) ** 4;
  const half = (theta) => Math.PI * spacing * Math.sin(theta);
  const row = (theta) => element(theta) * (Math.sin(count * half(theta)) / (count * Math.sin(half(theta)))) ** 2;
  const widthOf = (pattern, within) => (2 * bisect((theta) => pattern(theta) - 0.5, 1e-6, within)) / DEGREE;
  const { tiltDeg, narrow, wide } = metrics.beamPlanes;
  expectNear(tiltDeg, tilt, 0.01);
  expectNear(narrow.hpbwDeg, widthOf(row, 0.25), 0.01);
  expectNear(wide.hpbwDeg, widthOf(element, 2), 0.01);
  expectNear(narrow.highestSidelobeDb, dB(Math.max(...Array.from({ length: 500 }, (_, i) => row(0.26 + i / 2000)))), 0.01);
  expect(metrics.hpbwDeg.e).toBeGreaterThan(1.1 * narrow.hpbwDeg);
}); // prettier-ignore

describe('boresight error', () => {
  test('a Luneburg lens, as a part, turns the beam onto the line from the feed through its centre', async () => {
    const [radius, aside] = [3, 12 * DEGREE];
    const position = waves(...[Math.sin(aside), 0, Math.cos(aside)].map((part) => 1.05 * radius * part));
    const { metrics } = await run({
      solver: 'fem',
      fem: { accuracy: 'draft' },
      parts: [{ lens: luneburg(2 * radius), position }],
      source: gaussian(10, 60, { rotation: { y: '5 deg' } }),
    });
    expectNear(metrics.boresightErrorDeg, 12 - 5, 0.15);
  });

  test('a dipole, which has no one peak, has none', async () => {
    const parts = [{ lens: luneburg(1), position: waves(0, 0, 1) }];
    const { metrics } = await run({ solver: 'spherical', parts, source: { type: 'dipole' } });
    expect(metrics.partsLossDb).toBeDefined();
    expect(metrics.boresightErrorDeg).toBeUndefined();
  });
});

describe('noise', () => {
  const lambertian = (rest = {}) => ({ type: 'cos-q', q: 0.5, ...rest });

  test.each([
    [{ elevation: '25 deg' }, {}, 25],
    [{ elevation: '-10 deg' }, { offset: waves(2, 1, 0) }, -10],
    [{ elevation: '25 deg' }, { rotation: { x: '-15 deg' } }, 40],
    [{ elevation: '25 deg', up: '-x' }, { rotation: { y: '15 deg' } }, 10],
  ])('a Lambertian pattern sees the ground with (1 − sin e)/2 of its power: %o', async (pointing, rest, elevation) => {
    const { noise, metrics } = await run({
      source: lambertian(rest),
      noise: { sky: '10 K', receiver: '40 K', ...pointing },
    });
    const expected = 10 + (280 * (1 - Math.sin(elevation * DEGREE))) / 2;
    expectNear(noise.antennaK, expected, 0.02);
    expectNear(noise.gOverTDbPerK, metrics.gainDbi - dB(expected + 40), 1e-3);
  });

  test('at the zenith it sees a sky that is linear in elevation as that at 45°', async () => {
    const sky = [{ elevation: '0 deg', temperature: '100 K' }, { elevation: '90 deg', temperature: '4 K' }];
    expectNear((await run({ source: lambertian(), noise: { sky } })).noise.antennaK, 52, 0.01);
  }); // prettier-ignore

  test('a lossy lens in equilibrium is as warm as its surroundings, and under a cold sky it glows', async () => {
    const antenna = { lens: luneburg(3, { lossTangent: 0.02 }), source: gaussian(10, 60, { gap: '0.5 lambda' }) };
    const warm = await run({ ...antenna, noise: { sky: '290 K', elevation: '20 deg' } });
    expectNear(warm.noise.antennaK, 290, 1e-6);
    const { noise, metrics } = await run({ ...antenna, noise: { sky: '0 K', ground: '0 K', receiver: '1 K' } });
    expectNear(noise.antennaK, 290 * (1 - 10 ** ((metrics.gainDbi - metrics.directivityDbi) / 10)), 1e-6);
  });

  test.each([
    [{ sky: 10 }, /has no unit.*10 K/],
    [{ sky: '0 K' }, /G\/T has no bound/],
    [{ sky: [20, 10].map((at) => ({ elevation: `${at} deg`, temperature: '9 K' })) }, /do not rise/],
  ])('%j is refused', (noise, message) => expect(run({ source: lambertian(), noise })).rejects.toThrow(message));
});

describe('solvers agree', () => {
  const horn = { type: 'conical-horn', throatRadius: '11 mm', apertureRadius: '25 mm', length: '40 mm' };
  const sphere = { lens: luneburg(3, { shells: 3 }), source: { type: 'cos-q', qE: 1, qH: 2, gap: '0.6 lambda' } };
  const lens = { lens: conic('hyperbolic', 6, 6), source: gaussian(10, 25) };
  const cases = [
    ['a sphere', 'ray', 'spherical', sphere],
    ['a sphere', 'fem', 'spherical', sphere],
    ['a horn', 'fdtd', 'fem', { source: horn }],
    ['a horn', 'fdtd-3d', 'fem', { source: horn }],
    ...(LONG
      ? [
          ['a sphere', 'fdtd', 'spherical', sphere],
          ['a small sphere', 'fdtd-3d', 'spherical', { ...sphere, lens: luneburg(1.5, { shells: 2 }) }],
          ['a lens', 'ray', 'fem', lens],
          ['a horn and a lens', 'spherical', 'fem', { lens: sphere.lens, source: { ...horn, gap: '60 mm' } }],
        ]
      : []),
  ];

  test.each(cases)('on %s: %s with %s', async (_, solver, reference, { source, ...rest }) => {
    const scene = { ...rest, source: { ...source, polarization: 'rhcp' }, crossCheck: 'none', ...band(9.9, 10.1) };
    const by = async (name) => (await runs({ ...scene, solver: name, noise: { sky: '10 K', elevation: '30 deg' } }))[0];
    const [found, expected] = [await by(solver), await by(reference)];
    for (const theta of [0, 5])
      expectNear(turnOf(pointOf(found, 0, theta).coPhaseDeg - pointOf(expected, 0, theta).coPhaseDeg), 0, 2);
    expectNear(found.wavefront.centreM[2] / WAVELENGTH, expected.wavefront.centreM[2] / WAVELENGTH, 0.1);
    expectNear(found.metrics.groupDelayS / PERIOD, expected.metrics.groupDelayS / PERIOD, 0.05);
    expectNear(found.metrics.worstAxialRatioDb, expected.metrics.worstAxialRatioDb, 0.1);
    expectNear(found.metrics.frontToBackDb, expected.metrics.frontToBackDb, 1);
    expectNear(found.noise.antennaK, expected.noise.antennaK, 1);
  });
});

test("FDTD gives a feed's pattern with its own phase", async () => {
  const found = await run({ solver: 'fdtd', fdtd: { accuracy: 'draft' }, source: gaussian(10, 60) });
  expectNear(pointOf(found, 0, 20).coPhaseDeg, 0, 1.5);
});

test('a band has their plots, and its cuts have their columns', async () => {
  const scene = { source: { type: 'cos-q', qE: 2, qH: 4, polarization: 'rhcp' }, noise: { sky: '5 K' } };
  const files = outputFiles(
    { version: 1, runs: await runs({ ...scene, ...band(9, 11) }, 'cpu', { pictures: true }) },
    '',
  );
  const names = ['band-beam', 'band-phase', 'band-axial-ratio', 'phase-9GHz', 'axial-ratio-9GHz', 'noise-9GHz'];
  for (const name of names) expect(files.find((file) => file.name === `${name}.svg`).text).not.toContain('NaN');
  expect(files.find(({ name }) => name === 'cuts.csv').text).toMatch(
    /^.*crossDbi,coPhaseDeg,crossPhaseDeg,axialRatioDb/,
  );
});
