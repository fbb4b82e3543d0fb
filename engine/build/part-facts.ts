/** The volume and the size of each part, on its own. */

import { nominalFrequency } from '../base/frequencies.js';
import type { Metres } from '../base/units.js';
import { asDesigned, type Body, boundsOfBodies, withLayers } from '../geometry/body.js';
import type { Point } from '../geometry/curve.js';
import { boundsOf, polygonOf, type RevolvedBody } from '../geometry/revolved/body.js';
import { outerRadius, spheresOf } from '../geometry/revolved/spheres.js';
import { roundForm, sizeOf, volume } from '../geometry/shapes/index.js';
import type { Part } from '../lenses/part-types.js';
import { linspace } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { Scene } from '../scene/types.js';
import { buildProblem } from './problem.js';

export interface PartFacts {
  type: Part['type'];
  /** Of all its copies, whatever covers or cuts them. */
  volumeM3: number;
  /** The least box round it as it is placed, and that box's centre. */
  sizeM: Vector;
  centreM: Vector;
  /** Whether its shape is a body of revolution, or for a mesh is so to within its facets. */
  isRound: boolean;
  copies?: number;
}

const SLABS = 2000;

/** The area that any of some turned polygons covers at one z. */
function areaAt(polygons: readonly Point[][], z: Metres): number {
  const spans = polygons.flatMap((polygon) => {
    const radii: Metres[] = [];
    polygon.forEach((a, i) => {
      const b = polygon[(i + 1) % polygon.length];
      if (a[1] > z !== b[1] > z) radii.push(a[0] + ((z - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
    });
    return radii.sort((a, b) => a - b).flatMap((from, i) => (i % 2 ? [] : [[from, radii[i + 1]]]));
  });
  let [area, reached] = [0, 0];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    area += Math.PI * Math.max(0, to ** 2 - Math.max(from, reached) ** 2);
    reached = Math.max(reached, to);
  }
  return area;
}

/** The bodies of a lens may overlap, so they are summed together, slab by slab. */
function volumeOfLens(bodies: RevolvedBody[]): number {
  const spheres = spheresOf(bodies);
  if (spheres) return (4 / 3) * Math.PI * outerRadius(spheres) ** 3;
  const boxed = bodies
    .filter(({ sheet }) => !sheet)
    .map((body) => ({ polygon: polygonOf(body), ...boundsOf(polygonOf(body)) }));
  const ends = [...new Set(boxed.flatMap(({ zMin, zMax }) => [zMin, zMax]))].sort((a, b) => a - b);
  const levels = [...ends, ...linspace(ends[0], ends.at(-1)!, SLABS + 1)].sort((a, b) => a - b);
  return levels.slice(1).reduce((sum, to, i) => {
    const z = (levels[i] + to) / 2;
    const cut = boxed.filter(({ zMin, zMax }) => zMin < z && z < zMax).map(({ polygon }) => polygon);
    return sum + (to - levels[i]) * areaAt(cut, z);
  }, 0);
}

function factsOf(part: Part, bodies: Body[]): PartFacts {
  const places = new Set(bodies.map(({ worldFromBody }) => worldFromBody));
  const one = withLayers(bodies.filter(({ worldFromBody }) => worldFromBody === bodies[0].worldFromBody));
  const box = boundsOfBodies(withLayers(bodies));
  return {
    type: part.type,
    volumeM3:
      places.size * (one.length > 1 ? volumeOfLens(one.map((body) => asDesigned(body)!)) : volume(one[0].shape)),
    sizeM: sizeOf(box),
    centreM: box.min.map((least, axis) => (least + box.max[axis]) / 2) as Vector,
    isRound: roundForm(bodies[0].shape) !== undefined,
    ...(part.repeat && { copies: places.size }),
  };
}

export function partFacts(scene: Scene): PartFacts[] {
  const bodies = scene.parts ? buildProblem(scene, nominalFrequency(scene)).bodies : [];
  return (scene.parts ?? []).map((part, i) =>
    factsOf(
      part,
      bodies.filter((body) => body.part === i),
    ),
  );
}
