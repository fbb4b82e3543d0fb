/** STEP, which OpenCASCADE turns into triangles. */

import { LIMITS } from '../../../base/limits.js';
import { refuseLine } from '../../lines.js';
import { cadLibraries } from '../provided.js';
import { checkPieceCount, checkTriangleCount, type MeshFile } from './piece.js';
import { textIn } from './scanner.js';

export function readStep(bytes: Uint8Array): MeshFile {
  if (!textIn(bytes, 0, bytes.length).includes('ISO-10303-21'))
    refuseLine(1, 'It does not begin with ISO-10303-21, as a STEP file must.', 'Export it again, without compression.');
  if (bytes.length > LIMITS.fileBytes)
    refuseLine(undefined, `It is over the limit of ${LIMITS.fileBytes} bytes for STEP.`, 'Export it as STL or 3MF.');
  const pieces = cadLibraries('Reading STEP').tessellate(bytes);
  if (!pieces) refuseLine(undefined, 'OpenCASCADE cannot read it as STEP.', 'Export it again, or as STL or 3MF.');
  checkPieceCount(pieces.length);
  checkTriangleCount(pieces.reduce((sum, { surface }) => sum + surface.indices.length / 3, 0));
  return { pieces, unit: 1e-3 };
}
