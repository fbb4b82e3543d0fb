/** From a file's samples to the feed's pattern: turned to face the lens, referred to its own centre, and as harmonics. */

import type { Polarization } from '../../farfield/polarization.js';
import { mul, polar } from '../../math/complex.js';
import { dot, frameToward, identityFrame, inverted, plus, rotate, type Vector } from '../../math/vector.js';
import { brief, type Radians, toDegrees, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { inPolarization } from './bases.js';
import { azimuthsOf, mirroredRound, type Ring, type Rings, ringsOf } from './directions.js';
import { composed, keepsAxis, tilted, turnedOnAxis } from './frames.js';
import { harmonicsOf, type Series } from './harmonics.js';
import { AT_ORIGIN, centreOf } from './origin.js';
import { type Filled, filled } from './rows.js';
import { locatedOf, type Pair, powerOf, type SampleSet, unitVectors } from './samples.js';
import { surroundAxis, turnedWindow } from './window.js';

export interface Reading {
  /** Lets a single cut stand for every azimuth. */
  equalPlanes?: boolean;
  /** Where the beam points in the file. It is turned to +z. */
  boresight?: { theta: Radians; phi: Radians };
  /** For a table of co-polar levels. */
  polarization?: Polarization;
}

export interface Tabulation extends Filled {
  /** The point to which the table's phase is referred, in wavelengths from the file's origin. */
  centre: Vector;
}

/** The share of the power near the sampling's own rate above which a warning is given. See docs/files.md. */
const MOST_UNRESOLVED = 1e-3;
/** Below this the samples are as good as exact, about whichever point. */
const ROUNDING = 1e-8;
const MOST_TRACKS = 24;
const WIDEST_REBUILT = toRadians(20);

const mapped = (rings: Rings, fieldOf: (field: Pair, theta: number, phi: number) => Pair): Rings =>
  rings.map(([theta, ring]) => [theta, new Map([...ring].map(([phi, field]) => [phi, fieldOf(field, theta, phi)]))]);

function centreOfRings(rings: Rings): Vector {
  const inner = rings.filter(([theta]) => theta % 180).map(([, ring]) => ring);
  const phis = azimuthsOf(inner.reduce((best, ring): Ring => (ring.size > best.size ? ring : best), new Map()));
  // Evenly spaced cuts stay so.
  let stride = Math.max(1, Math.floor(phis.length / MOST_TRACKS));
  while (phis.length % stride) stride--;
  const tracks = phis
    .filter((_, i) => i % stride === 0)
    .map((phi) =>
      rings.flatMap(([theta, ring]) => (ring.has(phi) ? locatedOf({ theta, phi, field: ring.get(phi)! }) : [])),
    );
  const lean = phis.reduce((sum, phi) => plus(sum, 1 / phis.length, unitVectors(90, phi)[0]), AT_ORIGIN);
  return centreOf(tracks, ([x, y]) => Math.hypot(x, y), dot(lean, lean) < 1e-3);
}

/** A lens looks at +z. A table of two planes with its beam behind has, most likely, a turntable's angles. */
function beamWarnings(rings: Rings, planes: boolean): string[] {
  const strongest = rings.map(([theta, ring]) => {
    const [phi, field] = [...ring].reduce((best, next) => (powerOf(next[1]) > powerOf(best[1]) ? next : best));
    return { theta, phi, power: powerOf(field) };
  });
  const { theta, phi, power } = strongest.reduce((best, next) => (next.power > best.power ? next : best));
  if (strongest.some((ring) => ring.theta <= 45 && ring.power > power / 2)) return [];
  const problem = `The file's beam points to θ = ${brief(theta)}°${planes || theta === 180 ? '' : `, φ = ${brief(phi)}°`}, away from +z, where a lens lies.`;
  const side = phi % 90 ? `{theta: 90 deg, phi: ${phi} deg}` : ['+x', '+y', '-x', '-y'][phi / 90];
  const cure = `Add "boresight: ${theta > 135 ? '-z' : side}" to the source to turn it there, or "boresight: +z" to take it as it is.`;
  if ((planes && theta > 90) || strongest[0].theta > 45) refuseLine(undefined, problem, cure);
  return [`${problem} ${cure}`];
}

function checkSpan(rings: Rings): void {
  const thetas = rings.map(([theta]) => theta);
  if (rings.length < 4 || thetas[0] > thetas[1] - thetas[0] || thetas.some((theta, i) => theta - thetas[i - 1] > 30))
    refuseLine(
      undefined,
      `The pattern has ${rings.length} values of θ, from ${thetas[0]}° to ${thetas.at(-1)}°.`,
      'Export it from θ = 0, with the beam along +z, in degrees and in steps of 30° or less.',
    );
}

/** In the samples' own frame. */
function upright(set: SampleSet, { equalPlanes = false, polarization }: Reading, heedBeam: boolean): Tabulation {
  const { coPolar } = set;
  const { rings, warnings } = ringsOf(set.samples);
  if (heedBeam && rings.length > 3) warnings.push(...beamWarnings(rings, coPolar?.planes ?? false));
  checkSpan(rings);
  const about = (d: Vector): Series & { d: Vector } => {
    let kept = rings;
    if (d.some(Boolean))
      kept = mapped(kept, (field, theta, phi) => {
        const delay = polar(1, -2 * Math.PI * dot(d, unitVectors(theta, phi)[0]));
        return [mul(field[0], delay), mul(field[1], delay)];
      });
    if (coPolar) kept = kept.map(([theta, ring]) => [theta, mirroredRound(ring)]);
    const wanted = coPolar && !coPolar.planes ? (coPolar.polarization ?? polarization ?? 'x') : 'x';
    if (wanted !== 'x') kept = mapped(kept, (field, _, phi) => inPolarization(field, phi, wanted));
    return { ...harmonicsOf(kept, equalPlanes), d };
  };
  let series = about(centreOfRings(rings));
  // A large antenna's faint lobes come from all over it, and may be sampled just finely enough about its middle.
  if (series.unresolved > ROUNDING && series.d.some(Boolean)) {
    const plain = about(AT_ORIGIN);
    if (plain.unresolved < series.unresolved / 10) series = plain;
  }
  if (series.unresolved > MOST_UNRESOLVED)
    warnings.push(
      `The file's samples are too coarse or too noisy for its pattern, which changes sharply from one ${series.coarsest} to the next. The gain may be wrong: export finer steps.`,
    );
  const whole = filled(series, set.absolute);
  return {
    ...whole,
    centre: plus(set.origin ?? AT_ORIGIN, 1, series.d),
    warnings: [...(set.warnings ?? []), ...warnings, ...series.warnings, ...whole.warnings],
  };
}

export function tabulate(set: SampleSet, reading: Reading): Tabulation {
  const { boresight } = reading;
  const { samples, coPolar, axes = identityFrame(), origin = AT_ORIGIN } = set;
  if (coPolar?.planes) {
    // Each plane was measured on its own, so the beam's angle is taken off both.
    const zero = toDegrees(boresight?.theta ?? 0);
    return upright(
      { ...set, samples: samples.map((sample) => ({ ...sample, theta: sample.theta - zero })) },
      reading,
      !boresight,
    );
  }
  const frame = boresight ? composed(inverted(frameToward(boresight.theta, boresight.phi)), axes) : axes;
  if (keepsAxis(frame)) {
    const turned = turnedOnAxis(samples, frame, Boolean(coPolar));
    return upright({ ...set, samples: turned, origin: rotate(frame, origin) }, reading, !boresight);
  }
  const tilt = Math.atan2(Math.hypot(frame[6], frame[7]), frame[8]);
  const { rings, warnings: repeats } = ringsOf(samples);
  // A few cuts through a beam on the samples' own axis stand for a round horn's pattern. Round another they cannot.
  if (boresight && Math.sin(tilt) > Math.sin(WIDEST_REBUILT) && !surroundAxis(rings)) {
    const window = turnedWindow(rings, frame, Boolean(coPolar));
    const centre = plus(rotate(frame, origin), 1, window.origin ?? AT_ORIGIN);
    const warnings = [...(set.warnings ?? []), ...repeats];
    return upright(
      { coPolar, absolute: set.absolute, warnings, samples: window.samples, origin: centre },
      reading,
      false,
    );
  }
  const { table, centre, coverage, warnings } = upright(set, reading, false);
  if (coverage < 180 && toRadians(coverage) <= tilt)
    refuseLine(
      undefined,
      `The pattern stops ${brief(coverage)}° from its own axis, which is turned ${brief(toDegrees(tilt))}° from the lens.`,
      'Export the whole sphere, or add "boresight" to the source to say where the beam points.',
    );
  const turned = { coPolar, absolute: false, warnings, origin: rotate(frame, centre) };
  const whole = upright({ ...turned, samples: tilted(table, frame, Boolean(coPolar)) }, reading, !boresight);
  return {
    ...whole,
    coverage: coverage < 180 ? coverage - toDegrees(tilt) : 180,
    warnings: [...new Set(whole.warnings)],
  };
}
