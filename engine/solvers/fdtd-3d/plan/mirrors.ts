/** The planes of a frame in which the bodies and ports are their own mirror images. Lengths are in radians. */
import { type Body } from '../../../geometry/body.js';
import { axisOf, placePoint, compose, type Rigid } from '../../../geometry/rigid.js';
import { roundForm } from '../../../geometry/shapes/index.js';
import { areaNormal, vertexAt } from '../../../geometry/shapes/triangles.js';
import { same } from '../../../math/same.js';
import { combine, dot, plus, times, type Vector } from '../../../math/vector.js';
import { type FeedPort, halfSizesOf } from '../../../sources/ports.js';
import { INVERSE_SIZE, inverseOf, type Solid } from '../media/solids.js';

/** CAD files round their vertices, to about a ten-millionth of their size. */
const SLACK = 2e-4;

const imageOf = (point: Vector, axis: number): Vector => point.with(axis, -point[axis]) as Vector;
const areNear = (a: Vector, b: Vector, slack = SLACK): boolean => a.every((part, i) => Math.abs(part - b[i]) < slack);

const heightOf = (x: number, y: number, z: number): number => 0.4173 * x + 0.5417 * y + 0.7297 * z;

/** Each vertex of one has its image among those of the other. Binned along an oblique line, the image is found at once. */
function haveMirroredVertices(vertices: Float64Array, other: Float64Array, axis: number): boolean {
  if (vertices.length !== other.length) return false;
  const [x, y, z] = imageOf([1, 1, 1], axis);
  const [firsts, nexts] = [new Map<number, number>(), new Int32Array(vertices.length / 3)];
  for (let at = 0; at < other.length; at += 3) {
    const bin = Math.floor(heightOf(other[at], other[at + 1], other[at + 2]) / (2 * SLACK));
    nexts[at / 3] = firsts.get(bin) ?? -1;
    firsts.set(bin, at);
  }
  const isIn = (bin: number, a: number, b: number, c: number): boolean => {
    for (let at = firsts.get(bin) ?? -1; at >= 0; at = nexts[at / 3])
      if (Math.max(Math.abs(other[at] - a), Math.abs(other[at + 1] - b), Math.abs(other[at + 2] - c)) < SLACK)
        return true;
    return false;
  };
  for (let at = 0; at < vertices.length; at += 3) {
    const a = x * vertices[at];
    const b = y * vertices[at + 1];
    const c = z * vertices[at + 2];
    const bin = Math.floor(heightOf(a, b, c) / (2 * SLACK));
    if (!isIn(bin, a, b, c) && !isIn(bin - 1, a, b, c) && !isIn(bin + 1, a, b, c)) return false;
  }
  return true;
}

const centroids = new WeakMap<Solid, Vector>();

/** It tells apart two surfaces that join the same vertices differently. */
function centroidOf(solid: Solid): Vector {
  if (centroids.has(solid)) return centroids.get(solid)!;
  const { surface, isSheet } = solid;
  const { vertices, indices } = surface;
  const [sum, apex] = [[0, 0, 0] as Vector, vertexAt(vertices, indices[0])];
  let total = 0;
  for (let at = 0; at < indices.length; at += 3) {
    const normal = areaNormal(surface, at / 3);
    const weight = isSheet ? Math.hypot(...normal) : dot(vertexAt(vertices, indices[at]), normal) - dot(apex, normal);
    total += weight;
    for (let i = 0; i < 3; i++) {
      const corners =
        vertices[3 * indices[at] + i] + vertices[3 * indices[at + 1] + i] + vertices[3 * indices[at + 2] + i];
      sum[i] += (weight * (corners - 3 * apex[i])) / (isSheet ? 3 : 4);
    }
  }
  return centroids.set(solid, plus(apex, 1 / total, sum)).get(solid)!;
}

function haveMirroredShapes(solid: Solid, other: Solid, axis: number, wavenumber: number): boolean {
  const { shape } = solid.body;
  const round = shape.kind !== 'mesh' && same(shape, other.body.shape) ? roundForm(shape) : undefined;
  if (round) {
    const [a, b] = [solid, other].map(({ body }): Rigid => compose(body.worldFromBody, round.bodyFromAxis));
    if (
      areNear(imageOf(times(wavenumber, a.translation), axis), times(wavenumber, b.translation)) &&
      (round.anyAxis || areNear(imageOf(axisOf(a, 2), axis), axisOf(b, 2), 1e-6))
    )
      return true;
  }
  return (
    haveMirroredVertices(solid.surface.vertices, other.surface.vertices, axis) &&
    areNear(imageOf(centroidOf(solid), axis), centroidOf(other), 10 * SLACK)
  );
}

/** Media that vary smoothly are compared at some points. A table in x, y and z could hide anything between them. */
function haveMirroredMedia({ body, bounds }: Solid, other: Body, axis: number, wavenumber: number): boolean {
  if (body.medium.kind === 'uniform' || body.medium.kind === 'metal') return true;
  if (body.medium.kind === 'voxels') return false;
  const [here, there] = [body, other].map((each) => inverseOf(each, wavenumber));
  const [a, b] = [new Float64Array(INVERSE_SIZE), new Float64Array(INVERSE_SIZE)];
  for (let n = 1; n <= 24; n++) {
    const point = [0.8192, 0.671, 0.5497].map(
      (step, i) => bounds.min[i] + ((n * step) % 1) * (bounds.max[i] - bounds.min[i]),
    ) as Vector;
    here(...point, a);
    there(...imageOf(point, axis), b);
    if (a.some((part, i) => Math.abs(part - (i < 6 || i === 6 + axis ? b[i] : -b[i])) > 1e-6)) return false;
  }
  return true;
}

/** A body's image must be among its neighbours in the list that have its medium, since the order of the others matters. */
function hasMirroredBodies(solids: readonly Solid[], axis: number, wavenumber: number): boolean {
  const centreOf = ({ bounds }: Solid): Vector => combine(0.5, bounds.min, 0.5, bounds.max);
  // The odd shift keeps round numbers away from the edges of the bins.
  const keyOf = (centre: Vector): string => centre.map((part) => Math.floor(20 * part + 0.4142)).join();
  for (let first = 0, end = 0; first < solids.length; first = end) {
    const { medium } = solids[first].body;
    const bins = new Map<string, Solid[]>();
    for (
      ;
      end < solids.length && (solids[end].body.medium === medium || same(solids[end].body.medium, medium));
      end++
    ) {
      const key = keyOf(centreOf(solids[end]));
      if (!bins.get(key)?.push(solids[end])) bins.set(key, [solids[end]]);
    }
    for (const solid of solids.slice(first, end)) {
      const { min, max } = solid.bounds;
      const isImage = (other: Solid): boolean =>
        areNear(min.with(axis, -max[axis]) as Vector, other.bounds.min, 0.01) &&
        areNear(max.with(axis, -min[axis]) as Vector, other.bounds.max, 0.01) &&
        haveMirroredMedia(solid, other.body, axis, wavenumber) &&
        haveMirroredShapes(solid, other, axis, wavenumber);
      if (!bins.get(keyOf(imageOf(centreOf(solid), axis)))?.some(isImage)) return false;
    }
  }
  return true;
}

/** Points that fix where a port's load lies, in metres. */
export function cornersOf(port: FeedPort): Vector[] {
  if (port.kind === 'lumped') return [port.from, port.to];
  const [x, y] = halfSizesOf(port.section);
  return [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    placePoint(port.worldFromPort, [corner & 1 ? x : -x, corner & 2 ? y : -y, corner & 4 ? port.clear : port.back!]),
  );
}

function hasMirroredPorts(ports: readonly FeedPort[], axis: number, wavenumber: number): boolean {
  const loadOf = (port: FeedPort): unknown => (port.kind === 'lumped' ? port.impedance : [port.section, port.filling]);
  const ends = (port: FeedPort): Vector[][] => {
    const corners = cornersOf(port).map((corner) => times(wavenumber, corner));
    return port.kind === 'lumped' ? [corners] : [corners.slice(0, 4), corners.slice(4)];
  };
  return ports.every((port) =>
    ports.some(
      (other) =>
        same(loadOf(port), loadOf(other)) &&
        ends(port).every((end, i) =>
          end.every((corner) => ends(other)[i].some((each) => areNear(imageOf(corner, axis), each))),
        ),
    ),
  );
}

export const isMirror = (
  solids: readonly Solid[],
  ports: readonly FeedPort[],
  axis: number,
  wavenumber: number,
): boolean => hasMirroredPorts(ports, axis, wavenumber) && hasMirroredBodies(solids, axis, wavenumber);
