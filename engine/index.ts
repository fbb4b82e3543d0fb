/** The public API. Whatever is exported here is promised for good. */
import { browserPlatform } from './gpu/browser.js';
import type { SimulateOptions } from './platform.js';
import type { Result } from './result.js';
import type { Scene } from './scene/types.js';
import { simulateOn } from './simulate.js';
import { compareWith } from './studies/compare.js';
import { focusWith } from './studies/focus.js';
import { type StudyOptions, sweepWith, type Vary } from './studies/sweep.js';
import { inTurn } from './studies/tasks.js';

export { GpuError, InputError } from './errors.js';
export { eatonPermittivity, fishEyePermittivity, luneburgPermittivity } from './lenses/profiles.js';
export { plateIndex } from './lenses/given-face.js';
export { exportFiles } from './making/files.js';
export { designedBodies, type Body } from './making/bodies.js';
export { beamTilt, linePattern, smallErrorPattern, type PhaseErrors } from './solvers/closed-form/line-aperture.js';
export { zonedBandwidthPercent, zoneDepth } from './lenses/zoning.js';
export type { Backend, Progress, SimulateOptions } from './platform.js';
export type * from './result.js';
export type { LoadFile } from './scene/files.js';
export type * from './scene/lens-types.js';
export type * from './scene/structure-types.js';
export { parseScene, type ParseOptions } from './scene/parse.js';
export type * from './scene/compact-types.js';
export type * from './scene/types.js';
export { insulatedLine, type InsulatedWire, type Line } from './solvers/closed-form/insulated-line.js';
export type { Complex } from './math/complex.js';
export { permittivityOf } from './materials/permittivity.js';
export {
  coveredMicrostripPermittivity,
  microstripPermittivity,
  patchLength,
  patchResonance,
} from './solvers/closed-form/microstrip.js';
export type { Strip } from './solvers/closed-form/strip-capacitance.js';
export { resonatorDiameter, resonatorFrequency, resonatorHeight } from './sources/resonator.js';
export type { StudyOptions, Vary } from './studies/sweep.js';

/** Solves a scene at each of its frequencies. */
export const simulate = (scene: Scene, options?: SimulateOptions): Promise<Result> =>
  simulateOn(browserPlatform, scene, options);

/** Solves a scene with every solver that takes it. */
export const compare = (scene: Scene, options?: SimulateOptions): Promise<Result> =>
  compareWith(inTurn(browserPlatform), scene, options);

/** Solves the scene in a YAML or JSON text for every combination of the values. */
export const sweep = (sceneText: string, vary: Vary, options?: StudyOptions): Promise<Result> =>
  sweepWith(inTurn(browserPlatform), sceneText, vary, options);

/** Finds the gap, or the offset along the axis, that gives the most gain. */
export const bestFocus = (scene: Scene, options?: SimulateOptions): Promise<Result> =>
  focusWith(inTurn(browserPlatform), scene, options);
