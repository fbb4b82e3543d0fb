import earcut from 'earcut';
import { vertexAt } from '../../../geometry/shapes/triangles.js';
import { cross, dot, plus, type Vector } from '../../../math/vector.js';

/** Triangles across a loop of vertices in space, in the loop's own sense. They use every side of it. */
export function fillingInSpace(vertices: Float64Array, loop: readonly number[]): number[] {
  const first = vertexAt(vertices, loop[0]);
  const points = loop.map((vertex) => plus(vertexAt(vertices, vertex), -1, first));
  const turns = points.slice(2).map((point, i) => cross(points[i + 1], point));
  const normal = turns.reduce((sum, turn): Vector => plus(sum, 1, turn), [0, 0, 0]);
  const fan = (): number[] => turns.flatMap((_, i) => [loop[0], loop[i + 1], loop[i + 2]]);
  if (turns.every((turn) => dot(turn, normal) > 0)) return fan();
  // It is seen along the axis nearest to its normal, from the side where it runs anticlockwise.
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const corners = earcut(
    points.flatMap((point) => [Math.sign(normal[axis]) * point[(axis + 1) % 3], point[(axis + 2) % 3]]),
  );
  return corners.length === 3 * turns.length ? corners.map((corner) => loop[corner]) : fan();
}
