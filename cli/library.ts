import type { SimulateOptions } from '../engine/platform.js';
import type { Result } from '../engine/result.js';
import type { Scene } from '../engine/scene/types.js';
import { simulateOn } from '../engine/simulate.js';
import { dawn } from './dawn.js';

export * from '../engine/index.js';

/** Solves a scene at each of its frequencies. The device opens at first use and needs no closing. */
export function simulate(scene: Scene, options?: SimulateOptions): Promise<Result> {
  return simulateOn(dawn, scene, options);
}
