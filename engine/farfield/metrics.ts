import { clamp } from '../math/sampling.js';
import { bisect, goldenMaximum } from '../math/search.js';
import { anglesOf, directionOf, type Frame, frameToward, inverted, rotate, times } from '../math/vector.js';
import type { BeamPlanes, Metrics, PlaneFigures, Planes } from '../result.js';
import { type Radians, toDecibels, toDegrees, toRadians, type Wavelengths } from '../base/units.js';
import { axialRatioOf, worstAxialRatio } from './axial-ratio.js';
import { aimed, type AimedBeam, inPolarAxes, inPrincipalAxes, type Orientation } from './boresight.js';
import { crossPolarCeiling, lobeCeiling } from './ceiling.js';
import type { FarField } from './far-field.js';
import { findPeak, type Level, type Peak } from './peak.js';
import type { Polarization } from './polarization.js';
import { gainInOwnFrame, gainOf, polarGains, sampleToward } from './probe.js';
import { awayFrom, halfPowerAngle, headingsOf } from './spokes.js';

/** Gain relative to the peak, against the angle from it along half a great circle. */
interface Slope {
  (angle: Radians): number;
  /** The most that the top of a lobe can be there. */
  ceiling(angle: Radians): number;
}

/** Below this, a ripple is rounding and not a lobe. */
const FAINTEST_LOBE = 1e-13;

function slopeFrom(field: FarField, peak: Peak, heading: Radians): Slope {
  const { theta, phi } = anglesOf(peak.direction);
  const frame = frameToward(theta, phi);
  const patternFromWorld = inverted(field.worldFromPattern);
  const [[x, y, z], [u, v, w]] = [0, Math.PI / 2].map((angle) =>
    rotate(patternFromWorld, rotate(frame, directionOf(angle, heading))),
  );
  const slope = (angle: Radians): number => {
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    return gainInOwnFrame(field, cos * x + sin * u, cos * y + sin * v, cos * z + sin * w) / peak.value;
  };
  const thetaAt = (angle: Radians): Radians => Math.acos(clamp(Math.cos(angle) * z + Math.sin(angle) * w, -1, 1));
  return Object.assign(slope, { ceiling: (angle: Radians) => lobeCeiling(field, thetaAt(angle)) / peak.value });
}

function angleDownTo(slope: Slope, level: number, step: Radians): Radians | undefined {
  for (let angle = step; angle <= Math.PI; angle += step) {
    if (slope(angle) < level) return bisect((at) => slope(at) - level, angle - step, angle, 30);
  }
  return undefined;
}

/** The angle of the first lobe beyond half power. */
function firstLobeAlong(slope: Slope, step: Radians, refinements: number): Radians | undefined {
  const start = angleDownTo(slope, 0.5, step);
  if (start === undefined) return undefined;
  let [before, here] = [slope(start), slope(start + step)];
  for (let angle = start + step; angle + 2 * step < Math.PI; angle += step) {
    const after = slope(angle + step);
    if (here > before && here >= after && here > FAINTEST_LOBE) {
      return goldenMaximum(slope, angle - step, angle + step, refinements);
    }
    [before, here] = [here, after];
  }
  return undefined;
}

const stepFor = (field: FarField): Radians => Math.PI / (24 * Math.max(field.degree, 20));

/** A figure for each principal plane through the peak, from the slopes on its two sides. */
function inPlanes(
  { field, peak }: AimedBeam,
  polarization: Polarization,
  measure: (sides: Slope[], step: Radians) => number | undefined,
): Planes | undefined {
  const ePlane = polarization === 'y' ? Math.PI / 2 : 0;
  const [e, h] = [ePlane, ePlane + Math.PI / 2].map((heading) =>
    measure([slopeFrom(field, peak, heading), slopeFrom(field, peak, heading + Math.PI)], stepFor(field)),
  );
  return e === undefined && h === undefined ? undefined : { e, h };
}

const widthAt =
  (level: number) =>
  (sides: Slope[], step: Radians): number | undefined => {
    const [right, left] = sides.map((side) => angleDownTo(side, level, step));
    return right === undefined || left === undefined ? undefined : toDegrees(right + left);
  };

/** The higher of the two sides' first sidelobes. */
function firstSidelobe(sides: Slope[], step: Radians): number | undefined {
  const lobes = sides.flatMap((side) => {
    const angle = firstLobeAlong(side, step, 20);
    return angle === undefined ? [] : side(angle);
  });
  return lobes.length ? toDecibels(Math.max(...lobes)) : undefined;
}

/** The angles of the lobes within 90° of the peak that reach a share of the highest. */
function lobesAlong(side: Slope, fine: Radians, share: number, refinements: number): Radians[] {
  const step = 4 * fine;
  const start = angleDownTo(side, 0.5, step) ?? Math.PI;
  const tops: { angle: Radians; level: number }[] = [];
  let [before, here, least] = [NaN, NaN, FAINTEST_LOBE];
  for (let angle = start; angle <= Math.PI / 2; angle += step) {
    const after = side.ceiling(angle) < least ? NaN : side(angle);
    if (here > before && here >= after && here > least) {
      tops.push({ angle: angle - step, level: here });
      least = Math.max(least, share * here);
    }
    [before, here] = [here, after];
  }
  const lobes = tops
    .filter(({ level }) => level > least)
    .map(({ angle }) => goldenMaximum(side, angle - step, angle + step, refinements));
  // The first lobe may be a mere ripple on the beam's shoulder, which only the finer steps show.
  const first = firstLobeAlong(side, fine, refinements) ?? Math.PI;
  return first < Math.min(Math.PI / 2, (tops[0]?.angle ?? Infinity) - step) ? [first, ...lobes] : lobes;
}

function highestSidelobe(sides: Slope[], fine: Radians): number | undefined {
  const lobes = sides.flatMap((side) => lobesAlong(side, fine, 0.9, 12).map(side));
  return lobes.length ? toDecibels(Math.max(...lobes)) : undefined;
}

/** A beam is elliptical if its widths differ by this factor, and askew if its axes lie so far from the E and H planes. */
const LEAST_ELONGATION = 1.1;
const LEAST_SKEW = toRadians(2);

/**
 * The heading along which an elliptical beam falls fastest, unless the beam is round or its axes lie at headings 0 and 90°.
 * Round a small circle about the peak, it has fallen by a + b·cos 2(heading − that one).
 */
function narrowHeading(field: FarField, peak: Peak): Radians | undefined {
  const radius = Math.min(...headingsOf(4).map((heading) => halfPowerAngle(field, peak, heading, 0))) / 2;
  let [mean, cos, sin] = [0, 0, 0];
  for (const heading of headingsOf(12)) {
    const fall = -toDecibels(gainOf(sampleToward(field, awayFrom(peak.direction, radius, heading))) / peak.value);
    [mean, cos, sin] = [mean + fall, cos + 2 * fall * Math.cos(2 * heading), sin + 2 * fall * Math.sin(2 * heading)];
  }
  const [swing, heading] = [Math.hypot(cos, sin), Math.atan2(sin, cos) / 2];
  const isElliptical = swing > 1e-3 && mean + swing > LEAST_ELONGATION ** 2 * (mean - swing);
  return isElliptical && Math.abs(Math.sin(2 * heading)) > Math.sin(2 * LEAST_SKEW) ? heading : undefined;
}

function beamPlanes({ field, peak }: AimedBeam, polarization: Polarization): BeamPlanes | undefined {
  const heading = narrowHeading(field, peak);
  if (heading === undefined) return undefined;
  const [narrow, wide] = [heading, heading + Math.PI / 2].map((plane): PlaneFigures => {
    const [sides, step] = [[plane, plane + Math.PI].map((side) => slopeFrom(field, peak, side)), stepFor(field)];
    return {
      hpbwDeg: widthAt(0.5)(sides, step),
      firstSidelobeDb: firstSidelobe(sides, step),
      highestSidelobeDb: highestSidelobe(sides, step),
    };
  });
  const tilt = polarization === 'y' ? heading - (Math.sign(heading) * Math.PI) / 2 : heading;
  return { tiltDeg: toDegrees(tilt), narrow, wide };
}

/** Those lobes in both principal planes and in the beam's own, each by its angle from the peak and its heading round it. */
export const lobesRound = (field: FarField, peak: Peak, share: number): { angle: Radians; heading: Radians }[] =>
  [0, narrowHeading(field, peak) ?? []]
    .flat()
    .flatMap((first) => headingsOf(4).map((turn) => first + turn))
    .flatMap((heading) =>
      lobesAlong(slopeFrom(field, peak, heading), stepFor(field), share, 22).map((angle) => ({ angle, heading })),
    );

/** The full widths 10 dB down, by which a feed is matched to a lens. */
export const tenDecibelWidths = (
  field: FarField,
  peak: Peak,
  polarization: Polarization,
  worldFromSource?: Frame,
): Planes | undefined =>
  inPlanes(inPrincipalAxes(field, peak, { polarization, worldFromSource }), polarization, widthAt(0.1));

/** The higher first sidelobe in the plane of a scanned beam: that which holds its peak and the z axis of the lens. */
export function comaLobe(field: FarField, peak: Peak, worldFromLens?: Frame): number | undefined {
  const beam = aimed({ field, peak }, worldFromLens);
  const { phi } = anglesOf(beam.peak.direction);
  const sides = [phi, phi + Math.PI].map((heading) => slopeFrom(beam.field, beam.peak, heading));
  return firstSidelobe(sides, stepFor(field));
}

/** The co-polar peak, and then the cross-polar one, which is sought in the forward half. */
export function polarPeaks(field: FarField, polarization: Polarization): Peak[] {
  const ahead: Level = (sample) => (sample.direction[2] < -1e-12 ? 0 : polarGains(sample, polarization).cross);
  ahead.ceiling = crossPolarCeiling(field, polarization);
  return [findPeak(field, (sample) => polarGains(sample, polarization).co), findPeak(field, ahead)];
}

function peakCrossPolar(field: FarField, polarization: Polarization): number {
  const [co, cross] = polarPeaks(field, polarization);
  return toDecibels(cross.value / co.value);
}

function beamAngles({ direction }: Peak): { thetaDeg: number; phiDeg: number } {
  const { theta, phi } = anglesOf(direction);
  // The peak is found to about 1e-5°, and on the axis its azimuth means nothing.
  const rounded = (angle: Radians): number => Math.round(toDegrees(angle) * 1e4) / 1e4;
  const thetaDeg = rounded(theta);
  return { thetaDeg, phiDeg: thetaDeg % 180 === 0 ? 0 : rounded(phi + 2 * Math.PI) % 360 };
}

export interface PatternContext extends Orientation {
  /** The share of the source's power that is not radiated. */
  absorbed: number;
  /** Of the aperture, where there is one. */
  diameter?: Wavelengths;
}

/** The figures of merit of a pattern whose peak gain is `peak`. */
export function patternMetrics(field: FarField, peak: Peak, context: PatternContext): Metrics {
  const { polarization, absorbed, diameter } = context;
  const beam = inPrincipalAxes(field, peak, context);
  return {
    directivityDbi: toDecibels(peak.value / (1 - absorbed)),
    gainDbi: toDecibels(peak.value),
    apertureEfficiency: diameter === undefined ? undefined : peak.value / (Math.PI * diameter) ** 2,
    beam: beamAngles(peak),
    hpbwDeg: inPlanes(beam, polarization, widthAt(0.5)),
    firstSidelobeDb: inPlanes(beam, polarization, firstSidelobe),
    highestSidelobeDb: inPlanes(beam, polarization, highestSidelobe),
    beamPlanes: beamPlanes(beam, polarization),
    peakCrossPolarDb: peakCrossPolar(inPolarAxes(field, peak, context), polarization),
    frontToBackDb: -toDecibels(gainOf(sampleToward(field, times(-1, peak.direction))) / peak.value) + 0,
    axialRatioDb: axialRatioOf(sampleToward(field, peak.direction)),
    worstAxialRatioDb: worstAxialRatio(beam.field, beam.peak),
  };
}
