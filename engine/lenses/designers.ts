import type { Lens } from '../scene/types.js';
import { designConic } from './conic.js';
import type { DesignContext, LensDesign } from './design.js';
import { designLayeredSphere, designLuneburg, designSphere } from './spherical.js';

export function designLens(lens: Lens, context: DesignContext): LensDesign {
  switch (lens.type) {
    case 'luneburg':
      return designLuneburg(lens, context);
    case 'sphere':
      return designSphere(lens, context);
    case 'layered-sphere':
      return designLayeredSphere(lens, context);
    case 'hyperbolic':
    case 'elliptic':
      return designConic(lens, context);
  }
}
