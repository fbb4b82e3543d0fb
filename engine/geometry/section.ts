import { integers, linspace } from '../math/sampling.js';
import type { Section, SectionPoint } from '../result.js';
import type { Metres } from '../units.js';
import type { Geometry } from './geometry.js';
import { coatingsOf, extentOf, flatten } from './revolved.js';
import { innerRadiusOf, isUniform, outerRadius, permittivityIn, type Spheres } from './spheres.js';

const MOST_DISCS = 100;
const SHADES_OF_A_PROFILE = 40;

const circle = (radius: Metres): SectionPoint[] =>
  integers(1, 120).map((i) => [radius * Math.cos((Math.PI * i) / 60), radius * Math.sin((Math.PI * i) / 60)]);

function discsOf(spheres: Spheres): Section['bodies'] {
  const discs = spheres.layers.flatMap((layer, i) => {
    const from = innerRadiusOf(spheres, i);
    const shades = isUniform(layer)
      ? 1
      : Math.ceil((SHADES_OF_A_PROFILE * (layer.radius - from)) / outerRadius(spheres));
    const step = (layer.radius - from) / shades;
    return integers(1, shades).map((shade) => ({
      radius: from + shade * step,
      permittivity: permittivityIn(spheres, i, from + (shade - 0.5) * step).re,
    }));
  });
  const every = Math.ceil(discs.length / MOST_DISCS);
  const bodies: Section['bodies'] = discs
    .reverse()
    .filter((_, i) => i % every === 0)
    .map(({ radius, permittivity }) => ({ outline: circle(radius), permittivity }));
  if (spheres.core) bodies.push({ outline: circle(spheres.core), permittivity: 'metal' });
  if (spheres.cap) {
    // The cap has no thickness, and is drawn with a little.
    const angles = linspace(-spheres.cap, spheres.cap, 61);
    const arc = (radius: Metres): SectionPoint[] =>
      angles.map((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]);
    bodies.push({
      outline: [...arc(outerRadius(spheres)), ...arc(1.025 * outerRadius(spheres)).reverse()],
      permittivity: 'metal',
    });
  }
  return bodies;
}

/** A geometry cut through its axis, as polygons to be painted in order. */
export function bodiesOf(geometry: Geometry): Section['bodies'] {
  if (geometry.kind === 'spheres') return discsOf(geometry);
  const tolerance = extentOf(geometry).rhoMax * 5e-4;
  return [...coatingsOf(geometry), ...geometry.regions].flatMap(({ edges, permittivity }) => {
    const half = edges.flatMap((edge) => flatten(edge, tolerance));
    const upper = half.map(([rho, z]): SectionPoint => [z, rho]);
    const lower = half.map(([rho, z]): SectionPoint => [z, -rho]).reverse();
    const outlines = half[0][0] < tolerance ? [[...upper, ...lower]] : [upper, lower];
    return outlines.map((outline) => ({ outline, permittivity: permittivity.re }));
  });
}

/** Whether a direction across the axis is drawn upward in a section: toward +x it is, and else toward +y. */
export const sideOf = (x: number, y: number): 1 | -1 => ((Math.abs(x) > 1e-9 * Math.abs(y) ? x : y) < 0 ? -1 : 1);
