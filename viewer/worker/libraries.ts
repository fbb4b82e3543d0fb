/** The CAD libraries, which are fetched only when a scene or a view first needs them. */

import { useCadLibraries } from '../../engine/formats/meshes/libraries.js';
import { meshFormatOf } from '../../engine/formats/meshes/names.js';
import type { SceneSource } from '../protocol.js';

type Library = 'manifold' | 'openCascade';

const inBrowser = !('process' in globalThis);
/** In the viewer's folder, their WebAssembly lies beside the scripts. */
const settings = (): object => (inBrowser ? { locateFile: (name: string) => new URL(name, import.meta.url).href } : {});

const START: Record<Library, () => Promise<unknown>> = {
  manifold: async () => (await import('manifold-3d')).default(settings() as never),
  openCascade: async () => (await import('occt-import-js')).default(settings()),
};

const started: Partial<Record<Library, Promise<void>>> = {};
const loaded: Partial<Record<Library, unknown>> = {};

export const isLoaded = (library: Library): boolean => library in loaded;

export const load = (library: Library): Promise<void> =>
  (started[library] ??= START[library]().then(
    (module) => useCadLibraries(Object.assign(loaded, { [library]: module })),
    (error: unknown) => {
      delete started[library];
      throw new Error('A library for CAD files could not be loaded. Check the connection, and reload.', {
        cause: error,
      });
    },
  ));

/** Those that its files need. */
export async function loadFor({ files }: SceneSource): Promise<void> {
  const formats = Object.keys(files).map(meshFormatOf);
  await Promise.all([formats.some(Boolean) && load('manifold'), formats.includes('step') && load('openCascade')]);
}
