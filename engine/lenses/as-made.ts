/** A lens as one sample of a tolerance study makes it: designed for the nominal figures, and then off by chance. */

import { InputError } from '../errors.js';
import { type RevolvedBody, extentOf, mappedBody } from '../geometry/revolved/body.js';
import { highestIndex, withPermittivities } from '../geometry/medium.js';
import {
  bodiesOfSpheres,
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

/** Every way in which an error is held short of its draw, since the antenna could not be built with it. */
export const CLIPS = {
  permittivity: 'a permittivity would have fallen below that of air, and was held there',
  shell: "a shell's radius would have passed the next one's, and the shell was left out",
  size: 'a body would have had no thickness, and kept a hundredth of it',
  gap: 'a gap would have been wider than the shell beside it, and took only that shell',
  feed: 'the feed would have entered the lens, and was held at its surface',
  face: 'the feed lies in a face, and was moved only along it',
} as const;

export const clipWarning = (clip: keyof typeof CLIPS): string => `An error was clipped: ${CLIPS[clip]}.`;

/** A deviation while its antenna is built. */
export interface Sample extends Deviation {
  clipped: Set<keyof typeof CLIPS>;
}

export function atLeast(least: number, drawn: number, clip: keyof typeof CLIPS, { clipped }: Sample): number {
  if (drawn < least) clipped.add(clip);
  return Math.max(least, drawn);
}

/** The factor by which a size changes. */
export const growthOf = (size: Metres, error: Metres, sample: Sample): number =>
  atLeast(0.01, 1 + error / size, 'size', sample);

export const CAUSES = [
  'permittivity',
  'thickness',
  'gap',
  'feed',
  'position',
  'tilt',
] as const satisfies (keyof Scatter)[];

/** Each cause has draws of its own, which stay the same when another is left out. */
export function drawsFor(deviation: Deviation, cause: (typeof CAUSES)[number]): () => number {
  const { normal } = seeded(deviation.seed, CAUSES.indexOf(cause));
  return () => (deviation[cause] ?? 0) * normal();
}

/** No dielectric falls below air. */
export const scattered = (permittivity: Complex, share: number, air: Complex, sample: Sample): Complex =>
  scale(permittivity, atLeast(Math.min(1, air.re / permittivity.re), 1 + share, 'permittivity', sample));

/** A layer that is thinner than this share of the sphere's radius is no layer. */
const SLIVER = 1e-9;

function spheresAsMade(spheres: Spheres, sample: Sample, air: Complex): Spheres {
  const [permittivity, thickness, gap] = CAUSES.map((cause) => drawsFor(sample, cause));
  const { layers, core = 0 } = spheres;
  const last = layers.length - 1;
  if (!layers.every(isUniform)) {
    const [share, growth] = [permittivity(), growthOf(layers[last].radius, thickness(), sample)];
    return {
      ...spheres,
      core: spheres.core && growth * spheres.core,
      layers: layers.map(({ radius, inner, outer }) => ({
        radius: radius * growth,
        inner: scattered(inner, share, air, sample),
        outer: scattered(outer, share, air, sample),
      })),
    };
  }
  // The surface goes where it is drawn to, and each boundary within keeps inside the next.
  const errors = layers.map(() => thickness());
  const radii = layers.map(({ radius }, i) => radius + errors[i]);
  if (layers.length)
    radii[last] = core + (layers[last].radius - core) * growthOf(layers[last].radius - core, errors[last], sample);
  for (let i = last - 1; i >= 0; i--) {
    if (radii[i] < core || radii[i] > radii[i + 1]) sample.clipped.add('shell');
    radii[i] = clamp(radii[i], core, radii[i + 1]);
  }

  const made: Layer[] = [];
  const reached = (): Metres => made.at(-1)?.radius ?? core;
  const fill = (radius: Metres, value: Complex): void =>
    void (radius > reached() + SLIVER * radii[last] && made.push(uniformLayer(radius, value)));
  layers.forEach(({ inner }, i) => {
    const [share, width] = [permittivity(), Math.abs(gap())];
    const value = inner.re === air.re ? inner : scattered(inner, share, air, sample);
    if (i === last || !width) return fill(radii[i], value);
    // A gap takes half of its width from each side.
    const [from, to] = [radii[i] - width / 2, radii[i] + width / 2];
    if (from < reached() || to > radii[i + 1]) sample.clipped.add('gap');
    fill(from, value);
    fill(Math.min(to, radii[i + 1]), air);
  });
  return { ...spheres, layers: made };
}

/** Its thickness changes by a stretch along the axis, from its nearest point. A metal sheet has none to change. */
function shapedAsMade(bodies: RevolvedBody[], deviation: Sample, air: Complex): RevolvedBody[] {
  const [permittivity, thickness] = CAUSES.map((cause) => drawsFor(deviation, cause));
  const { zMin, zMax } = extentOf(bodies);
  const stretch = zMax > zMin ? growthOf(zMax - zMin, thickness(), deviation) : 1;
  return bodies.map((body) => {
    const [{ medium }, share] = [body, permittivity()];
    const least = medium.kind === 'channelled' ? ZERO : air;
    const made = mappedBody(body, [1, stretch], zMin * (1 - stretch));
    return medium.kind === 'uniform' || medium.kind === 'channelled'
      ? { ...made, medium: { ...medium, permittivity: scattered(medium.permittivity, share, least, deviation) } }
      : { ...made, medium: withPermittivities(made.medium, (value) => scattered(value, share, air, deviation)) };
  });
}

/**
 * A flat graded lens is one material thinned with air, so one draw moves every part in proportion to what it holds of
 * that. A draw for each cell would average away, the more so the finer the table. The smooth profile follows suit.
 */
function flatGradedAsMade({ bodies, continuous, ...design }: LensDesign, deviation: Sample, air: Complex): LensDesign {
  const [share, growth] = CAUSES.map((cause) => drawsFor(deviation, cause)());
  const { zMin, zMax } = extentOf(bodies);
  const stretch = growthOf(zMax - zMin, growth, deviation);
  const densest = bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium) ** 2), 0);
  const factor =
    densest > air.re ? atLeast(0, 1 + (share * densest) / (densest - air.re), 'permittivity', deviation) : 1;
  const made = ({ medium, ...body }: RevolvedBody): RevolvedBody =>
    mappedBody(
      { ...body, medium: withPermittivities(medium, (value) => mix(factor, value, 1 - factor, air)) },
      [1, stretch],
      zMin * (1 - stretch),
    );
  return { ...design, bodies: bodies.map(made), continuous: continuous?.map(made) };
}

export function lensAsMade({ continuous, ...design }: LensDesign, deviation: Sample, air: Complex): LensDesign {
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
