import fc from 'fast-check';
import { expect, it } from 'vitest';
import { moved, radiatedPower } from '../../engine/farfield/far-field.js';
import { gainOf, sampleToward } from '../../engine/farfield/probe.js';
import { fieldAhead } from '../../engine/farfield/spectrum.js';
import { discSourceOf } from '../../engine/waves/disc-source.js';
import { conesOf } from '../../engine/waves/spectrum.js';
import { uniformLayer } from '../../engine/geometry/revolved/spheres.js';
import { abs, add, complex, div, polar, sub } from '../../engine/math/complex.js';
import { total } from '../../engine/math/sampling.js';
import { patternWaves, planeWaves, pointWaves } from '../../engine/waves/incident.js';
import { normalField } from '../../engine/solvers/spherical/near-field.js';
import { scatterPlaneWave } from '../../engine/waves/plane-wave.js';
import { absorbedByLayer, respond } from '../../engine/waves/response.js';
import { degreeReach, riccati } from '../../engine/waves/riccati.js';
import { strataOf } from '../../engine/waves/strata.js';
import { powerOf } from '../../engine/waves/waves.js';
import { HUYGENS, modelOfFeed, radiatorOf } from '../../engine/sources/feed.js';
import { expectNear } from '../support/near.js';

// With this wavelength, a radius is its own size parameter.
const UNIT = 2 * Math.PI;
const job = { checkpoint: async () => undefined };
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((i) => min + ((max - min) * i) / 1e6);
const sphere = (layers, core) => ({
  kind: 'spheres',
  layers: layers.map(([x, re, im = 0]) => uniformLayer(x, complex(re, im))),
  core,
});
const anySphere = (smallest, largest) =>
  fc
    .tuple(
      between(Math.log(smallest), Math.log(largest)),
      fc.array(
        fc.tuple(
          between(1, 12),
          fc.oneof(
            fc.constant(0),
            between(-9, 1).map((power) => -(10 ** power)),
          ),
        ),
        { minLength: 1, maxLength: 8 },
      ),
      fc.boolean(),
    )
    .map(([size, media, cored]) => {
      const step = Math.exp(size) / (media.length + 0.5);
      return sphere(
        media.map((medium, i) => [step * (i + 1.5), ...medium]),
        cored ? step / 2 : undefined,
      );
    });
const kaOf = ({ layers }) => layers.at(-1).radius;

function solved(spheres, wavesOf = (surface) => planeWaves('x', surface)) {
  const surface = riccati(complex(kaOf(spheres)), degreeReach(kaOf(spheres)));
  const strata = strataOf(spheres, UNIT);
  return { strata, response: respond(strata, wavesOf(surface), surface) };
}

it('what a sphere removes from a wave it scatters or absorbs, and the forward field tells how much', () => {
  const holds = (spheres) => {
    const { field, extinction, scattering, absorption } = scatterPlaneWave(spheres, UNIT);
    const area = kaOf(spheres) ** 2 / (4 * Math.PI);
    expectNear((radiatedPower(field) * 4 * Math.PI) / area / scattering, 1, 1e-7);
    expectNear((scattering + absorption) / extinction, 1, 1e-7);
    expectNear((-2 * sampleToward(field, [0, 0, 1]).eTheta.im) / area / extinction, 1, 1e-7);
    expect(absorption).toBeGreaterThanOrEqual(0);
  };
  fc.assert(fc.property(anySphere(0.01, 60), holds), { seed: 1, numRuns: 60 });
});

it('splitting a layer in two changes nothing', () => {
  const holds = (spheres, pick, along) => {
    const i = pick % spheres.layers.length;
    const from = spheres.layers[i - 1]?.radius ?? spheres.core ?? 0;
    const extra = { ...spheres.layers[i], radius: from + along * (spheres.layers[i].radius - from) };
    const [whole, split] = [spheres, { ...spheres, layers: spheres.layers.toSpliced(i, 0, extra) }].map((each) =>
      scatterPlaneWave(each, UNIT),
    );
    expectNear(split.extinction / whole.extinction, 1, 1e-8);
    expectNear(gainOf(sampleToward(split.field, [0, 0, -1])) / gainOf(sampleToward(whole.field, [0, 0, -1])), 1, 1e-6);
  };
  fc.assert(fc.property(anySphere(0.01, 500), fc.nat(), between(0.01, 0.99), holds), { seed: 2, numRuns: 60 });
});

it('the tangential field is continuous at every face, and vanishes on metal', () => {
  const holds = (spheres, theta) => {
    const { strata, response } = solved(spheres);
    const field = normalField(strata, response, Math.PI / 2, (1.2 * kaOf(spheres)) / UNIT);
    const at = (x) => {
      const [z, across] = [(x / UNIT) * Math.cos(theta), (x / UNIT) * Math.sin(theta)];
      return add(field(z, across), polar(x > kaOf(spheres) ? -1 : 0, -2 * Math.PI * z));
    };
    for (const { radius } of spheres.layers)
      expect(abs(sub(at(radius * (1 - 1e-7)), at(radius * (1 + 1e-7))))).toBeLessThan(1e-3);
    if (spheres.core) expect(abs(at(spheres.core * (1 + 1e-7)))).toBeLessThan(1e-3);
  };
  fc.assert(fc.property(anySphere(0.3, 12), between(-3, 3), holds), { seed: 3, numRuns: 20 });
});

it('inside a sphere of vacuum, the field is the incident one', async () => {
  const spheres = sphere([
    [4, 1],
    [9, 1],
  ]);
  const feed = radiatorOf(HUYGENS, 'x', { wavelength: 1 });
  const { strata, response } = solved(spheres, (surface) => pointWaves(feed, feed.point, 2.5, surface));
  const pattern = moved(feed.pattern, [0, 0, -2.5]);
  const cones = conesOf(discSourceOf(feed.pattern), 1, [{ rho: 0.4 * UNIT, z: 2.2 * UNIT }]);
  const [[byPlaneWaves]] = fieldAhead(cones, pattern.orders, {
    azimuth: Math.PI / 2,
    part: 'normal',
    across: [-0.4],
    ahead: [2.2],
  });
  expect(
    abs(sub(div(normalField(strata, response, Math.PI / 2, 2)(-0.3, -0.4), byPlaneWaves), complex(1))),
  ).toBeLessThan(0.01);
});

it('a small core absorbs as electrostatics says, and a lossless coat nothing', () => {
  const [core, coat, x] = [complex(4, -1), 2, 0.01];
  const spheres = sphere([
    [x / 2, core.re, core.im],
    [x, coat],
  ]);
  const { strata, response } = solved(spheres);
  // The uniform field in a coated sphere's core, over the applied one.
  const inner =
    (9 * coat) /
    abs(
      add(
        complex((core.re + 2 * coat) * (coat + 2), core.im * (coat + 2)),
        complex((2 / 8) * (coat - 1) * (core.re - coat), (2 / 8) * (coat - 1) * core.im),
      ),
    );
  expectNear(scatterPlaneWave(spheres, UNIT).absorption / (((4 / 3) * x * inner ** 2) / 8), 1, 1e-3);
  expect(
    absorbedByLayer(strata, response).map((power) => Number((power / total(response.absorbed)).toFixed(9))),
  ).toEqual([1, 0]);
});

it("each layer's absorption is the rate at which extinction grows with its own loss", () => {
  // To first order in the loss, a layer absorbs the same whether or not the others do.
  const layers = [
    [5, 3],
    [9, 1.5],
    [14, 2.2],
  ];
  const lossy = (which) => sphere(layers.map(([x, re], i) => [x, re, which.includes(i) ? -1e-8 : 0]));
  const { strata, response } = solved(lossy([0, 1, 2]));
  absorbedByLayer(strata, response).forEach((power, i) =>
    expectNear(power / total(solved(lossy([i])).response.absorbed), 1, 1e-3),
  );
});

it('a conducting sphere has the echo of Rayleigh when small, and of optics when large', () => {
  const echo = (x) =>
    ((4 * Math.PI) ** 2 * gainOf(sampleToward(scatterPlaneWave(sphere([[1.1 * x, 1]], x), UNIT).field, [0, 0, -1]))) /
    x ** 2;
  expectNear(echo(0.01) / (9 * 0.01 ** 4), 1, 1e-3);
  expectNear(echo(300), 1, 1e-3);
});

it.each([0.01, 1, 100, 10_000])('2,000 layers at ka = %d give finite, balanced numbers', (ka) => {
  const layers = Array.from({ length: 2000 }, (_, i) => [
    (ka * (i + 1)) / 2000,
    1 + ((i * 7) % 11) / 4,
    i % 3 ? 0 : -(10 ** -(i % 9)),
  ]);
  const { extinction, scattering, absorption, field } = scatterPlaneWave(sphere(layers), UNIT);
  expectNear((scattering + absorption) / extinction, 1, 1e-7);
  expect([...field.harmonics(2)].every(Number.isFinite)).toBe(true);
});

it.each([
  [{ type: 'huygens' }, 0, 2e-3],
  [{ type: 'dipole' }, 0, 2e-3],
  [{ type: 'gaussian', taper: 10, taperAngle: Math.PI / 3 }, 0.25, 4e-3],
  [{ type: 'gaussian', taper: 30, taperAngle: 0.15 }, 3, 1e-8],
])('%o scatters alike in closed form and through its plane waves', async (source, gap, tolerance) => {
  const feed = radiatorOf(modelOfFeed(source), 'rhcp', { wavelength: 1 });
  const spheres = sphere([
    [30, 2],
    [50, 1.4],
  ]);
  const distance = 50 / UNIT + gap;
  const waves = await patternWaves(feed, distance, riccati(complex(50), degreeReach(50)), job);
  const [a, b] = [
    solved(spheres, () => waves),
    solved(spheres, (surface) => pointWaves(feed, feed.point, distance, surface)),
  ].map(({ response }) => response.scattered);
  const difference = {
    ...a,
    amplitudes: a.amplitudes.map((own, slot) => own.map((part, at) => part - b.amplitudes[slot][at])),
  };
  expect(Math.sqrt(powerOf(difference) / powerOf(b))).toBeLessThan(tolerance);
});
