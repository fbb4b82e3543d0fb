/** Where every source goes: by a sphere, at the focus of a shaped lens, or at the origin. */

import { type RevolvedBody, extentOf } from '../geometry/revolved/body.js';
import { outerRadius, type Spheres, spheresOf } from '../geometry/revolved/spheres.js';
import { type Deviation, drawsFor } from '../lenses/as-made.js';
import type { LensDesign } from '../lenses/design.js';
import { frameToward, type Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import type { Mount, PlaneWaveExcitation } from '../problem/excitation.js';
import type { Immersion } from '../sources/radiator.js';
import type { Placement, Position } from '../sources/types.js';
import { describeLength, type Metres } from '../base/units.js';
import { immersionAt } from './immersion.js';

/** What a source is placed among. */
export interface Surroundings {
  lens?: LensDesign;
  /** The bodies of each part. */
  parts: RevolvedBody[][];
  deviation?: Deviation;
  /** Whether there are other feeds, from which one with no body near may be offset. */
  several: boolean;
}

export const bodiesIn = ({ lens, parts }: Surroundings): RevolvedBody[] => [...(lens?.bodies ?? []), ...parts.flat()];

export type Place = Omit<Mount, 'polarization'> & { immersion?: Immersion };

function refuseKey(given: Position, key: keyof Position, problem: string, cure: string): void {
  if (given[key] !== undefined) refuse(problem, cure, ['source', key]);
}

/** Draws of the error in the feed's place. They are all 0 in the nominal design. */
type Scatter = () => Metres;

function touching(around: Surroundings, position: Vector, sphere = false): ReturnType<typeof immersionAt> {
  const nameOf = (body: RevolvedBody): string => {
    const part = around.parts.findIndex((own) => own.some(({ edges }) => edges[0].curve === body.edges[0].curve));
    return part < 0 ? (body.owner ? 'a part' : 'the lens') : `parts.${part}`;
  };
  return immersionAt(sphere ? around.parts.flat() : bodiesIn(around), position, nameOf);
}

/** A feed in a face is scattered only along it. */
function offsetAmong(given: Position, around: Surroundings, scatter: Scatter): Omit<Place, 'worldFromFeed'> {
  const nominal: Vector = given.offset ?? [0, 0, 0];
  const [x, y, z] = nominal.map((part) => part + scatter());
  const inFace = touching(around, nominal)?.lies === 'face';
  const found = touching(around, [x, y, inFace ? nominal[2] : z]);
  const { zMin, zMax } = extentOf(around.lens?.bodies ?? []);
  if (around.lens && z >= zMax)
    refuse(
      'The source is beyond the lens, and faces away from it.',
      `Keep it before the lens: a z offset below ${describeLength(zMin)} is always clear.`,
      ['source', 'offset'],
    );
  if (!found) return { position: [x, y, z] };
  const { z: level, ...immersion } = found;
  return { position: [x, y, level], immersion };
}

/** With no gap given, the feed's front touches the surface. */
function bySphere(given: Position, spheres: Spheres, reach: Metres, scatter: Scatter): Vector {
  refuseKey(given, 'offset', 'A source by a sphere always faces its centre.', 'Place it with gap and scan.');
  const { gap = reach } = given;
  if (gap < 0) refuse('A negative gap puts the source inside the lens.', 'Give 0 mm or more.', ['source', 'gap']);
  if (gap < reach - 1e-9)
    refuse(
      `The feed reaches ${describeLength(reach)} ahead of its phase centre, and so into the lens.`,
      'Give at least that gap, or leave it out.',
      ['source', 'gap'],
    );
  // A move to the side only turns the beam. Scatter closes at most three quarters of the clearance, and opens a touch.
  const [clearance, error] = [gap - reach, scatter()];
  const moved = clearance > 0 ? Math.max(-0.75 * clearance, error) : Math.abs(error);
  return [0, 0, -(outerRadius(spheres) + (gap + moved))];
}

/** The place of a source's phase centre. `reach` is how far the feed's own body stands ahead of that. */
export function place(given: Position, around: Surroundings, reach: Metres = 0): Place {
  const { lens, deviation, parts, several } = around;
  const { theta, phi } = given.scan ?? { theta: 0, phi: 0 };
  const worldFromFeed = frameToward(theta, phi);
  const scatter = deviation?.feed ? drawsFor(deviation, 'feed') : (): Metres => 0;
  const spheres = lens && spheresOf(lens.bodies);
  if (spheres) {
    const whole = spheresOf(bodiesIn(around));
    if (theta && (!whole || whole.cap))
      refuse(
        `A sphere with ${parts.length ? 'parts' : 'a cap'} is solved only with its feed on the axis.`,
        'Remove scan, or use a plane wave, which may come from any side.',
        ['source', 'scan'],
      );
    const position = bySphere({ ...given, gap: given.gap ?? (lens.focalGap || undefined) }, spheres, reach, scatter);
    const { z, ...immersion } = touching(around, position, true) ?? {};
    return { position, worldFromFeed, ...(z !== undefined && { immersion: immersion as Immersion }) };
  }
  const move = 'Move the source from the focus with offset: [x, y, z].';
  if (lens || parts.length) {
    refuseKey(given, 'gap', 'A gap is measured from a sphere, and this lens is not one.', move);
    refuseKey(given, 'scan', 'Only a sphere is scanned by turning its source.', move);
  } else {
    refuseKey(given, 'gap', 'There is no lens to measure a gap from.', 'Add a spherical lens, or remove the gap.');
    if (!several)
      refuseKey(given, 'offset', 'There is no focus to be offset from.', 'Add a shaped lens, or remove the offset.');
    else if (given.offset) refuseKey(given, 'scan', 'A feed cannot be both offset and turned.', 'Remove one of them.');
  }
  return { ...offsetAmong(given, around, scatter), worldFromFeed };
}

export function planeWaveOf(given: Placement, around: Surroundings): PlaneWaveExcitation {
  if (!bodiesIn(around).length) refuse('A plane wave has nothing to scatter from.', 'Add a lens.', ['source', 'type']);
  const { theta, phi } = given.scan ?? { theta: 0, phi: 0 };
  return { kind: 'plane-wave', worldFromWave: frameToward(theta, phi), polarization: given.polarization };
}
