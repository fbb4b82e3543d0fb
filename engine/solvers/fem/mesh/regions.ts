/** Finds what lies on each side of every stroke, and joins those that matter into borders. */

import type { RevolvedBody } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { between, distance } from '../../../geometry/polyline.js';
import { addTo, type Graph } from './snapping.js';
import type { Stroke } from './strokes.js';
import { type MeshRequest, ON_AXIS, ON_BOX, ON_METAL, UNMESHED } from './types.js';

/** What is the same all along a border. */
export interface Setting {
  left: number;
  right: number;
  marks: number;
  guide: number;
}

/** Strokes end to end, from one junction to the next or round a loop. */
export interface Border extends Setting {
  strokes: Stroke[];
}

function reverse(stroke: Stroke): void {
  [stroke.from, stroke.to, stroke.start, stroke.end] = [stroke.to, stroke.from, stroke.end, stroke.start];
}

/** Joins items end to end wherever just two meet and `joins` agrees. `turn` reverses an item in place. */
function pathsOf<Item extends { from: Point; to: Point }>(
  items: readonly Item[],
  turn: (item: Item) => void,
  joins: (before: Item, after: Item) => boolean,
): Item[][] {
  const meeting = new Map<Point, Item[]>();
  for (const item of items) {
    addTo(meeting, item.from, item);
    addTo(meeting, item.to, item);
  }
  const taken = new Set<Item>();
  const extend = (first: Item, end: 'from' | 'to'): Item[] => {
    const path: Item[] = [];
    for (let item = first; ;) {
      const pair = meeting.get(item[end])!;
      const next = pair[0] === item ? pair[1] : pair[0];
      if (pair.length !== 2 || taken.has(next)) return path;
      if (next[end] === item[end]) turn(next);
      if (!(end === 'to' ? joins(item, next) : joins(next, item))) return path;
      taken.add(next);
      path.push((item = next));
    }
  };
  const paths: Item[][] = [];
  for (const item of items) {
    if (taken.has(item)) continue;
    taken.add(item);
    const ahead = extend(item, 'to');
    paths.push(extend(item, 'from').reverse().concat(item, ahead));
  }
  return paths;
}

function toggle(inside: Set<number>, owners: readonly number[]): Set<number> {
  for (const owner of owners) if (!inside.delete(owner)) inside.add(owner);
  return inside;
}

/** The outlines that enclose a stroke's left and its right, by the parity of their crossings with a ray from its middle. */
function enclosing(stroke: Stroke, { strokes, tree }: Graph): [left: Set<number>, right: Set<number>] {
  const middle = between(stroke.from, stroke.to, 0.5);
  const step = [stroke.to[0] - stroke.from[0], stroke.to[1] - stroke.from[1]];
  const [along, across] = Math.abs(step[1]) > Math.abs(step[0]) ? [0, 1] : [1, 0];
  const ahead = new Set<number>();
  tree.within(middle[0], middle[1], along ? middle[0] : Infinity, along ? Infinity : middle[1], (item) => {
    const { from, to, owners } = strokes[item];
    if (strokes[item] === stroke || from[across] > middle[across] === to[across] > middle[across]) return;
    const share = (middle[across] - from[across]) / (to[across] - from[across]);
    if (from[along] + share * (to[along] - from[along]) > middle[along]) toggle(ahead, owners);
  });
  const behind = toggle(new Set(ahead), stroke.owners);
  return (along ? step[0] > 0 : step[1] < 0) ? [ahead, behind] : [behind, ahead];
}

const isMetal = (body: RevolvedBody | undefined): boolean => body?.medium.kind === 'metal';

export function bordersOf(graph: Graph, { bodies, box }: MeshRequest): Border[] {
  const pinned = new Set(graph.pins);
  const isAlike = (a: Stroke, b: Stroke): boolean =>
    a.guide === b.guide && (a.owners === b.owners || String(a.owners) === String(b.owners));
  const runs = pathsOf(
    graph.strokes,
    reverse,
    (a, b) => isAlike(a, b) && !pinned.has(a.to) && placeOf(a) === placeOf(b),
  );

  function placeOf({ from, to }: Stroke): number {
    if (from[0] === to[0] && (from[0] === 0 || from[0] === box.rhoMax)) return from[0] ? ON_BOX : ON_AXIS;
    return from[1] === to[1] && (from[1] === box.zMin || from[1] === box.zMax) ? ON_BOX : 0;
  }

  const visible = runs.flatMap((strokes) => {
    const longest = strokes.reduce((a, b) => (distance(b.from, b.to) > distance(a.from, a.to) ? b : a));
    const [onLeft, onRight] = enclosing(longest, graph);
    const tops = [onLeft, onRight].map((inside) => [...inside].reduce((a, b) => Math.max(a, b), UNMESHED));
    const [left, right] = tops.map((top) => (isMetal(bodies[top]) ? UNMESHED : top));
    // Metal that is on neither side has no thickness. It goes only where one later body covers both its sides.
    const isSheet = (owner: number): boolean =>
      isMetal(bodies[owner]) &&
      !onLeft.has(owner) &&
      !onRight.has(owner) &&
      ![...onLeft].some((other) => other > owner && onRight.has(other));
    const place = placeOf(longest);
    const onMetal = tops.some((top) => isMetal(bodies[top])) || (!place && longest.owners.some(isSheet));
    const [marks, guide] = [place | (onMetal ? ON_METAL : 0), longest.guide];
    if (left === right && (left === UNMESHED || (!marks && guide < 0))) return [];
    return { from: strokes[0].from, to: strokes[strokes.length - 1].to, strokes, left, right, marks, guide };
  });

  return pathsOf(
    visible,
    (run) => {
      [run.from, run.to, run.left, run.right] = [run.to, run.from, run.right, run.left];
      run.strokes.reverse().forEach(reverse);
    },
    (a, b) =>
      a.left === b.left && a.right === b.right && a.marks === b.marks && a.guide === b.guide && !pinned.has(a.to),
  ).map((path) => ({ ...path[0], strokes: path.flatMap(({ strokes }) => strokes) }));
}
