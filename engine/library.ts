/** The functions that solve, for one platform. */

import type { Platform, SimulateOptions } from './platform.js';
import type { Result } from './result.js';
import type { LoadFile } from './scene/files.js';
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
  simulate(scene: Scene, options?: SimulateOptions): Promise<Result>;
  /** Solves a scene with every solver that takes it. */
  compare(scene: Scene, options?: SimulateOptions): Promise<Result>;
  /** Finds the gap, or the offset along the axis, that gives the most gain. */
  bestFocus(scene: Scene, options?: SimulateOptions): Promise<Result>;
  /** Makes many lenses, as the scene's `tolerance` block says. */
  tolerance(scene: Scene, options?: SimulateOptions): Promise<Result>;
  /** Solves the scene in a YAML or JSON text for every combination of the values. */
  sweep(sceneText: string, vary: Vary, options?: StudyOptions): Promise<Result>;
  /** Searches as the `optimize` block of the scene in a text says. */
  optimize(sceneText: string, options?: StudyOptions): Promise<Result>;
}

/** `files` opens what a scene's text names, unless the caller says how. */
export function libraryOn(platform: Platform, files?: () => LoadFile): Library {
  const solve = inTurn(platform);
  return {
    simulate: (scene, options) => simulateWith(solve, scene, options),
    compare: (scene, options) => compareWith(solve, scene, options),
    bestFocus: (scene, options) => focusWith(solve, scene, options),
    tolerance: (scene, options) => toleranceWith(solve, scene, options),
    sweep: (sceneText, vary, options) => sweepWith(solve, sceneText, vary, { load: files?.(), ...options }),
    optimize: (sceneText, options) => optimizeWith(solve, sceneText, { load: files?.(), ...options }),
  };
}
