/**
 * Beside a thin wire or rod the field goes as 1/ρ or 1/ρ², all along its length. Lines parallel to the axis, each RATIO times as far out as
 * the last, grade the mesh across the wire and leave the triangles long in z.
 */

import { polygonOf } from '../../../geometry/revolved/body.js';
import { type Curve, line, type Point } from '../../../geometry/curve.js';
import { BACKGROUND, type MeshRequest } from './types.js';

const RATIO = 3;
/** A line is drawn only if it is this many times as long as it is far from the axis. */
const SLENDER = 2;

type Span = [low: number, high: number];

/** The straight pieces of the outlines that run more along the axis than across it. */
function axialFaces({ bodies }: MeshRequest): [Point, Point][] {
  return bodies.flatMap((body) => {
    const points = polygonOf(body);
    return points
      .map((point, i): [Point, Point] => [point, points[(i + 1) % points.length]])
      .slice(0, body.sheet ? -1 : undefined)
      .filter(([a, b]) => (a[0] || b[0]) && Math.abs(b[0] - a[0]) < Math.abs(b[1] - a[1]) / SLENDER);
  });
}

/** Where a face lies nearer to the axis than `rho`. */
function spanWithin([a, b]: [Point, Point], rho: number): Span[] {
  const [inner, outer] = a[0] <= b[0] ? [a, b] : [b, a];
  if (inner[0] >= rho) return [];
  const end =
    outer[0] <= rho ? outer[1] : inner[1] + ((rho - inner[0]) / (outer[0] - inner[0])) * (outer[1] - inner[1]);
  return [[Math.min(inner[1], end), Math.max(inner[1], end)]];
}

function joined(spans: Span[], gap: number): Span[] {
  const whole: Span[] = [];
  for (const [low, high] of spans.sort((a, b) => a[0] - b[0])) {
    const last = whole.at(-1);
    if (last && low <= last[1] + gap) last[1] = Math.max(last[1], high);
    else whole.push([low, high]);
  }
  return whole;
}

/** The radius of the thinnest cylinder. */
export const thinnestWire = (request: MeshRequest): number =>
  axialFaces(request).reduce((least, [a, b]) => (a[0] === b[0] ? Math.min(least, a[0]) : least), Infinity);

export function linesBesideWires(request: MeshRequest): Curve[] {
  const { box, tolerance, cornerLayers } = request;
  const faces = axialFaces(request);
  const lines: Curve[] = [];
  if (!faces.length || !cornerLayers.metal) return lines;
  const size = Math.min(request.size(BACKGROUND, [0, (box.zMin + box.zMax) / 2]), box.rhoMax);
  for (let rho = size / 4; rho > 10 * tolerance; rho /= RATIO) {
    const spans = faces.flatMap((face) => spanWithin(face, rho / Math.sqrt(RATIO)));
    // Each stops short of the wire's ends, toward which the mesh is graded from all sides.
    for (const [low, high] of joined(spans, rho)) {
      const [from, to] = [Math.max(low + rho, box.zMin), Math.min(high - rho, box.zMax)];
      if (to - from > SLENDER * rho) lines.push(line([rho, from], [rho, to]));
    }
  }
  return lines;
}
