/**
 * The normals of the smooth surface that a mesh samples. The corners at a vertex that no real edge parts make a fan, and
 * share one normal. Its weights are those of N. Max, "Weights for Computing Vertex Normals from Facet Normals", which are
 * exact on a sphere and on a cylinder.
 */
import { unit, vertexAt } from '../../../geometry/shapes/triangles.js';
import { cross, dot, plus, times, type Vector } from '../../../math/vector.js';
import { type Edges, SLIGHT_BULGE } from './edges.js';
import { chordBetween, type Facets, lengthOfSide, nextCorner, Sets, triangleOf } from './facets.js';

interface Fans {
  /** Each corner's fan, which is known by its first corner. */
  of: Int32Array;
  normals: Float64Array;
  /** The angle that each open fan fills, and a whole turn for a closed one. */
  angles: Float64Array;
}

function fansOf(facets: Facets, { smooth }: Edges): Fans {
  const { twins, normals: flat, areas } = facets;
  const sets = new Sets(twins.length);
  for (let side = 0; side < twins.length; side++) if (smooth[side]) sets.join(side, nextCorner(twins[side]));
  const of = twins.map((_, corner) => sets.find(corner));
  const [normals, angles] = [new Float64Array(3 * of.length), new Float64Array(of.length)];
  const isOpen = new Uint8Array(of.length);
  for (let side = 0; side < of.length; side++) if (!smooth[side]) isOpen[of[side]] = 1;
  for (let corner = 0; corner < of.length; corner++) {
    const triangle = triangleOf(corner);
    const fan = of[corner];
    if (!areas[triangle]) continue;
    const ahead = lengthOfSide(facets, corner) ** 2;
    const behind = lengthOfSide(facets, nextCorner(nextCorner(corner))) ** 2;
    const weight = areas[triangle] / (ahead * behind);
    for (let axis = 0; axis < 3; axis++) normals[3 * fan + axis] += weight * flat[3 * triangle + axis];
    if (!isOpen[fan]) angles[fan] = 2 * Math.PI;
    else angles[fan] += Math.atan2(4 * areas[triangle], ahead + behind - lengthOfSide(facets, nextCorner(corner)) ** 2);
  }
  for (let at = 0; at < normals.length; at += 3) {
    const size = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; size && axis < 3; axis++) normals[at + axis] /= size;
  }
  return { of, normals, angles };
}

/** At the tip of a cone the normal strays from a facet's by far more than the facets round it do. Each corner there keeps its own. */
function partAtTips(facets: Facets, { bends }: Edges, { of, normals, angles }: Fans): void {
  const isTip = new Uint8Array(of.length);
  for (let corner = 0; corner < of.length; corner++) {
    const stray = chordBetween(normals, of[corner], facets.normals, triangleOf(corner));
    if (stray > 2 * bends[triangleOf(corner)] && (stray * lengthOfSide(facets, corner)) / 8 > SLIGHT_BULGE)
      isTip[of[corner]] = Number(facets.areas[triangleOf(corner)] > 0);
  }
  for (let corner = 0; corner < of.length; corner++) {
    if (!isTip[of[corner]]) continue;
    of[corner] = corner;
    angles[corner] = Math.PI;
    normals.set(vertexAt(facets.normals, triangleOf(corner)), 3 * corner);
  }
}

/** Keeps a normal as it is in a direction in which no side tells of it. */
const STIFFNESS = 0.01;

/**
 * A fan at a real edge sees the surface on one side only, and its normal lags by half a facet. On an arc the normals at
 * the two ends of a chord e obey (n₁ + n₂)·e = 0, so it is put right, by least squares, from neighbours whose fans are fuller.
 */
function correctAtEdges({ vertices, indices }: Facets, { of, normals, angles }: Fans): void {
  const fuller = new Map<number, number[]>();
  const note = (corner: number, other: number): void => {
    if (angles[other] < angles[corner] + 0.7) return;
    if (fuller.get(corner)?.push(other) === undefined) fuller.set(corner, [other]);
  };
  for (let corner = 0; corner < of.length; corner++) {
    note(of[corner], of[nextCorner(corner)]);
    note(of[nextCorner(corner)], of[corner]);
  }
  for (const [fan, others] of [...fuller].sort(([a], [b]) => angles[b] - angles[a])) {
    const normal = vertexAt(normals, fan);
    let rows = [0, 1, 2].map((i) => plus(times(normal[i], normal), STIFFNESS, [0, 0, 0].with(i, 1) as Vector));
    let right: Vector = [0, 0, 0];
    for (const other of others) {
      const chord = unit(plus(vertexAt(vertices, indices[other]), -1, vertexAt(vertices, indices[fan])));
      rows = rows.map((row, i) => plus(row, chord[i], chord));
      right = plus(right, -dot(plus(normal, 1, vertexAt(normals, other)), chord), chord);
    }
    const minors = [0, 1, 2].map((i) => cross(rows[(i + 1) % 3], rows[(i + 2) % 3]));
    const change = minors.map((minor) => dot(minor, right) / dot(minors[0], rows[0])) as Vector;
    normals.set(unit(plus(normal, 1, change)), 3 * fan);
  }
}

/** The normal of corner c is the `of[c]`th of `normals`. */
export function smoothNormals(facets: Facets, edges: Edges): Pick<Fans, 'of' | 'normals'> {
  const fans = fansOf(facets, edges);
  partAtTips(facets, edges, fans);
  correctAtEdges(facets, fans);
  return fans;
}
