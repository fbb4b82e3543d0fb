/** The work of two large libraries: OpenCASCADE reads STEP, and Manifold joins and cuts meshes. They are given, already started. */

import { unzipSync } from 'fflate';
import type { Manifold, ManifoldToplevel } from 'manifold-3d';
import type { Triangles } from '../../geometry/shapes/index.js';
import { trianglesFrom } from '../../geometry/shapes/triangles.js';
import { type Combination, provideCadLibraries, refuseUnloaded } from './provided.js';
import type { Piece } from './read/piece.js';

/** As much of occt-import-js as is used. */
interface OpenCascade {
  ReadStepFile(
    bytes: Uint8Array,
    settings: object,
  ): {
    success: boolean;
    meshes: { name: string; attributes: { position: { array: number[] } }; index: { array: number[] } }[];
  };
}

/** Facets stray by up to this share of the model's size, and turn by up to this many radians from one to the next. */
const TESSELLATION = {
  linearUnit: 'millimeter',
  linearDeflectionType: 'bounding_box_ratio',
  linearDeflection: 2e-4,
  angularDeflection: 0.2,
};

export function tessellateWith(openCascade: unknown, step: Uint8Array): Piece[] | undefined {
  try {
    const { success, meshes } = (openCascade as OpenCascade).ReadStepFile(step, TESSELLATION);
    if (!success) return undefined;
    return meshes.map(({ name, attributes, index }) => ({
      name,
      surface: trianglesFrom(attributes.position.array, index.array),
    }));
  } catch {
    return undefined;
  }
}

export function combineWith(manifold: unknown, combinations: Combination[]): Triangles[] | undefined {
  (manifold as ManifoldToplevel).setup();
  const { Manifold, Mesh } = manifold as ManifoldToplevel;
  const made = new Map<object, Manifold>();
  const solidOf = (combination: Combination): Manifold => {
    if (made.has(combination)) return made.get(combination)!;
    let solid: Manifold;
    if ('indices' in combination) {
      const { vertices, indices } = combination;
      solid = new Manifold(new Mesh({ numProp: 3, vertProperties: Float32Array.from(vertices), triVerts: indices }));
    } else {
      solid = Manifold.union(combination.join.map(solidOf));
      if (combination.cut.length) {
        made.set({}, solid);
        solid = Manifold.difference([solid, ...combination.cut.map(solidOf)]);
      }
    }
    made.set(combination, solid);
    return solid;
  };
  try {
    return combinations.map((combination) => {
      const { vertProperties, triVerts } = solidOf(combination).getMesh();
      return trianglesFrom(vertProperties, triVerts);
    });
  } catch {
    return undefined;
  } finally {
    made.forEach((solid) => solid.delete());
  }
}

/**
 * Lets a browser read STEP files, and join or cut meshes. Give what the default exports of the packages occt-import-js
 * and manifold-3d resolve to. Node needs no such call.
 */
export const useCadLibraries = ({ openCascade, manifold }: { openCascade?: unknown; manifold?: unknown }): void =>
  provideCadLibraries({
    unzip: unzipSync,
    cannotCombine: !manifold,
    tessellate: (step) => (openCascade ? tessellateWith(openCascade, step) : refuseUnloaded('Reading STEP')),
    combine: (combinations) =>
      manifold ? combineWith(manifold, combinations) : refuseUnloaded('Joining or cutting meshes'),
  });
