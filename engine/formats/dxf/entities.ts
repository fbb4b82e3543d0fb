/** The curves that a drawing shows, with its blocks inserted and its annotation left out. */

import type { Point } from '../../geometry/curve.js';
import { LIMITS } from '../../base/limits.js';
import { listed, quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { facing, piecesOf } from './curves.js';
import { type Piece, pointOf } from './pieces.js';
import type { Drawing, DxfRecord } from './records.js';

export interface Stroke {
  points: Piece;
  layer: string;
  /** Of the file. */
  line: number;
}

/** Shapes that cannot be read, and that would be missed. Whatever else is no curve is annotation. */
const SOLIDS = /^(REGION|3DSOLID|BODY|3DFACE|MESH|MLINE|HELIX|\w*SURFACE)$/;
/** The line types of centre lines and construction lines. */
const GUIDES = /CENTER|CENTRE|PHANTOM|DASHDOT|CHAIN/i;
const DEEPEST_BLOCK = 16;
/** Polylines are counted once as they are read and again as points, and a whole section is twice its half. */
const MOST_POINTS = 10 * LIMITS.outlinePoints;

type Transform = (point: Point) => Point;

function insertion(record: DxfRecord, block: DxfRecord, outer: Transform): Transform {
  if (record.number(70, 1) * record.number(71, 1) > 1) record.refuse('is an array of blocks', 'Explode it.');
  const [[x, y], angle, side] = [pointOf(record, 10), toRadians(record.number(50, 0)), facing(record)];
  const [base, scales] = [
    [10, 20].map((code) => block.number(code, 0)),
    [41, 42].map((code) => record.number(code, 1)),
  ];
  return (point) => {
    const [u, v] = point.map((part, axis) => (part - base[axis]) * scales[axis]);
    return outer([
      side * (x + u * Math.cos(angle) - v * Math.sin(angle)),
      y + u * Math.sin(angle) + v * Math.cos(angle),
    ]);
  };
}

/** With a `wanted` layer, those on it alone, even if it is switched off. */
export function strokesOf({ entities, blocks, layers }: Drawing, wanted?: string): Stroke[] {
  const strokes: Stroke[] = [];
  const names = new Set<string>();
  const tooMany = (limit: number, what: string): never =>
    refuseLine(undefined, `The drawing has more than the limit of ${limit} ${what}.`, 'Keep only the outline in it.');
  let [visited, spent] = [0, 0];
  const spend = (points: number): void =>
    void ((spent += points) > MOST_POINTS && tooMany(LIMITS.outlinePoints, 'points'));

  function visit(record: DxfRecord, transform: Transform, inherited: string, depth: number): void {
    if (++visited > LIMITS.drawnEntities) tooMany(LIMITS.drawnEntities, 'entities');
    // In a block, layer 0 stands for the layer on which the block is inserted.
    const layer = (record.text(8) ?? '0') === '0' ? inherited : record.text(8)!;
    const settings = layers.get(layer.toUpperCase());
    const isOff = settings && (settings.number(62, 1) < 0 || settings.number(70, 0) & 1);
    const lineType = /^(BYLAYER)?$/i.test(record.text(6) ?? '') ? settings?.text(6) : record.text(6);
    if (record.number(67, 0) || record.number(60, 0) || (isOff && wanted === undefined)) return;
    if (record.type === 'INSERT') {
      const block = blocks.get(record.text(2)?.toUpperCase() ?? '');
      if (!block || depth > DEEPEST_BLOCK)
        record.refuse('names a block that is missing, or is in itself', 'Explode it.');
      const inner = insertion(record, block, transform);
      return block.children.forEach((child) => visit(child, inner, layer, depth + 1));
    }
    names.add(layer);
    if (wanted === undefined ? /^defpoints$/i.test(layer) : layer.toUpperCase() !== wanted.toUpperCase()) return;
    if (GUIDES.test(lineType ?? '')) return;
    if (SOLIDS.test(record.type))
      record.refuse('cannot be read as an outline', 'Explode it into lines, arcs and splines.');
    for (const piece of piecesOf(record, spend) ?? []) {
      spend(piece.length);
      strokes.push({ points: piece.map(transform), layer, line: record.line });
    }
  }

  for (const record of entities) visit(record, (point) => point, '0', 0);
  if (!strokes.length)
    refuseLine(
      undefined,
      `The drawing has no lines, arcs, polylines or splines${wanted === undefined ? '' : ` on the layer ${quote(wanted)}`}.`,
      wanted === undefined || !names.size ? 'Draw the outline in model space.' : `Use ${someLayers(names)}.`,
    );
  return strokes;
}

export const someLayers = (names: Set<string>): string => listed([...names].slice(0, 12).map(quote));
