/** Lenses that have a sphere's profile in another shape: a disc, and a ball with a flat base. */

import { refuse } from '../base/messages.js';
import { describeLength, type Metres } from '../base/units.js';
import { circularArc } from '../geometry/curve.js';
import { type Gridded, type Medium, METAL, uniform } from '../geometry/medium.js';
import { endOf, reversed, type RevolvedBody, straight, type Edge } from '../geometry/revolved/body.js';
import { ring } from '../geometry/revolved/polygon-body.js';
import {
  bodiesOfSpheres,
  innerRadiusOf,
  isUniform,
  outerRadius,
  permittivityIn,
  type Spheres,
} from '../geometry/revolved/spheres.js';
import { movedBy, rigidOf } from '../geometry/rigid.js';
import { type Complex, mix } from '../math/complex.js';
import { integers } from '../math/sampling.js';
import type { DesignContext, LensDesign } from './design.js';
import { designGraded } from './spherical.js';
import type { CylindricalLuneburg, GutmanLens } from './types.js';

/** A continuous profile is held at so many radii. Its spline then follows Luneburg's to 10⁻⁵. */
const PROFILE_STEPS = 256;

function gradedAcross(spheres: Spheres): Gridded {
  const { layers, core = 0 } = spheres;
  const step = outerRadius(spheres) / PROFILE_STEPS;
  const at = (radius: Metres): Complex => {
    const layer = layers.findIndex((each) => each.radius >= radius);
    return permittivityIn(spheres, layer < 0 ? layers.length - 1 : layer, Math.max(core, radius));
  };
  const values = integers(0, PROFILE_STEPS).map((i) => at(i * step));
  const beyond = mix(2, values[PROFILE_STEPS], -1, values[PROFILE_STEPS - 1]);
  const permittivities = [values[1], ...values, beyond];
  return { kind: 'gridded', origin: [-step, 0], steps: [step, step], columns: permittivities.length, permittivities };
}

/** From the centre out, without the gaps between them. */
const shellsOf = (spheres: Spheres): { medium: Medium; from: Metres; to: Metres }[] =>
  spheres.layers.flatMap(({ inner, radius }, i) =>
    inner.re === 1 && !inner.im && i + 1 < spheres.layers.length
      ? []
      : { medium: uniform(inner), from: innerRadiusOf(spheres, i), to: radius },
  );

/** A ring for each shell, from the centre out. */
function discOf(spheres: Spheres, height: Metres): RevolvedBody[] {
  const { layers, core = 0 } = spheres;
  const [from, to] = [-height / 2, height / 2];
  const rings = layers.every(isUniform)
    ? shellsOf(spheres).map((shell) => ring(shell.medium, shell.from, shell.to, from, to))
    : [ring(gradedAcross(spheres), core, outerRadius(spheres), from, to)];
  return core ? [...rings, ring(METAL, 0, core, from, to)] : rings;
}

/** Luneburg's profile across a disc about the y axis. It focuses in the xz plane alone. */
export function designCylindricalLuneburg(lens: CylindricalLuneburg, context: DesignContext): LensDesign {
  const { continuous, ...design } = designGraded({ ...lens, type: 'luneburg' }, context);
  return {
    ...design,
    facts: { ...design.facts, heightM: lens.height },
    cut: (spheres) => discOf(spheres, lens.height),
    lensFromBodies: rigidOf(undefined, { x: -Math.PI / 2 }),
  };
}

/** Half of a ball's outline, without what lies more than `depth` behind its centre. */
const arcDownTo = (radius: Metres, depth: Metres): Edge => ({
  role: 'face',
  curve: circularArc(radius, 0, Math.acos(Math.max(-1, -depth / radius))),
});

/** What a flat cut at that depth leaves of the shell between two radii. */
function cutShell(medium: Medium, inner: Metres, outer: Metres, depth: Metres): RevolvedBody {
  const [outside, inside] = [arcDownTo(outer, depth), inner ? arcDownTo(inner, depth) : undefined];
  const base = straight('face', [endOf(outside)[0], -depth], [inside ? endOf(inside)[0] : 0, -depth]);
  return { medium, edges: [outside, ...(outer > depth ? [base] : []), ...(inside ? [reversed(inside)] : [])] };
}

/** Each shell is a body that can be made on its own. */
function truncated(spheres: Spheres, depth: Metres): RevolvedBody[] {
  if (!spheres.layers.every(isUniform))
    return [cutShell(bodiesOfSpheres(spheres)[0].medium, 0, outerRadius(spheres), depth)];
  return shellsOf(spheres).map(({ medium, from, to }) => cutShell(medium, from, to, depth));
}

/**
 * Gutman's lens, ε = (R² + f² − r²)/f², has its foci at the radius f within it. It is cut flat through the focus on the
 * axis. A ray through the centre goes straight, so the feed of a beam at θ lies f·tan θ from the axis.
 */
export function designGutman(lens: GutmanLens, context: DesignContext): LensDesign {
  const { diameter, focalRadius = diameter / 4, shells } = lens;
  const focus = (2 * focalRadius) / diameter;
  if (focus < 0.1 || focus > 0.95)
    refuse(
      `A focus ${describeLength(focalRadius)} from the centre ${focus < 0.1 ? 'needs a permittivity of over 100' : 'leaves no base for a feed'}.`,
      `Give from ${describeLength(0.05 * diameter)} to ${describeLength(0.475 * diameter)}.`,
      ['lens', 'focalRadius'],
    );
  // The shells are shifted so that the focus lies midway through one, and the feed has an even patch of base round it.
  const share = shells ? (Math.floor(shells * focus) + 0.5) / shells : focus;
  const fractionAt = (at: number): number =>
    at < share ? (at * focus) / share : 1 - ((1 - at) * (1 - focus)) / (1 - share);
  const profile = { ...lens, type: 'luneburg' as const, a: 1 / focus, b: (1 + 1 / focus ** 2) / 2 };
  const { continuous, ...design } = designGraded(profile, context, fractionAt);
  return {
    ...design,
    facts: { ...design.facts, thicknessM: diameter / 2 + focalRadius },
    cut: (spheres) => truncated(spheres, focalRadius),
    lensFromBodies: movedBy([0, 0, focalRadius]),
    base: { widestScan: Math.acos(focus), offsetFor: (theta) => focalRadius * Math.tan(theta) },
  };
}
