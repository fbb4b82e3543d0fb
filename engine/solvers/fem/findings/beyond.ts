/** Fields on a grid in a plane through the axis, as sums of plane waves: a feed's, and what the box radiates. */
import { type Cone, fieldAhead } from '../../../farfield/spectrum.js';
import { type Complex, complex, mul, scale, ZERO } from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import { isAhead } from '../../../waves/field-writer.js';
import type { Metres, Radians } from '../../../base/units.js';
import { AMPLITUDE_SIZE, radiationOfCurrents } from '../cones.js';
import type { FlatSource } from '../drives/flat-source.js';
import { centreOfBox, harmonicsOf, huygensRings } from '../response.js';
import type { Solved } from './solved.js';

export interface Plane {
  /** Of the half in which `across` is positive. */
  azimuth: Radians;
  /** The part of E that lies along `across`, normal to the plane, or along z. The last is known only within the box. */
  part: 'along' | 'normal' | 'axial';
  /** Ascending, and the same on both sides of the axis. */
  across: Metres[];
  zs: Metres[];
}

/** Places are in radians. */
function fieldOfSpectrum(
  cones: Cone[],
  orders: readonly number[],
  plane: Plane,
  across: number[],
  ahead: number[],
): Complex[][] {
  const inWavelengths = (places: number[]): number[] => places.map((place) => place / (2 * Math.PI));
  const part = plane.part === 'normal' ? 'normal' : 'along';
  const rows = fieldAhead(cones, orders, {
    azimuth: plane.azimuth,
    part,
    across: inWavelengths(across),
    ahead: inWavelengths(ahead),
  });
  return rows.map((row) => row.map((value) => scale(value, 1 / (2 * Math.PI))));
}

/** The box is at least 0.4 λ clear of the bodies, so evanescent waves past this κ reach it at under 1% of their strength. */
const FARTHEST_KAPPA = 2;

/** What the Huygens surface radiates, to planes that are all ahead of the box or all behind it. */
export function scatteredBeyond({ model, channels }: Solved, plane: Plane, zs: Metres[]): Complex[][] {
  if (!zs.length || !channels.length) return plane.across.map(() => zs.map(() => ZERO));
  const { inner, wavenumber } = model.domain;
  const levels = zs.map((z) => wavenumber * z - centreOfBox(model.domain));
  const [orders, way] = [channels.map(({ order }) => order), Math.sign(levels[0])];
  const sets = channels.map(({ order, response }) => ({ order, currents: response.fine.currents }));
  const along = radiationOfCurrents(huygensRings(model), sets, Math.max(...orders.map(Math.abs)));
  const coneOf = (sin: number, cos: Complex, weight: Complex): Cone => {
    const both = along({ sin, cos });
    const weighted = channels.map((channel) => ({ ...channel, factor: mul(channel.factor, weight) }));
    return {
      sin,
      cos: scale(cos, way),
      row: harmonicsOf(weighted, (slot) => both[slot], way > 0 ? 0 : AMPLITUDE_SIZE),
    };
  };
  const width = 2 * wavenumber * inner.rhoMax;
  const reach = Math.hypot(width, Math.max(...levels.map(Math.abs)) + (wavenumber * (inner.zMax - inner.zMin)) / 2);
  const [angles, roots] = [
    panelRule(0, Math.PI / 2, 2 + Math.ceil(reach / 12)),
    panelRule(0, 1, 4 + Math.ceil(width / 8)),
  ];
  const cones = [
    ...angles.nodes.map((theta, i) =>
      coneOf(Math.sin(theta), complex(Math.cos(theta)), complex(angles.weights[i] * Math.sin(theta))),
    ),
    ...roots.nodes.map((t, i) => {
      const kappa = FARTHEST_KAPPA * t * t;
      return coneOf(Math.hypot(1, kappa), complex(0, -kappa), complex(0, 2 * FARTHEST_KAPPA * t * roots.weights[i]));
    }),
  ];
  return fieldOfSpectrum(
    cones,
    orders,
    plane,
    plane.across.map((rho) => wavenumber * rho),
    levels,
  );
}

/** The wave of a flat source that lies in the plane. */
export function flatSourceOn(
  { orders, position: [x, y, z], conesOn }: FlatSource,
  plane: Plane,
  wavenumber: number,
): Complex[][] {
  const aside = x * Math.cos(plane.azimuth) + y * Math.sin(plane.azimuth);
  const across = plane.across.map((rho) => wavenumber * rho - aside);
  const widest = Math.max(...across.map(Math.abs));
  const [behind, ahead] = [-1, 1].map((way) => {
    const levels = plane.zs.map((level) => wavenumber * level - z).filter((level) => isAhead(level) === way > 0);
    if (!levels.length) return across.map(() => []);
    const cones = conesOn(
      way,
      levels.map((level) => ({ rho: widest, z: level })),
    );
    return fieldOfSpectrum(cones, orders, plane, across, levels);
  });
  return behind.map((row, i) => [...row, ...ahead[i]]);
}
