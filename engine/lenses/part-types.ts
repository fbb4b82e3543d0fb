/** Bodies beside the lens. Each takes a dielectric or `metal`, and z is measured as the lens's is. */

import type { Filling } from '../materials/filling.js';
import type { Material } from '../materials/material.js';
import type { Metres, Radians } from '../base/units.js';
import type { Repeat } from './repeat.js';
import type { Solid } from './solids.js';
import type { Lens, Placed } from './types.js';

export type Part = Placed & { repeat?: Repeat } & (RoundPart | Solid);

export type RoundPart =
  | { type: 'outline'; material: Filling; outline: [rho: Metres, z: Metres][]; cornerAngle: Radians }
  /** A flat disc from z on. With no thickness it is half a wave thick, or in metal a sheet. */
  | { type: 'window'; material: Material; diameter: Metres; z: Metres; thickness?: Metres }
  /** A spherical shell about a point of the axis, out to a half angle from +z. `radius` is its inner one. */
  | { type: 'dome'; material: Material; radius: Metres; z: Metres; angle: Radians; thickness?: Metres }
  /** The same, lying on a spherical lens. */
  | { type: 'cap'; material: Material; angle: Radians; thickness?: Metres }
  | { type: 'tube'; material: Material; innerDiameter: Metres; from: Metres; to: Metres; thickness?: Metres }
  /** A flat ring from z on: a stop, a flange or a holder. */
  | { type: 'stop'; material: Material; opening: Metres; diameter: Metres; z: Metres; thickness?: Metres }
  /** A designed lens, with its focus (or a sphere's centre) at z. Facing backward, it brings a beam to that focus. */
  | { type: 'lens'; lens: Lens; z: Metres; direction: 'forward' | 'backward' };
