/** Puts a rectangular guide, a pyramidal horn, a coaxial line or a lumped port in its place. */

import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import { CO_POLAR } from '../farfield/probe.js';
import { type Body, movedBody } from '../geometry/body.js';
import { compose, movedBy, placePoint, type Rigid, rigidOf } from '../geometry/rigid.js';
import type { DesignContext } from '../lenses/design.js';
import { ONE } from '../math/complex.js';
import { combine, inverted, plus, rotate, times, type Vector } from '../math/vector.js';
import { type Mount, type PortExcitation, tidied } from '../problem/excitation.js';
import { checkCircular, modelOfFeed } from '../sources/feed.js';
import type { FeedPort, GuidePort } from '../sources/ports.js';
import { pyramidalCentre } from '../sources/pyramidal-horn.js';
import { guidedFeedOf } from '../sources/solid-feeds.js';
import type { LumpedSource, SolidFeed } from '../sources/solid-types.js';
import type { Placement } from '../sources/types.js';
import { isDegenerate, nextModeOf } from '../waves/guide-modes.js';
import { bodiesIn, place, type Surroundings } from './placement.js';

export interface PlacedFeed {
  excitation: PortExcitation;
  port: FeedPort;
  /** Those that the lens and the parts cover, and those that cover them. */
  under: Body[];
  over: Body[];
  warnings: string[];
}

const excitationAt = (mount: Mount, apertureRadius?: Metres): PortExcitation => ({
  kind: 'port',
  ...mount,
  order: 1,
  port: { kind: 'solid' },
  ...(apertureRadius && { apertureRadius }),
  waves: [{ port: 0, weight: ONE }],
});

/** The wire that a lumped port stands for, where the scene gives none: a share of its length, or of a wavelength. */
const USUAL_RADIUS = { ofLength: 0.1, ofWavelength: 0.005 };
/** In wavelengths. Along a longer source the current is no longer the same everywhere. */
const LONGEST_LUMPED = 0.15;

function lumped(source: LumpedSource & Placement, { working, nominal }: DesignContext): PlacedFeed {
  const { from, to, impedance, offset = [0, 0, 0], polarization } = source;
  const half = combine(0.5, to, -0.5, from);
  const length = 2 * Math.hypot(...half);
  if (!(length > 1e-9 * nominal.wavelength))
    refuse('The port starts and ends at one point.', 'Give the two points of metal that it joins.', ['source', 'to']);
  const { radius = Math.min(USUAL_RADIUS.ofLength * length, USUAL_RADIUS.ofWavelength * nominal.wavelength) } = source;
  const frame = rigidOf(plus(plus(from, 1, half), 1, offset), source.rotation);
  const mount: Mount = {
    position: tidied(rotate(inverted(frame.rotation), frame.translation)),
    worldFromFeed: frame.rotation,
    ...(source.rotation && { worldFromSource: frame.rotation }),
    polarization,
  };
  const isMoved = source.rotation ?? source.offset;
  const ends = isMoved ? { from: placePoint(frame, times(-1, half)), to: placePoint(frame, half) } : { from, to };
  return {
    excitation: excitationAt(mount),
    port: { kind: 'lumped', ...ends, radius, impedance },
    under: [],
    over: [],
    warnings:
      length > LONGEST_LUMPED * working.wavelength
        ? [
            `The lumped port is ${describeLength(length)} long, which is not short against the wavelength. Draw most of it as metal, and leave the port a small gap.`,
          ]
        : [],
  };
}

/** A horn stands where its model does: with the model's phase centre at a lens's focus, or else with its mouth at its place. */
function mouthOf(
  source: Exclude<SolidFeed, LumpedSource> & Placement,
  around: Surroundings,
  context: DesignContext,
): Omit<Mount, 'polarization'> {
  const isBeforeLens = source.type === 'pyramidal-horn' && around.lens && bodiesIn(around).length;
  if (!isBeforeLens) return place(source, { ...around, touchesFreely: true });
  const centre = source.mouthLens ? 0 : pyramidalCentre(source, context.nominal.wavelength);
  const { immersion, ...at } = place(source, around, Math.max(0, -centre));
  return immersion ? at : { ...at, position: plus(at.position, -centre, [0, 0, 1]) };
}

export function placedSolidFeed(
  source: SolidFeed & Placement,
  around: Surroundings,
  context: DesignContext,
): PlacedFeed {
  if (source.type === 'lumped-port') return lumped(source, context);
  const { polarization } = source;
  const { under, over, section, filling, plane, length, apertureRadius } = guidedFeedOf(source, context);
  if (polarization.endsWith('cp') && section.kind === 'rectangle')
    checkCircular(
      source.type === 'pyramidal-horn'
        ? modelOfFeed(source, context.nominal)
        : { type: 'rectangular-waveguide', width: section.width, height: section.height },
    );
  const at = mouthOf(source, around, context);
  // A rectangular guide is turned to face its polarisation, as its model is.
  const isTurned = polarization === 'y' && section.kind === 'rectangle';
  const mouth: Vector = rotate(at.worldFromFeed, at.position).map((part) => part + 0) as Vector;
  const worldFromMouth: Rigid = compose(
    { rotation: at.worldFromFeed, translation: mouth },
    rigidOf(undefined, { z: isTurned ? Math.PI / 2 : 0 }),
  );
  const port: GuidePort = {
    kind: 'guide',
    worldFromPort: compose(worldFromMouth, movedBy([0, 0, plane])),
    section,
    filling,
    clear: 0,
    back: -length,
    mixture: isDegenerate(section) ? [...CO_POLAR[isTurned ? 'x' : polarization]] : [ONE],
  };
  const owned = (body: Body): Body => ({ ...movedBody(body, worldFromMouth), owner: 'feed' });
  const next = nextModeOf(section);
  return {
    excitation: excitationAt({ ...at, polarization }, apertureRadius),
    port,
    under: under.map(owned),
    over: over.map(owned),
    warnings:
      next.cutOff * context.working.wavelength < 2 * Math.PI * Math.sqrt(filling.re)
        ? [`The port's line also carries ${next.name} at this frequency. What returns in it is left out of S.`]
        : [],
  };
}
