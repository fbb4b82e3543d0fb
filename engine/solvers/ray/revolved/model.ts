import type { Ring } from '../../../farfield/rings.js';
import { type RevolvedBody, bodyAt, boundsOf, type Edge, polygonOf } from '../../../geometry/revolved/body.js';
import { haveOneOwner } from '../../../geometry/revolved/coatings.js';
import { boundariesOf } from '../../../geometry/revolved/boundaries.js';
import {
  beside,
  type Curve,
  curveThrough,
  distanceBetween,
  knotsOf,
  mapped,
  type Point,
  stretchOf,
} from '../../../geometry/curve.js';
import { type Dielectric, permittivityAt } from '../../../geometry/medium.js';
import { sqrt } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { Immersion } from '../../../sources/radiator.js';
import type { Metres, Radians, Wavelengths } from '../../../base/units.js';
import type { Film } from '../optics/coefficients.js';
import { addHuygensPatches, buildBvh, type Leaf, NO_MERIDIAN } from './patch-tree.js';
import { AMBIENT, ANYTHING, CONDUCTOR, mediaOf, type Medium } from '../optics/media.js';
import type { Patch, Surfaces } from './patch.js';
import { isPlain, NO_PLATE, plateBehind } from './plates.js';
import { fit } from './quadrics.js';
import { SLACK } from '../rules.js';
import { Role } from '../records.js';
import { type Gradings, roundGradeAt } from '../optics/grid.js';
import { NO_FILM } from '../optics/split.js';
import type { Origin } from '../optics/tube.js';

/** Bodies of revolution made ready for tracing. Lengths are in wavelengths, about the middle of the bodies. */
export interface SurfaceModel extends Origin, Surfaces, Gradings {
  kind: 'revolved';
  graded: boolean;
  source: Vector;
  /** Of the model's origin in the world. */
  originZ: Metres;
  apertureZ: Wavelengths;
  /** The half angle about +z in which rays are launched, and the distance of the furthest point that they can first meet. */
  cone: Radians;
  range: Wavelengths;
  rings: Ring[];
}

/** A sheet is two mirrors, each a little way out on its own side, so that a ray meets one before any face that the sheet lies on. */
const mirrorsOf = (curve: Curve, slack: Wavelengths): Curve[] =>
  [curve, stretchOf(curve, 1, 0)].map((way) => curveThrough((along) => beside(way, along, 2 * slack), knotsOf(way)));

function leavesOf(
  bodies: readonly RevolvedBody[],
  media: Medium[],
  wavelength: Metres,
  originZ: Metres,
  slack: Wavelengths,
): Leaf[] {
  const hasLens = bodies.some(({ owner }) => !owner);
  const isLens = (body?: RevolvedBody): boolean => body !== undefined && !(hasLens && body.owner);
  const local = ({ curve }: Edge): Curve => mapped(curve, [1 / wavelength, 1 / wavelength], -originZ / wavelength);
  const pieces = (
    curve: Curve,
    { role }: Edge,
    inside: Medium,
    outside: Medium,
    ofLens: boolean,
    film = NO_FILM,
  ): Leaf[] => {
    const plates = [...NO_PLATE, ...NO_PLATE];
    const shared = { role: Role[role], ofLens: Number(ofLens), inside, outside, film, plates, face: curve };
    return fit(curve, slack / 20, slack).map((piece) => ({ ...piece, ...NO_MERIDIAN, ...shared }));
  };
  const solid = boundariesOf(bodies).flatMap(({ edge, inside, outside }) => {
    const [{ coating }, within, beyond] = [edge, media[inside], media[outside] ?? AMBIENT];
    // A matching layer covers an earlier body, but cuts into none of its own lens's.
    const isCoated =
      outside < 0 || (!haveOneOwner(bodies[inside], bodies[outside]) && bodies[outside].medium.kind !== 'metal');
    const film: Film = coating && isCoated ? [coating.thickness / wavelength, ...coating.permittivity] : NO_FILM;
    const ofLens = isLens(bodies[inside]) || isLens(bodies[outside]);
    return within === beyond ? [] : pieces(local(edge), edge, within, beyond, ofLens, film);
  });
  const sheets = bodies.flatMap((body) =>
    (body.sheet ? body.edges : []).flatMap((edge) =>
      mirrorsOf(local(edge), slack).flatMap((curve) => pieces(curve, edge, CONDUCTOR, ANYTHING, isLens(body))),
    ),
  );
  return [...solid, ...sheets];
}

function findPlates(leaves: Leaf[], patches: Patch[], slack: Wavelengths): void {
  const surfaces = { patches, slack, firstHuygensPatch: patches.length };
  leaves.forEach(({ face, film, inside, outside, plates }, i) => {
    if (!face || face === leaves[i - 1]?.face || film[0] || ![inside, outside].every(isPlain)) return;
    plates.splice(0, 4, ...plateBehind(surfaces, face, -1, inside), ...plateBehind(surfaces, face, 1, outside));
  });
}

/** The half angle about +z that holds a body, as seen from a point. */
function coneRound(polygon: readonly Point[], [aside, z]: Point): Radians {
  return polygon.reduce((widest, to, i) => {
    const from = polygon[Math.max(0, i - 1)];
    const share = (aside - from[0]) / (to[0] - from[0]);
    if (share >= 0 && share <= 1 && from[1] + share * (to[1] - from[1]) < z) return Math.PI;
    return Math.max(widest, Math.atan2(Math.abs(to[0] + (to[1] > z ? aside : -aside)), to[1] - z));
  }, 0);
}

export function surfaceModel(
  bodies: readonly RevolvedBody[],
  position: Vector,
  wavelength: Metres,
  immersion?: Immersion,
): SurfaceModel {
  const outline = bodies.flatMap(polygonOf);
  const { rhoMax, zMin, zMax } = boundsOf(outline);
  const originZ = (zMin + zMax) / 2;
  const local = ([rho, z]: Point): Point => [rho / wavelength, (z - originZ) / wavelength];
  const size = Math.hypot(rhoMax, zMax - originZ) / wavelength;
  const slack = SLACK * size;
  const [x, y, z] = position;
  const source: Point = [Math.hypot(x, y), z];

  const patches: Patch[] = [];
  const { media, grids } = mediaOf(bodies, wavelength, originZ);
  const leaves = leavesOf(bodies, media, wavelength, originZ, slack);
  buildBvh(patches, leaves);
  findPlates(leaves, patches, slack);
  const firstHuygensPatch = patches.length;
  const rings = addHuygensPatches(patches, outline.map(local), immersion ? undefined : local(source), size);

  const host = immersion && bodyAt(bodies, [source[0], z + 1e-4 * (zMax - zMin)]);
  // From a hair behind, so that rounding cannot put a feed that touches a body inside it.
  const behind: Point = [source[0], z - 1e-9 * (zMax - zMin)];
  const around = bodies.reduce((widest, body) => Math.max(widest, coneRound(polygonOf(body), behind)), 0);
  return {
    kind: 'revolved',
    patches,
    firstHuygensPatch,
    grids,
    gradeAt: roundGradeAt,
    graded: media.some(({ grid }) => grid),
    source: [x / wavelength, y / wavelength, local(source)[1]],
    sourceMedium: host ? media[bodies.indexOf(host)] : AMBIENT,
    sourceIndex: host ? sqrt(permittivityAt(host.medium as Dielectric, source)).re : 1,
    originZ,
    apertureZ: (zMax - originZ) / wavelength,
    slack,
    cone: immersion ? { face: Math.PI / 2, within: Math.PI }[immersion.lies] : around,
    range: outline.reduce((most, point) => Math.max(most, distanceBetween(point, [-source[0], z])), 0) / wavelength,
    rings,
  };
}
