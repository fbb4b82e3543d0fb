/** The files that parts name: meshes, flat outlines and tables of permittivity. A study reads each only once. */

import type { z } from 'zod';
import { refuse } from '../../base/messages.js';
import { describeLength, type Metres } from '../../base/units.js';
import type { KeyPath } from '../../errors.js';
import { readDxfLoop } from '../../formats/dxf/flat-loop.js';
import { type MeshChoice, readMesh } from '../../formats/meshes/index.js';
import { readPermittivityTable } from '../../formats/permittivity-table.js';
import type { Point } from '../../geometry/curve.js';
import { distance } from '../../geometry/polyline.js';
import { boundsOf } from '../../geometry/revolved/body.js';
import { firstCrossing } from '../../geometry/revolved/drawn.js';
import { extrusionOf } from '../../geometry/shapes/extrusion.js';
import { hashOf, type Mesh } from '../../geometry/shapes/mesh.js';
import { doubleArea } from '../../geometry/shapes/slice.js';
import type { Part } from '../../lenses/part-types.js';
import type { Filling } from '../../materials/filling.js';
import type { filling } from '../schema/filling.js';
import type { parts } from '../schema/housing.js';
import { readWith } from '../schema/reader.js';
import { contentOf, inFile, type LoadFile, textOf } from './files.js';
import { flatOutlineIn, lengthUnit } from './tables.js';
import type { InMetres } from './wavelengths.js';

type Given = InMetres<z.output<typeof parts>>[number];

const readings = new WeakMap<LoadFile, Map<string, unknown>>();

function once<Value>(load: LoadFile | undefined, about: unknown[], read: () => Value): Value {
  if (!load) return read();
  const [known, key] = [readings.get(load) ?? new Map<string, unknown>(), JSON.stringify(about)];
  if (!known.has(key)) readings.set(load, known.set(key, read()));
  return known.get(key) as Value;
}

/** By the file's contents, for an editor that parses its scene anew at each key, with a fresh copy of the file. */
const meshesInUse = new Map<string, { mesh: WeakRef<Mesh>; warnings: string[] }>();

function meshIn(
  file: string,
  choice: MeshChoice,
  path: KeyPath,
  load: LoadFile | undefined,
): ReturnType<typeof readMesh> {
  const content = contentOf(file, path, load);
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const { buffer, byteOffset } = bytes.byteOffset % 4 ? new Uint8Array(bytes) : bytes;
  const words = new Uint32Array(buffer, byteOffset, bytes.length >>> 2);
  const key = JSON.stringify([file, choice, hashOf(words, bytes.subarray(4 * words.length))]);
  const known = meshesInUse.get(key);
  const mesh = known?.mesh.deref();
  if (mesh) return { mesh, warnings: known!.warnings };
  for (const [other, held] of meshesInUse) if (!held.mesh.deref()) meshesInUse.delete(other);
  const read = inFile(file, path, () => readMesh(file, bytes, choice));
  meshesInUse.set(key, { mesh: new WeakRef(read.mesh), warnings: read.warnings });
  return read;
}

const metresIn = (unit: string): Metres => readWith(lengthUnit, unit);

function fillingOf(given: InMetres<z.output<typeof filling>>, path: KeyPath, load: LoadFile | undefined): Filling {
  if (typeof given !== 'object' || !('table' in given)) return given;
  const [{ table }, at] = [given, [...path, 'table']];
  const read = (name: string): ReturnType<typeof readPermittivityTable> => {
    const text = textOf(name, at, load);
    return inFile(name, at, () => readPermittivityTable(text, metresIn));
  };
  const grid = typeof table === 'string' ? once(load, ['table', table], () => read(table)) : table;
  if (grid.axes.some((places) => places.some((place, i) => place <= places[i - 1])))
    refuse('The places of the grid do not ascend.', 'List each once, from the least to the greatest.', at);
  if (grid.axes.length === 2 && grid.axes[0][0] < 0) refuse('The table has a negative ρ.', 'Start it at the axis.', at);
  if ('lossTangents' in grid && given.lossTangent !== undefined)
    refuse('The loss is given twice, here and in the table.', 'Remove one of them.', [...path, 'lossTangent']);
  return { ...given, table: grid };
}

function checkedLoop(given: readonly Point[], path: KeyPath): Point[] {
  const { rhoMin: left, rhoMax: right, zMin: bottom, zMax: top } = boundsOf(given);
  const size = Math.max(right - left, top - bottom);
  const points = given.filter((point, i) => distance(point, given[(i + 1) % given.length]) > 1e-9 * size);
  const crossing = points.length > 3 && firstCrossing(points, 1e-9 * size);
  if (crossing)
    refuse(
      `The outline crosses itself at [${crossing.at.map(describeLength).join(', ')}].`,
      'List the points in order round it. The last is joined to the first.',
      path,
    );
  if (!(Math.abs(doubleArea(points)) > 1e-9 * size * size))
    refuse('The outline encloses nothing.', 'Give at least three points that are not in line, each as [x, y].', path);
  return points;
}

function loopOf(
  { outline }: Extract<Given, { type: 'extrusion' }>,
  path: KeyPath,
  load: LoadFile | undefined,
): Point[] {
  if (Array.isArray(outline)) return checkedLoop(outline, path);
  const { path: name, ...choice } = outline;
  return once(load, ['loop', outline], () => {
    const text = textOf(name, path, load);
    const read = (): Point[] =>
      /\.(dxf|dwg)$/i.test(name) ? readDxfLoop(text, choice) : flatOutlineIn(text, choice.unit);
    return inFile(name, path, () => checkedLoop(read(), []));
  });
}

/** The parts, with what their files hold. */
export const withPartFiles = (given: readonly Given[], load: LoadFile | undefined): Part[] =>
  given.map((part, i): Part => {
    const path = ['parts', i];
    if (part.type === 'lens') return part;
    const material = fillingOf(part.material, [...path, 'material'], load);
    if (part.type === 'extrusion') {
      const { outline, ...rest } = part;
      return { ...rest, material, loops: extrusionOf([loopOf(part, [...path, 'outline'], load)], part.height).loops };
    }
    if (part.type !== 'mesh') return { ...part, material } as Part;
    const { file, unit, scale, solid, sheet } = part;
    const choice = { unit, scale, solid, sheet };
    return {
      ...part,
      material,
      ...once(load, ['mesh', file, choice], () => meshIn(file, choice, [...path, 'file'], load)),
    };
  });
