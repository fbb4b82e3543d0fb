/** A scene for a mesh that was dropped by itself. */

import { Document } from 'yaml';
import { buildProblem } from '../../engine/build/problem.js';
import { boundsOfBodies } from '../../engine/geometry/body.js';
import { sizeOf } from '../../engine/geometry/shapes/index.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { parseSyntax } from '../../engine/scene/parse/syntax.js';
import { loaderOf } from '../named-files.js';
import type { DroppedMesh, SceneSource } from '../protocol.js';
import { loadFor } from './libraries.js';

const partOf = ({ name, unit, material }: DroppedMesh): object => ({ type: 'mesh', file: name, unit, material });

/** The mesh as the last part of a scene, in the place that its file gives it. */
export function withMesh({ file, text, files }: SceneSource, mesh: DroppedMesh): SceneSource {
  const hasParts = Array.isArray(readDocument(text).parts);
  const { tree } = parseSyntax(text);
  if (hasParts) tree.addIn(['parts'], tree.createNode(partOf(mesh)));
  else tree.set('parts', tree.createNode([partOf(mesh)]));
  return { file, text: tree.toString({ lineWidth: 0 }), files: { ...files, [mesh.name]: mesh.bytes } };
}

/** The feed stands on the z axis through the middle of the mesh, one width before it, and lights its rim 10 dB down. */
export async function sceneFor(mesh: DroppedMesh, frequency: string): Promise<SceneSource> {
  const sourceWith = (source: object): SceneSource => {
    const document = new Document({ name: mesh.name, frequency, parts: [partOf(mesh)], source });
    const offset = document.getIn(['source', 'offset'], true);
    if (offset) Object.assign(offset, { flow: true, comment: ' A first guess: move it to the focus.' });
    const text = document.toString({ lineWidth: 0 });
    return { file: `${mesh.name.replace(/\.\w+$/, '')}.yaml`, text, files: { [mesh.name]: mesh.bytes } };
  };
  const trial = sourceWith({ type: 'plane-wave' });
  await loadFor(trial);
  const scene = parseScene(readDocument(trial.text), { load: loaderOf(trial) });
  const box = boundsOfBodies(buildProblem(scene, scene.frequencies[0]).bodies);
  const [x, y] = sizeOf(box);
  const width = Math.max(x, y);
  const places = Math.max(0, 3 - Math.floor(Math.log10(1000 * width)));
  const offset = [box.min[0] + x / 2, box.min[1] + y / 2, box.min[2] - width].map(
    (length) => `${Number((1000 * length).toFixed(places)) + 0} mm`,
  );
  return sourceWith({ type: 'gaussian', taper: '10 dB', taperAngle: '27 deg', offset });
}
