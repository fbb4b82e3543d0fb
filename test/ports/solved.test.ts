/** Ports in three dimensions, held to transmission-line theory, to the finite elements and to the conservation of power. */
import { describe, expect, test } from 'vitest';
import { seeded } from '../../engine/math/random.js';
import { LONG, longTest } from '../support/long.js';
import { runs } from '../support/run.js';

const mm = (...lengths) => lengths.map((length) => `${length} mm`);
const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const size = (a) => Math.hypot(a.re, a.im);
const polar = (length, angle) => ({ re: length * Math.cos(angle), im: length * Math.sin(angle) });
const box = (material, sizes, position) => ({ type: 'box', material, size: mm(...sizes), position: mm(...position) });
const band = (keys, accuracy = 'draft') =>
  runs({ solver: 'fdtd-3d', crossCheck: 'none', fdtd: { accuracy }, ...keys }, 'cpu', { cuts: false });
const solve = async (...given) => (await band(...given))[0];

const guide = { type: 'rectangular-waveguide', size: 'WR-90', wallThickness: '1.27 mm' };
const round = { type: 'circular-waveguide', radius: '11 mm', wallThickness: '1.5 mm' };
const horn = {
  type: 'conical-horn',
  throatRadius: '11 mm',
  apertureRadius: '20 mm',
  length: '30 mm',
  wallThickness: '2 mm',
};

/** The incident power less all that is reflected, coupled and radiated. Only the last is found from the far field. */
function imbalanceOf({ network, beams }, j) {
  const { metrics, power } = beams[j];
  const radiated = 10 ** ((metrics.realizedGainDbi - metrics.gainDbi) / 10) * power.radiated;
  return 1 - radiated - network.s.reduce((sum, row) => sum + size(row[j]) ** 2, 0);
}

describe('a guide port', () => {
  test("gives a round horn the finite elements' S11, however it is turned and polarised", async () => {
    const { metrics } = await solve({ source: horn, solver: 'fem' });
    const turned = await solve({ source: { ...horn, polarization: 'rhcp', rotation: { y: '33 deg' } } });
    expect(apart(turned.metrics.s11, metrics.s11)).toBeLessThan(0.02);
    expect(Math.abs(turned.metrics.gainDbi - metrics.gainDbi)).toBeLessThan(0.15);
  });

  // The guide is cut off at 7.99 GHz, and its wavelength falls from 133 mm to 46 mm over this band.
  test('follows its mode across a band that starts near cut-off', async () => {
    const keys = { source: round, frequency: ['8.3 GHz', '9 GHz', '10.3 GHz'] };
    const [exact, found] = [await band({ ...keys, solver: 'fem' }), await band(keys, LONG ? 'normal' : 'draft')];
    found.forEach(({ metrics }, i) =>
      expect(apart(metrics.s11, exact[i].metrics.s11)).toBeLessThan(LONG ? 0.02 : 0.03),
    );
  });

  test('takes S11 at the mouth of a lossy line, wherever the cells fall, and leaves out its heat', async () => {
    const filled = { ...guide, size: 'WR-62', filling: { permittivity: 2.1, lossTangent: 0.05 } };
    const [short, long] = [
      await solve({ source: { ...filled, guideLength: '30 mm' } }),
      await solve({ source: { ...filled, guideLength: '47.3 mm' } }),
    ];
    // The wave loses 4 dB more each way in the longer line.
    expect(apart(short.metrics.s11, long.metrics.s11)).toBeLessThan(0.01);
    expect(long.power.absorbed).toBeLessThan(0.005);
  });

  longTest('on a drawn guide has the S11 of the mouth, delayed by the guide', async () => {
    const parts = [box('metal', [12.7, 25.4, 20.7], [0, 0, 10.35]), box('vacuum', [10.16, 22.86, 50], [0, 0, 10])];
    const [{ s11 }, drawn] = [
      (await solve({ source: { ...guide, guideLength: '35.7 mm' } }, 'normal')).metrics,
      await solve({ parts, source: { type: 'waveguide-port', size: 'WR-90' } }, 'normal'),
    ];
    const beta = Math.sqrt(((2 * Math.PI) / 29.9792458) ** 2 - (Math.PI / 22.86) ** 2);
    expect(apart(drawn.metrics.s11, polar(size(s11), Math.atan2(s11.im, s11.re) - 2 * beta * 20.7))).toBeLessThan(
      0.025,
    );
  });

  longTest('keeps the two modes of a round guide apart', async () => {
    const vane = { ...box({ permittivity: 6 }, [30, 3, 6], [0, 0, 5]) };
    const of = (polarization, z) =>
      solve({ source: { ...round, polarization }, parts: [{ ...vane, rotation: { z } }] });
    const [along, across, between] = [await of('x', '0 deg'), await of('y', '0 deg'), await of('x', '45 deg')];
    const [a, b] = [along, across].map(({ metrics }) => metrics.s11);
    // A wave at 45° is half of each, so half their difference returns in the other mode.
    expect(apart(between.metrics.s11, { re: (a.re + b.re) / 2, im: (a.im + b.im) / 2 })).toBeLessThan(0.01);
    const share = /([\d.]+)% of the incident power returns in the guide's other/.exec(between.warnings.join());
    expect(Number(share[1])).toBeCloseTo(25 * apart(a, b) ** 2, 0);
  });

  test('says so when a second mode carries power back', async () => {
    const { warnings } = await solve({
      source: { ...guide, size: 'WR-137' },
      parts: [box('metal', [20, 18, 0], [0, 9, 0])],
    });
    expect(warnings.join()).toMatch(/also carries TE20.*returns in higher modes/);
  });

  longTest('at a slant to the grid has the S11 of one along it', async () => {
    const { s } = (
      await solve({ sources: [guide, { ...guide, offset: mm(0, 45, 0), rotation: { x: '-30 deg' } }] }, 'normal')
    ).network;
    expect(apart(s[1][1], s[0][0])).toBeLessThan(0.035);
    expect(apart(s[1][0], s[0][1])).toBeLessThan(0.001);
  });
});

describe('a lumped port', () => {
  const dipoleAt = (y) => [-1, 1].map((side) => box('metal', [6, 1.5, 0], [4 * side, y, 0]));
  const portAt = (y, impedance) => ({
    type: 'lumped-port',
    from: mm(-1, y, 0),
    to: mm(1, y, 0),
    impedance: `${impedance} ohm`,
  });

  test('gives the same antenna whatever its impedance, and a symmetric S between unequal ones', async () => {
    const parts = [...dipoleAt(-5), ...dipoleAt(5)];
    const [equal, unequal] = [
      await solve({ parts, sources: [portAt(-5, 50), portAt(5, 50)] }),
      await solve({ parts, sources: [portAt(-5, 50), portAt(5, 200)] }),
    ];
    // With a load of 200 Ω, which reflects Γ = 0.6: S11′ = S11 + S21²Γ/(1 − S22·Γ), and S21′ = S21·√(1 − Γ²)/(1 − S22·Γ).
    const [[s11, s21], [, s22]] = equal.network.s;
    const [loop, turn] = [Math.hypot(1 - 0.6 * s22.re, 0.6 * s22.im), Math.atan2(-0.6 * s22.im, 1 - 0.6 * s22.re)];
    const phase = Math.atan2(s21.im, s21.re);
    const echo = polar((0.6 * size(s21) ** 2) / loop, 2 * phase - turn);
    expect(size(s21)).toBeGreaterThan(0.15);
    expect(apart(unequal.network.s[0][0], { re: s11.re + echo.re, im: s11.im + echo.im })).toBeLessThan(0.005);
    for (const wave of [unequal.network.s[1][0], unequal.network.s[0][1]])
      expect(apart(wave, polar((0.8 * size(s21)) / loop, phase - turn))).toBeLessThan(0.005);
  });

  // A loop has no gap but the port's, and so little capacitance that any of the port's own would show. Its side is 0.033 λ.
  // Grover's inductance of a square of round wire is (2μ₀a/π)·(ln(a/r) − 0.774 + r/a), and a strip of width w is a wire of radius w/4.
  longTest('adds no reactance of its own to a small loop', async () => {
    const parts = [
      ...[-5, 5].map((y) => box('metal', [10, 0, 2], [0, y, 0])),
      box('metal', [0, 10, 2], [5, 0, 0]),
      ...[-2.75, 2.75].map((y) => box('metal', [0, 4.5, 2], [-5, y, 0])),
    ];
    const source = { type: 'lumped-port', from: mm(-5, -0.5, 0), to: mm(-5, 0.5, 0), radius: '0.5 mm' };
    const { inputImpedanceOhm } = (await solve({ frequency: '1 GHz', parts, source })).metrics;
    const reactance = 2 * Math.PI * 1e9 * 8e-7 * 0.01 * (Math.log(20) - 0.774 + 0.05);
    expect(Math.abs(inputImpedanceOhm.im / reactance - 1)).toBeLessThan(0.1);
  });
});

describe.each(LONG ? [1, 2, 3, 4, 5, 6] : [3])('a lossless antenna of seed %i', (seed) => {
  test('has a symmetric S, and loses no power', async () => {
    const random = seeded(seed);
    const between = (least, most) => Number((least + (most - least) * random.uniform()).toFixed(2));
    const second = [guide, { ...guide, size: 'WR-75' }, { ...horn, length: '20 mm' }][seed % 3];
    const found = await solve(
      {
        frequency: `${between(9.5, 10.3)} GHz`,
        sources: [guide, { ...second, offset: mm(0, between(38, 45), between(-8, 0)) }],
        parts: [
          box(
            { permittivity: between(2, 4) },
            [between(15, 30), 50, between(2, 6)],
            [0, between(10, 25), between(8, 16)],
          ),
        ],
      },
      'normal',
    );
    const { s } = found.network;
    expect(apart(s[0][1], s[1][0])).toBeLessThan(Math.min(0.01, 0.1 * size(s[0][1])));
    for (const j of [0, 1]) expect(Math.abs(imbalanceOf(found, j))).toBeLessThan(0.01);
  });
});

describe('a hybrid', () => {
  const lens = { type: 'hyperbolic', diameter: '90 mm', focalLength: '70 mm', material: { permittivity: 2.53 } };
  const sources = [-15, 15].map((y) => ({ ...guide, offset: mm(0, y, 0) }));

  longTest('of two guides and a lens has the S and the gain of all three solved as one', async () => {
    const whole = await solve({ lens, sources });
    for (const solver of ['fem', 'ray']) {
      const { network, metrics } = await solve({ lens, sources, solver });
      for (const i of [0, 1]) expect(apart(network.s[i][0], whole.network.s[i][0])).toBeLessThan(0.02);
      expect(Math.abs(metrics.gainDbi - whole.metrics.gainDbi)).toBeLessThan(0.4);
    }
  });

  test('is refused for a feed that lies against its lens', async () => {
    const touching = { type: 'extended-hemisphere', diameter: '90 mm', extension: '30 mm', material: 'ptfe' };
    await expect(solve({ lens: touching, source: guide, solver: 'ray' })).rejects.toThrow(
      /cannot be solved apart.*fdtd-3d/s,
    );
  });
});
