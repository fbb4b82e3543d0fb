/** Random lenses given as tables, exactly and rounded, with scenes at 10 GHz for each. */

import type { Point } from '../../engine/geometry/curve.js';
import { seeded } from '../../engine/math/random.js';
import { linspace } from '../../engine/math/sampling.js';

export interface TabledLens {
  name: string;
  /** With each length, in wavelengths, passed through `length`, and each index through `index`. */
  scene(length: (value: number) => number, index: (value: number) => number): object;
}

export const exactly = (value: number): number => value;

export const roundedTo =
  (step: number) =>
  (value: number): number =>
    step * Math.round(value / step);

const waves = (length: number): string => `${length} lambda`;

/** An outline of about this diameter, of 30 to 3,000 points a face, that may be evenly spaced or crowd toward the rim. */
export function randomOutline(seed: number, diameter: number): TabledLens {
  const random = seeded(seed, 13);
  const within = (low: number, high: number): number => low + (high - low) * random.uniform();
  const [radius, permittivity] = [(diameter / 2) * within(0.8, 1.2), within(2, 4)];
  const [n, focus, count] = [Math.sqrt(permittivity), radius * within(1.8, 3), Math.round(30 * 100 ** within(0, 1))];
  const crowds = within(0, 1) < 0.3;
  const across = (from: number, to: number, z: (rho: number) => number, points = count): Point[] =>
    linspace(0, 1, points)
      .map((along) => from + (to - from) * (crowds ? Math.sin((along * Math.PI) / 2) : along))
      .map((rho) => [rho, z(rho)]);
  /** The face that collimates a feed at the origin, with its vertex at z = f. */
  const hyperbola = (f: number) => (rho: number) =>
    f + (Math.sqrt((f * (n - 1)) ** 2 + (n * n - 1) * rho * rho) - f * (n - 1)) / (n * n - 1);
  const entry = hyperbola(focus);
  const top = entry(radius);
  const flatBack = (z: number): Point[] => [
    [radius, z],
    [0, z],
  ];
  const kinds: Record<string, () => Point[][]> = {
    hyperbolic: () => [[...across(0, radius, entry), ...flatBack(top + 0.3)]],
    'knife-edged': () => [[...across(0, radius, entry), [0, top]]],
    biconvex: () => {
      const half = (rho: number): number => (focus + entry(rho)) / 2;
      return [
        [
          ...across(0, radius, half),
          ...across(0, radius, (rho) => top - half(rho) + focus)
            .reverse()
            .slice(1),
        ],
      ];
    },
    rippled: () => {
      const [depth, period] = [within(0.005, 0.03), radius * within(0.5, 1)];
      const face = (rho: number): number => entry(rho) + depth * Math.cos((2 * Math.PI * rho) / period);
      return [[...across(0, radius, face), ...flatBack(top + 0.3)]];
    },
    'blunt cone': () => [
      [...across(0, radius, entry), ...across(0, radius, (rho) => top + 0.2 + 0.02 * (radius - rho)).reverse()],
    ],
    stepped: () => {
      const [edge, inner] = [radius * within(0.6, 0.8), hyperbola(focus - 1 / (n - 1))];
      return [
        [...across(0, edge, entry), ...across(edge, radius, inner, Math.ceil(count / 3)), ...flatBack(top + 0.3)],
      ];
    },
    'of two regions': () => {
      const shared = across(0, radius, (rho) => entry(rho) + 0.4);
      return [
        [...across(0, radius, entry), ...shared.toReversed()],
        [...shared, ...flatBack(top + 0.7)],
      ];
    },
  };
  const kind = Object.keys(kinds)[seed % Object.keys(kinds).length];
  const outlines = kinds[kind]();
  return {
    name: `${kind}, ${count} points a face`,
    scene: (length) => ({
      frequency: '10 GHz',
      lens: {
        type: 'outline',
        regions: outlines.map((outline, i) => ({
          material: { permittivity: permittivity * (1 - 0.05 * i) },
          outline: outline.map((point) => point.map((coordinate) => waves(length(coordinate)))),
        })),
      },
      source: { type: 'gaussian', taper: '10 dB', taperAngle: `${(Math.atan(radius / top) * 180) / Math.PI} deg` },
    }),
  };
}

/** A graded sphere of about this diameter, of 20 to 1,000 rows. */
export function randomProfile(seed: number, diameter: number): TabledLens {
  const random = seeded(seed, 14);
  const within = (low: number, high: number): number => low + (high - low) * random.uniform();
  const [radius, count, own] = [(diameter / 2) * within(0.8, 1.2), Math.round(20 * 50 ** within(0, 1)), within(0, 1)];
  const kinds: Record<string, (r: number) => number> = {
    Luneburg: (r) => Math.sqrt(2 - r * r),
    'modified Luneburg': (r) => Math.sqrt(2.1 - (0.8 + 0.2 * own) * r * r),
    'sine-shaped': (r) => 1.02 + 0.39 * Math.cos((Math.PI * r) / 2) ** (0.9 + 0.2 * own),
    'with a uniform core': (r) => Math.sqrt(2 - Math.max(r, 0.1 + 0.2 * own) ** 2),
    'with a step': (r) => Math.sqrt(2 - r * r) + (r > 0.85 + 0.1 * own ? 0.1 : 0),
  };
  const kind = Object.keys(kinds)[seed % Object.keys(kinds).length];
  return {
    name: `${kind}, ${count} rows`,
    scene: (length, index) => ({
      frequency: '10 GHz',
      lens: {
        type: 'graded-sphere',
        profile: linspace(0, 1, count).map((r) => ({
          radius: waves(length(r * radius)),
          index: index(kinds[kind](r)),
        })),
      },
      source: { type: 'gaussian', taper: '10 dB', taperAngle: '55 deg', gap: waves(0.25) },
    }),
  };
}
