/** The revolved tracer's shaders, and its model as they declare it. */
import gradedWgsl from '../../../../shaders/graded.wgsl';
import intersectWgsl from '../../../../shaders/intersect.wgsl';
import splitWgsl from '../../../../shaders/split.wgsl';
import revolvedWgsl from '../../../../shaders/trace-revolved.wgsl';
import tubeWgsl from '../../../../shaders/tube.wgsl';
import ungradedWgsl from '../../../../shaders/ungraded.wgsl';
import type { SurfaceModel } from './model.js';

export const [REVOLVED_WGSL, GRADED_WGSL] = [ungradedWgsl, gradedWgsl].map((mediaWgsl) =>
  [intersectWgsl, tubeWgsl, mediaWgsl, splitWgsl, revolvedWgsl].join('\n'),
);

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
