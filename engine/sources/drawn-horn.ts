/** A horn by the points of its wall. It is moved to have its mouth at z = 0, and a guide runs back from its throat. */

import { InputError } from '../errors.js';
import { boundsOf, ENDLESS } from '../geometry/revolved/body.js';
import { distanceBetween, type Point } from '../geometry/curve.js';
import { checkedPolygon } from '../geometry/revolved/drawn.js';
import { METAL } from '../geometry/medium.js';
import { metalRing, polygonBody } from '../geometry/revolved/polygon-body.js';
import type { DesignContext } from '../lenses/design.js';
import { describeLength, type Metres } from '../base/units.js';
import type { DrawnHorn, Walled } from './horn-types.js';
import type { Structure } from './structure.js';
import { collaredChokes, fedByGuide, loadBodies, USUAL_WALL } from './walls.js';

/** Points within this share of the horn's length of either end lie in that end's plane. */
const SAME_PLANE = 1e-6;

/** With the mouth at z = 0. */
function placed(points: readonly Point[], key: string): Point[] {
  const { rhoMin, zMin, zMax } = boundsOf(points);
  if (rhoMin <= 0) {
    throw new InputError(
      ['source', key, points.findIndex(([rho]) => rho <= 0)],
      "The horn's wall reaches the axis, and would close it.",
      'Give only the wall, with every ρ above 0 mm. Anything within the horn is a load.',
    );
  }
  if (zMin === zMax) throw new InputError(['source', key], 'The horn has no length.', 'Give each point as [ρ, z].');
  const near = SAME_PLANE * (zMax - zMin);
  return points.map(([rho, z]) => [rho, zMax - z < near ? 0 : (z - zMin < near ? zMin : z) - zMax]);
}

function checkFacing(throat: Metres, mouth: Metres, key: string): void {
  if (mouth >= throat) return;
  throw new InputError(
    ['source', key],
    `The mouth, of radius ${describeLength(mouth)}, is narrower than the throat, of ${describeLength(throat)}.`,
    'Draw the horn with its mouth toward +z.',
  );
}

/** The outer side of the convex hull of some points, from the least z to the greatest. */
function outerHull(points: readonly Point[]): Point[] {
  const hull: Point[] = [];
  for (const next of points.toSorted((a, b) => a[1] - b[1] || b[0] - a[0])) {
    if (hull.at(-1)?.[1] === next[1]) continue;
    while (hull.length > 1) {
      const [from, via] = hull.slice(-2);
      const chord = from[0] + ((next[0] - from[0]) * (via[1] - from[1])) / (next[1] - from[1]);
      if (via[0] > chord * (1 + 1e-9)) break;
      hull.pop();
    }
    hull.push(next);
  }
  return hull;
}

/** The outside is the convex hull of the inside, a wall's thickness further out, and never narrows toward the mouth. */
export function hornWithin(given: readonly Point[], source: Walled, key: string, context: DesignContext): Structure {
  const { wallThickness: wall = USUAL_WALL * context.nominal.wavelength } = source;
  const inner = placed(given, key).filter((point, i, all) => !i || distanceBetween(point, all[i - 1]) > 0);
  const { rhoMax, zMin } = boundsOf(inner);
  if (inner[0][1] > zMin) inner.reverse();
  const [[throat, back], [mouth, front]] = [inner[0], inner[inner.length - 1]];
  if (back > zMin || front < 0) {
    throw new InputError(
      ['source', key],
      'The wall does not run from one end of the horn to the other.',
      'List the inside alone, from the throat to the mouth. Give the closed section of the metal as "outline".',
    );
  }
  checkFacing(throat, mouth, key);
  const outer = outerHull([...inner, [rhoMax, 0]]).map(([rho, z]): Point => [rho + wall, z]);
  // A step at the throat needs metal behind it.
  if (outer[0][0] > throat + wall) outer.unshift([throat + wall, back - wall], [outer[0][0], back - wall]);
  const section = [...inner, ...outer.toReversed()];
  const reaching = (end: Metres): Point[] => [...section, [throat + wall, end], [throat, end]];
  checkedPolygon(reaching(back - 2 * wall), ['source', key]);
  const bodies = [
    polygonBody(METAL, reaching(ENDLESS)),
    ...collaredChokes(source.chokes, rhoMax + wall, wall),
    ...loadBodies(source.load, context),
  ];
  const slopes = inner.slice(1).map(([rho, z], i) => (rho - inner[i][0]) / (z - inner[i][1]));
  const smooth = slopes.every((slope, i) => slope >= 0 && inner[i + 1][1] > inner[i][1]);
  return {
    ...fedByGuide(key, throat, back, bodies, context),
    apertureRadius: mouth,
    ...(smooth && { flare: { inner, thickness: wall, slope: slopes.reduce((a, b) => Math.max(a, b)) } }),
  };
}

/** The guide that feeds it goes on from the innermost point of its back. */
function hornOfSection(given: readonly Point[], source: Walled, context: DesignContext): Structure {
  const points = placed(given, 'outline');
  const { zMin } = boundsOf(points);
  const [back, front] = [zMin, 0].map((end) => boundsOf(points.filter(([, z]) => z === end)));
  const [throat, mouth] = [back.rhoMin, front.rhoMin];
  // The inside alone, closed by a straight line from its mouth to its throat, would pass for a plain cone.
  const ends = [points[0], points[points.length - 1]].sort((a, b) => a[1] - b[1]);
  const unclosed =
    points.length !== 4 && !distanceBetween(ends[0], [throat, zMin]) && !distanceBetween(ends[1], [mouth, 0]);
  if (back.rhoMax === throat || unclosed) {
    throw new InputError(
      ['source', 'outline'],
      "The outline is not the closed section of a horn's metal, with a flat back for the guide to join.",
      'If it is the inside alone, give it as "innerWall". Otherwise give the back a thickness, and end on the first point.',
    );
  }
  checkFacing(throat, mouth, 'outline');
  const usual = Math.min(
    back.rhoMax - throat,
    front.rhoMax - mouth || Infinity,
    USUAL_WALL * context.nominal.wavelength,
  );
  const { wallThickness: wall = usual } = source;
  const floor = source.chokes ? source.chokes[0].rim - source.chokes[0].depth - wall : 0;
  const bodies = [
    polygonBody(METAL, checkedPolygon(points, ['source', 'outline'])),
    ...metalRing(throat, throat + wall, ENDLESS, zMin),
    ...collaredChokes(source.chokes, boundsOf(points.filter(([, z]) => z >= Math.min(0, floor))).rhoMax, wall),
    ...loadBodies(source.load, context),
  ];
  return { ...fedByGuide('outline', throat, zMin, bodies, context), apertureRadius: mouth };
}

export const drawnStructure = (source: DrawnHorn, context: DesignContext): Structure =>
  'innerWall' in source
    ? hornWithin(source.innerWall, source, 'innerWall', context)
    : hornOfSection(source.outline, source, context);
