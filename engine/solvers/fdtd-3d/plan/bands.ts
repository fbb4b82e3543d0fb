/** An antenna's frequencies, gathered into bands that one pulse can serve. */
import type { Body } from '../../../geometry/body.js';
import { permittivitiesOf } from '../../../geometry/medium.js';
import { bounds, sizeOf } from '../../../geometry/shapes/index.js';
import { abs, complex, sqrt, sub } from '../../../math/complex.js';
import { same } from '../../../math/same.js';
import { plus } from '../../../math/vector.js';
import { placesOf } from '../../../problem/excitation.js';
import type { Problem } from '../../../problem/problem.js';

export interface PulsedBand {
  /** Places in the list of problems, by ascending frequency. */
  members: number[];
  /** The one whose media the grid holds. */
  middle: number;
}

const WIDEST_BAND = 1.75;
/** In radians: how far the phase between an array's elements may move over half a band. */
const MOST_SPREAD = 2;
/** The share by which a wave through a body may be out at the ends of a band. */
const MOST_DRIFT = 0.004;

/**
 * The grid holds each medium's permittivity and conductivity at the middle of a band. This is the share by which a wave
 * that crosses a body is then out at another frequency.
 */
export function driftOf(middle: Problem, other: Problem): number {
  const [wavenumber, tone] = [(2 * Math.PI) / other.wavelength, middle.wavelength / other.wavelength];
  const drift = ({ medium, shape }: Body, place: number): number => {
    const truths = permittivitiesOf(other.bodies[place].medium);
    const depth = sizeOf(bounds(shape)).sort((a, b) => a - b)[1];
    return permittivitiesOf(medium).reduce((most, { re, im }, i) => {
      const index = sqrt(truths[i]);
      const miss = abs(sub(index, sqrt(complex(re, im / tone))));
      // A wave that fades reaches only so far.
      return Math.max(most, miss * Math.max(1 / abs(index), Math.min(wavenumber * depth, 0.5 / Math.abs(index.im))));
    }, 0);
  };
  return middle === other ? 0 : middle.bodies.reduce((most, body, place) => Math.max(most, drift(body, place)), 0);
}

const placingOf = ({ bodies, excitations }: Problem): unknown => [
  bodies.map(({ shape, worldFromBody, medium }) => [shape, worldFromBody, medium.kind]),
  excitations.map((excitation) => placesOf(excitation)),
];

function isServed(middle: Problem, end: Problem): boolean {
  const span = Math.max(
    ...middle.excitations.map((excitation) =>
      Math.max(0, ...placesOf(excitation).map((place, _, [first]) => Math.hypot(...plus(place, -1, first)))),
    ),
  );
  const spread = Math.PI * span * Math.abs(1 / end.wavelength - 1 / middle.wavelength);
  return spread < MOST_SPREAD && same(placingOf(middle), placingOf(end)) && driftOf(middle, end) < MOST_DRIFT;
}

/** By halving the whole list, so that a frequency's band is the same whichever others are wanted with it. */
export function bandsOf(problems: readonly Problem[], mostTones: number): PulsedBand[] {
  const at = (member: number): number => problems[member].frequency;
  const split = (members: number[]): PulsedBand[] => {
    const [low, high] = [members[0], members[members.length - 1]];
    const centre = Math.sqrt(at(low) * at(high));
    const middle = members.reduce((best, next) =>
      Math.abs(Math.log(at(next) / centre)) <= Math.abs(Math.log(at(best) / centre)) + 1e-9 ? next : best,
    );
    const fits = members.length <= mostTones && at(high) <= WIDEST_BAND * at(low);
    if (at(low) === at(high) || (fits && [low, high].every((end) => isServed(problems[middle], problems[end]))))
      return [{ members, middle }];
    return [
      ...split(members.filter((member) => at(member) < centre)),
      ...split(members.filter((member) => at(member) >= centre)),
    ];
  };
  return split([...problems.keys()].sort((a, b) => at(a) - at(b)));
}
