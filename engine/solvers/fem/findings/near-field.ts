/** E at any point. It needs channels that have kept their solutions. */
import { add, complex, mix, mul, scale, ZERO, type ComplexVector } from '../../../math/complex.js';
import { type Frame, inverted, rotate, times, type Vector } from '../../../math/vector.js';
import type { RevolvedProblem } from '../../../problem/revolved.js';
import { freeSpaceWavelength, VACUUM_IMPEDANCE } from '../../../base/units.js';
import { distanceOutside } from '../domain.js';
import { addField, electricAt, FIELD_SIZE, type Stencil, stencilAt } from '../elements/fields.js';
import type { Model } from '../elements/model.js';
import { placerOf } from '../elements/space.js';
import type { Response } from '../response.js';
import { radiatedBy } from './outside.js';
import { type Taper, withSingularities } from './singular.js';
import type { Solved } from './solved.js';

/** The coefficients of the scattered field in the background, and of the whole field in the bodies. */
export function coefficientsOf(
  { boundary }: Model,
  { field }: Response,
): [outside: Float64Array, inside: Float64Array] {
  const { coefficients, lift } = field!;
  if (!lift) return [coefficients, coefficients];
  const outside = coefficients.slice();
  [...boundary.slots].forEach((slot, i) => {
    outside[2 * slot] -= lift[2 * i];
    outside[2 * slot + 1] -= lift[2 * i + 1];
  });
  return [outside, coefficients];
}

/** The orders that were solved, and any incident wave, at points in radians. */
function summedField(solved: Solved, points: readonly Vector[], taper?: Taper): ComplexVector[] {
  const { model, drive } = solved;
  const channels = solved.channels.map((channel) =>
    taper ? { ...channel, factor: scale(channel.factor, taper(channel.order)) } : channel,
  );
  const { space, clear, domain } = model;
  const place = placerOf(space);
  const responses = [...new Set(channels.map(({ response }) => response))];
  const coefficients = new Map(responses.map((response) => [response, coefficientsOf(model, response)]));
  const orders = channels.map(({ order }) => order);
  const [parts, lit] = [new Float64Array(FIELD_SIZE), [] as number[]];
  let stencil: Stencil | undefined;
  let outside: ReturnType<typeof radiatedBy> | undefined;
  const fields = points.map((point, i): ComplexVector => {
    const [x, y, z] = times(1 / domain.wavenumber, point);
    if (distanceOutside(domain.inner, [Math.hypot(x, y), z])) {
      lit.push(i);
      return (outside ??= radiatedBy(solved))(points[i]);
    }
    const found = place([Math.hypot(x, y), z]);
    if (!found) return [ZERO, ZERO, ZERO];
    stencil = stencilAt(space, found, stencil);
    if (clear[found.triangle]) lit.push(i);
    const fieldOf = (index: number): Float64Array => {
      const { order, factor, response } = channels[index];
      const own = coefficients.get(response)![clear[found.triangle] ? 0 : 1];
      addField(space, stencil!, Math.abs(order), own, 1, parts.fill(0), 0);
      for (let at = 0; at < FIELD_SIZE; at += 2) {
        const { re, im } = mul(factor, complex(parts[at], parts[at + 1]));
        parts[at] = re;
        parts[at + 1] = im;
      }
      return parts;
    };
    return electricAt(orders, fieldOf, Math.atan2(y, x));
  });
  drive.fieldAt?.(lit.map((i) => points[i])).forEach((incident, k) => {
    fields[lit[k]] = fields[lit[k]].map((part, axis) => add(part, incident[axis])) as ComplexVector;
  });
  return fields;
}

/** The whole E at points in metres, in the frame in which the problem was solved. It is zero in metal. */
export function electricField(solved: Solved, points: readonly Vector[]): ComplexVector[] {
  const { domain } = solved.model;
  const inRadians = points.map((point) => times(domain.wavenumber, point));
  return withSingularities(solved.drive, domain, inRadians, (some, taper) => summedField(solved, some, taper));
}

/** Peak volts a metre for each unit of the solver's E, when `power` stands for 1 W. */
export function voltsPerMetre({ wavelength, frequency }: RevolvedProblem, power: number): number {
  const impedance = (VACUUM_IMPEDANCE * wavelength) / freeSpaceWavelength(frequency);
  return ((2 * Math.PI) / wavelength) * Math.sqrt(impedance / (2 * Math.PI * power));
}

/** At the problem's probes, in the world's frame, times a factor. */
export function probesOf(solved: Solved, worldFromSolved: Frame, factor: number): ComplexVector[] | undefined {
  const { probes } = solved.problem;
  if (!probes.length) return undefined;
  const back = inverted(worldFromSolved);
  return electricField(
    solved,
    probes.map((probe) => rotate(back, probe)),
  ).map(
    (field) =>
      [0, 1, 2].map((axis) =>
        field.reduce((sum, part, from) => mix(1, sum, factor * worldFromSolved[3 * from + axis], part), ZERO),
      ) as ComplexVector,
  );
}
