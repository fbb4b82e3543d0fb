import { InputError } from '../errors.js';
import {
  type Layer,
  outerRadius,
  permittivityIn,
  isUniform,
  type Spheres,
  uniformLayer,
} from '../geometry/revolved/spheres.js';
import type { Complex } from '../math/complex.js';
import { describeLength, type Metres } from '../base/units.js';

/** Radii that differ by less than this share are one radius, apart only by rounding. */
const SAME_RADIUS = 1e-12;

/** Whether some of a layer with this outer radius is left outside the core. */
export const clearsCore = (radius: Metres, core: Metres = 0): boolean => radius > core * (1 + SAME_RADIUS);

/** Uniform layers with a gap centred on each boundary between two of them. The outer radius is kept. */
export function withAirGaps(layers: Layer[], gap: Metres | undefined, air: Complex): Layer[] {
  if (!gap) return layers;
  const last = layers.length - 1;
  // The innermost and outermost layers lose half a gap, and the others a whole one.
  const room = layers.map(
    ({ radius }, i) => (radius - (i ? layers[i - 1].radius : 0)) * (i === 0 || i === last ? 2 : 1),
  );
  const widest = Math.min(...room);
  if (last > 0 && gap >= widest * (1 - SAME_RADIUS)) {
    throw new InputError(
      ['lens', 'airGap'],
      `Gaps of ${describeLength(gap)} leave nothing of shell ${room.indexOf(widest) + 1}, counted from the centre.`,
      `Give a gap below ${describeLength(widest)}, or use fewer shells.`,
    );
  }
  return layers.flatMap((layer, i) =>
    i === last ? layer : [{ ...layer, radius: layer.radius - gap / 2 }, uniformLayer(layer.radius + gap / 2, air)],
  );
}

/** The layers about a conductor, which takes the place of whatever lay within its radius. */
export function aroundCore(layers: Layer[], core: Metres | undefined): Spheres {
  const whole: Spheres = { kind: 'spheres', layers };
  if (core === undefined) return whole;
  const first = layers.findIndex(({ radius }) => clearsCore(radius, core));
  if (first < 0) {
    throw new InputError(
      ['lens', 'conductingCore'],
      `A core of radius ${describeLength(core)} fills the lens, whose radius is ${describeLength(outerRadius(whole))}.`,
      "Give the core's radius, not its diameter. For a bare metal sphere, put it in a larger sphere of vacuum.",
    );
  }
  const cut = isUniform(layers[first])
    ? layers[first]
    : { ...layers[first], inner: permittivityIn(whole, first, core) };
  return { kind: 'spheres', layers: [cut, ...layers.slice(first + 1)], core };
}
