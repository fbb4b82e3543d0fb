/** Maps and profiles of the field, each taken from the nearest edges of the grid. */

import { cellCentres, fieldMapOf } from '../../geometry/field-map.js';
import { bodiesInSection, outlinesInSection } from '../../geometry/section.js';
import { abs2, add, arg, type Complex, conj, mul, scale, ZERO } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import { intervalOf } from '../../math/spline.js';
import type { AbsorptionMap, ApertureProfile, FieldMap, Section } from '../../result.js';
import { brief, toDecibels, toDegrees } from '../../base/units.js';
import { nearestLine } from './grid.js';
import { E_PHI, E_RHO, E_Z, type Lattice, NODE } from './lattice.js';
import type { Layout } from './layout.js';
import type { Phasors } from './ports.js';

type Field = (part: number, rho: number, z: number) => Complex;

/** Eρ, Eφ or Ez near a point. */
function fieldOf({ grid: { rho, z }, width }: Lattice, phasors: Phasors): Field {
  return (part, radius, level) => {
    const i = part === E_RHO ? intervalOf(rho, radius) : Math.max(part === E_PHI ? 1 : 0, nearestLine(rho, radius));
    const k = part === E_Z ? intervalOf(z, level) : nearestLine(z, level);
    return scale(phasors(NODE * (k * width + i) + part), 1 / [rho[i + 1] - rho[i], rho[i], z[k + 1] - z[k]][part]);
  };
}

/** Of an antenna with metal, in the window of its field map. A bare lens is better drawn with rays. */
export const sectionIn = ({ bodies }: Layout, { view }: FieldMap): Section | undefined =>
  bodies.some(({ owner }) => owner)
    ? { bodies: bodiesInSection(bodies, view.zMin), rays: [], shadows: [], view }
    : undefined;

export function fieldMap(layout: Layout, lattice: Lattice, phasors: Phasors): FieldMap {
  const { wavelength, order, bodies, port } = layout;
  const { rho, z, layer } = lattice.grid;
  const [zMin, zMax, half] = [z[layer + 3], z[z.length - 1 - layer], rho[rho.length - 1 - layer]];
  const size = Math.max(zMax - zMin, 2 * half);
  const pixel = size / clamp(8 * size, 200, 400);
  const zs = cellCentres(zMin, zMax, Math.ceil((zMax - zMin) / pixel));
  const field = fieldOf(lattice, phasors);
  const upper = cellCentres(0, half, Math.ceil(half / pixel)).map((radius) =>
    zs.map((level) => field(order ? E_PHI : E_Z, radius, level)),
  );
  return fieldMapOf([...upper.toReversed(), ...upper], {
    description: order ? 'The electric field across the H plane' : 'The electric field along the axis',
    view: { zMin: zMin * wavelength, zMax: zMax * wavelength, xMin: -half * wavelength, xMax: half * wavelength },
    outlines: outlinesInSection(bodies, zMin * wavelength),
    source: port.kind === 'sheet' ? [port.z * wavelength, 0] : undefined,
  });
}

/** On the plane that touches the front of the antenna. */
export function apertureProfiles(
  { bounds, wavelength }: Layout,
  lattice: Lattice,
  phasors: Phasors,
  radius: number,
): ApertureProfile[] {
  const { rho, z } = lattice.grid;
  const level = z.find((line) => line >= bounds.zMax - 1e-9)!;
  const field = fieldOf(lattice, phasors);
  return (['e', 'h'] as const).map((plane) => {
    const places = rho
      .slice(1)
      .map((line, i) => (plane === 'e' ? (rho[i] + line) / 2 : line))
      .filter((place) => place < radius);
    const values = places.map((place) => field(plane === 'e' ? E_RHO : E_PHI, place, level));
    const mean = values.reduce((sum, value, i) => add(sum, scale(value, places[i] * Math.sqrt(abs2(value)))), ZERO);
    const whole = [...values.toReversed(), ...values];
    return {
      plane,
      positionM: [...places.map((place) => -place).reverse(), ...places].map((place) => place * wavelength),
      amplitudeDb: whole.map((value) => toDecibels(abs2(value) / abs2(values[0]))),
      phaseDeg: whole.map((value) => toDegrees(arg(mul(value, conj(mean))))),
    };
  });
}

/** The heat in the medium round an antenna of order 0. `watts` is what a unit of the solver's power stands for. */
export function absorptionMap(layout: Layout, lattice: Lattice, phasors: Phasors, watts: number): AbsorptionMap {
  const { bounds, wavelength, background } = layout;
  const { rho, z, layer } = lattice.grid;
  const margin = 0.2 * (bounds.zMax - bounds.zMin);
  const [from, to] = [
    Math.max(z[layer + 3], bounds.zMin - margin),
    Math.min(z[z.length - 1 - layer], bounds.zMax + margin),
  ];
  const [zs, rhos] = [
    cellCentres(from, to, 160),
    cellCentres(bounds.rhoMax, Math.min(rho[rho.length - 1 - layer], bounds.rhoMax + 2 * margin), 60),
  ];
  const field = fieldOf(lattice, phasors);
  const heat = (radius: number, level: number): number =>
    (-background.im * watts * (abs2(field(E_RHO, radius, level)) + abs2(field(E_Z, radius, level)))) / wavelength ** 3;
  return {
    zM: zs.map((level) => level * wavelength),
    rhoM: rhos.map((radius) => radius * wavelength),
    powerWPerM3: rhos.flatMap((radius) => zs.map((level) => Number(brief(heat(radius, level), 5)))),
    bodies: bodiesInSection(layout.bodies, from * wavelength),
  };
}
