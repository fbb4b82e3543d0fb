/** The curves that a drawing shows, with its blocks inserted and its annotation left out. */

import type { Point } from '../../geometry/curve.js';
import { LIMITS } from '../../base/limits.js';
import { listed, quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { facing, piecesOf } from './curves.js';
import { plainName } from './names.js';
import { type Piece, pointOf } from './pieces.js';
import type { Drawing, DxfRecord } from './records.js';

export interface Stroke {
  points: Piece;
  /** The whole curve in the drawing's own axes, however `points` are later moved or cut. */
  drawn: Piece;
  layer: string;
  /** Of the file. */
  line: number;
}

/** Shapes that cannot be read, and that would be missed. Whatever else is no curve is annotation. */
const SOLIDS = /^(REGION|3DSOLID|BODY|3DFACE|MESH|MLINE|HELIX|\w*SURFACE)$/;
/** The names of chain lines, which mark centres and construction. Of ISO 128's types, those are 4 to 6 and 8 to 15. */
const CHAIN_LINES = /CENTER|CENTRE|PHANTOM|DASH_?DOT|CHAIN|DIVIDE|ISO(0[4-689]|1[0-5])W|JIS_0[89]/i;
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

/** By its name, or by a pattern that has dashes of several lengths, or dashes and dots. */
const isChainLine = (name: string, { lineTypes }: Drawing): boolean =>
  CHAIN_LINES.test(name) ||
  new Set(
    lineTypes
      .get(name.toUpperCase())
      ?.numbers(49)
      .filter((dash) => dash >= 0),
  ).size > 1;

/** What an entity takes from the INSERT that places its block. */
interface Context {
  transform: Transform;
  layer: string;
  lineType: string;
  depth: number;
}

/** With a `wanted` layer, the strokes on it alone, even if it is switched off. Straight centre lines come apart. */
export function strokesOf(drawing: Drawing, wanted?: string): Record<'strokes' | 'centreLines', Stroke[]> {
  const { entities, blocks, layers } = drawing;
  const [strokes, centreLines]: Stroke[][] = [[], []];
  const [names, hidden, chained] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const wantedName = wanted && plainName(wanted).toUpperCase();
  const tooMany = (limit: number, what: string): never =>
    refuseLine(undefined, `The drawing has more than the limit of ${limit} ${what}.`, 'Keep only the outline in it.');
  let [visited, spent] = [0, 0];
  const spend = (points: number): void =>
    void ((spent += points) > MOST_POINTS && tooMany(LIMITS.outlinePoints, 'points'));

  function visit(record: DxfRecord, outer: Context): void {
    if (++visited > LIMITS.drawnEntities) tooMany(LIMITS.drawnEntities, 'entities');
    if (record.number(67, 0) || record.number(60, 0)) return;
    // In a block, layer 0 stands for the layer on which the block is inserted.
    const layer = (record.text(8) ?? '0') === '0' ? outer.layer : record.text(8)!;
    const settings = layers.get(layer.toUpperCase());
    const [isOff, isFrozen] = [(settings?.number(62, 1) ?? 1) < 0, (settings?.number(70, 0) ?? 0) & 1];
    // A frozen layer hides all of a block that is inserted on it. One that is off hides only what is on that layer.
    if (wanted === undefined && (isFrozen || (isOff && record.type !== 'INSERT'))) return void hidden.add(layer);
    const stated = record.text(6) ?? '';
    const lineType = /^BYBLOCK$/i.test(stated)
      ? outer.lineType
      : /^(BYLAYER)?$/i.test(stated)
        ? (settings?.text(6) ?? '')
        : stated;
    if (record.type === 'INSERT') {
      const block = blocks.get(record.text(2)?.toUpperCase() ?? '');
      if (!block || outer.depth > DEEPEST_BLOCK)
        record.refuse('names a block that is missing, or is in itself', 'Explode it.');
      const inner = { transform: insertion(record, block, outer.transform), layer, lineType, depth: outer.depth + 1 };
      return block.children.forEach((child) => visit(child, inner));
    }
    names.add(layer);
    const strokeOf = (piece: Piece): Stroke => {
      const points = piece.map(outer.transform);
      return { points, drawn: points, layer, line: record.line };
    };
    const isChained = isChainLine(lineType, drawing);
    if (isChained && record.type === 'LINE') centreLines.push(strokeOf([pointOf(record, 10), pointOf(record, 11)]));
    if (wanted === undefined ? /^defpoints$/i.test(layer) : layer.toUpperCase() !== wantedName) return;
    if (isChained) return void chained.add(lineType);
    if (SOLIDS.test(record.type))
      record.refuse('cannot be read as an outline', 'Explode it into lines, arcs and splines.');
    for (const piece of piecesOf(record, spend) ?? []) {
      spend(piece.length);
      strokes.push(strokeOf(piece));
    }
  }

  for (const record of entities) visit(record, { transform: (point) => point, layer: '0', lineType: '', depth: 0 });
  if (strokes.length) return { strokes, centreLines };
  const none = `The drawing has no lines, arcs, polylines or splines${wanted === undefined ? '' : ` on the layer ${quote(wanted)}`}`;
  if (hidden.size)
    refuseLine(
      undefined,
      `${none}, but on layers that are off or frozen.`,
      `Switch the outline's on, or name it, as in "outline: {path: lens.dxf, layer: NAME}", with ${someLayers(hidden)}.`,
    );
  if (chained.size)
    refuseLine(
      undefined,
      `${none}, but centre lines of the type ${someLayers(chained)}.`,
      'Draw the outline in continuous lines.',
    );
  refuseLine(
    undefined,
    `${none}.`,
    wanted === undefined || !names.size ? 'Draw the outline in model space.' : `Use ${someLayers(names)}.`,
  );
}

export const someLayers = (names: Set<string>): string => listed([...names].slice(0, 12).map(quote));
