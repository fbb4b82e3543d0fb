/** What is meshed: a box that hugs the bodies, and the PML round it. Lengths are in metres. */
import {
  type RevolvedBody,
  boundsOf,
  edgesRound,
  ENDLESS,
  type Extent,
  extentOf,
  isEndless,
  polygonOf,
} from '../../geometry/revolved/body.js';
import { withCoatings } from '../../geometry/revolved/coatings.js';
import { type Curve, line, type Point } from '../../geometry/curve.js';
import { highestIndex, METAL, permittivityAt } from '../../geometry/medium.js';
import { distance, orientation } from '../../geometry/polyline.js';
import { abs, type Complex, complex, ONE } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Port } from '../../sources/structure.js';
import type { Metres } from '../../base/units.js';
import type { Level } from './levels.js';
import type { Box, MeshRequest } from './mesh/index.js';

/**
 * One side of the PML, in which a coordinate advances at the constant, complex rate `stretch`. The elements follow its
 * face, so the jump reflects nothing, and a field that falls as a plain exponential suits polynomials best.
 */
export interface Layer {
  thickness: Metres;
  stretch: Complex;
}

/** A feed line, which ends at the plane z. */
export type Line = Extract<Port, { kind: 'line' }> & { z: Metres };

export interface Domain {
  /** Where the permittivity is 1. */
  wavenumber: number;
  background: Complex;
  bodies: RevolvedBody[];
  /** Of the bodies, without their endless parts. */
  extent: Extent;
  /** The PML's inner faces, which are also the Huygens surface. */
  inner: Box;
  pml: Record<'side' | 'front' | 'back', Layer>;
  line?: Line;
  tolerance: Metres;
}

/** Of ρ and of z. Outside the PML each is ONE itself. */
export const stretchAt = ({ inner, pml }: Domain, [rho, z]: Point): [Complex, Complex] => [
  rho > inner.rhoMax ? pml.side.stretch : ONE,
  z > inner.zMax ? pml.front.stretch : z < inner.zMin ? pml.back.stretch : ONE,
];

/** Whether a wave meets the background there: -1 is the background itself. */
export function isClear({ bodies, background }: Pick<Domain, 'bodies' | 'background'>, body: number): boolean {
  if (body < 0) return true;
  const { medium } = bodies[body];
  return (
    medium.kind === 'uniform' && medium.permittivity.re === background.re && medium.permittivity.im === background.im
  );
}

/**
 * A tube's port knows its higher modes, so it may lie close behind the last obstacle. A coaxial one knows only TEM:
 * over three widths of its gap the next mode falls by exp(−3π).
 */
function lineOf({ excitations: [first] }: RevolvedProblem): Line | undefined {
  if (first?.kind !== 'port' || first.port.kind !== 'line') return undefined;
  const { inner, outer, clear } = first.port;
  return { ...first.port, z: clear - (inner ? 3 * (outer - inner) : outer / 2) };
}

/** The least width or height that a body or a port has. */
function finestOf({ excitations }: RevolvedProblem, bodies: readonly RevolvedBody[]): Metres {
  const spans = bodies.flatMap((body) => {
    const { rhoMin, rhoMax, zMin, zMax } = extentOf([body]);
    return body.sheet ? Math.max(rhoMax - rhoMin, zMax - zMin) : [rhoMax - rhoMin, zMax - zMin];
  });
  for (const { port } of excitations.filter((excitation) => excitation.kind === 'port'))
    if (port.kind !== 'solid') spans.push(port.kind === 'line' ? port.outer - port.inner : port.to - port.from);
  return spans.reduce((least, span) => (span > 0 ? Math.min(least, span) : least), Infinity);
}

/** Twice its area over its perimeter, which for a shell or a plate is its thickness. Metal counts as thick however thin it is. */
function thicknessOf(body: RevolvedBody): Metres {
  if (body.medium.kind === 'metal' || isEndless(body)) return Infinity;
  let [area, perimeter] = [0, 0];
  polygonOf(body).forEach((point, i, all) => {
    area += orientation(all[0], all.at(i - 1)!, point);
    perimeter += distance(all.at(i - 1)!, point);
  });
  return Math.abs(area) / perimeter || 0;
}

/** Where there are only films, all that they scatter goes by their thickness. The tolerance shrinks with it, down to this share. */
const FILM_SHARE = 0.01;

/** A wave along an insulated shaft can be far longer than the medium's. The PML behind it is thickened by up to this factor. */
const MOST_THICKENING = 4;

/** In wavelengths: the clearance in a lossy medium, which is as far as its heat is mapped. */
const HEATED = 1.25;
/** In wavelengths. From so far outside the box, its currents give the field as well as the elements would. */
const WELL_OUTSIDE = 1;
/** For more probes than this, it is quicker to mesh the space between. */
const MOST_OUTSIDE = 2000;

export const distanceOutside = ({ rhoMax, zMin, zMax }: Box, [rho, z]: Point): Metres =>
  Math.hypot(Math.max(0, rho - rhoMax), Math.max(0, zMin - z, z - zMax));

/** A box grown to hold some probes, but for a few that stay `gap` or more outside it. */
function holding(box: Box, probes: readonly Point[], gap: Metres): Box {
  const grown = { ...box };
  const hold = ([rho, z]: Point): void => {
    grown.rhoMax = Math.max(grown.rhoMax, rho);
    grown.zMin = Math.min(grown.zMin, z);
    grown.zMax = Math.max(grown.zMax, z);
  };
  let left = probes.toSorted((a, b) => distanceOutside(box, a) - distanceOutside(box, b));
  for (let before = Infinity; left.length < before;) {
    before = left.length;
    left = left.filter((probe) => distanceOutside(grown, probe) >= gap || hold(probe));
  }
  if (left.length > MOST_OUTSIDE) left.forEach(hold);
  return grown;
}

/** `sources` are the places, if any, that must lie within the box. So must `probes`, if they are near it. */
export function domainOf(
  problem: RevolvedProblem,
  level: Level,
  sources: readonly Point[],
  probes: readonly Point[] = [],
): Domain {
  const { background } = problem;
  const index = Math.sqrt(abs(background));
  const wavelength = problem.wavelength / index;
  const bodies = withCoatings(problem.bodies);
  const feedLine = lineOf(problem);
  const extent = extentOf(bodies);
  const antenna = boundsOf([
    ...(bodies.length ? [[extent.rhoMax, extent.zMin] as Point, [0, extent.zMax] as Point] : []),
    ...(feedLine ? [[0, feedLine.z] as Point] : []),
    ...sources,
  ]);
  const clearance = (background.im ? HEATED : level.clearance) * wavelength;
  // The box's currents radiate into free space, which has no loss and no feed line.
  const isFree = background.re === 1 && !background.im && !bodies.some(isEndless);
  const held = holding(antenna, probes, isFree ? clearance + WELL_OUTSIDE * wavelength : Infinity);
  const layer = (longer: number): Layer => {
    const thicker = Math.min(longer, MOST_THICKENING);
    const factor = longer / (2 * Math.PI * level.pml * thicker);
    return {
      thickness: level.pml * wavelength * thicker,
      stretch: complex(factor * level.phase, -factor * level.attenuation),
    };
  };
  const jackets = bodies.filter((body) => body.medium.kind !== 'metal' && isEndless(body));
  const densest = bodies.reduce((most, { medium }) => Math.max(most, highestIndex(medium)), index);
  const finest = finestOf(problem, bodies);
  const usual = Math.min(level.tolerance * Math.min(problem.wavelength / densest, 10 * finest), finest / 100);
  const thickest = bodies.reduce((most, body) => Math.max(most, thicknessOf(body)), 0) || Infinity;
  if (feedLine) {
    const { inner, outer, z } = feedLine;
    const plug: Point[] = [
      [inner, z],
      [outer, z],
      [outer, ENDLESS],
      [inner, ENDLESS],
    ];
    bodies.push({ medium: METAL, edges: edgesRound(plug) });
  }
  return {
    wavenumber: (2 * Math.PI) / problem.wavelength,
    background,
    bodies,
    extent,
    inner: { rhoMax: held.rhoMax + clearance, zMin: held.zMin - clearance, zMax: held.zMax + clearance },
    pml: {
      side: layer(1),
      front: layer(1),
      back: layer(Math.max(1, ...jackets.map(({ medium }) => index / highestIndex(medium)))),
    },
    line: feedLine,
    tolerance: clamp(10 * level.tolerance * thickest, FILM_SHARE * usual, usual),
  };
}

/** The first guides of a mesh are the PML's faces. The drives' follow. */
export const BOX_GUIDES = 3;

export function meshRequestOf(
  domain: Domain,
  level: Level,
  { guides, points }: { guides: Curve[]; points: MeshRequest['points'] },
  mostTriangles: number,
): MeshRequest {
  const { bodies, background, inner, pml, wavenumber, tolerance } = domain;
  const box = {
    rhoMax: inner.rhoMax + pml.side.thickness,
    zMin: inner.zMin - pml.back.thickness,
    zMax: inner.zMax + pml.front.thickness,
  };
  const least = Math.max(1, Math.sqrt(abs(background)));
  const sideIn = (index: number): Metres => (level.side * 2 * Math.PI) / (wavenumber * Math.max(least, index));
  const usual = sideIn(least);
  const sides = bodies.map(({ medium }) => (medium.kind === 'metal' ? usual : sideIn(highestIndex(medium))));
  const size = (body: number, point: Point): Metres => {
    const medium = bodies[body]?.medium;
    return medium?.kind === 'graded' ? sideIn(Math.sqrt(abs(permittivityAt(medium, point)))) : (sides[body] ?? usual);
  };
  const faces = [
    line([0, inner.zMin], [box.rhoMax, inner.zMin]),
    line([0, inner.zMax], [box.rhoMax, inner.zMax]),
    line([inner.rhoMax, box.zMin], [inner.rhoMax, box.zMax]),
  ];
  const { cornerLayers } = level;
  return { bodies, box, guides: [...faces, ...guides], size, points, cornerLayers, tolerance, mostTriangles };
}
