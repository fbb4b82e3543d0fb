import { dot, type Vector } from '../../math/vector.js';
import type { ShapeKind, Triangles } from './kind.js';
import { crossingsOf } from './mesh/tree.js';
import { enclosedVolume, reachOfVertices, scaledTriangles } from './triangles.js';

/** Closed shells of triangles that do not overlap, or one layer of them as a sheet. */
export interface Mesh extends Triangles {
  kind: 'mesh';
  /** Of the triangles. It stands for them wherever meshes are compared or written down. */
  hash: string;
  sheet?: boolean;
}

/** 128 bits, as four multiplicative hashes of the same words. It tells meshes apart, and is not meant to resist attack. */
function hashOf({ vertices, indices }: Triangles): string {
  const words = new Uint32Array(vertices.buffer, vertices.byteOffset, 2 * vertices.length);
  return [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f]
    .map((factor) => {
      let hash = indices.length;
      for (const list of [words, indices]) {
        for (let i = 0; i < list.length; i++) {
          hash = Math.imul(hash ^ list[i], factor);
          hash ^= hash >>> 15;
        }
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}

export const meshOf = ({ vertices, indices }: Triangles, sheet = false): Mesh => ({
  kind: 'mesh',
  hash: hashOf({ vertices, indices }),
  vertices,
  indices,
  ...(sheet && { sheet }),
});

/** Any would do. This one runs along no face that a drawing is likely to have. */
const ASKEW: Vector = [0.5377, 0.3188, 0.7806];

/** Whether the line from a point leaves closed triangles more often than it enters them. */
export const surrounds = (surface: Triangles, point: Vector): boolean =>
  crossingsOf(surface, point, ASKEW).reduce(
    (sum, { distance, normal }) => sum + (distance > 0 ? Math.sign(dot(normal, ASKEW)) : 0),
    0,
  ) > 0;

export const MESH: ShapeKind<Mesh> = {
  reach: ({ vertices }, direction) => reachOfVertices(vertices, direction),
  contains: (mesh, point) => !mesh.sheet && surrounds(mesh, point),
  intersect: crossingsOf,
  triangles: ({ vertices, indices }) => ({ vertices, indices }),
  volume: (mesh) => (mesh.sheet ? 0 : enclosedVolume(mesh)),
  isSheet: ({ sheet }) => sheet === true,
  roundForm: () => undefined,
  scaled: (mesh, factors) => meshOf(scaledTriangles(mesh, factors), mesh.sheet),
};
