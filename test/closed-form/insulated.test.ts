import fc from 'fast-check';
import { expect, it } from 'vitest';
import { abs, complex, div, sub } from '../../engine/math/complex.js';
import { panelRule } from '../../engine/math/quadrature.js';
import { currentAt } from '../../engine/solvers/closed-form/arms.js';
import { armsOf, inputImpedance, wavesOf } from '../../engine/solvers/closed-form/insulated-antenna.js';
import { absorbedDensity, nearField } from '../../engine/solvers/closed-form/insulated-field.js';
import { insulatedLine, wavenumberIn } from '../../engine/solvers/closed-form/insulated-line.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { sceneOf } from '../support/scenes.js';

const coat = { wireRadius: '0.47 mm', insulationRadius: '0.8 mm', insulation: { permittivity: 2.1 } };
const inMuscle = (source, rest = {}) => ({
  frequency: '915 MHz',
  medium: { permittivity: 55, conductivity: '0.948 S/m' },
  source: { ...coat, ...source },
  ...rest,
});
const dipole = { type: 'insulated-dipole', halfLength: '31 mm' };
const MUSCLE = complex(55, -0.948 / (2 * Math.PI * 915e6 * 8.8541878128e-12));
const impedanceOf = async (source, rest) => (await run(inMuscle(source, rest))).metrics.inputImpedanceOhm;
const expectClose = (a, b, tolerance) => expect(abs(sub(a, b)) / abs(b)).toBeLessThan(tolerance);

it("a dipole in muscle matches Eqs. 37 to 41 with SciPy's Hankel functions", async () => {
  const { metrics, solver, warnings } = await run(inMuscle(dipole));
  expect([solver, warnings]).toEqual(['closed-form', []]);
  expectClose(metrics.lineWavenumberPerM, complex(65.193232, -14.985471), 1e-6);
  expectClose(metrics.lineImpedanceOhm, complex(51.625768, -11.866821), 1e-6);
  expectClose(metrics.inputImpedanceOhm, complex(61.844297, 26.640173), 1e-6);
});

it('the power absorbed, integrated over the near field, is within 10% of that delivered', async () => {
  const { metrics } = await run(inMuscle(dipole));
  const arms = armsOf(sceneOf(inMuscle(dipole)).source, MUSCLE, 915e6);
  const field = nearField(arms.wire, wavesOf(arms, div(complex(1), inputImpedance(arms))), 915e6, 0.2);
  const [logRho, near, far] = [
    panelRule(Math.log(8e-4), Math.log(0.2), 2),
    panelRule(0, 0.035, 6),
    panelRule(0.035, 0.16, 2),
  ];
  const weights = [...near.weights, ...far.weights];
  const rows = absorbedDensity(field, logRho.nodes.map(Math.exp), [...near.nodes, ...far.nodes]);
  const absorbed = rows.reduce(
    (sum, row, i) =>
      sum +
      4 *
        Math.PI *
        Math.exp(2 * logRho.nodes[i]) *
        logRho.weights[i] *
        row.reduce((line, value, k) => line + value * weights[k], 0),
    0,
  );
  expectNear(absorbed / metrics.absorbedPowerW, 1, 0.005);
  expectNear(absorbed / metrics.deliveredPowerW, 1, 0.1);
});

it('far from a short dipole, the absorbed power is that of a Hertzian one', () => {
  const arms = armsOf(
    sceneOf(inMuscle({ ...dipole, halfLength: '1 mm', wireRadius: '0.01 mm', insulationRadius: '0.02 mm' })).source,
    MUSCLE,
    915e6,
  );
  const [[density]] = absorbedDensity(nearField(arms.wire, wavesOf(arms, complex(1)), 915e6, 0.1), [0.05], [0]);
  // Broadside, E = ωμ·Il/4πr·(1 + 1/jkr − 1/(kr)²)·exp(−jkr), and a triangular current has Il = 1 mA·m.
  const k = wavenumberIn(MUSCLE, 915e6);
  const u = div(complex(0, -20), k);
  const size =
    ((915e6 * 2e-7 * Math.PI * 1e-3) / 0.05) *
    Math.hypot(1 + u.re + u.re ** 2 - u.im ** 2, u.im + 2 * u.re * u.im) *
    Math.exp(0.05 * k.im);
  expectNear(density / ((0.948 * size ** 2) / 2), 1, 0.01);
});

const decades = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((power) => 10 ** (power / 100));
const anyAntenna = fc
  .record({
    kind: fc.nat(3),
    frequency: decades(5, 9.5),
    length: decades(-2.5, 1),
    other: decades(-2.5, 1),
    a: decades(-4, -3),
    ratio: decades(0.1, 1),
    medium: fc.tuple(decades(1.3, 2), decades(-3, 5)),
  })
  .map(({ kind, frequency, length, other, a, ratio, medium }) => {
    const layers = [
      { radius: 1.5 * a, material: 'air' },
      { radius: 3 * a * ratio, material: 'ptfe' },
    ];
    const source = [
      { type: 'insulated-dipole', arms: [length, other] },
      { type: 'insulated-monopole', length },
      { type: 'needle', length, shaftRadius: 2 * a },
      { type: 'sleeve', length, shaftRadius: 2 * a, sleeveRadius: 3 * a, sleeveLength: other, choke: 'ptfe' },
    ][kind];
    return armsOf({ ...source, wireRadius: a, layers }, complex(medium[0], -medium[1]), frequency);
  });

it('the input resistance is never negative, and the current is zero at the tips and continuous at the terminals', () => {
  const holds = (arms) => {
    expect(inputImpedance(arms).re).toBeGreaterThanOrEqual(0);
    const [waves, tip] = [wavesOf(arms, complex(1)), arms.upper[0].length];
    expect(abs(currentAt(waves, tip * (1 - 1e-13)))).toBeLessThan(1e-7);
    for (const z of [-1e-14, 0, 1e-14]) expectClose(currentAt(waves, z), complex(1), 1e-7);
  };
  fc.assert(fc.property(anyAntenna, holds), { seed: 1, numRuns: 500 });
});

it('as the medium tends to a conductor, the line tends to a coaxial one', () => {
  const holds = (frequency, permittivity) => {
    const line = insulatedLine(
      {
        wireRadius: 1e-3,
        layers: [{ radius: Math.E * 1e-3, permittivity: complex(permittivity) }],
        medium: complex(1, -1e22),
      },
      frequency,
    );
    expectClose(line.wavenumber, complex((2 * Math.PI * frequency * Math.sqrt(permittivity)) / 299792458), 1e-5);
    expectClose(line.impedance, complex(59.9585 / Math.sqrt(permittivity)), 1e-5);
  };
  fc.assert(fc.property(decades(5, 10), decades(0, 1), holds), { seed: 2 });
});

it('two layers have the capacitance of two capacitors in series', () => {
  const layers = [
    { radius: 2e-3, permittivity: complex(1) },
    { radius: 4e-3, permittivity: complex(3) },
  ];
  const { wavenumber, impedance } = insulatedLine({ wireRadius: 1e-3, layers, medium: MUSCLE }, 1e9);
  expectClose(
    div(wavenumber, impedance),
    complex((2e9 * Math.PI * 2 * Math.PI * 8.8541878128e-12) / (Math.LN2 * (1 + 1 / 3))),
    1e-8,
  );
});

it('a monopole has half the impedance of its dipole, and a thin needle that of unequal arms', async () => {
  expectClose(
    await impedanceOf({ type: 'insulated-monopole', length: '31 mm' }),
    complex(61.844297 / 2, 26.640173 / 2),
    1e-6,
  );
  const needle = await impedanceOf({ type: 'needle', length: '31 mm', shaftRadius: '0.470001 mm', depth: '80 mm' });
  expectClose(needle, await impedanceOf({ type: 'insulated-dipole', arms: ['31 mm', '80 mm'] }), 1e-4);
});

it('a quarter-wave choke keeps the current off the shaft', async () => {
  const sleeve = {
    type: 'sleeve',
    length: '31 mm',
    shaftRadius: '0.55 mm',
    sleeveRadius: '0.7 mm',
    sleeveLength: '0.125 lambda',
    choke: { permittivity: 4 },
  };
  const { current } = await run(inMuscle(sleeve), 'cpu', { pictures: true });
  expect(
    Math.max(...current.zM.map((z, i) => (z < -0.042 ? Math.hypot(current.re[i], current.im[i]) : 0))),
  ).toBeLessThan(1e-9);
});

it('the resonance has no reactance, and the sensitivity is the change that another run finds', async () => {
  const { metrics, sensitivity } = await run(inMuscle(dipole));
  expectNear((await impedanceOf(dipole, { frequency: `${metrics.resonanceHz} Hz` })).im, 0, 1e-6);
  const wetter = (await run(inMuscle(dipole, { medium: { permittivity: 60.5, conductivity: '0.948 S/m' } }))).metrics;
  expectClose(sensitivity.permittivity.impedanceOhm, sub(wetter.inputImpedanceOhm, metrics.inputImpedanceOhm), 1e-8);
  expectNear(sensitivity.permittivity.resonancePercent, 100 * (wetter.resonanceHz / metrics.resonanceHz - 1), 1e-6);
});

it('names the cause when the model does not hold', async () => {
  await expect(run(inMuscle({ ...dipole, insulationRadius: '0.3 mm' }))).rejects.toThrow(
    /insulationRadius.*no larger than the wire's/,
  );
  await expect(run(inMuscle(dipole, { medium: 'muscle', frequency: '300 GHz' }))).rejects.toThrow(/medium.*100 GHz/);
  expect((await run(inMuscle(dipole, { medium: 'vacuum' }))).warnings.join()).toMatch(/much denser/);
});
