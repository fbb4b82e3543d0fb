/** Meshes from the files of CAD programs and slicers. */

import { LIMITS } from '../../base/limits.js';
import { didYouMean, listed, quote } from '../../base/messages.js';
import { describeLength, type Metres } from '../../base/units.js';
import type { Triangles } from '../../geometry/shapes/index.js';
import { type Mesh, meshOf } from '../../geometry/shapes/mesh.js';
import { joinedTriangles } from '../../geometry/shapes/triangles.js';
import { refuseLine } from '../lines.js';
import { cadLibraries } from './provided.js';
import { mendedSheet, mendedSolid } from './mend/index.js';
import { type MeshFormat, meshFormatOf } from './names.js';
import { readObj } from './read/obj.js';
import type { MeshFile, Piece } from './read/piece.js';
import { readStep } from './read/step.js';
import { readStl } from './read/stl.js';
import { readThreeMf } from './read/three-mf.js';

const READERS: Record<MeshFormat, (bytes: Uint8Array) => MeshFile> = {
  stl: readStl,
  obj: readObj,
  '3mf': readThreeMf,
  step: readStep,
};

export interface MeshChoice {
  /** The length of the file's unit, if it states none. */
  unit?: Metres;
  scale?: number;
  /** The name of the one solid to take, or its number from 1. */
  solid?: string | number;
  sheet?: boolean;
}

function chosen(pieces: Piece[], solid: MeshChoice['solid']): Piece[] {
  const found = pieces.filter(({ name }, i) => solid === undefined || solid === name || solid === i + 1);
  if (found.length || !pieces.length) return found;
  const names = [...new Set(pieces.map(({ name }) => name))].filter(Boolean);
  const some = listed([...names.slice(0, 8).map(quote), `a number from 1 to ${pieces.length}`]);
  refuseLine(undefined, `It has no solid ${quote(String(solid))}.`, `${didYouMean(String(solid), names)}Give ${some}.`);
}

function solidOf(pieces: readonly Piece[]): { surface: Triangles; warnings: string[] } {
  if (!pieces.some(({ cuts }) => cuts)) return mendedSolid(joinedTriangles(pieces.map(({ surface }) => surface)));
  const warnings = new Set<string>();
  const mended = (given: Triangles): Triangles => {
    const solid = mendedSolid(given);
    solid.warnings.forEach((warning) => warnings.add(warning));
    return solid.surface;
  };
  const join = pieces.map(({ surface, cuts = [] }) => ({ join: [mended(surface)], cut: cuts.map(mended) }));
  const surface = cadLibraries("Cutting a slicer's negative volumes").combine([{ join, cut: [] }])?.[0];
  if (!surface?.indices.length)
    refuseLine(undefined, 'Its negative volumes leave nothing, or cannot be cut out.', 'Export it as STL.');
  return { surface, warnings: [...warnings] };
}

function unitWarnings(given: Metres | undefined, stated: Metres | undefined, format: MeshFormat): string[] {
  if (!given && !stated)
    return ['The file states no unit, so millimetres were taken. Add "unit: mm" if that is right.'];
  if (!given || !stated || given === stated) return [];
  const which = format === 'step' ? '' : `, ${describeLength(stated)},`;
  return [`The file states its own unit${which} and that was taken. To resize it, give a scale in place of a unit.`];
}

/** Throws InputError, whose words speak of the file as "it". */
export function readMesh(name: string, bytes: Uint8Array, choice: MeshChoice = {}): { mesh: Mesh; warnings: string[] } {
  const format = meshFormatOf(name);
  if (!format)
    refuseLine(
      undefined,
      'Its name does not say what kind of file it is.',
      'Give a .stl, .obj, .3mf, .step or .stp file.',
    );
  if (bytes.length > LIMITS.meshBytes)
    refuseLine(undefined, `It is over the limit of ${LIMITS.meshBytes} bytes.`, 'Export it with a coarser tolerance.');
  const file = READERS[format](bytes);
  const pieces = chosen(file.pieces, choice.solid);
  const factor = (file.unit ?? choice.unit ?? 1e-3) * (choice.scale ?? 1);
  for (const { vertices } of new Set(pieces.flatMap(({ surface, cuts = [] }) => [surface, ...cuts])))
    for (let at = 0; at < vertices.length; at++) vertices[at] *= factor;
  const { surface, warnings } = choice.sheet
    ? { surface: mendedSheet(joinedTriangles(pieces.map((piece) => piece.surface))), warnings: [] }
    : solidOf(pieces);
  return {
    mesh: meshOf(surface, choice.sheet),
    warnings: [...unitWarnings(choice.unit, file.unit, format), ...warnings],
  };
}
