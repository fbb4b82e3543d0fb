// Whatever is physical in a scene reaches the solver, and nothing else does.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseScene, simulate } from '../../dist/node.js';
import { buildProblem } from '../../engine/build/problem.js';
import { withValue } from '../../engine/scene/edit/index.js';
import { LONG } from '../support/long.js';
import { sceneOf } from '../support/scenes.js';

const material = { permittivity: 2.5, lossTangent: 0.01 };
const feed = { type: 'gaussian', taper: '10 dB', taperAngle: '40 deg' };
const lens = { type: 'hyperbolic', diameter: '60 mm', focalLength: '50 mm', edgeThickness: '3 mm', material };
const horn = {
  type: 'conical-horn',
  throatRadius: '12 mm',
  apertureRadius: '17 mm',
  length: '20 mm',
  wallThickness: '3 mm',
};
const sphere = {
  type: 'luneburg',
  diameter: '90 mm',
  shells: 3,
  a: 0.9,
  b: 1.05,
  lossTangent: 0.01,
  airGap: '1 mm',
  conductingCore: '5 mm',
};
const surroundings = { frequency: '10 GHz', medium: { permittivity: 1.1 } };
const window = { type: 'window', material, diameter: '60 mm', z: '80 mm', thickness: '4 mm' };

const CASES = [
  [
    'spherical',
    { ...surroundings, lens: sphere, source: { ...feed, gap: '10 mm', scan: { theta: '10 deg', phi: '20 deg' } } },
  ],
  [
    'spherical',
    { frequency: '10 GHz', lens: { type: 'sphere', diameter: '90 mm', material }, source: { ...horn, gap: '15 mm' } },
  ],
  [
    'ray',
    {
      ...surroundings,
      lens: { ...lens, matching: { entry: { thickness: '5 mm' } } },
      source: { ...feed, offset: LONG ? ['4 mm', '3 mm', '-2 mm'] : ['0 mm', '0 mm', '-2 mm'] },
    },
  ],
  ['fdtd', { ...surroundings, lens, source: { ...feed, offset: ['0 mm', '0 mm', '-5 mm'] } }],
  ['fdtd', { frequency: '10 GHz', source: horn }],
  ['fem', { ...surroundings, lens, parts: [window], source: { ...feed, offset: ['0 mm', '0 mm', '-5 mm'] } }],
  ['fem', { frequency: '10 GHz', source: horn }],
  [
    'closed-form',
    {
      frequency: '915 MHz',
      medium: { permittivity: 50, conductivity: '1 S/m' },
      source: {
        type: 'insulated-dipole',
        halfLength: '30 mm',
        wireRadius: '0.5 mm',
        insulationRadius: '0.9 mm',
        insulation: material,
        voltage: '2 V',
      },
    },
  ],
];
const SETTINGS = {
  rays: { count: 1000, powerThreshold: 0.01 },
  fdtd: { accuracy: 'draft', cellsPerWavelength: 8 },
  fem: { accuracy: 'draft' },
};

/** Each number that is not 0, with or without a unit, and the keys that lead to it. */
const numbersIn = (node, steps = []) =>
  typeof node === 'object'
    ? Object.entries(node).flatMap(([key, item]) => numbersIn(item, [...steps, key]))
    : parseFloat(node)
      ? [{ steps, value: node }]
      : [];

function changed(scene, { steps, value }, share) {
  const size = steps.at(-1) === 'shells' ? value + 1 : parseFloat(value) * (1 + share);
  return withValue(scene, steps, typeof value === 'number' ? size : value.replace(/^\S+/, size));
}

const answerOf = async (solver, scene) =>
  JSON.stringify(
    (await simulate(parseScene(JSON.stringify({ ...scene, ...SETTINGS, solver })), { backend: 'cpu', cuts: false }))
      .runs[0].metrics,
  );
const problemOf = (scene) => {
  const own = sceneOf(scene);
  return buildProblem(own, own.frequencies[0]);
};

test.each(CASES)(
  'by %s, every physical key changes the problem and the answer, and the order of runs changes nothing (%#)',
  async (solver, scene) => {
    const keys = numbersIn(scene);
    const shares = fc.sample(fc.double({ min: 0.02, max: 0.08, noNaN: true }), { seed: 11, numRuns: keys.length });
    const scenes = [scene, ...keys.map((key, i) => changed(scene, key, shares[i]))];
    const problems = scenes.map(problemOf);
    expect(JSON.parse(JSON.stringify(problems[0]))).toEqual(JSON.parse(JSON.stringify(structuredClone(problems[0]))));
    const answers = [];
    for (const own of scenes) answers.push(await answerOf(solver, own));
    const same = (values) => keys.filter((_, i) => values[i + 1] === values[0]).map(({ steps }) => steps.join('.'));
    expect(same(problems.map((problem) => JSON.stringify(problem)))).toEqual([]);
    expect(same(answers)).toEqual([]);

    const [order] = fc.sample(fc.shuffledSubarray([...scenes.keys()], { minLength: 3, maxLength: 3 }), {
      seed: 5,
      numRuns: 1,
    });
    for (const index of [...order, 0]) expect(await answerOf(solver, scenes[index])).toBe(answers[index]);
  },
);

test("a scene's name and its studies are no part of its problem", () => {
  const [[, scene]] = CASES;
  expect(problemOf({ ...scene, name: 'Mine', tolerance: { feed: '1 mm' } })).toEqual(problemOf(scene));
});
