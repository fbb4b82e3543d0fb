import { describe, expect, test } from 'vitest';
import { touchstoneFile } from '../../engine/formats/touchstone.js';
import { wignerSmall } from '../../engine/math/wigner.js';
import { withBandFindings } from '../../engine/studies/band.js';
import { resonancesOf } from '../../engine/studies/resonances.js';
import { LONG } from '../support/long.js';
import { run } from '../support/run.js';
import { gaussian } from '../support/scenes.js';

const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const farthest = (s, t) => Math.max(...s.flatMap((row, i) => row.map((wave, j) => apart(wave, t[i][j]))));
const solve = (keys) => run({ crossCheck: 'none', ...keys }, 'cpu', { cuts: false });
const at = (...lengths) => lengths.map((length) => `${length} lambda`);

test("Wigner's d has its closed forms, and its rows are of unit length", () => {
  const [cos, sin] = [Math.cos(0.7), Math.sin(0.7)];
  expect(wignerSmall(1, 0, 0.7, 2)[0]).toBeCloseTo(-sin / Math.SQRT2, 12);
  expect(wignerSmall(1, -1, 0.7, 2)[1]).toBeCloseTo((1 + cos - 2 * cos * cos) / 2, 12);
  let sum = 0;
  for (let k = -60; k <= 60; k++) sum += wignerSmall(3, k, 0.7, 60)[59] ** 2;
  expect(sum).toBeCloseTo(1, 10);
});

describe('the coupling of model feeds', () => {
  const lens = { type: 'sphere', diameter: '2 lambda', material: { permittivity: 2.5 } };
  const feed = gaussian(6, 50, { gap: '0.6 lambda' });

  // A speck of radius a radiates as a dipole of polarisability 4πa³(ε − 1)/(ε + 2), and Friis gives each leg.
  test("by way of a small ball is Rayleigh's", async () => {
    const [ka, kr] = [2 * Math.PI * 0.01, 2 * Math.PI * 40.1];
    const { network } = await solve({
      lens: { ...lens, diameter: '0.02 lambda' },
      source: { type: 'huygens', gap: '40.09 lambda' },
    });
    const size = (3 * ka ** 3 * (1.5 / 4.5)) / (2 * kr * kr);
    expect(apart(network.s[0][0], { re: -size * Math.sin(2 * kr), im: -size * Math.cos(2 * kr) }) / size).toBeLessThan(
      0.02,
    );
  });

  test('is the same by the series and by finite elements, in their own frames or in one', async () => {
    const sources = [
      feed,
      { ...feed, polarization: 'y', scan: { theta: '70 deg', phi: '30 deg' } },
      { ...feed, polarization: 'rhcp', scan: { theta: '130 deg', phi: '200 deg' } },
    ];
    const speck = {
      type: 'cylinder',
      material: { permittivity: 1.001 },
      diameter: '2 mm',
      height: '1 mm',
      position: at(0, 0, 1.1),
    };
    const series = (await solve({ lens, sources, solver: 'spherical' })).network.s;
    expect(Math.hypot(series[2][0].re, series[2][0].im)).toBeGreaterThan(0.05);
    expect(
      farthest(
        series,
        series.map((_, i) => series.map((row) => row[i])),
      ),
    ).toBeLessThan(1e-9);
    for (const parts of LONG ? [undefined, [speck]] : [undefined])
      expect(farthest(series, (await solve({ lens, sources, parts, solver: 'fem' })).network.s)).toBeLessThan(0.006);
  });

  // Every ray meets the surface squarely and returns. The base sends Γ of it round again.
  test("from the centre of a hemisphere is Fresnel's reflection", async () => {
    const hemisphere = {
      type: 'extended-hemisphere',
      diameter: '5 lambda',
      extension: '0 mm',
      material: { permittivity: 1.44 },
    };
    const { network } = await solve({ lens: hemisphere, source: gaussian(10, 38), solver: 'fem' });
    expect(Math.abs(network.sDb[0][0] - 20 * Math.log10(0.2 / 2.2))).toBeLessThan(0.9);
  });

  test.each(['spherical', 'fem'])("gives an array's active reflection by %s", async (solver) => {
    const places =
      solver === 'fem'
        ? [-0.3, 0.4].map((x) => ({ offset: at(x, 0, 0) }))
        : [-15, 20].map((theta) => ({ scan: { theta: `${theta} deg` } }));
    const { s } = (await solve({ lens, solver, sources: places.map((place) => ({ ...feed, ...place })) })).network;
    const elements = [places[0], { ...places[1], amplitude: 2, phase: '90 deg' }];
    const [{ activeReflection }] = (await solve({ lens, solver, source: { type: 'array', element: feed, elements } }))
      .network.ports;
    expect(
      apart(activeReflection[0], { re: s[0][0].re - 2 * s[0][1].im, im: s[0][0].im + 2 * s[0][1].re }),
    ).toBeLessThan(0.002);
    expect(
      apart(activeReflection[1], { re: s[1][1].re + s[1][0].im / 2, im: s[1][1].im - s[1][0].re / 2 }),
    ).toBeLessThan(0.002);
  });
});

describe('a Touchstone file', () => {
  const fileOf = (impedances) => {
    const ports = impedances.map((referenceImpedanceOhm, i) => ({
      name: `p${i}\n#`,
      solved: true,
      referenceImpedanceOhm,
    }));
    const s = ports.map((_, i) => ports.map((_, j) => ({ re: 10 * (i + 1) + j + 1, im: 0 })));
    const { name, text } = touchstoneFile({
      runs: [2, 1].map((frequencyHz) => ({ frequencyHz, metrics: {}, network: { ports, s } })),
    });
    return [name, ...text.split('\n').filter((line) => !line.startsWith('!'))];
  };

  test('lists two ports by column, and more by row with four to a line', () => {
    expect(fileOf([50, 50]).slice(0, 3)).toEqual(['port.s2p', '# Hz S RI R 50', '1 11 0 21 0 12 0 22 0']);
    expect(fileOf(Array(5).fill(null)).slice(2, 5)).toEqual([
      '1 11 0 12 0 13 0 14 0',
      '  15 0',
      '  21 0 22 0 23 0 24 0',
    ]);
  });

  test('is of version 2 where the impedances differ', () => {
    expect(fileOf([50, 75])).toEqual(expect.arrayContaining(['[Version] 2.0', '[Reference] 50 75', '[End]']));
  });
});

test('resonances are found between the points of a band', () => {
  const lorentzian = (f, at, q, peak) => peak / (1 + (q * (f / at - at / f)) ** 2);
  const runs = Array.from({ length: 41 }, (_, i) => 8 + i / 10).map((f) => ({
    frequencyHz: f,
    metrics: { inputImpedanceOhm: { re: lorentzian(f, 9.04, 60, 200) + lorentzian(f, 11.27, 40, 70), im: 0 } },
  }));
  expect(resonancesOf(runs)).toEqual([
    { frequencyHz: expect.closeTo(9.04, 2), resistanceOhm: expect.closeTo(200, -0.5) },
    { frequencyHz: expect.closeTo(11.27, 2), resistanceOhm: expect.closeTo(70, -0.3) },
  ]);
});

test('the lowest resonance of a port is a peak of its resistance or a rise of its reactance through zero', () => {
  const resonanceOf = (impedanceAt) => {
    const runs = Array.from({ length: 81 }, (_, i) => 8 + i / 20).map((f) => ({
      frequencyHz: f,
      solver: 'fdtd-3d',
      metrics: { inputImpedanceOhm: impedanceAt(f), referenceImpedanceOhm: 50 },
    }));
    return withBandFindings(runs)[0].metrics.resonanceHz;
  };
  const detuning = (f) => 15 * (f / 9 - 9 / f);
  // A parallel circuit at 9 behind a probe's inductance, whose reactance rises through zero further up.
  const patch = (f) => ({ re: 100 / (1 + detuning(f) ** 2), im: 2 * f - (100 * detuning(f)) / (1 + detuning(f) ** 2) });
  expect(patch(9.5).im * patch(12).im).toBeLessThan(0);
  expect(resonanceOf(patch)).toBeCloseTo(9, 2);
  expect(resonanceOf((f) => ({ re: 8 * f, im: 70 * detuning(f) }))).toBeCloseTo(9, 2);
});
