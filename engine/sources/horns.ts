/** Horns and loaded waveguides, with their mouths at z = 0. */

import { InputError } from '../errors.js';
import {
  type RevolvedBody,
  type Edge,
  ENDLESS,
  endOf,
  mappedBody,
  startOf,
  straight,
} from '../geometry/revolved/body.js';
import { withCoatings } from '../geometry/revolved/coatings.js';
import { flatten, type Point } from '../geometry/curve.js';
import { METAL, uniform } from '../geometry/medium.js';
import { metalRing } from '../geometry/revolved/polygon-body.js';
import type { DesignContext } from '../lenses/design.js';
import { designLens } from '../lenses/designers.js';
import { designIndex, face } from '../lenses/outline.js';
import { bisect } from '../math/search.js';
import { describeLength, type Metres } from '../base/units.js';
import { corrugatedStructure } from './corrugated-horn.js';
import { drawnStructure } from './drawn-horn.js';
import type { CircularWaveguide, ConicalHorn, Horn } from './horn-types.js';
import { isSolidFeed } from './solid-types.js';
import type { Structure } from './structure.js';
import { chokeBodies, collaredChokes, fedByGuide, loadBodies, profiled, USUAL_WALL } from './walls.js';

function waveguideStructure(source: CircularWaveguide, context: DesignContext): Structure {
  const { radius, wallThickness: wall = USUAL_WALL * context.nominal.wavelength } = source;
  const bodies = [
    ...metalRing(radius, radius + wall, ENDLESS, 0),
    ...chokeBodies(source.chokes, radius + wall, wall),
    ...loadBodies(source.load, context),
  ];
  return fedByGuide('radius', radius, 0, bodies, context);
}

/** Fig. 16: the lens has its focus at the cone's apex, and its rim on the horn's. */
export function mouthBodies(
  {
    mouthLens,
    flare,
    throatRadius,
    apertureRadius,
    length,
  }: Pick<ConicalHorn, 'mouthLens' | 'flare' | 'throatRadius' | 'apertureRadius' | 'length'>,
  context: DesignContext,
): RevolvedBody[] {
  if (!mouthLens) return [];
  if (flare !== 'linear' || apertureRadius === throatRadius) {
    throw new InputError(
      ['source', 'mouthLens'],
      "A lens in the mouth is focused on the cone's apex, and this horn has none.",
      'Give the horn a linear flare.',
    );
  }
  const apex = (length * apertureRadius) / (apertureRadius - throatRadius);
  const slant = Math.hypot(apex, apertureRadius);
  try {
    const thickness = (slant - apex) / (designIndex(mouthLens.material, context) - 1);
    const focalLength = {
      hyperbolic: apex - thickness,
      elliptic: slant,
      'plano-convex': apex,
      meniscus: slant - thickness,
    }[mouthLens.type];
    if (focalLength < apex - length)
      throw new InputError(
        [],
        'The lens would reach back past the throat.',
        'Give it a higher permittivity, or the horn less flare.',
      );
    const { bodies } = designLens({ ...mouthLens, diameter: 2 * apertureRadius, focalLength }, context);
    return withCoatings(bodies).map((body) => mappedBody(body, [1, 1], -apex));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      ['source', 'mouthLens'],
      error.problem,
      error.path[1] === 'diameter' ? 'Give it a higher permittivity, or the horn less flare.' : error.cure,
    );
  }
}

function hornStructure(source: ConicalHorn, context: DesignContext): Structure {
  const { throatRadius, apertureRadius, length, core } = source;
  if (apertureRadius < throatRadius) {
    throw new InputError(
      ['source', 'apertureRadius'],
      'The aperture is narrower than the throat.',
      `Give a radius of ${describeLength(throatRadius)} or more.`,
    );
  }
  const { wallThickness: wall = USUAL_WALL * context.nominal.wavelength } = source;
  const radiusAt = (along: number): Metres =>
    throatRadius + (apertureRadius - throatRadius) * (source.flare === 'profiled' ? profiled(along) : along);
  /** The flare between two shares of its length, so far in from its wall. */
  const flared = (from: number, to: number, inset: Metres): Edge =>
    face((along) => [Math.max(0, radiusAt(along) - inset), (along - 1) * length], from, to);
  const [inner, outer] = [flared(0, 1, 0), flared(1, 0, -wall)];
  const [innerEnd, outerEnd] = [throatRadius, throatRadius + wall].map((rho): Point => [rho, ENDLESS]);
  const walls = [
    straight('rim', innerEnd, startOf(inner)),
    inner,
    straight('face', endOf(inner), startOf(outer)),
    outer,
    straight('rim', endOf(outer), outerEnd),
    straight('face', outerEnd, innerEnd),
  ];
  const bodies: RevolvedBody[] = [{ medium: METAL, edges: walls }];
  if (core) {
    if (core.airGap >= apertureRadius)
      throw new InputError(
        ['source', 'core', 'airGap'],
        'The gap leaves nothing of the core.',
        `Give one below ${describeLength(apertureRadius)}.`,
      );
    const tip = core.airGap > throatRadius ? bisect((along) => radiusAt(along) - core.airGap, 0, 1) : 0;
    const side = flared(1, tip, core.airGap);
    const [rho, z] = endOf(side);
    bodies.push({
      medium: uniform(context.working.permittivity(core.material, ['source', 'core', 'material'])),
      edges: [
        straight('face', [0, 0], startOf(side)),
        side,
        ...(tip || !rho ? [] : [straight('face', [rho, z], [0, z])]),
      ],
    });
  }
  bodies.push(
    ...mouthBodies(source, context),
    ...collaredChokes(source.chokes, apertureRadius + wall, wall),
    ...loadBodies(source.load, context),
  );
  const slope = ((source.flare === 'profiled' ? 1.5 : 1) * (apertureRadius - throatRadius)) / length;
  return {
    ...fedByGuide('throatRadius', throatRadius, -length, bodies, context),
    apertureRadius,
    flare: { inner: flatten(inner.curve, 1e-5 * length), thickness: wall, slope },
  };
}

const HORNS = { 'conical-horn': true, 'corrugated-horn': true, horn: true } satisfies Record<Horn['type'], true>;

/** Whether a feed has no model of its pattern, whatever its keys. */
export const isHorn = (source: { type: string }): source is Horn => source.type in HORNS;

/** Whether a feed is round, and can be solved with its walls. */
export const hasStructure = (source: { type: string }): source is Horn | CircularWaveguide =>
  isHorn(source) || source.type === 'circular-waveguide';

/** Whether a feed has to be solved with its metal. A plain round waveguide also has a model of its pattern. */
export const needsFullWave = (source: { type: string }): boolean =>
  isSolidFeed(source) ||
  (hasStructure(source) && (isHorn(source) || Boolean(source.wallThickness ?? source.load ?? source.chokes)));

export function structureOf(source: Horn | CircularWaveguide, context: DesignContext): Structure {
  switch (source.type) {
    case 'circular-waveguide':
      return waveguideStructure(source, context);
    case 'conical-horn':
      return hornStructure(source, context);
    case 'corrugated-horn':
      return corrugatedStructure(source, context);
    case 'horn':
      return drawnStructure(source, context);
  }
}
