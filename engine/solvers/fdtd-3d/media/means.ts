/**
 * The means of ε and of 1/ε about each point of a lattice. With differences of second order they are taken over its cell,
 * and with those of fourth order under a tent two cells wide. They are exact along z, and sampled by columns across it.
 */
import type { Vector } from '../../../math/vector.js';
import { type Grid, HALVES, type IndexBox, VERTEX } from '../grid/grid.js';
import { type Columns, columnsThrough } from './columns.js';
import { type Samples, samplesFor } from './samples.js';
import { INVERSE_SIZE, inverseOf, isAnisotropic, isHomogeneous, type Solid } from './solids.js';

/** Each has a number for each cell of the box, with x running fastest. Metal is left out of the means. */
export interface Means {
  permittivity: Float32Array;
  inverse: Float32Array;
  /** Their imaginary parts, if anything is lossy. */
  lossy?: Float32Array[];
  /** At the vertices, if anything is anisotropic: the yz, zx and xy terms of 1/ε. */
  crossed?: Float32Array[];
}

/** Places in the list of what is averaged. */
const [PERMITTIVITY, INVERSE, PERMITTIVITY_IM, INVERSE_IM, METAL, CROSSED, QUANTITIES] = [0, 1, 2, 3, 4, 5, 8];

export class Averager {
  readonly counts: Vector;
  private readonly solids: Solid[];
  private readonly samples: Samples[];
  private readonly columns: Columns;

  constructor(
    all: readonly Solid[],
    private readonly grid: Grid,
    private readonly box: IndexBox,
    private readonly wavenumber: number,
    private readonly isLossy: boolean,
  ) {
    const solids = (this.solids = all.filter(({ isSheet }) => !isSheet));
    this.counts = box.max.map((end, axis) => end - box.min[axis]) as Vector;
    this.samples = samplesFor(solids, grid, box);
    const surfaces = solids.map(({ surface }) => surface);
    this.columns = columnsThrough(surfaces, 2, this.samples[0].places, this.samples[1].places);
  }

  /** Of one component's permittivity at its own points, or at the vertices of the mean of the three. */
  meansFor(component: number): Means {
    const { solids, grid, box, counts, columns, samples } = this;
    const hasCrossed = component === VERTEX && solids.some(({ body }) => isAnisotropic(body));
    const used = [
      PERMITTIVITY,
      INVERSE,
      ...(this.isLossy && component !== VERTEX ? [PERMITTIVITY_IM, INVERSE_IM] : []),
      ...(solids.some(({ isMetal }) => isMetal) ? [METAL] : []),
      ...(hasCrossed ? [CROSSED, CROSSED + 1, CROSSED + 2] : []),
    ];
    // Until they are summed along z, these hold each mean's change from the plane before.
    const sheet = counts[0] * counts[1];
    const sums = used.map(() => new Float32Array(sheet * (counts[2] + 3)));
    const [halfX, halfY, halfZ] = HALVES[component];
    const [inverse, value, last] = [INVERSE_SIZE, QUANTITIES, QUANTITIES].map((size) => new Float64Array(size));
    const inverses = solids.map(({ body }) => inverseOf(body, this.wavenumber));

    const evaluate = (body: number, x: number, y: number, z: number, into: Float64Array): Float64Array => {
      if (solids[body].isMetal) {
        into.fill(0);
        [into[PERMITTIVITY], into[INVERSE], into[METAL]] = [-1, -1, 1];
        return into;
      }
      inverses[body](x, y, z, inverse);
      const re = component === VERTEX ? (inverse[0] + inverse[2] + inverse[4]) / 3 : inverse[2 * component];
      const im = component === VERTEX ? (inverse[1] + inverse[3] + inverse[5]) / 3 : inverse[2 * component + 1];
      into[PERMITTIVITY] = re / (re * re + im * im) - 1;
      into[PERMITTIVITY_IM] = -im / (re * re + im * im);
      into[INVERSE] = re - 1;
      into[INVERSE_IM] = im;
      into[METAL] = 0;
      for (let i = 0; i < 3; i++) into[CROSSED + i] = inverse[6 + i];
      return into;
    };
    const air = new Float64Array(QUANTITIES);
    const fixed = solids.map(({ body }, i) => (isHomogeneous(body) ? evaluate(i, 0, 0, 0, air.slice()) : undefined));

    const axis = grid.axes[2];
    const [points, nodes] = [axis.places[halfZ], axis.places[0]];
    const edges = axis.places[1 - halfZ];
    const [rises, spots, shares] = [new Float64Array(3), new Int32Array(4), new Float64Array(4)];
    /** From this z on, the column holds `next`. */
    const change = (z: number, next: Float64Array): void => {
      let first: number;
      if (z <= points[box.min[2]]) [first, rises[0], rises[1], rises[2]] = [box.min[2], 1, 0, 0];
      else if (grid.order === 4) {
        first = axis.before(halfZ, z);
        const past = (z - points[first]) / (points[first + 1] - points[first]);
        rises[0] = ((1 - past) * (1 - past)) / 2;
        rises[2] = (past * past) / 2;
        rises[1] = 1 - rises[0] - rises[2];
      } else {
        const edge = axis.before(1 - halfZ, z);
        first = edge + 1 - halfZ;
        rises[1] = (z - edges[edge]) / (edges[edge + 1] - edges[edge]);
        rises[0] = 1 - rises[1];
        rises[2] = 0;
      }
      const plane = sheet * (first - box.min[2]);
      for (let q = 0; q < used.length; q++) {
        const step = next[used[q]] - last[used[q]];
        if (!step) continue;
        last[used[q]] = next[used[q]];
        const sum = sums[q];
        for (let corner = 0; corner < 4; corner++) {
          if (!shares[corner]) continue;
          const at = plane + spots[corner];
          const part = step * shares[corner];
          sum[at] += part * rises[0];
          sum[at + sheet] += part * rises[1];
          sum[at + 2 * sheet] += part * rises[2];
        }
      }
    };

    const [across, up] = samples;
    const top = points[box.max[2] - 1];
    for (let row = 0, line = 0; row < up.places.length; row++) {
      for (let i = 0; i < across.places.length; i++, line++) {
        const end = columns.starts[line + 1];
        if (columns.starts[line] === end) continue;
        for (let corner = 0; corner < 4; corner++) {
          spots[corner] = across.firsts[halfX][i] + (corner & 1) + counts[0] * (up.firsts[halfY][row] + (corner >> 1));
          shares[corner] = across.shares[halfX][2 * i + (corner & 1)] * up.shares[halfY][2 * row + (corner >> 1)];
        }
        last.fill(0);
        for (let at = columns.starts[line]; at < end && columns.places[at] < top; at++) {
          const body = columns.bodies[at];
          const known = body < 0 ? air : fixed[body];
          if (known) change(columns.places[at], known);
          else {
            const stop = Math.min(top, columns.places[at + 1]);
            for (let z = Math.max(nodes[box.min[2]], columns.places[at]), node = axis.before(0, z); z < stop;) {
              const next = Math.min(stop, nodes[++node]);
              change(z, evaluate(body, across.places[i], up.places[row], (z + next) / 2, value));
              z = next;
            }
          }
        }
      }
    }

    const size = sheet * counts[2];
    for (const sum of sums) for (let at = sheet; at < size; at++) sum[at] += sum[at - sheet];
    const of = (quantity: number): Float32Array => sums[used.indexOf(quantity)];
    const metal: Float32Array | undefined = of(METAL);
    for (const quantity of used.filter((each) => each !== METAL)) {
      const [sum, ofAir] = [of(quantity), quantity <= INVERSE ? 1 : 0];
      for (let at = 0; at < size; at++) {
        const open = metal ? 1 - metal[at] : 1;
        const excess = open < 1e-3 ? 0 : (sum[at] + ofAir) / open - ofAir;
        // Rounding leaves a trace of each body in the air beyond it.
        sum[at] = ofAir + (Math.abs(excess) < (ofAir ? 2e-5 : 1e-7) / open ? 0 : excess);
      }
    }
    return {
      permittivity: of(PERMITTIVITY),
      inverse: of(INVERSE),
      lossy: used.includes(INVERSE_IM) ? [of(PERMITTIVITY_IM), of(INVERSE_IM)] : undefined,
      crossed: hasCrossed ? [0, 1, 2].map((i) => of(CROSSED + i)) : undefined,
    };
  }
}
