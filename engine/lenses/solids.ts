/** Parts that are plain solids or come from a CAD file. */

import { refuse } from '../base/messages.js';
import { brief, describeLength, type Metres } from '../base/units.js';
import type { KeyPath } from '../errors.js';
import type { Body } from '../geometry/body.js';
import { UNMOVED } from '../geometry/rigid.js';
import { bounds, isSheet, type Shape, sizeOf } from '../geometry/shapes/index.js';
import type { Mesh } from '../geometry/shapes/mesh.js';
import type { Filling } from '../materials/filling.js';
import type { DesignContext } from './design.js';
import { mediumOf } from './filling.js';

/** A part whose keys are those of its shape, with `type` for `kind`. */
type Keyed<Kind> = Kind extends Shape ? Omit<Kind, 'kind'> & { type: Kind['kind'] } : never;

export type Solid = { material: Filling } & (
  | Keyed<Exclude<Shape, { kind: 'revolved' | 'mesh' }>>
  /** `mesh` and `warnings` are what reading the file gave. */
  | { type: 'mesh'; file: string; mesh: Mesh; warnings: string[] }
);

/** Past these, a mesh is more likely to have been read in the wrong unit than to be meant. */
function unitWarnings(mesh: Mesh, file: string, wavelength: Metres): string[] {
  const size = Math.max(...sizeOf(bounds(mesh)));
  const waves = size / wavelength;
  if (waves > 0.2 && waves < 500 && (size < 2 || waves < 30)) return [];
  return [`${file} is ${describeLength(size)} across, which is ${brief(waves, 2)} wavelengths. Check its unit.`];
}

/** At its own origin. `solid` must have no keys that place it. */
export function designSolid(solid: Solid, context: DesignContext, path: KeyPath): { body: Body; warnings: string[] } {
  const { type, material, ...keys } = solid;
  const shape = solid.type === 'mesh' ? solid.mesh : ({ kind: type, ...keys } as Shape);
  if (isSheet(shape) && material !== 'metal')
    refuse(
      `The ${type} has no thickness, and only metal can be a sheet.`,
      'Give it a thickness, or make it of metal.',
      [...path, 'material'],
    );
  return {
    body: { shape, worldFromBody: UNMOVED, medium: mediumOf(material, shape, context.working, [...path, 'material']) },
    warnings:
      solid.type === 'mesh'
        ? [...solid.warnings, ...unitWarnings(solid.mesh, solid.file, context.nominal.wavelength)]
        : [],
  };
}
