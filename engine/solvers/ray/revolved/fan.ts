import { vec3 } from 'gl-matrix';
import { complex } from '../../../math/complex.js';
import { integers, linspace } from '../../../math/sampling.js';
import { bisect } from '../../../math/search.js';
import type { Vector } from '../../../math/vector.js';
import type { RayFate, Section, SectionPoint } from '../../../result.js';
import type { Metres, Radians } from '../../../base/units.js';
import { ahead, type Course, follow, launched, vectorOf } from './course.js';
import { AMBIENT, CONDUCTOR } from '../optics/media.js';
import type { Patch } from './patch.js';
import { Role } from '../records.js';
import type { SurfaceModel } from './model.js';
import { strengthOf, type Tube } from '../optics/tube.js';

const RAYS = 56;
const PROBES = 4000;
const FAINTEST_DRAWN = 0.02;
const MOST_BOUNCES = 12;
/** Neighbouring rays that end further apart than this many wavelengths have a shadow between them. */
const LEAST_PARTING = 0.02;

function fateOf({ end, escaped, meetings }: Course): RayFate {
  const missesLens = !end.reflected && escaped && !meetings.some(({ patch }) => patch.ofLens);
  if (missesLens) return 'spillover';
  const mirrored = meetings.some(({ patch }) => isMetal(patch));
  if (end.metRiser && !mirrored) return 'riser';
  return end.reflected || !escaped ? 'reflected' : 'transmitted';
}

const isMetal = ({ inside, outside }: Patch): boolean => inside === CONDUCTOR || outside === CONDUCTOR;

/** Where a ray first meets the lens, if that is on a riser. */
function riserOf({ meetings }: Course): Vector | undefined {
  const first = meetings.find(({ patch }) => patch.ofLens);
  return first?.patch.role === Role.riser ? vectorOf(first.tube.position) : undefined;
}

/** Rays in the plane y = 0, and the shadows between them. They run on for `run` after leaving. */
export function revolvedFan(model: SurfaceModel, wavelength: Metres, run: Metres): Pick<Section, 'rays' | 'shadows'> {
  const half = complex(Math.SQRT1_2);
  const launch = (angle: Radians): Tube => launched(model, angle, 0, { p: half, s: half });
  const courseAt = (angle: Radians): Course => follow(model, launch(angle));
  const drawn = ([x, , z]: Vector): SectionPoint => [z * wavelength + model.originZ, x * wavelength];
  const farEnd = ({ end }: Course): Vector => ahead(end, run / wavelength);

  const raysFrom = (tube: Tube, bounces: number): Section['rays'] => {
    const power = strengthOf(tube);
    if (power < FAINTEST_DRAWN || bounces > MOST_BOUNCES) return [];
    const course = follow(model, tube);
    const points = [...course.points, ...(course.escaped ? [farEnd(course)] : [])].map(drawn);
    return [
      ...course.meetings.flatMap(({ echo }) => (echo ? raysFrom(echo, bounces + 1) : [])),
      { points, fate: fateOf(course), power },
    ];
  };
  const widest = model.sourceMedium === AMBIENT ? Math.min(Math.PI, model.cone * 1.08) : model.cone;
  const rays = integers(1, RAYS).flatMap((i) => raysFrom(launch(widest * ((2 * i - 1) / RAYS - 1)), 0));

  const shadows: Section['shadows'] = [];
  // Only zone steps cast shadows, and a graded lens has none.
  if (model.graded) return { rays, shadows };
  const angles = linspace(-widest, widest, PROBES);
  const courses = angles.map(courseAt);
  /** The courses on each side of where `test` changes, between one probe and the next. */
  const either = (i: number, test: (course: Course) => boolean): Course[] => {
    const angle = bisect((at) => (test(courseAt(at)) ? 1 : -1), angles[i - 1], angles[i], 20);
    return [courseAt(angle - 2e-5), courseAt(angle + 2e-5)];
  };
  const onRiser = (course: Course): boolean => riserOf(course) !== undefined;
  const exitOf = ({ end }: Course): Vector => vectorOf(end.position);
  let wedgeFrom = model.source;
  for (let i = 1; i < PROBES; i++) {
    const [before, after] = [courses[i - 1], courses[i]];
    if (onRiser(after) && !onRiser(before)) wedgeFrom = riserOf(either(i, onRiser)[1]) ?? wedgeFrom;
    if (onRiser(before) && !onRiser(after)) {
      shadows.push({
        kind: 'riser',
        outline: [model.source, wedgeFrom, riserOf(either(i, onRiser)[0]) ?? wedgeFrom].map(drawn),
      });
    }
    if (i < 2 || courses.slice(i - 2, i + 1).some((course) => fateOf(course) !== 'transmitted')) continue;
    const parting = Math.abs(exitOf(after)[0] - exitOf(before)[0]);
    if (parting > LEAST_PARTING && parting > 5 * Math.abs(exitOf(before)[0] - exitOf(courses[i - 2])[0])) {
      const [a, b] = either(
        i,
        (course) => vec3.dist(exitOf(course), exitOf(before)) < vec3.dist(exitOf(course), exitOf(after)),
      );
      shadows.push({ kind: 'dark-ring', outline: [exitOf(a), farEnd(a), farEnd(b), exitOf(b)].map(drawn) });
    }
  }
  return { rays, shadows };
}
