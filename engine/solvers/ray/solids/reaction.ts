/**
 * The wave that a feed receives by way of the bodies. By reciprocity it is the reaction of the rays with that feed's own
 * field E₂, over every surface that meets the air:
 *
 *   S = −(1/8π)·∮(E₁ × ηH₂ − E₂ × ηH₁)·n dS
 *
 * with lengths in wavelengths, and both feeds of unit power. E₁ has the tubes that arrive as well as those that leave.
 */
import type { Radians } from '../../../base/units.js';
import { type Complex, complex } from '../../../math/complex.js';
import type { Vector } from '../../../math/vector.js';
import type { Bundle } from '../bundle.js';
import { dot, type Matrix, sectionOf, Triple, type Tube } from '../optics/tube.js';
import { LEAST_HULL_COSINE } from '../rules.js';
import { normalise, onward, rescale } from './affine.js';
import { feedField } from './launch.js';
import type { Watcher } from './test-rays.js';

/** Numbers to a tube: its place, its direction, the normal, the two parts of its field times its area, and the sides of that area. */
const SIZE = 21;

/** The tubes on the bodies' surfaces. */
export class SurfaceField {
  private numbers = new Float64Array(SIZE * 4096);
  private length = 0;

  private put({ x, y, z }: Triple, factor = 1): void {
    this.numbers[this.length++] = factor * x;
    this.numbers[this.length++] = factor * y;
    this.numbers[this.length++] = factor * z;
  }

  private add(tube: Tube, normal: Triple, solidAngle: number, pitch: Radians): void {
    if (this.length === this.numbers.length) {
      const before = this.numbers;
      (this.numbers = new Float64Array(2 * this.length)).set(before);
    }
    const { position, direction } = tube;
    const facing = dot(direction, normal);
    const cos = Math.max(LEAST_HULL_COSINE, Math.abs(facing));
    const size = (Math.sqrt(Math.abs(sectionOf(tube))) * solidAngle) / cos;
    const phase = 2 * Math.PI * (tube.caustics / 4 - tube.path);
    this.put(position);
    this.put(direction);
    this.put(normal);
    re.copy(tube.re);
    im.copy(tube.im);
    rescale(re, Math.cos(phase));
    rescale(im, Math.cos(phase));
    onward(re, re, -Math.sin(phase), tube.im);
    onward(im, im, Math.sin(phase), tube.re);
    this.put(re, size);
    this.put(im, size);
    onward(re, tube.shiftA, -dot(tube.shiftA, normal) / (facing < 0 ? -cos : cos), direction);
    onward(im, tube.shiftB, -dot(tube.shiftB, normal) / (facing < 0 ? -cos : cos), direction);
    this.put(re, pitch);
    this.put(im, pitch);
  }

  readonly watcherOf = (solidAngle: number, pitch: Radians): Watcher => ({
    inAir: (tube, normal) => this.add(tube, normal, solidAngle, pitch),
  });

  /**
   * With `isReversed`, the feed's pattern F(u) gives way to F*(−u). The real part of the result is then half of the fall
   * in the feed's own power, since the returning wave interferes with what the feed sends the same way.
   */
  waveInto({ source, feedAxes, bundle }: Receiver, isReversed = false): Complex {
    const { numbers } = this;
    const read = (out: Triple, at: number): void => out.set(numbers[at], numbers[at + 1], numbers[at + 2]);
    let sumRe = 0;
    let sumIm = 0;
    for (let at = 0; at < this.length; at += SIZE) {
      away.set(numbers[at] - source[0], numbers[at + 1] - source[1], numbers[at + 2] - source[2]);
      const range = normalise(away);
      read(d, at + 3);
      // Where the phase turns by a cycle from one tube to the next, the integral has nothing and the sum would have an alias.
      onward(heading, d, 1, away);
      read(re, at + 15);
      read(im, at + 18);
      const turn = 4 * (dot(heading, re) ** 2 + dot(heading, im) ** 2);
      if (!(turn < 4 && range > 1e-3)) continue;
      read(n, at + 6);
      read(re, at + 9);
      read(im, at + 12);
      heading.copy(away);
      if (isReversed) rescale(heading, -1);
      feedField(otherRe, otherIm, feedAxes, bundle, heading);
      if (isReversed) rescale(otherIm, -1);
      const productRe = reaction(re, otherRe) - reaction(im, otherIm);
      const productIm = reaction(re, otherIm) + reaction(im, otherRe);
      const weight = 1 / (range * (1 + turn ** 6));
      const cos = weight * Math.cos(2 * Math.PI * range);
      const sin = weight * Math.sin(2 * Math.PI * range);
      sumRe += productRe * cos + productIm * sin;
      sumIm += productIm * cos - productRe * sin;
    }
    return complex(-sumRe / (8 * Math.PI), -sumIm / (8 * Math.PI));
  }
}

/** A feed in the model's frame. Its bundle's table must reach every direction in which it sees a body. */
export interface Receiver {
  source: Vector;
  feedAxes: Matrix;
  bundle: Bundle;
}

const [re, im, otherRe, otherIm, away, heading, d, n] = Array.from({ length: 8 }, () => new Triple());

/** Of a field that travels along `d` with one that travels along `away`, across `n`. */
const reaction = (first: Triple, second: Triple): number =>
  dot(first, second) * (dot(away, n) - dot(d, n)) - dot(first, away) * dot(second, n) + dot(second, d) * dot(first, n);
