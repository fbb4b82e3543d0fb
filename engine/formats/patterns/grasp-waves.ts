/**
 * TICRA's .sph: the coefficients Q of spherical waves, in Hansen's convention with exp(−iωt). The far field is
 *
 *   F = Σ √(2/(n(n+1))) (−m/|m|)^m exp(imφ) (−i)^n [ Q₁ (m P/sin θ · θ̂ + i P′ φ̂) + Q₂ (P′ θ̂ + i m P/sin θ · φ̂) ]
 *
 * where P is the associated Legendre function of cos θ with ∫P² = 1, and P′ its derivative by θ. With Σ|Q|² = 1,
 * |F|² is the directivity. It is conjugated for exp(+jωt).
 */

import { HARMONIC_SIZE } from '../../farfield/far-field.js';
import { sampleOnRing } from '../../farfield/probe.js';
import { LIMITS } from '../../base/limits.js';
import { add, conj, J, jPower, mix, mul, scale, ZERO } from '../../math/complex.js';
import { integers } from '../../math/sampling.js';
import { identityFrame } from '../../math/vector.js';
import { type Radians, toRadians } from '../../base/units.js';
import { unitNamed } from '../measures.js';
import { lazily, Lines, type Pair, pairAt, type Sample, type SampleSet, valueOf, wordsIn } from './samples.js';

/** By m, the pairs Q₁, Q₂ from n = max(1, |m|) up. */
type Waves = Map<number, Pair[]>;

/** m·P/sin θ and P′ for n from max(1, m) to `degree`. P/sin θ is carried, which is finite at the poles. */
function legendre(m: number, degree: number, theta: Radians): [swirl: number, slope: number][] {
  const [cos, sin, order] = [Math.cos(theta), Math.sin(theta), Math.max(1, m)];
  const rise = (n: number): number => Math.sqrt((n * n - order * order) / (4 * n * n - 1));
  let [below, here] = [0, Math.sqrt(3) / 2];
  for (let k = 2; k <= order; k++) here *= Math.sqrt((2 * k + 1) / (2 * k)) * sin;
  return integers(order, degree).map((n) => {
    const slope = m ? n * cos * here - (2 * n + 1) * rise(n) * below : -Math.sqrt(n * (n + 1)) * sin * here;
    const swirl = m * here;
    [below, here] = [here, (cos * here - rise(n) * below) / rise(n + 1)];
    return [swirl, slope];
  });
}

/** The coefficients of exp(jmφ) in Eθ and Eφ, for m from −`order` up. */
function harmonicsAt(waves: Waves, degree: number, order: number, theta: Radians): Float64Array {
  const row = new Float64Array((2 * order + 1) * HARMONIC_SIZE);
  for (const [m, pairs] of waves) {
    let [eTheta, ePhi] = [ZERO, ZERO];
    legendre(Math.abs(m), degree, theta).forEach(([swirl, slope], i) => {
      const [n, [q1, q2]] = [Math.max(1, Math.abs(m)) + i, pairs[i]];
      const factor = scale(jPower(-n), Math.sqrt(2 / (n * (n + 1))) * (m > 0 && m % 2 ? -1 : 1));
      eTheta = add(eTheta, mul(factor, mix(Math.sign(m) * swirl, q1, slope, q2)));
      ePhi = add(ePhi, mul(factor, mix(slope, q1, Math.sign(m) * swirl, q2)));
    });
    row.set(
      [conj(eTheta), conj(mul(J, ePhi))].flatMap(({ re, im }) => [re, im]),
      (order - m) * HARMONIC_SIZE,
    );
  }
  return row;
}

/** On rings that hold every wave with room to spare. */
function summed(waves: Waves, degree: number, order: number): Sample[] {
  const [rings, spokes] = [180 * Math.ceil(degree / 60), 4 * Math.ceil(Math.max(24, 2 * order + 4) / 4)];
  const harmonics = (theta: Radians): Float64Array => harmonicsAt(waves, degree, order, theta);
  const field = { orders: integers(-order, order), degree, worldFromPattern: identityFrame(), harmonics };
  return integers(0, rings).flatMap((ring) => {
    const theta = (180 * ring) / rings;
    const row = harmonics(toRadians(theta));
    return integers(0, spokes - 1).map((spoke): Sample => {
      const phi = (360 * spoke) / spokes;
      const { eTheta, ePhi } = sampleOnRing(field, row, toRadians(theta), toRadians(phi));
      return { theta, phi, field: [eTheta, ePhi] };
    });
  });
}

export function readGraspWaves(text: string): SampleSet[] {
  const lines = new Lines(text);
  const sets: SampleSet[] = [];
  const isCounts = (line = ''): boolean => /^(\s*\d+[\s,;]){3,4}\s*\d+[\s,;]*$/.test(line.replace(/\s+/g, ' '));
  while (lines.peek() !== undefined) {
    // Two lines of text, either of which may be blank.
    const title = [1, 2].map(() => (isCounts(lines.peek()) ? '' : lines.take('a title'))).join(' ');
    // Feko adds a fifth number.
    const [, , degree, order] = lines.numbers('NTHE NPHI NMAX MMAX', 4, 5);
    if (degree > LIMITS.waveDegree || order > LIMITS.azimuthalOrder)
      lines.refuse(
        `NMAX is ${degree} and MMAX is ${order}, and the limits are ${LIMITS.waveDegree} and ${LIMITS.azimuthalOrder}.`,
        'Export fewer modes, or export cuts.',
      );
    lines.count(degree, 2 * order + 1);
    if (order > degree || !Number.isInteger(order)) lines.refuse(`MMAX is ${order}.`, 'Give one from 0 to NMAX.');
    // Five lines that carry nothing follow, but Feko's first has the frequency, and HFSS's .swef adds one that has.
    const [, unit, digits = ''] = /freq\w* *\[(\w+)\] *: *(\S+)/i.exec(title) ?? [];
    let frequency = Number((valueOf(digits) * (unitNamed(unit)?.size ?? NaN)).toPrecision(15));
    const opensWaves = (words: string[]): boolean => words.length === 2 && words[0] === '0' && valueOf(words[1]) >= 0;
    for (let left = 6; left > 0 && !opensWaves(wordsIn(lines.peek() ?? '')); left--) {
      const [word, value = '', hertz] = wordsIn(lines.take('the rest of the header').replace('=', ' '));
      if (/^frequency$/i.test(word)) frequency = valueOf(value) * (unitNamed(hertz)?.size ?? 1);
    }
    const waves: Waves = new Map();
    for (let m = 0; m <= order; m++) {
      if (lines.numbers(`the order ${m} and its power`, 2)[0] !== m)
        lines.refuse(`The waves of order ${m} should start here.`, 'Check NMAX and MMAX, and that no row is missing.');
      const signed = m ? [-m, m] : [0];
      for (const signedOrder of signed) waves.set(signedOrder, []);
      for (let n = Math.max(1, m); n <= degree; n++)
        for (const signedOrder of signed)
          waves.get(signedOrder)!.push(pairAt(lines.numbers('a pair of coefficients', 4), 0));
    }
    const facts = { absolute: true, frequency: frequency > 0 ? frequency : undefined };
    sets.push(lazily(facts, () => ({ samples: summed(waves, degree, order) })));
  }
  return sets;
}
