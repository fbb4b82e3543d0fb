/**
 * What slicers say of a 3MF file's objects in files of their own. They keep cutters, modifiers and support blockers as
 * ordinary meshes, and only these files tell that they are not to be printed.
 */

import { checkPieceCount } from './piece.js';
import { Tags } from './xml.js';

export interface Volume {
  role: 'solid' | 'cut' | 'neither';
  name?: string;
  /** PrusaSlicer's volumes are ranges of an object's triangles, both ends included. */
  range?: [first: number, last: number];
  /** Those of Bambu Studio and OrcaSlicer are its components, known by their objects' ids. */
  component?: string;
}

export interface SlicedObject {
  name?: string;
  volumes: Volume[];
}

const roleOf = (type = 'normal_part'): Volume['role'] =>
  /^(ModelPart|normal_part)$/.test(type) ? 'solid' : /negative/i.test(type) ? 'cut' : 'neither';

/** By the id of each object in the root model. */
export function slicedObjects(files: Map<string, Uint8Array>): Map<string, SlicedObject> {
  const objects = new Map<string, SlicedObject>();
  for (const file of ['metadata/slic3r_pe_model.config', 'metadata/model_settings.config']) {
    const tags = new Tags(files.get(file) ?? new Uint8Array(), file);
    let object: SlicedObject = { volumes: [] };
    while (tags.next()) {
      const [key, value, volume] = [tags.text('key'), tags.text('value'), object.volumes.at(-1)];
      if (tags.is('object')) objects.set(tags.text('id') ?? '', (object = { volumes: [] }));
      else if (tags.is('plate')) object = { volumes: [] };
      else if (tags.is('volume'))
        object.volumes.push({ role: 'solid', range: [tags.number('firstid'), tags.number('lastid')] });
      else if (tags.is('part')) object.volumes.push({ role: roleOf(tags.text('subtype')), component: tags.text('id') });
      else if (key === 'name') (volume ?? object).name = value;
      else if (volume && key === 'volume_type') volume.role = roleOf(value);
      else if (volume && key === 'modifier' && value === '1') volume.role = 'neither';
      checkPieceCount(Math.max(objects.size, object.volumes.length));
    }
  }
  return objects;
}
