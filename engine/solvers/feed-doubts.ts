/** What a feed's disc of currents fails to give the bodies, as a share of the error bar. */
import { brief, type Decibels, describeLength, type Metres } from '../base/units.js';
import { distanceBetween, type Point } from '../geometry/curve.js';
import { type Medium, permittivitiesOf } from '../geometry/medium.js';
import { extentOf, type RevolvedBody, sidesOf } from '../geometry/revolved/body.js';
import { abs, complex, ONE, sqrt, sub } from '../math/complex.js';
import { clamp, linspace, total } from '../math/sampling.js';
import { dot, plus, times, type Vector } from '../math/vector.js';
import type { Radiator } from '../sources/radiator.js';
import { squared } from '../waves/continuation.js';
import { type DiscSource, givenSpectrum } from '../waves/disc-source.js';
import { conesOf, fieldsOnGrid, type Ring, type Spectrum } from '../waves/spectrum.js';

import type { Stance } from './feed-room.js';

/** The cones about the feed's axis in which the bodies are looked for, and the azimuths about their own. */
const CONES = 36;
const AZIMUTHS = 12;

/** What a feed sees in one cone: the nearest and the farthest surface, in radians, and how much they can scatter. */
export interface Sight {
  nearest: number;
  farthest: number;
  contrast: number;
}

/** The share of a wave that a body can scatter: at most the phase that it adds across its whole size, in radians. */
export function contrastOf(medium: Medium, size: number): number {
  if (medium.kind === 'metal') return 1;
  const excess = permittivitiesOf(medium).reduce((most, each) => Math.max(most, abs(sub(sqrt(each), ONE))), 0);
  return Math.min(1, excess * size);
}

/** Adds a point of a body to what a feed sees. Its offset from the feed is in radians. */
export function addSight(sights: Map<number, Sight>, offset: Vector, axis: Vector, contrast: number): void {
  const distance = Math.hypot(...offset);
  const theta = Math.acos(clamp(dot(offset, axis) / distance || 0, -1, 1));
  const cone = Math.min(CONES - 1, Math.floor((CONES * theta) / Math.PI));
  const seen = sights.get(cone) ?? { nearest: Infinity, farthest: 0, contrast };
  seen.nearest = Math.min(seen.nearest, distance);
  seen.farthest = Math.max(seen.farthest, distance);
  seen.contrast = Math.max(seen.contrast, contrast);
  sights.set(cone, seen);
}

function sightsOf(bodies: readonly RevolvedBody[], { position, axis, wavelength }: Stance): Map<number, Sight> {
  const [wavenumber, sights] = [(2 * Math.PI) / wavelength, new Map<number, Sight>()];
  const isOnAxis = !position[0] && !position[1] && !axis[0] && !axis[1];
  const azimuths = isOnAxis ? [0] : linspace(0, 2 * Math.PI, AZIMUTHS + 1).slice(1);
  const at: Point = [Math.hypot(position[0], position[1]), position[2]];
  for (const body of bodies) {
    const { rhoMin, rhoMax, zMin, zMax } = extentOf([body]);
    const contrast = contrastOf(body.medium, wavenumber * Math.hypot(2 * rhoMax - rhoMin, zMax - zMin));
    for (const [from, to] of contrast ? sidesOf(body) : []) {
      const length = distanceBetween(from, to);
      for (let along = 0; along < 1;) {
        const [rho, z] = [from[0] + along * (to[0] - from[0]), from[1] + along * (to[1] - from[1])];
        along += (Math.max(distanceBetween(at, [rho, z]), 1 / wavenumber) * Math.PI) / (2 * CONES * length);
        for (const phi of azimuths) {
          const offset = plus([rho * Math.cos(phi), rho * Math.sin(phi), z], -1, position);
          addSight(sights, times(wavenumber, offset), axis, contrast);
        }
      }
    }
  }
  return sights;
}

/** From this many of its radii on, what a disc misses is taken as a far field. */
const FAR_RADII = 3;
const WORTH_A_WARNING_DB = 0.3;

/** What a feed's model leaves uncertain in a gain. */
export interface Doubts {
  errorDb: Decibels;
  warnings: string[];
}

/** The words for a stray field of this share of the beam's, which comes of the fit of a disc. */
export function doubtsOfFit(share: number, { cramped, radius }: DiscSource, wavelength: Metres): Doubts {
  const errorDb = 20 * Math.log10(1 + share);
  const cause = cramped
    ? `A body leaves the feed a radius of only ${describeLength((radius * wavelength) / (2 * Math.PI))}, in which no currents give its pattern exactly`
    : "The feed's pattern ends more sharply at its horizon than that of any real feed, and bodies lie there";
  const warning = `${cause}. The gain may be off by ${brief(errorDb, 2)} dB: check with a Gaussian feed, or solve the feed itself.`;
  return { errorDb, warnings: errorDb > WORTH_A_WARNING_DB ? [warning] : [] };
}

/**
 * The disc only lights the bodies, so what it misses of its pattern counts only where it falls on one. That stray field
 * is taken as the lesser of two estimates: that all of it joins the beam in phase, and that its power has the beam's gain.
 */
export function doubtsOfSights(
  feed: Radiator,
  disc: DiscSource,
  sights: Map<number, Sight>,
  wavelength: Metres,
  gain: number,
): Doubts {
  const given = givenSpectrum(feed.pattern);
  const missed: Spectrum = {
    ...disc,
    rowAt(sin, cos) {
      const fitted = disc.rowAt(sin, cos);
      return given(sin, cos).map((part, at) => part - fitted[at]);
    },
  };
  const probes = [...sights].map(([cone, { nearest, farthest, contrast }]) => {
    const theta = (Math.PI * (cone + 0.5)) / CONES;
    const ringAt = (range: number): Ring => ({ rho: range * Math.sin(theta), z: range * Math.cos(theta) });
    const ranges = [nearest, farthest].filter((range) => range < FAR_RADII * disc.radius);
    return { theta, farthest, contrast, rings: ranges.map(ringAt) };
  });
  const [ahead, behind] = [1, -1].map((way) => {
    const rings = probes.flatMap((probe) => probe.rings.filter(({ z }) => way * z > 0));
    return rings.length ? conesOf(missed, way, rings) : [];
  });
  const strays = probes.map(({ theta, farthest, contrast, rings }) => {
    const levels = rings.map(
      ({ rho, z }) =>
        (squared(fieldsOnGrid(z > 0 ? ahead : behind, disc.orders, [rho], [z])) * (rho * rho + z * z)) / 2,
    );
    if (rings.length < 2) levels.push(squared(missed.rowAt(Math.sin(theta), complex(Math.cos(theta)))));
    const [field, share] = [contrast * Math.sqrt(Math.max(...levels)), (Math.sin(theta) * Math.PI) / (2 * CONES)];
    return { power: share * field * field, inPhase: 2 * share * field * farthest };
  });
  const stray = Math.min(
    Math.sqrt(total(strays.map(({ power }) => power))),
    total(strays.map(({ inPhase }) => inPhase)) / Math.sqrt(gain),
  );
  return doubtsOfFit(stray, disc, wavelength);
}

/** The same among bodies of revolution. */
export const doubtsOfDisc = (
  feed: Radiator,
  disc: DiscSource,
  bodies: readonly RevolvedBody[],
  stance: Stance,
  gain: number,
): Doubts => doubtsOfSights(feed, disc, sightsOf(bodies, stance), stance.wavelength, gain);
