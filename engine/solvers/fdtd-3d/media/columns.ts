/** What lies along each of a lattice of parallel lines. The bodies' triangles are scanned onto it, and later bodies cover earlier ones. */
import type { Triangles } from '../../../geometry/shapes/index.js';

/**
 * Line by line, with u running fastest. Each crossing starts a stretch of the body that counts from there on, or of none
 * for −1, and names the triangle that lies there.
 */
export interface Columns {
  starts: Uint32Array;
  places: Float64Array;
  bodies: Int32Array;
  surfaces: Int32Array;
  triangles: Uint32Array;
}

function firstFrom(places: ArrayLike<number>, least: number): number {
  let low = 0;
  let high = places.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

type Visit = (line: number, place: number, triangle: number, isEntry: boolean) => void;

/** Two triangles find the same point on the side that they share, so a line meets one of them and never both. */
function scan({ vertices, indices }: Triangles, along: number, us: Float64Array, vs: Float64Array, visit: Visit): void {
  const u = (along + 1) % 3;
  const v = (along + 2) % 3;
  for (let triangle = 0; 3 * triangle < indices.length; triangle++) {
    let a = 3 * indices[3 * triangle];
    let b = 3 * indices[3 * triangle + 1];
    let c = 3 * indices[3 * triangle + 2];
    const turn =
      (vertices[b + u] - vertices[a + u]) * (vertices[c + v] - vertices[a + v]) -
      (vertices[b + v] - vertices[a + v]) * (vertices[c + u] - vertices[a + u]);
    if (vertices[a + v] > vertices[b + v]) [a, b] = [b, a];
    if (vertices[b + v] > vertices[c + v]) [b, c] = [c, b];
    if (vertices[a + v] > vertices[b + v]) [a, b] = [b, a];
    for (let row = firstFrom(vs, vertices[a + v]); row < vs.length && vs[row] < vertices[c + v]; row++) {
      const from = vs[row] < vertices[b + v] ? a : b;
      const to = from === a ? b : c;
      const long = (vs[row] - vertices[a + v]) / (vertices[c + v] - vertices[a + v]);
      const short = (vs[row] - vertices[from + v]) / (vertices[to + v] - vertices[from + v]);
      const u0 = vertices[a + u] + long * (vertices[c + u] - vertices[a + u]);
      const u1 = vertices[from + u] + short * (vertices[to + u] - vertices[from + u]);
      const w0 = vertices[a + along] + long * (vertices[c + along] - vertices[a + along]);
      const w1 = vertices[from + along] + short * (vertices[to + along] - vertices[from + along]);
      const end = Math.max(u0, u1);
      for (let i = firstFrom(us, Math.min(u0, u1)); i < us.length && us[i] < end; i++)
        visit(row * us.length + i, w0 + ((w1 - w0) * (us[i] - u0)) / (u1 - u0), triangle, turn < 0);
    }
  }
}

/** The lines run along one axis, at ascending places on the next and on the one after that. */
export function columnsThrough(
  surfaces: readonly Triangles[],
  along: number,
  us: Float64Array,
  vs: Float64Array,
): Columns {
  const starts = new Uint32Array(us.length * vs.length + 1);
  for (const surface of surfaces) scan(surface, along, us, vs, (line) => starts[line + 1]++);
  for (let line = 1; line < starts.length; line++) starts[line] += starts[line - 1];
  const total = starts[starts.length - 1];
  const [places, owners, triangles] = [new Float64Array(total), new Int32Array(total), new Uint32Array(total)];
  // First each holds 1 where its surface is entered and −1 where it is left.
  const bodies = new Int32Array(total);
  const ends = starts.slice();
  surfaces.forEach((surface, owner) =>
    scan(surface, along, us, vs, (line, place, triangle, isEntry) => {
      let at = ends[line]++;
      for (; at > starts[line] && places[at - 1] > place; at--) {
        places[at] = places[at - 1];
        owners[at] = owners[at - 1];
        triangles[at] = triangles[at - 1];
        bodies[at] = bodies[at - 1];
      }
      places[at] = place;
      owners[at] = owner;
      triangles[at] = triangle;
      bodies[at] = isEntry ? 1 : -1;
    }),
  );

  const windings = new Int32Array(surfaces.length);
  const within: number[] = [];
  for (let line = 0; line + 1 < starts.length; line++) {
    for (let at = starts[line]; at < starts[line + 1]; at++) {
      const owner = owners[at];
      const wasWithin = windings[owner] > 0;
      windings[owner] += bodies[at];
      if (windings[owner] > 0 && !wasWithin) {
        let place = within.length;
        for (; place && within[place - 1] > owner; place--) within[place] = within[place - 1];
        within[place] = owner;
      } else if (wasWithin && windings[owner] <= 0) {
        for (let place = within.indexOf(owner); place < within.length - 1; place++) within[place] = within[place + 1];
        within.pop();
      }
      bodies[at] = within.length && at + 1 < starts[line + 1] ? within[within.length - 1] : -1;
    }
    for (let at = starts[line]; at < starts[line + 1]; at++) windings[owners[at]] = 0;
    within.length = 0;
  }
  return { starts, places, bodies, surfaces: owners, triangles };
}
