/** What each source adds to a problem: its excitation, and any bodies of its own. */

import { InputError, type KeyPath } from '../errors.js';
import { envelopeOf } from '../geometry/envelope.js';
import { type Body, bodyOf } from '../geometry/body.js';
import { invert, isUnmoved, type Rigid } from '../geometry/rigid.js';
import { extentOf } from '../geometry/revolved/body.js';
import type { DesignContext, PlacedLens } from '../lenses/design.js';
import { surfaceRadiusOf } from '../lenses/placed.js';
import { polar } from '../math/complex.js';
import { rotate, type Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import type { Excitation, FeedExcitation, Mount } from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { PatternTable } from '../result.js';
import { type ArraySource, copiesOf, turnOfArray } from '../sources/array.js';
import type { FeedModel } from '../sources/feed-model.js';
import { modelOfFeed, radiatorOf } from '../sources/feed.js';
import { hasStructure, needsFullWave, structureOf } from '../sources/horns.js';
import type { Radiator } from '../sources/radiator.js';
import { shifted, type Structure } from '../sources/structure.js';
import type { FeedSource, Source } from '../sources/types.js';
import { brief, describeLength, type Metres, toDegrees } from '../base/units.js';
import { refuseBlockedPort } from './blocked-port.js';
import { sheetOver } from './immersion.js';
import { bodiesIn, type Place, place, planeWaveOf, type Surroundings } from './placement.js';

/** What solving a horn alone has shown: its phase centre, and for the hybrid its pattern. */
export interface SolvedFeed {
  centre: Metres;
  table?: PatternTable;
}

export interface Driven<Own extends Excitation = Excitation> {
  excitation: Own;
  /** Its own. */
  bodies: Body[];
  warnings: string[];
}

/** The frame whose z axis is a source's own, and whose z is counted as the source's position is. */
const frameOf = ({ position: [x, y], worldFromFeed }: Omit<Mount, 'polarization'>): Rigid => ({
  rotation: worldFromFeed,
  translation: rotate(worldFromFeed, [x, y, 0]).map((length) => length + 0) as Vector,
});

export const byPort = ({ bodies, warnings, ...drive }: Structure, mount: Mount): Driven => ({
  excitation: { kind: 'port', ...drive, ...mount },
  bodies: bodies.map((body) => bodyOf({ ...body, owner: 'feed' }, frameOf(mount))),
  warnings,
});

/** A file that stops short of the lens's rim leaves part of it lit by guesswork. */
function coverageWarnings({ coverage }: Radiator, at: Place, lens?: PlacedLens): string[] {
  if (!coverage || !lens) return [];
  const { radius, back, front } = envelopeOf(lens.bodies, invert(frameOf(at)));
  const z = at.position[2];
  const rim = surfaceRadiusOf(lens.design)
    ? Math.asin(Math.min(1, radius / Math.abs((back + front) / 2 - z)))
    : Math.atan2(radius, front - z);
  return rim > coverage + 1e-6
    ? [
        `The lens reaches ${brief(toDegrees(rim), 3)}° from the feed's axis, beyond what its file covers. The gain and the sidelobes are not to be trusted.`,
      ]
    : [];
}

function byPattern(
  model: FeedModel,
  at: Place,
  { polarization = 'x' }: FeedSource,
  around: Surroundings,
  { working }: DesignContext,
): Driven<FeedExcitation> {
  // A file says for itself which polarisation is its own.
  const own = model.type === 'file' ? radiatorOf(model, polarization, working).polarization : polarization;
  const excitation: FeedExcitation = { kind: 'feed', model, ...at, polarization: own };
  const feed = feedOf(working, excitation);
  const slotted = model.type === 'twin-slot' && at.immersion;
  if (slotted && slotted.lies !== 'face')
    refuse(
      'Slots are cut in a metal sheet on the base of a lens, and these lie inside the dielectric.',
      'Give the source a z offset of 0 mm.',
      ['source', 'offset'],
    );
  return {
    excitation,
    bodies: slotted ? sheetOver(bodiesIn(around), at) : [],
    warnings: [...(feed.warnings ?? []), ...coverageWarnings(feed, at, around.lens)],
  };
}

const reachWarnings = (at: Place, reach: Metres, lens?: PlacedLens): string[] =>
  lens && reach && !at.immersion && at.position[2] + reach > envelopeOf(lens.bodies, invert(frameOf(at))).back + 1e-9
    ? [`The feed reaches ${describeLength(reach)} ahead of its phase centre, past the nearest part of the lens.`]
    : [];

/** A horn goes where its phase centre is at the source's place. With no lens, or against a dielectric, its mouth does. */
function byHorn(
  structure: Structure,
  source: FeedSource,
  around: Surroundings,
  context: DesignContext,
  asPattern: boolean,
  solved?: SolvedFeed,
): Driven {
  const { lens, parts, several } = around;
  const front = extentOf(structure.bodies).zMax;
  const reach = solved ? Math.max(0, front - solved.centre) : 0;
  const { immersion, ...at } = place(source, around, reach);
  const [x, y, z] = at.position;
  const { centre = 0, table } = solved ?? {};
  const mouth = lens && !immersion ? z - centre : z;
  if (immersion && (several || immersion.lies !== 'face'))
    refuse(
      several
        ? 'A horn that is solved full-wave can lie on a dielectric only as the one feed.'
        : 'The mouth of the horn lies inside a dielectric.',
      several
        ? 'Use open waveguides with no walls, or patterns.'
        : 'Put it flush with a flat face, or clear of the body.',
      ['source'],
    );
  const placed = shifted(structure, mouth);
  const worldFromPort = frameOf(at);
  refuseBlockedPort(placed.port, worldFromPort, parts);
  const warnings = [...structure.warnings, ...reachWarnings({ ...at, immersion }, reach, lens)];
  if (asPattern && !immersion) {
    // Until the horn has been solved, any pattern serves for choosing the lens's solver.
    const model: FeedModel = table ? { type: 'solved', table } : { type: 'cos-q', qE: 1, qH: 1 };
    return { ...byPattern(model, { ...at, position: [x, y, mouth + centre] }, source, around, context), warnings };
  }
  const { port } = placed;
  const uniform =
    port.kind === 'line'
      ? { ...port, clear: Math.min(port.clear, envelopeOf(parts, invert(worldFromPort)).back) }
      : port;
  const mount: Mount = { ...at, position: [x, y, mouth], polarization: source.polarization ?? 'x' };
  return byPort({ ...placed, port: uniform, warnings }, mount);
}

export interface Form {
  as?: 'structure' | 'pattern';
  solved?: SolvedFeed;
}

function byFeed(source: FeedSource, around: Surroundings, context: DesignContext, { as, solved }: Form): Driven {
  if (hasStructure(source) && (needsFullWave(source) || as === 'structure'))
    return byHorn(structureOf(source, context), source, around, context, as === 'pattern', solved);
  const model = modelOfFeed(source as Parameters<typeof modelOfFeed>[0], context.nominal);
  // A pyramidal horn has only a model of its pattern, but its mouth still stands ahead of its phase centre.
  const reach =
    model.type === 'pyramidal-horn' ? Math.max(0, -radiatorOf(model, 'x', context.nominal).phaseCentre!) : 0;
  const at = place(source, around, reach);
  const driven = byPattern(model, at, source, around, context);
  return { ...driven, warnings: [...driven.warnings, ...reachWarnings(at, reach, around.lens)] };
}

/** Faults are worded for a lone `source`. This says which of several it is. */
export function within<Value>(path: KeyPath, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.path[0] !== 'source') throw error;
    throw new InputError([...path, ...error.path.slice(1)], error.problem, error.cure, error.place);
  }
}

const PLACES: unknown[] = ['offset', 'gap', 'scan', 'rotation'];

function byArray(array: ArraySource, around: Surroundings, context: DesignContext, { solved }: Form): Driven {
  const driven = copiesOf(array).map((copy, i) => {
    try {
      return byFeed(copy, { ...around, several: true }, context, { as: 'pattern', solved }) as Driven<FeedExcitation>;
    } catch (error) {
      if (!(error instanceof InputError) || error.path[0] !== 'source') throw error;
      const where = PLACES.includes(error.path[1]) ? ['elements', i] : ['element'];
      throw new InputError(['source', ...where, ...error.path.slice(1)], error.problem, error.cure);
    }
  });
  const elements = driven.map(({ excitation }, i) => ({
    feed: excitation,
    weight: polar(array.elements[i].amplitude, array.elements[i].phase),
  }));
  const turn = turnOfArray(array);
  return {
    excitation: {
      kind: 'array',
      elements,
      polarization: elements[0].feed.polarization,
      ...(!isUnmoved(turn) && { worldFromSource: turn.rotation }),
    },
    bodies: driven[0].bodies,
    warnings: driven.flatMap(({ warnings }) => warnings),
  };
}

export function drivenBy(
  source: Source | ArraySource,
  around: Surroundings,
  context: DesignContext,
  form: Form,
): Driven {
  if (source.type === 'plane-wave') return { excitation: planeWaveOf(source, around), bodies: [], warnings: [] };
  return source.type === 'array' ? byArray(source, around, context, form) : byFeed(source, around, context, form);
}
