/** Sources as a scene describes them. */

import type { Polarization } from '../farfield/polarization.js';
import type { Rotation } from '../geometry/rigid.js';
import type { GaussianBeam } from '../lenses/types.js';
import type { Metres, Radians } from '../base/units.js';
import type { Slab } from './compact-types.js';
import type { FileSource } from './file-types.js';
import type { CircularWaveguide, Horn } from './horn-types.js';
import type { SolidFeed } from './solid-types.js';

export interface Position {
  /** By a sphere: the distance from its surface, 0 when absent. */
  gap?: Metres;
  /** Where the beam is to point. By a sphere, the source moves round it to do so. */
  scan?: { theta: Radians; phi: Radians };
  /** From the origin, or from its place by a sphere. */
  offset?: [Metres, Metres, Metres];
  /** About its own place, after any scan. */
  rotation?: Rotation;
}

export interface Placement extends Position {
  polarization: Polarization;
}

export type Source =
  | (FileSource & Position)
  | (Placement &
      (
        | { type: 'huygens' }
        | { type: 'dipole' }
        | ({ type: 'gaussian' } & GaussianBeam)
        | { type: 'twin-slot'; length: Metres; spacing: Metres }
        /** `length` is half a wavelength in the substrate when absent, and `width` equals it. */
        | { type: 'patch'; substrate: Slab; length?: Metres; width?: Metres }
        /** The field is cos^qE θ in the E plane and cos^qH θ in the H plane, and zero behind. */
        | { type: 'cos-q'; qE: number; qH: number }
        | SolidFeed
        | CircularWaveguide
        | Horn
        /** Travels along +z. */
        | { type: 'plane-wave' }
      ));

export type FeedSource = Exclude<Source, { type: 'plane-wave' }>;
