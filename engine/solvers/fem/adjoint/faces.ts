/** The faces between materials, as the mesh has them, and how far each of their points moves when the bodies change. */
import type { RevolvedBody } from '../../../geometry/revolved/body.js';
import { type Curve, distanceBetween, nearestOn, type Point, pointOn, tangentOn } from '../../../geometry/curve.js';
import { shareAlong } from '../../../geometry/polyline.js';
import { clamp } from '../../../math/sampling.js';
import type { Model } from '../elements/model.js';
import { type Facet, type Surface, surfaceOf } from '../elements/surface.js';
import { ON_METAL } from '../mesh/index.js';

/** A point of a body's outline. */
interface Foot {
  edge: number;
  along: number;
  point: Point;
  distance: number;
}

/** A Gauss point or a tip of a face that moves, and its place on the outline. */
interface Anchor extends Foot {
  sample: number;
  facet: number;
  body: number;
  /** Of the outline itself, on the side of the mesh's. At a tip it is the tangent. */
  normal: Point;
}

export interface Faces {
  surface: Surface;
  /** The number of Gauss points on a facet. */
  each: number;
  /** The free ends of metal sheets, whose motion along the sheet counts too. They are numbered after the Gauss points. */
  tips: { vertex: number; tangent: Point }[];
  anchors: Anchor[];
}

export const normalOf = ({ tangent }: Pick<Surface['samples'][number], 'tangent'>): Point => [tangent[1], -tangent[0]];

function footOnCurve(curve: Curve, edge: number, target: Point, guess?: number): Foot {
  let along = curve.kind === 'line' ? shareAlong(curve.from, curve.to, target) : (guess ?? nearestOn(curve, target));
  for (let step = 0; guess !== undefined && curve.kind !== 'line' && step < 4; step++) {
    const [here, toward] = [pointOn(curve, along), tangentOn(curve, along)];
    along = clamp(along + shareAlong(here, [here[0] + toward[0], here[1] + toward[1]], target), 0, 1);
  }
  along = clamp(along, 0, 1);
  const point = pointOn(curve, along);
  return { edge, along, point, distance: distanceBetween(point, target) };
}

const footOn = ({ edges }: RevolvedBody, target: Point): Foot =>
  edges.map(({ curve }, edge) => footOnCurve(curve, edge, target)).reduce((a, b) => (b.distance < a.distance ? b : a));

/** The mesh may stray from an outline by a few of its tolerances. */
const STRAY = 4;

/** `moved` are the bodies whose outlines change. A face follows the latest body that it lies on. */
export function facesOf({ space, domain, fillings }: Model, moved: Set<number>): Faces {
  const { mesh, neighbours, wavenumber } = space;
  const { bodies, tolerance } = domain;
  const metals = [...bodies.keys()].filter((body) => bodies[body].medium.kind === 'metal');
  const [facets, owners] = [[] as Facet[], [] as number[][]];
  mesh.marks.forEach((marks, edge) => {
    const sides = [...neighbours.subarray(2 * edge, 2 * edge + 2)].filter((triangle) => triangle >= 0);
    const own = sides.map((triangle) => mesh.bodies[triangle]);
    if (sides.some((triangle) => fillings[triangle].inPml) || !(marks & ON_METAL || own[0] !== own.at(-1))) return;
    facets.push([edge, sides[0]]);
    owners.push([...own, ...(marks & ON_METAL ? metals : [])].filter((body) => body >= 0).sort((a, b) => b - a));
  });
  const surface = surfaceOf(space, facets);
  const each = (surface.samples.length - surface.sampleOfVertex.size) / facets.length;
  const onMetal = new Uint8Array(mesh.vertices.length / 2);
  mesh.edges.forEach((vertex, end) => (onMetal[vertex] += mesh.marks[end >> 1] & ON_METAL));
  const [anchors, tips] = [[] as Anchor[], [] as Faces['tips']];
  owners.forEach((candidates, facet) => {
    const [[edge], firstTip] = [facets[facet], tips.length];
    mesh.edges.subarray(2 * edge, 2 * edge + 2).forEach((vertex, end) => {
      if (mesh.marks[edge] & ON_METAL && onMetal[vertex] === 1 && mesh.vertices[2 * vertex])
        tips.push({ vertex, tangent: surface.samples[each * facet + end * (each - 1)].tangent });
    });
    if (!candidates.some((body) => moved.has(body))) return;
    const targetOf = (sample: number): Point => [
      surface.samples[sample].rho / wavenumber,
      surface.samples[sample].z / wavenumber,
    ];
    const middle = targetOf(each * facet + (each >> 1));
    const body = candidates.find((candidate) => footOn(bodies[candidate], middle).distance < STRAY * tolerance);
    if (body === undefined || !moved.has(body)) return;
    const { edges } = bodies[body];
    for (let sample = each * facet, last: Foot | undefined; sample < each * (facet + 1); sample++) {
      const target = targetOf(sample);
      const near: Foot | undefined = last && footOnCurve(edges[last.edge].curve, last.edge, target, last.along);
      last = near && near.distance < tolerance ? near : footOn(bodies[body], target);
      const [[rho, z], { tangent }] = [tangentOn(edges[last.edge].curve, last.along), surface.samples[sample]];
      const length = Math.hypot(rho, z) * (rho * tangent[0] + z * tangent[1] < 0 ? -1 : 1);
      anchors.push({ ...last, sample, facet, body, normal: normalOf({ tangent: [rho / length, z / length] }) });
    }
    tips.slice(firstTip).forEach(({ vertex, tangent }, i) => {
      const foot = footOn(bodies[body], [mesh.vertices[2 * vertex], mesh.vertices[2 * vertex + 1]]);
      anchors.push({ ...foot, sample: each * facets.length + firstTip + i, facet, body, normal: tangent });
    });
  });
  return { surface, each, tips, anchors };
}

/** In radians. A point that seems to jump so far lies on an edge that has taken another's place in the list. */
const JUMP = 0.05;

/** How far each anchor has moved along its normal, in radians, if the bodies are now these. */
export function displacementsOf({ domain }: Model, { anchors }: Faces, bodies: readonly RevolvedBody[]): number[] {
  return anchors.map(({ body, edge, along, point, normal }) => {
    const { edges } = bodies[body];
    let there = edges.length === domain.bodies[body].edges.length ? pointOn(edges[edge].curve, along) : undefined;
    if (!there || domain.wavenumber * distanceBetween(there, point) > JUMP) there = footOn(bodies[body], point).point;
    return domain.wavenumber * ((there[0] - point[0]) * normal[0] + (there[1] - point[1]) * normal[1]);
  });
}
