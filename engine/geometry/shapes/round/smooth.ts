/** The smooth outline that a mesh samples, with its real edges kept. */

import type { Metres, Radians } from '../../../base/units.js';
import { distance, turnAt } from '../../polyline.js';
import type { Edge } from '../../revolved/body.js';
import { edgesAlong } from '../../revolved/drawn.js';
import type { Meridian } from './meridian.js';

/** CAD programs let facets turn by up to 30° at their coarsest. A sharper turn is a real edge. */
export const SHARPEST_BEND: Radians = (33 * Math.PI) / 180;
/** Curvatures or lengths that differ by this factor belong to different faces. */
const CONTRAST = 3;
/** Fewer bends in a row may as well be chamfers. */
const FEWEST_BENDS = 3;

/** At each point. An end counts as a right angle. */
export const turnsAlong = ({ points, isLoop }: Meridian): Radians[] =>
  points.map((point, i) => {
    const [before, after] = [points[i - 1] ?? points.at(-2), points[i + 1] ?? points[1]];
    return isLoop || (i > 0 && i < points.length - 1) ? turnAt(before, point, after) : Math.PI / 2;
  });

/** A loop is made to start at its sharpest turn. */
function fromCorner(meridian: Meridian): Meridian {
  if (!meridian.isLoop) return meridian;
  const turns = turnsAlong(meridian).map(Math.abs);
  const start = turns.reduce((best, turn, i) => (turn > turns[best] ? i : best), 0);
  return { ...meridian, points: [...meridian.points.slice(start, -1), ...meridian.points.slice(0, start + 1)] };
}

/** `rhoMax` is that of the whole body. */
export function smoothEdges(given: Meridian, rhoMax: Metres): Edge[] {
  const meridian = fromCorner(given);
  const [{ points }, turns] = [meridian, turnsAlong(meridian).map(Math.abs)];
  const lengths = points.slice(1).map((point, i) => distance(points[i], point));
  const isSoft = (i: number): boolean => i > 0 && i < lengths.length && turns[i] < SHARPEST_BEND;
  const curvature = (i: number): number => (isSoft(i) ? (2 * turns[i]) / (lengths[i - 1] + lengths[i]) : 0);
  const bends = points.map((_, i) => {
    const isCrease = curvature(i) > CONTRAST * Math.max(curvature(i - 1), curvature(i + 1));
    // As where a straight side runs into a fillet.
    const endsFace =
      Math.max(lengths[i - 1] / lengths[i], lengths[i] / lengths[i - 1]) > CONTRAST &&
      curvature(lengths[i] < lengths[i - 1] ? i + 1 : i - 1) > CONTRAST * curvature(i);
    return isSoft(i) && !isCrease && !endsFace;
  });
  const corners = points.flatMap((_, i) => (bends[i] ? [] : i));
  return corners.slice(1).flatMap((to, k) => {
    const from = corners[k];
    const run = points.slice(from, to + 1);
    if (run.length < FEWEST_BENDS + 2) return run.slice(1).flatMap((end, i) => edgesAlong([run[i], end], 0, rhoMax));
    // It crosses the axis smoothly if it turns there no more than it does nearby.
    const nearAxis = turns.slice(from + 1, to).filter((_, i) => i < 2 || i > run.length - 5);
    return edgesAlong(run, CONTRAST * Math.max(...nearAxis), rhoMax);
  });
}
