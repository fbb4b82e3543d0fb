/** A lens as one sample of a tolerance study makes it: designed for the nominal figures, and then off by chance. */

import { InputError } from '../errors.js';
import { type RevolvedBody, extentOf, mappedBody } from '../geometry/revolved/body.js';
import { highestIndex, withPermittivities } from '../geometry/medium.js';
import {
  bodiesOfSpheres,
  innerRadiusOf,
  isUniform,
  type Layer,
  type Spheres,
  spheresOf,
  uniformLayer,
} from '../geometry/revolved/spheres.js';
import { type Complex, mix, scale, ZERO } from '../math/complex.js';
import { seeded } from '../math/random.js';
import { clamp } from '../math/sampling.js';
import type { Metres, Radians } from '../base/units.js';
import type { LensDesign } from './design.js';

/** Standard deviations. */
export interface Scatter {
  /** As a share of each body's own. */
  permittivity?: number;
  thickness?: Metres;
  gap?: Metres;
  feed?: Metres;
  /** Of the bodies' place along each axis, and of their turn about each. */
  position?: Metres;
  tilt?: Radians;
  /** Whether the lens and the parts move as one piece, as when absent, or each on its own. */
  moves?: 'together' | 'apart';
}

export interface Deviation extends Scatter {
  /** Fixes every draw. */
  seed: number;
}

export const CAUSES = [
  'permittivity',
  'thickness',
  'gap',
  'feed',
  'position',
  'tilt',
] as const satisfies (keyof Scatter)[];

/** Each cause has draws of its own, which stay the same when another is left out. They stop at four deviations. */
export function drawsFor(deviation: Deviation, cause: (typeof CAUSES)[number]): () => number {
  const { normal } = seeded(deviation.seed, CAUSES.indexOf(cause));
  return () => (deviation[cause] ?? 0) * clamp(normal(), -4, 4);
}

/** No dielectric falls below air. */
export const scattered = (permittivity: Complex, share: number, air: Complex): Complex =>
  scale(permittivity, Math.max(1 + share, Math.min(1, air.re / permittivity.re)));

function spheresAsMade(spheres: Spheres, deviation: Deviation, air: Complex): Spheres {
  const [permittivity, thickness, gap] = CAUSES.map((cause) => drawsFor(deviation, cause));
  const { layers } = spheres;
  if (!layers.every(isUniform)) {
    const [share, growth] = [permittivity(), Math.max(0.5, 1 + thickness() / layers[layers.length - 1].radius)];
    return {
      ...spheres,
      core: spheres.core && growth * spheres.core,
      layers: layers.map(({ radius, inner, outer }) => ({
        radius: radius * growth,
        inner: scattered(inner, share, air),
        outer: scattered(outer, share, air),
      })),
    };
  }
  const isAir = (layer?: Layer): boolean => layer?.inner.re === air.re;
  const made = layers.flatMap((layer, i) => {
    // A boundary keeps within its two shells, and a gap within what is left of them.
    const room = Math.min(layer.radius - innerRadiusOf(spheres, i), (layers[i + 1]?.radius ?? Infinity) - layer.radius);
    const radius = layer.radius + clamp(thickness(), -0.35 * room, 0.35 * room);
    const [share, width] = [permittivity(), Math.min(Math.abs(gap()), 0.25 * room)];
    const own = isAir(layer) ? layer.inner : scattered(layer.inner, share, air);
    return width && i + 1 < layers.length
      ? [uniformLayer(radius - width / 2, own), uniformLayer(radius + width / 2, air)]
      : [uniformLayer(radius, own)];
  });
  return { ...spheres, layers: made };
}

/** Its thickness changes by a stretch along the axis, from its nearest point. A metal sheet has none to change. */
function shapedAsMade(bodies: RevolvedBody[], deviation: Deviation, air: Complex): RevolvedBody[] {
  const [permittivity, thickness] = CAUSES.map((cause) => drawsFor(deviation, cause));
  const { zMin, zMax } = extentOf(bodies);
  const stretch = zMax > zMin ? Math.max(0.5, 1 + thickness() / (zMax - zMin)) : 1;
  return bodies.map((body) => {
    const [{ medium }, share] = [body, permittivity()];
    const least = medium.kind === 'channelled' ? ZERO : air;
    const made = mappedBody(body, [1, stretch], zMin * (1 - stretch));
    return medium.kind === 'uniform' || medium.kind === 'channelled'
      ? { ...made, medium: { ...medium, permittivity: scattered(medium.permittivity, share, least) } }
      : made;
  });
}

/**
 * A flat graded lens is one material thinned with air, so one draw moves every part in proportion to what it holds of
 * that. A draw for each cell would average away, the more so the finer the table. The smooth profile follows suit.
 */
function flatGradedAsMade(
  { bodies, continuous, ...design }: LensDesign,
  deviation: Deviation,
  air: Complex,
): LensDesign {
  const [share, growth] = CAUSES.map((cause) => drawsFor(deviation, cause)());
  const { zMin, zMax } = extentOf(bodies);
  const stretch = Math.max(0.5, 1 + growth / (zMax - zMin));
  const densest = bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium) ** 2), 0);
  const factor = densest > air.re ? Math.max(0, 1 + (share * densest) / (densest - air.re)) : 1;
  const made = ({ medium, ...body }: RevolvedBody): RevolvedBody =>
    mappedBody(
      { ...body, medium: withPermittivities(medium, (own) => mix(factor, own, 1 - factor, air)) },
      [1, stretch],
      zMin * (1 - stretch),
    );
  return { ...design, bodies: bodies.map(made), continuous: continuous?.map(made) };
}

export function lensAsMade({ continuous, ...design }: LensDesign, deviation: Deviation, air: Complex): LensDesign {
  const { bodies, facts } = design;
  if (deviation.gap && !((facts.shells ?? 0) > 1))
    throw new InputError(
      ['tolerance', 'gap'],
      'The lens has no shells for gaps to lie between.',
      'Remove gap. The place of the feed is scattered by feed.',
    );
  if ((continuous ?? bodies)[0].medium.kind === 'gridded')
    return flatGradedAsMade({ ...design, continuous }, deviation, air);
  const spheres = spheresOf(bodies);
  return {
    ...design,
    bodies: spheres ? bodiesOfSpheres(spheresAsMade(spheres, deviation, air)) : shapedAsMade(bodies, deviation, air),
  };
}
