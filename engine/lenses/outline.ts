import { distanceBetween, type Edge, type Point, reversed, straight } from '../geometry/revolved.js';

/** The edge that `point` draws as its argument goes from `from` to `to`. */
export function face(point: (parameter: number) => Point, from: number, to: number): Edge {
  return { role: 'face', at: (along) => point(from + along * (to - from)) };
}

/** The outline of a lens from its entry and exit faces, each listed from the axis outward, one edge a zone. */
export function lensOutline(entry: Edge[], exit: Edge[]): Edge[] {
  const faces = [...exit, ...entry.map(reversed).reverse()];
  const tiny = 1e-9 * exit[exit.length - 1].at(1)[0];
  return faces.flatMap((edge, i) => {
    const [end, next] = [edge.at(1), faces[i + 1]?.at(0)];
    if (!next || distanceBetween(end, next) < tiny) return [edge];
    return [edge, straight(i === exit.length - 1 ? 'rim' : 'riser', end, next)];
  });
}
