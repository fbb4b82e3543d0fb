/** What files that are dropped on the page, or opened, make of its scene. */

import { LIMITS } from '../../engine/base/limits.js';
import { listed } from '../../engine/base/messages.js';
import { meshFormatOf, mostBytesOf } from '../../engine/formats/meshes/names.js';
import { decodeText } from '../../engine/formats/text.js';
import { pathsFor } from '../named-files.js';
import type { SceneSource } from '../protocol.js';

const SCENE = /\.(ya?ml|json)$/i;
/** Tables, drawings and patterns. A file of any other name is taken too, if the scene names it. */
const DATA = /\.(csv|tsv|txt|dat|dxf|cut|grd|sph|ffs|ffd|ffe|out|nou|tab)$/i;

export interface Dropped {
  /** Absent if the files change nothing. */
  source?: SceneSource;
  /** Files that could each be any of several paths in the scene. Only the user can say which. */
  doubtful: { name: string; bytes: Uint8Array; paths: string[] }[];
  /** CAD files that the scene does not name. */
  meshes: { name: string; bytes: Uint8Array }[];
  /** What became of the files that the scene does not name. */
  remarks: string[];
}

async function bytesOf(file: File, most: number): Promise<Uint8Array> {
  if (file.size > most)
    throw new Error(`${file.name} is over the limit of ${most} bytes. Check that it is the right file.`);
  return new Uint8Array(await file.arrayBuffer());
}

export const withFile = (source: SceneSource, path: string, bytes: Uint8Array): SceneSource => ({
  ...source,
  files: { ...source.files, [path]: bytes },
});

/** A scene among the files replaces the present one, and has none of its files. The others join the scene's data. */
export async function fromFiles(dropped: File[], present: SceneSource): Promise<Dropped> {
  const scenes = dropped.filter(({ name }) => SCENE.test(name));
  if (scenes.length > 1) throw new Error(`There are ${scenes.length} scenes among these files. Open one at a time.`);
  const twice = dropped.find(({ name }, i) => dropped.findIndex((other) => other.name === name) < i);
  if (twice) throw new Error(`Two of these files are called ${twice.name}. Open the scene, then drop one at a time.`);

  const [scene] = scenes;
  let source: SceneSource = scene
    ? { file: scene.name, text: decodeText(await bytesOf(scene, LIMITS.sceneBytes)), files: {} }
    : present;
  const doubtful: Dropped['doubtful'] = [];
  const meshes: Dropped['meshes'] = [];
  const [unnamed, unknown]: string[][] = [[], []];
  for (const file of dropped.filter((other) => other !== scene)) {
    const { name } = file;
    const paths = pathsFor(name, source.text);
    // A text with an error in it has no paths, but may still name the file.
    const isNamed = paths.length > 0 || source.text.includes(name);
    if (!isNamed && !DATA.test(name) && !meshFormatOf(name)) {
      unknown.push(name);
      continue;
    }
    const bytes = await bytesOf(file, mostBytesOf(name));
    if (!isNamed && meshFormatOf(name)) {
      meshes.push({ name, bytes });
      continue;
    }
    if (paths.length > 1) doubtful.push({ name, bytes, paths });
    else source = withFile(source, paths[0] ?? name, bytes);
    if (!isNamed) unnamed.push(name);
  }
  const remarks = [
    unknown.length > 0 &&
      `Cannot tell what to do with ${listed(unknown, 'and')}. Open a scene (.yaml or .json), a CAD file (STL, OBJ, 3MF or STEP), or a file that the scene names.`,
    unnamed.length > 0 && `The scene does not name ${listed(unnamed)}. To use a file, write its name in the scene.`,
  ].filter((remark) => remark !== false);
  return { ...(source !== present && { source }), doubtful, meshes, remarks };
}
