/** Which problems rays take, and by which tracer. */
import { type Body, nameOf } from '../../geometry/body.js';
import { extentOf } from '../../geometry/revolved/body.js';
import { permittivitiesOf } from '../../geometry/medium.js';
import { type Spheres, spheresOf } from '../../geometry/revolved/spheres.js';
import { feedsIn } from '../../problem/excitation.js';
import { feedOf } from '../../problem/feed.js';
import { type RevolvedProblem } from '../../problem/revolved.js';
import { facesCentre } from '../../problem/spheres.js';
import type { Metres } from '../../base/units.js';
import { NEEDS_FULL_WAVE } from '../in-turn.js';

/** The spheres that the sphere tracer takes: a concentric lens with its feeds in air, which face its centre. */
export function tracedSpheres({ bodies, lens, excitations }: RevolvedProblem): Spheres | undefined {
  const feeds = excitations.flatMap(feedsIn);
  const spheres = spheresOf(bodies);
  return spheres && feeds.every((feed) => lens && !feed.immersion && facesCentre(feed, spheres)) ? spheres : undefined;
}

/** Of the lens, or where there is none, of the parts. */
export const diameterOf = ({ lens, bodies }: RevolvedProblem): Metres =>
  lens?.facts.diameterM ?? (bodies.length ? 2 * extentOf(bodies).rhoMax : 0);

/** The highest of any body's. */
export const lossTangentOf = ({ bodies }: RevolvedProblem): number =>
  bodies.flatMap(({ medium }) => permittivitiesOf(medium)).reduce((most, { re, im }) => Math.max(most, -im / re), 0);

/** The greater of the bodies' width, and their length together with a source at z. */
export function spanOf({ bodies }: RevolvedProblem, z: Metres): Metres {
  const { rhoMax, zMin, zMax } = extentOf(bodies);
  return Math.max(2 * rhoMax, Math.max(z, zMax) - Math.min(z, zMin));
}

/** A graded sphere is traced on an even grid, which cannot follow a core that is denser than its surface by more than this. */
const STEEPEST_SPHERE = 20;

/** Below this many wavelengths across, rays are in doubt. */
export const SMALL_LENS = 8;

export const BLOCKED_BEHIND =
  'The feed lies in a face and radiates backward too, and rays do not follow that half through the bodies behind it.';

export function mediumObjection(body: Omit<Body, 'shape' | 'worldFromBody'>): string | undefined {
  const { medium } = body;
  if (medium.kind === 'anisotropic') return 'The ray solver takes grooves and holes only as a matching layer.';
  if (medium.kind === 'biaxial') return `The ray solver takes no anisotropic material, and ${nameOf(body)} is of one.`;
  const values = medium.kind === 'graded' ? permittivitiesOf(medium).map(({ re }) => re) : [1];
  return Math.max(...values) > STEEPEST_SPHERE * Math.min(...values)
    ? 'With parts round it, the ray solver takes no sphere whose permittivity rises as steeply as this one does.'
    : undefined;
}

export function objectionTo(problem: RevolvedProblem): string | undefined {
  const { bodies, excitations, compact } = problem;
  if (compact) return `The ray solver does not take a source of type ${compact.antenna.type}.`;
  if (excitations.some(({ kind }) => kind === 'port')) return NEEDS_FULL_WAVE;
  if (!bodies.length || tracedSpheres(problem)) return undefined;
  if (excitations.some(({ kind }) => kind === 'plane-wave'))
    return 'The ray solver takes a plane wave only on a sphere.';
  const [objection] = bodies.flatMap((body) => mediumObjection(body) ?? []);
  if (objection) return objection;
  const { zMin, zMax } = extentOf(bodies);
  const blocked = excitations
    .flatMap(feedsIn)
    .some((feed) => feedOf(problem, feed).behind && zMin < feed.position[2] - 1e-4 * (zMax - zMin));
  return blocked ? BLOCKED_BEHIND : undefined;
}
