import { plus, type Vector } from '../../../math/vector.js';
import type { Radians } from '../../../base/units.js';
import type { Jones } from '../bundle.js';
import { approach } from './approach.js';
import { Hit } from './intersect.js';
import type { Patch } from './patch.js';
import { Role } from '../records.js';
import { Shares, split } from '../optics/split.js';
import { faceMet } from './face.js';
import type { SurfaceModel } from './model.js';
import { advance, launch, type Triple, Tube } from '../optics/tube.js';

const MOST_SURFACES = 200;

/** A tube as it arrives at a surface, and the one that is reflected there, if any is. */
export interface Meeting {
  patch: Patch;
  tube: Tube;
  echo?: Tube;
}

/** A tube followed through its transmissions, up to a total reflection or the Huygens surface. */
export interface Course {
  /** From its start to the last surface, with its steps through graded media. */
  points: Vector[];
  meetings: Meeting[];
  /** As it leaves the last surface, or arrives at one that it cannot pass. */
  end: Tube;
  escaped: boolean;
  /** From there to the Huygens surface, or 0 if it meets none. */
  onward: number;
}

export const vectorOf = ({ x, y, z }: Triple): Vector => [x, y, z];
export const ahead = ({ position, direction }: Tube, distance: number): Vector =>
  plus(vectorOf(position), distance, vectorOf(direction));

export const launched = (model: SurfaceModel, theta: Radians, phi: Radians, field: Jones): Tube =>
  launch(new Tube(), model, theta, phi, field);

const [hit, shares] = [new Hit(), Object.assign(new Shares(), { least: 0 })];

export function follow(model: SurfaceModel, start: Tube): Course {
  const tube = new Tube().copy(start);
  const course: Course = { points: [vectorOf(tube.position)], meetings: [], end: tube, escaped: false, onward: 0 };
  const visit = ({ position }: Tube): number => course.points.push(vectorOf(position));
  while (course.meetings.length < MOST_SURFACES) {
    approach(hit, model, tube, visit);
    const { patch, distance } = hit;
    if (!patch || patch.role === Role.huygens) return { ...course, escaped: true, onward: patch ? distance : 0 };
    advance(tube, distance);
    tube.metRiser ||= patch.role !== Role.face;
    visit(tube);
    const [arriving, echo] = [new Tube().copy(tube), new Tube()];
    split(shares, tube, echo, faceMet(patch, tube), model);
    course.meetings.push({ patch, tube: arriving, echo: shares.reflected > 0 ? echo : undefined });
    if (!(shares.transmitted > 0)) break;
  }
  return course;
}
