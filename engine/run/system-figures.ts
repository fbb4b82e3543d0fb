/** What a system's designer takes from a pattern, beyond its gain and its lobes: its wavefront and its noise. */

import { type Metres, SPEED_OF_LIGHT, toDecibels, toDegrees, toRadians } from '../base/units.js';
import { inPrincipalAxes } from '../farfield/boresight.js';
import { antennaTemperature, brightnessSeen, noiseRings, type NoiseSettings, zenithOf } from '../farfield/noise.js';
import { componentOf, sampleToward } from '../farfield/probe.js';
import { wavefrontOf } from '../farfield/wavefront.js';
import { boundsOfBodies } from '../geometry/body.js';
import { highestIndex } from '../geometry/medium.js';
import { mul, polar } from '../math/complex.js';
import { dot, inverted, plus, rotate, type Vector } from '../math/vector.js';
import { type Excitation, feedsIn, placesOf, sourceFrameOf } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { Problem } from '../problem/problem.js';
import type { Noise, Wavefront } from '../result.js';
import type { Radiation } from '../solvers/solution.js';

/** In the medium that the antenna radiates into. */
export const wavelengthOutside = ({ wavelength, background }: Problem): Metres => wavelength / Math.sqrt(background.re);

/** The shortest and the longest optical path by which a wave can pass once from a feed into the beam, less the path from the origin. */
function pathsInto(problem: Problem, excitation: Excitation, { peak }: Radiation): [Metres, Metres] {
  const [{ bodies, background }, { direction }, feeds] = [problem, peak, placesOf(excitation)];
  const { min, max } = boundsOfBodies(bodies);
  const corners = Array.from(
    { length: bodies.length && 8 },
    (_, i) => [0, 1, 2].map((axis) => ((i >> axis) & 1 ? max : min)[axis]) as Vector,
  );
  const depths = corners.map((corner) => dot(corner, direction));
  const densest = bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium)), 1);
  const slowing = Math.max(0, densest / Math.sqrt(background.re) - 1);
  const inBodies = depths.length && slowing * (Math.max(...depths) - Math.min(...depths));
  // A horn that was solved alone, or read from a file, reaches no further than its pattern's detail shows.
  const reaches = feedsIn(excitation).map((feed) =>
    feed.model.type === 'solved' || feed.model.type === 'file' ? feedOf(problem, feed).pattern.degree : 0,
  );
  const inFeed = (Math.max(0, ...reaches) * problem.wavelength) / (2 * Math.PI);
  const paths = feeds.flatMap((feed) =>
    [feed, ...corners].map((via) => Math.hypot(...plus(via, -1, feed)) - dot(via, direction)),
  );
  return [
    paths.reduce((least, path) => Math.min(least, path)),
    paths.reduce((most, path) => Math.max(most, path)) + inBodies + inFeed + wavelengthOutside(problem),
  ];
}

export function wavefrontIn(problem: Problem, excitation: Excitation, radiation: Radiation): Wavefront {
  const { field, peak, origin = [0, 0, 0] } = radiation;
  const [{ polarization }, wavelength] = [excitation, wavelengthOutside(problem)];
  const beam = inPrincipalAxes(field, peak, { polarization, worldFromSource: sourceFrameOf(excitation) });
  const { centre, ahead, rms } = wavefrontOf(beam);
  const inScene = rotate(field.worldFromPattern, rotate(inverted(beam.field.worldFromPattern), centre));
  const centreM = plus(origin, wavelength, inScene);
  const centreAlongBeamM = dot(centreM, peak.direction);
  const [e, h] = (polarization === 'y' ? ahead.toReversed() : ahead).map((by) => centreAlongBeamM + by * wavelength);
  const sample = sampleToward(field, peak.direction);
  const lead = polar(1, (2 * Math.PI * dot(origin, peak.direction)) / wavelength);
  const [x, y, z] = [0, 1, 2].map((axis) =>
    mul(lead, componentOf(sample, [0, 1, 2].map((other) => Number(other === axis)) as Vector)),
  );
  const [shortest, longest] = pathsInto(problem, excitation, radiation);
  const speed = Math.min(SPEED_OF_LIGHT, wavelength * problem.frequency);
  return {
    centreM,
    centreAlongBeamM,
    planeCentresM: { e, h },
    rmsErrorDeg: toDegrees(rms),
    peakField: { x, y, z },
    wavelengthM: wavelength,
    delayRangeS: [shortest / speed, longest / speed],
  };
}

const CURVE_ELEVATIONS_DEG = [0, 2, 5, 10, 15, 20, 30, 45, 60, 75, 90];

/** With `curve`, also at a range of elevations. */
export function noiseOf({ field, peak, power }: Radiation, settings: NoiseSettings, curve: boolean): Noise {
  const brightnessAt = (elevation: number): number =>
    brightnessSeen(noiseRings(field, settings, zenithOf({ ...settings, elevation }))).brightness;
  const figuresAt = (elevation: number): Pick<Noise, 'antennaK' | 'systemK' | 'gOverTDbPerK'> => {
    const antennaK = antennaTemperature(brightnessAt(elevation), power.absorbed, settings);
    const systemK = antennaK + settings.receiver;
    return { antennaK, systemK, gOverTDbPerK: toDecibels(peak.value) - toDecibels(systemK) };
  };
  return {
    elevationDeg: Number(toDegrees(settings.elevation).toPrecision(12)),
    ...figuresAt(settings.elevation),
    lossK: power.absorbed * settings.physical,
    byElevation: curve
      ? CURVE_ELEVATIONS_DEG.map((elevationDeg) => ({ elevationDeg, ...figuresAt(toRadians(elevationDeg)) }))
      : undefined,
  };
}
