import type { NoiseSettings } from '../farfield/noise.js';
import type { SectionSettings } from '../geometry/section-plane.js';
import type { Deviation } from '../lenses/as-made.js';
import type { Part } from '../lenses/part-types.js';
import type { Lens } from '../lenses/types.js';
import type { Material } from '../materials/material.js';
import type { Printing } from '../materials/printing.js';
import type { SolverName } from '../result.js';
import type { FemSettings, Settings } from '../base/settings.js';
import type { ArraySource, NamedSource } from '../sources/array.js';
import type { CompactAntenna } from '../sources/compact-types.js';
import type { Source } from '../sources/types.js';
import type { Hertz } from '../base/units.js';
import type { FieldMapSettings, GaussianBeamSettings, Probe } from './near-types.js';
import type { OptimizeSettings, ToleranceSettings } from './study-types.js';

/** A checked scene, in SI units and with its defaults filled in. It is plain data. */
export interface Scene extends Omit<Settings, 'fem'> {
  version: 1;
  name?: string;
  frequencies: Hertz[];
  /** Fixes `lambda` and the shape of the lens. A band of frequencies has none unless the scene gives one. */
  designFrequency?: Hertz;
  solver: SolverName | 'auto';
  /** A second solver to run beside the first. `auto`, the default, runs rays beside a full-wave solver that it chose. */
  crossCheck?: SolverName | 'auto' | 'none';
  medium: Material;
  /** Of the lossy medium or bodies, in kg/m³. It turns absorbed power into SAR. */
  density?: number;
  lens?: Lens;
  parts?: Part[];
  /** With `sources`, the first of them. */
  source: Source | ArraySource | CompactAntenna;
  sources?: NamedSource[];
  printing?: Printing;
  probes?: Probe[];
  fieldMap?: FieldMapSettings;
  /** The plane in which the antenna is drawn. */
  section?: SectionSettings;
  gaussianBeam?: GaussianBeamSettings;
  noise?: NoiseSettings;
  fem?: FemSettings;
  optimize?: OptimizeSettings;
  tolerance?: ToleranceSettings;
  /** Doubts about the drawings that it names. Every run repeats them. */
  warnings?: string[];
  /** In one sample of a tolerance study: how this antenna was made. */
  deviation?: Deviation;
}
