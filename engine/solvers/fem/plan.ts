/** All that is settled before meshing, and what the run is then likely to cost. */
import { InputError } from '../../errors.js';
import { highestOrder } from '../../farfield/far-field.js';
import type { Point } from '../../geometry/curve.js';
import { spheresOf } from '../../geometry/revolved/spheres.js';
import { integers } from '../../math/sampling.js';
import { frameToward, identityFrame, inverted, rotate } from '../../math/vector.js';
import { type Excitation, feedsIn, type PlaneWaveExcitation } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { brief, type Radians, toRadians } from '../../base/units.js';
import type { Cost } from '../solver.js';
import { partsOf, takenApart } from './arrays.js';
import { type Domain, domainOf, meshRequestOf } from './domain.js';
import type { Drive } from './drives/drive.js';
import { drivesOf } from './drives/index.js';
import { waveOf } from './drives/plane-wave.js';
import { shapeCount } from './elements/shapes.js';
import { FEM_LIMITS, type Level, LEVELS } from './levels.js';
import { likelyTriangles, type MeshRequest } from './mesh/index.js';

export interface Plan {
  /** With its arrays taken apart, where they have to be. */
  problem: RevolvedProblem;
  /** How many of its excitations make up the first that was given, which alone is read at the probes. */
  probed: number;
  level: Level;
  domain: Domain;
  request: MeshRequest;
  /** Of each of the problem's excitations, and then of each echo. */
  drives: Drive[];
  /** The waves of a reflector's monostatic curve. */
  echoes: { theta: Radians; excitation: PlaneWaveExcitation }[];
}

const FINEST_STEP = toRadians(0.25);
const USUAL_STEP = toRadians(2.5);

function echoesOf({ excitations: [first], bodies, settings }: RevolvedProblem): Plan['echoes'] {
  if (first.kind !== 'plane-wave' || !spheresOf(bodies)?.cap) return [];
  const [step, { phi }] = [Math.max(FINEST_STEP, settings.cuts.step ?? USUAL_STEP), waveOf(first)];
  return integers(0, Math.floor(Math.PI / step + 1e-6)).map((i) => ({
    theta: i * step,
    excitation: { ...first, worldFromWave: frameToward(i * step, phi) },
  }));
}

/** Bytes on one thread. The factors' fill grows slowly with the mesh, and is taken at its worst. */
const bytesFor = (triangles: number, degree: number, orders: number): number =>
  triangles * shapeCount(degree) ** 2 * (orders > 1 ? 44 : 30) + 1.5e8;

/** The probes' ρ and z in the frame in which an excitation is solved. */
function probesAbout({ probes }: RevolvedProblem, excitation: Excitation): Point[] {
  const { worldFromFeed = identityFrame() } = excitation.kind === 'port' ? excitation : (feedsIn(excitation)[0] ?? {});
  const back = inverted(worldFromFeed);
  return probes.map((probe) => rotate(back, probe)).map(([x, y, z]) => [Math.hypot(x, y), z]);
}

/** With `enclosing`, the box holds even the probes that are far from it. */
export function planOf(
  given: RevolvedProblem,
  withEchoes: boolean,
  enclosing = false,
  level = LEVELS[given.settings.fem.accuracy],
): Plan {
  const [problem, probed] = [takenApart(given), partsOf(given, given.excitations[0]).length];
  const echoes = withEchoes ? echoesOf(problem) : [];
  const drives = drivesOf(problem, [...problem.excitations, ...echoes.map(({ excitation }) => excitation)]);
  const probes = problem.excitations.slice(0, probed).flatMap((excitation) => probesAbout(problem, excitation));
  const domain = domainOf(
    problem,
    level,
    [...drives.flatMap(({ within }) => within), ...(enclosing ? probes : [])],
    probes,
  );
  const features = { guides: drives.flatMap(({ guides }) => guides), points: drives.flatMap(({ points }) => points) };
  const most = (FEM_LIMITS.bytes - bytesFor(0, 0, 1)) / (bytesFor(1, level.degree, 1) - bytesFor(0, 0, 1));
  return { problem, probed, level, domain, request: meshRequestOf(domain, level, features, most), drives, echoes };
}

/** `sources` is the number of right-hand sides over all the orders. The rates were measured on one core. */
export function costOf(triangles: number, degree: number, orders: number, sources: number): Cost {
  const entries = triangles * shapeCount(degree) ** 2;
  const factorising = entries * (1.6e-8 + 2e-10 * Math.sqrt(triangles));
  return {
    seconds: 0.15 + entries * 4e-8 + orders * factorising + sources * entries * 1.2e-8,
    bytes: bytesFor(triangles, degree, orders),
  };
}

export function likelyCost({ request, level, drives, problem }: Plan): Cost & { triangles: number; orders: number } {
  const triangles = likelyTriangles(request);
  const orders = drives.reduce((most, { likelyOrders }) => Math.max(most, likelyOrders), 1);
  const sources = drives.reduce(
    (sum, drive, i) => sum + drive.likelyOrders * (i < problem.excitations.length ? 1 : 0.4),
    0,
  );
  return { ...costOf(triangles, level.degree, orders, sources), triangles, orders };
}

/** Why a run of this cost is past the limits, if it is. */
export function excessOf(
  { problem, drives }: Plan,
  { seconds, bytes, triangles }: Cost & { triangles: number },
): InputError | undefined {
  const highest = Math.max(...drives.map(({ orders }) => highestOrder([0, ...orders])));
  const draft = problem.settings.fem.accuracy === 'draft' ? '' : '"fem: {accuracy: draft}", ';
  const cure = `Use ${draft}a smaller antenna or a lower frequency, or "solver: ray" for a large lens.`;
  const size = `about ${Number(brief(triangles, 2)).toLocaleString('en')} triangles`;
  if (!(bytes <= FEM_LIMITS.bytes)) {
    const need = `${brief(bytes / 1e9, 2)} GB of memory, and the limit is ${FEM_LIMITS.bytes / 1e9} GB`;
    return new InputError(['solver'], `The finite elements would need ${size} and ${need}.`, cure);
  }
  if (highest > FEM_LIMITS.order || seconds > FEM_LIMITS.seconds) {
    const limits = `the limits are order ${FEM_LIMITS.order} and ${FEM_LIMITS.seconds / 3600} hours`;
    const need = `azimuthal orders up to ${highest} and about ${brief(seconds / 3600, 2)} hours`;
    return new InputError(['solver'], `The finite elements would need ${size}, ${need}; ${limits}.`, cure);
  }
  return undefined;
}
