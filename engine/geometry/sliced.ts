/** Bodies of any shape, cut by any plane. */

import type { Metres } from '../base/units.js';
import { clamp, integers } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { SectionBody, SectionPoint } from '../result.js';
import { type Body, boundsOfBodies, withLayers } from './body.js';
import { cellCentres } from './field-map.js';
import { type Dielectric, permittivitiesOf, permittivityInBody } from './medium.js';
import { groupsOf } from './revolved/coatings.js';
import { compose, invert, placePoint, type Rigid } from './rigid.js';
import { heightOver, inSpace, projected } from './section-plane.js';
import { isCut } from './section.js';
import { windowRound } from './window.js';
import { reach, roundForm, sizeOf, slice } from './shapes/index.js';

/** Of the size of the bodies: about half a pixel. */
const TOLERANCE = 5e-4;
/** Each way, of one graded body and of all together. */
const SHADING_CELLS = { each: 64, all: 256 };
/** From a plane's frame to that in which `slice` cuts at z = 0. */
const SLICE_FROM_PLANE: Rigid = { rotation: [0, 1, 0, 0, 0, 1, 1, 0, 0], translation: [0, 0, 0] };

/** Those that a picture must frame: a cut may be far larger than what it cuts. */
export const solidsAmong = (bodies: readonly Body[]): readonly Body[] =>
  bodies.every(isCut) ? bodies : bodies.filter((body) => !isCut(body));

export const isGraded = ({ medium }: Body): boolean => 'permittivities' in medium && medium.kind !== 'biaxial';

export const sizeOfSolids = (bodies: readonly Body[]): Metres =>
  Math.max(...sizeOf(boundsOfBodies(solidsAmong(bodies))));

/** Of a body that is a whole ball about its own origin. */
export const ballRadius = ({ shape }: Body): Metres | undefined =>
  shape.kind === 'revolved' && !shape.sheet && shape.edges.length === 1 && roundForm(shape)?.anyAxis
    ? reach(shape, [0, 0, 1])
    : undefined;

/** Of thousands of shells in one sphere, only those that lie far enough within the last to be seen. */
export function withoutFineShells(bodies: readonly Body[], tolerance: Metres): Body[] {
  return groupsOf(bodies).flatMap((group) => {
    if (group.length < 100 || group[0].shape === group[1].shape) return group;
    let last = Infinity;
    return group.filter((body) => {
      const radius = body.medium.kind === 'metal' ? undefined : ballRadius(body);
      if (radius === undefined) return true;
      if (radius <= last && last - radius < 8 * tolerance) return false;
      last = radius;
      return true;
    });
  });
}

/** A sheet that passes through the plane is a loop that runs there and back. */
function loopsOf(body: Body, plane: Rigid, tolerance: Metres): SectionPoint[][] {
  const radius = ballRadius(body);
  if (radius !== undefined) {
    const centre = body.worldFromBody.translation;
    const [[z, x], cutRadius] = [projected(plane, centre), Math.sqrt(radius ** 2 - heightOver(plane, centre) ** 2)];
    const angles = integers(1, 120).map((i) => (Math.PI * i) / 60);
    return cutRadius > 0 ? [angles.map((at) => [z + cutRadius * Math.cos(at), x + cutRadius * Math.sin(at)])] : [];
  }
  const sliceFromBody = compose(SLICE_FROM_PLANE, compose(invert(plane), body.worldFromBody));
  const { loops, lines } = slice(body.shape, sliceFromBody, tolerance);
  return [...loops, ...lines.map((line) => [...line, ...line.toReversed()])];
}

/** As one number, at a point of the scene. It is held to the medium's range, since the point may lie outside the body. */
export function permittivityOf({ worldFromBody }: Body, medium: Dielectric): (point: Vector) => number {
  const bodyFromWorld = invert(worldFromBody);
  const values = permittivitiesOf(medium).map(({ re }) => re);
  const [least, most] = [Math.min, Math.max].map((extreme) => values.reduce((a, b) => extreme(a, b)));
  return (point) => clamp(permittivityInBody(medium, placePoint(bodyFromWorld, point)).re, least, most);
}

function fillingOf(body: Body, loops: SectionPoint[][], plane: Rigid, cells: number): Omit<SectionBody, 'outline'> {
  const { medium } = body;
  if (medium.kind === 'metal') return { permittivity: 'metal' };
  if (isCut(body)) return { permittivity: 1, cut: true };
  const inScene = permittivityOf(body, medium);
  const at = (point: SectionPoint): number => inScene(inSpace(plane, point));
  if (!isGraded(body)) return { permittivity: at(loops[0][0]) };
  const view = windowRound(loops.flat());
  const zs = cellCentres(view.zMin, view.zMax, cells);
  const permittivities = cellCentres(view.xMin, view.xMax, cells).flatMap((x) =>
    zs.map((z) => Number(at([z, x]).toPrecision(4))),
  );
  return { permittivity: at(loops[0][0]), shading: { view, columns: cells, permittivities } };
}

/** In the order in which they are painted. The copies of a repeated part are one, and a body that the plane misses is none. */
export function slicedBodies(bodies: readonly Body[], plane: Rigid): SectionBody[] {
  const tolerance = TOLERANCE * sizeOfSolids(bodies);
  const scale = 10 ** Math.ceil(-Math.log10(0.01 * tolerance));
  const rounded = (point: SectionPoint): SectionPoint =>
    point.map((at) => Math.round(at * scale) / scale + 0) as SectionPoint;
  const cut: { body: Body; loops: SectionPoint[][] }[] = [];
  for (const body of withoutFineShells(withLayers(bodies), tolerance)) {
    const loops = loopsOf(body, plane, tolerance).map((loop) => loop.map(rounded));
    const last = cut.at(-1);
    const isCopy = last?.body.shape === body.shape && last.body.medium === body.medium;
    if (isCopy && !isGraded(body)) last.loops.push(...loops);
    else if (loops.length) cut.push({ body, loops });
  }
  const graded = cut.filter(({ body }) => isGraded(body)).length;
  const cells = Math.min(SHADING_CELLS.each, Math.ceil(SHADING_CELLS.all / Math.sqrt(graded)));
  return cut.map(({ body, loops }) => ({
    outline: loops[0],
    ...(loops.length > 1 && { otherLoops: loops.slice(1) }),
    ...fillingOf(body, loops, plane, cells),
    ...(body.owner === 'feed' && { ofFeed: true }),
  }));
}
