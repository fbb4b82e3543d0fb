import { designConic } from './conic.js';
import { designOutline } from './custom.js';
import { designCylindricalLuneburg, designGutman } from './cut-spheres.js';
import type { DesignContext, LensDesign } from './design.js';
import { designExtendedHemisphere } from './extended-hemisphere.js';
import { designFlatGrin } from './flat-grin.js';
import { designFlatLuneburg } from './flat-luneburg.js';
import { designFreeForm } from './free-form.js';
import { designGivenFace, designMetalPlate } from './given-face.js';
import { designGroovedPlate } from './grooved-plate.js';
import { withMatching } from './matching.js';
import { designGraded, designLayeredSphere, designSphere } from './spherical.js';
import { designTwoSurface } from './two-surface.js';
import type { Lens } from './types.js';
import { designZonePlate } from './zone-plate.js';

export function designLens(lens: Lens, context: DesignContext): LensDesign {
  switch (lens.type) {
    case 'sphere':
      return designSphere(lens, context);
    case 'layered-sphere':
      return designLayeredSphere(lens, context);
    case 'cylindrical-luneburg':
      return designCylindricalLuneburg(lens, context);
    case 'gutman':
      return designGutman(lens, context);
    case 'flat-luneburg':
      return designFlatLuneburg(lens, context);
    case 'hyperbolic':
    case 'elliptic':
      return withMatching(designConic(lens, context), lens.matching, [lens.material], context);
    case 'plano-convex':
    case 'meniscus':
      return withMatching(designGivenFace(lens, context), lens.matching, [lens.material], context);
    case 'two-surface':
      return withMatching(designTwoSurface(lens, context), lens.matching, [lens.material], context);
    case 'outline':
      return withMatching(
        designOutline(lens, context),
        lens.matching,
        lens.regions.map(({ material }) => material),
        context,
      );
    case 'extended-hemisphere':
      return designExtendedHemisphere(lens, context);
    case 'zone-plate':
      return designZonePlate(lens, context);
    case 'metal-plate':
      return designMetalPlate(lens, context);
    case 'flat-grin':
      return designFlatGrin(lens, context);
    case 'free-form':
      return withMatching(designFreeForm(lens, context), lens.matching, [lens.material], context);
    case 'grooved-plate':
      return designGroovedPlate(lens, context);
    default:
      return designGraded(lens, context);
  }
}
