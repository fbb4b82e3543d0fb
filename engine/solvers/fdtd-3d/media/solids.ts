/** The bodies as the grid takes them: triangles and permittivities in its own frame, with lengths in radians. */
import type { Body } from '../../../geometry/body.js';
import { highestIndex, permittivityInBody, tensorAt } from '../../../geometry/medium.js';
import { invert, placeDirection, placePoint } from '../../../geometry/rigid.js';
import { type Bounds, bounds, isSheet, sizeOf, triangles, type Triangles } from '../../../geometry/shapes/index.js';
import { type Complex, div, ONE } from '../../../math/complex.js';
import { times, type Vector } from '../../../math/vector.js';

export interface Solid {
  /** In the grid's frame, in metres. */
  body: Body;
  bounds: Bounds;
  /** Along its own axes, the least first. */
  sizes: number[];
  isMetal: boolean;
  isSheet: boolean;
  readonly surface: Triangles;
}

/**
 * How far facets may stray: in radians of the delay that this makes, and as a share of a body's width. They lie inside a
 * curved face, which detunes a resonance, so a few bodies have finer ones than many can afford.
 */
const FACET_ERROR = { radians: 0.004, share: 1 / 1500, shareOfOne: 1 / 8000 };

/** `count` is that of all the bodies. */
export function solidOf(body: Body, wavenumber: number, count: number): Solid {
  const { shape, worldFromBody, medium } = body;
  const { min, max } = bounds(shape, worldFromBody);
  const sizes = times(wavenumber, sizeOf(bounds(shape))).sort((a, b) => a - b);
  const contrast = medium.kind === 'metal' ? 2 : Math.max(0.3, Math.abs(highestIndex(medium) - 1));
  let surface: Triangles | undefined;
  return {
    body,
    bounds: { min: times(wavenumber, min), max: times(wavenumber, max) },
    sizes,
    isMetal: medium.kind === 'metal',
    isSheet: isSheet(shape),
    get surface(): Triangles {
      if (surface) return surface;
      const share = Math.min(FACET_ERROR.share, count * FACET_ERROR.shareOfOne);
      const tolerance = Math.min(FACET_ERROR.radians / contrast, share * sizes[1]) / wavenumber;
      const { vertices, indices } = triangles(shape, tolerance);
      const [{ rotation: m, translation }, placed] = [worldFromBody, new Float64Array(vertices.length)];
      for (let at = 0; at < vertices.length; at += 3)
        for (let i = 0; i < 3; i++)
          placed[at + i] =
            wavenumber *
            (translation[i] + m[i] * vertices[at] + m[3 + i] * vertices[at + 1] + m[6 + i] * vertices[at + 2]);
      return (surface = { vertices: placed, indices });
    },
  };
}

/** Re and Im of the xx, yy and zz terms of 1/ε, and then its yz, zx and xy terms, which are taken as lossless. */
export const INVERSE_SIZE = 9;

/** Writes 1/ε at a point in radians. */
export type InverseAt = (x: number, y: number, z: number, inverse: Float64Array) => void;

function writePrincipal(directions: Vector[], permittivities: readonly Complex[], inverse: Float64Array): void {
  inverse.fill(0);
  directions.forEach((direction, principal) => {
    const { re, im } = div(ONE, permittivities[principal]);
    for (let i = 0; i < 3; i++) {
      inverse[2 * i] += re * direction[i] ** 2;
      inverse[2 * i + 1] += im * direction[i] ** 2;
      inverse[6 + i] += re * direction[(i + 1) % 3] * direction[(i + 2) % 3];
    }
  });
}

export const isAnisotropic = ({ medium }: Body): boolean => medium.kind === 'biaxial' || medium.kind === 'anisotropic';
export const isHomogeneous = ({ medium }: Body): boolean => ['uniform', 'biaxial', 'metal'].includes(medium.kind);

export function inverseOf({ medium, worldFromBody }: Body, wavenumber: number): InverseAt {
  const bodyFromGrid = invert(worldFromBody);
  const placed = (directions: Vector[]): Vector[] => directions.map((each) => placeDirection(worldFromBody, each));
  return (x, y, z, inverse) => {
    const point = placePoint(bodyFromGrid, [x / wavenumber, y / wavenumber, z / wavenumber]);
    if (medium.kind === 'metal') inverse.fill(0);
    else if (medium.kind === 'biaxial')
      writePrincipal(placed([0, 1, 2].map((i) => [0, 0, 0].with(i, 1) as Vector)), medium.permittivities, inverse);
    else if (medium.kind === 'anisotropic') {
      const phi = Math.atan2(point[1], point[0]);
      const { rhoRho, rhoZ, zZ } = tensorAt(medium, [Math.hypot(point[0], point[1]), point[2]]);
      const [around, along, across] = medium.permittivity;
      const sign = Math.sign(along - across);
      const slope = Math.atan2(2 * sign * rhoZ.re, sign * (rhoRho.re - zZ.re)) / 2;
      const inMeridian = (angle: number): Vector => [
        Math.cos(angle) * Math.cos(phi),
        Math.cos(angle) * Math.sin(phi),
        Math.sin(angle),
      ];
      writePrincipal(
        placed([[-Math.sin(phi), Math.cos(phi), 0], inMeridian(slope), inMeridian(slope + Math.PI / 2)]),
        [around, along, across].map((re) => ({ re, im: 0 })),
        inverse,
      );
    } else {
      const { re, im } = div(ONE, permittivityInBody(medium, point));
      inverse[0] = inverse[2] = inverse[4] = re;
      inverse[1] = inverse[3] = inverse[5] = im;
      inverse[6] = inverse[7] = inverse[8] = 0;
    }
  };
}
