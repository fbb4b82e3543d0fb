/** The plane that the user has chosen, and the section by it. */

import { boundsOfBodies, movedBody } from '../../engine/geometry/body.js';
import { compose, invert, type Rigid, rigidOf } from '../../engine/geometry/rigid.js';
import { normalOf, PLANE_NORMALS, rigidFrom, through } from '../../engine/geometry/section-plane.js';
import { solidsAmong } from '../../engine/geometry/sliced.js';
import { toRadians } from '../../engine/base/units.js';
import { dot, times } from '../../engine/math/vector.js';
import type { Section } from '../../engine/result.js';
import { bestPlane, centreOf } from '../../engine/problem/best-plane.js';
import { antennaOf, planeOfSketch } from '../../engine/run/sketch.js';
import { type Antenna, slicedSection } from '../../engine/run/sliced-section.js';
import type { PlaneChoice } from '../protocol.js';
import type { Subject } from './subject.js';

export const AUTOMATIC: PlaneChoice = { name: 'auto', turnDeg: 0 };

const antennas = new WeakMap<Section, Antenna>();

/** With the horn that a solver has placed, if there is one. */
export function antennaIn({ sketch, run: { section } }: Subject): Antenna {
  if (!antennas.has(section!)) antennas.set(section!, antennaOf(sketch, section));
  return antennas.get(section!)!;
}

/** With the choice as the controls should show it. A plane is turned about its level line through the bodies' middle. */
export function chosenPlane({ sketch, outlook }: Subject): { plane: Rigid; choice: PlaneChoice } {
  const { name, turnDeg, share } = outlook.plane ?? AUTOMATIC;
  const { bodies, excitations } = sketch.problem;
  const solids = solidsAmong(bodies);
  let plane = name === 'auto' ? planeOfSketch(sketch) : bestPlane(bodies, excitations, [PLANE_NORMALS[name]]);
  if (turnDeg) plane = through(compose(plane, rigidOf(undefined, { z: toRadians(turnDeg) })), centreOf(solids));
  // The slider runs toward the scene's positive axes.
  const way = Math.sign(dot(normalOf(plane), [1, 1, 1])) || 1;
  const { min, max } = boundsOfBodies(solids.map((body) => movedBody(body, invert(plane))));
  const [first, last] = way > 0 ? [min[1], max[1]] : [max[1], min[1]];
  const choice = { name, turnDeg, share: share ?? (first / (first - last) || 0) };
  if (outlook.held?.frame) return { plane: rigidFrom(outlook.held.frame), choice };
  if (share === undefined) return { plane, choice };
  const level = dot(normalOf(plane), plane.translation) + first + share * (last - first);
  return { plane: through(plane, times(level, normalOf(plane))), choice };
}

const slices = new WeakMap<Antenna, { key: string; section: Section }>();

/** The slice by the chosen plane. The last one is kept, since an answer is drawn several times. */
export function chosenSlice(subject: Subject): Section {
  const [antenna, { plane }] = [antennaIn(subject), chosenPlane(subject)];
  const key = JSON.stringify(plane);
  if (slices.get(antenna)?.key !== key) slices.set(antenna, { key, section: slicedSection(antenna, plane) });
  return slices.get(antenna)!.section;
}

export function isAutomatic({ outlook }: Subject): boolean {
  const { plane: { name, turnDeg, share } = AUTOMATIC, held } = outlook;
  return name === 'auto' && !turnDeg && share === undefined && !held?.frame;
}

/** Tells the wave on one plane, at one frequency, from any other. */
export const planeKeyOf = (subject: Subject): string =>
  JSON.stringify([subject.run.frequencyHz, chosenPlane(subject).plane]);

/** The run's own section, unless another plane has been chosen. */
export const chosenSection = (subject: Subject): Section =>
  isAutomatic(subject) ? subject.run.section! : chosenSlice(subject);
