/** Turns a file's pattern into the feed's frame, whose z axis faces the lens. */

import { mat3, vec3 } from 'gl-matrix';
import { highestOrder } from '../../farfield/far-field.js';
import { componentOf, gainOf, sampleToward } from '../../farfield/probe.js';
import { interpolated } from '../../farfield/tabulated.js';
import { complex, scale, ZERO } from '../../math/complex.js';
import { clamp, integers } from '../../math/sampling.js';
import {
  cross,
  dot,
  type Frame,
  identityFrame,
  inverted,
  plus,
  rotate,
  times,
  type Vector,
} from '../../math/vector.js';
import type { PatternTable } from '../../result.js';
import { freeSpaceWavelength, toDegrees } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { fromLudwig, type Pair, type Sample, type SampleSet, toLudwig, unitVectors } from './samples.js';

/** In wavelengths. Farther off, the phase is lost in the file's rounding. */
const FARTHEST = 1e6;

/** The frame with this z axis and, as nearly as may be, this x axis. Nothing if they are zero or in line. */
export function frameWith(z: Vector, x: Vector): Frame | undefined {
  const along = times(1 / vec3.length(z), z);
  const rest = plus(x, -dot(x, along), along);
  if (!(vec3.length(rest) > 1e-6 * vec3.length(x))) return undefined;
  const across = times(1 / vec3.length(rest), rest);
  return [...across, ...cross(along, across), ...along];
}

/** A set's place in its file, from the axes of its frame and the position of their origin in metres. */
export function placed(axes: Frame, position: Vector, frequency = 0): Pick<SampleSet, 'axes' | 'origin'> {
  const origin = rotate(inverted(axes), times(1 / freeSpaceWavelength(frequency), position));
  if (!(vec3.length(origin) <= FARTHEST))
    refuseLine(
      undefined,
      `The antenna lies more than ${FARTHEST} wavelengths from the origin.`,
      'Give its position in metres.',
    );
  return { axes, origin };
}

export const composed = (outer: Frame, inner: Frame): Frame => mat3.multiply(identityFrame(), outer, inner) as Frame;

/** Whether a turn leaves the z axis on itself, either way up, so that rings stay rings. */
export const keepsAxis = (frame: Frame): boolean => Math.abs(frame[8]) > 1 - 1e-10;

/** Such a turn, made exactly. With `coPolar` the samples hold levels, which turn with no regard to unit vectors. */
export function turnedOnAxis(samples: Sample[], frame: Frame, coPolar: boolean): Sample[] {
  const way = Math.sign(frame[8]);
  const start = toDegrees(Math.atan2(frame[1], frame[0]));
  if (way > 0 && start === 0) return samples;
  return samples.map((sample) => {
    const [theta, phi] = [way > 0 ? sample.theta : 180 - sample.theta, start + way * sample.phi];
    const field = coPolar
      ? fromLudwig(toLudwig(sample.field, sample.phi), phi)
      : (sample.field.map((part) => scale(part, way)) as Pair);
    return { theta, phi, field };
  });
}

/** Any other turn, by sampling a table anew. */
export function tilted(table: PatternTable, frame: Frame, coPolar: boolean): Sample[] {
  const field = interpolated(table, table.rows);
  const back = inverted(frame);
  const rings = 2 * clamp(Math.ceil(0.75 * Math.max(table.degree, highestOrder(table.orders))), 18, 90);
  return integers(0, rings).flatMap((ring) =>
    integers(0, 2 * rings - 1).map((spoke): Sample => {
      const [theta, phi] = [(180 * ring) / rings, (180 * spoke) / rings];
      const [toward, ...units] = unitVectors(theta, phi).map((vector) => rotate(back, vector));
      const sample = sampleToward(field, toward);
      return {
        theta,
        phi,
        field: coPolar
          ? fromLudwig([complex(Math.sqrt(gainOf(sample))), ZERO], phi)
          : (units.map((unit) => componentOf(sample, unit)) as Pair),
      };
    }),
  );
}
