/** Mesh files, as their names tell them apart. */

import { LIMITS } from '../../base/limits.js';

export type MeshFormat = 'stl' | 'obj' | '3mf' | 'step';

export const meshFormatOf = (name: string): MeshFormat | undefined =>
  /\.(stl|obj|3mf|step|stp)$/.exec(name.toLowerCase())?.[1].replace('stp', 'step') as MeshFormat | undefined;

/** The largest that a file named by a scene may be. */
export const mostBytesOf = (name: string): number => (meshFormatOf(name) ? LIMITS.meshBytes : LIMITS.fileBytes);
