import type { FarField } from '../farfield/far-field.js';
import type { Peak } from '../farfield/peak.js';
import type { Run } from '../result.js';

/** A solver's part of a run. The metrics and cuts of its pattern are added to it. */
export interface Solution extends Pick<Run, 'power' | 'warnings' | 'shadow' | 'aperture' | 'convergence' | 'section'> {
  pattern: { field: FarField; peak: Peak };
}
