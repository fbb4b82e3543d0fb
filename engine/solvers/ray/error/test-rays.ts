/** A fan of rays in the feed's own plane, which looks for the places where geometrical optics fails. Lengths are in wavelengths. */
import type { FarField } from '../../../farfield/far-field.js';
import { complex } from '../../../math/complex.js';
import { clamp, integers } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import type { Radians, Wavelengths } from '../../../base/units.js';
import { follow, launched, type Meeting } from '../revolved/course.js';
import { AMBIENT, CONDUCTOR } from '../optics/media.js';
import type { Patch } from '../revolved/patch.js';
import type { SurfaceModel } from '../revolved/model.js';
import { advance, sectionOf, strengthOf, type Triple, type Tube } from '../optics/tube.js';

/** A ray's way from one surface to the next. Its tube is as it arrives there. */
export interface Leg extends Meeting {
  length: Wavelengths;
  /** Of the angle of incidence. */
  cos: number;
  /** The index past the surface, or 0 for metal. */
  beyond: number;
}

/** A ray followed along its strongest branch: through each face, and off whatever reflects it wholly. */
export interface TestRay {
  launch: Tube;
  legs: Leg[];
  /** At the Huygens surface. A trapped ray has none. */
  leaving?: Tube;
}

export interface Fan {
  /** One side of the axis, or both for a feed that is off it. Each runs outward. */
  sides: TestRay[][];
  /** The angle between neighbours at launch. */
  pitch: Radians;
  /** The cone of launch angles that one test ray samples, in steradians. */
  solidAngleOf(testRay: TestRay): number;
  /** From 1 for a tube that runs with the beam, to 0 for one that runs far from it. */
  aimOf(tube: Tube): number;
}

const [FEWEST, MOST] = [400, 4000];
const MOST_MIRRORS = 4;
/** What an edge diffracts from a ray reaches about so far to its side. */
const AIM: Radians = 0.25;

export const apart = (a: Triple, b: Triple): number => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);

/** The far field of a steradian of such tubes, were they all in phase: its square is a gain. */
export const fieldOf = (tube: Tube): number => Math.sqrt(strengthOf(tube) * Math.abs(sectionOf(tube)));

function incidence({ position, direction }: Tube, { a, b, c, z0 }: Patch): number {
  const [x, y, z] = [2 * a * position.x, 2 * a * position.y, 2 * b * (position.z - z0) + c];
  return Math.min(1, Math.abs(x * direction.x + y * direction.y + z * direction.z) / Math.hypot(x, y, z));
}

function followed(model: SurfaceModel, launch: Tube): TestRay {
  const meetings: Meeting[] = [];
  let leaving: Tube | undefined;
  for (let tube: Tube | undefined = launch, mirrors = 0; tube && mirrors <= MOST_MIRRORS; mirrors++) {
    const course = follow(model, tube);
    meetings.push(...course.meetings);
    if (course.escaped && course.end.medium === AMBIENT) {
      leaving = course.end;
      // A ray that meets nothing is looked at where the bodies lie.
      advance(leaving, meetings.length ? course.onward : Math.max(course.onward, model.range));
    }
    tube = course.escaped ? undefined : course.meetings.at(-1)?.echo;
  }
  const legs = meetings.map(({ tube, patch, echo }, i): Leg => {
    const far = tube.medium.id === patch.inside.id ? patch.outside : patch.inside;
    const beyond = far === CONDUCTOR ? 0 : far.grid ? (meetings[i + 1]?.tube ?? tube).index : far.index;
    const length = apart(tube.position, (meetings[i - 1]?.tube ?? launch).position);
    return { tube, patch, echo, length, cos: incidence(tube, patch), beyond };
  });
  return { launch, legs, leaving };
}

/** Each test ray carries the feed's mean gain at its angle, half in each polarisation. The last passes outside the bodies. */
export function fanOf(model: SurfaceModel, pattern: FarField, beam: Vector): Fan {
  const [x, y] = model.source;
  const count = clamp(Math.ceil(8 * model.range * model.cone), FEWEST, MOST);
  const pitch = model.cone / count;
  const last = model.sourceMedium === AMBIENT && model.cone < Math.PI - pitch ? count : count - 1;
  const angles = integers(0, last).map((i) => (i + 0.5) * pitch);
  const fields = angles.map((theta) => complex(Math.hypot(...pattern.harmonics(theta)) * Math.SQRT1_2));
  const azimuths = x || y ? [Math.atan2(y, x), Math.atan2(-y, -x)] : [0];
  return {
    sides: azimuths.map((phi) =>
      angles.map((theta, i) => followed(model, launched(model, theta, phi, { p: fields[i], s: fields[i] }))),
    ),
    pitch,
    solidAngleOf: ({ launch: { direction } }) =>
      (2 * Math.PI * Math.hypot(direction.x, direction.y) * pitch) / azimuths.length,
    aimOf({ direction }) {
      const across =
        x || y ? direction.x * beam[0] + direction.y * beam[1] : Math.abs(direction.x) * Math.hypot(beam[0], beam[1]);
      return 1 / (1 + Math.max(0, 2 * (1 - across - direction.z * beam[2])) / AIM ** 2);
    },
  };
}
