/** A curve of the meridian, as pieces of quadrics of revolution that a ray meets in closed form. */
import { boundsOf } from '../../../geometry/revolved/body.js';
import { type Curve, distanceBetween, type Point, pointOn } from '../../../geometry/curve.js';
import { linspace } from '../../../math/sampling.js';
import type { Wavelengths } from '../../../base/units.js';

/** G = a(ρ² − ρ₀²) + b(z − z₀)² + c(z − z₀), positive outside. Planes, cones and conics are all of this form. */
interface Quadric {
  a: number;
  b: number;
  c: number;
  rho0Squared: number;
  z0: number;
  /** What the true surface adds to ∂²G/∂ρ². No quadric has the curvature of a ring-shaped crest. */
  crest: number;
}

export interface Piece extends Quadric {
  /** ρ² from and to, then z from and to. */
  box: [number, number, number, number];
}

const levelOf = ({ a, b, c, rho0Squared, z0 }: Quadric, [rho, z]: Point): number =>
  a * (rho * rho - rho0Squared) + (b * (z - z0) + c) * (z - z0);

/** The quadric through three points, with a unit gradient at the middle one that points left of their course. */
function quadricThrough(start: Point, [rho0, z0]: Point, end: Point): Quadric {
  const [u, v] = [start, end].map(([rho, z]) => [rho * rho - rho0 * rho0, (z - z0) ** 2, z - z0]);
  const level = Math.abs(u[2]) + Math.abs(v[2]) < 1e-9 * Math.abs(end[0] - start[0]);
  const [a, b, c] = level
    ? [0, 0, 1]
    : [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
  const leftward = c * (end[0] - start[0]) - 2 * a * rho0 * (end[1] - start[1]);
  const size = Math.sign(leftward) * Math.hypot(2 * a * rho0, c);
  return { a: a / size, b: b / size, c: c / size, rho0Squared: rho0 * rho0, z0, crest: 0 };
}

function paraboloidThrough([rho0, z0]: Point, middle: Point, end: Point): Quadric {
  const [rise, spread] = [end[1] - z0, end[0] ** 2 - rho0 ** 2];
  const size = Math.hypot((rho0 + end[0]) * rise, spread);
  const plain = { a: -rise / size, b: 0, c: spread / size, rho0Squared: rho0 * rho0, z0, crest: 0 };
  return { ...plain, crest: (2 * levelOf(plain, middle)) / ((middle[0] - rho0) * (end[0] - middle[0])) };
}

const monotonic = (values: number[], slack: number): boolean =>
  [1, -1].some((sign) => values.every((value, i) => !i || sign * (value - values[i - 1]) >= -slack));

/** The slack, over the length below which a part's tolerance falls as the square of that length. */
const CURVATURE_SCALE = 5e-6;

/** In slacks. A part is not split for its curvature below this. */
const SHORTEST_PART = 60;

/** Splits an edge until one quadric fits each part, and no part doubles back. */
export function fit(curve: Curve, tolerance: Wavelengths, slack: Wavelengths, from = 0, to = 1): Piece[] {
  const points = linspace(from, to, 9).map((along) => pointOn(curve, along));
  const curved = quadricThrough(points[0], points[4], points[8]);
  // On a crest, the second sheet would lie within the slack.
  const quadric = Math.abs(curved.b) * slack < 0.02 ? curved : paraboloidThrough(points[0], points[4], points[8]);
  // A short part must fit more closely, or its curvature would be wrong, and with it the spread of the tubes.
  const length = distanceBetween(points[0], points[8]);
  const closeness = length > SHORTEST_PART * slack ? Math.min(1, ((CURVATURE_SCALE * length) / slack) ** 2) : 1;
  const fits =
    points.every((point) => Math.abs(levelOf(quadric, point)) < tolerance * closeness) &&
    [0, 1].every((axis) =>
      monotonic(
        points.map((point) => point[axis]),
        tolerance,
      ),
    );
  if (!fits && to - from > 1 / 16384) {
    return [
      ...fit(curve, tolerance, slack, from, (from + to) / 2),
      ...fit(curve, tolerance, slack, (from + to) / 2, to),
    ];
  }
  const { rhoMin, rhoMax, zMin, zMax } = boundsOf(points);
  const inner = rhoMin > slack ? (rhoMin - slack) ** 2 : -1;
  return [{ ...quadric, box: [inner, (rhoMax + slack) ** 2, zMin - slack, zMax + slack] }];
}
