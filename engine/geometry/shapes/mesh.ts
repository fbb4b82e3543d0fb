import type { RoundForm, ShapeKind, Triangles } from './kind.js';
import { roundFormOfFacets } from './round/index.js';
import { crossingsOf, windingsAbout } from './mesh/tree.js';
import { enclosedVolume, reachOfVertices, scaledTriangles } from './triangles.js';

/** Closed shells of triangles that do not overlap, or one layer of them as a sheet. */
export interface Mesh {
  kind: 'mesh';
  /** Of the triangles. It stands for them wherever meshes are compared or written down. */
  hash: string;
  /** The bytes of `Triangles`. Bare buffers cross to a worker whole, and are empty to JSON and to `same`. */
  buffers: Record<keyof Triangles, ArrayBufferLike>;
  sheet?: boolean;
}

/** 128 bits, as four multiplicative hashes of the same words. It tells data apart, and is not meant to resist attack. */
export function hashOf(...lists: (Uint32Array | Uint8Array)[]): string {
  return [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f]
    .map((factor) => {
      let hash = lists[0].length;
      for (const list of lists) {
        for (let i = 0; i < list.length; i++) {
          hash = Math.imul(hash ^ list[i], factor);
          hash ^= hash >>> 15;
        }
      }
      return (hash >>> 0).toString(16).padStart(8, '0');
    })
    .join('');
}

const bufferOf = (list: Float64Array | Uint32Array): ArrayBufferLike =>
  (list.byteLength === list.buffer.byteLength ? list : list.slice()).buffer;

export function meshOf({ vertices, indices }: Triangles, sheet = false): Mesh {
  const buffers = { vertices: bufferOf(vertices), indices: bufferOf(indices) };
  return { kind: 'mesh', hash: hashOf(new Uint32Array(buffers.vertices), indices), buffers, ...(sheet && { sheet }) };
}

const views = new WeakMap<ArrayBufferLike, Triangles>();

function trianglesOf({ buffers: { vertices, indices } }: Mesh): Triangles {
  if (!vertices.byteLength) throw new TypeError('This mesh has lost its triangles, as in JSON. Parse its scene again.');
  if (!views.has(vertices))
    views.set(vertices, { vertices: new Float64Array(vertices), indices: new Uint32Array(indices) });
  return views.get(vertices)!;
}

/** By hash, since a worker gets a fresh copy of a mesh with each task. */
const roundForms = new Map<string, RoundForm | undefined>();
const MOST_REMEMBERED = 64;

function rememberedRoundForm(mesh: Mesh): RoundForm | undefined {
  const key = `${mesh.hash} ${mesh.sheet}`;
  if (!roundForms.has(key)) {
    if (roundForms.size === MOST_REMEMBERED) roundForms.clear();
    roundForms.set(key, roundFormOfFacets(trianglesOf(mesh), mesh.sheet === true));
  }
  return roundForms.get(key);
}

export const MESH: ShapeKind<Mesh> = {
  reach: (mesh, direction) => reachOfVertices(trianglesOf(mesh).vertices, direction),
  contains: (mesh, point) => !mesh.sheet && (windingsAbout(trianglesOf(mesh), point, () => 0).get(0) ?? 0) > 0,
  intersect: (mesh, origin, direction) => crossingsOf(trianglesOf(mesh), origin, direction),
  triangles: trianglesOf,
  volume: (mesh) => (mesh.sheet ? 0 : enclosedVolume(trianglesOf(mesh))),
  isSheet: ({ sheet }) => sheet === true,
  roundForm: rememberedRoundForm,
  scaled: (mesh, factors) => meshOf(scaledTriangles(trianglesOf(mesh), factors), mesh.sheet),
};
