/** The 3D Manufacturing Format: the items of its build, with their components and transforms, in any of its model files. */

import { LIMITS } from '../../../base/limits.js';
import { quote } from '../../../base/messages.js';
import type { Triangles } from '../../../geometry/shapes/index.js';
import { compacted, insideOut, mappedTriangles } from '../../../geometry/shapes/triangles.js';
import { refuseLine } from '../../lines.js';
import { entryKey, unpack } from './archive.js';
import { checkPieceCount, checkTriangleCount, type MeshFile, type Piece } from './piece.js';
import { mirrors, type Model, product, readModel, type Reference, type Transform } from './three-mf-model.js';
import { slicedObjects, type Volume } from './three-mf-slicers.js';
import { Tags } from './xml.js';

function rootModelOf(files: Map<string, Uint8Array>): string {
  const tags = new Tags(files.get('_rels/.rels') ?? new Uint8Array(), '_rels/.rels');
  while (tags.next()) if (tags.text('type')?.endsWith('/3dmodel')) return entryKey(tags.text('target') ?? '');
  return '3d/3dmodel.model';
}

function transformed(surface: Triangles, m: Transform): Triangles {
  const moved = mappedTriangles(surface, ([x, y, z]) => [
    m[0] * x + m[4] * y + m[8] * z + m[12],
    m[1] * x + m[5] * y + m[9] * z + m[13],
    m[2] * x + m[6] * y + m[10] * z + m[14],
  ]);
  return mirrors(m) ? insideOut(moved) : moved;
}

type Found = Piece & Pick<Volume, 'role'>;

export function readThreeMf(bytes: Uint8Array): MeshFile {
  const files = unpack(bytes, /\.(model|rels|config)$/i);
  const [root, sliced, models] = [rootModelOf(files), slicedObjects(files), new Map<string, Model>()];
  const lacks = (what: string): never => refuseLine(undefined, `It lacks ${what}.`, 'Export it again.');
  const modelIn = (file: string): Model => {
    if (!models.has(file)) models.set(file, readModel(files.get(file) ?? lacks(`its model ${quote(file)}`), file));
    return models.get(file)!;
  };
  let [referenceCount, triangleCount] = [0, 0];

  function meshesOf({ file, id, transform }: Reference, depth: number, outerName: string): Found[] {
    if (depth > LIMITS.nesting)
      refuseLine(undefined, `Its components are nested more than ${LIMITS.nesting} deep.`, 'Export it as one mesh.');
    checkPieceCount(++referenceCount);
    const object = modelIn(file).objects.get(id) ?? lacks(`the object ${quote(id)} that it names`);
    if (object.isSupport) return [];
    const settings = file === root ? sliced.get(id) : undefined;
    const name = object.name || settings?.name || outerName;
    const ranges = settings?.volumes.filter(({ range }) => range) ?? [];
    const volumes: Volume[] = ranges.length ? ranges : [{ role: 'solid' }];
    const meshes = volumes.flatMap((volume): Found[] => {
      const [first, last] = volume.range ?? [0, Infinity];
      const indices = object.indices.view().subarray(3 * first, 3 * last + 3);
      if (!indices.length) return [];
      checkTriangleCount((triangleCount += indices.length / 3));
      const surface = compacted({ vertices: object.vertices.view(), indices: Uint32Array.from(indices) });
      return [{ name: volume.name ?? name, role: volume.role, surface: transformed(surface, transform) }];
    });
    const components = object.components.flatMap((component) => {
      const volume = settings?.volumes.find((volume) => volume.component === component.id);
      const placed = { ...component, transform: product(transform, component.transform) };
      return meshesOf(placed, depth + 1, volume?.name ?? name).map((mesh) => ({
        ...mesh,
        role: volume?.role ?? mesh.role,
      }));
    });
    return [...meshes, ...components];
  }

  const { unit, build } = modelIn(root);
  const pieces = build.flatMap((item) => {
    const meshes = meshesOf(item, 0, '');
    const cuts = meshes.filter(({ role }) => role === 'cut').map(({ surface }) => surface);
    return meshes
      .filter(({ role }) => role === 'solid')
      .map(({ name, surface }): Piece => ({ name, surface, ...(cuts.length > 0 && { cuts }) }));
  });
  return { pieces, unit };
}
