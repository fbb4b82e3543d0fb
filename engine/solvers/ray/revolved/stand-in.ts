/**
 * A ray that is refracted at every thin ring or shell is totally reflected where it grazes one, which no wave is. So the
 * revolved tracer follows a smooth profile in their place.
 */
import { type RevolvedBody, extentOf } from '../../../geometry/revolved/body.js';
import { ofLens } from '../../../geometry/body.js';
import { type Dielectric, type Gridded, highestIndex, permittivityAt } from '../../../geometry/medium.js';
import { ring } from '../../../geometry/revolved/polygon-body.js';
import {
  bodiesOfSpheres,
  isUniform,
  type Layer,
  outerRadius,
  type Spheres,
  spheresOf,
  uniformLayer,
} from '../../../geometry/revolved/spheres.js';
import { type Complex, complex } from '../../../math/complex.js';
import { leastSquares } from '../../../math/least-squares.js';
import { integers, linspace } from '../../../math/sampling.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';

const FEWEST_SHELLS = 4;
const SAMPLES = 400;
const DISC_STEPS = 96;

/** The quadratic in r² that comes nearest to a sphere's shells. */
function smoothed(spheres: Spheres): Spheres {
  const [from, to] = [spheres.core ?? 0, outerRadius(spheres)];
  const radii = integers(1, SAMPLES).map((i) => from + ((to - from) * (i - 0.5)) / SAMPLES);
  const values = radii.map((radius) => spheres.layers.find((layer) => layer.radius >= radius)!.inner);
  const termsAt = (radius: number): number[] => [0, 2, 4].map((power) => (radius / to) ** power);
  const fitted = leastSquares([0, 1, 2].map((k) => radii.map((radius) => termsAt(radius)[k])));
  const [re, im] = [fitted(values.map((value) => value.re)), fitted(values.map((value) => value.im))];
  const least = Math.min(...values.map((value) => value.re));
  const sum = (terms: number[], radius: number): number =>
    termsAt(radius).reduce((all, term, k) => all + term * terms[k], 0);
  const at = (radius: number): Complex => complex(Math.max(least / 2, sum(re, radius)), Math.min(0, sum(im, radius)));
  const knots = linspace(from, to, 201).with(200, to);
  return {
    ...spheres,
    layers: knots.slice(1).map((radius, i): Layer => ({ radius, inner: at(knots[i]), outer: at(radius) })),
  };
}

/** The same for the rings of a cylindrical lens, as one ring that is graded with ρ. */
function smoothedDisc(rings: RevolvedBody[]): RevolvedBody[] | undefined {
  const layers = rings.flatMap((body) =>
    body.medium.kind === 'uniform' ? uniformLayer(extentOf([body]).rhoMax, body.medium.permittivity) : [],
  );
  if (layers.length < FEWEST_SHELLS) return undefined;
  const metal = rings.filter(({ medium }) => medium.kind === 'metal');
  const { rhoMin, rhoMax, zMin, zMax } = extentOf(rings.filter((body) => !metal.includes(body)));
  const [{ medium }] = bodiesOfSpheres(smoothed({ kind: 'spheres', layers, core: rhoMin }));
  const step = rhoMax / DISC_STEPS;
  const permittivities = integers(-1, DISC_STEPS + 1).map((i) => permittivityAt(medium as Dielectric, [i * step, 0]));
  const graded: Gridded = {
    kind: 'gridded',
    origin: [-step, 0],
    steps: [step, step],
    columns: permittivities.length,
    permittivities,
  };
  return [ring(graded, rhoMin, rhoMax, zMin, zMax), ...metal];
}

export type SteppedLens = Pick<RevolvedProblem, 'bodies' | 'lens' | 'wavelength'>;

/** The smooth lens that rays follow in place of a stepped one, if they do. */
export function standInFor(problem: SteppedLens): RevolvedBody[] | undefined {
  const [lens, { wavelength }] = [ofLens(problem.bodies), problem];
  if (problem.lens?.facts.heightM) return smoothedDisc(lens);
  const spheres = spheresOf(lens);
  if (spheres) {
    const stepped = spheres.layers.length >= FEWEST_SHELLS && spheres.layers.every(isUniform);
    return stepped ? bodiesOfSpheres(smoothed(spheres)) : undefined;
  }
  const continuous = problem.lens?.continuous;
  if (!continuous) return undefined;
  // Waves spread over a Fresnel zone as they cross the disc, and do not resolve narrower rings.
  const { rhoMax, zMin, zMax } = extentOf(continuous);
  const zone = Math.sqrt((wavelength * (zMax - zMin)) / highestIndex(continuous[0].medium));
  const width = extentOf([lens[0]]).rhoMax;
  return width < Math.min(rhoMax / 2.5, Math.max(wavelength, zone)) ? continuous : undefined;
}

/** The bodies as the revolved tracer takes them. */
export function tracedBodies(problem: RevolvedProblem): RevolvedBody[] {
  const smooth = standInFor(problem);
  return smooth ? [...smooth, ...problem.bodies.filter(({ owner }) => owner)] : problem.bodies;
}
