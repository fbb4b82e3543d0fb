/** The public API. Whatever is exported here is promised for good. */

import { useCadLibraries } from './formats/meshes/libraries.js';
import { browserPlatform } from './gpu/browser.js';
import { libraryOn } from './library.js';
import type { ModeResult } from './mode-result.js';
import type { OutputFile, ReportOptions } from './report/output-file.js';
import type { Result } from './result.js';

// Without the large libraries, STL, OBJ and 3MF can still be read.
useCadLibraries({});

export const { simulate, compare, bestFocus, tolerance, sweep, optimize, resonantModes } = libraryOn(browserPlatform);
export { parseScene, type ParseOptions } from './scene/parse/index.js';
export { useCadLibraries };
export { GpuError, InputError } from './errors.js';

/** The files that `--out` writes, but for the PNGs: the report, CSV tables and SVG plots. Solve with `pictures: true` to have them all. */
export const resultFiles = async (result: Result | ModeResult, options: ReportOptions = {}): Promise<OutputFile[]> =>
  (await import('./report/files.js')).filesOf(result, options);
export type { OutputFile, ReportOptions };

export { writePattern } from './formats/patterns/index.js';
export type { Body } from './making/bodies.js';
export { designedBodies } from './making/designed.js';
export { exportFiles } from './making/files.js';

export { plateIndex } from './lenses/given-face.js';
export { eatonPermittivity, fishEyePermittivity, luneburgPermittivity } from './lenses/profiles.js';
export { zonedBandwidthPercent, zoneDepth } from './lenses/zoning.js';
export { permittivityOf } from './materials/permittivity.js';
export { insulatedLine, type InsulatedWire, type Line } from './solvers/closed-form/insulated-line.js';
export { beamTilt, linePattern, type PhaseErrors, smallErrorPattern } from './solvers/closed-form/line-aperture.js';
export {
  coveredMicrostripPermittivity,
  microstripPermittivity,
  patchLength,
  patchResonance,
} from './solvers/closed-form/microstrip.js';
export type { Strip } from './solvers/closed-form/strip-capacitance.js';
export { resonatorDiameter, resonatorFrequency, resonatorHeight } from './sources/resonator.js';

export type { Complex } from './math/complex.js';
export type { Backend, Progress, SimulateOptions } from './platform.js';
export type * from './result.js';
export type * from './mode-result.js';
export type { ModeOptions } from './run/modes.js';
export type { CompactAntenna } from './sources/compact-types.js';
export type { LoadFile } from './scene/parse/files.js';
export type { Lens } from './lenses/types.js';
export type { Polarization } from './farfield/polarization.js';
export type { Material } from './materials/material.js';
export type { Scene } from './scene/types.js';
export type { Source } from './sources/types.js';
export type { StudyOptions, Vary } from './studies/sweep.js';
