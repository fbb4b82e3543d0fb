import { type RevolvedBody, mappedBody } from '../geometry/revolved/body.js';
import type { Point } from '../geometry/curve.js';
import type { Metres } from '../base/units.js';

/** A port about its own axis, as the round solvers take it. */
export type RoundPort =
  /** A line along the axis: TE11 in a tube, or with an inner conductor TEM. It is uniform behind `clear`, and S11 is referred to `plane`. */
  | { kind: 'line'; inner: Metres; outer: Metres; filling: number; clear: Metres; plane: Metres }
  /** A cylinder of impressed current along z, which varies round the axis as cos(order·φ). */
  | { kind: 'probe'; radius: Metres; from: Metres; to: Metres };

/** One that is `solid` is described only in the problem's `ports`, and `asRevolved` objects to it. */
export type Port = RoundPort | { kind: 'solid' };

/** How a horn or a compact antenna is driven. */
export interface Drive {
  /** The azimuthal order of its field. */
  order: 0 | 1;
  port: Port;
  /** Of its mouth, where it has an aperture. */
  apertureRadius?: Metres;
  /** A horn's wall, the first of its metal bodies, which a grid must be fine enough to hold. `inner` runs from the throat to the mouth. */
  flare?: { inner: Point[]; thickness: Metres; slope: number };
}

/** An antenna with metal in it, which only a full-wave solver can take. Metal counts over dielectric. */
export interface Structure extends Drive {
  bodies: RevolvedBody[];
  warnings: string[];
}

/** The same antenna, moved along z. */
export function shifted(structure: Structure, by: Metres): Structure {
  const { port, flare, bodies } = structure;
  return {
    ...structure,
    bodies: bodies.map((body) => mappedBody(body, [1, 1], by)),
    port:
      port.kind === 'line'
        ? { ...port, clear: port.clear + by, plane: port.plane + by }
        : port.kind === 'probe'
          ? { ...port, from: port.from + by, to: port.to + by }
          : port,
    ...(flare && { flare: { ...flare, inner: flare.inner.map(([rho, z]): Point => [rho, z + by]) } }),
  };
}
