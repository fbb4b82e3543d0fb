/** The field of that member of a sphere's family of modes which is the same all round the z axis. */
import type { Metres } from '../../../base/units.js';
import { type Complex, complex, type ComplexVector, div, mix, mul, scale, ZERO } from '../../../math/complex.js';
import { intervalOf } from '../../../math/spline.js';
import type { Vector } from '../../../math/vector.js';
import type { Fields } from '../../modes.js';
import { carriedOutward, outgoingAt, type Profile, type RadialValue, type Wave } from './radial.js';

const NONE: ComplexVector = [ZERO, ZERO, ZERO];

/** Pₙ and its derivative, at cos θ. */
function legendre(degree: number, cos: number): [value: number, slope: number] {
  let [below, value, slope] = [1, cos, 1];
  for (let n = 2; n <= degree; n++)
    [below, value, slope] = [value, ((2 * n - 1) * cos * value - (n - 1) * below) / n, n * value + cos * slope];
  return [value, slope];
}

type Radial = Pick<RadialValue, 'f' | 'g' | 'permittivity'>;

/** On a scale where f is 1 at the surface. There is none in the core, or where the wave has died away. */
function radialFunction(profile: Profile, wave: Wave, x: Complex): (radius: number) => Radial | undefined {
  const table: RadialValue[] = [];
  const longestStep = Math.min(0.01, 0.1 / (x.re * profile.opticalRadius));
  const surface = carriedOutward(profile, wave, x, x.re, { visit: (value) => table.push(value), longestStep });
  const [radii, leaving] = [table.map(({ radius }) => radius), outgoingAt(wave.degree, x, 1)];
  const over = ({ f, g, permittivity, logScale }: RadialValue, unit: RadialValue): Radial => {
    const factor = div(complex(Math.exp(logScale - unit.logScale)), unit.f);
    return { f: mul(factor, f), g: mul(factor, g), permittivity };
  };
  return (radius) => {
    if (radius >= 1) return over(outgoingAt(wave.degree, x, radius), leaving);
    if (radius < radii[0]) return undefined;
    const i = intervalOf(radii, radius);
    const share = (radius - radii[i]) / (radii[i + 1] - radii[i]) || 0;
    const [before, after] = [over(table[i], surface), over(table[i + 1], surface)];
    const between = (key: keyof Radial): Complex => mix(1 - share, before[key], share, after[key]);
    // f grows as r² from the centre, where a straight line would not follow it.
    const f = scale(mix((1 - share) / radii[i] ** 2, before.f, share / radii[i + 1] ** 2, after.f), radius ** 2);
    return { f, g: between('g'), permittivity: between('permittivity') };
  };
}

export function fieldOfMode(profile: Profile, wave: Wave, x: Complex, size: Metres): (point: Vector) => Fields {
  let radialAt: ReturnType<typeof radialFunction> | undefined;
  const { degree, family } = wave;
  const factor = div(complex(0, family === 'TE' ? -1 : 1), x);
  return (point) => {
    const radius = Math.max(Math.hypot(...point) / size, 1e-3);
    const radial = (radialAt ??= radialFunction(profile, wave, x))(radius);
    if (!radial) return { e: NONE, h: NONE };
    const [theta, phi] = [Math.atan2(Math.hypot(point[0], point[1]), point[2]), Math.atan2(point[1], point[0])];
    const [sin, cos] = [Math.sin(theta), Math.cos(theta)];
    const [harmonic, slope] = legendre(degree, cos);
    const byTheta = (-sin * slope) / radius;
    const source = family === 'TE' ? radial.f : div(radial.f, radial.permittivity);
    const outward = scale(mul(factor, source), (degree * (degree + 1) * harmonic) / radius ** 2);
    const southward = scale(mul(factor, radial.g), byTheta);
    const [fromAxis, around] = [mix(sin, outward, cos, southward), scale(radial.f, byTheta)];
    const rings: ComplexVector = [scale(around, -Math.sin(phi)), scale(around, Math.cos(phi)), ZERO];
    const loops: ComplexVector = [
      scale(fromAxis, Math.cos(phi)),
      scale(fromAxis, Math.sin(phi)),
      mix(cos, outward, -sin, southward),
    ];
    return family === 'TE' ? { e: rings, h: loops } : { e: loops, h: rings };
  };
}
