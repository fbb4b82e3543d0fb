/** The functions that solve, for one platform. */

import { stringify } from 'yaml';
import type { ModeResult } from './mode-result.js';
import type { Platform, SimulateOptions } from './platform.js';
import type { Result } from './result.js';
import { type ModeOptions, modesOfScene } from './run/modes.js';
import type { LoadFile } from './scene/parse/files.js';
import { isParsed, parseScene, type SceneInput, writtenScene } from './scene/parse/index.js';
import { parseUnlitScene } from './scene/parse/unlit.js';
import type { Scene } from './scene/types.js';
import { simulateWith } from './simulate.js';
import { compareWith } from './studies/compare.js';
import { focusWith } from './studies/focus.js';
import { optimizeWith } from './studies/optimize.js';
import { type StudyOptions, sweepWith, type Vary } from './studies/sweep.js';
import { inTurn } from './studies/tasks.js';
import { toleranceWith } from './studies/tolerance.js';

export interface Library {
  /** Solves a scene at each of its frequencies. */
  simulate(scene: Scene | SceneInput, options?: SimulateOptions): Promise<Result>;
  /** Solves a scene with every solver that takes it. */
  compare(scene: Scene | SceneInput, options?: SimulateOptions): Promise<Result>;
  /** Finds the gap, or the offset along the axis, that gives the most gain. */
  bestFocus(scene: Scene | SceneInput, options?: SimulateOptions): Promise<Result>;
  /** Makes many lenses, as the scene's `tolerance` block says. */
  tolerance(scene: Scene | SceneInput, options?: SimulateOptions): Promise<Result>;
  /** Solves a scene, as it is written, for every combination of the values. */
  sweep(scene: SceneInput, vary: Vary, options?: StudyOptions): Promise<Result>;
  /** Searches as the `optimize` block of a scene, as it is written, says. */
  optimize(scene: SceneInput, options?: StudyOptions): Promise<Result>;
  /** Finds the natural frequencies and Qs of a scene's bodies within its band. As it is written, it needs no source. */
  resonantModes(scene: Scene | SceneInput, options?: ModeOptions): Promise<ModeResult>;
}

function textOf(scene: SceneInput): string {
  const written = writtenScene(scene);
  return typeof written === 'string' ? written : stringify(written, { aliasDuplicateObjects: false });
}

/** `files` opens what a scene's text names, unless the caller says how. */
export function libraryOn(platform: Platform, files?: () => LoadFile): Library {
  const solve = inTurn(platform);
  const parsed = (scene: Scene | SceneInput): Scene =>
    isParsed(scene) ? scene : parseScene(scene, { load: files?.() });
  // Each is async, so that a fault in its scene rejects and does not throw.
  return {
    simulate: async (scene, options) => simulateWith(solve, parsed(scene), options),
    compare: async (scene, options) => compareWith(solve, parsed(scene), options),
    bestFocus: async (scene, options) => focusWith(solve, parsed(scene), options),
    tolerance: async (scene, options) => toleranceWith(solve, parsed(scene), options),
    sweep: async (scene, vary, options) => sweepWith(solve, textOf(scene), vary, { load: files?.(), ...options }),
    optimize: async (scene, options) => optimizeWith(solve, textOf(scene), { load: files?.(), ...options }),
    resonantModes: async (scene, options) =>
      modesOfScene(isParsed(scene) ? scene : parseUnlitScene(scene, { load: files?.() }), options),
  };
}
