import type { Metres } from '../base/units.js';
import type { Polarization } from '../farfield/polarization.js';
import { compose, invert, type Rigid } from '../geometry/rigid.js';
import type { Complex } from '../math/complex.js';
import { type Frame, identityFrame, inverted, plus, rotate, type Vector } from '../math/vector.js';
import type { FeedModel } from '../sources/feed-model.js';
import type { Immersion } from '../sources/radiator.js';
import { type Drive, shifted } from '../sources/structure.js';

export type Excitation = FeedExcitation | PlaneWaveExcitation | PortExcitation | ArrayExcitation;

/** Where a source is. Its frame has its beam along +z, and the world's origin. */
export interface Mount {
  /** In the source's frame. */
  position: Vector;
  worldFromFeed: Frame;
  /** The turn that the scene gives it, without any scan. Its E and H planes and its co-polar part are named in this frame. */
  worldFromSource?: Frame;
  polarization: Polarization;
}

/** A source that is known by its pattern, and scatters nothing. `position` is its phase centre. `feedOf` gives its pattern. */
export interface FeedExcitation extends Mount {
  kind: 'feed';
  model: FeedModel;
  /** Present if it lies on or in a dielectric, and radiates into that. */
  immersion?: Immersion;
  /** Set on a feed that is only tried in another's stead, whose coupling is of no use. */
  isTrial?: true;
  /** Present if it stands for a feed that is solved alone. */
  metal?: FeedMetal;
}

/** The cylinder round a feed's own bodies: its radius, and how far it reaches ahead of the phase centre. */
export interface FeedMetal {
  radius: Metres;
  ahead: Metres;
}

/** Feeds that are driven together. The power of their summed field is the source's. */
export interface ArrayExcitation {
  kind: 'array';
  /** `weight` multiplies the field that the feed has on its own, where it radiates unit power with no body near. */
  elements: { feed: FeedExcitation; weight: Complex }[];
  worldFromSource?: Frame;
  polarization: Polarization;
}

/** A wave of unit amplitude, which travels along +z of its own frame. The bodies are in the world's. */
export interface PlaneWaveExcitation {
  kind: 'plane-wave';
  worldFromWave: Frame;
  /** The turn that the scene gives it, without any scan. */
  worldFromSource?: Frame;
  /** A point of the scene at which its phase is 0, if not the origin. A round solver takes its own origin, and its adapter allows for that. */
  phaseOrigin?: Vector;
  polarization: Polarization;
}

/**
 * The port of a horn or a compact antenna, whose own bodies have the owner `feed`. `position` is that of the mouth. The
 * port's z is in the source's frame, and its axis runs through the mouth.
 */
export interface PortExcitation extends Mount, Drive {
  kind: 'port';
  /** The incident waves, by their places in the problem's `ports`: one, or those of an array. The other ports are matched. A compact antenna has none. */
  waves: { port: number; weight: Complex }[];
}

/** The feeds that an excitation is made of. */
export const feedsIn = (excitation?: Excitation): FeedExcitation[] =>
  excitation?.kind === 'array'
    ? excitation.elements.map(({ feed }) => feed)
    : excitation?.kind === 'feed'
      ? [excitation]
      : [];

/** Its feeds, or its port. A plane wave has none. */
export const mountsOf = (excitation?: Excitation): Mount[] =>
  excitation?.kind === 'port' ? [excitation] : feedsIn(excitation);

/** Of its feeds, or its mouth: in the world, or each in its own frame. A plane wave has none. */
export const placesOf = (excitation?: Excitation, inWorld = true): Vector[] =>
  mountsOf(excitation).map(({ position, worldFromFeed }) => (inWorld ? rotate(worldFromFeed, position) : position));

/** The frame in which its polarisation and its E and H planes are named, if the scene turns it. */
export const sourceFrameOf = (excitation?: Excitation): Frame | undefined =>
  excitation?.kind === 'plane-wave' ? undefined : excitation?.worldFromSource;

/** Whether a frame is the world's own, but for rounding. */
export const isAligned = (frame: Frame): boolean => frame.every((entry, i) => Math.abs(entry - (i % 4 ? 0 : 1)) < 1e-9);

/** A position without what rounding has left across the beam, so that a feed on an axis is exactly on it. */
export function tidied([x, y, z]: Vector, scale = 0): Vector {
  const least = 1e-10 * Math.max(scale, Math.hypot(x, y, z));
  return [x, y, z].map((length) => (Math.abs(length) > least ? length : 0)) as Vector;
}

/** The same excitation, described in another frame. */
export function seenFrom(worldFromFrame: Rigid, excitation: Excitation): Excitation {
  const [frameFromWorld, { translation }] = [invert(worldFromFrame), worldFromFrame];
  const turned = (rotation: Frame = identityFrame()): Frame => {
    const inFrame = compose(frameFromWorld, { rotation, translation }).rotation;
    return isAligned(inFrame) ? identityFrame() : inFrame;
  };
  const mounted = <Source extends Mount>(source: Source): Source => {
    const shift = rotate(inverted(source.worldFromFeed), translation);
    return {
      ...source,
      position: tidied(plus(source.position, -1, shift), Math.hypot(...translation)),
      worldFromFeed: turned(source.worldFromFeed),
      worldFromSource: turned(source.worldFromSource),
    };
  };
  switch (excitation.kind) {
    case 'plane-wave':
      return {
        ...excitation,
        worldFromWave: turned(excitation.worldFromWave),
        worldFromSource: turned(excitation.worldFromSource),
      };
    case 'feed':
      return mounted(excitation);
    case 'array':
      return {
        ...excitation,
        elements: excitation.elements.map(({ feed, weight }) => ({ feed: mounted(feed), weight })),
        worldFromSource: turned(excitation.worldFromSource),
      };
    case 'port': {
      const [, , along] = rotate(inverted(excitation.worldFromFeed), translation);
      const { bodies, warnings, ...drive } = shifted({ ...excitation, bodies: [], warnings: [] }, -along);
      return mounted({ ...excitation, ...drive });
    }
  }
}
