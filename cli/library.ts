import type { SimulateOptions } from '../engine/platform.js';
import type { Result } from '../engine/result.js';
import type { Scene } from '../engine/scene/types.js';
import { simulateOn } from '../engine/simulate.js';
import { compareWith } from '../engine/studies/compare.js';
import { sweepWith, type Vary } from '../engine/studies/sweep.js';
import { inTurn } from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';

export * from '../engine/index.js';

/** Solves a scene at each of its frequencies. The device opens at first use and needs no closing. */
export function simulate(scene: Scene, options?: SimulateOptions): Promise<Result> {
  return simulateOn(dawn, scene, options);
}

/** Solves a scene with every solver that takes it. */
export const compare = (scene: Scene, options?: SimulateOptions): Promise<Result> =>
  compareWith(inTurn(dawn), scene, options);

/** Solves the scene in a YAML or JSON text for every combination of the values. */
export const sweep = (sceneText: string, vary: Vary, options?: SimulateOptions): Promise<Result> =>
  sweepWith(inTurn(dawn), sceneText, vary, options);
