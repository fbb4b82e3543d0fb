/**
 * The axes against which a beam is measured. Ludwig's third definition needs a boresight: it gives the principal planes
 * and the co-polar direction well ahead of that, and fails straight behind it.
 */

import { abs2, conj, mul } from '../math/complex.js';
import {
  anglesOf,
  combine,
  cross,
  type Frame,
  frameToward,
  identityFrame,
  inverted,
  rotate,
  type Vector,
} from '../math/vector.js';
import { type Radians, toRadians } from '../base/units.js';
import type { FarField } from './far-field.js';
import type { Peak } from './peak.js';
import type { Polarization } from './polarization.js';
import { componentOf, sampleToward } from './probe.js';

/** How the source stands. */
export interface Orientation {
  polarization: Polarization;
  /** Its z is the boresight, and `polarization` refers to its x and y. The world's own axes when absent. */
  worldFromSource?: Frame;
}

/** A pattern and its peak, in axes whose z is the boresight. */
export interface AimedBeam {
  field: FarField;
  peak: Peak;
}

/** A beam further than this from the source's boresight is measured about its own peak. */
const WIDEST_SCAN = toRadians(75);
/** Beyond this it has been sent back, and not swung round. */
const BACKWARD = toRadians(135);
/** A field that lies this near to the source's own E plane leaves that plane as it is. */
const SLIGHT_TILT = toRadians(5);
/** With a lower degree of linear polarisation, which is an axial ratio of 4.8 dB, a field has no clear direction. */
const LEAST_LINEAR = 0.5;

const axesOf = (frame: Frame): Vector[] => [0, 3, 6].map((at) => frame.slice(at, at + 3) as Vector);
const product = (outer: Frame, inner: Frame): Frame => axesOf(inner).flatMap((axis) => rotate(outer, axis)) as Frame;

/** The same pattern, with a frame's axes as the world's. */
export function seenFrom(field: FarField, worldFromFrame?: Frame): FarField {
  if (!worldFromFrame || identityFrame().every((entry, i) => entry === worldFromFrame[i])) return field;
  return { ...field, worldFromPattern: product(inverted(worldFromFrame), field.worldFromPattern) };
}

/** The same beam, with a frame's axes as the world's. */
export function aimed({ field, peak }: AimedBeam, worldFromFrame?: Frame): AimedBeam {
  const direction = worldFromFrame ? rotate(inverted(worldFromFrame), peak.direction) : peak.direction;
  return { field: seenFrom(field, worldFromFrame), peak: { ...peak, direction } };
}

/** The angle from a linear source's own axis, x or y, to the major axis of the field's ellipse at the peak. */
function tiltOf({ field, peak }: AimedBeam, [x, y]: Vector[], polarization: Polarization): Radians {
  if (polarization !== 'x' && polarization !== 'y') return 0;
  const sample = sampleToward(field, peak.direction);
  const [eX, eY] = [componentOf(sample, x), componentOf(sample, y)];
  // Stokes's parameters Q and U.
  const [q, u] = [abs2(eX) - abs2(eY), 2 * mul(eX, conj(eY)).re];
  if (Math.hypot(q, u) < LEAST_LINEAR * (abs2(eX) + abs2(eY))) return 0;
  return (polarization === 'x' ? Math.atan2(u, q) : Math.atan2(-u, -q)) / 2;
}

/** Axes with z along the peak, and the source's x or y along the field there. The beam is in the source's axes. */
function aboutPeak(beam: AimedBeam, polarization: Polarization): { frame: Frame; tilt: Radians; isAhead: boolean } {
  const { direction } = beam.peak;
  const { theta, phi } = anglesOf(direction);
  // The shortest turn from +z has no one value near −z. That from −z has.
  const [x] = axesOf(theta > BACKWARD ? frameToward(Math.PI - theta, phi + Math.PI) : frameToward(theta, phi));
  const y = cross(direction, x);
  const tilt = tiltOf(beam, [x, y], polarization);
  const turnedX = combine(Math.cos(tilt), x, Math.sin(tilt), y);
  return { frame: [...turnedX, ...cross(direction, turnedX), ...direction], tilt, isAhead: theta <= WIDEST_SCAN };
}

/** The beam in axes whose Ludwig-3 vectors at the peak lie in its E and H planes. */
export function inPrincipalAxes(field: FarField, peak: Peak, orientation: Orientation): AimedBeam {
  const beam = aimed({ field, peak }, orientation.worldFromSource);
  const { frame, tilt, isAhead } = aboutPeak(beam, orientation.polarization);
  return isAhead && Math.abs(tilt) < SLIGHT_TILT ? beam : aimed(beam, frame);
}

/** The pattern in the axes that define its co- and cross-polar parts. */
export function inPolarAxes(field: FarField, peak: Peak, orientation: Orientation): FarField {
  const beam = aimed({ field, peak }, orientation.worldFromSource);
  const { frame, isAhead } = aboutPeak(beam, orientation.polarization);
  return isAhead ? beam.field : seenFrom(beam.field, frame);
}
