/** The slopes of a figure with the permittivities of some bodies. */
import type { RevolvedBody } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { type Dielectric, permittivityAt, tensorAt } from '../../../geometry/medium.js';
import type { Model } from '../elements/model.js';
import { IMAGINARY, PHI_PHI, PRODUCT_SIZE, RHO_RHO, RHO_Z, Z_Z } from './products.js';
import { MEASURE, PLACE_SIZE, RHO, type Samples, Z } from './samples.js';

/** Some numbers that describe the bodies, and how a figure follows them. */
export interface Media {
  of(bodies: readonly RevolvedBody[]): number[];
  slopesFrom(products: Float64Array): number[];
}

/** Samples that share one value of a body's medium: all of a uniform body's, and otherwise one. */
interface Site {
  body: number;
  point: Point;
  samples: number[];
}

function sitesOf({ space, fillings }: Model, { triangles, each, places }: Samples, varied: Set<number>): Site[] {
  const [sites, whole] = [[] as Site[], new Map<number, Site>()];
  triangles.forEach((triangle, i) => {
    const body = space.mesh.bodies[triangle];
    if (!varied.has(body)) return;
    for (let sample = each * i; sample < each * (i + 1); sample++) {
      let site = whole.get(body);
      if (!site) {
        const point = [RHO, Z].map((part) => places[PLACE_SIZE * sample + part] / space.wavenumber) as Point;
        sites.push((site = { body, point, samples: [] }));
        if (fillings[triangle].medium.kind === 'uniform') whole.set(body, site);
      }
      site.samples.push(sample);
    }
  });
  return sites;
}

/** A site has the two halves of its permittivity, or the four parts of a lossless tensor. The slopes come from the products. */
export function mediaOf(model: Model, samples: Samples, varied: Set<number>): Media {
  const sites = sitesOf(model, samples, varied);
  const isTensor = ({ body }: Site): boolean =>
    ['anisotropic', 'biaxial'].includes(model.domain.bodies[body].medium.kind);
  return {
    of: (bodies) =>
      sites.flatMap((site) => {
        const medium = bodies[site.body].medium as Dielectric;
        if (isTensor(site)) {
          const { rhoRho, rhoZ, zZ, phiPhi } = tensorAt(medium, site.point);
          return [rhoRho.re, rhoZ.re, zZ.re, phiPhi.re];
        }
        const { re, im } = permittivityAt(medium, site.point);
        return [re, im];
      }),
    slopesFrom: (products) =>
      sites.flatMap((site) => {
        const integral = (part: number): number => {
          let sum = 0;
          for (const sample of site.samples)
            sum += samples.places[PLACE_SIZE * sample + MEASURE] * products[PRODUCT_SIZE * sample + part];
          return sum;
        };
        if (isTensor(site)) return [integral(RHO_RHO), 2 * integral(RHO_Z), integral(Z_Z), integral(PHI_PHI)];
        const trace = (half: number): number =>
          integral(half + RHO_RHO) + integral(half + Z_Z) + integral(half + PHI_PHI);
        return [trace(0), -trace(IMAGINARY)];
      }),
  };
}
