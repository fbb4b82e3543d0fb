/**
 * A feed whose pattern is given in a dielectric. Within one, it is the same disc of currents as in the open. In a face,
 * its plane waves have a field on its own plane, which the equivalent currents ẑ × H and E × ẑ there launch to one side
 * alone, whatever lies on the other. Those fade out toward the edge of the dielectric. Neither scatters anything, so a
 * wave that returns meets the bare face.
 */
import { highestOrder } from '../../../farfield/far-field.js';
import { bodyAt } from '../../../geometry/revolved/body.js';
import { line } from '../../../geometry/curve.js';
import { panelRule } from '../../../math/quadrature.js';
import { clamp } from '../../../math/sampling.js';
import { times } from '../../../math/vector.js';
import type { Immersion } from '../../../sources/radiator.js';
import { brief, describeLength, type Metres, toDecibels, type Wavelengths } from '../../../base/units.js';
import { discSourceOf } from '../../../waves/disc-source.js';
import { launchedCones } from '../../../waves/launched.js';
import { conesOf, type Ring } from '../../../waves/spectrum.js';
import { type Doubts, doubtsOfFit } from '../../feed-doubts.js';
import { checkRoom, missedPower } from '../../feed-room.js';
import { addLoad, B_RHO, C, E_RHO, FIELD_SIZE, stencilAt, U } from '../elements/fields.js';
import { facetsOnGuides, type Model } from '../elements/model.js';
import { placerOf } from '../elements/space.js';
import { surfaceOf } from '../elements/surface.js';
import { noField } from '../elements/system.js';
import type { Drive } from './drive.js';
import { flatFields, type FlatSource } from './flat-source.js';
import { inRadians, ordersOf, refuse, type Site, together } from './site.js';
import { crossingsOf } from './surroundings.js';

/** In the dielectric: the least room beside the feed, the widest band over which its currents fade, and its plane's thickness. */
const LEAST_ROOM: Wavelengths = 0.5;
const FADING: Wavelengths = 3;
const HAIR: Wavelengths = 2e-3;
/** A warning is given where the currents carry a power that is further than this from the feed's. */
const NOTABLE_SHARE = 0.05;

/** The radii between which the feed's plane has the same on each side as it has at the feed. */
function roomOf({ bodies, at: [rho, z], wavelength, index }: Site): [from: Metres, to: Metres] {
  const hair = (HAIR * wavelength) / index;
  const edges = [z - hair, z + hair].flatMap((level) => {
    const mediumAt = (radius: Metres): string => JSON.stringify(bodyAt(bodies, [radius, level])?.medium);
    const sheets = crossingsOf(
      bodies.filter(({ sheet }) => sheet),
      level,
    );
    const changes = (radius: Metres): boolean => mediumAt(radius - hair / 10) !== mediumAt(radius + hair / 10);
    return [...sheets, ...crossingsOf(bodies, level).filter(changes)];
  });
  return [Math.max(0, ...edges.filter((edge) => edge <= rho)), Math.min(...edges.filter((edge) => edge > rho))];
}

/** The parts of the jump in the field, and the parts of a test field that their currents meet, with the sign of each. */
const MEETINGS = [
  [C, E_RHO, -1],
  [B_RHO, U, -1],
  [U, B_RHO, 1],
  [E_RHO, C, 1],
];

/** The field just ahead of a source's plane, or just behind it, times `shareAt`. For a given power, E falls as √n and H grows as much. */
function fieldsBeside(
  site: Site,
  conesOn: FlatSource['conesOn'],
  shareAt: (rho: Metres) => number,
): (way: number, radii: readonly Metres[], wanted: readonly number[]) => Float64Array[] {
  const { feed, index, wavelength } = site;
  const source = { orders: feed.pattern.orders, position: times(index, inRadians(site)), conesOn };
  const highest = highestOrder(ordersOf(site).orders);
  return (way, radii, wanted) => {
    const rings = radii.map((rho) => ({ rho: (index * 2 * Math.PI * rho) / wavelength, z: source.position[2] }));
    const factors = radii.map((rho) => Math.sqrt(index) * shareAt(rho));
    return flatFields(source, () => way, rings, wanted, highest).map((field) =>
      field.map((part, i) => part * factors[Math.floor(i / FIELD_SIZE)] * (i % FIELD_SIZE < 2 * B_RHO ? 1 : index)),
    );
  };
}

/** `from` and `to` are the radii between which the dielectric is even. */
function driveInFace(site: Site, from: Metres, to: Metres): Pick<Drive, 'incident' | 'doubts' | 'guides'> {
  const { feed, at, wavelength, index } = site;
  const [inside, wavenumber] = [wavelength / index, (2 * Math.PI) / wavelength];
  const [inward, outward] = [from ? at[0] - from : Infinity, to - at[0]];
  const rise = (distance: Metres, room: Metres): number =>
    Math.sin((Math.PI / 2) * clamp(distance / Math.min(room / 2, FADING * inside), 0, 1)) ** 2;
  const windowAt = (rho: Metres): number => rise(to - rho, outward) * (from ? rise(rho - from, inward) : 1);
  const launched = fieldsBeside(site, (_, rings) => launchedCones(feed.pattern, rings), windowAt);

  const doubts = (): Doubts => {
    const { nodes, weights } = panelRule(from, to, 2 + Math.ceil((to - from) / inside));
    let carried = 0;
    for (const field of launched(1, nodes, ordersOf(site).orders)) {
      nodes.forEach((rho, i) => {
        const ring = field.subarray(FIELD_SIZE * i);
        const flow = (e: number, h: number): number => ring[2 * e + 1] * ring[2 * h] - ring[2 * e] * ring[2 * h + 1];
        carried += ((flow(E_RHO, C) + flow(U, B_RHO)) * wavenumber ** 2 * rho * weights[i]) / 2;
      });
    }
    const warning = `The dielectric ends ${describeLength(Math.min(inward, outward))} beside the feed, and only ${brief(100 * carried, 2)}% of its pattern's power is launched within that. Use a broader pattern, or move the feed away from the edge.`;
    return { errorDb: Math.abs(toDecibels(carried)), warnings: carried < 1 - NOTABLE_SHARE ? [warning] : [] };
  };

  // The elements keep the jump from a body to the background exactly, as they do for a wave that falls on it.
  const isOnFace = ({ z }: Ring): boolean => Math.abs(z / wavenumber - at[1]) < HAIR * inside;
  const incident = together((rings, wanted) => {
    const lit = [...rings.keys()].filter((i) => isOnFace(rings[i]));
    const radii = lit.map((i) => rings[i].rho / wavenumber);
    return launched(1, radii, wanted).map((onFace) => {
      const field = new Float64Array(FIELD_SIZE * rings.length);
      lit.forEach((ring, i) => field.set(onFace.subarray(FIELD_SIZE * i, FIELD_SIZE * (i + 1)), FIELD_SIZE * ring));
      return field;
    });
  });
  return { incident, doubts, guides: [] };
}

/** The disc is loaded by the jump in its field, and radiates its own pattern: all that this misses is in doubt. */
function driveWithin(site: Site, room: Metres): Pick<Drive, 'load' | 'doubts' | 'guides'> {
  const { feed, at, wavelength, index } = site;
  const [inside, wavenumber, { orders }] = [wavelength / index, (2 * Math.PI) / wavelength, ordersOf(site)];
  checkRoom({ ...feed, point: undefined }, room, inside);
  const disc = discSourceOf(feed.pattern, index * wavenumber * room);
  const reach = disc.radius / (index * wavenumber);
  const [from, to] = [Math.max(0, at[0] - reach), at[0] + reach];
  const beside = fieldsBeside(
    site,
    (way, rings) => conesOf(disc, way, rings),
    () => 1,
  );
  const loaderOf = ({ space, domain: { tolerance } }: Model): ((order: number) => Float64Array) => {
    const near = 3 * tolerance;
    const facets = facetsOnGuides(
      space,
      ([rho, z]) => Math.abs(z - at[1]) < near && rho > from - near && rho < to + near,
    );
    const samples = surfaceOf(space, facets).samples.filter(({ area }) => area);
    const [place, radii] = [placerOf(space), samples.map(({ rho }) => rho / wavenumber)];
    const stencils = samples
      .map(({ z }, i) => place([radii[i], z / wavenumber]))
      .map((at) => at && stencilAt(space, at));
    const [ahead, behind] = [1, -1].map((way) => beside(way, radii, orders));
    return (order) => {
      const [load, weights, slot] = [noField(space), new Float64Array(FIELD_SIZE), orders.indexOf(order)];
      stencils.forEach((stencil, i) => {
        for (const [part, met, sign] of MEETINGS) {
          for (const half of [0, 1]) {
            const entry = FIELD_SIZE * i + 2 * part + half;
            weights[2 * met + half] = sign * samples[i].area * (ahead[slot][entry] - behind[slot][entry]);
          }
        }
        if (stencil) addLoad(space, stencil, Math.abs(order), weights, load);
      });
      return load;
    };
  };
  const loaders = new WeakMap<Model, ReturnType<typeof loaderOf>>();
  return {
    doubts: () => doubtsOfFit(Math.sqrt(missedPower(feed, disc)), disc, inside),
    load: (model, order) => (loaders.get(model) ?? loaders.set(model, loaderOf(model)).get(model)!)(order),
    guides: [line([from, at[1]], [to, at[1]])],
  };
}

export function immersedDrive(site: Site, { lies }: Immersion): Drive {
  const { at, wavelength, index, tilt } = site;
  if (tilt)
    refuse(
      "A feed that is known by its pattern can lie on or in a dielectric only if it faces along the bodies' axis.",
      'Turn it that way, move it out of the dielectric, or use a dipole.',
    );
  const [[from, to], inside] = [roomOf(site), wavelength / index];
  const room = Math.min(from ? at[0] - from : Infinity, to - at[0]);
  if (!(room >= LEAST_ROOM * inside && to < Infinity)) {
    refuse(
      `A pattern needs ${describeLength(LEAST_ROOM * inside)} of even dielectric on every side of the feed, and the dielectric ends ${describeLength(room)} from it.`,
      'Move the feed away from the edge, or use a dipole, whose currents are known.',
    );
  }
  const { orders, likelyOrders } = ordersOf(site);
  const common = { orders, within: [at], points: [{ at, size: inside / 3 }] };
  return lies === 'face'
    ? { ...common, likelyOrders, ...driveInFace(site, from, to) }
    : { ...common, likelyOrders: Math.ceil(orders.length / 2), ...driveWithin(site, room) };
}
