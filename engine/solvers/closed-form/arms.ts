/** Each arm of an insulated antenna is a chain of lines, fed at one end. With one open line this is Eq. 37. */
import { add, type Complex, complex, div, exp, mul, ONE, scale, sub, ZERO } from '../../math/complex.js';
import type { Metres } from '../../base/units.js';
import type { Line } from './insulated-line.js';

export interface Stretch extends Line {
  /** Infinity for one that never ends. The last of a chain is open otherwise. */
  length: Metres;
  /** In series at its start. */
  series?: Complex;
}

/** A current amplitude·exp(−jk·s) that runs for `length` from the place `start`, toward +z or −z as `heading` is 1 or −1. */
export interface Wave {
  amplitude: Complex;
  wavenumber: Complex;
  start: Metres;
  heading: number;
  length: Metres;
}

/** An endless line is followed until its current has fallen by this many nepers. */
const ENDLESS_NEPERS = 14;

const delay = (wavenumber: Complex, length: Metres): Complex => exp(mul(wavenumber, complex(0, -length)));

/** The impedance at the start of a line whose far end has this reflection coefficient. */
export function lookingInto({ wavenumber, impedance, length }: Stretch, reflection: Complex): Complex {
  if (length === Infinity) return impedance;
  const back = mul(reflection, delay(wavenumber, 2 * length));
  return mul(impedance, div(add(ONE, back), sub(ONE, back)));
}

function reflectionAtEnd([stretch, ...rest]: readonly Stretch[]): Complex {
  if (!rest.length) return stretch.length === Infinity ? ZERO : ONE;
  const load = armImpedance(rest);
  return div(sub(load, stretch.impedance), add(load, stretch.impedance));
}

export const armImpedance = (arm: readonly Stretch[]): Complex =>
  add(arm[0].series ?? ZERO, lookingInto(arm[0], reflectionAtEnd(arm)));

/** The waves on an arm that runs from `start`, where its current is `current`. */
export function wavesOn(arm: readonly Stretch[], current: Complex, heading: number, start: Metres = 0): Wave[] {
  if (!arm.length) return [];
  const { wavenumber, length } = arm[0];
  if (length === Infinity)
    return [{ amplitude: current, wavenumber, start, heading, length: -ENDLESS_NEPERS / wavenumber.im }];
  const [reflection, through] = [reflectionAtEnd(arm), delay(wavenumber, length)];
  const outward = div(current, sub(ONE, mul(reflection, mul(through, through))));
  const arriving = mul(outward, through);
  const returning = scale(mul(arriving, reflection), -1);
  const end = start + heading * length;
  return [
    { amplitude: outward, wavenumber, start, heading, length },
    { amplitude: returning, wavenumber, start: end, heading: -heading, length },
    ...wavesOn(arm.slice(1), add(arriving, returning), heading, end),
  ];
}

/** The current toward +z. Where two stretches meet, it is the mean of theirs. */
export function currentAt(waves: readonly Wave[], z: Metres): Complex {
  return waves.reduce((sum, { amplitude, wavenumber, start, heading, length }) => {
    const along = (z - start) * heading;
    const share = (Math.sign(along) + Math.sign(length - along)) / 2;
    return share ? add(sum, scale(mul(amplitude, delay(wavenumber, along)), share)) : sum;
  }, ZERO);
}

/** ∫ I(z)·exp(j·kz·z) dz. */
export function currentSpectrum(waves: readonly Wave[], kz: number): Complex {
  return waves.reduce((sum, { amplitude, wavenumber, start, heading, length }) => {
    const beat = sub(wavenumber, complex(heading * kz));
    const integral = div(sub(ONE, delay(beat, length)), mul(complex(0, 1), beat));
    return add(sum, mul(mul(amplitude, exp(complex(0, kz * start))), integral));
  }, ZERO);
}
