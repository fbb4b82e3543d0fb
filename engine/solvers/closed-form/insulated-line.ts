/** An insulated conductor in a dense medium, as a lossy transmission line: Eqs. 38 to 41. */
import { scaledHankel2 } from '../../math/bessel-complex.js';
import { add, type Complex, complex, div, mul, ONE, scale, sqrt, ZERO } from '../../math/complex.js';
import { freeSpaceWavelength, type Hertz, type Metres, VACUUM_IMPEDANCE } from '../../base/units.js';

export interface InsulatedWire {
  wireRadius: Metres;
  /** Innermost first, each with its outer radius. Permittivities are relative, with Im ≤ 0. */
  layers: { radius: Metres; permittivity: Complex }[];
  /** The permittivity of what lies outside. */
  medium: Complex;
}

export interface Line {
  /** k_L, in radians a metre. */
  wavenumber: Complex;
  /** Z_ca, in ohms. */
  impedance: Complex;
}

export const wavenumberIn = (permittivity: Complex, frequency: Hertz): Complex =>
  scale(sqrt(permittivity), (2 * Math.PI) / freeSpaceWavelength(frequency));

export const outerRadiusOf = ({ layers }: InsulatedWire): Metres => layers[layers.length - 1].radius;

/** The one insulation that has the layers' capacitance. Layers within the conductor do not count. */
export function equivalentInsulation(wire: InsulatedWire): Complex {
  let [inner, elastance] = [wire.wireRadius, ZERO];
  for (const { radius, permittivity } of wire.layers.filter((layer) => layer.radius > wire.wireRadius)) {
    elastance = add(elastance, div(complex(Math.log(radius / inner)), permittivity));
    inner = radius;
  }
  return div(complex(Math.log(inner / wire.wireRadius)), elastance);
}

export function insulatedLine(wire: InsulatedWire, frequency: Hertz): Line {
  const insulation = equivalentInsulation(wire);
  const logRatio = Math.log(outerRadiusOf(wire) / wire.wireRadius);
  const k2b = scale(wavenumberIn(wire.medium, frequency), outerRadiusOf(wire));
  const [h0, h1] = scaledHankel2(k2b);
  const slowing = sqrt(add(ONE, div(h0, scale(mul(k2b, h1), logRatio))));
  return {
    wavenumber: mul(wavenumberIn(insulation, frequency), slowing),
    impedance: scale(div(slowing, sqrt(insulation)), (VACUUM_IMPEDANCE * logRatio) / (2 * Math.PI)),
  };
}
