/** The model feeds or the plane wave of one excitation at one frequency, in the grid's frame. */
import type { Metres } from '../../../base/units.js';
import type { Polarization } from '../../../farfield/polarization.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import { type Body, bodyHolding, isVoid } from '../../../geometry/body.js';
import type { Point } from '../../../geometry/curve.js';
import { compose, invert, movedBy, placePoint, type Rigid } from '../../../geometry/rigid.js';
import { isSheet, slice } from '../../../geometry/shapes/index.js';
import { type Complex, ONE, sqrt } from '../../../math/complex.js';
import { same } from '../../../math/same.js';
import { clamp } from '../../../math/sampling.js';
import { type Frame, plus, rotate, times, type Vector } from '../../../math/vector.js';
import type { Excitation, FeedExcitation } from '../../../problem/excitation.js';
import { feedOf } from '../../../problem/feed.js';
import type { Problem } from '../../../problem/problem.js';
import type { FeedModel } from '../../../sources/feed-model.js';
import type { Feed } from '../../../sources/radiator.js';
import { currentsRadius } from '../../../waves/dipoles.js';
import { discSourceOf } from '../../../waves/disc-source.js';
import { feedFieldOf, hasClosedForm } from '../../../waves/feed-field.js';
import { CARTESIAN_SIZE, type FieldWriter, HAIR, placedField } from '../../../waves/field-writer.js';

export interface GridFeed {
  feed: Feed;
  model: FeedModel;
  weight: Complex;
  gridFromFeed: Frame;
  /** In the grid's radians, as are the next two. */
  centre: Vector;
  /** How far its plane has the same about it as at its centre. */
  room: number;
  /** How far its currents reach. */
  readonly radius: number;
  /** Of the dielectric that it lies on or in. */
  index: number;
}

export interface Lighting {
  /** Its wavenumber over the grid's. */
  tone: number;
  feeds: GridFeed[];
  /** Its phase is 0 at `origin`. */
  wave?: { gridFromWave: Frame; polarization: Polarization; origin: Vector };
}

/** The distance from a plane's origin to where the medium in it first changes. */
function nearestChange(bodies: readonly Body[], worldFromPlane: Rigid, hair: Metres): Metres {
  const mediumAt = ([x, y]: Point): Body['medium'] | undefined => {
    const body = bodyHolding(bodies, placePoint(worldFromPlane, [x, y, 0]));
    return body && !isVoid(body, ONE) ? body.medium : undefined;
  };
  const [planeFromWorld, meetings] = [
    invert(worldFromPlane),
    [] as { at: Point; distance: Metres; ofSheet: boolean }[],
  ];
  for (const { shape, worldFromBody } of bodies) {
    const { loops, lines } = slice(shape, compose(planeFromWorld, worldFromBody), hair / 2);
    for (const chain of [...loops.map((loop) => [...loop, loop[0]]), ...lines]) {
      chain.slice(1).forEach(([x, y], i) => {
        const [dx, dy] = [chain[i][0] - x, chain[i][1] - y];
        for (const share of [clamp(-(x * dx + y * dy) / (dx * dx + dy * dy) || 0, 0, 1), 0]) {
          const at: Point = [x + share * dx, y + share * dy];
          meetings.push({ at, distance: Math.hypot(...at), ofSheet: isSheet(shape) });
        }
      });
    }
  }
  if (!meetings.length) return Infinity;
  const medium = mediumAt([0, 0]);
  const changes = ([x, y]: Point): boolean =>
    [1, -1].some((byX) => [1, -1].some((byY) => !same(medium, mediumAt([x + byX * hair, y + byY * hair]))));
  return (
    meetings.sort((a, b) => a.distance - b.distance).find(({ at, ofSheet }) => ofSheet || changes(at))?.distance ??
    Infinity
  );
}

const rooms = new WeakMap<FeedExcitation, Metres>();

/** A dielectric that only touches a feed's plane from the front leaves its currents whole, unless the feed lies in it. */
function roomOf(bodies: readonly Body[], excitation: FeedExcitation, wavelength: Metres): Metres {
  if (!rooms.has(excitation)) {
    const { worldFromFeed, position, immersion } = excitation;
    const hair = (HAIR * wavelength) / (2 * Math.PI);
    const planeAt = (z: Metres): Rigid =>
      compose({ rotation: worldFromFeed, translation: [0, 0, 0] }, movedBy(plus(position, z, [0, 0, 1])));
    rooms.set(
      excitation,
      Math.min(...(immersion ? [-hair, hair] : [-hair]).map((z) => nearestChange(bodies, planeAt(z), hair))),
    );
  }
  return rooms.get(excitation)!;
}

export const isDipole = ({ point }: Feed): boolean => point !== undefined && point.kb < 3e-3;

/** A feed in a face has currents as far as its dielectric reaches, or so many radians within it. */
const WIDEST_IN_FACE = 40;

function radiusOf({ feed, model, room, index }: Omit<GridFeed, 'radius'>, tone: number, wavenumber: number): number {
  const { immersion, point, pattern } = feed;
  const inside = tone * index;
  if (isDipole(feed)) return 0;
  if (immersion && model.type === 'twin-slot') return (wavenumber * Math.hypot(model.length, model.spacing)) / 2;
  if (immersion?.lies === 'face') return Math.min(room, (WIDEST_IN_FACE + 2 * (point?.kb ?? 0)) / inside);
  if (!immersion && hasClosedForm(feed, tone * room)) return currentsRadius(point!.kb) / tone;
  return discSourceOf(pattern, inside * room).radius / inside;
}

/** `bodies` are the problem's, with their layers. `wavenumber` is the grid's, in radians a metre. */
export function lightingOf(
  problem: Problem,
  bodies: readonly Body[],
  excitation: Excitation,
  gridFromWorld: Rigid,
  wavenumber: number,
): Lighting {
  const tone = (2 * Math.PI) / (problem.wavelength * wavenumber);
  const turned = (rotation: Frame): Frame => compose(gridFromWorld, { rotation, translation: [0, 0, 0] }).rotation;
  const placed = (point: Vector): Vector => times(wavenumber, placePoint(gridFromWorld, point));
  if (excitation.kind === 'port') return { tone, feeds: [] };
  if (excitation.kind === 'plane-wave') {
    const { worldFromWave, polarization, phaseOrigin = [0, 0, 0] } = excitation;
    return {
      tone,
      feeds: [],
      wave: { gridFromWave: turned(worldFromWave), polarization, origin: placed(phaseOrigin) },
    };
  }
  const elements = excitation.kind === 'array' ? excitation.elements : [{ feed: excitation, weight: ONE }];
  const feeds = elements.map(({ feed: element, weight }): GridFeed => {
    const feed = feedOf(problem, element);
    const known = {
      feed,
      model: element.model,
      weight,
      gridFromFeed: turned(feed.worldFromFeed),
      centre: placed(rotate(feed.worldFromFeed, feed.position)),
      room: isDipole(feed) ? Infinity : wavenumber * roomOf(bodies, element, problem.wavelength),
      index: feed.immersion ? sqrt(feed.immersion.permittivity).re : 1,
    };
    let radius: number | undefined;
    return {
      ...known,
      get radius(): number {
        return (radius ??= radiusOf(known, tone, wavenumber));
      },
    };
  });
  return { tone, feeds };
}

/** The field of a wave, or of some feeds in the open, at points in the grid's radians. */
export function incidentField({ tone, feeds, wave }: Lighting, isFew = false): FieldWriter {
  if (wave) {
    const [{ re: xRe, im: xIm }, { re: yRe, im: yIm }] = CO_POLAR[wave.polarization];
    const parts = [xRe, xIm, yRe, yIm, 0, 0, -yRe, -yIm, xRe, xIm, 0, 0];
    const alongZ: FieldWriter = (_x, _y, z, cartesian) => {
      const [cos, sin] = [Math.cos(tone * z), Math.sin(tone * z)];
      for (let at = 0; at < parts.length; at += 2) {
        cartesian[at] = cos * parts[at] + sin * parts[at + 1];
        cartesian[at + 1] = cos * parts[at + 1] - sin * parts[at];
      }
    };
    return placedField(alongZ, wave.origin, wave.gridFromWave);
  }
  const writers = feeds.map(({ feed, room, centre, gridFromFeed }) =>
    placedField(feedFieldOf(feed, tone * room)[isFew ? 'writeFew' : 'write'], times(tone, centre), gridFromFeed),
  );
  if (feeds.length === 1 && feeds[0].weight === ONE && tone === 1) return writers[0];
  const one = new Float64Array(CARTESIAN_SIZE);
  return (x, y, z, cartesian) => {
    cartesian.fill(0);
    for (let i = 0; i < feeds.length; i++) {
      const { re, im } = feeds[i].weight;
      writers[i](tone * x, tone * y, tone * z, one);
      for (let at = 0; at < one.length; at += 2) {
        cartesian[at] += re * one[at] - im * one[at + 1];
        cartesian[at + 1] += re * one[at + 1] + im * one[at];
      }
    }
  };
}
