import type { LoadFile } from '../../engine/scene/parse/files.js';
import { baseName, type SceneSource } from '../protocol.js';

export const loaderOf =
  ({ files }: SceneSource): LoadFile =>
  (path) => {
    const name = [path, baseName(path)].find((own) => Object.hasOwn(files, own));
    if (name === undefined) throw new Error('the page does not have it, so drop it here or open it with the scene');
    return files[name];
  };
