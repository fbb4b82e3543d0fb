/** The revolved tracer's shaders, and its model as they declare it. */
import approachGradedWgsl from '../../../../shaders/approach-graded.wgsl';
import approachStraightWgsl from '../../../../shaders/approach-straight.wgsl';
import revolvedWgsl from '../../../../shaders/trace-revolved.wgsl';
import { opticsWgsl } from '../optics/shaders.js';
import type { SurfaceModel } from './model.js';

export const REVOLVED_WGSL = [opticsWgsl(false), approachStraightWgsl, revolvedWgsl].join('\n');
export const GRADED_WGSL = [opticsWgsl(true), approachGradedWgsl, revolvedWgsl].join('\n');

/** The contents of each buffer, by its name in WGSL and in the order of the bindings, from 3 up. */
export function revolvedBuffers(model: SurfaceModel): Record<string, object> {
  const { source, sourceMedium, sourceIndex, apertureZ, slack, firstHuygensPatch, patches, graded, grids } = model;
  const pairs = (): number[][] => Array.from({ length: grids.length / 2 }, (_, i) => [grids[2 * i], grids[2 * i + 1]]);
  return {
    lens: { source, sourceMedium, sourceIndex, apertureZ, slack, firstHuygensPatch, patchCount: patches.length },
    parts: patches,
    ...(graded && { grids: pairs() }),
  };
}
