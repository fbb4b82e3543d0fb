/** Where every source goes: by a sphere or from the origin, and then offset and turned. */

import { refuse } from '../base/messages.js';
import { brief, describeLength, type Metres, toDegrees } from '../base/units.js';
import { envelopeOf } from '../geometry/envelope.js';
import type { Body } from '../geometry/body.js';
import { compose, invert, isUnmoved, placePoint, type Rigid, rigidOf, UNMOVED } from '../geometry/rigid.js';
import { atLeast, drawsFor, type Sample } from '../lenses/as-made.js';
import type { PlacedLens } from '../lenses/design.js';
import { surfaceRadiusOf } from '../lenses/placed.js';
import { type Frame, frameToward, inverted, plus, rotate, type Vector } from '../math/vector.js';
import { type Mount, type PlaneWaveExcitation, tidied } from '../problem/excitation.js';
import type { Immersion } from '../sources/radiator.js';
import type { Placement, Position } from '../sources/types.js';
import { immersionAt } from './immersion.js';

/** What a source is placed among. */
export interface Surroundings {
  lens?: PlacedLens;
  /** Where the lens was meant to stand, if an error of making has moved it. Its feeds are placed by that. */
  worldFromMount?: Rigid;
  /** The bodies of all the parts. */
  parts: Body[];
  deviation?: Sample;
  /** Whether there are other feeds. */
  several: boolean;
  /** Set for a feed that is solved with its metal, and so may touch or enter any body. */
  touchesFreely?: boolean;
}

export const bodiesIn = ({ lens, parts }: Surroundings): Body[] => [...(lens?.bodies ?? []), ...parts];

export type Place = Omit<Mount, 'polarization'> & { immersion?: Immersion };

/** Draws of the error in the feed's place. They are all 0 in the nominal design. */
type Scatter = () => Metres;

const turnOf = (rotation: Frame): Rigid => ({ rotation, translation: [0, 0, 0] });
const scanOf = ({ scan = { theta: 0, phi: 0 } }: Position): Rigid => turnOf(frameToward(scan.theta, scan.phi));

/** A source is scanned within whatever carries it, and then turned about the scene's axes. */
function aimOf(given: Position, carrier: Rigid = UNMOVED): Omit<Place, 'position'> {
  const source = compose(rigidOf(undefined, given.rotation), turnOf(carrier.rotation));
  if (isUnmoved(source)) return { worldFromFeed: scanOf(given).rotation };
  return { worldFromFeed: compose(source, scanOf(given)).rotation, worldFromSource: source.rotation };
}

/** The source at a position of its own frame, with what it touches there. */
function touching(bodies: Body[], at: Place): Place {
  const found = immersionAt(bodies, at);
  if (!found) return at;
  const { z, ...immersion } = found;
  return { ...at, position: [at.position[0], at.position[1], z], immersion };
}

/** A feed in a face is scattered only along it. */
function fromOrigin(given: Position, around: Surroundings, scatter: Scatter, carrier?: Rigid): Place {
  const [aim, bodies] = [aimOf(given, carrier), around.touchesFreely ? [] : bodiesIn(around)];
  const nominal = tidied(rotate(inverted(aim.worldFromFeed), given.offset ?? [0, 0, 0]));
  const [x, y, z] = nominal.map((length) => length + scatter());
  const inFace = around.deviation?.feed && immersionAt(bodies, { ...aim, position: nominal })?.lies === 'face';
  if (inFace) around.deviation!.clipped.add('face');
  const placed = touching(bodies, { ...aim, position: [x, y, inFace ? nominal[2] : z] });
  if (around.lens && !given.rotation && !given.scan && isUnmoved(around.lens.worldFromLens)) {
    const { back, front } = envelopeOf(around.lens.bodies, invert(turnOf(aim.worldFromFeed)));
    if (z >= front)
      refuse(
        'The source is beyond the lens, and faces away from it.',
        `Keep it before the lens: a z offset below ${describeLength(back)} is always clear. Or turn it round, with "rotation: {y: 180 deg}".`,
        ['source', 'offset'],
      );
  }
  return placed;
}

/** With no gap given, the feed's front touches the surface. */
function distanceFromCentre(radius: Metres, gap: Metres, reach: Metres, scatter: Scatter, sample?: Sample): Metres {
  if (gap < 0) refuse('A negative gap puts the source inside the lens.', 'Give 0 mm or more.', ['source', 'gap']);
  if (gap < reach - 1e-9)
    refuse(
      `The feed reaches ${describeLength(reach)} ahead of its phase centre, and so into the lens.`,
      'Give at least that gap, or leave it out.',
      ['source', 'gap'],
    );
  // A move to the side only turns the beam. A feed that was clear stays just so, since a lossy surface must not be touched.
  const clearance = Math.max(0, gap - reach);
  const nearest = Math.min(clearance, radius / 200) - clearance;
  const moved = sample ? atLeast(nearest, scatter(), 'feed', sample) : 0;
  return radius + (gap + moved);
}

/** A source by a sphere or a cylinder faces its centre, and goes wherever the lens does. */
function bySurface(given: Position, around: Surroundings, radius: Metres, reach: Metres, scatter: Scatter): Place {
  const { design, worldFromLens: asMade } = around.lens!;
  const { worldFromMount: worldFromLens = asMade } = around;
  if (design.facts.heightM && Math.abs(Math.sin(given.scan?.phi ?? 0)) > 1e-9)
    refuse('A cylindrical lens is scanned only in its own xz plane.', 'Remove phi, and give theta alone.', [
      'source',
      'scan',
      'phi',
    ]);
  const distance = distanceFromCentre(
    radius,
    given.gap ?? (design.focalGap || reach),
    reach,
    scatter,
    around.deviation,
  );
  const aim = aimOf(given, worldFromLens);
  const facing: Vector = [0, 0, -distance];
  const point = plus(placePoint(compose(worldFromLens, scanOf(given)), facing), 1, given.offset ?? [0, 0, 0]);
  const isPlain = !given.rotation && !given.offset && !worldFromLens.translation.some(Boolean);
  const position = isPlain ? facing : tidied(rotate(inverted(aim.worldFromFeed), point));
  // A feed may touch the lens, and is then still outside it.
  const isOutside = Math.hypot(...plus(point, -1, asMade.translation)) >= radius * (1 - 1e-12);
  return touching(around.touchesFreely ? [] : isOutside ? around.parts : bodiesIn(around), { ...aim, position });
}

/** A feed lies flush with a flat base wherever the lens is, and slides along it to scan the beam. */
function onBase({ scan, offset = [0, 0, 0], ...given }: Position, around: Surroundings, scatter: Scatter): Place {
  const [{ design, worldFromLens }, { theta, phi }] = [around.lens!, scan ?? { theta: 0, phi: 0 }];
  const { widestScan, offsetFor } = design.base!;
  if (Math.abs(theta) >= widestScan)
    refuse(
      'The focus of that beam lies beyond the rim of the base.',
      `Keep within ${brief(toDegrees(widestScan), 3)}° of the axis.`,
      ['source', 'scan', 'theta'],
    );
  const aside = theta && -offsetFor(theta);
  const point = placePoint(worldFromLens, plus(offset, aside, [Math.cos(phi), Math.sin(phi), 0]));
  return fromOrigin({ ...given, offset: point }, around, scatter, worldFromLens);
}

/** The place of a source's phase centre. `reach` is how far the feed's own body stands ahead of that. */
export function place(given: Position, around: Surroundings, reach: Metres = 0): Place {
  const { lens, deviation } = around;
  const scatter = deviation?.feed ? drawsFor(deviation, 'feed') : (): Metres => 0;
  const radius = lens && surfaceRadiusOf(lens.design);
  if (radius) return bySurface(given, around, radius, reach, scatter);
  if (given.gap !== undefined)
    refuse(
      lens ? 'A gap is measured from a sphere, and this lens is not one.' : 'There is no lens to measure a gap from.',
      lens
        ? 'Move the source from the focus with offset: [x, y, z].'
        : 'Add a spherical lens, or place the source with offset: [x, y, z].',
      ['source', 'gap'],
    );
  return lens?.design.base ? onBase(given, around, scatter) : fromOrigin(given, around, scatter);
}

export function planeWaveOf(given: Placement, around: Surroundings): PlaneWaveExcitation {
  if (!bodiesIn(around).length) refuse('A plane wave has nothing to scatter from.', 'Add a lens.', ['source', 'type']);
  const [{ polarization, offset }, { worldFromFeed: worldFromWave, ...turn }] = [given, aimOf(given)];
  return {
    kind: 'plane-wave',
    worldFromWave,
    ...turn,
    polarization,
    ...(offset && { phaseOrigin: offset }),
  };
}
