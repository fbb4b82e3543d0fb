/** Each kind of port: the currents that drive it, and what is measured there. */

import { besselSequence } from '../../math/bessel-real.js';
import {
  add,
  arg,
  type Complex,
  complex,
  conj,
  div,
  mix,
  mul,
  ONE,
  polar,
  scale,
  sqrt,
  sub,
  ZERO,
} from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import type { Port } from '../../sources/structure.js';
import { TE11_ROOT } from '../../sources/waveguides.js';
import { VACUUM_IMPEDANCE } from '../../base/units.js';
import { dualWidth, nearestLine } from './grid.js';
import { E_PHI, E_RHO, E_Z, H_PHI, H_RHO, type Lattice, NODE } from './lattice.js';
import type { Layout } from './layout.js';
import { sheetCurrents } from './sheet.js';

/** The phasor at a place in the state, at one frequency. */
export type Phasors = (at: number) => Complex;

export interface PortReading {
  /** Re Σ e·h*, as every power here is. */
  delivered: number;
  /** Against the line's own mode. */
  reflection?: Complex;
  /** In ohms. */
  impedance?: Complex;
  /** The phase of the wave that arrives at the plane where S11 is taken, or that which a sheet adds to its feed's pattern. */
  phase?: number;
}

export interface Driver {
  /** At a frequency, over the middle one. */
  currents(frequency: number): Map<number, Complex>;
  /** Whether they change with it. */
  varies: boolean;
  /** Below this frequency a wave would linger. */
  cutOff: number;
  /** `currents` are those that flowed. */
  read(phasors: Phasors, currents: Map<number, Complex>): PortReading;
}

type Weights = [at: number, weight: number][];

const projected = (weights: Weights, phasors: Phasors, shift = 0): Complex =>
  weights.reduce((sum, [at, weight]) => mix(1, sum, weight, phasors(at + shift)), ZERO);

const work = (phasors: Phasors, currents: Map<number, Complex>): number =>
  [...currents].reduce((sum, [at, current]) => sum - mul(phasors(at), conj(current)).re, 0);

function linePort(port: Extract<Port, { kind: 'line' }>, { grid: { rho, z, feedLines }, width }: Lattice): Driver {
  const [electric, magnetic]: Weights[] = [[], []];
  const bessel = new Float64Array(3);
  let norm = 0;
  for (const i of integers(nearestLine(rho, port.inner), nearestLine(rho, port.outer) - 1)) {
    const [middle, across] = [(rho[i] + rho[i + 1]) / 2, rho[i + 1] - rho[i]];
    besselSequence((TE11_ROOT * middle) / port.outer, bessel);
    const radial = port.inner ? 1 / middle : bessel[0] + bessel[2];
    besselSequence((TE11_ROOT * rho[i]) / port.outer, bessel);
    const round = port.inner || !i ? 0 : bessel[2] - bessel[0];
    electric.push([NODE * i + E_RHO, radial * middle], [NODE * i + E_PHI, round * dualWidth(rho, i)]);
    magnetic.push([NODE * i + H_PHI, radial * across], [NODE * i + H_RHO, -round * rho[i]]);
    norm += radial ** 2 * middle * across + round ** 2 * rho[i] * dualWidth(rho, i);
  }
  const [row, [source, k]] = [NODE * width, feedLines];
  return {
    currents: () => new Map(electric.map(([at, weight]) => [at + source * row, complex(weight)])),
    varies: false,
    cutOff: port.inner ? 0 : TE11_ROOT / (2 * Math.PI * port.outer),
    read(phasors): PortReading {
      const [before, voltage, after] = [-1, 0, 1].map((line) => projected(electric, phasors, (k + line) * row));
      const [behind, ahead] = [-1, 0].map((line) => projected(magnetic, phasors, (k + line) * row));
      const current = mix(0.5, behind, 0.5, ahead);
      // The line's series and shunt parts come from the fields themselves, so the grid's dispersion is no error.
      const series = div(sub(before, after), mix(z[k] - z[k - 1], behind, z[k + 1] - z[k], ahead));
      const shunt = div(sub(behind, ahead), scale(voltage, dualWidth(z, k)));
      const half = Math.asin(Math.min(1, (Math.sqrt(Math.abs(mul(series, shunt).re)) * dualWidth(z, k)) / 2));
      const ratio = div(scale(voltage, Math.cos(half)), mul(current, complex(sqrt(div(series, shunt)).re)));
      const reflection = mul(
        div(sub(ratio, ONE), add(ratio, ONE)),
        polar(1, (4 * half * (port.plane - z[k])) / dualWidth(z, k)),
      );
      const lineImpedance =
        (VACUUM_IMPEDANCE * Math.log(port.outer / port.inner)) / (2 * Math.PI * Math.sqrt(port.filling));
      return {
        delivered: mul(voltage, conj(current)).re / norm,
        reflection,
        phase: arg(mul(current, add(ratio, ONE))) - (2 * half * (port.plane - z[k])) / dualWidth(z, k),
        impedance: port.inner ? scale(div(add(ONE, reflection), sub(ONE, reflection)), lineImpedance) : undefined,
      };
    },
  };
}

/** For order 1, the result is the m = 1 part of a thin probe's input impedance. */
function probePort(
  { radius, from, to }: Extract<Port, { kind: 'probe' }>,
  { grid: { rho, z }, width, order }: Lattice,
): Driver {
  const edges = integers(nearestLine(z, from), nearestLine(z, to) - 1).map(
    (k) => NODE * (k * width + nearestLine(rho, radius)) + E_Z,
  );
  return {
    currents: () => new Map(edges.map((at) => [at, ONE])),
    varies: false,
    cutOff: 0,
    read(phasors, currents): PortReading {
      const voltage = projected(
        edges.map((at) => [at, -1]),
        phasors,
      );
      return {
        delivered: work(phasors, currents),
        impedance: scale(voltage, VACUUM_IMPEDANCE / ((2 - order) * Math.PI)),
      };
    },
  };
}

export function driverOf({ port }: Layout, lattice: Lattice): Driver {
  if (port.kind === 'line') return linePort(port, lattice);
  if (port.kind === 'probe') return probePort(port, lattice);
  return {
    currents: (frequency) => sheetCurrents(lattice, port.z, port.feedAt(frequency), frequency),
    varies: true,
    cutOff: 0,
    // An aperture's far field leads it by 90°, and its current is the negative of the field that it launches.
    read: (phasors, currents) => ({ delivered: work(phasors, currents), phase: -Math.PI / 2 }),
  };
}
