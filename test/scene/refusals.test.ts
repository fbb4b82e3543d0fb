import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../engine/errors.js';
import { LIMITS } from '../../engine/base/limits.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { FILE, lines, refusalOf } from './refusal.js';

const indented = (rows: string[]): string[] => rows.map((row) => `  ${row}`);

/** In each of these the first row given is on line 3, or on line 4 within a lens. */
const top = (...rows: string[]): string => lines('frequency: 10 GHz', 'source: {type: huygens}', ...rows);
const source = (...rows: string[]): string => lines('frequency: 10 GHz', 'source:', ...indented(rows));
const frequency = (value: string): string => lines('source: {type: huygens}', '', `frequency: ${value}`);
const lens = (...rows: string[]): string => top('lens:', ...indented(rows));

const luneburg = (diameter: string, ...rows: string[]): string =>
  lens('type: luneburg', `diameter: ${diameter}`, ...rows);
const sphere = (material: string): string => lens('type: sphere', 'diameter: 1 m', `material: ${material}`);
const elliptic = (diameter: string, ...rows: string[]): string =>
  lens('type: elliptic', `diameter: ${diameter}`, 'focalLength: 1 m', 'material: ptfe', ...rows);
const layers = (...radii: string[]): string =>
  lens('type: layered-sphere', 'layers:', ...radii.map((radius) => `  - {radius: ${radius}, material: ptfe}`));
const gaussian = (taper: string, angle: string): string =>
  source('type: gaussian', `taper: ${taper}`, `taperAngle: ${angle}`);
const many = (count: number, item: string): string => `[${Array(count).fill(item).join(', ')}]`;

const SPHERE = 'lens: {type: luneburg, diameter: 6 lambda}\n';
const SHAPED = 'lens: {type: hyperbolic, diameter: 1 m, focalLength: 1 m, material: ptfe}\n';

const CASES: [fault: string, text: string, line: number, problem: string, cure: string][] = [
  ['a bare number', luneburg('18'), 5, 'has no unit', '"18 mm"'],
  ['a misspelt unit', luneburg('6 lamda'), 5, 'no unit "lamda"', 'Did you mean "lambda"?'],
  ['a unit of another kind', luneburg('6 GHz'), 5, 'measures a frequency', 'mm, cm'],
  ['Mm', luneburg('450 Mm'), 5, 'megametres', '"mm"'],
  ['mHz', frequency('915 mHz'), 3, 'millihertz', '"MHz"'],
  ['mhz', frequency('915mhz'), 3, 'millihertz', '"MHz"'],
  ['MS/m', sphere('{permittivity: 2, conductivity: 1 MS/m}'), 6, 'megasiemens', '"mS/m"'],
  ['a decimal comma', luneburg('457,2 mm'), 5, 'cannot be read', 'a point for decimals'],
  ['a negative length', luneburg('-1 m'), 5, 'negative', 'from 0.001 um'],
  ['an overflow', luneburg('1e999 m'), 5, 'too large', 'to 1000 km'],
  ['an infinite length', luneburg('.inf'), 5, 'Infinity', 'finite number and its unit'],
  ['a key with no value', luneburg(''), 5, 'no value', '"300 mm"'],
  ['NaN', luneburg('1 m', 'a: .nan'), 6, 'not a number', 'such as 1'],
  ['a fraction of a shell', luneburg('1 m', 'shells: 2.5'), 6, 'whole number', 'such as 10'],
  ['a count with a unit', luneburg('1 m', 'shells: 3 mm'), 6, 'the text "3 mm"', 'no commas or unit'],
  ['epsilon', sphere('{epsilon: 2.1}'), 6, '"epsilon"', 'Did you mean "permittivity"?'],
  ['er beside the lens', elliptic('1 m', 'er: 2.1'), 8, '"er"', '"material: {permittivity: 2.1}"'],
  ['an index', sphere('{refractiveIndex: 1.5}'), 6, '"refractiveIndex"', '"permittivity: 2.25"'],
  ['an index beside the lens', elliptic('1 m', 'refractiveIndex: 2'), 8, 'not known', '{permittivity: 4}'],
  ['tand', sphere('{permittivity: 2, tand: 0.01}'), 6, '"tand"', 'Did you mean "lossTangent"?'],
  ['tand beside the lens', elliptic('1 m', 'tan_d: 0.02'), 8, '"tan_d"', 'lossTangent: 0.02}'],
  ['a radius', lens('type: luneburg', 'radius: 75 mm'), 5, '"radius"', '"diameter: 150 mm"'],
  ['a diameter', source('type: circular-waveguide', 'diameter: 3 cm'), 4, '"diameter"', '"radius: 1.5 cm"'],
  ['a feed', top('feed: {type: huygens}'), 3, '"feed"', 'Did you mean "source"?'],
  ['a radome', top('radome: {}'), 3, '"radome"', '"parts"'],
  ['hertz with no unit', frequency('10e9'), 3, 'has no unit', '"10 GHz"'],
  ['megahertz with no unit', frequency('2400'), 3, 'has no unit', '"2400 MHz"'],
  ['a decimal comma in braces', top('lens: {type: luneburg, diameter: 13,7 mm}'), 3, '"13,7 mm"', '"13.7 mm"'],
  ['a decimal comma with no unit', sphere('{permittivity: 2,05}'), 6, '"2,05"', '"2.05"'],
  ['a decimal comma in a list', frequency('[9,5 GHz, 10 GHz]'), 3, '"9,5 GHz"', '"9.5 GHz"'],
  ['too many shells', luneburg('1 m', 'shells: 5001'), 6, 'too large', 'to 5000'],
  ['a misspelt key', lens('type: luneburg', 'diamter: 1 m'), 5, '"diamter"', 'Did you mean "diameter"?'],
  ['a key in the wrong case', top('Solver: ray'), 3, '"Solver"', 'Did you mean "solver"?'],
  ['a key of every object', top('__proto__: 1'), 3, '"__proto__"', 'frequency'],
  ['a missing key', lens('type: sphere', 'diameter: 1 m'), 3, '"material" is missing', '"material: rexolite"'],
  ['a missing source', 'frequency: 1 GHz', 1, '"source" is missing', 'source: {type: gaussian, taper: 10 dB'],
  ['a missing type', lens('diameter: 1 m'), 3, 'no type', 'luneburg, sphere'],
  ['a misspelt "type"', lens('diameter: 1 m', 'tpye: sphere'), 5, '"tpye"', '"type"'],
  ['an unknown type', lens('type: hyperbola'), 4, 'no lens type', 'Did you mean "hyperbolic"?'],
  ['a name for a lens', top('lens: luneburg'), 3, 'A lens with a type', '{type: luneburg, diameter: 300 mm}'],
  ['an unknown material', sphere('rexolit'), 6, 'no material', 'Did you mean "rexolite"?'],
  ['a number for a material', sphere('2.5'), 6, 'the number 2.5', '{permittivity: '],
  ['a permittivity below 1', sphere('{permittivity: 0.5}'), 6, 'too small', 'from 1 '],
  ['two losses', sphere('{permittivity: 2, lossTangent: 0, conductivity: 1 S/m}'), 6, 'twice', 'Remove one'],
  ['a zoned edge', elliptic('1 m', 'edgeThickness: 1 mm', 'zoning: {minThickness: 1 mm}'), 8, 'zoned', 'minThickness'],
  ['a negative taper', gaussian('-10 dB', '60 deg'), 4, 'negative', 'write "10 dB"'],
  ['a taper at the back', gaussian('10 dB', '180 deg'), 5, 'too large', 'below 180 deg'],
  ['no exponent', source('type: cos-q'), 2, 'needs an exponent', '"q: 4"'],
  ['qE alone', source('type: cos-q', 'qE: 2'), 4, 'no qH', 'both qE and qH'],
  ['q with qH', source('type: cos-q', 'q: 2', 'qH: 2'), 5, 'twice', 'q alone'],
  ['a short offset', source('type: dipole', 'offset: [1 mm]'), 4, 'has 1', 'x, y and z'],
  ['lambda in a band', frequency('[8 GHz, 12 GHz]') + SPHERE, 4, 'several frequencies', '"designFrequency: 10 GHz"'],
  ['a backward band', frequency('{from: 2 GHz, to: 1 GHz, points: 3}'), 3, 'not above', 'lower frequency'],
  ['no frequencies', frequency('[]'), 3, 'empty', '[10 GHz]'],
  ['a bare frequency in a list', frequency('\n  - 1 GHz\n  - 2'), 5, 'no unit', '"2 GHz"'],
  ['too many frequencies', frequency(many(LIMITS.frequencies + 1, '1 GHz')), 3, 'limit', '2001 or fewer'],
  ['too many cuts', top(`cuts: {phi: ${many(LIMITS.cuts + 1, '0 deg')}}`), 3, 'limit', '72 or fewer'],
  ['too coarse a cut', top('cuts: {step: 11 deg}'), 3, 'too large', 'from 0.001 deg to 10 deg'],
  ['too few rays', top('rays: {count: 999}'), 3, 'too small', 'from 1000 to 200000000'],
  ['a threshold of zero', top('rays: {powerThreshold: 0}'), 3, 'too small', 'from 1e-9 to 0.1'],
  ['a newer version', top('novelty: 1', 'version: 2'), 4, 'version 2', 'Upgrade'],
  ['a duplicate key', luneburg('1 m', 'diameter: 2 m'), 6, 'first on line 5', 'Remove one'],
  ['a tab', top('rays:', '\tcount: 1000'), 4, 'tab', 'spaces'],
  ['a colon in a name', top('name: a: b'), 3, 'another key', 'quotes'],
  ['an open bracket', top('rays: {count: 1000', 'solver: ray'), 4, 'not valid YAML', 'closed'],
  ['a second document', top('---', 'name: b'), 3, 'second', 'one scene'],
  ['an alias with no anchor', top('medium: *oil'), 3, 'no anchor', '"&oil"'],
  ['an empty file', '# nothing\n', 1, 'empty', 'frequency: 10 GHz'],
  ['a list for a scene', '\n- 1\n', 2, 'not a mapping', 'frequency: 10 GHz'],
  ['radii out of order', layers('2 cm', '1 cm'), 7, 'radius', 'innermost'],
  ['a rim out of reach', elliptic('3 m'), 5, 'rim', 'diameter below'],
  ['a source in the glass', source('type: dipole', 'gap: -1 mm') + SPHERE, 4, 'inside', '0 mm'],
  ['a gap by a shaped lens', source('type: dipole', 'gap: 1 mm') + SHAPED, 4, 'sphere', 'offset'],
];

test.each(CASES)('%s gives file, line and cure', (_, text, line, problem, cure) => {
  const error = refusalOf(text);
  expect(error.place).toMatchObject({ file: FILE, line });
  expect(error.problem).toContain(problem);
  expect(error.cure).toContain(cure);
});

test('a message reads as a compiler would write it', () => {
  expect(refusalOf(layers('1 cm', '2 cn')).message).toMatch(
    /^scene\.yaml:7:8: lens\.layers\.1\.radius: There is no unit "cn" for a length\. Did you mean "cm"\?/,
  );
});

test('the size limit counts bytes', () => {
  const error = refusalOf(top(`# ${'λ'.repeat(LIMITS.sceneBytes / 2)}`));
  expect(error.message).toContain('scene.yaml: The scene is larger than the limit of 1000000 bytes.');
});

test('aliases that multiply, and brackets without end, are refused', () => {
  const levels = Array.from({ length: 9 }, (_, i) => `k${i + 1}: &a${i + 1} ${many(10, `*a${i}`)}`);
  expect(refusalOf(lines('k0: &a0 x', ...levels)).problem).toContain('aliases expand');
  expect(refusalOf(`name: ${'['.repeat(20_000)}`).problem).toContain('nested too deeply');
});

const FULL = [
  elliptic('1 m', 'zoning:', '  surface: inactive', '  minThickness: 1 cm') + 'cuts:\n  phi: [0 deg]\n  step: 1 deg\n',
  `${source('type: cos-q', 'q: 2', 'gap: 1 mm', 'scan:', '  theta: 5 deg') + SPHERE}rays:\n  count: 2000\n`,
  `${layers('1 cm', '2 cm')}version: 1\nname: A\nmedium:\n  permittivity: 1.1\n`,
];

function expectSceneOrCure(text: string): void {
  let outcome: unknown;
  try {
    outcome = parseScene(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.place.line).toBeGreaterThan(0);
    for (const sentence of [error.problem, error.cure]) expect(sentence).toMatch(/^[A-Z].*[.?]$/s);
    return;
  }
  JSON.stringify(outcome, (_, value: unknown) => {
    if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
    return value;
  });
}

test('any value under any key gives a scene or a cure', () => {
  const quantity = fc.tuple(fc.double(), fc.constantFrom('m', 'lambda', 'deg', 'GHz', '')).map((q) => q.join(' '));
  fc.assert(
    fc.property(fc.constantFrom(...FULL), fc.nat(), fc.oneof(fc.json({ maxDepth: 2 }), quantity), (text, at, value) => {
      const rows = text.trimEnd().split('\n');
      rows[at % rows.length] = rows[at % rows.length].replace(/:.*/, () => `: ${value}`);
      expectSceneOrCure(lines(...rows));
    }),
    { seed: 2, numRuns: 1000 },
  );
});

test('any slip of the keyboard gives a scene or a cure', () => {
  fc.assert(
    fc.property(fc.constantFrom(...FULL), fc.nat(), fc.nat(3), fc.string({ maxLength: 3 }), (text, at, cut, typed) => {
      const start = at % text.length;
      expectSceneOrCure(text.slice(0, start) + typed + text.slice(start + cut));
    }),
    { seed: 3, numRuns: 1000 },
  );
});
