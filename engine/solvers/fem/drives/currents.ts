/**
 * Feeds whose currents are known and touch a body: dipoles, and slots in a sheet. They load the values of the test fields.
 * The near field is singular, but by reciprocity the far field converges as fast as a smooth field's value does.
 */
import { CO_POLAR } from '../../../farfield/probe.js';
import { bodyAt } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { permittivitiesOf } from '../../../geometry/medium.js';
import { scale } from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import { linspace } from '../../../math/sampling.js';
import type { Vector } from '../../../math/vector.js';
import type { Immersion } from '../../../sources/radiator.js';
import { describeLength, type Metres, toDecibels } from '../../../base/units.js';
import { addLoad, stencilAt } from '../elements/fields.js';
import type { Model } from '../elements/model.js';
import { cornerAt, type Place, placerOf } from '../elements/space.js';
import { noField } from '../elements/system.js';
import type { Drive } from './drive.js';
import { ordersWithin } from './plane-wave.js';
import { pointCurrents, pointSourceOf } from './point-source.js';
import { indexNear, inRadians, ordersOf, refuse, type Site } from './site.js';
import { nearestTo } from './surroundings.js';

/** With a larger loss tangent, the near field of a real feed of Q = 10 would absorb over 5% of its power. */
const NOTABLE_LOSS = 0.005;
/** The elements at a source are this share of the region whose heat is left out, so that their ripple ends within it. */
const FINEST = { dipole: 1 / 16, slot: 1 / 4 };

/** Within a radian of the source the field is reactive, and its heat grows without bound as the source shrinks. */
function reactiveAbout({ bodies }: Site, centres: Point[], radius: Metres): Pick<Drive, 'reactive' | 'doubts'> {
  const hosts = centres.map((at) => bodyAt(bodies, at));
  const loss = bodies
    .filter((body) => hosts.includes(body) || centres.some((at) => nearestTo([body], at).distance < radius))
    .flatMap(({ medium }) => permittivitiesOf(medium))
    .reduce((most, { re, im }) => Math.max(most, Math.abs(im / re)), 0);
  const warning = `A thin source that touches a lossy material would lose unbounded power in it. The gain leaves out what is absorbed within ${describeLength(radius)} of the source.`;
  return {
    reactive: centres.map((centre) => ({ centre, radius })),
    // Over that radian a wave loses the share tan δ of its power.
    doubts: () => ({ errorDb: toDecibels(1 + loss), warnings: loss > NOTABLE_LOSS ? [warning] : [] }),
  };
}

/** A source at a vertex is shared among the triangles that meet there. */
function placesOf({ space }: Model, at: Point, tolerance: Metres): Place[] {
  const { mesh, corners } = space;
  const distanceTo = (vertex: number): Metres =>
    Math.hypot(mesh.vertices[2 * vertex] - at[0], mesh.vertices[2 * vertex + 1] - at[1]);
  const nearest = mesh.triangles.reduce((best, vertex) => (distanceTo(vertex) < distanceTo(best) ? vertex : best));
  if (distanceTo(nearest) > tolerance) return [placerOf(space)(at)!];
  return [...corners.keys()].flatMap((i): Place[] => {
    const [triangle, [xi, eta]] = [Math.floor(i / 3), cornerAt(i % 3)];
    return mesh.triangles[3 * triangle + corners[i]] === nearest ? [{ triangle, xi, eta }] : [];
  });
}

/**
 * The moments are those that give the feed's own pattern, which is a root of power density. In a medium of index n, that
 * of an electric dipole grows by √n and that of a magnetic one by n√n. In a face, the first gains 2n/(n + 1) besides.
 */
export function dipoleDrive(site: Site, immersion?: Immersion): Drive {
  const { feed, at, wavelength, index } = site;
  const given = pointSourceOf(feed, inRadians(site));
  const factor = (immersion?.lies === 'face' ? (index + 1) / (2 * index) : 1) / Math.sqrt(index);
  const source = { ...given, onAxis: given.onAxis.map((part) => scale(part, factor)) };
  const radius = wavelength / (2 * Math.PI * indexNear(site));
  return {
    ...ordersOf(site),
    ...reactiveAbout(site, [at], radius),
    load(model, order): Float64Array {
      const [places, load] = [placesOf(model, at, 2 * model.domain.tolerance), noField(model.space)];
      const weights = pointCurrents(source, order, index).map((weight) => weight / places.length);
      for (const place of places) addLoad(model.space, stencilAt(model.space, place), Math.abs(order), weights, load);
      return load;
    },
    within: [at],
    guides: [],
    points: [{ at, size: FINEST.dipole * radius, vertex: true }],
  };
}

/** Gauss points along the slots, each with its share of their whole magnetic current. */
function pointsAlong(
  { feed, wavelength, index }: Site,
  { length, spacing }: { length: Metres; spacing: Metres },
): { position: Vector; share: number }[] {
  const mean = ((2 * Math.PI) / wavelength) * Math.sqrt((1 + index * index) / 2);
  const { nodes, weights } = panelRule(0, length / 2, Math.ceil((2 * index * length) / wavelength));
  const whole = (4 * (1 - Math.cos((mean * length) / 2))) / mean;
  const [[x, y, z], [cos, sin]] = [feed.position, CO_POLAR[feed.polarization].map(({ re }) => re)];
  return nodes.flatMap((node, i) =>
    [-spacing / 2, spacing / 2].flatMap((across) =>
      [-node, node].map((along) => ({
        position: [x + cos * across - sin * along, y + sin * across + cos * along, z] as Vector,
        share: (weights[i] * Math.sin(mean * (length / 2 - node))) / whole,
      })),
    ),
  );
}

/** The slots' field E is the magnetic current E × n̂ on each side of the closed sheet, whose image doubles it. */
export function slotDrive(site: Site, slots: { length: Metres; spacing: Metres }): Drive {
  const { feed, at, wavelength, index, bodies } = site;
  const along = pointsAlong(site, slots);
  const radii = along.map(({ position: [x, y] }) => Math.hypot(x, y));
  const [least, most] = [Math.min(...radii), Math.max(...radii)];
  const sheets = bodies.filter(({ sheet }) => sheet);
  if (radii.some((rho) => nearestTo(sheets, [rho, at[1]]).distance > 1e-6 * wavelength))
    refuse(
      'The slots reach past the edge of the base that they lie on.',
      'Shorten them, or move them toward the axis.',
    );

  const [wavenumber, radius] = [(2 * Math.PI) / wavelength, wavelength / (2 * Math.PI * index)];
  const centres = linspace(least, most, 2 + Math.floor((2 * (most - least)) / radius)).map((rho): Point => [
    rho,
    at[1],
  ]);
  const orders = ordersWithin(index * wavenumber * most, 0).filter((order) => at[0] || order % 2);
  const { onAxis } = pointSourceOf(feed, inRadians(site));
  return {
    orders,
    likelyOrders: Math.ceil(orders.length / 2),
    ...reactiveAbout(site, centres, radius),
    load({ space, domain }, order): Float64Array {
      const [place, load] = [placerOf(space), noField(space)];
      along.forEach(({ position, share }, i) => {
        const currents = pointCurrents({ magnetic: 1, kb: 0, position, onAxis }, order, index);
        for (const side of [1, -1]) {
          const found = place([radii[i], at[1] + 2 * side * domain.tolerance]);
          const weights = currents.map((weight) => (side * share * weight) / (2 * Math.sqrt(index)));
          if (found) addLoad(space, stencilAt(space, found), Math.abs(order), weights, load);
        }
      });
      return load;
    },
    within: centres,
    guides: [],
    points: centres.map((centre) => ({ at: centre, size: FINEST.slot * radius })),
  };
}
