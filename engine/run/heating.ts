/** The heat that the field at a point leaves in a lossy material. */

import { VACUUM_PERMITTIVITY } from '../base/units.js';
import { type Body, bodyHolding, withLayers } from '../geometry/body.js';
import { permittivitiesOf, permittivityInBody } from '../geometry/medium.js';
import { invert, placePoint } from '../geometry/rigid.js';
import { permittivityOf } from '../materials/permittivity.js';
import { abs2, type ComplexVector } from '../math/complex.js';
import { total } from '../math/sampling.js';
import type { Vector } from '../math/vector.js';
import type { Problem } from '../problem/problem.js';
import type { ProbeReading } from '../result.js';
import type { Scene } from '../scene/types.js';
import { turnedPhasor } from '../solvers/moved-solution.js';

/** E*·ε″·E, with ε relative to the problem's. */
function lossIn({ medium, worldFromBody }: Body, point: Vector, e: ComplexVector): number {
  if (medium.kind === 'metal') return 0;
  const bodyFromWorld = invert(worldFromBody);
  if (medium.kind === 'biaxial')
    return -total(turnedPhasor(bodyFromWorld, e).map((part, i) => medium.permittivities[i].im * abs2(part)));
  return -permittivityInBody(medium, placePoint(bodyFromWorld, point)).im * total(e.map(abs2));
}

export type Heating = (point: Vector, e: ComplexVector) => Pick<ProbeReading, 'powerWPerM3' | 'sarWPerKg'>;

/** Gives ½σ|E|² in the scene's frame, and nothing where there is no loss. */
export function heatingOf({ medium, density }: Scene, { bodies, background, frequency, compact }: Problem): Heating {
  const isLossy = background.im || bodies.some((body) => permittivitiesOf(body.medium).some(({ im }) => im));
  if (!isLossy) return () => ({});
  const layered = withLayers(bodies);
  const factor = Math.PI * frequency * VACUUM_PERMITTIVITY * (compact ? 1 : permittivityOf(medium, frequency).re);
  return (point, e) => {
    const body = bodyHolding(layered, point);
    const powerWPerM3 = factor * (body ? lossIn(body, point, e) : -background.im * total(e.map(abs2)));
    return powerWPerM3 > 0 ? { powerWPerM3, ...(density && { sarWPerKg: powerWPerM3 / density }) } : {};
  };
}
