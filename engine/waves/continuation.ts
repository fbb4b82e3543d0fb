/** A far field does not show its evanescent waves. Those just past the horizon follow from it by continuation. */
import { accumulate, type FarField, HARMONIC_SIZE } from '../farfield/far-field.js';
import {
  abs,
  abs2,
  add,
  type Complex,
  complex,
  conj,
  div,
  jPower,
  mul,
  ONE,
  scale,
  sub,
  ZERO,
} from '../math/complex.js';
import { leastSquares } from '../math/least-squares.js';
import { integers, total } from '../math/sampling.js';

const FIT_COSINES = integers(1, 24).map((i) => i / 40);
/** The κ about which the continuation is faded out. */
const FADED_KAPPA = 1.5;
/** As a share of the pattern's r.m.s. field where it is fitted. */
const MOST_DOUBT = 0.3;

const fitterOf = (degree: number): ((values: number[]) => number[]) =>
  leastSquares(integers(0, degree).map((power) => FIT_COSINES.map((cos) => cos ** power)));
const FITTERS = [4, 3].map(fitterOf);

const scaled = (row: Float64Array, { re, im }: Complex): Float64Array =>
  row.map((part, at) => (at % 2 ? re * part + im * row[at - 1] : re * part - im * row[at + 1]));

/** The harmonics at |cos θ| = −jκ, by a polynomial through `rows`. */
function polynomialThrough(rows: Float64Array[], fitter: (typeof FITTERS)[number]): (kappa: number) => Float64Array {
  const fits = Array.from(rows[0], (_, part) => fitter(rows.map((row) => row[part])));
  const coefficients = fits[0].map((_, power) => Float64Array.from(fits, (fit) => fit[power]));
  return (kappa) => {
    const row = new Float64Array(fits.length);
    coefficients.forEach((coefficient, power) => {
      const factor = scale(jPower(-power), kappa ** power);
      for (let slot = 0; slot < row.length / HARMONIC_SIZE; slot++) accumulate(row, slot, coefficient, slot, factor);
    });
    return row;
  };
}

export const squared = (row: Float64Array): number => row.reduce((sum, part) => sum + part * part, 0);

/** Each row times a function of its cosine. */
const timesEach = (rows: Float64Array[], factorOf: (cos: number) => Complex): Float64Array[] =>
  rows.map((row, i) => scaled(row, factorOf(FIT_COSINES[i])));

/** What a quartic leaves of each number of the rows, in one complex vector. */
function misfitOf(rows: Float64Array[]): Complex[] {
  const misfits = Array.from(rows[0], (_, part) => {
    const terms = FITTERS[0](rows.map((row) => row[part]));
    return FIT_COSINES.map((cos, i) => rows[i][part] - terms.reduceRight((sum, term) => sum * cos + term, 0));
  });
  return misfits.flatMap((re, part) => (part % 2 ? [] : re.map((value, i) => complex(value, misfits[part + 1][i]))));
}

/** A pole counts if it lies this near the horizon, and leaves only this share of the misfit's power. */
const POLE = { nearest: 0.5, share: 1e-3 };
/** The surface wave is damped by this share of its κ, so that it travels outward, and the sums over κ can follow it. */
const DAMPING = 0.3;

/** The cos θ of a surface wave's pole, if the pattern shows one. That of a patch on a thin substrate does. */
function poleOf(rows: Float64Array[]): Complex | undefined {
  const [plain, raised] = [misfitOf(rows), misfitOf(timesEach(rows, (cos) => complex(cos)))];
  const powerOf = (values: Complex[]): number => total(values.map(abs2));
  const product = plain.reduce((sum, value, i) => add(sum, mul(conj(value), raised[i])), ZERO);
  const pole = scale(product, 1 / powerOf(plain));
  const left = powerOf(raised.map((value, i) => sub(value, mul(pole, plain[i]))));
  const isFelt = powerOf(plain) > 1e-8 * total(rows.map(squared));
  return isFelt && abs(pole) < POLE.nearest && pole.re < FIT_COSINES[0] / 2 && left < POLE.share * powerOf(raised)
    ? pole
    : undefined;
}

/**
 * The harmonics of the waves that fade as exp(−κ·k|z|) ahead of a source (`way` is 1) or behind it (−1): a quartic in
 * cos θ, over any pole, faded out. Continuation magnifies ripple and noise a thousandfold, so it also fades where the
 * quartic and a cubic differ by `MOST_DOUBT`.
 */
export function continuationOf(pattern: FarField, way: number): (kappa: number) => Float64Array {
  const rows = FIT_COSINES.map((cos) => pattern.harmonics(Math.acos(way * cos)));
  const pole = poleOf(rows);
  const smooth = pole ? timesEach(rows, (cos) => sub(complex(cos), pole)) : rows;
  const [quartic, cubic] = FITTERS.map((fitter) => polynomialThrough(smooth, fitter));
  const level = rows.reduce((sum, row) => sum + squared(row) / rows.length, Number.MIN_VALUE);
  return (kappa) => {
    const row = quartic(kappa);
    const divisor = pole ? complex(Math.max(-pole.re, DAMPING * kappa), -kappa - pole.im) : ONE;
    const doubt = squared(cubic(kappa).map((part, at) => part - row[at])) / (MOST_DOUBT ** 2 * level * abs2(divisor));
    return scaled(row, div(complex(Math.exp(-((kappa / FADED_KAPPA) ** 6) - (doubt ** 2 || 0))), divisor));
  };
}
