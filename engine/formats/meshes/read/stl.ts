/** STL, binary and text. The normals that it lists are not read: the order of a triangle's corners says the same. */

import { STL_HEADER } from '../stl-header.js';
import { refuseLine } from '../../lines.js';
import { checkPieceCount, checkTriangleCount, looseTriangles, type MeshFile, NumberList } from './piece.js';
import { plainBytes, Scanner, textIn } from './scanner.js';

const [HEADER_BYTES, TRIANGLE_BYTES] = [84, 50];

function readBinary(bytes: Uint8Array): MeshFile {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const held = (bytes.length - HEADER_BYTES) / TRIANGLE_BYTES;
  if (held < 0) refuseLine(undefined, 'It is too short to be an STL file.', 'Export it again.');
  const stated = view.getUint32(HEADER_BYTES - 4, true);
  // A program that writes as it goes may leave the count at zero.
  const count = !stated && Number.isInteger(held) ? held : stated;
  if (count > held || count + 2 < held)
    refuseLine(
      undefined,
      `As binary STL it should hold ${count} triangles, and it has the bytes of ${Math.floor(held)}.`,
      'It is cut short, or is not STL. Export it again.',
    );
  checkTriangleCount(count);
  const vertices = new Float64Array(9 * count);
  for (let triangle = 0; triangle < count; triangle++)
    for (let k = 0; k < 9; k++)
      vertices[9 * triangle + k] = view.getFloat32(HEADER_BYTES + TRIANGLE_BYTES * triangle + 12 + 4 * k, true);
  const pieces = [{ name: '', surface: looseTriangles(vertices) }];
  return { pieces, ...(textIn(bytes, 0, STL_HEADER.length) === STL_HEADER && { unit: 1e-3 }) };
}

function readText(bytes: Uint8Array): MeshFile {
  const [scanner, numbers] = [new Scanner(bytes), new NumberList(bytes.length / 10)];
  const solids: { name: string; from: number }[] = [];
  let corners = 0;
  while (scanner.next()) {
    if (scanner.is('vertex')) {
      for (let axis = 0; axis < 3; axis++) numbers.push(scanner.number());
      corners++;
    } else if (scanner.is('endloop') || scanner.is('solid')) {
      if (corners !== (scanner.is('solid') ? 0 : 3)) scanner.refuse(`A facet has ${corners} corners in place of 3.`);
      corners = 0;
      if (scanner.is('solid')) checkPieceCount(solids.push({ name: scanner.restOfLine(), from: numbers.length }));
    } else if (scanner.is('endsolid')) scanner.skipLine();
  }
  if (corners) scanner.refuse('It is cut short, in the middle of a facet.');
  return {
    pieces: solids.map(({ name, from }, i) => ({
      name,
      surface: looseTriangles(numbers.view().subarray(from, solids[i + 1]?.from)),
    })),
  };
}

/** Many binary files begin with "solid" too, so the test is for the zero byte that ends any likely count of triangles. */
export function readStl(bytes: Uint8Array): MeshFile {
  const plain = plainBytes(bytes);
  const isText = /^\s*solid(\s|$)/i.test(textIn(plain, 0, HEADER_BYTES)) && plain[HEADER_BYTES - 1] !== 0;
  return isText ? readText(plain) : readBinary(bytes);
}
