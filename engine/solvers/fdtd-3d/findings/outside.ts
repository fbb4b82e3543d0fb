/** What the grid radiates, at points beyond it. */
import type { FarField } from '../../../farfield/far-field.js';
import { componentOf, sampleOnRing } from '../../../farfield/probe.js';
import { type Complex, complex, type ComplexVector, mul, polar } from '../../../math/complex.js';
import { addTransposedProduct } from '../../../math/dense.js';
import { panelRule } from '../../../math/quadrature.js';
import { dot, type Vector } from '../../../math/vector.js';
import type { Surface } from '../drive/surface.js';
import { imagesOf, signOf } from '../plan/parities.js';
import type { Part } from './far-field.js';

/**
 * By the Green's function G = exp(−jx)/4πR, with x = kR. For each moment,
 *
 *   E = −jkG·[(1 − j/x − 1/x²)·p − (1 − 3j/x − 3/x²)·(R̂·p)R̂ − (1 − j/x)·R̂ × m]
 */
export function radiatedAt(surface: Surface, parts: readonly Part[], tone: number, point: Vector): ComplexVector {
  const [whole, contribution, offset] = [new Float64Array(6), new Float64Array(6), new Float64Array(3)];
  for (const { parities, moments } of parts) {
    for (const image of imagesOf(parities)) {
      contribution.fill(0);
      for (const { normal, node, u, v, layers, first } of surface.patches) {
        const axis = surface.grid.axes[normal];
        const slant = (image[normal] * point[normal] - axis.place(0, node)) / Math.hypot(...point);
        const factor =
          (tone * tone) / (4 * Math.PI * Math.sqrt(axis.fluxFactor(node, tone * Math.min(1, Math.abs(slant)))));
        let at = 2 * first;
        for (const a of u.places) {
          offset[u.axis] = tone * (image[u.axis] * point[u.axis] - a);
          for (const b of v.places) {
            offset[v.axis] = tone * (image[v.axis] * point[v.axis] - b);
            for (const { component, place } of layers) {
              offset[normal] = tone * (image[normal] * point[normal] - place);
              const x = Math.sqrt(offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2);
              const near = 1 / x;
              const [cos, sin] = [factor * near * Math.cos(x), factor * near * Math.sin(x)];
              const re = cos * moments[at + 1] - sin * moments[at];
              const im = -cos * moments[at] - sin * moments[at + 1];
              at += 2;
              const c = component % 3;
              if (component < 3) {
                contribution[2 * c] += (1 - near * near) * re + near * im;
                contribution[2 * c + 1] += (1 - near * near) * im - near * re;
                const along = offset[c] * near * near;
                const radialRe = along * ((1 - 3 * near * near) * re + 3 * near * im);
                const radialIm = along * ((1 - 3 * near * near) * im - 3 * near * re);
                for (let i = 0; i < 3; i++) {
                  contribution[2 * i] -= offset[i] * radialRe;
                  contribution[2 * i + 1] -= offset[i] * radialIm;
                }
              } else {
                const [next, last] = [(c + 1) % 3, (c + 2) % 3];
                const [turnedRe, turnedIm] = [near * (re + near * im), near * (im - near * re)];
                contribution[2 * next] -= offset[last] * turnedRe;
                contribution[2 * next + 1] -= offset[last] * turnedIm;
                contribution[2 * last] += offset[next] * turnedRe;
                contribution[2 * last + 1] += offset[next] * turnedIm;
              }
            }
          }
        }
      }
      contribution.forEach((part, i) => (whole[i] += signOf(parities, image) * image[i >> 1] * part));
    }
  }
  return [0, 2, 4].map((at) => complex(whole[at], whole[at + 1])) as ComplexVector;
}

/** The points origin + a·right + b·up. */
export interface Raster {
  origin: Vector;
  right: Vector;
  up: Vector;
  columns: number[];
  rows: number[];
}

/** Directions that one matrix product takes. */
const BATCH = 1024;

/**
 * For pictures: one component on a raster, row by row, as the plane waves that go toward one side,
 * E = −j/2π·∫F·exp(−jk·r) dΩ. It holds beyond all that radiates, and lacks only the evanescent waves.
 */
export function wavesOn(field: FarField, tone: number, side: Vector, part: Vector, raster: Raster): Complex[][] {
  const { origin, right, up, columns, rows } = raster;
  const reach =
    tone *
    Math.max(
      ...[0, -1].flatMap((a) => [0, -1].map((b) => Math.hypot(...origin) + Math.hypot(columns.at(a)!, rows.at(b)!))),
    );
  const [from, to] = side[2] ? [((1 - side[2]) * Math.PI) / 4, ((3 - side[2]) * Math.PI) / 4] : [0, Math.PI];
  const { nodes, weights } = panelRule(from, to, Math.ceil(((reach + field.degree) * (to - from)) / 30));
  const waves = nodes.flatMap((theta, ring) => {
    const [row, count] = [field.harmonics(theta), 4 * Math.ceil(((reach + field.degree) * Math.sin(theta) + 8) / 4)];
    return Array.from({ length: count }, (_, i) => sampleOnRing(field, row, theta, (2 * Math.PI * (i + 0.5)) / count))
      .filter(({ direction }) => dot(direction, side) > 0)
      .map((sample) => ({
        direction: sample.direction,
        amplitude: mul(
          componentOf(sample, part),
          polar((weights[ring] * Math.sin(theta)) / count, -Math.PI / 2 - tone * dot(sample.direction, origin)),
        ),
      }));
  });
  const [width, sums] = [2 * columns.length, new Float64Array(2 * columns.length * rows.length)];
  const [left, across] = [new Float64Array(2 * BATCH * rows.length), new Float64Array(2 * BATCH * width)];
  for (let first = 0; first < waves.length; first += BATCH) {
    const batch = waves.slice(first, first + BATCH);
    batch.forEach(({ direction, amplitude: { re, im } }, i) => {
      const [byRow, byColumn] = [-tone * dot(direction, up), -tone * dot(direction, right)];
      for (let row = 0, at = 2 * i * rows.length; row < rows.length; row++, at++) {
        left[at] = Math.cos(byRow * rows[row]);
        left[at + rows.length] = Math.sin(byRow * rows[row]);
      }
      for (let column = 0, at = 2 * i * width; column < columns.length; column++, at += 2) {
        const [cos, sin] = [Math.cos(byColumn * columns[column]), Math.sin(byColumn * columns[column])];
        across[at + width + 1] = across[at] = re * cos - im * sin;
        across[at + width] = -(across[at + 1] = re * sin + im * cos);
      }
    });
    addTransposedProduct(sums, left, across, rows.length, width, 2 * batch.length);
  }
  return rows.map((_, row) =>
    columns.map((_, column) => complex(sums[row * width + 2 * column], sums[row * width + 2 * column + 1])),
  );
}
