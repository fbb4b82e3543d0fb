/**
 * A square grid of rays over the cone, traced in f64 with all that they meet kept. The error bar, the shadows and the
 * coupling between feeds come from these. Their number does not follow `rays.count`. Lengths are in wavelengths.
 */
import type { Radians, Wavelengths } from '../../../base/units.js';
import { clamp } from '../../../math/sampling.js';
import type { Bundle } from '../bundle.js';
import { AMBIENT, CONDUCTOR } from '../optics/media.js';
import { Shares, split } from '../optics/split.js';
import { dot, sectionOf, strengthOf, type Triple, Tube } from '../optics/tube.js';
import { Role } from '../records.js';
import { MOST_LEGS, STACK_DEPTH } from '../rules.js';
import { approach } from './approach.js';
import { Crossing, Within } from './crossing.js';
import { setFace, SolidFace } from './face.js';
import { launched } from './launch.js';
import type { SolidModel } from './model.js';

/** A tube as it arrives at a surface. */
export interface Meeting {
  /** The same all over one smooth face of one solid. */
  face: number;
  ofLens: boolean;
  /** Since the last surface, and the tube's width here for each radian at launch. */
  length: Wavelengths;
  width: Wavelengths;
  strength: number;
  /** From the feed. */
  path: Wavelengths;
  index: number;
  /** The index beyond, or 0 at metal. */
  beyond: number;
  cos: number;
}

/** A tube followed through its transmissions, and through its reflections where nothing is transmitted. */
export interface Course {
  meetings: Meeting[];
  /** As it leaves the last surface, unless it never comes out. */
  leaving?: Tube;
}

export interface Watcher {
  /** Each tube that arrives at a surface or leaves one through the air. The normal points into the air. */
  inAir?(tube: Tube, normal: Triple): void;
  /** The start of a stretch, each step of it and each surface that it meets; and then its end. */
  passes?: (tube: Tube) => void;
  ends?(tube: Tube, course: Course): void;
}

const [crossing, face, shares] = [new Crossing(), new SolidFace(), new Shares()];
const [echo, within] = [new Tube(), new Within()];
const waiting: [Tube, Within, turn: number][] = [];
let legs = 0;

function faceNumber({ solids }: SolidModel): number {
  const { form } = solids[crossing.solid];
  return (
    crossing.solid +
    65536 * (form.kind === 'round' ? form.edgeOf.get(crossing.patch!)! : form.normals[crossing.facet + 3])
  );
}

/** `turn` counts the echoes that led to the tube. */
function followFrom(model: SolidModel, tube: Tube, least: number, watcher: Watcher, turn: number): Course {
  const course: Course = { meetings: [] };
  const visit = watcher.passes;
  visit?.(tube);
  while (legs++ < MOST_LEGS) {
    const start = tube.path;
    const arrival = approach(crossing, model, tube, within, visit);
    if (arrival === 'free') course.leaving = tube;
    if (arrival !== 'surface') break;
    visit?.(tube);
    setFace(face, model, crossing, tube, within);
    tube.metRiser ||= face.role !== Role.face;
    const { index, medium } = tube;
    const meeting: Meeting = {
      face: faceNumber(model),
      ofLens: face.ofLens,
      length: Math.max(0, tube.path - start) / index,
      width: Math.max(1e-3, Math.sqrt(Math.abs(sectionOf(tube)))),
      strength: strengthOf(tube),
      path: tube.path,
      index,
      beyond: face.beyond === CONDUCTOR ? 0 : face.beyond.index,
      cos: -dot(tube.direction, face.normal),
    };
    course.meetings.push(meeting);
    if (medium === AMBIENT) watcher.inAir?.(tube, face.normal);
    shares.least = 0;
    split(shares, tube, echo, face, model);
    const { reflected, transmitted } = shares;
    if (transmitted > 0) meeting.beyond = tube.index;
    if (reflected > 0 && medium === AMBIENT) watcher.inAir?.(echo, face.normal);
    if (transmitted > 0 && tube.medium === AMBIENT) {
      face.normal.set(-face.normal.x, -face.normal.y, -face.normal.z);
      watcher.inAir?.(tube, face.normal);
    }
    if (!(transmitted > 0)) {
      if (!(reflected > 0)) break;
      tube.copy(echo);
      continue;
    }
    if (reflected > least && turn < STACK_DEPTH) {
      waiting.push([new Tube().copy(echo), new Within().copy(within), turn + 1]);
    }
    within.copy(crossing.beyond);
  }
  watcher.ends?.(tube, course);
  return course;
}

/** The course of a launched tube, which it changes. The watcher is also shown the echoes that are stronger than `least`. */
export function follow(model: SolidModel, tube: Tube, least = Infinity, watcher: Watcher = {}): Course {
  legs = 0;
  within.copy(model.within);
  const course = followFrom(model, tube, least, watcher, 0);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    within.copy(next[1]);
    followFrom(model, next[0], least, watcher, next[2]);
  }
  return course;
}

export interface TestRay extends Course {
  /** At launch. */
  theta: Radians;
  phi: Radians;
  solidAngle: number;
}

export interface TestRays {
  /** Row by row. The corners, which lie outside the cone, are left empty. */
  grid: (TestRay | undefined)[];
  side: number;
  pitch: Radians;
}

/** About three to a wavelength, within these numbers across the cone. */
export const sideFor = ({ range, cone }: SolidModel, fewest = 96, most = 160): number =>
  2 * Math.ceil(clamp(6 * range * cone, fewest, most) / 2);

/** Echoes of under 1% in amplitude are left out of what a watcher is shown. */
export const FAINTEST_ECHO = 1e-4;

/** `watcherOf` is told each test ray's solid angle. */
export function testRaysOf(
  model: SolidModel,
  bundle: Bundle,
  side: number,
  watcherOf?: (solidAngle: number, pitch: Radians) => Watcher,
): TestRays {
  // One row more than the cone needs shows the edges at its rim.
  const pitch = (2 * model.cone) / (model.cone < Math.PI / 2 ? side - 3 : side);
  const grid = Array.from({ length: side * side }, (_, at): TestRay | undefined => {
    const [x, y] = [(at % side) - (side - 1) / 2, Math.floor(at / side) - (side - 1) / 2];
    const [theta, phi] = [pitch * Math.sqrt(x * x + y * y), Math.atan2(y, x)];
    if (theta > (pitch * side) / 2) return undefined;
    const [tube, solidAngle] = [
      launched(new Tube(), model, bundle, theta, phi),
      (pitch * pitch * Math.sin(theta)) / theta,
    ];
    const { meetings, leaving } = follow(
      model,
      tube,
      watcherOf ? FAINTEST_ECHO * strengthOf(tube) : Infinity,
      watcherOf?.(solidAngle, pitch),
    );
    return { meetings, leaving, theta, phi, solidAngle };
  });
  return { grid, side, pitch };
}
