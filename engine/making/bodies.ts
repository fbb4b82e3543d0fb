import { InputError, type KeyPath } from '../errors.js';
import { type RevolvedBody, ENDLESS, extentOf, polygonOf } from '../geometry/revolved/body.js';
import { distanceBetween, flatten, type Point } from '../geometry/curve.js';
import { type Dielectric, type Medium, permittivityAt } from '../geometry/medium.js';
import { innerRadiusOf, isUniform, type Spheres, spheresOf } from '../geometry/revolved/spheres.js';
import { LIMITS } from '../base/limits.js';
import { integers } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import type { Rigid } from '../geometry/rigid.js';
import type { Triangles } from '../geometry/shapes/index.js';
import type { Metres } from '../base/units.js';

/** A matching hole, in metres. */
export interface Hole {
  mouth: Vector;
  /** A unit vector into the lens. */
  direction: Vector;
  diameter: Metres;
  depth: Metres;
}

/** One part of a lens, to be made on its own. */
export interface Body {
  /** Fit to be the stem of a file's name. */
  name: string;
  /** Relative to vacuum, at the design frequency. A metal-plate lens has that of its guided wave. */
  permittivity: number;
  /** Half of its section: a closed polygon of [ρ, z], clockwise. It is empty if the body is not round. */
  outline: Point[];
  /** Where the outline's frame lies, unless it is the scene's. */
  worldFromBody?: Rigid;
  /** Its triangles in the scene's frame, if it is not simply its outline: a solid, a mesh, or a body that is cut or repeated. */
  surface?: Triangles;
  /** In the scene's frame. They are in its surface, and not in its outline. */
  holes?: Hole[];
}

const ARC_STEPS = 96;

const arc = (radius: Metres): Point[] =>
  integers(0, ARC_STEPS).map((i) => [
    i % ARC_STEPS && radius * Math.sin((Math.PI * i) / ARC_STEPS),
    radius * Math.cos((Math.PI * i) / ARC_STEPS),
  ]);

/** Half of the section of a ball, or of a shell. */
export const shellOutline = (inner: Metres, outer: Metres): Point[] => [
  ...arc(outer),
  ...(inner ? arc(inner).reverse() : []),
];

function shellsOf(spheres: Spheres, medium: number, path: KeyPath): Body[] {
  if (!spheres.layers.every(isUniform))
    throw new InputError(
      path,
      'A continuous profile has no parts to make.',
      'Cut it into shells, as in "shells: 10", or have it printed as a lattice, with "printing: {material: pla}".',
    );
  const solid = spheres.layers
    .map((layer, i) => ({ ...layer, from: innerRadiusOf(spheres, i) }))
    .filter(({ inner }) => Math.abs(inner.re * medium - 1) > 1e-12);
  if (solid.length > LIMITS.exportedBodies || !solid.length) {
    throw new InputError(
      path,
      `The lens has ${solid.length} shells that are not air, and from 1 to ${LIMITS.exportedBodies} can be exported.`,
      'Change the shells.',
    );
  }
  return solid.map(({ radius, inner, from }, i) => ({
    name: solid.length > 1 ? `shell-${String(i + 1).padStart(String(solid.length).length, '0')}` : 'lens',
    permittivity: inner.re * medium,
    outline: shellOutline(from, radius),
  }));
}

/** Half of a body's section, as a polygon within `tolerance` of it. */
export function outlineOf({ edges }: Pick<RevolvedBody, 'edges'>, tolerance: Metres): Point[] {
  const points = edges
    .flatMap(({ curve }) => flatten(curve, tolerance))
    .map(([rho, z]): Point => [rho < tolerance ? 0 : rho, z]);
  // Points closer than this could become one in the single precision of STL.
  return points.filter((point, k) => distanceBetween(point, points[(k + 1) % points.length]) > 4 * tolerance);
}

export function checkUngraded(medium: Medium, path: KeyPath): void {
  if (medium.kind === 'gridded' || medium.kind === 'graded' || medium.kind === 'voxels')
    refuse(
      'A continuous profile has no parts to make.',
      path[0] === 'lens'
        ? 'Cut it into rings or shells if its type has them, as in "rings: 12", or have it printed as a lattice, with "printing: {material: pla}".'
        : 'Give it as shells, rings or solids of one material each, or leave it out.',
      path,
    );
}

/** Bodies under one stem, numbered if there are several. Metal, and the endless filling of a feed line, are left out. */
export function named(stem: string, bodies: RevolvedBody[], medium: number, path: KeyPath): Body[] {
  bodies.forEach((body) => checkUngraded(body.medium, path));
  const solid = bodies.filter((body) => body.medium.kind !== 'metal' && polygonOf(body).every(([, z]) => z > ENDLESS));
  const tolerance = 5e-6 * extentOf(solid).rhoMax;
  return solid.map((body, i) => {
    const outline = outlineOf(body, tolerance);
    const permittivity = permittivityAt(body.medium as Dielectric, outline[0]).re * medium;
    return { name: solid.length > 1 ? `${stem}-${i + 1}` : stem, permittivity, outline };
  });
}

/** A lens's own bodies. `medium` is the permittivity to which theirs are relative, and `path` its place in the scene. */
export function solidsOf(lens: RevolvedBody[], medium: number, path: KeyPath = ['lens']): Body[] {
  const spheres = spheresOf(lens);
  if (spheres) return shellsOf(spheres, medium, path);
  if (lens.length > LIMITS.exportedBodies)
    refuse(
      `The lens has ${lens.length} bodies, and up to ${LIMITS.exportedBodies} can be exported one by one.`,
      'Have it printed as a lattice, with "printing: {material: pla}".',
      path,
    );
  return named('lens', lens, medium, path);
}

/** Whether a lens is made of few enough uniform bodies to be made one by one. */
export const isStepped = (lens: readonly RevolvedBody[]): boolean =>
  lens.length <= LIMITS.exportedBodies && lens.every(({ medium }) => !('permittivities' in medium));
