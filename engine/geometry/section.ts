import { integers, linspace } from '../math/sampling.js';
import type { Section, SectionBody, SectionPoint } from '../result.js';
import type { Metres } from '../base/units.js';
import { type RevolvedBody, extentOf, type Ownership, straight } from './revolved/body.js';
import { withCoatings } from './revolved/coatings.js';
import { flatten, type Point } from './curve.js';
import { type Medium, METAL, permittivityAt, uniform } from './medium.js';
import { polygonBody } from './revolved/polygon-body.js';
import { doubleArea } from './shapes/slice.js';
import { visibleEdges } from './visible-edges.js';
import { between, slicesOf } from './revolved/slices.js';
import { innerRadiusOf, isUniform, outerRadius, permittivityIn, type Spheres, spheresOf } from './revolved/spheres.js';

const MOST_DISCS = 100;
const SHADES_OF_A_PROFILE = 40;
const SHADES_ALONG_Z = 12;

const circle = (radius: Metres): SectionPoint[] =>
  integers(1, 120).map((i) => [radius * Math.cos((Math.PI * i) / 60), radius * Math.sin((Math.PI * i) / 60)]);

function discsOf(spheres: Spheres): Section['bodies'] {
  const discs = spheres.layers.flatMap((layer, i) => {
    const from = innerRadiusOf(spheres, i);
    const shades = isUniform(layer)
      ? 1
      : Math.ceil((SHADES_OF_A_PROFILE * (layer.radius - from)) / outerRadius(spheres));
    const step = (layer.radius - from) / shades;
    return integers(1, shades).map((shade) => ({
      radius: from + shade * step,
      permittivity: permittivityIn(spheres, i, from + (shade - 0.5) * step).re,
    }));
  });
  const every = Math.ceil(discs.length / MOST_DISCS);
  const bodies: Section['bodies'] = discs
    .reverse()
    .filter((_, i) => i % every === 0)
    .map(({ radius, permittivity }) => ({ outline: circle(radius), permittivity }));
  if (spheres.core) bodies.push({ outline: circle(spheres.core), permittivity: 'metal' });
  if (spheres.cap) {
    // The cap has no thickness, and is drawn with a little.
    const angles = linspace(-spheres.cap, spheres.cap, 61);
    const arc = (radius: Metres): SectionPoint[] =>
      angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
    bodies.push({
      outline: [...arc(outerRadius(spheres)), ...arc(1.025 * outerRadius(spheres)).reverse()],
      permittivity: 'metal',
    });
  }
  return bodies;
}

/** A body that is graded with ρ and z is painted as uniform slices. */
function shadesOf(body: RevolvedBody): RevolvedBody[] {
  const { medium } = body;
  if (medium.kind !== 'gridded') return [body];
  return slicesOf(
    body,
    medium,
    SHADES_OF_A_PROFILE,
    medium.permittivities.length > medium.columns ? SHADES_ALONG_Z : 1,
  );
}

/** Whether it is a part of the surrounding medium, which shows only where it cuts an earlier body. */
export const isCut = ({ owner, medium }: Ownership & { medium: Medium }): boolean =>
  owner === 'part' &&
  medium.kind === 'uniform' &&
  Math.abs(medium.permittivity.re - 1) < 1e-12 &&
  !medium.permittivity.im;

function outlinesOf(body: RevolvedBody, tolerance: Metres, back: Metres): Section['bodies'] {
  const { edges, medium, sheet } = body;
  const along = edges.flatMap(({ curve }) => flatten(curve, tolerance));
  const half = sheet ? [...along, ...along.toReversed()] : along;
  const [upper, lower] = [1, -1].map((side) => half.map(([rho, z]): SectionPoint => [Math.max(z, back), side * rho]));
  const outlines = half[0][0] < tolerance ? [[...upper, ...lower.reverse()]] : [upper, lower.reverse()];
  const permittivity = medium.kind === 'metal' ? 'metal' : permittivityAt(medium, half[0]).re;
  const marks = isCut(body) ? { cut: true as const } : body.owner === 'feed' && { ofFeed: true as const };
  return outlines.map((outline) => ({ outline, permittivity, ...marks }));
}

/** The body that a loop about the axis stands for. The mirror image below the axis stands for none. */
export function bodyFromLoop(
  outline: SectionPoint[],
  permittivity: SectionBody['permittivity'],
): RevolvedBody | undefined {
  const half = between(outline, 1, 0, 1e12)
    .map(([z, x]): Point => [Math.max(0, x), z])
    .filter(([rho, z], i, all) => all.findIndex((other) => other[0] === rho && other[1] === z) === i);
  if (!half.some(([rho]) => rho > 0)) return undefined;
  const medium = permittivity === 'metal' ? METAL : uniform({ re: permittivity, im: 0 });
  if (Math.abs(doubleArea(outline)) > 1e-18) return polygonBody(medium, half);
  return { medium, sheet: true, edges: half.slice(1).map((to, i) => straight('face', half[i], to)) };
}

/** The edges that are left where bodies cut one another, each as a polygon that runs there and back. */
export const edgesAsOutlines = (bodies: SectionBody[]): SectionPoint[][] =>
  visibleEdges(bodies).map((edge) => [...edge, ...edge.toReversed()]);

/** Bodies cut through their axis, as polygons to be painted in order. Endless feed lines stop at z = `back`. */
export function bodiesInSection(bodies: readonly RevolvedBody[], back: Metres = -Infinity): Section['bodies'] {
  const lens = bodies.filter(({ owner }) => !owner);
  const spheres = spheresOf(lens);
  const others = spheres ? bodies.filter(({ owner }) => owner) : bodies;
  const tolerance = extentOf(others).rhoMax * 5e-4;
  return [
    ...(spheres ? discsOf(spheres) : []),
    ...withCoatings(others)
      .flatMap(shadesOf)
      .flatMap((body) => outlinesOf(body, tolerance, back)),
  ];
}

/** The same, to be drawn over a field: a sphere shows only its surface and its metal. */
export function outlinesInSection(bodies: readonly RevolvedBody[], back?: Metres): SectionPoint[][] {
  const round = spheresOf(bodies.filter(({ owner }) => !owner));
  const surface = bodies.findIndex(({ owner }) => !owner);
  const shown = bodies.filter(({ owner, medium }, i) => !round || owner || i === surface || medium.kind === 'metal');
  const tolerance = extentOf(shown).rhoMax * 5e-4;
  const drawn = withCoatings(shown).flatMap((body) => outlinesOf(body, tolerance, back ?? -Infinity));
  return drawn.some(({ cut }) => cut) ? edgesAsOutlines(drawn) : drawn.map(({ outline }) => outline);
}

/** Whether a direction across the axis is drawn upward in a section: toward +x it is, and else toward +y. */
export const sideOf = (x: number, y: number): 1 | -1 => ((Math.abs(x) > 1e-9 * Math.abs(y) ? x : y) < 0 ? -1 : 1);

/** About so many of the rays that go straight through, or of those that come back if none does, spread evenly over the fan. */
export function someRays(rays: Section['rays'], count: number): Section['rays'] {
  const [through, back] = ['transmitted', 'reflected'].map((wanted) => rays.filter(({ fate }) => fate === wanted));
  const all = through.length ? through : back;
  const every = Math.ceil(all.length / count);
  return all.filter((_, i) => Math.floor(Math.abs(i - (all.length - 1) / 2)) % every === every >> 1);
}
