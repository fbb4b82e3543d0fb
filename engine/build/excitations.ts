/** What each source adds to a problem: its excitation, and any bodies of its own. */

import { InputError, type KeyPath } from '../errors.js';
import { CO_POLAR } from '../farfield/probe.js';
import { envelopeOf } from '../geometry/envelope.js';
import { type Body, bodyOf } from '../geometry/body.js';
import { compose, invert, isUnmoved, movedBy, type Rigid } from '../geometry/rigid.js';
import { extentOf } from '../geometry/revolved/body.js';
import type { DesignContext, PlacedLens } from '../lenses/design.js';
import { surfaceRadiusOf } from '../lenses/placed.js';
import { type Complex, complex, ONE, polar } from '../math/complex.js';
import { rotate, type Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import {
  type Excitation,
  type FeedExcitation,
  type Mount,
  placesOf,
  type PortExcitation,
} from '../problem/excitation.js';
import { feedOf } from '../problem/feed.js';
import type { PatternTable } from '../result.js';
import { type ArraySource, copiesOf, turnOfArray } from '../sources/array.js';
import type { FeedModel } from '../sources/feed-model.js';
import { type ModelledFeed, modelOfFeed, radiatorOf } from '../sources/feed.js';
import { hasStructure, needsFullWave, structureOf } from '../sources/horns.js';
import type { Radiator } from '../sources/radiator.js';
import type { FeedPort } from '../sources/ports.js';
import { isSolidFeed, type SolidFeed } from '../sources/solid-types.js';
import { type Port, shifted, type Structure } from '../sources/structure.js';
import type { FeedSource, Placement, Source } from '../sources/types.js';
import { brief, describeLength, type Metres, toDegrees } from '../base/units.js';
import { refuseBlockedPort } from './blocked-port.js';
import { sheetOver } from './immersion.js';
import { bodiesIn, type Place, place, planeWaveOf, type Surroundings } from './placement.js';
import type { Mouth } from './port-checks.js';
import { type PlacedFeed, placedSolidFeed } from './solid-feeds.js';

/** What solving a horn alone has shown: its phase centre, and for the hybrid its pattern. */
export interface SolvedFeed {
  centre: Metres;
  table?: PatternTable;
}

export interface Driven<Own extends Excitation = Excitation> {
  excitation: Own;
  /** Its own: those that the lens and the parts cover, and those that cover them. */
  under: Body[];
  over: Body[];
  /** Its excitation's waves are counted among these. */
  ports: FeedPort[];
  /** The feeds that it is made of, if they are solved only in three dimensions. */
  solid?: PlacedFeed[];
  /** Of an array whose elements are solved together. */
  elements?: Driven[];
  warnings: string[];
}

export function mouthsOf({ excitation, over, elements }: Driven): Mouth[] {
  if (elements) return elements.flatMap(mouthsOf);
  if (excitation.kind !== 'port' || !excitation.apertureRadius) return [];
  const [[centre], forward] = [placesOf(excitation), rotate(excitation.worldFromFeed, [0, 0, 1])];
  return [{ centre, forward, radius: excitation.apertureRadius, metal: over }];
}

/** The frame whose z axis is a source's own, and whose z is counted as the source's position is. */
const frameOf = ({ position: [x, y], worldFromFeed }: Omit<Mount, 'polarization'>): Rigid => ({
  rotation: worldFromFeed,
  translation: rotate(worldFromFeed, [x, y, 0]).map((length) => length + 0) as Vector,
});

/** A round antenna's dielectrics lie under the other bodies, and its metal over them. */
export function byPort({ bodies, warnings, ...drive }: Structure, mount: Mount): Driven<PortExcitation> {
  const placed = bodies.map((body) => bodyOf({ ...body, owner: 'feed' }, frameOf(mount)));
  return {
    excitation: { kind: 'port', ...drive, ...mount, waves: [] },
    under: placed.filter(({ medium }) => medium.kind !== 'metal'),
    over: placed.filter(({ medium }) => medium.kind === 'metal'),
    ports: [],
    warnings,
  };
}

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
  const sent = model.type === 'file' ? radiatorOf(model, polarization, working).polarization : polarization;
  const excitation: FeedExcitation = { kind: 'feed', model, ...at, polarization: sent };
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
    under: [],
    over: slotted ? sheetOver(bodiesIn(around), at) : [],
    ports: [],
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
  const isAmongPatterns = several && asPattern;
  if (immersion && (isAmongPatterns || immersion.lies !== 'face'))
    refuse(
      isAmongPatterns
        ? 'A horn that is solved full-wave can lie on a dielectric only as the one feed.'
        : 'The mouth of the horn lies inside a dielectric.',
      isAmongPatterns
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
  const line = placed.port as Extract<Port, { kind: 'line' }>;
  const uniform = { ...line, clear: Math.min(line.clear, envelopeOf(parts, invert(worldFromPort)).back) };
  const mount: Mount = { ...at, position: [x, y, mouth], polarization: source.polarization ?? 'x' };
  const driven = byPort({ ...placed, port: uniform, warnings }, mount);
  const port: FeedPort = {
    kind: 'guide',
    worldFromPort: compose(worldFromPort, movedBy([0, 0, line.plane])),
    section: { kind: 'circle', radius: line.outer },
    filling: complex(line.filling),
    clear: line.clear - line.plane,
    mixture: [...CO_POLAR[mount.polarization]],
  };
  return { ...driven, excitation: { ...driven.excitation, waves: [{ port: 0, weight: ONE }] }, ports: [port] };
}

export interface Form {
  as?: 'structure' | 'pattern';
  solved?: SolvedFeed;
}

function byFeed(source: FeedSource, around: Surroundings, context: DesignContext, { as, solved }: Form): Driven {
  if (isSolidFeed(source)) {
    const placed = placedSolidFeed(source as SolidFeed & Placement, around, context);
    return { ...placed, ports: [placed.port], solid: [placed] };
  }
  if (hasStructure(source) && (needsFullWave(source) || (as === 'structure' && !around.several)))
    return byHorn(structureOf(source, context), source, around, context, as === 'pattern', solved);
  const model = modelOfFeed(source as ModelledFeed, context.nominal);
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

/** The elements are solved together, each with its metal. The array's own place is that of the first. */
function drivenTogether(array: ArraySource, copies: Driven[], weights: Complex[]): Driven {
  const { worldFromSource, apertureRadius, flare, ...first } = copies[0].excitation as PortExcitation;
  const turn = turnOfArray(array);
  return {
    excitation: {
      ...first,
      port: { kind: 'solid' },
      ...(!isUnmoved(turn) && { worldFromSource: turn.rotation }),
      waves: weights.map((weight, port) => ({ port, weight })),
    },
    under: copies.flatMap(({ under }) => under),
    over: copies.flatMap(({ over }) => over),
    ports: copies.flatMap(({ ports }) => ports),
    elements: copies,
    ...(copies[0].solid && { solid: copies.flatMap(({ solid }) => solid!) }),
    warnings: copies.flatMap(({ warnings }) => warnings),
  };
}

function byArray(
  array: ArraySource,
  around: Surroundings,
  context: DesignContext,
  { as = 'pattern', solved }: Form,
): Driven {
  const driven = copiesOf(array).map((copy, i) => {
    try {
      return byFeed(copy, { ...around, several: true }, context, { as, solved });
    } catch (error) {
      if (!(error instanceof InputError) || error.path[0] !== 'source') throw error;
      const where = PLACES.includes(error.path[1]) ? ['elements', i] : ['element'];
      throw new InputError(['source', ...where, ...error.path.slice(1)], error.problem, error.cure);
    }
  });
  const weights = array.elements.map(({ amplitude, phase }) => polar(amplitude, phase));
  if (driven[0].ports.length) return drivenTogether(array, driven, weights);
  const elements = driven.map(({ excitation }, i) => ({ feed: excitation as FeedExcitation, weight: weights[i] }));
  const turn = turnOfArray(array);
  return {
    excitation: {
      kind: 'array',
      elements,
      polarization: elements[0].feed.polarization,
      ...(!isUnmoved(turn) && { worldFromSource: turn.rotation }),
    },
    under: [],
    over: driven[0].over,
    ports: [],
    warnings: driven.flatMap(({ warnings }) => warnings),
  };
}

/** A beam of solid feeds, with each in the form of its pattern. */
export function withPatterns(
  { excitation, warnings }: Driven,
  source: Source | ArraySource,
  feeds: FeedExcitation[],
): Driven {
  const { waves, polarization, worldFromSource } = excitation as PortExcitation;
  const elements = feeds.map((feed, i) => ({ feed, weight: waves[i].weight }));
  return {
    excitation:
      source.type === 'array'
        ? { kind: 'array', elements, polarization, ...(worldFromSource && { worldFromSource }) }
        : feeds[0],
    under: [],
    over: [],
    ports: [],
    warnings,
  };
}

export function drivenBy(
  source: Source | ArraySource,
  around: Surroundings,
  context: DesignContext,
  form: Form,
): Driven {
  if (source.type === 'plane-wave')
    return { excitation: planeWaveOf(source, around), under: [], over: [], ports: [], warnings: [] };
  return source.type === 'array' ? byArray(source, around, context, form) : byFeed(source, around, context, form);
}
