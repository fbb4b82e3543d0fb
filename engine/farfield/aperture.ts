import { abs2, add, arg, conj, mul, scale, ZERO } from '../math/complex.js';
import { linspace } from '../math/sampling.js';
import type { ApertureProfile } from '../result.js';
import { type Metres, toDecibels, toDegrees, type Wavelengths } from '../base/units.js';
import type { FarField } from './far-field.js';
import type { Polarization } from './polarization.js';
import { fieldAhead, propagatingCones } from './spectrum.js';

const POINTS = 201;

/** The co-polar field that a pattern implies across a disc, `ahead` of its phase reference. */
export function apertureOfPattern(
  field: FarField,
  polarization: Polarization,
  { radius, ahead }: { radius: Wavelengths; ahead: Wavelengths },
  wavelength: Metres,
): ApertureProfile[] {
  const cones = propagatingCones(field, 2 * Math.PI * Math.hypot(radius, ahead));
  const across = linspace(-radius, radius, POINTS);
  const ePlane = polarization === 'y' ? Math.PI / 2 : 0;
  return (['e', 'h'] as const).map((plane) => {
    const line =
      plane === 'e'
        ? ({ azimuth: ePlane, part: 'along' } as const)
        : ({ azimuth: ePlane + Math.PI / 2, part: 'normal' } as const);
    const values = fieldAhead(cones, field.orders, { ...line, across, ahead: [ahead] }).flat();
    const mean = values.reduce(
      (sum, value, i) => add(sum, scale(value, Math.abs(across[i]) * Math.sqrt(abs2(value)))),
      ZERO,
    );
    return {
      plane,
      positionM: across.map((position) => position * wavelength),
      amplitudeDb: values.map((value) => toDecibels(abs2(value) / abs2(values[(POINTS - 1) / 2]))),
      phaseDeg: values.map((value) => toDegrees(arg(mul(value, conj(mean))))),
    };
  });
}
