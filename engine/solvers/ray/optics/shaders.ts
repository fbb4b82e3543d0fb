import exitWgsl from '../../../../shaders/exit.wgsl';
import gradedWgsl from '../../../../shaders/graded.wgsl';
import gridWgsl from '../../../../shaders/grid.wgsl';
import intersectWgsl from '../../../../shaders/intersect.wgsl';
import splitWgsl from '../../../../shaders/split.wgsl';
import tubeWgsl from '../../../../shaders/tube.wgsl';
import ungradedWgsl from '../../../../shaders/ungraded.wgsl';

/** The WGSL that the tracers of round bodies and of solids share. */
export const opticsWgsl = (isGraded: boolean): string =>
  [intersectWgsl, tubeWgsl, ...(isGraded ? [gridWgsl, gradedWgsl] : [ungradedWgsl]), splitWgsl, exitWgsl].join('\n');
