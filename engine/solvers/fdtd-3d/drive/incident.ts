/** A wave from outside, as currents on a box round the bodies. Within the box the grid holds the whole field, and beyond it what is scattered. */
import type { Vector } from '../../../math/vector.js';
import type { Currents } from './currents.js';
import { incidentField, type Lighting } from './lighting.js';
import type { Surface } from './surface.js';

/** How far the wave has come to a point, from the nearest feed or from where its phase is 0. */
export function pathOf({ feeds, wave }: Lighting): (x: number, y: number, z: number) => number {
  if (wave) {
    const [, , , , , , a, b, c] = wave.gridFromWave;
    return (x, y, z) => a * x + b * y + c * z;
  }
  return (x, y, z) => {
    let least = Infinity;
    for (const { centre } of feeds)
      least = Math.min(least, (x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (z - centre[2]) ** 2);
    return Math.sqrt(least);
  };
}

/** A wave carries less power on the grid than its amplitude says. This raises a field on a surface so that the power is true. */
export function withTruePower(surface: Surface, lighting: Lighting, field: Float32Array): Float32Array {
  const [path, point] = [pathOf(lighting), [0, 0, 0]];
  for (const { normal, node, u, v, layers, first } of surface.patches) {
    const axis = surface.grid.axes[normal];
    const factors = Float64Array.from(
      { length: 65 },
      (_, i) => axis.fluxFactor(node, (lighting.tone * i) / 64) ** -0.5,
    );
    let at = 2 * first;
    for (const a of u.places) {
      for (const b of v.places) {
        point[u.axis] = a;
        point[v.axis] = b;
        point[normal] = axis.place(0, node) + 0.01;
        const ahead = path(point[0], point[1], point[2]);
        point[normal] -= 0.02;
        const factor = factors[Math.min(64, Math.round(3200 * Math.abs(ahead - path(point[0], point[1], point[2]))))];
        for (const end = at + 2 * layers.length; at < end; at++) field[at] *= factor;
      }
    }
  }
  return field;
}

/** `parities` are left out where the wave has no others than those that are wanted. */
export function incidentCurrents(surface: Surface, lighting: Lighting, parities?: Vector): Currents {
  const unknowns = new Uint32Array(surface.count);
  const { size } = surface.grid;
  surface.each((at, component, cell) => (unknowns[at] = component * size + cell));
  const field = withTruePower(surface, lighting, surface.sampled(incidentField(lighting), parities));
  return { unknowns, densities: surface.currentsOf(field, 'inward densities') };
}
