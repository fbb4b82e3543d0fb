/** A pattern that covers only a window of θ and φ, such as the half round +x, turned so that the lens's axis is +z. */

import { complex, ZERO } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import { anglesOf, type Frame, inverted, rotate, type Vector } from '../../math/vector.js';
import { brief, toDegrees } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { azimuthsOf, isEven, type Rings, turned } from './directions.js';
import type { Located } from './origin.js';
import { type Chart, regridded } from './regrid.js';
import { fromLudwig, locatedOf, type Pair, powerOf, type SampleSet, unitVectors } from './samples.js';

/** The φ of a ring's samples in order, from the far side of their widest gap. */
function sectorOf(phis: number[]): number[] {
  const gaps = phis.map((phi, i) => turned(phi - phis.at(i - 1)!));
  const first = gaps.indexOf(Math.max(...gaps));
  return [...phis.slice(first), ...phis.slice(0, first)];
}

const widestRing = (rings: Rings): Rings[number][1] =>
  rings.map(([, ring]) => ring).reduce((most, ring) => (ring.size > most.size ? ring : most));

/** Whether the rings go all round the file's z axis, and start from it. */
export const surroundAxis = (rings: Rings): boolean =>
  isEven(widestRing(rings)) && rings.length > 1 && rings[0][0] <= rings[1][0] - rings[0][0];

/** In degrees, as for any pattern. */
const LONGEST_STEP = 30;
/** The lens's axis lies at least so many steps within the window. */
const LEAST_MARGIN = 3;

/** `frame` turns the samples' axes into the feed's. With `coPolar` they hold levels, which have no direction. */
export function turnedWindow(rings: Rings, frame: Frame, coPolar: boolean): Pick<SampleSet, 'samples' | 'origin'> {
  const widest = widestRing(rings);
  const [phis, thetas, allRound] = [sectorOf(azimuthsOf(widest)), rings.map(([theta]) => theta), isEven(widest)];
  const offsets = [phis.map((phi) => turned(phi - phis[0])), thetas.map((theta) => theta - thetas[0])];
  const spans = offsets.map((all) => all.at(-1)!);
  const step = offsets.map((all, axis) => spans[axis] / (all.length - 1)) as [number, number];
  const back = inverted(frame);
  const placeOf = (toward: Vector): [number, number] => {
    const { theta, phi } = anglesOf(rotate(back, toward));
    // The seam lies opposite the middle of the window, and at a pole any φ will do.
    const past = turned(toDegrees(phi) - phis[0] - spans[0] / 2 + 180) + spans[0] / 2 - 180;
    return [
      Math.sin(theta) < 1e-9 ? clamp(Math.round(past / step[0]) * step[0], 0, spans[0]) : past,
      toDegrees(theta) - thetas[0],
    ];
  };

  const axis = placeOf([0, 0, 1]);
  const isRegular = offsets.every(
    (all, i) => step[i] <= LONGEST_STEP && all.every((offset, k) => Math.abs(offset - k * step[i]) < 0.05 * step[i]),
  );
  const isWithin = (i: number): boolean => Math.min(axis[i], spans[i] - axis[i]) > (LEAST_MARGIN - 0.01) * step[i];
  if (!isRegular || !isWithin(1) || !(allRound || isWithin(0))) {
    const { theta, phi } = anglesOf(rotate(back, [0, 0, 1]));
    refuseLine(
      undefined,
      `The pattern has ${thetas.length} values of θ from ${thetas[0]}° to ${thetas.at(-1)}°, and ${phis.length} of φ from ${phis[0]}° to ${phis.at(-1)}°. Those are no even grid all round its boresight, at θ = ${brief(toDegrees(theta))}°, φ = ${brief(turned(toDegrees(phi)))}°.`,
      `Export the whole sphere, or the half round the beam, in equal steps of ${LONGEST_STEP}° or less.`,
    );
  }

  const nodeOf = (theta: number, phi: number, field: Pair): Located => {
    const located = locatedOf({ theta, phi, field });
    const [toward, re, im] = [located.toward, located.re, located.im].map((vector) => rotate(frame, vector));
    if (!coPolar) return { toward, re, im };
    const [newTheta, newPhi] = [anglesOf(toward).theta, anglesOf(toward).phi].map(toDegrees);
    return locatedOf({
      theta: newTheta,
      phi: newPhi,
      field: fromLudwig([complex(Math.sqrt(powerOf(field))), ZERO], newPhi),
    });
  };
  const nodes = rings.map(([theta, ring]) =>
    phis.map((phi) => {
      // A pole may be given only once.
      const given = ring.has(phi) || theta % 180 ? phi : azimuthsOf(ring)[0];
      const field = ring.get(given);
      return field && nodeOf(theta, given, field);
    }),
  );
  const chart: Chart = {
    toward: ([phi, theta]) => rotate(frame, unitVectors(thetas[0] + theta, phis[0] + phi)[0]),
    placeOf,
    twins: ([phi, theta]) => [-360, 360].map((turn) => [phi + turn, theta]),
    degrees: 1,
  };
  return regridded({ chart, start: [0, 0], step, nodes });
}
