import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../engine/errors.js';
import { checkScene } from '../../engine/scene/parse/check.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { locate, parseScene } from '../../engine/scene/parse/index.js';
import type { Scene } from '../../engine/scene/types.js';
import { FILE, lines } from './refusal.js';

const LUNEBURG = lines(
  'frequency: 10 GHz',
  'lens:',
  '  type: luneburg',
  '  diameter: 18 in',
  '  shells: 10',
  'source:',
  '  type: gaussian',
  '  taper: 10 dB',
  '  taperAngle: 60 deg',
  '  gap: 7.5 mm',
);

const sceneWith = (keys: object): Scene => checkScene({ frequency: '10 GHz', source: { type: 'huygens' }, ...keys });
const gapOf = (gap: string, keys: object = {}): number | undefined =>
  sceneWith({ lens: { type: 'luneburg', diameter: '1 m' }, source: { type: 'huygens', gap }, ...keys }).source.gap;

describe('a scene', () => {
  test('comes out in SI, with its defaults filled in', () => {
    expect(parseScene(LUNEBURG)).toStrictEqual({
      version: 1,
      frequencies: [10e9],
      spherical: { tolerance: 0.005 },
      fdtd: { accuracy: 'normal' },
      designFrequency: 10e9,
      solver: 'auto',
      medium: 'vacuum',
      lens: { type: 'luneburg', diameter: 0.4572, shells: 10, a: 1, b: 1, lossTangent: 0 },
      source: { type: 'gaussian', taper: 10, taperAngle: Math.PI / 3, gap: 0.0075, polarization: 'x' },
      rays: { powerThreshold: 1e-4 },
      cuts: {},
    });
  });

  test.each([
    ['as JSON', JSON.stringify(readDocument(LUNEBURG), null, '\t')],
    ['with a byte-order mark and Windows line ends', `\uFEFF${LUNEBURG.replaceAll('\n', '\r\n')}`],
    ['with its values in capitals', LUNEBURG.replace(/: .*/g, (value) => value.toUpperCase())],
    ["in the article's spelling", LUNEBURG.replace('luneburg', 'Luneberg')],
    ['with signs for units', LUNEBURG.replace(' in', '"').replace(' deg', '°')],
  ])('is the same %s', (_, text) => {
    expect(parseScene(text)).toEqual(parseScene(LUNEBURG));
  });

  test('can be edited as a document and checked again', () => {
    const document = readDocument(LUNEBURG);
    checkScene(document);
    expect(document).toEqual(readDocument(LUNEBURG));
    expect(checkScene({ ...document, frequency: '12 GHz' }).frequencies).toEqual([12e9]);
  });

  test('is zoned on the refracting face, and scanned in the plane φ = 0, by default', () => {
    const lens = { type: 'hyperbolic', diameter: '0.6 m', focalLength: '0.5 m', material: 'Rexolite' };
    expect(sceneWith({ lens: { ...lens, zoning: { minThickness: '1 cm' } } }).lens).toMatchObject({
      material: 'rexolite',
      zoning: { surface: 'refracting', minThickness: 0.01 },
    });
    expect(sceneWith({ source: { type: 'dipole', scan: { theta: '0.5 rad' } } }).source.scan).toEqual({
      theta: 0.5,
      phi: 0,
    });
  });

  test('gives q to both planes', () => {
    expect(sceneWith({ source: { type: 'cos-q', q: 3 } }).source).toStrictEqual({
      type: 'cos-q',
      qE: 3,
      qH: 3,
      polarization: 'x',
    });
    expect(sceneWith({ source: { type: 'cos-q', qE: 0, qH: 2 } }).source).toMatchObject({ qE: 0, qH: 2 });
  });

  test('may share a material between layers with an anchor', () => {
    const { lens } = parseScene(
      lines(
        'frequency: 10 GHz',
        'source: {type: huygens}',
        'lens:',
        '  type: layered-sphere',
        '  layers:',
        '    - {radius: 1 cm, material: &wet {permittivity: 4, conductivity: 20 mS/m}}',
        '    - {radius: 2 cm, material: *wet}',
      ),
    );
    const material = { permittivity: 4, conductivity: 0.02 };
    expect(lens).toMatchObject({ layers: [0.01, 0.02].map((radius) => ({ radius, material })) });
  });
});

describe('units', () => {
  test.each(['0.3048 m', '30.48cm', '304.8 mm', '304800 um', '304800 \u00b5m', '3.048e5\u03bcm', '.0003048 km'])(
    'a foot is %s',
    (length) => expect(gapOf(length)).toBe(0.3048),
  );

  test.each(['1 ft', '12 in', '12 inch', '12 Inches', '12"', '12000 mil'])('0.3048 m is %s', (length) => {
    expect(gapOf(length)).toBe(0.3048);
  });

  test.each(['8.2 GHz', '8.2GHZ', '8200 MHz', '8200 Mhz', '8200000 khz', '8.2e9 Hz', '0.0082 THz'])(
    '%s is 8,200,000,000 Hz exactly',
    (frequency) => expect(sceneWith({ frequency }).frequencies).toEqual([8_200_000_000]),
  );

  test('lambda is the free-space wavelength at the design frequency', () => {
    expect(gapOf('2 lambda', { frequency: '299.792458 MHz', medium: { permittivity: 4 } })).toBe(2);
    expect(gapOf('2λ', { frequency: ['1 GHz', '2 GHz'], designFrequency: '2.99792458 GHz' })).toBeCloseTo(0.2, 14);
  });

  test('any length in inches is 25.4 times as many millimetres', () => {
    fc.assert(
      fc.property(fc.double({ min: 1e-6, max: 1e4, noNaN: true }), fc.constantFrom('', ' ', '\u00a0'), (n, space) => {
        expect(gapOf(`${n}${space}in`)! / gapOf(`${n}${space}mm`)!).toBeCloseTo(25.4, 10);
      }),
      { seed: 1 },
    );
  });
});

describe('frequencies', () => {
  test('a band holds both ends, evenly spaced, and has no design frequency', () => {
    const scene = sceneWith({ frequency: { from: '8 GHz', to: '12 GHz', points: 5 } });
    expect(scene.frequencies).toEqual([8e9, 9e9, 10e9, 11e9, 12e9]);
    expect(scene).not.toHaveProperty('designFrequency');
  });

  test('a list keeps its order', () => {
    expect(sceneWith({ frequency: ['2 GHz', '915 MHz'] }).frequencies).toEqual([2e9, 915e6]);
  });
});

describe('locate', () => {
  test.each([
    [['lens', 'shells'], 5, 3],
    [['source', 'scan', 'theta'], 6, 1],
    [['rays', 'count'], 1, 1],
  ])('places %j at its key or the nearest parent', (path, line, column) => {
    expect(locate(new InputError(path, 'No.', 'Yes.'), LUNEBURG, FILE).place).toEqual({ file: FILE, line, column });
  });

  test('keeps a line that is already known', () => {
    const error = new InputError(['lens'], 'No.', 'Yes.', { line: 9, column: 2 });
    expect(locate(error, LUNEBURG, FILE).message).toBe('scene.yaml:9:2: lens: No. Yes.');
  });
});
