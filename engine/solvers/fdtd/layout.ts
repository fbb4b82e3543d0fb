/** A problem as the grid takes it. From here on, lengths are in wavelengths of the middle frequency, and c = 1. */

import { type RevolvedBody, boundsOf, ENDLESS, type Extent, polygonOf } from '../../geometry/revolved/body.js';
import { withCoatings } from '../../geometry/revolved/coatings.js';
import { distanceBetween, type Point } from '../../geometry/curve.js';
import { permittivityAt } from '../../geometry/medium.js';
import { outerRadius, type Spheres, spheresOf } from '../../geometry/revolved/spheres.js';
import type { Complex } from '../../math/complex.js';
import { linspace } from '../../math/sampling.js';
import type { Excitation } from '../../problem/excitation.js';
import { feedBodies, lensBodies, type RevolvedProblem } from '../../problem/revolved.js';
import { feedOf } from '../../problem/feed.js';
import type { DiscSource } from '../../waves/disc-source.js';
import { checkRoom, fieldWithin, roomAbout } from '../feed-room.js';
import { radiatorOf } from '../../sources/feed.js';
import type { Radiator } from '../../sources/radiator.js';
import type { Drive, RoundPort } from '../../sources/structure.js';
import { describeLength, type Metres } from '../../base/units.js';

/** A polygon turned about the z axis. Metal may have no thickness, if it lies along ρ or z. */
export interface Part {
  permittivity: Complex | 'metal';
  outline: Point[];
}

/** A feed, with its disc of currents unless it has a closed form. */
export interface SheetFeed extends Radiator {
  disc?: DiscSource;
}

export interface Layout {
  /** The unit of length. */
  wavelength: Metres;
  order: 0 | 1;
  background: Complex;
  spheres?: Spheres;
  parts: Part[];
  /** The first so many parts are a feed's own or of metal, and their faces along ρ and z lie on grid lines. */
  aligned: number;
  /** A sheet of current in the plane z radiates the feed that it is given for each frequency, over the middle one. */
  port: RoundPort | { kind: 'sheet'; z: number; feedAt(frequency: number): SheetFeed };
  coarsest: number;
  /** Of all but the endless feed line. */
  bounds: Extent;
  /** Free space to be kept in front, beyond the usual. */
  ahead: number;
  /** The radius across which the field is profiled. */
  aperture?: number;
  /** As they are to be drawn, in metres. */
  bodies: readonly RevolvedBody[];
  warnings: string[];
}

/** In wavelengths, so that the shadows of zones have room to show. */
const AHEAD_OF_ZONES = 2;
/** In wavelengths: a cell at normal accuracy. */
const THINNEST_SLOPING_WALL = 1 / 24;

/** A ball of metal, as a polygon that falls short of it by 5e-6 of its radius. */
const ball = (radius: number): Part => ({
  permittivity: 'metal',
  outline: linspace(0, Math.PI, 501).map((angle) => [radius * Math.sin(angle), radius * Math.cos(angle)]),
});

function partOf(body: RevolvedBody): Part {
  const { medium, sheet } = body;
  const points = polygonOf(body);
  const closed = distanceBetween(points[0], points[points.length - 1]) === 0;
  // A sheet is given ends of no length, so that grid lines fall on them as on any face.
  const outline = sheet ? points.flatMap((point) => [point, point]) : points.slice(0, closed ? -1 : undefined);
  return { permittivity: medium.kind === 'metal' ? 'metal' : permittivityAt(medium, points[0]), outline };
}

/** A sloping wall must be over a cell thick, so a thin one is thickened outward, and the cells by it kept small. */
function withWall(
  parts: Part[],
  flare: Drive['flare'],
  wavelength: Metres,
): { parts: Part[]; coarsest: Metres; warnings: string[] } {
  if (!flare) return { parts, coarsest: Infinity, warnings: [] };
  const { inner, thickness, slope } = flare;
  const wall = Math.max(thickness, THINNEST_SLOPING_WALL * wavelength * (1 + slope));
  const coarsest = wall / (1.05 + slope);
  if (wall === thickness) return { parts, coarsest, warnings: [] };
  const face: Point[] = [[inner[0][0], ENDLESS], ...inner];
  const outline = [...face, ...face.map(([rho, z]): Point => [rho + wall, z]).reverse()];
  return {
    parts: parts.with(
      parts.findIndex(({ permittivity }) => permittivity === 'metal'),
      { permittivity: 'metal', outline },
    ),
    coarsest,
    warnings: [`The wall is taken as ${describeLength(wall)} thick, outward, so that the grid can hold it.`],
  };
}

function portOf(problem: RevolvedProblem, excitation: Excitation): Layout['port'] {
  const { frequency, wavelength } = problem;
  if (excitation.kind === 'plane-wave' || excitation.kind === 'array') throw new Error('The grid takes one feed.');
  if (excitation.kind === 'feed') {
    const { model, polarization, position } = excitation;
    const room = roomAbout(withCoatings(problem.bodies), { position, axis: [0, 0, 1], wavelength });
    const feedAt = (share: number): SheetFeed => {
      const at = { frequency: share * frequency, wavelength: wavelength / share };
      const feed = share === 1 ? feedOf(problem, excitation) : radiatorOf(model, polarization, at);
      checkRoom(feed, room, at.wavelength);
      return { ...feed, disc: fieldWithin(feed, room, at.wavelength).disc };
    };
    return { kind: 'sheet', z: position[2] / wavelength, feedAt };
  }
  const port = excitation.port as RoundPort;
  const inWavelengths = (length: Metres): number => length / wavelength;
  return port.kind === 'line'
    ? {
        ...port,
        inner: inWavelengths(port.inner),
        outer: inWavelengths(port.outer),
        clear: inWavelengths(port.clear),
        plane: inWavelengths(port.plane),
      }
    : { ...port, radius: inWavelengths(port.radius), from: inWavelengths(port.from), to: inWavelengths(port.to) };
}

export function layoutOf(problem: RevolvedProblem, excitation: Excitation): Layout {
  const { wavelength, background, lens, bodies } = problem;
  const inWavelengths = (length: Metres): number => length / wavelength;
  const drive = excitation.kind === 'port' ? excitation : undefined;
  const round = spheresOf(lensBodies(problem));
  const spheres: Spheres | undefined = round && {
    ...round,
    core: round.core && inWavelengths(round.core),
    layers: round.layers.map((layer) => ({ ...layer, radius: inWavelengths(layer.radius) })),
  };
  const structure = withWall(feedBodies(problem).map(partOf), drive?.flare, wavelength);
  const shaped = withCoatings(bodies.filter(({ owner }) => (round ? owner === 'part' : owner !== 'feed'))).map(partOf);
  const isMetal = ({ permittivity }: Part): boolean => permittivity === 'metal';
  const aligned = [...structure.parts, ...shaped.filter(isMetal)];
  const parts = [...aligned, ...shaped.filter((part) => !isMetal(part))].map((part) => ({
    ...part,
    outline: part.outline.map((point) => point.map(inWavelengths) as Point),
  }));

  const port = portOf(problem, excitation);
  const corners = parts.flatMap(({ outline }) => outline.filter(([, z]) => z > inWavelengths(ENDLESS) / 2));
  if (spheres) corners.push([outerRadius(spheres), -outerRadius(spheres)], [0, outerRadius(spheres)]);
  if (spheres?.core) parts.push(ball(spheres.core));
  if (port.kind === 'sheet') corners.push([sheetRadius(port.feedAt(1)), port.z]);
  if (port.kind === 'line') corners.push([0, port.clear]);
  const aperture = lens ? lens.facts.diameterM / 2 : drive?.apertureRadius;
  return {
    wavelength,
    order: drive?.order ?? 1,
    background,
    spheres,
    parts,
    aligned: aligned.length,
    port,
    coarsest: inWavelengths(structure.coarsest),
    bounds: boundsOf(corners),
    ahead: lens?.facts.zones ? AHEAD_OF_ZONES : 0,
    aperture: aperture && inWavelengths(aperture),
    bodies,
    warnings: structure.warnings,
  };
}

/** A complex source is a disc of radius b, though its current is spent within a few waists. Its smoothed edge reaches a little further. */
function sheetRadius({ point, disc }: SheetFeed): number {
  return disc
    ? Math.max(1.5, 0.5 + disc.radius / (2 * Math.PI))
    : 1.5 + Math.min(point!.kb, 4.5 * Math.sqrt(point!.kb)) / (2 * Math.PI);
}
