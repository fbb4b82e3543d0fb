/** Adjoint gradients against central differences of whole solves, through the scene's own keys. */
import { expect, test } from 'vitest';
import { changesByInput } from '../../engine/math/differencing.js';
import { seeded } from '../../engine/math/random.js';
import { feed, trialsOf, waves } from './support.js';

/** Every figure counts if it has a limit. */
const LIMITS = { minGain: '10 dBi', maxSidelobe: '-20 dB', maxCrossPolar: '-30 dB' };
const MASK = [{ from: '0 deg', to: '10 deg', min: '-3 dB' }, { from: '30 deg', to: '60 deg', max: ['0 dBi', '-5 dBi'] }]; // prettier-ignore
const horn = { type: 'conical-horn', throatRadius: waves(0.36), apertureRadius: waves(0.6), length: waves(1) };

/**
 * The worst error of any figure's slope along a random direction, over the slope that such a direction has on average.
 * The point and the step lie on a decimal grid, so that the rounding of values takes nothing from them.
 */
async function worstError(scene, { uniform }, step) {
  const { start, at } = trialsOf(scene);
  const point = start.map(() => Math.round(100 + 800 * uniform()) / 1000);
  const way = point.map(() => (uniform() < 0.5 ? -1 : 1));
  const [here, ahead, behind] = [
    await at(point),
    await at(point.map((own, i) => own + step * way[i])),
    await at(point.map((own, i) => own - step * way[i])),
  ];
  const errors = here.flatMap(({ kind, slopes }, i) => {
    if (!slopes || (kind === 'thickness' && !slopes.some(Boolean))) return [];
    const slope = slopes.reduce((sum, own, key) => sum + own * way[key], 0);
    return { kind, error: Math.abs(slope - (ahead[i].value - behind[i].value) / (2 * step)) / Math.hypot(...slopes) };
  });
  expect(errors.length).toBeGreaterThan(0);
  return errors.reduce((a, b) => (b.error <= a.error ? a : b));
}

const between = ({ uniform }, low, high) => Number((low + (high - low) * uniform()).toFixed(2));
const disc = (random) => ({
  diameter: waves(between(random, 2.5, 3.5)),
  focalLength: waves(between(random, 1.5, 2.5)),
});
const table = (random) => ({
  type: 'flat-grin',
  ...disc(random),
  thickness: waves(between(random, 0.5, 1)),
  lossTangent: between(random, 0, 0.05),
  permittivity: [[2, 2, 2], [2, 2, 2]], // prettier-ignore
});
const cells = { 'lens.permittivity.*.*': [1.2, 2.2] };

test.each([
  ['a table, in any direction', (random) => ({ lens: table(random), source: feed(), optimize: { vary: cells, ...LIMITS, mask: MASK, maximize: 'coupling', toward: { theta: '9 deg', phi: '30 deg' } } })],
  ['a table fed off the axis', (random) => ({ lens: table(random), source: feed({ polarization: 'rhcp', offset: [0.3, 0.1, 0].map(waves) }), optimize: { vary: cells, ...LIMITS } })],
  ['a printed table, at probes', (random) => ({ lens: table(random), printing: { material: 'pla' }, source: feed(), probes: [[0.2, 0.1, 5].map(waves), [0, 0.4, 4].map(waves)], optimize: { vary: cells, maximize: 'probe' } })],
  ['a table before a horn', (random) => ({ lens: table(random), source: horn, optimize: { vary: cells, maxS11: '-20 dB' } })],
  ['a graded sphere', () => ({ lens: { type: 'luneburg', diameter: waves(2), lossTangent: 0.01 }, source: feed({ taperAngle: '70 deg', gap: waves(0.5) }), optimize: { vary: { 'lens.b': [1.1, 1.3], 'lens.lossTangent': [0, 0.1] } } })],
])('slopes with permittivity are within 1e-4: %s', async (name, sceneOf) => {
  const random = seeded(1, name.length);
  const worst = await worstError(sceneOf(random), random, 2e-4);
  expect(worst.error, worst.kind).toBeLessThan(1e-4);
}); // prettier-ignore

// The peak is found only so closely, which a shorter step would show.
test('slopes of G/T, the front-to-back ratio and the axial ratio are within 5e-4', async () => {
  const random = seeded(4);
  const scene = {
    lens: table(random),
    source: feed({ polarization: 'rhcp', offset: [0.2, 0.1, 0].map(waves) }),
    noise: { sky: '10 K', elevation: '20 deg', receiver: '30 K' },
    optimize: { vary: cells, maximize: 'g-over-t', minFrontToBack: '20 dB', maxAxialRatio: '1 dB' },
  };
  const worst = await worstError(scene, random, 2e-3);
  expect(worst.error, worst.kind).toBeLessThan(5e-4);
});

const solid = (random) => ({
  ...disc(random),
  material: { permittivity: between(random, 2, 3), lossTangent: 0.01 },
  minThickness: waves(0.1),
});
const faces = { 'lens.entry.*': [0, 0.2].map(waves), 'lens.thickness.*': [0.3, 0.8].map(waves) };

test.each([
  ['a free-form lens', (random) => ({ lens: { type: 'free-form', ...solid(random), points: 3 }, source: feed(), optimize: { vary: faces, ...LIMITS, maximize: 'coupling', maxThickness: waves(1) } })],
  ['a grooved plate', (random) => ({ fem: { accuracy: 'fine' }, lens: { type: 'grooved-plate', ...solid(random), thickness: waves(0.8), rings: 5 }, source: feed(), optimize: { vary: { 'lens.depths.*': [0, 0.5].map(waves) }, ...LIMITS } })],
  ['a lens before a horn', (random) => ({ lens: { type: 'free-form', ...solid(random), points: 3 }, source: horn, optimize: { vary: faces, maxS11: '-20 dB' } })],
  ['metal rings', () => ({ lens: { type: 'zone-plate', diameter: waves(3.6), focalLength: waves(1.2), material: 'metal' }, source: feed(), optimize: { vary: { 'lens.focalLength': [1.1, 1.3].map(waves), 'lens.diameter': [3.4, 3.6].map(waves) } } })],
])('slopes with shape are within 1e-3: %s', async (name, sceneOf) => {
  const random = seeded(2, name.length);
  const worst = await worstError({ fem: { accuracy: 'normal' }, ...sceneOf(random) }, random, 2e-3);
  expect(worst.error, worst.kind).toBeLessThan(1e-3);
}); // prettier-ignore

test('a key of the feed has its slope too, and a cell of air has the slope of one just denser', async () => {
  const lens = { ...table(seeded(3)), lossTangent: 0, permittivity: [[2, 1]] };
  const { at } = trialsOf({
    lens,
    source: feed(),
    optimize: { vary: { 'lens.permittivity.0.1': [1, 2], 'source.taper': ['5 dB', '15 dB'] } },
  });
  const [[air], [denser], [tapered]] = [await at([0, 0.5]), await at([1e-4, 0.5]), await at([0, 0.501])];
  expect((denser.value - air.value) / 1e-4 / air.slopes[0]).toBeCloseTo(1, 2);
  expect((tapered.value - air.value) / 1e-3 / air.slopes[1]).toBeCloseTo(1, 1);
});

test("a table's entries are differenced in three trials, and inputs that share an output one by one", () => {
  let calls = 0;
  const curved = (steps) => (calls++, new Map(steps.map((own, i) => [i, Math.expm1(1e-6 * own) * (1 + (i % 7))])));
  const slopes = changesByInput(10_000, curved);
  expect(calls).toBe(3);
  expect(slopes.every((own, i) => own.size === 1 && Math.abs(1e6 * own.get(i) - 1 - (i % 7)) < 1e-4)).toBe(true);
  const shared = changesByInput(12, (steps) => new Map([['sum', steps[1] + 2 * steps[3]]]));
  expect(shared.map((own) => own.get('sum'))).toEqual([0, 1, 0, 2, ...Array(8).fill(0)]);
});
