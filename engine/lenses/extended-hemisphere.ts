/** The integrated lens: a hemisphere on a cylinder, with its feed in the base at z = 0. */

import { type Edge, straight } from '../geometry/revolved/body.js';
import { uniform } from '../geometry/medium.js';
import { linspace } from '../math/sampling.js';
import { goldenMaximum } from '../math/search.js';
import type { DesignContext, LensDesign } from './design.js';
import { withMatching } from './matching.js';
import { designIndex } from './outline.js';
import type { ExtendedHemisphere } from './types.js';

/** Heights on a unit hemisphere, one for each of many equal areas of its aperture. */
const HEIGHTS = linspace(0, 1, 801)
  .filter((_, i) => i % 2)
  .map((area) => Math.sqrt(1 - area));

/**
 * The extension, over the radius, at which the hemisphere comes nearest to the ellipse that collimates. From that
 * ellipse's focus the path n·r − z is the same to every point of the face, so this makes its variance least. The rim
 * does not count where it reflects totally.
 */
function synthesisedEllipse(n: number): number {
  const rangeTo = (z: number, extension: number): number => Math.sqrt(1 + 2 * extension * z + extension ** 2);
  const evenest = (heights: number[]): number => {
    const evenness = (extension: number): number => {
      const paths = heights.map((z) => n * rangeTo(z, extension) - z);
      const mean = paths.reduce((sum, path) => sum + path, 0) / paths.length;
      return -paths.reduce((sum, path) => sum + (path - mean) ** 2, 0);
    };
    // It lies between the aplanatic point and the paraxial focus.
    return goldenMaximum(evenness, 1 / n, 1 / (n - 1), 60);
  };
  const first = evenest(HEIGHTS);
  return evenest(HEIGHTS.filter((z) => n * first * Math.sqrt(1 - z * z) < rangeTo(z, first)));
}

export function designExtendedHemisphere(lens: ExtendedHemisphere, context: DesignContext): LensDesign {
  const [radius, n] = [lens.diameter / 2, designIndex(lens.material, context)];
  const named = { hyperhemispherical: (): number => 1 / n, elliptical: (): number => synthesisedEllipse(n) };
  const extension = typeof lens.extension === 'number' ? lens.extension : radius * named[lens.extension]();
  const edges: Edge[] = [
    { role: 'face', curve: { kind: 'arc', centre: [0, extension], radii: [radius, radius], angles: [0, Math.PI / 2] } },
    ...(extension ? [straight('rim', [radius, extension], [radius, 0])] : []),
    straight('face', [radius, 0], [0, 0]),
  ];
  const design: LensDesign = {
    bodies: [{ medium: uniform(context.working.permittivity(lens.material, ['lens', 'material'])), edges }],
    facts: { diameterM: lens.diameter, thicknessM: radius + extension, refractiveIndex: n, extensionM: extension },
  };
  return withMatching(design, lens.matching, [lens.material], context);
}
