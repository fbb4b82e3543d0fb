import { InputError } from '../errors.js';
import { nominalFrequency } from '../base/frequencies.js';
import { type RevolvedBody, ENDLESS, extentOf, polygonOf } from '../geometry/revolved/body.js';
import { coatingsOf } from '../geometry/revolved/coatings.js';
import { distanceBetween, flatten, type Point } from '../geometry/curve.js';
import { type Dielectric, permittivityAt } from '../geometry/medium.js';
import { innerRadiusOf, isUniform, type Spheres, spheresOf } from '../geometry/revolved/spheres.js';
import { LIMITS } from '../base/limits.js';
import { permittivityOf } from '../materials/permittivity.js';
import { integers } from '../math/sampling.js';
import { refuse } from '../base/messages.js';
import { feedBodies, lensBodies } from '../problem/revolved.js';
import { buildRevolved } from '../build/problem.js';
import type { Scene } from '../scene/types.js';
import type { Metres } from '../base/units.js';

/** One part of a lens, to be made on its own. */
export interface Body {
  /** Fit to be the stem of a file's name. */
  name: string;
  /** Relative to vacuum, at the design frequency. A metal-plate lens has that of its guided wave. */
  permittivity: number;
  /** Half of its section: a closed polygon of [ρ, z], clockwise. */
  outline: Point[];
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

function shellsOf(spheres: Spheres, medium: number): Body[] {
  if (!spheres.layers.every(isUniform))
    throw new InputError(
      ['lens'],
      'A continuous profile has no parts to make.',
      'Cut it into shells, as in "shells: 10", or have it printed as a lattice, with "printing: {material: pla}".',
    );
  const solid = spheres.layers
    .map((layer, i) => ({ ...layer, from: innerRadiusOf(spheres, i) }))
    .filter(({ inner }) => Math.abs(inner.re * medium - 1) > 1e-12);
  if (solid.length > LIMITS.exportedBodies || !solid.length) {
    throw new InputError(
      ['lens'],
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

/** Bodies under one stem, numbered if there are several. Metal, and the endless filling of a feed line, are left out. */
function named(stem: string, bodies: RevolvedBody[], medium: number): Body[] {
  if (bodies.some((body) => body.medium.kind === 'gridded'))
    throw new InputError(
      [stem === 'lens' ? stem : 'parts'],
      'A continuous profile has no parts to make.',
      'Cut it into rings, as in "rings: 12", or have it printed as a lattice, with "printing: {material: pla}".',
    );
  const solid = bodies.filter((body) => body.medium.kind !== 'metal' && polygonOf(body).every(([, z]) => z > ENDLESS));
  const tolerance = 5e-6 * extentOf(solid).rhoMax;
  return solid.map(({ edges, medium: filling }, i) => {
    const points = edges
      .flatMap(({ curve }) => flatten(curve, tolerance))
      .map(([rho, z]): Point => [rho < tolerance ? 0 : rho, z]);
    // Points closer than this could become one in the single precision of STL.
    const outline = points.filter(
      (point, k) => distanceBetween(point, points[(k + 1) % points.length]) > 4 * tolerance,
    );
    const permittivity = permittivityAt(filling as Dielectric, outline[0]).re * medium;
    return { name: solid.length > 1 ? `${stem}-${i + 1}` : stem, permittivity, outline };
  });
}

/** A lens's own bodies. `medium` is the permittivity to which theirs are relative. */
export function solidsOf(lens: RevolvedBody[], medium: number): Body[] {
  const spheres = spheresOf(lens);
  if (spheres) return shellsOf(spheres, medium);
  if (lens.length > LIMITS.exportedBodies)
    refuse(
      `The lens has ${lens.length} bodies, and up to ${LIMITS.exportedBodies} can be exported one by one.`,
      'Have it printed as a lattice, with "printing: {material: pla}".',
      ['lens'],
    );
  return named('lens', lens, medium);
}

/** Whether a lens is made of few enough uniform bodies to be made one by one. */
export const isStepped = (lens: readonly RevolvedBody[]): boolean =>
  lens.length <= LIMITS.exportedBodies && lens.every(({ medium }) => !('permittivities' in medium));

/**
 * Everything dielectric in a scene, as designed: the lens's shells from the centre out, or its regions; their matching
 * layers; the parts; and what a horn or a compact antenna holds. A printed lens that is only a lattice is left out.
 */
export function designedBodies(scene: Scene): Body[] {
  const frequency = nominalFrequency(scene);
  const problem = buildRevolved(scene, frequency);
  const [lens, parts] = [lensBodies(problem), problem.bodies.filter(({ owner }) => owner === 'part')];
  const medium = problem.compact ? 1 : permittivityOf(scene.medium, frequency).re;
  const asLattice = scene.printing !== undefined && !isStepped(lens);
  const bodies = [
    ...(asLattice ? [] : solidsOf(lens, medium)),
    ...named('matching', [...lens, ...parts].flatMap(coatingsOf), medium),
    ...named('part', parts, medium),
    ...named('feed', feedBodies(problem), medium),
  ];
  if (bodies.length || asLattice) return bodies;
  throw new InputError(['lens'], 'The scene has no lens to export, nor any other dielectric.', 'Add one.');
}
