/** In pixels. */
export type Point = readonly [x: number, y: number];

/**
 * Of the points in each column `width` wide, keeps the first, lowest, highest and last, in their order.
 * The line then covers the same pixels, and no peak or null is lost.
 */
export function thin(points: readonly Point[], width: number): Point[] {
  const kept: Point[] = [];
  for (let first = 0, next = 0; first < points.length; first = next) {
    const column = Math.floor(points[first][0] / width);
    let [low, high] = [first, first];
    for (next = first + 1; next < points.length && Math.floor(points[next][0] / width) === column; next++) {
      if (points[next][1] < points[low][1]) low = next;
      if (points[next][1] > points[high][1]) high = next;
    }
    for (const i of new Set([first, Math.min(low, high), Math.max(low, high), next - 1])) kept.push(points[i]);
  }
  return kept;
}
