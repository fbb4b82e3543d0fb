import fc from 'fast-check';
import { expect, it } from 'vitest';
import { patternCuts } from '../../engine/farfield/cuts.js';
import { moved, normalised, radiatedPower } from '../../engine/farfield/far-field.js';
import { patternMetrics } from '../../engine/farfield/metrics.js';
import { findPeak } from '../../engine/farfield/peak.js';
import { gainOf, sampleToward } from '../../engine/farfield/probe.js';
import { interpolated, sampleAngles } from '../../engine/farfield/tabulated.js';
import { besselSequence } from '../../engine/math/bessel-real.js';
import { abs, mul, polar, sub } from '../../engine/math/complex.js';
import { directionOf, dot, frameToward, rotate } from '../../engine/math/vector.js';
import { dipolePattern, fromPlanes } from '../../engine/sources/patterns.js';
import { expectNear } from '../support/near.js';
import { run } from '../support/run.js';
import { dB, gaussian } from '../support/scenes.js';

it.each([
  ['a short dipole', { type: 'dipole' }, 1.5, 90],
  ['a Huygens source', { type: 'huygens' }, 3, (2 * Math.acos(Math.SQRT2 - 1) * 180) / Math.PI],
  ['cos² θ', { type: 'cos-q', q: 2 }, 10, (2 * Math.acos(0.5 ** 0.25) * 180) / Math.PI],
  ['a uniform hemisphere', { type: 'cos-q', q: 0 }, 2, 180],
])('%s has its textbook directivity and beamwidth', async (_, source, directivity, width) => {
  const { metrics } = await run({ source });
  expectNear(metrics.directivityDbi, dB(directivity), 1e-6);
  expectNear(metrics.hpbwDeg.e, width, 1e-5);
  expect(metrics.beam).toEqual({ thetaDeg: 0, phiDeg: 0 });
});

it('a Gaussian feed is down by its taper at its taper angle, and the E plane turns with the polarisation', async () => {
  const { cuts, metrics } = await run({ source: gaussian(12, 40), cuts: { step: '1 deg' } });
  expectNear(cuts[1].coDbi[cuts[1].thetaDeg.indexOf(40)] - metrics.gainDbi, -12, 1e-3);
  const turned = await run({ source: { type: 'dipole', polarization: 'y' }, cuts: { step: '1 deg' } });
  expectNear(turned.metrics.hpbwDeg.e, 90, 1e-5);
  expect(turned.cuts[2].coDbi[turned.cuts[2].thetaDeg.indexOf(90)]).toBeLessThan(-100);
});

it("a dipole's Ludwig-3 cross-polar field peaks at half the co-polar, on the horizon at φ = 45°", async () => {
  expectNear((await run({ source: { type: 'dipole' } })).metrics.peakCrossPolarDb, dB(0.25), 0.01);
});

it('a uniform circular aperture has the width and sidelobe of the Airy pattern', () => {
  const ka = 300;
  const field = normalised(
    fromPlanes(ka, (theta) => {
      const [j0, , j2] = besselSequence(ka * Math.sin(theta), new Float64Array(3));
      return Array(2).fill(((j0 + j2) * (1 + Math.cos(theta))) / 2);
    }),
  );
  const metrics = patternMetrics(field, findPeak(field, gainOf), {
    polarization: 'x',
    absorbed: 0,
    diameter: ka / Math.PI,
  });
  expectNear(metrics.hpbwDeg.h, ((2 * 1.61634) / ka) * (180 / Math.PI), 1e-4);
  expectNear(metrics.firstSidelobeDb.e, -17.57, 0.01);
  expectNear(metrics.apertureEfficiency, 1, 0.005);
});

it('moving a source only turns the phase of its pattern, and a table of it keeps both', () => {
  const coordinate = fc.double({ min: -3, max: 3, noNaN: true });
  const angles = fc.tuple(fc.double({ min: 0.01, max: 3.13, noNaN: true }), coordinate);
  const dipole = normalised(dipolePattern());
  const holds = (shift, [theta, phi]) => {
    const exact = moved(dipole, shift);
    const field = interpolated(exact, sampleAngles(exact.degree).map(exact.harmonics));
    const direction = directionOf(theta, phi);
    const expected = mul(sampleToward(dipole, direction).ePhi, polar(1, 2 * Math.PI * dot(direction, shift)));
    expect(abs(sub(sampleToward(field, direction).ePhi, expected))).toBeLessThan(5e-4);
    expectNear(radiatedPower(field), 1, 1e-5);
  };
  fc.assert(fc.property(fc.tuple(coordinate, coordinate, coordinate), angles, holds), { seed: 2, numRuns: 25 });
});

/** Line sources of two lengths in its two planes, so that each plane has the widths and lobes of its own sin u / u. */
const FAN = normalised(
  fromPlanes(20, (theta) =>
    [20, 10].map((ka) => ((1 + Math.cos(theta)) / 2) * (Math.sin(ka * Math.sin(theta)) / (ka * Math.sin(theta)) || 1)),
  ),
);
const figuresOf = (field, worldFromSource?) => {
  const metrics = patternMetrics(field, findPeak(field, gainOf), { polarization: 'x', absorbed: 0, worldFromSource });
  const planes = [metrics.hpbwDeg, metrics.firstSidelobeDb, metrics.highestSidelobeDb].flatMap(({ e, h }) => [e, h]);
  return [...planes, metrics.peakCrossPolarDb];
};
/** A roll about z, and then the shortest turn to (θ, φ). */
const turnBy = (theta, phi, roll) =>
  [directionOf(Math.PI / 2, roll), directionOf(Math.PI / 2, roll + Math.PI / 2), [0, 0, 1]].flatMap((axis) =>
    rotate(frameToward(theta, phi), axis),
  );

it('a turned antenna keeps its widths, sidelobes and cross-polar level', () => {
  const upright = figuresOf(FAN);
  // sin u / u is at half power at u = 1.3916.
  expectNear(upright[0], (2 * Math.asin(1.3916 / 20) * 180) / Math.PI, 0.02);
  const angle = (min, max) => fc.integer({ min, max }).map((degrees) => (degrees * Math.PI) / 180);
  const keeps = (least, isTold) =>
    fc.property(angle(least, 180), angle(0, 359), angle(0, 359), (...angles) => {
      const turn = turnBy(...angles);
      const figures = figuresOf({ ...FAN, worldFromPattern: turn }, isTold ? turn : undefined);
      figures.forEach((figure, i) => expectNear(figure, upright[i], 0.005));
    });
  fc.assert(keeps(0, true), { seed: 1, numRuns: 6 });
  // A beam that a mirror has sent aside or back, from a source that still faces +z.
  fc.assert(keeps(76, false), { seed: 1, numRuns: 8, examples: [[Math.PI, 0.4, 0]] });
});

it("a rolled antenna's cuts keep its own field co-polar", () => {
  const roll = turnBy(0, 0, Math.PI / 2);
  const settings = (phi) => ({ phi: [phi], step: 0.1 });
  const [upright] = patternCuts(FAN, 'x', settings(0), undefined);
  const [rolled] = patternCuts({ ...FAN, worldFromPattern: roll }, 'x', settings(Math.PI / 2), undefined, roll);
  rolled.coDbi.forEach((gain, i) => expectNear(gain, upright.coDbi[i], 1e-3));
});
