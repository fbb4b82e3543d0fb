/** Feeds that are solved with their metal, and are no bodies of revolution or need not be on one's axis. */

import type { Metres, Ohms } from '../base/units.js';
import type { Material } from '../materials/material.js';
import type { Vector } from '../math/vector.js';
import type { PyramidalSizes } from './feed-model.js';
import type { ConicalHorn, Load } from './horn-types.js';

/** With a `wallThickness` the feed is solved, and without one it is a model and has none of the others. */
export interface RectangularWalls {
  wallThickness?: Metres;
  /** From the mouth, or a horn's throat, to the wall that closes the guide. */
  guideLength?: Metres;
  load?: Load[];
}

/** An open end carrying TE10, with its broad wall along y. A scene may name a standard size instead. */
export interface RectangularWaveguide extends RectangularWalls {
  type: 'rectangular-waveguide';
  width: Metres;
  height: Metres;
  filling?: Material;
}

export interface PyramidalHorn extends PyramidalSizes, RectangularWalls, Pick<ConicalHorn, 'mouthLens'> {
  type: 'pyramidal-horn';
}

/** A port on the end of a guide that the scene's parts make. */
export type WaveguidePort = { type: 'waveguide-port'; filling?: Material } & (
  { width: Metres; height: Metres } | { radius: Metres }
);

/** A line that comes from behind and ends at the source's place, through whatever lies there. */
export interface CoaxialPort {
  type: 'coaxial-port';
  innerRadius: Metres;
  outerRadius: Metres;
  filling: Material;
  /** How far the inner conductor runs on. */
  pinLength: Metres;
  guideLength?: Metres;
}

export interface LumpedSource {
  type: 'lumped-port';
  from: Vector;
  to: Vector;
  impedance: Ohms;
  radius?: Metres;
}

export type SolidFeed = RectangularWaveguide | PyramidalHorn | WaveguidePort | CoaxialPort | LumpedSource;

/** Whether it is one of these, and not just the model of one. */
export const isSolidFeed = (source: { type: string; wallThickness?: Metres }): boolean =>
  source.type === 'rectangular-waveguide' || source.type === 'pyramidal-horn'
    ? source.wallThickness !== undefined
    : ['waveguide-port', 'coaxial-port', 'lumped-port'].includes(source.type);
