/** Which sides of a mesh are real edges, and which only part the facets of a smooth face. The mesh has a radius of 1. */
import { SHARPEST_BEND } from '../../../geometry/shapes/round/smooth.js';
import { vertexAt } from '../../../geometry/shapes/triangles.js';
import { combine, dot, plus } from '../../../math/vector.js';
import { chordBetween, type Facets, lengthOfSide, nextCorner, Sets, triangleOf } from './facets.js';

const SHARPEST = 2 * Math.sin(SHARPEST_BEND / 2);
/** Triangles that differ by less than this angle make one flat. A file's rounding may leave so much. */
const LEVEL = 1e-4;
/** A flat that is so much wider than its neighbour is a plane face beside a fillet. */
const CONTRAST = 6;
/** A face of fewer flats, such as a roof or a low pyramid, is meant as it is drawn. */
const FEWEST_FLATS = 8;
/** Smoothing that would move the surface by less than this needs no second look. */
export const SLIGHT_BULGE = 2e-4;

export interface Edges {
  /** 1 for each side across which the surface is smooth. */
  smooth: Uint8Array;
  /** For each triangle: the first triangle of its face, and the sharpest smooth bend round its flat. */
  faces: Int32Array;
  bends: Float64Array;
}

/** How far the surface goes on turning beyond a side, straight across it, up to a distance or a sharp edge. */
function turnBeyond({ vertices, indices, normals, twins }: Facets, start: number, reach: number): number {
  const [from, to] = [start, nextCorner(start)].map((corner) => vertexAt(vertices, indices[corner]));
  const [middle, along] = [combine(0.5, from, 0.5, to), plus(to, -1, from)];
  const offsetOf = (corner: number): number => dot(plus(vertexAt(vertices, indices[corner]), -1, middle), along);
  let side = start;
  for (let steps = 0; steps < 1000; steps++) {
    const [next, last] = [nextCorner(side), nextCorner(nextCorner(side))];
    const exit = offsetOf(next) > 0 === offsetOf(last) > 0 ? last : next;
    const [a, b] = [exit, nextCorner(exit)].map((corner) => vertexAt(vertices, indices[corner]));
    const share = offsetOf(exit) / (offsetOf(exit) - offsetOf(nextCorner(exit)));
    const distance = Math.hypot(...plus(combine(1 - share, a, share, b), -1, middle));
    if (twins[exit] < 0 || !(distance < reach)) break;
    if (chordBetween(normals, triangleOf(exit), normals, triangleOf(twins[exit])) > SHARPEST) break;
    side = twins[exit];
  }
  return chordBetween(normals, triangleOf(start), normals, triangleOf(side));
}

export function edgesOf(facets: Facets): Edges {
  const { twins, normals, areas } = facets;
  const turns = new Float32Array(twins.length);
  const [flats, faces] = [new Sets(areas.length), new Sets(areas.length)];
  for (let side = 0; side < twins.length; side++) {
    turns[side] = twins[side] < 0 ? 2 : chordBetween(normals, triangleOf(side), normals, triangleOf(twins[side]));
    if (turns[side] < LEVEL) flats.join(triangleOf(side), triangleOf(twins[side]));
  }
  const [flatAreas, perimeters] = [new Float64Array(areas.length), new Float64Array(areas.length)];
  for (let side = 0; side < twins.length; side++) {
    const flat = flats.find(triangleOf(side));
    flatAreas[flat] += areas[triangleOf(side)] / 3;
    if (turns[side] >= LEVEL) perimeters[flat] += lengthOfSide(facets, side);
  }
  const widthAcross = (side: number, length: number): number => {
    const flat = flats.find(triangleOf(side));
    return 2 * Math.max(areas[triangleOf(side)] / length, flatAreas[flat] / perimeters[flat]);
  };

  function isSmooth(side: number, twin: number): boolean {
    const turn = turns[side];
    if (turn < LEVEL || turn > SHARPEST) return turn < LEVEL;
    const length = lengthOfSide(facets, side);
    const here = widthAcross(side, length);
    const there = widthAcross(twin, length);
    const wider = Math.max(here, there);
    if ((turn * wider) / 8 < SLIGHT_BULGE) return true;
    if (wider > CONTRAST * Math.min(here, there)) return false;
    // A bend with no other near it is a kink.
    return turnBeyond(facets, side, 2.5 * wider) + turnBeyond(facets, twin, 2.5 * wider) > turn / 4;
  }

  const smooth = new Uint8Array(twins.length);
  for (let side = 0; side < twins.length; side++) {
    if (twins[side] < side || !isSmooth(side, twins[side])) continue;
    smooth[side] = smooth[twins[side]] = 1;
    faces.join(triangleOf(side), triangleOf(twins[side]));
  }
  const flatCounts = new Int32Array(areas.length);
  for (let triangle = 0; triangle < areas.length; triangle++)
    if (flats.find(triangle) === triangle) flatCounts[faces.find(triangle)]++;
  const isDrawn = (triangle: number): boolean => flatCounts[faces.find(triangle)] < FEWEST_FLATS;
  const flatBends = new Float64Array(areas.length);
  for (let side = 0; side < twins.length; side++) {
    if (turns[side] >= LEVEL && isDrawn(triangleOf(side))) smooth[side] = 0;
    const flat = flats.find(triangleOf(side));
    if (smooth[side]) flatBends[flat] = Math.max(flatBends[flat], turns[side]);
  }
  return {
    smooth,
    faces: new Int32Array(areas.length).map((_, triangle) => (isDrawn(triangle) ? flats : faces).find(triangle)),
    bends: areas.map((_, triangle) => flatBends[flats.find(triangle)]),
  };
}
