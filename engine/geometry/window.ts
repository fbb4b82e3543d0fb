import type { Section, SectionPoint } from '../result.js';

/** The least window that holds some points, with a `margin` on every side as a share of its longer one. */
export function windowRound(points: readonly SectionPoint[], margin = 0): Section['view'] {
  const [zMin, zMax, xMin, xMax] = [0, 1].flatMap((axis) =>
    [Math.min, Math.max].map((extreme) => points.reduce((most, point) => extreme(most, point[axis]), points[0][axis])),
  );
  const room = margin * Math.max(zMax - zMin, xMax - xMin);
  return { zMin: zMin - room, zMax: zMax + room, xMin: xMin - room, xMax: xMax + room };
}
