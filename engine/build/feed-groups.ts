/**
 * The two halves of a hybrid. Feeds with ports that stand close together, with every part that touches them, make a group
 * that is solved on its own. Their patterns then light the other bodies.
 */

import { refuse } from '../base/messages.js';
import type { Metres } from '../base/units.js';
import { type Body, isVoid, movedBody } from '../geometry/body.js';
import { envelopeOf } from '../geometry/envelope.js';
import { invert, type Rigid } from '../geometry/rigid.js';
import { isNear, touch } from '../geometry/touching.js';
import { ONE } from '../math/complex.js';
import { inverted, plus, rotate, type Vector } from '../math/vector.js';
import { type FeedExcitation, placesOf, type PortExcitation, seenFrom, tidied } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { PatternTable } from '../result.js';
import { halfSizesOf, movedPort } from '../sources/ports.js';
import { immersionAt } from './immersion.js';
import type { Surroundings } from './placement.js';
import type { PlacedFeed } from './solid-feeds.js';

/** In wavelengths: parts within the first of a feed belong to it, and so do feeds with less than the second between their mouths. */
const TOUCHING = 0.02;
const NEIGHBOURING = 2;
/** In wavelengths. A pattern is referred to the lens's axis if that is so near, which a round solver takes far sooner. */
const NEARLY_ON_AXIS = 0.25;

export interface FeedGroup {
  /** By their places among the scene's solid feeds. */
  feeds: number[];
  parts: Body[];
}

const mouthRadius = ({ excitation, port }: PlacedFeed): Metres =>
  excitation.apertureRadius ?? (port.kind === 'guide' ? Math.max(...halfSizesOf(port.section)) : 0);

/** The parts that are joined to a feed, through others or not. */
function partsOn({ port, under, over }: PlacedFeed, parts: readonly Body[], reach: Metres): Set<Body> {
  const ends = port.kind === 'lumped' ? [port.from, port.to] : [];
  const joined = new Set(parts.filter((part) => ends.some((end) => isNear(part, end, reach))));
  for (const body of [...under, ...over])
    for (const part of parts) if (!joined.has(part) && touch(body, part, reach)) joined.add(part);
  for (const body of joined)
    for (const part of parts) if (!joined.has(part) && touch(body, part, reach)) joined.add(part);
  return joined;
}

/** A cut belongs to no group, and acts in both halves. `wavelength` is the design's, so that a band keeps its groups. */
export function groupsOf(feeds: readonly PlacedFeed[], parts: readonly Body[], wavelength: Metres): FeedGroup[] {
  const solid = parts.filter((part) => !isVoid(part, ONE));
  const areNeighbours = (a: PlacedFeed, b: PlacedFeed): boolean =>
    Math.hypot(...plus(placesOf(a.excitation)[0], -1, placesOf(b.excitation)[0])) <
    mouthRadius(a) + mouthRadius(b) + NEIGHBOURING * wavelength;
  let groups: FeedGroup[] = [];
  feeds.forEach((feed, index) => {
    const attached = partsOn(feed, solid, TOUCHING * wavelength);
    const met = groups.filter(
      (group) =>
        group.parts.some((part) => attached.has(part)) ||
        group.feeds.some((other) => areNeighbours(feed, feeds[other])),
    );
    const joined = new Set([...met.flatMap((group) => group.parts), ...attached]);
    groups = [
      ...groups.filter((group) => !met.includes(group)),
      { feeds: [...met.flatMap((group) => group.feeds), index].sort((a, b) => a - b), parts: [...joined] },
    ];
  });
  return groups;
}

/** The frame of a feed, with its origin at the feed's place. */
const frameAt = (excitation: PortExcitation): Rigid => ({
  rotation: excitation.worldFromFeed,
  translation: placesOf(excitation)[0],
});

/** In the order in which they cover each other. */
function bodiesOf(group: FeedGroup, feeds: readonly PlacedFeed[], parts: readonly Body[], wavelength: Metres): Body[] {
  const placedFeeds = group.feeds.map((index) => feeds[index]);
  const [under, over] = [placedFeeds.flatMap((feed) => feed.under), placedFeeds.flatMap((feed) => feed.over)];
  const isCut = (part: Body): boolean =>
    isVoid(part, ONE) && [...under, ...group.parts].some((body) => touch(body, part, TOUCHING * wavelength));
  return [...under, ...parts.filter((part) => group.parts.includes(part) || isCut(part)), ...over];
}

/** The point of the world about which a feed's pattern is first taken. Its phase centre is sought along its beam from there. */
function anchorOf({ excitation }: PlacedFeed, { lens }: Surroundings, wavelength: Metres): Vector {
  const { position, worldFromFeed } = excitation;
  const [x, y] = lens ? tidied(rotate(inverted(worldFromFeed), lens.worldFromLens.translation), wavelength) : position;
  return Math.hypot(x - position[0], y - position[1]) < NEARLY_ON_AXIS * wavelength ? [x, y, position[2]] : position;
}

/** A group on its own, in the frame of its first feed, so that it is the same problem wherever it stands. Each port has an excitation, whose `position` is where its pattern is taken. */
export function groupAlone(
  group: FeedGroup,
  feeds: readonly PlacedFeed[],
  around: Surroundings,
  wavelength: Metres,
): Required<Pick<Problem, 'bodies' | 'excitations' | 'ports'>> {
  const worldFromGroup = frameAt(feeds[group.feeds[0]].excitation);
  const groupFromWorld = invert(worldFromGroup);
  const placedFeeds = group.feeds.map((index) => feeds[index]);
  return {
    bodies: bodiesOf(group, feeds, around.parts, wavelength).map((body) => movedBody(body, groupFromWorld)),
    ports: placedFeeds.map(({ port }) => movedPort(port, groupFromWorld)),
    excitations: placedFeeds.map((feed, port) => {
      const { worldFromSource, ...excitation } = feed.excitation;
      const position = anchorOf(feed, around, wavelength);
      const seen = seenFrom(worldFromGroup, {
        ...excitation,
        position,
        waves: [{ port, weight: ONE }],
      }) as PortExcitation;
      return { ...seen, worldFromSource: undefined };
    }),
  };
}

/** What solving its group has shown of a feed: its pattern in its own frame, about a point so far ahead of its place. */
export interface PortPattern {
  centre: Metres;
  table: PatternTable;
}

/** The feeds by their patterns, and the parts that are left for them to light. Until they are solved, any pattern serves for choosing a solver. */
export function asPatterns(
  feeds: readonly PlacedFeed[],
  around: Surroundings,
  wavelength: Metres,
  patterns?: readonly PortPattern[],
): { excitations: FeedExcitation[]; parts: Body[] } {
  const groups = groupsOf(feeds, around.parts, wavelength);
  const taken = new Set(groups.flatMap((group) => group.parts));
  const left = around.parts.filter((part) => !taken.has(part));
  const parts = left.filter(
    (part, i) =>
      !isVoid(part, ONE) ||
      [...(around.lens?.bodies ?? []), ...left.slice(0, i)].some(
        (body) => !isVoid(body, ONE) && touch(body, part, 0.1 * TOUCHING * wavelength),
      ),
  );
  const lit = [...(around.lens?.bodies ?? []), ...parts];
  const cure = 'Use "solver: fdtd-3d", which solves them as one.';
  if (!lit.length)
    refuse('A feed with its metal, and the parts that touch it, are solved only in three dimensions.', cure, [
      'solver',
    ]);
  const excitations = feeds.map((feed, index): FeedExcitation => {
    const group = groups.find((each) => each.feeds.includes(index))!;
    const { worldFromFeed, worldFromSource, polarization } = feed.excitation;
    const anchor = anchorOf(feed, around, wavelength);
    const { centre = 0, table } = patterns?.[index] ?? {};
    const feedFromWorld = invert(frameAt({ ...feed.excitation, position: anchor }));
    const { radius, front } = envelopeOf(
      [...feed.under, ...feed.over, ...group.parts].filter((body) => !isVoid(body, ONE)),
      feedFromWorld,
    );
    for (const ahead of [0, Math.max(0, front)]) {
      const at = { position: plus(anchor, ahead, [0, 0, 1]), worldFromFeed };
      if (immersionAt(lit, at))
        refuse('The feed lies against the lens or in it, and so cannot be solved apart from it.', cure, ['solver']);
    }
    return {
      kind: 'feed',
      model: table ? { type: 'solved', table, asSolved: true } : { type: 'cos-q', qE: 1, qH: 1 },
      position: plus(anchor, centre, [0, 0, 1]),
      worldFromFeed,
      ...(worldFromSource && { worldFromSource }),
      polarization,
      metal: { radius, ahead: front - centre },
    };
  });
  return { excitations, parts };
}
