import type { SimulateOptions } from '../engine/platform.js';
import type { Result } from '../engine/result.js';
import { type ParseOptions, parseScene as parseWith } from '../engine/scene/parse.js';
import type { Scene } from '../engine/scene/types.js';
import { simulateOn } from '../engine/simulate.js';
import { compareWith } from '../engine/studies/compare.js';
import { focusWith } from '../engine/studies/focus.js';
import { type StudyOptions, sweepWith, type Vary } from '../engine/studies/sweep.js';
import { inTurn } from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';
import { filesBeside } from './read.js';

export * from '../engine/index.js';

/** The scene in a YAML or JSON text. Files that it names are read from beside `file`, or from the working folder. */
export const parseScene = (text: string, options: ParseOptions = {}): Scene =>
  parseWith(text, { load: filesBeside(options.file), ...options });

/** Finds the gap, or the offset along the axis, that gives the most gain. */
export const bestFocus = (scene: Scene, options?: SimulateOptions): Promise<Result> =>
  focusWith(inTurn(dawn), scene, options);

/** Solves a scene at each of its frequencies. The device opens at first use and needs no closing. */
export function simulate(scene: Scene, options?: SimulateOptions): Promise<Result> {
  return simulateOn(dawn, scene, options);
}

/** Solves a scene with every solver that takes it. */
export const compare = (scene: Scene, options?: SimulateOptions): Promise<Result> =>
  compareWith(inTurn(dawn), scene, options);

/** Solves the scene in a YAML or JSON text for every combination of the values. */
export const sweep = (sceneText: string, vary: Vary, options?: StudyOptions): Promise<Result> =>
  sweepWith(inTurn(dawn), sceneText, vary, { load: filesBeside(), ...options });
