/** From a field on a rectangular grid of other angles, such as azimuth and elevation, to rings of θ and φ. */

import { integers } from '../../math/sampling.js';
import { anglesOf, combine, cross, directionOf, plus, type Vector } from '../../math/vector.js';
import { toDegrees, toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { AT_ORIGIN, centreOf, type Located, overlap, referredTo } from './origin.js';
import { type Sample, sampleOf, type SampleSet } from './samples.js';

type Place = [number, number];

/** Two coordinates on the sphere. */
export interface Chart {
  /** Nothing where the place is no direction. */
  toward(place: Place): Vector | undefined;
  placeOf(toward: Vector): Place;
  /** Other places with the same direction, the same way round. */
  twins?(place: Place): Place[];
  /** Degrees to a unit of the coordinates, at the axis. */
  degrees: number;
}

/** (azimuth, elevation) in degrees, with the poles on the y axis: Ludwig's second definition. */
const aboutY: Chart = {
  toward: ([round, up]) => {
    const [x, y, z] = directionOf(toRadians(90 - up), toRadians(round));
    return [y, z, x];
  },
  placeOf: ([x, y, z]) => [toDegrees(Math.atan2(x, z)), toDegrees(Math.atan2(y, Math.hypot(x, z)))],
  twins: ([round, up]) =>
    [-360, 0, 360].flatMap((turn) =>
      [-360, 0, 360].flatMap((over): Place[] => [
        [round + turn, up + over],
        [round + turn - 180, 180 - up + over],
        [round + turn + 180, 180 - up + over],
      ]),
    ),
  degrees: 1,
};

const swapped = ([a, b]: Place): Place => [b, a];
const mirrored = ([x, y, z]: Vector): Vector => [y, x, z];

/** The same with the poles on the x axis. */
const aboutX: Chart = {
  toward: (place) => mirrored(aboutY.toward(swapped(place))!),
  placeOf: (toward) => swapped(aboutY.placeOf(mirrored(toward))),
  twins: (place) => aboutY.twins!(swapped(place)).map(swapped),
  degrees: 1,
};

/** (θ cos φ, θ sin φ), in degrees. */
const trueView: Chart = {
  toward: ([a, b]) => (Math.hypot(a, b) < 180 ? directionOf(toRadians(Math.hypot(a, b)), Math.atan2(b, a)) : undefined),
  placeOf: (toward) => {
    const { theta, phi } = anglesOf(toward);
    return [toDegrees(theta) * Math.cos(phi), toDegrees(theta) * Math.sin(phi)];
  },
  degrees: 1,
};

const uv: Chart = {
  toward: ([u, v]) => (u * u + v * v < 1 ? [u, v, Math.sqrt(1 - u * u - v * v)] : undefined),
  placeOf: ([u, v, w]) => (w > 0 ? [u, v] : [NaN, NaN]),
  degrees: toDegrees(1),
};

export const CHARTS = { aboutX, aboutY, trueView, uv };

/** A chart whose first coordinate runs the other way. */
export function reversed({ toward, placeOf, twins, degrees }: Chart): Chart {
  const flip = ([a, b]: Place): Place => [-a, b];
  return {
    toward: (place) => toward(flip(place)),
    placeOf: (direction) => flip(placeOf(direction)),
    twins: twins && ((place) => twins(flip(place)).map(flip)),
    degrees,
  };
}

export interface Grid {
  chart: Chart;
  start: Place;
  step: Place;
  /** By the second coordinate, and then the first. `unsure` marks a pole, where the file's unit vectors may lie any way. */
  nodes: ((Located & { unsure?: boolean }) | undefined)[][];
}

/** A node at a pole, turned about its direction to agree with those beside it. */
function aligned(node: Located, neighbours: Located[]): Located {
  const turned = { ...node, re: cross(node.toward, node.re), im: cross(node.toward, node.im) };
  const [cos, sin] = [node, turned].map((located) =>
    neighbours.reduce((sum, next) => sum + overlap(located, next).re, 0),
  );
  const size = Math.hypot(cos, sin);
  if (!size) return node;
  const [re, im] = (['re', 'im'] as const).map((part) => combine(cos / size, node[part], sin / size, turned[part]));
  return { toward: node.toward, re, im };
}

/** Six points each way, and fewer beside an edge. */
const STENCILS = [integers(-2, 3), integers(-1, 2), [0, 1]];
const MOST_TRACKS = 60;
const MOST_RINGS = 360;

const lagrange = (stencil: number[], at: number): number[] =>
  stencil.map((node) =>
    stencil.reduce((weight, other) => (other === node ? weight : (weight * (at - other)) / (node - other)), 1),
  );

function interpolator({ chart, start, step, nodes }: Grid): (toward: Vector) => Located | undefined {
  const indexOf = (place: Place): number[] => place.map((part, axis) => (part - start[axis]) / step[axis]);
  const twinAt = (i: number, k: number): Located | undefined =>
    chart
      .twins?.([start[0] + i * step[0], start[1] + k * step[1]])
      .map(indexOf)
      .filter((index) => index.every((part) => Math.abs(part - Math.round(part)) < 0.02))
      .map(([a, b]) => nodes[Math.round(b)]?.[Math.round(a)])
      .find(Boolean);
  const twins = new Map<string, Located | undefined>();
  const nodeAt = (i: number, k: number): Located | undefined => {
    if (nodes[k]?.[i]) return nodes[k][i];
    if (!twins.has(`${i} ${k}`)) twins.set(`${i} ${k}`, twinAt(i, k));
    return twins.get(`${i} ${k}`);
  };
  return (toward) => {
    const index = indexOf(chart.placeOf(toward)).map((at) =>
      Math.abs(at - Math.round(at)) < 1e-6 ? Math.round(at) : at,
    );
    const [i, k] = index.map(Math.floor);
    return STENCILS.reduce<Located | undefined>((found, stencil) => {
      if (found) return found;
      const [us, vs] = [lagrange(stencil, index[0] - i), lagrange(stencil, index[1] - k)];
      let [re, im] = [AT_ORIGIN, AT_ORIGIN];
      for (let a = 0; a < stencil.length; a++)
        for (let b = 0; b < stencil.length; b++) {
          const weight = us[a] * vs[b];
          if (weight === 0) continue;
          const node = nodeAt(i + stencil[a], k + stencil[b]);
          if (!node) return undefined;
          [re, im] = [plus(re, weight, node.re), plus(im, weight, node.im)];
        }
      return { toward, re, im };
    }, undefined);
  };
}

/** The rings out to the last that lies wholly within the grid, with their phase about the antenna's own centre. */
export function regridded(grid: Grid): Pick<SampleSet, 'samples' | 'origin'> {
  const { chart, step, nodes } = grid;
  const width = nodes.reduce((most, row) => Math.max(most, row.length), 0);
  const some = (count: number): number[] =>
    integers(0, count - 1).filter((i) => i % Math.ceil(count / MOST_TRACKS) === 0);
  const lines = [
    ...some(nodes.length).map((k) => nodes[k] ?? []),
    ...some(width).map((i) => nodes.map((row) => row[i])),
  ];
  const tracks = lines.flatMap((line) => {
    const runs: Located[][] = [[]];
    for (const node of line)
      if (node && !node.unsure) runs.at(-1)!.push(node);
      else runs.push([]);
    return runs;
  });
  const origin = centreOf(tracks, () => 1, true);
  const centred = nodes.map((row) => row.map((node) => node && referredTo(origin, node)));
  const beside = (i: number, k: number): Located[] =>
    [
      [i - 1, k],
      [i + 1, k],
      [i, k - 1],
      [i, k + 1],
    ].flatMap(([a, b]) => (nodes[b]?.[a]?.unsure ? [] : (centred[b]?.[a] ?? [])));
  const settled = centred.map((row, k) =>
    row.map((node, i) => (nodes[k][i]?.unsure ? aligned(node!, beside(i, k)) : node)),
  );
  const fieldToward = interpolator({ ...grid, nodes: settled });

  // Steps of θ are no longer than the grid's, and divide 180°.
  const finest = chart.degrees * Math.min(...step.map(Math.abs));
  const reach = Math.min(180, chart.degrees * Math.max(width * Math.abs(step[0]), nodes.length * Math.abs(step[1])));
  const intervals = Math.ceil(180 / Math.max(finest, reach / MOST_RINGS) - 1e-6);
  const spokes = 4 * Math.min(45, Math.ceil(Math.max(24, width, nodes.length) / 2));
  const samples: Sample[] = [];
  for (let ring = 0; ring <= intervals; ring++) {
    const own: Sample[] = [];
    for (let spoke = 0; spoke === own.length && spoke < spokes; spoke++) {
      const [theta, phi] = [(180 * ring) / intervals, (360 * spoke) / spokes];
      const field = fieldToward(directionOf(toRadians(theta), toRadians(phi)));
      if (field) own.push(sampleOf(theta, phi, field));
    }
    if (own.length < spokes) break;
    samples.push(...own);
  }
  if (samples.length < 4 * spokes)
    refuseLine(
      undefined,
      'The grid does not lie all round the z axis.',
      'Export one that does, or one in theta and phi.',
    );
  return { samples, origin };
}
