/**
 * A solid's surface where a tube meets it. The counterpart of shaders/solid-face.wgsl.
 *
 * A ray meets a mesh's flat facet, and is refracted by the smooth surface there. With w the weights of the corners p, whose
 * normals are n, the normal is Σwᵢnᵢ, and the surface stands off the facet by ½Σwᵢwⱼ(nᵢ − nⱼ)·(pᵢ − pⱼ) over its three sides.
 */
import type { Film } from '../optics/coefficients.js';
import { CONDUCTOR } from '../optics/media.js';
import { Face, NO_FILM } from '../optics/split.js';
import { dot, Triple, type Tube } from '../optics/tube.js';
import { Role } from '../records.js';
import { shapeOfPatch } from '../revolved/face.js';
import { LEAST_SMOOTH_COSINE } from '../rules.js';
import { crossed, mappedBy, normalise, onward, pulledBack, pulledBackTwice, rescale } from './affine.js';
import type { Crossing, Within } from './crossing.js';
import type { FacetedForm } from './forms.js';
import type { Solids } from './solid.js';

export class SolidFace extends Face {
  /** A `Role`. A rim is one only to a ray that runs along it. */
  role = 0;
  /** Whether the lens lies on either side. */
  ofLens = false;
}

const [place, heading, flat, first, second, byFirst, byU, byV, turnU, turnV] = Array.from(
  { length: 10 },
  () => new Triple(),
);
const film: Film = [NaN, NaN, NaN, NaN];

const read = (out: Triple, list: Float32Array, at: number): void => out.set(list[at], list[at + 1], list[at + 2]);

function bendRow(out: Triple, alongU: number, alongV: number): void {
  out.set(alongU * byU.x + alongV * byV.x, alongU * byU.y + alongV * byV.y, alongU * byU.z + alongV * byV.z);
}

function shapeOfFacet(face: Face, { corners, normals }: FacetedForm, at: number): void {
  const { normal, bend } = face;
  read(byFirst, corners, at);
  onward(byFirst, place, -1, byFirst);
  read(first, corners, at + 4);
  read(second, corners, at + 8);
  crossed(flat, first, second);
  const twice = normalise(flat);
  // The gradients of the second and third corners' weights.
  crossed(byU, second, flat);
  crossed(byV, flat, first);
  rescale(byU, 1 / twice);
  rescale(byV, 1 / twice);
  const u = dot(byFirst, byU);
  const v = dot(byFirst, byV);
  read(normal, normals, at);
  read(turnU, normals, at + 4);
  read(turnV, normals, at + 8);
  onward(turnU, turnU, -1, normal);
  onward(turnV, turnV, -1, normal);
  onward(normal, normal, u, turnU);
  onward(normal, normal, v, turnV);
  const sign = dot(flat, heading) > 0 ? -1 : 1;
  let factor = sign / normalise(normal);
  rescale(normal, sign);
  const [riseU, riseV] = [dot(turnU, first), dot(turnV, second)];
  const across = dot(turnU, second) + dot(turnV, first);
  face.bulge = (sign * (u * (1 - u) * riseU + v * (1 - v) * riseV - u * v * across)) / 2;
  // A ray that grazes the facet may lie behind the smooth surface, and then takes the facet as it is.
  if (!(-dot(normal, heading) > LEAST_SMOOTH_COSINE)) {
    normal.set(sign * flat.x, sign * flat.y, sign * flat.z);
    face.bulge = factor = 0;
  }
  bendRow(bend.x, factor * turnU.x, factor * turnV.x);
  bendRow(bend.y, factor * turnU.y, factor * turnV.y);
  bendRow(bend.z, factor * turnU.z, factor * turnV.z);
  face.hoop.copy(first);
}

/** Whether a matching layer lies at a crossing. It covers an earlier body, but cuts into none of its own lens's. */
function isCoated({ solids }: Solids, { solid, patch, beyond }: Crossing, within: Within): boolean {
  if (solids[solid].form.kind !== 'round' || !patch!.film[0]) return false;
  const other = solids[(within.has(solid) ? beyond : within).top()];
  return other.group !== solids[solid].group && other.medium !== CONDUCTOR;
}

/** Whether a ray feels a crossing: not if a later body covers it, or if it has one medium on both sides. */
export function isFelt(model: Solids, crossing: Crossing, within: Within): boolean {
  const { solids } = model;
  if (solids[crossing.solid].isSheet) return true;
  const here = within.top();
  const there = crossing.beyond.top();
  return solids[here].medium !== solids[there].medium || (here !== there && isCoated(model, crossing, within));
}

/** The tube has come to the crossing. */
export function setFace(face: SolidFace, model: Solids, crossing: Crossing, tube: Tube, within: Within): void {
  const { solids } = model;
  const { form, map, shift, unit, isSheet, ofLens } = solids[crossing.solid];
  const [here, there] = [solids[within.top()], solids[crossing.beyond.top()]];
  mappedBy(place, map, tube.position);
  onward(place, place, 1, shift);
  mappedBy(heading, map, tube.direction);
  normalise(heading);
  face.leaving = within.has(crossing.solid);
  face.beyond = isSheet ? CONDUCTOR : there.medium;
  face.ofLens = isSheet ? ofLens : here.ofLens || there.ofLens;
  face.film = NO_FILM;
  face.role = Role.face;
  face.plate = face.bulge = 0;
  face.beyondPlate = 1;
  if (form.kind === 'faceted') shapeOfFacet(face, form, crossing.facet);
  else {
    const patch = crossing.patch!;
    shapeOfPatch(face, patch, place, face.leaving);
    if (patch.role !== Role.rim || Math.abs(heading.z) > 0.5) face.role = patch.role;
    if (isCoated(model, crossing, within)) {
      for (let i = 0; i < 4; i++) film[i] = patch.film[i] * (i ? 1 : unit);
      face.film = film;
    }
  }
  pulledBack(face.normal, map, face.normal, 1);
  const stretch = normalise(face.normal);
  pulledBackTwice(face.bend, map, 1 / stretch);
  face.bulge /= stretch;
  pulledBack(face.hoop, map, face.hoop, 1);
  normalise(face.hoop);
}
