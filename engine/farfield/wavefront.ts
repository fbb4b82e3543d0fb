/** The sphere that best fits the phase of a main beam, whichever way the beam points. Its centre is the phase centre. */

import type { Radians, Wavelengths } from '../base/units.js';
import { abs, add, arg, type Complex, conj, mul } from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import { gaussLegendre } from '../math/quadrature.js';
import { total } from '../math/sampling.js';
import { anglesOf, directionOf, type Frame, frameToward, rotate, times, type Vector } from '../math/vector.js';
import type { AimedBeam } from './boresight.js';
import { componentOf, sampleToward } from './probe.js';
import { edgeOf, headingsOf, spokeStep } from './spokes.js';

export interface Wavefront {
  /** From the pattern's phase reference, in the beam's axes. */
  centre: Vector;
  /** How far ahead of that, along the peak, the centre of each plane on its own lies: the planes at headings 0 and 90°. */
  ahead: [Wavelengths, Wavelengths];
  /** What the sphere leaves, weighted as the fit is. */
  rms: Radians;
}

/** A direction in axes whose z is the peak, with the phase there and its weight. */
interface Sample {
  direction: Vector;
  phase: Radians;
  weight: number;
}

const SPOKES = 12;
const RULE = gaussLegendre(5);
/** The fit reaches 10 dB down. */
const EDGE_AMPLITUDE = Math.sqrt(0.1);

/** The part of the field that is polarised as the peak is, by Ludwig 3 about the peak. It is 1 at the peak. */
function coPolarAbout({ field, peak }: AimedBeam, frame: Frame): (angle: Radians, heading: Radians) => Complex {
  const partsAt = (angle: Radians, heading: Radians): Complex[] => {
    const basis = frameToward(angle, heading);
    const [x, y, z] = [0, 3, 6].map((at) => rotate(frame, basis.slice(at, at + 3) as Vector));
    const sample = sampleToward(field, z);
    return [componentOf(sample, x), componentOf(sample, y)];
  };
  const [coX, coY] = partsAt(0, 0).map(conj);
  return (angle, heading) => {
    const [x, y] = partsAt(angle, heading);
    const { re, im } = add(mul(x, coX), mul(y, coY));
    return { re: re / peak.value, im: im / peak.value };
  };
}

/** Weighted by amplitude and solid angle, so that the sphere is the one that a lens or a dish would gain most from. */
function samplesAlong(coPolar: (angle: Radians) => Complex, heading: Radians, step: Radians): Sample[] {
  // The search for the edge walks out in small steps, and so unwraps the phase on its way.
  const phases = [0];
  const phaseAt = (angle: Radians, value: Complex): Radians => {
    const near = phases[Math.min(phases.length - 1, Math.round(angle / step))];
    return arg(value) + 2 * Math.PI * Math.round((near - arg(value)) / (2 * Math.PI));
  };
  const level = (angle: Radians): number => {
    const value = coPolar(angle);
    if (angle > (phases.length - 0.01) * step) phases.push(phaseAt(angle, value));
    return abs(value) - EDGE_AMPLITUDE;
  };
  const edge = edgeOf(level, step, 1);
  return RULE.nodes.map((node, i) => {
    const angle = (edge * (1 + node)) / 2;
    const value = coPolar(angle);
    const weight = RULE.weights[i] * edge * abs(value) * Math.sin(angle);
    return { direction: directionOf(angle, heading), phase: phaseAt(angle, value), weight };
  });
}

/** Fits a constant and k·r̂·r, where r has only some axes. Gives r in radians along each, and the rms that is left. */
function fitted(samples: readonly Sample[], axes: readonly number[]): { shift: number[]; rms: Radians } {
  const roots = samples.map(({ weight }) => Math.sqrt(weight));
  const columns = [
    roots,
    ...axes.map((axis) => samples.map(({ direction }, i) => (direction[axis] - Number(axis === 2)) * roots[i])),
  ];
  const target = samples.map(({ phase }, i) => phase * roots[i]);
  const found = leastSquares(columns)(target);
  const squares = target.map((value, i) => (value - total(columns.map((column, k) => found[k] * column[i]))) ** 2);
  return { shift: found.slice(1), rms: Math.sqrt(total(squares) / total(samples.map(({ weight }) => weight))) };
}

export function wavefrontOf(beam: AimedBeam): Wavefront {
  const { theta, phi } = anglesOf(beam.peak.direction);
  const frame = frameToward(theta, phi);
  const coPolar = coPolarAbout(beam, frame);
  const spokes = headingsOf(SPOKES).map((heading) =>
    samplesAlong((angle) => coPolar(angle, heading), heading, spokeStep(beam.field)),
  );
  const { shift, rms } = fitted(spokes.flat(), [0, 1, 2]);
  const [first, second] = [0, 1].map((axis) => {
    const plane = [0, SPOKES / 2].flatMap((side) => spokes[side + (axis * SPOKES) / 4]);
    return (fitted(plane, [axis, 2]).shift[1] - shift[2]) / (2 * Math.PI);
  });
  return { centre: rotate(frame, times(1 / (2 * Math.PI), shift as Vector)), ahead: [first, second], rms };
}
