// The expected values are plain sums over the orders, and plain scans of the pattern.
import { expect, it } from 'vitest';
import { crossPolarCeiling, gainCeilings } from '../../engine/farfield/ceiling.js';
import { type FarField, moved, normalised, scaled, superposed } from '../../engine/farfield/far-field.js';
import { patternMetrics } from '../../engine/farfield/metrics.js';
import { inPanels } from '../../engine/farfield/panels.js';
import { findPeak } from '../../engine/farfield/peak.js';
import { gainOf, polarGains, sampleOnRing, sampleToward } from '../../engine/farfield/probe.js';
import { interpolated, sampleAngles } from '../../engine/farfield/tabulated.js';
import { abs, sub } from '../../engine/math/complex.js';
import { linspace } from '../../engine/math/sampling.js';
import { anglesOf, directionOf, frameToward, rotate } from '../../engine/math/vector.js';
import { dipolePattern, fromPlanes } from '../../engine/sources/patterns.js';
import { expectNear } from '../support/near.js';

const beam = normalised(fromPlanes(12, (theta) => [Math.cos(theta / 2) ** 40, Math.cos(theta / 2) ** 30]));
const pair = superposed(moved(beam, [1.5, -0.7, 0.2]), moved(beam, [-1, 0.4, 0]));
const table = interpolated(pair, sampleAngles(pair.degree).map(pair.harmonics));
const field: FarField = superposed(table, moved(dipolePattern(), [0.8, 2, -3]));
const plainly = (theta: number, phi: number): ReturnType<typeof sampleOnRing> =>
  sampleOnRing(field, field.harmonics(theta), theta, phi);

it('a cut through moved and tabulated patterns is the sum over their orders', () => {
  for (const theta of linspace(0.001, 3.14, 200)) {
    for (const phi of [0.7, -2]) {
      const [quick, plain] = [sampleToward(field, directionOf(theta, phi)), plainly(theta, phi)];
      expect(abs(sub(quick.eTheta, plain.eTheta)) + abs(sub(quick.ePhi, plain.ePhi))).toBeLessThan(1e-4);
    }
  }
});

it.each(['x', 'y', 'rhcp', 'lhcp'] as const)('no ring passes its ceilings, for %s', (polarization) => {
  for (const own of [field, table, moved(beam, [2, 0, 0])]) {
    const [ceilings, cross] = [gainCeilings(own), crossPolarCeiling(own, polarization)!];
    for (let ring = 1; ring < ceilings.length / 2; ring += 7) {
      const theta = (Math.PI * ring) / (ceilings.length - 1);
      const samples = linspace(0, 2 * Math.PI, 200).map((phi) => sampleToward(own, directionOf(theta, phi)));
      expect(Math.max(...samples.map(gainOf))).toBeLessThan(ceilings[ring] * (1 + 1e-9));
      expect(Math.max(...samples.map((at) => polarGains(at, polarization).cross))).toBeLessThan(cross(theta) + 1e-9);
    }
  }
});

it('the highest sidelobe is the one that a fine scan finds', () => {
  const peak = findPeak(field, gainOf);
  const { theta, phi } = anglesOf(peak.direction);
  const { highestSidelobeDb } = patternMetrics(field, peak, { polarization: 'x', absorbed: 0 });
  const lobes = [0, Math.PI].flatMap((heading) => {
    const levels = linspace(0, Math.PI / 2, 1500).map((angle) =>
      gainOf(sampleToward(field, rotate(frameToward(theta, phi), directionOf(angle, heading)))),
    );
    return levels.filter((level, i) => level > levels[i - 1] && level >= levels[i + 1]);
  });
  expectNear(highestSidelobeDb!.e!, 10 * Math.log10(Math.max(...lobes) / peak.value), 0.01);
});

it('a scaled pattern keeps its shortcuts, and each is read at a pole that rounding has passed', () => {
  const halved = scaled(field, { re: 0, im: 0.5 });
  for (const theta of linspace(0.001, 3.14, 40))
    expectNear(gainOf(sampleToward(halved, directionOf(theta, 0.7))), gainOf(plainly(theta, 0.7)) / 4, 1e-5);
  const atPole = table.harmonics(Math.PI);
  for (const each of [table, inPanels(table)])
    each.harmonics(Math.PI + 1e-15).forEach((part, i) => expectNear(part, atPole[i], 1e-9));
});
