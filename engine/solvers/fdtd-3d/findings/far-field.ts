/**
 * The far field of the currents on a surface. Each patch's spectrum is found on an even grid of wavenumbers by two matrix
 * products, and read in any direction through a short kernel, as in a non-uniform FFT (Barnett, Magland and af Klinteberg,
 * SIAM J. Sci. Comput. 41, C479).
 */
import { type FarField, HARMONIC_SIZE } from '../../../farfield/far-field.js';
import { fewestIntervals, upsampled } from '../../../farfield/upsample.js';
import { addProduct } from '../../../math/dense.js';
import { Fft, powerOfTwoFor } from '../../../math/fft.js';
import { gaussLegendre } from '../../../math/quadrature.js';
import { identityFrame, type Vector } from '../../../math/vector.js';
import type { Patch, Run, Surface } from '../drive/surface.js';
import { imagesOf, signOf } from '../plan/parities.js';

/** Twice Nyquist's rate and five points give four digits. */
const TAPS = 5;
const kernelAt = (offset: number): number =>
  Math.exp(2.3 * TAPS * (Math.sqrt(Math.max(0, 1 - ((2 * offset) / TAPS) ** 2)) - 1));
const KERNEL_STEPS = 512;
const KERNEL = Float64Array.from({ length: TAPS * KERNEL_STEPS + 2 }, (_, i) => kernelAt(i / KERNEL_STEPS - TAPS / 2));
const RULE = gaussLegendre(16);

/** The wavenumbers n·spacing for |n| up to `reach`, about the middle of a run of points. */
interface Comb {
  centre: number;
  spacing: number;
  reach: number;
  /** The cosines for each n from 0, and then the sines, over the kernel's own transform. */
  matrix: Float64Array;
}

function combOf({ places }: Run, tone: number): Comb {
  const [low, high] = [places[0], places[places.length - 1]];
  const [centre, spacing] = [(low + high) / 2, Math.PI / (high - low + 1)];
  const reach = Math.ceil(tone / spacing + TAPS / 2);
  const matrix = new Float64Array(2 * (reach + 1) * places.length);
  places.forEach((place, i) => {
    const turn = spacing * (place - centre);
    const transform = RULE.nodes.reduce(
      (sum, node, k) => sum + RULE.weights[k] * kernelAt((TAPS * node) / 2) * Math.cos((turn * TAPS * node) / 2),
      0,
    );
    for (let n = 0; n <= reach; n++) {
      matrix[n * places.length + i] = (2 * Math.cos(n * turn)) / (TAPS * transform);
      matrix[(reach + 1 + n) * places.length + i] = (2 * Math.sin(n * turn)) / (TAPS * transform);
    }
  });
  return { centre, spacing, reach, matrix };
}

/** From [point][other][item] to [other][n][item], where an item is `size` numbers, Re and Im in turn. */
function transformed(
  data: Float64Array,
  { reach, matrix }: Comb,
  points: number,
  others: number,
  size: number,
): Float64Array {
  const [width, count] = [others * size, 2 * reach + 1];
  const [sums, out] = [new Float64Array(2 * (reach + 1) * width), new Float64Array(count * width)];
  addProduct(sums, matrix, data, 2 * (reach + 1), width, points);
  for (let n = 0; n <= reach; n++) {
    for (let other = 0, cos = n * width, sin = (reach + 1 + n) * width; other < others; other++) {
      for (
        let up = (other * count + reach + n) * size, down = up - 2 * n * size, end = up + size;
        up < end;
        up += 2, down += 2, cos += 2, sin += 2
      ) {
        out[up] = sums[cos] - sums[sin + 1];
        out[up + 1] = sums[cos + 1] + sums[sin];
        out[down] = sums[cos] + sums[sin + 1];
        out[down + 1] = sums[cos + 1] - sums[sin];
      }
    }
  }
  return out;
}

function writeTaps({ spacing, reach }: Comb, wavenumber: number, taps: Float64Array): number {
  const position = wavenumber / spacing + reach;
  const first = Math.ceil(position - TAPS / 2);
  const place = (first - position + TAPS / 2) * KERNEL_STEPS;
  const at = Math.floor(place);
  for (let i = 0, k = at; i < TAPS; i++, k += KERNEL_STEPS)
    taps[i] = KERNEL[k] + (place - at) * (KERNEL[k + 1] - KERNEL[k]);
  return first;
}

/** Re and Im of the six components of Σ moment·exp(jk·r). */
const SUMS = 12;

/** Adds those sums for a wave vector, and for its image in the patch's own plane, which reads the same spectrum. */
type Summer = (wave: Vector, sums: Float64Array, to: number, imageTo: number) => void;

function summerOf(patch: Patch, moments: Float32Array, tone: number, fluxAt: (wavenumber: number) => number): Summer {
  const { normal, u, v, layers, first } = patch;
  const [across, up, size] = [combOf(u, tone), combOf(v, tone), 2 * layers.length];
  const data = new Float64Array(moments.subarray(2 * first, 2 * first + size * u.places.length * v.places.length));
  const half = transformed(data, across, u.places.length, v.places.length, size);
  const spectrum = transformed(half, up, v.places.length, 2 * across.reach + 1, size);
  const [us, vs, layerSums, row] = [
    new Float64Array(TAPS),
    new Float64Array(TAPS),
    new Float64Array(size),
    (2 * up.reach + 1) * size,
  ];
  return (wave, sums, to, imageTo) => {
    const corner = writeTaps(across, wave[u.axis], us) * row + writeTaps(up, wave[v.axis], vs) * size;
    const v0 = vs[0];
    const v1 = vs[1];
    const v2 = vs[2];
    const v3 = vs[3];
    const v4 = vs[4];
    for (let item = 0; item < size; item++) {
      let sum = 0;
      for (let i = 0, at = corner + item; i < TAPS; i++, at += row)
        sum +=
          us[i] *
          (v0 * spectrum[at] +
            v1 * spectrum[at + size] +
            v2 * spectrum[at + 2 * size] +
            v3 * spectrum[at + 3 * size] +
            v4 * spectrum[at + 4 * size]);
      layerSums[item] = sum;
    }
    const lead = wave[u.axis] * across.centre + wave[v.axis] * up.centre;
    // A wave along the plane is its own image.
    const factor = (to === imageTo ? 0.5 : 1) / Math.sqrt(fluxAt(wave[normal]));
    const leadRe = factor * Math.cos(lead);
    const leadIm = factor * Math.sin(lead);
    for (let i = 0; i < layers.length; i++) {
      const { component, place } = layers[i];
      const re = leadRe * layerSums[2 * i] - leadIm * layerSums[2 * i + 1];
      const im = leadRe * layerSums[2 * i + 1] + leadIm * layerSums[2 * i];
      const cos = Math.cos(wave[normal] * place);
      const sin = Math.sin(wave[normal] * place);
      sums[to + 2 * component] += cos * re - sin * im;
      sums[to + 2 * component + 1] += cos * im + sin * re;
      sums[imageTo + 2 * component] += cos * re + sin * im;
      sums[imageTo + 2 * component + 1] += cos * im - sin * re;
    }
  };
}

/** The sums at so many azimuths round the cone at θ, and then round that at π − θ. */
function sumsRound({ patches }: Surface, summers: Summer[], tone: number, theta: number, count: number): Float64Array {
  const sums = new Float64Array(2 * count * SUMS);
  const slotOf = (side: number, place: number): number => SUMS * (side * count + ((place + count) % count));
  const across = tone * Math.sin(theta);
  for (let place = 0; place < count; place++) {
    const phi = (2 * Math.PI * place) / count;
    const wave: Vector = [across * Math.cos(phi), across * Math.sin(phi), 0];
    for (let side = 0; side < 2; side++) {
      wave[2] = (side ? -tone : tone) * Math.cos(theta);
      const to = slotOf(side, place);
      for (let i = 0; i < patches.length; i++) {
        const { normal } = patches[i];
        const imageTo = normal === 2 ? slotOf(1 - side, place) : slotOf(side, (normal ? 0 : count / 2) - place);
        if (to <= imageTo) summers[i](wave, sums, to, imageTo);
      }
    }
  }
  return sums;
}

/** Leaves the harmonics of the far field round one cone in `fft`. */
function transformRing(fft: Fft, sums: Float64Array, theta: number, factor: number): void {
  const [sin, cos, count] = [Math.sin(theta), Math.cos(theta), fft.size];
  for (let place = 0; place < count; place++) {
    const c = Math.cos((2 * Math.PI * place) / count);
    const s = Math.sin((2 * Math.PI * place) / count);
    for (let half = 0, p = SUMS * place, m = p + 6; half < 2; half++, p++, m++) {
      // F = −j·(p − r̂ × m).
      const scale = (half ? factor : -factor) / count;
      const to = HARMONIC_SIZE * place + 1 - half;
      fft.data[to] =
        scale * (cos * (c * sums[p] + s * sums[p + 2]) - sin * sums[p + 4] + c * sums[m + 2] - s * sums[m]);
      fft.data[to + 2] =
        scale * (c * sums[p + 2] - s * sums[p] - cos * (c * sums[m] + s * sums[m + 2]) + sin * sums[m + 4]);
    }
  }
  fft.transform();
}

/** The moments on the stored part of a surface, of a field with these parities. */
export interface Part {
  parities: Vector;
  moments: Float32Array;
}

/** Harmonics below this share of the strongest are the grid's own noise. */
const NEGLIGIBLE = 3e-5;

/** About the grid's origin and in its frame. `radius` is that of all that radiates. `loadKernels` must have been awaited. */
export function farFieldOf(surface: Surface, parts: readonly Part[], tone: number, radius: number): FarField {
  const degree = tone * radius + 2 * Math.cbrt(tone * radius) + 3;
  const [intervals, highest] = [fewestIntervals(degree), Math.ceil(degree) + 2];
  const rows = Array.from({ length: intervals + 1 }, () => new Float64Array((2 * highest + 1) * HARMONIC_SIZE));
  const [ffts, factor] = [new Map<number, Fft>(), (tone * tone) / (4 * Math.PI)];

  for (const { parities, moments } of parts) {
    const summers = surface.patches.map((patch) =>
      summerOf(patch, moments, tone, (wavenumber) =>
        surface.grid.axes[patch.normal].fluxFactor(patch.node, wavenumber),
      ),
    );
    const images = imagesOf(parities);
    for (let first = 0; first <= intervals / 2; first++) {
      const theta = (Math.PI * first) / intervals;
      const reach = Math.min(highest, Math.ceil(degree * Math.sin(theta)) + 4);
      const count = powerOfTwoFor(2 * reach + 1);
      const fft = ffts.get(count) ?? ffts.set(count, new Fft(count, 2)).get(count)!;
      const sums = sumsRound(surface, summers, tone, theta, count);
      for (const ring of new Set([first, intervals - first])) {
        transformRing(fft, sums.subarray(ring === first ? 0 : SUMS * count), (Math.PI * ring) / intervals, factor);
        // A mirror in x takes φ to π − φ, one in y takes it to −φ, and one in z takes θ to π − θ.
        for (const image of images) {
          const row = rows[image[2] < 0 ? intervals - ring : ring];
          const sign = signOf(parities, image);
          const turning = image[0] * image[1];
          for (let order = -reach; order <= reach; order++) {
            const from = fft.placeOf(-turning * order);
            const to = HARMONIC_SIZE * (order + highest);
            const orderSign = image[0] < 0 && order % 2 ? -sign : sign;
            for (let part = 0; part < HARMONIC_SIZE; part++)
              row[to + part] += orderSign * (part < 2 ? image[2] : turning) * fft.data[from + part];
          }
        }
      }
    }
  }

  const strengths = new Float64Array(2 * highest + 1);
  for (const row of rows)
    for (let at = 0; at < row.length; at++) strengths[at >> 2] = Math.max(strengths[at >> 2], Math.abs(row[at]));
  const least = NEGLIGIBLE * Math.max(...strengths);
  const kept = [...strengths.keys()].filter((slot) => strengths[slot] > least || Math.abs(slot - highest) === 1);
  return upsampled(
    { orders: kept.map((slot) => slot - highest), degree, worldFromPattern: identityFrame() },
    rows.map((row) => {
      const shorter = new Float64Array(HARMONIC_SIZE * kept.length);
      for (let at = 0; at < shorter.length; at++) shorter[at] = row[HARMONIC_SIZE * kept[at >> 2] + (at & 3)];
      return shorter;
    }),
  );
}
