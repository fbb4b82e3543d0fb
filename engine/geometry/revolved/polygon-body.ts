/** Bodies with straight sides. */

import type { Metres } from '../../base/units.js';
import { type RevolvedBody, edgesRound, straight } from './body.js';
import type { Point } from '../curve.js';
import { type Medium, METAL } from '../medium.js';

/** The body within a polygon that may run either way round. */
export function polygonBody(medium: Medium, given: readonly Point[]): RevolvedBody {
  const next = (points: readonly Point[], i: number): Point => points[(i + 1) % points.length];
  const area = given.reduce((sum, [rho, z], i) => sum + (rho + next(given, i)[0]) * (next(given, i)[1] - z), 0);
  const points = area > 0 ? given.toReversed() : given;
  const start = Math.max(
    0,
    points.findIndex(([rho], i) => !rho && next(points, i)[0] > 0),
  );
  return { medium, edges: edgesRound([...points.slice(start), ...points.slice(0, start)]) };
}

/** A tube, a disc or a ring. */
export const ring = (medium: Medium, inner: Metres, outer: Metres, from: Metres, to: Metres): RevolvedBody =>
  polygonBody(medium, [
    [inner, to],
    [outer, to],
    [outer, from],
    [inner, from],
  ]);

/** The same in metal. With no thickness along ρ or along z it is a sheet, and with neither it is nothing. */
export function metalRing(inner: Metres, outer: Metres, from: Metres, to: Metres): RevolvedBody[] {
  if (inner !== outer && from !== to) return [ring(METAL, inner, outer, from, to)];
  if (inner === outer && from === to) return [];
  return [{ medium: METAL, sheet: true, edges: [straight(from === to ? 'face' : 'rim', [inner, to], [outer, from])] }];
}
