/**
 * Random geometries that are meant to be nasty, in wavelengths. Their sizes and places are drawn from a few round numbers,
 * so that faces often coincide or touch, and are then moved by anything from a rounding error to a hundredth of a wavelength.
 */

import { type RevolvedBody, ENDLESS, mappedBody } from '../../engine/geometry/revolved/body.js';
import { withCoatings } from '../../engine/geometry/revolved/coatings.js';
import { curveThrough, line, type Point } from '../../engine/geometry/curve.js';
import { type Medium, METAL, uniform } from '../../engine/geometry/medium.js';
import { seeded } from '../../engine/math/random.js';
import { integers, linspace } from '../../engine/math/sampling.js';
import type { MeshRequest } from '../../engine/solvers/fem/mesh/index.js';
import { arc, ball, block, face, lens, polygon, requestFor, sheet, shell, torus } from './shapes.js';

const NUDGES = [0, 0, 0, 0, 1e-13, 1e-7, 5e-5, 1e-4, 2e-4, 1e-3, 1e-2];

interface Drawing {
  within(low: number, high: number): number;
  oneOf<Item>(items: readonly Item[]): Item;
  /** Spread evenly in its logarithm. */
  scale(low: number, high: number): number;
  radius(): number;
  height(): number;
}

function drawing(seed: number): Drawing {
  const random = seeded(seed, 12);
  const within = (low: number, high: number): number => low + (high - low) * random.uniform();
  const oneOf = <Item>(items: readonly Item[]): Item => items[Math.floor(within(0, items.length))];
  const nudge = (): number => oneOf(NUDGES) * oneOf([-1, 1, within(-2, 2)]);
  return {
    within,
    oneOf,
    scale: (low: number, high: number): number => low * (high / low) ** random.uniform(),
    radius: (): number => oneOf([0.25, 0.5, 0.5, 0.75, 1, 1, within(0.1, 1)]) + nudge(),
    height: (): number => oneOf([-0.5, -0.25, 0, 0, 0, 0.25, 0.5, within(-0.5, 0.5)]) + nudge(),
  };
}

/** They lie within 2.5 wavelengths of the origin, but for feed lines, which come only if `endless` is set. */
export function randomBodies(seed: number, endless = false): RevolvedBody[] {
  const { within, oneOf, scale, radius, height } = drawing(seed);
  const dielectric = (): Medium => {
    const re = oneOf([1.1, 2.53, 2.53, 4, within(1, 10)]);
    return uniform({ re, im: -re * oneOf([0, 0, 0.001, 0.1]) });
  };
  const medium = (): Medium => (within(0, 1) < 0.3 ? METAL : dielectric());
  const span = (): [number, number] => ((low) => [low, low + radius()] as [number, number])(height());
  const shifted = (body: RevolvedBody): RevolvedBody => mappedBody(body, [1, oneOf([1, -1])], height());
  const kinds: (() => RevolvedBody | RevolvedBody[])[] = [
    () => ball(medium(), radius(), height()),
    () => ball(medium(), scale(0.002, 1), height(), radius()),
    () => ball(medium(), radius(), height(), scale(0.002, 1)),
    () => ((outer) => shell(medium(), outer - scale(1e-5, 0.08), outer, height()))(radius()),
    () => block(medium(), 0, radius(), ...span()),
    () => ((inner) => block(medium(), inner, inner + oneOf([0.25, scale(1e-5, 0.5)]), ...span()))(radius()),
    () => ((tube) => torus(medium(), [tube + oneOf([0, 0.25, radius()]), height()], tube))(radius() / 2),
    () => block(METAL, 0, scale(5e-4, 0.02), ...span()),
    () => ((z) => block(METAL, oneOf([0, 0.05]), radius(), z, z))(height()),
    () => ((size) => sheet(arc([0, height()], [size, size], oneOf([0, within(0, 1)]), within(1.1, Math.PI))))(radius()),
    () => sheet(face(line([oneOf([0, radius()]), height()], [radius(), height() + 0.5]))),
    () => {
      const [rim, depth, power] = [radius(), scale(0.005, 0.7), oneOf([1, 1, 2, 3])];
      return shifted(lens(medium(), rim, (rho) => depth * (1 - (rho / rim) ** 2) ** power));
    },
    () => {
      const [z, tip] = [height(), scale(0.002, 1)];
      const rim: Point = [oneOf([tip, radius()]), z + oneOf([tip, 1, -tip])];
      return polygon(medium(), [[0, z], [0, z + oneOf([tip, 1])], rim]);
    },
    () => {
      const [centre, count] = [[radius(), height()], Math.floor(within(3, 12))];
      const points = integers(1, count).map((i): Point => {
        const [angle, reach] = [(2 * Math.PI * (i + within(0, 0.9))) / count, scale(0.02, 0.7)];
        return [Math.max(0, centre[0] + reach * Math.sin(angle)), centre[1] + reach * Math.cos(angle)];
      });
      return polygon(medium(), points);
    },
    () => {
      const [size, z, step] = [radius(), height(), oneOf([1e-9, 1e-5, 1e-4, 3e-4])];
      const points = linspace(0, Math.PI, Math.round(scale(8, 1500))).map(
        (angle) =>
          [size * Math.sin(angle), z + size * Math.cos(angle)].map((x) => step * Math.round(x / step)) as Point,
      );
      return polygon(medium(), points);
    },
    () => {
      const [size, z, waves, depth] = [radius(), height(), within(1, 12), scale(0.001, 0.3)];
      const curve = curveThrough((along) => {
        const [angle, reach] = [Math.PI * along, size * (1 + depth * Math.sin(Math.PI * waves * along))];
        return [along < 1 ? reach * Math.sin(angle) : 0, z + reach * Math.cos(angle)];
      });
      return { medium: medium(), edges: [face(curve)] };
    },
    () => {
      const [outer, z, pitch, gap] = [radius(), height(), scale(3e-4, 0.015), oneOf([0, 0.1, 0.5])];
      return integers(1, Math.floor(within(2, 6))).map((i) =>
        shell(dielectric(), outer - i * pitch, outer - (i - 1 + gap) * pitch, z),
      );
    },
    () => {
      const body = oneOf([ball(medium(), radius(), height()), block(medium(), 0, radius(), ...span())]);
      const coating = { thickness: scale(1e-4, 0.1), permittivity: [3, 3, 3] as [number, number, number] };
      return withCoatings([{ ...body, edges: body.edges.map((edge) => ({ ...edge, coating })) }]);
    },
  ];
  if (endless) kinds.push(() => ((inner) => block(METAL, inner, inner + oneOf([0, 0.1]), ENDLESS, height()))(radius()));
  return integers(1, oneOf([1, 2, 2, 3, 3, 4, 6])).flatMap(() => oneOf(kinds)());
}

/** With guides and points that cross and touch the bodies, in a box that may cut them. */
export function randomRequest(seed: number): MeshRequest {
  const { within, oneOf, scale, radius, height } = drawing(-1 - seed);
  const request = requestFor(randomBodies(seed, true));
  const some = <Item>(make: () => Item): Item[] => Array.from({ length: oneOf([0, 0, 1, 2]) }, make);
  const coarseness = oneOf([1, 1, 1.6, within(0.4, 2)]);
  return {
    ...request,
    box: within(0, 1) < 0.15 ? { rhoMax: radius(), zMin: height() - 0.5, zMax: height() + 0.75 } : request.box,
    guides: [
      ...request.guides,
      ...some(() => ((rho) => line([rho, -3], [rho, height()]))(radius())),
      ...some(() => ((z) => line([0, z], [radius(), oneOf([z, height()])]))(height())),
      ...some(() => ((size) => arc([0, height()], [size, size]).curve)(radius())),
    ],
    points: some(() => ({
      at: [oneOf([0, radius()]), height()],
      size: scale(1e-3, 0.1),
      vertex: oneOf([true, false]),
    })),
    size: (body, point) => coarseness * request.size(body, point),
    cornerLayers: { metal: oneOf([0, 2, 4]), dielectric: oneOf([0, 1, 2]) },
  };
}
