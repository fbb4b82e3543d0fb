/** Wavefront OBJ: vertices, and faces of any number of corners. Objects and groups are its pieces. */

import { compacted } from '../../../geometry/shapes/triangles.js';
import { fillingInSpace } from '../mend/polygon.js';
import { checkPieceCount, checkTriangleCount, type MeshFile, NumberList } from './piece.js';
import { numberAt, plainBytes, Scanner } from './scanner.js';

const [HASH, SLASH] = [35, 47];
const MOST_CORNERS = 20_000;

/** A corner is "vertex/texture/normal". Vertices count from 1, or back from −1. */
function cornersOfFace(scanner: Scanner, vertexCount: number): number[] {
  const [{ bytes }, corners]: [Scanner, number[]] = [scanner, []];
  while (scanner.next(true) && bytes[scanner.from] !== HASH) {
    if (scanner.is('\\') && !scanner.next()) break;
    let end = scanner.from;
    while (end < scanner.to && bytes[end] !== SLASH) end++;
    const index = numberAt(bytes, scanner.from, end);
    if (!Number.isInteger(index) || !index || Math.abs(index) > vertexCount)
      scanner.refuse(`A face names a vertex that is not one of the ${vertexCount} before it.`);
    if (corners.push(index < 0 ? vertexCount + index : index - 1) > MOST_CORNERS)
      scanner.refuse(`A face has more than ${MOST_CORNERS} corners.`);
  }
  return corners.length < 3 ? [] : corners;
}

export function readObj(bytes: Uint8Array): MeshFile {
  const [scanner, vertices] = [new Scanner(plainBytes(bytes)), new NumberList()];
  const groups = new Map<string, NumberList>();
  let [name, hasObjects, triangleCount] = ['', false, 0];
  while (scanner.next()) {
    if (scanner.is('v')) for (let axis = 0; axis < 3; axis++) vertices.push(scanner.number());
    else if (scanner.is('f')) {
      const corners = cornersOfFace(scanner, vertices.length / 3);
      checkTriangleCount((triangleCount += Math.max(0, corners.length - 2)));
      if (!groups.has(name)) checkPieceCount(groups.set(name, new NumberList()).size);
      const indices = groups.get(name)!;
      for (const corner of corners.length > 3 ? fillingInSpace(vertices.view(), corners) : corners)
        indices.push(corner);
    } else if (scanner.is('o') || (scanner.is('g') && !hasObjects)) {
      hasObjects = scanner.is('o');
      name = scanner.restOfLine();
    } else if (scanner.is('surf'))
      scanner.refuse('It holds a free-form surface, and only an OBJ file of polygons can be read.');
    scanner.skipLine();
  }
  return {
    pieces: [...groups].map(([name, indices]) => ({
      name,
      surface: compacted({ vertices: vertices.view(), indices: Uint32Array.from(indices.view()) }),
    })),
  };
}
