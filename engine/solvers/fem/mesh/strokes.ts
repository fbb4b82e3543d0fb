/** Outlines and guides as short straight strokes inside the box, each of which remembers the curve that it stands for. */

import { endOf, startOf } from '../../../geometry/revolved/body.js';
import { type Curve, knotsOf, line, type Point, pointOn } from '../../../geometry/curve.js';
import { between, distance } from '../../../geometry/polyline.js';
import { clamp } from '../../../math/sampling.js';
import { tooManyTriangles } from './failures.js';
import { BACKGROUND, type Box, type MeshRequest } from './types.js';

export interface Stroke {
  from: Point;
  to: Point;
  /** The true curve, unless the stroke is itself exact, and the places on it of the stroke's ends. */
  curve: Curve | undefined;
  start: number;
  end: number;
  /** The bodies whose outlines run here, once for each time. A sheet counts twice, and the box as BACKGROUND. */
  owners: readonly number[];
  guide: number;
}

/**
 * Each point of a stroke lies within this share of the tolerance of the matching point of its curve. Curves whose strokes
 * are apart then do not cross.
 */
const SAG = 0.25;
/** About 400 MB of strokes. */
const MOST_STROKES = 1.5e6;

const clampedTo = (box: Box, point: Point): Point => [
  clamp(point[0], 0, box.rhoMax),
  clamp(point[1], box.zMin, box.zMax),
];

const isInside = (box: Box, point: Point): boolean =>
  point[0] >= 0 && point[0] <= box.rhoMax && point[1] >= box.zMin && point[1] <= box.zMax;

/** What lies outside the box is pressed onto its sides, so that an outline stays closed. */
function clipped(stroke: Stroke, box: Box): Stroke[] {
  const { from, to, start, end } = stroke;
  if (isInside(box, from) && isInside(box, to)) return [stroke];
  for (const [axis, level] of [
    [1, box.zMin],
    [1, box.zMax],
    [0, 0],
    [0, box.rhoMax],
  ]) {
    const [before, after] = [from[axis] - level, to[axis] - level];
    if (before * after >= 0) continue;
    const share = before / (before - after);
    const across = from[1 - axis] + share * (to[1 - axis] - from[1 - axis]);
    const crossing: Point = axis ? [across, level] : [level, across];
    const place = start + share * (end - start);
    return [
      ...clipped({ ...stroke, to: crossing, end: place }, box),
      ...clipped({ ...stroke, from: crossing, start: place }, box),
    ];
  }
  if (!stroke.owners.length) return [];
  return [{ ...stroke, from: clampedTo(box, from), to: clampedTo(box, to), curve: undefined }];
}

/** The box comes first, then the bodies, then the guides. Where strokes coincide, the first gives the shape. */
export function strokesOf({ bodies, box, guides, tolerance, mostTriangles }: MeshRequest): Stroke[] {
  const strokes: Stroke[] = [];
  const draw = (curve: Curve, owners: number[], guide = -1): void => {
    const follow = (start: number, end: number, from: Point, to: Point): void => {
      let sag = 0;
      if (curve.kind !== 'line' && end - start > 1e-9) {
        for (const share of [0.2, 0.5, 0.8])
          sag = Math.max(sag, distance(between(from, to, share), pointOn(curve, start + share * (end - start))));
        if (distance(from, clampedTo(box, from)) > 2 * (distance(from, to) + sag)) sag = 0;
      }
      if (!(sag > SAG * tolerance)) {
        const exact = curve.kind === 'line';
        strokes.push(...clipped({ from, to, curve: exact ? undefined : curve, start, end, owners, guide }, box));
        if (strokes.length > MOST_STROKES) throw tooManyTriangles(mostTriangles);
        return;
      }
      const needed = Math.ceil(1.05 * Math.sqrt(sag / (SAG * tolerance)));
      const parts = needed > 32 ? 8 : needed;
      for (let i = 1, [place, point] = [start, from]; i <= parts; i++) {
        const next = i < parts ? start + (i / parts) * (end - start) : end;
        const reached = i < parts ? pointOn(curve, next) : to;
        follow(place, next, point, reached);
        place = next;
        point = reached;
      }
    };
    const knots = knotsOf(curve);
    for (let i = 1; i < knots.length; i++)
      follow(knots[i - 1], knots[i], pointOn(curve, knots[i - 1]), pointOn(curve, knots[i]));
  };

  const corners: Point[] = [
    [0, box.zMin],
    [box.rhoMax, box.zMin],
    [box.rhoMax, box.zMax],
    [0, box.zMax],
  ];
  corners.forEach((corner, i) => draw(line(corner, corners[(i + 1) % 4]), [BACKGROUND]));
  bodies.forEach(({ edges, sheet }, body) => {
    const owners = sheet ? [body, body] : [body];
    edges.forEach((edge, i) => {
      draw(edge.curve, owners);
      const [end, next] = [endOf(edge), startOf(edges[(i + 1) % edges.length])];
      if (!sheet && distance(end, next)) draw(line(end, next), owners);
    });
  });
  guides.forEach((guide, i) => draw(guide, [], i));
  return strokes;
}
