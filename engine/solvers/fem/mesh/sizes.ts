/** The side wanted at each point: what the request asks for, or less near corners, tight curves and its points. */

import type { Point } from '../../../geometry/curve.js';
import { distance } from '../../../geometry/polyline.js';
import { BoxTree } from './box-tree.js';
import type { Chain } from './chains.js';
import type { Corner } from './corners.js';
import { BACKGROUND, type MeshRequest } from './types.js';

export type Sizes = (region: number, point: Point) => number;

interface Source {
  at: Point;
  size: number;
}

/** The size grows by this much for each unit of distance, so each side is about three times the one before it. */
const GROWTH = 1.1;
/** A side should turn by no more than this many radians. */
const TURN = 0.65;

/** The shortest stretches over which a chain turns by TURN. */
function tightCurves({ kinks, places, vertices, length }: Chain): Source[] {
  const sources: Source[] = [];
  const placeOf = (k: number): number => (k < 0 ? 0 : k < kinks.length ? places[kinks[k].index] : length);
  for (let first = 0; first < kinks.length;) {
    let [last, turn] = [first, kinks[first].turn];
    while (Math.abs(turn) < TURN && last + 1 < kinks.length) turn += kinks[++last].turn;
    if (Math.abs(turn) < TURN / 2) break;
    const span = (placeOf(last) + placeOf(last + 1) - placeOf(first) - placeOf(first - 1)) / 2;
    const size = (span * TURN) / Math.abs(turn);
    const step = Math.ceil((last - first + 1) / 4);
    for (let k = first; k <= last; k += step) sources.push({ at: vertices[kinks[k].index], size });
    first += 2 * step;
  }
  return sources;
}

export function sizesOf(chains: readonly Chain[], corners: readonly Corner[], request: MeshRequest): Sizes {
  const sources = [...corners, ...request.points.filter(({ vertex }) => !vertex), ...chains.flatMap(tightCurves)]
    .map(({ at, size }) => {
      const resolvable = Math.max(size, 2 * request.tolerance);
      return { at, size: resolvable, reach: (request.size(BACKGROUND, at) - resolvable) / GROWTH };
    })
    .filter(({ reach }) => reach > 0);
  if (!sources.length) return (region, point) => request.size(region, point);
  const tree = new BoxTree(
    sources.flatMap(({ at: [rho, z], reach }) => [rho - reach, z - reach, rho + reach, z + reach]),
  );
  let least = 0;
  let at: Point;
  const visit = (i: number): void => {
    least = Math.min(least, sources[i].size + GROWTH * distance(sources[i].at, at));
  };
  return (region, point) => {
    least = request.size(region, point);
    at = point;
    tree.near(point, 0, visit);
    return least;
  };
}
