/**
 * The libraries that only meshes need. The engine's host provides them, so that a scene with no mesh loads none, and so
 * that scenes are parsed synchronously although OpenCASCADE and Manifold start asynchronously.
 */

import type { unzipSync } from 'fflate';
import { refuse } from '../../base/messages.js';
import type { Triangles } from '../../geometry/shapes/index.js';
import type { Piece } from './read/piece.js';

/** Closed triangles, or all that is in any of `join` and in none of `cut`. */
export type Combination = Triangles | { join: Combination[]; cut: Combination[] };

export interface CadLibraries {
  unzip: typeof unzipSync;
  /** The solids of a STEP file, in millimetres. Nothing if it cannot be read. */
  tessellate(step: Uint8Array): Piece[] | undefined;
  /** The surface of each, in single precision. Nothing if any surface given is not closed. */
  combine(combinations: Combination[]): Triangles[] | undefined;
  /** Set by a host that has not been given what `combine` needs. */
  cannotCombine?: boolean;
}

let provided: CadLibraries | undefined;

export const provideCadLibraries = (libraries: CadLibraries): void => void (provided = libraries);

/** `work` is what needs the library, as the subject of a sentence. */
export const refuseUnloaded = (work: string): never =>
  refuse(`${work} needs a library that is not loaded.`, 'Pass it to useCadLibraries first.');

export const canCombine = (): boolean => provided !== undefined && !provided.cannotCombine;

export const cadLibraries = (work: string): CadLibraries => provided ?? refuseUnloaded(work);
