import type { Polarization } from '../farfield/polarization.js';
import type { Vector } from '../math/vector.js';
import type { PatternTable } from '../result.js';
import type { Hertz, Metres } from '../base/units.js';

export interface FileSource {
  type: 'file';
  path: string;
  /** Which is co-polar: the strongest on the axis when absent. */
  polarization?: Polarization;
  /** Ahead of the file's origin: found from the pattern when absent. */
  phaseCentre?: Metres;
  /** Those of the file that the scene uses. */
  patterns: FilePattern[];
}

export interface FilePattern {
  /** It serves every frequency when absent. */
  frequency?: Hertz;
  table: PatternTable;
  /** The point to which the table's phase is referred, in wavelengths from the file's origin: that origin when absent. */
  centre?: Vector;
  /** The θ up to which the file has it, in degrees. */
  coverage: number;
  /** Whether it was given as two planes, which suit any polarisation. */
  unpolarised?: boolean;
  warnings: string[];
}
