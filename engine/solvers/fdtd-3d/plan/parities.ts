/**
 * Between mirrors any source is a sum of even and odd ones, each of which is solved on its own part of the grid. A parity
 * is 1 where the E along the mirror is even, −1 where it is odd, and 0 on an axis with no mirror.
 */
import { CO_POLAR, componentOf, sampleToward } from '../../../farfield/probe.js';
import { axisOf, placeDirection, placePoint, type Rigid } from '../../../geometry/rigid.js';
import { abs2, add, type Complex, type ComplexVector, mix, mul, polar, scale, ZERO } from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import { combine, directionOf, dot, inverted, plus, rotate, times, type Vector } from '../../../math/vector.js';
import { type FeedPort, halfSizesOf } from '../../../sources/ports.js';
import { dominantModes } from '../../../waves/guide-modes.js';
import type { Lighting } from '../drive/lighting.js';
import { AXES } from '../grid/grid.js';

/** A vector field that has the symmetries of a source, at unit vectors. */
export type Signature = (direction: Vector) => ComplexVector;

/** 1 or −1 for each axis: the identity, and each reflection or product of them. */
export const imagesOf = (mirrors: readonly (number | boolean)[]): Vector[] =>
  AXES.reduce<Vector[]>(
    (all, axis) => (mirrors[axis] ? [...all, ...all.map((image) => image.with(axis, -1) as Vector)] : all),
    [[1, 1, 1]],
  );

export const flipped = (vector: Vector, image: Vector): Vector => [
  vector[0] * image[0],
  vector[1] * image[1],
  vector[2] * image[2],
];

/** What an image of E is multiplied by, once it has been flipped as a vector. */
export const signOf = (parities: Vector, image: Vector): number =>
  AXES.reduce<number>((sign, axis) => (image[axis] < 0 ? sign * parities[axis] : sign), 1);

const DIRECTIONS = [0.11, 0.43, 0.87, 1.31, 2.03, 2.77].map((theta, i) => directionOf(theta, 0.7 + 2.39996 * i));
/** A part that has less of the source's power is left out. */
const NEGLIGIBLE = 1e-6;

export function paritiesOf(signature: Signature, mirrors: readonly boolean[]): Vector[] {
  const images = imagesOf(mirrors);
  const samples = DIRECTIONS.map((direction) => images.map((image) => signature(flipped(direction, image))));
  const all = images.map((signs) => signs.map((sign, axis) => (mirrors[axis] ? sign : 0)) as Vector);
  const powers = all.map((parities) =>
    total(
      samples.flatMap((sample) =>
        AXES.map((axis) =>
          abs2(
            images.reduce((sum, image, i) => mix(1, sum, image[axis] * signOf(parities, image), sample[i][axis]), ZERO),
          ),
        ),
      ),
    ),
  );
  return all.filter((_, i) => powers[i] >= NEGLIGIBLE * total(powers));
}

const summed = (terms: [Complex, ComplexVector][]): ComplexVector =>
  AXES.map((axis) =>
    terms.reduce((sum, [weight, vector]) => add(sum, mul(weight, vector[axis])), ZERO),
  ) as ComplexVector;
const asPhasor = (vector: Vector): ComplexVector => vector.map((re) => ({ re, im: 0 })) as ComplexVector;

export function signatureOfLighting({ feeds, wave, tone }: Lighting): Signature {
  if (wave) {
    const frame: Rigid = { rotation: wave.gridFromWave, translation: [0, 0, 0] };
    const [x, y] = CO_POLAR[wave.polarization];
    const field = AXES.map((i) => mix(axisOf(frame, 0)[i], x, axisOf(frame, 1)[i], y)) as ComplexVector;
    return (direction) => summed([[polar(1, 3 * dot(direction, axisOf(frame, 2))), field]]);
  }
  return (direction) =>
    summed(
      feeds.map(({ feed, weight, gridFromFeed, centre }) => {
        const feedFromGrid = inverted(gridFromFeed);
        const sample = sampleToward(feed.pattern, rotate(feedFromGrid, direction));
        const field = AXES.map((i) => componentOf(sample, rotate(feedFromGrid, [0, 0, 0].with(i, 1) as Vector)));
        return [mul(weight, polar(1, tone * dot(direction, centre))), field as ComplexVector];
      }),
    );
}

/** Of one mode of a port that is in the grid's frame. */
export function signatureOfPort(port: FeedPort, mode: number, wavenumber: number): Signature {
  const currents: [place: Vector, Vector][] = [];
  if (port.kind === 'lumped') currents.push([combine(0.5, port.from, 0.5, port.to), plus(port.to, -1, port.from)]);
  else {
    const [[across, up], field] = [halfSizesOf(port.section), dominantModes(port.section)[mode]];
    const reach = port.section.kind === 'coaxial' ? (1 + port.section.inner / across) / (2 * Math.SQRT2) : 0.4;
    for (const [x, y] of imagesOf([1, 1, 0]).map((signs) => flipped([reach * across, reach * up, 0], signs)))
      currents.push([
        placePoint(port.worldFromPort, [x, y, port.clear]),
        placeDirection(port.worldFromPort, [...field(x, y), 0]),
      ]);
  }
  // A short wave tells even a small offset from a mirror.
  return (direction) =>
    summed(
      currents.map(([place, current]) => [
        scale(polar(1, dot(direction, times(5 * wavenumber, place))), 1 / Math.hypot(...current)),
        asPhasor(current),
      ]),
    );
}
