/**
 * Feeds whose currents are known and touch a body: dipoles, and slots in a sheet. They load the values of the test fields.
 * The near field is singular, but by reciprocity the far field converges as fast as a smooth field's value does.
 */
import { highestOrder } from '../../../farfield/far-field.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import { bodyAt } from '../../../geometry/revolved/body.js';
import type { Point } from '../../../geometry/curve.js';
import { permittivitiesOf, permittivityAt } from '../../../geometry/medium.js';
import { add, complex, div, ONE, scale, sqrt, ZERO } from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import { linspace } from '../../../math/sampling.js';
import { times, type Vector } from '../../../math/vector.js';
import type { Immersion } from '../../../sources/radiator.js';
import { onAxisOf } from '../../../waves/dipoles.js';
import { type FieldWriter } from '../../../waves/field-writer.js';
import { describeLength, type Metres, toDecibels } from '../../../base/units.js';
import { addLoad, stencilAt } from '../elements/fields.js';
import type { Model } from '../elements/model.js';
import { cornerAt, type Place, placerOf } from '../elements/space.js';
import { noField } from '../elements/system.js';
import type { Drive, Singularity } from './drive.js';
import { fieldInMedium, type Moments, pointCurrents } from './moments.js';
import { ordersWithin } from './plane-wave.js';
import { indexNear, inRadians, ordersOf, refuse, type Site } from './site.js';
import { nearestTo } from './surroundings.js';

/** With a larger loss tangent, the near field of a real feed of Q = 10 would absorb over 5% of its power. */
const NOTABLE_LOSS = 0.005;
/** The elements at a source are this share of the region whose heat is left out, so that their ripple ends within it. */
const FINEST = { dipole: 1 / 16, slot: 1 / 4 };

/** The elements blur a source's field over this share of the same region. */
const BLUR = { dipole: 0.2, slot: 0.1 };

/** For probes by its ring, a dipole has so many more orders, over which their sum is faded out. */
const SPARE_ORDERS = 12;

/** Close to a dipole in a face, its field on either side is that in a medium of the mean permittivity. */
function singularDipole(site: Site, moments: Moments, orders: number[], blur: Metres): Singularity {
  const { at, bodies, wavelength, index } = site;
  const [wavenumber, step] = [(2 * Math.PI) / wavelength, blur / 100];
  const around = [-step, step].flatMap((byRho) =>
    [-step, step].map((byZ) => {
      const point: Point = [Math.abs(at[0] + byRho), at[1] + byZ];
      const medium = bodyAt(bodies, point)?.medium;
      return medium && medium.kind !== 'metal' ? permittivityAt(medium, point) : ONE;
    }),
  );
  const mean = scale(around.reduce(add, ZERO), 1 / around.length);
  return {
    radii: [wavenumber * at[0], wavenumber * at[0]],
    z: wavenumber * at[1],
    blur: wavenumber * blur,
    orders,
    radiating: wavenumber * at[0] * indexNear(site) + 3,
    fieldIn(permittivity): FieldWriter {
      const local = sqrt(permittivity).re;
      const terms = [
        { moments: { ...moments, magnetic: 0 }, weight: div(complex((1 - moments.magnetic) * local * local), mean) },
        { moments: { ...moments, magnetic: 1 }, weight: complex((moments.magnetic * local) / index) },
      ];
      return fieldInMedium(terms, local);
    },
  };
}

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
    // Just beyond that radian a dipole's near field still loses 3 tan δ of its power, and the mesh draws the line only roughly.
    doubts: () => ({ errorDb: toDecibels(1 + 3 * loss), warnings: loss > NOTABLE_LOSS ? [warning] : [] }),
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
  const { feed, at, wavelength, index, tilt } = site;
  const factor = (immersion?.lies === 'face' ? (index + 1) / (2 * index) : 1) / Math.sqrt(index);
  const onAxis = onAxisOf(feed).map((part) => scale(part, factor));
  const source = { magnetic: feed.point!.magnetic, onAxis, position: inRadians(site), tilt };
  const radius = wavelength / (2 * Math.PI * indexNear(site));
  const usual = ordersOf(site, 1);
  const spare = site.isProbed && at[0] ? SPARE_ORDERS : 0;
  const orders = spare ? ordersWithin(0, highestOrder(usual.orders) + spare) : usual.orders;
  const likelyOrders = usual.likelyOrders + spare;
  return {
    orders,
    likelyOrders,
    singular: singularDipole(site, source, orders, BLUR.dipole * radius),
    ...reactiveAbout(site, [at], radius),
    load(model, order): Float64Array {
      const [places, load] = [placesOf(model, at, 2 * model.domain.tolerance), noField(model.space)];
      const weights = pointCurrents(source, order, index).map((weight) => weight / places.length);
      for (const place of places) addLoad(model.space, stencilAt(model.space, place), Math.abs(order), weights, load);
      return load;
    },
    within: [at],
    guides: [],
    points: [{ at, size: (FINEST.dipole * radius) / (site.isProbed ? 4 : 1), vertex: true }],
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
  const onAxis = onAxisOf(feed);
  const momentsAt = (position: Vector): Moments => ({ magnetic: 1, position: times(wavenumber, position), onAxis });
  return {
    orders,
    likelyOrders: Math.ceil(orders.length / 2),
    ...reactiveAbout(site, centres, radius),
    singular: {
      radii: [wavenumber * least, wavenumber * most],
      z: wavenumber * at[1],
      blur: wavenumber * BLUR.slot * radius,
      orders,
      radiating: highestOrder(orders),
      fieldIn(permittivity, way): FieldWriter {
        const local = sqrt(permittivity).re;
        const weight = (way * local) / index ** 1.5;
        const terms = along.map(({ position, share }) => ({
          moments: momentsAt(position),
          weight: complex(weight * share),
        }));
        return fieldInMedium(terms, local);
      },
    },
    load({ space, domain }, order): Float64Array {
      const [place, load] = [placerOf(space), noField(space)];
      along.forEach(({ position, share }, i) => {
        const currents = pointCurrents(momentsAt(position), order, index);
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
