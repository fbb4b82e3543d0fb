/** Finds whether triangles sample a round surface, about whatever axis. docs/solids.md says what counts as round. */

import type { Metres } from '../../../base/units.js';
import { plus } from '../../../math/vector.js';
import { boundsOf } from '../../revolved/body.js';
import { invert, type Rigid } from '../../rigid.js';
import type { RoundForm, Triangles } from '../kind.js';
import { doubleArea } from '../slice.js';
import { extentOfTriangles, placedTriangles } from '../triangles.js';
import { likelyAxes } from './axes.js';
import { ballForm } from './ball.js';
import { dipsOf, facetErrorOf, reachesEvenly } from './judge.js';
import { type Meridian, meridiansOf } from './meridian.js';
import { smoothEdges } from './smooth.js';

/** The meridians of each solid. From where one ends on the axis, the outline runs up the axis to where the next begins. */
function outlinesOf(meridians: readonly Meridian[]): Meridian[][] | undefined {
  const loops = meridians.filter(({ isLoop }) => isLoop);
  // An outline cannot have a hole, as a ring-shaped cavity would need.
  if (loops.some(({ points }) => doubleArea(points) > 0)) return undefined;
  const unused = meridians.filter(({ isLoop }) => !isLoop).sort((a, b) => a.points[0][1] - b.points[0][1]);
  const all = [...unused];
  const outlines: Meridian[][] = [];
  while (unused.length) {
    const outline = [unused.pop()!];
    for (;;) {
      const next = all.find(({ points }) => points[0][1] >= outline.at(-1)!.points.at(-1)![1]);
      if (next === outline[0]) break;
      if (!next || !unused.includes(next)) return undefined;
      outline.push(...unused.splice(unused.indexOf(next), 1));
    }
    outlines.push(outline);
  }
  return [...outlines, ...loops.map((loop) => [loop])];
}

export function roundFormOfFacets(surface: Triangles, sheet: boolean): RoundForm | undefined {
  const { min, max } = extentOfTriangles(surface);
  const size = Math.max(...plus(max, -1, min));
  // Text files keep six digits or so.
  const noise: Metres = 3e-6 * Math.max(size, ...[...min, ...max].map(Math.abs));
  const slack = 5e-5 * size + 3 * noise;

  function formAbout(bodyFromAxis: Rigid): RoundForm | undefined {
    const upright = placedTriangles(surface, invert(bodyFromAxis));
    const dips = reachesEvenly(upright, slack) && dipsOf(upright, size, noise);
    if (!dips) return undefined;
    const meridians = meridiansOf(upright, size, noise);
    const facetError = facetErrorOf(upright, meridians, dips, slack, sheet);
    const outlines = sheet ? meridians.map((meridian) => [meridian]) : outlinesOf(meridians);
    if (facetError === undefined || !outlines) return undefined;
    const { rhoMax } = boundsOf(meridians.flatMap(({ points }) => points));
    return {
      bodyFromAxis,
      outlines: outlines.map((outline) => outline.flatMap((meridian) => smoothEdges(meridian, rhoMax - slack))),
      ...(sheet && { sheet }),
      facetError,
    };
  }

  const ball = sheet ? undefined : ballForm(surface, slack);
  return (
    ball ??
    likelyAxes(surface, size).reduce<RoundForm | undefined>((found, axis) => found ?? formAbout(axis), undefined)
  );
}
