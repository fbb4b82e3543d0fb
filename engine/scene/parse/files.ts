/** Files that a scene names. Their contents take the names' place before the scene is checked. */

import * as z from 'zod';
import { InputError, type KeyPath, messageOf } from '../../errors.js';
import { type DrawnOutline, readDxfOutline } from '../../formats/dxf/outline.js';
import { decodeText } from '../../formats/text.js';
import { meshFormatOf, mostBytesOf } from '../../formats/meshes/names.js';
import { valueAt, withValue } from '../edit/index.js';
import { isMapping, type Mapping, quote, refuse } from '../../base/messages.js';
import { notesOf, reader, readWith } from '../schema/reader.js';
import { drawing, outlineIn, profileIn, rowsOfDrawing, slotsIn } from './tables.js';

/** Gives the contents of a file that a scene names, or throws an Error that says why it cannot. */
export type LoadFile = (path: string) => Uint8Array | string;

/** A list that may also be given as the name of a file. Only the JSON Schema sees the name. */
export const orFile = <Value>(schema: z.ZodType<Value>, ...others: z.ZodType[]): z.ZodType<Value> =>
  reader({ example: notesOf(schema).example, forms: [schema, z.string(), ...others] }, (value) =>
    readWith(schema, value),
  );

/** The same for an outline, which may also be a drawing. */
export const orDrawing = <Value>(schema: z.ZodType<Value>): z.ZodType<Value> => orFile(schema, drawing);

export function contentOf(name: string, path: KeyPath, load: LoadFile | undefined): Uint8Array | string {
  if (!load)
    refuse(
      `The file ${quote(name)} cannot be opened from here.`,
      'Pass a "load" function to parseScene, or write its contents in the scene.',
      path,
    );
  let content: Uint8Array | string;
  try {
    content = load(name);
  } catch (error) {
    refuse(`Cannot read ${quote(name)}: ${messageOf(error)}.`, 'Give its path from the folder of the scene.', path);
  }
  if (content.length > mostBytesOf(name))
    refuse(`${quote(name)} is over the limit of ${mostBytesOf(name)} bytes.`, 'Export fewer points.', path);
  return content;
}

export function textOf(name: string, path: KeyPath, load: LoadFile | undefined): string {
  if (meshFormatOf(name))
    refuse(`${quote(name)} is a mesh, and cannot be used here.`, 'Give it as the file of a part of type mesh.', path);
  return decodeText(contentOf(name, path, load));
}

/** Does some work on a file's contents, and places any fault in the file. */
export function inFile<Value>(name: string, path: KeyPath, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      path,
      `In ${name}${error.place.line ? `, line ${error.place.line}` : ''}: ${error.problem}`,
      error.cure,
    );
  }
}

const TABLES: Record<string, (text: string) => unknown> = {
  outline: outlineIn,
  innerWall: outlineIn,
  profile: profileIn,
  slots: slotsIn,
};
/** No key that names a table lies deeper. */
const DEEPEST = 6;

/** The files of meshes and of tables of permittivity, which are read after the scene is checked. */
const PART_FILE = /^parts,\d+,(file|material,table)$/;

const isOfExtrusion = (document: Mapping, [block, index]: KeyPath): boolean =>
  block === 'parts' && /^\s*(extrusion|prism)\s*$/i.test(String(valueAt(document, [block, String(index), 'type'])));

/** Each file that a document names, with the key that names it. */
export function namedFiles(document: Mapping): [path: KeyPath, name: string][] {
  const visit = (node: unknown, path: KeyPath): [KeyPath, string][] => {
    const key = String(path.at(-1));
    if (typeof node === 'string' && PART_FILE.test(path.join())) return [[path, node]];
    if (typeof node === 'string')
      return Object.hasOwn(TABLES, key) || (key === 'path' && /^sources?$/.test(String(path[0]))) ? [[path, node]] : [];
    if (key === 'outline' && isMapping(node))
      return typeof node.path === 'string' ? [[[...path, 'path'], node.path]] : [];
    if (path.length === DEEPEST || Object.hasOwn(TABLES, key)) return [];
    if (Array.isArray(node))
      return ['regions', 'load', 'parts', 'sources'].includes(key)
        ? node.flatMap((item, i) => visit(item, [...path, i]))
        : [];
    return isMapping(node) ? Object.entries(node).flatMap(([name, item]) => visit(item, [...path, name])) : [];
  };
  return visit(document, []);
}

function drawingAt(document: Mapping, path: KeyPath): z.output<typeof drawing> {
  try {
    return readWith(drawing, valueAt(document, path.map(String)));
  } catch (error) {
    throw error instanceof InputError ? new InputError([...path, ...error.path], error.problem, error.cure) : error;
  }
}

/** What was made of a drawing that a scene names. */
export interface DrawingNotes extends Omit<DrawnOutline, 'points'> {
  /** The dotted key that names it. */
  key: string;
  file: string;
}

/** A copy of a document, with each table's rows in place of its file's name. `tell` hears of each drawing. */
export const withTables = (
  document: Mapping,
  load: LoadFile | undefined,
  tell?: (notes: DrawingNotes) => void,
): Mapping =>
  namedFiles(document).reduce((edited, [named, name]) => {
    const isDrawing = named.slice(-2).join() === 'outline,path';
    const path = isDrawing ? named.slice(0, -1) : named;
    const key = String(path.at(-1));
    if (!Object.hasOwn(TABLES, key) || isOfExtrusion(document, path)) return edited;
    const [given, text] = [isDrawing ? drawingAt(document, path) : {}, textOf(name, named, load)];
    const read = (): unknown => {
      if (!isDrawing && !(key === 'outline' && /\.(dxf|dwg)$/i.test(name))) return TABLES[key](text);
      const drawn = readDxfOutline(text, given, path.at(-2) === 'lens');
      tell?.({ key: path.join('.'), file: name, description: drawn.description, warnings: drawn.warnings });
      return rowsOfDrawing(drawn);
    };
    return withValue(edited, path.map(String), inFile(name, named, read));
  }, document);
