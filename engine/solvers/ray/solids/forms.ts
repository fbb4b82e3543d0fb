/** Shapes made ready for tracing. Each has a frame of its own, in which it lies within a radius of 1. Copies share one. */
import type { Metres } from '../../../base/units.js';
import { circularArc, mapped, stretchOf } from '../../../geometry/curve.js';
import { METAL } from '../../../geometry/medium.js';
import { type Edge, extentOf } from '../../../geometry/revolved/body.js';
import { isSheet, roundForm, type Shape, triangles } from '../../../geometry/shapes/index.js';
import { extentOfTriangles } from '../../../geometry/shapes/triangles.js';
import { combine, plus, times, type Vector } from '../../../math/vector.js';
import type { Film } from '../optics/coefficients.js';
import { AMBIENT, CONDUCTOR } from '../optics/media.js';
import { NO_FILM } from '../optics/split.js';
import { Role } from '../records.js';
import { buildBvh, type Leaf, NO_MERIDIAN } from '../revolved/patch-tree.js';
import type { Patch, Surfaces } from '../revolved/patch.js';
import { NO_PLATE } from '../revolved/plates.js';
import { fit } from '../revolved/quadrics.js';
import { SLACK } from '../rules.js';
import { edgesOf } from './edges.js';
import { facetsOf, lengthOfSide } from './facets.js';
import { smoothNormals } from './normals.js';
import { type Tree, treeOver } from './tree.js';

interface Framed {
  /** A point p of the form is at centre + radii·p in the body, axis by axis. */
  centre: Vector;
  radii: Vector;
}

/** Quadrics of revolution, with `INSIDE` on one side and `AMBIENT` on the other. A film's thickness is in the form's unit. */
export interface RoundForm extends Framed, Surfaces {
  kind: 'round';
  /** Which edge of the outline each patch belongs to. */
  edgeOf: Map<Patch, number>;
}

/** Numbers to a triangle in each of `corners` and `normals`: three vectors, each followed by one number. */
export const FACET_SIZE = 12;

/** Triangles in the order of the tree's leaves. */
export interface FacetedForm extends Framed {
  kind: 'faceted';
  tree: Tree;
  /** The first corner, then the sides from it to the other two. After each is how far that corner's weight may fall below 0. */
  corners: Float32Array;
  /** Of the smooth surface, at each corner. After the first is the number of the triangle's face. */
  normals: Float32Array;
  /** The most by which the smooth surface stands off the facets. */
  bulge: Metres;
}

export type Form = RoundForm | FacetedForm;

/** Only its id is used. */
export const INSIDE = CONDUCTOR;

/** A sheet has patches that face each way. */
function roundFormOf(edges: Edge[], sheet: boolean): RoundForm {
  const { rhoMax, zMin, zMax } = extentOf([{ edges, sheet, medium: METAL }]);
  const [middle, radius] = [(zMin + zMax) / 2, Math.hypot(rhoMax, (zMax - zMin) / 2)];
  const leaves = edges.map(({ curve, role, coating }): Leaf[] => {
    const local = mapped(curve, [1 / radius, 1 / radius], -middle / radius);
    const film: Film = coating ? [coating.thickness / radius, ...coating.permittivity] : NO_FILM;
    const shared = {
      role: Role[role],
      ofLens: 0,
      inside: INSIDE,
      outside: AMBIENT,
      plates: [...NO_PLATE, ...NO_PLATE],
    };
    return (sheet ? [local, stretchOf(local, 1, 0)] : [local])
      .flatMap((side) => fit(side, SLACK / 20, SLACK))
      .map((piece) => ({ ...piece, ...NO_MERIDIAN, ...shared, film }));
  });
  const patches: Patch[] = [];
  buildBvh(patches, leaves.flat());
  const edgeNumbers = leaves.flatMap((pieces, edge) => pieces.map(() => edge));
  return {
    kind: 'round',
    centre: [0, 0, middle],
    radii: [radius, radius, radius],
    patches,
    firstHuygensPatch: patches.length,
    slack: SLACK,
    edgeOf: new Map(patches.filter(({ role }) => role !== Role.branch).map((patch, i) => [patch, edgeNumbers[i]])),
  };
}

const TRIANGLES_A_LEAF = 3;

function facetedFormOf(shape: Shape): FacetedForm {
  // Boxes, extrusions and meshes have the same triangles at any tolerance.
  const given = triangles(shape, 0);
  const { min, max } = extentOfTriangles(given);
  const [centre, radius] = [combine(0.5, min, 0.5, max), Math.hypot(...plus(max, -1, min)) / 2];
  const { indices } = given;
  const vertices = given.vertices.map((length, at) => (length - centre[at % 3]) / radius);
  const facets = facetsOf({ vertices, indices });
  const edges = edgesOf(facets);
  const fans = smoothNormals(facets, edges);

  const boxes = new Float32Array(2 * indices.length);
  for (let at = 0; at < indices.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = vertices[3 * indices[at] + axis];
      const b = vertices[3 * indices[at + 1] + axis];
      const c = vertices[3 * indices[at + 2] + axis];
      boxes[2 * at + axis] = Math.min(a, b, c) - SLACK;
      boxes[2 * at + 3 + axis] = Math.max(a, b, c) + SLACK;
    }
  }
  const tree = treeOver(boxes, TRIANGLES_A_LEAF, facets.normals);
  const [corners, normals] = [0, 1].map(() => new Float32Array(FACET_SIZE * tree.order.length));
  let bulge = 0;
  tree.order.forEach((triangle, place) => {
    const first = 3 * indices[3 * triangle];
    for (let k = 0, to = FACET_SIZE * place; k < 3; k++, to += 4) {
      const corner = 3 * triangle + k;
      const next = 3 * triangle + ((k + 1) % 3);
      let rise = 0;
      for (let axis = 0; axis < 3; axis++) {
        const along = vertices[3 * indices[corner] + axis];
        corners[to + axis] = along - (k ? vertices[first + axis] : 0);
        normals[to + axis] = fans.normals[3 * fans.of[corner] + axis];
        rise +=
          (fans.normals[3 * fans.of[next] + axis] - normals[to + axis]) * (vertices[3 * indices[next] + axis] - along);
      }
      // A sliver that is thinner than the slack is covered by its neighbours, and is never met.
      const overlap = (SLACK * lengthOfSide(facets, next)) / (2 * facets.areas[triangle]);
      corners[to + 3] = overlap < 2 ? overlap : -1e9;
      if (overlap < 2) bulge = Math.max(bulge, Math.abs(rise) / 8);
    }
    normals[FACET_SIZE * place + 3] = edges.faces[triangle];
  });
  return { kind: 'faceted', centre, radii: [radius, radius, radius], tree, corners, normals, bulge: bulge * radius };
}

function newForm(shape: Shape): Form {
  switch (shape.kind) {
    case 'ellipsoid': {
      const ball = roundFormOf([{ role: 'face', curve: circularArc(0.5) }], false);
      return { ...ball, radii: times(ball.radii[0], shape.size) };
    }
    case 'revolved':
    case 'cylinder':
      return roundFormOf(roundForm(shape)!.outlines[0], isSheet(shape));
    default:
      return facetedFormOf(shape);
  }
}

const forms = new WeakMap<Shape, Form>();
/** By hash, since a worker gets a fresh copy of a mesh with each task. */
const meshForms = new Map<string, Form>();
const MOST_REMEMBERED = 4;

export function formOf(shape: Shape): Form {
  let form = forms.get(shape) ?? (shape.kind === 'mesh' ? meshForms.get(shape.hash) : undefined);
  if (!form) {
    form = newForm(shape);
    if (shape.kind === 'mesh' && meshForms.set(shape.hash, form).size > MOST_REMEMBERED)
      meshForms.delete(meshForms.keys().next().value!);
  }
  forms.set(shape, form);
  return form;
}
