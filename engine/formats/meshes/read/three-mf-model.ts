/** One model file of a 3MF archive: its objects, and the items of its build. */

import { mat4 } from 'gl-matrix';
import { quote } from '../../../base/messages.js';
import type { Metres } from '../../../base/units.js';
import { numberIn } from '../../numbers.js';
import { entryKey } from './archive.js';
import { checkPieceCount, NumberList } from './piece.js';
import { Tags } from './xml.js';

/** A plain array, column by column, so that gl-matrix works on it in f64. */
export type Transform = number[];

/** An item of the build, or a component of an object. */
export interface Reference {
  file: string;
  id: string;
  transform: Transform;
}

export interface ModelObject {
  name: string;
  isSupport: boolean;
  vertices: NumberList;
  indices: NumberList;
  components: Reference[];
}

export interface Model {
  unit: Metres;
  objects: Map<string, ModelObject>;
  build: Reference[];
}

const UNITS = new Map(
  Object.entries({ micron: 1e-6, millimeter: 1e-3, centimeter: 1e-2, inch: 0.0254, foot: 0.3048, meter: 1 }),
);

export const product = (outer: Transform, inner: Transform): Transform =>
  mat4.multiply([] as unknown as mat4, outer as mat4, inner as mat4) as Transform;

export const mirrors = (transform: Transform): boolean => mat4.determinant(transform as mat4) < 0;

function referenceIn(tags: Tags, file: string): Reference {
  const numbers = (tags.text('transform')?.trim() || '1 0 0 0 1 0 0 0 1 0 0 0').split(/\s+/).map(numberIn);
  if (numbers.length !== 12 || numbers.some(Number.isNaN)) tags.refuse('A transform is not twelve numbers.');
  return {
    file: entryKey(tags.text('path') ?? file),
    id: tags.text('objectid') ?? '',
    transform: [0, 1, 2, 3].flatMap((column) => [...numbers.slice(3 * column, 3 * column + 3), column < 3 ? 0 : 1]),
  };
}

/** Extensions that give a shape by something other than triangles. Without them it would be the wrong shape. */
const UNREAD = ['beamlattice', 'booleanshape', 'displacementmesh', 'levelset'];

export function readModel(bytes: Uint8Array, file: string): Model {
  const tags = new Tags(bytes, file);
  const model: Model = { unit: 1e-3, objects: new Map(), build: [] };
  let object: ModelObject | undefined;
  while (tags.next()) {
    if (object && tags.is('triangle')) {
      for (const corner of ['v1', 'v2', 'v3']) {
        const index = tags.number(corner);
        if (!Number.isInteger(index) || index < 0 || 3 * index >= object.vertices.length)
          tags.refuse('A triangle names a vertex that its mesh lacks.');
        object.indices.push(index);
      }
    } else if (object && tags.is('vertex')) for (const axis of ['x', 'y', 'z']) object.vertices.push(tags.number(axis));
    else if (object && tags.is('component')) checkPieceCount(object.components.push(referenceIn(tags, file)));
    else if (tags.is('item')) checkPieceCount(model.build.push(referenceIn(tags, file)));
    else if (tags.is('object')) {
      if (tags.text('meshresolution') === 'lowres')
        tags.refuse('An object is given as slices, and its mesh is only a rough stand-in.');
      const [name, isSupport] = [tags.text('name') ?? '', /support/.test(tags.text('type') ?? '')];
      object = { name, isSupport, vertices: new NumberList(), indices: new NumberList(), components: [] };
      checkPieceCount(model.objects.set(tags.text('id') ?? '', object).size);
    } else if (tags.is('model')) {
      const unit = tags.text('unit') ?? 'millimeter';
      model.unit = UNITS.get(unit.toLowerCase()) ?? tags.refuse(`${quote(unit)} is not a unit of 3MF.`);
    } else {
      const extension = UNREAD.find((name) => tags.is(name));
      if (extension) tags.refuse(`It has a "${extension}", and only meshes of triangles can be read.`);
    }
  }
  return model;
}
