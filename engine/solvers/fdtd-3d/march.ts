/**
 * One run of the grid, from the pulse until its Fourier sums have settled. The sums end under a smooth taper, so that
 * what still rings at other frequencies leaves them alone. A few sentinels are read as the run goes, and the same tapered
 * sums of those say when to stop.
 */
import type { Job } from '../../base/job.js';
import { InputError } from '../../errors.js';
import { abs, type Complex, complex, div, polar } from '../../math/complex.js';
import { addTransposedProduct, loadKernels } from '../../math/dense.js';
import { clamp } from '../../math/sampling.js';
import { frequencyOf, type Pulse } from './drive/pulse.js';
import type { Phasors, Program, Stepper } from './steppers/program.js';

export interface Course {
  step: number;
  tones: readonly number[];
  /** Where each group of sentinels ends: on the surface, within it, and at each port. Each is judged against its own size. */
  groups: number[];
  /** The time that a wave takes to cross the grid. */
  crossing: number;
  /** The share that may be left, in a direction of this weakness. */
  ringing: number;
  weakness: number;
  /** In cell updates, for a run that will not settle. */
  patience: number;
}

/** About the share by which a run's sums would still change: in all, and in step with themselves, as an echo of the beam does. */
export interface Ringing {
  whole: number;
  inStep: number;
}

/** The share that falls on a direction, whose field is the rms field over `weakness`. */
export const ringingIn = ({ whole, inStep }: Ringing, weakness: number): number => Math.hypot(inStep, weakness * whole);

export const worstRinging = (all: readonly Ringing[]): Ringing => ({
  whole: Math.max(...all.map(({ whole }) => whole)),
  inStep: Math.max(...all.map(({ inStep }) => inStep)),
});

export interface Outcome {
  /** Those of H are late by half a step. */
  phasors: Phasors;
  steps: number;
  /** For each tone. */
  ringing: Ringing[];
}

const PERIOD = 2 * Math.PI;
/** A run ends after so many times the least that it could take, unless it is so small that its patience allows more. */
const MOST_SPANS = 10;
const MOST_PERIODS = 20_000;

const taperAt = (share: number): number => (share <= 0 ? 1 : share >= 1 ? 0 : Math.cos((Math.PI / 2) * share) ** 2);

/** Σ a·b* over some sentinels. Each list has all the real parts, and then the imaginary ones. */
function productOf(a: Float64Array, b: Float64Array, from: number, to: number): Complex {
  let re = 0;
  let im = 0;
  for (let at = from, other = from + a.length / 2; at < to; at++, other++) {
    re += a[at] * b[at] + a[other] * b[other];
    im += a[other] * b[at] - a[at] * b[other];
  }
  return complex(re, im);
}

class Sentinels {
  readonly history: Float32Array[] = [];
  /** For each sample and tone, Re and Im of its weight in the sums. */
  readonly weights: Float32Array[] = [];

  constructor(private readonly course: Course) {}

  /** The change in the sums as the end of a taper of `length` samples moves from one sample to a later one. */
  private change(from: number, to: number, length: number): Float64Array[] {
    const { history, weights } = this;
    const [first, rows, count] = [Math.max(0, from - length), weights[0].length, history[0].length];
    const [shares, values] = [rows, count].map((width) => new Float64Array((to - first) * width));
    for (let sample = first; sample < to; sample++) {
      const share = taperAt(1 + (sample - to) / length) - taperAt(1 + (sample - from) / length);
      for (let row = 0; row < rows; row++) shares[(sample - first) * rows + row] = share * weights[sample][row];
      values.set(history[sample], (sample - first) * count);
    }
    const sums = new Float64Array(rows * count);
    addTransposedProduct(sums, shares, values, rows, count, to - first);
    return this.course.tones.map((_, tone) => sums.subarray(2 * tone * count, 2 * (tone + 1) * count));
  }

  /**
   * For each tone. A mode makes the changes a geometric series, whose ratio is near 1 only if it rings at that very tone.
   * The last two changes give the ratio, and so the rest of the series. What they leave unexplained adds at random.
   */
  remaining(window: number): Ringing[] {
    const end = this.history.length;
    const [sofar, last, previous] = [-window, end - window, end - 2 * window].map((from, i) =>
      this.change(from, i < 2 ? end : end - window, window),
    );
    return sofar.map((sums, tone) => {
      const groups = this.course.groups.map((to, i, ends) => {
        const between = (a: Float64Array, b: Float64Array): Complex => productOf(a, b, ends[i - 1] ?? 0, to);
        const [size, change, before] = [sums, last[tone], previous[tone]].map((values) =>
          Math.sqrt(between(values, values).re),
        );
        const [{ re, im }, earlier] = [between(last[tone], previous[tone]), before || Number.MIN_VALUE];
        const fading = clamp(change / earlier, 0.25, 0.85);
        const series =
          Math.hypot(re, im) / earlier ** 2 / Math.max(0.1, Math.hypot(1 - re / earlier ** 2, im / earlier ** 2));
        const toCome = Math.max(series || 0, fading / Math.sqrt(1 - fading * fading));
        return { size, change, toCome, likeness: abs(between(last[tone], sums)) / (size * change) || 0 };
      });
      const [surface, within, ...ports] = groups;
      // A port that hardly anything reaches need not be known to a share of so little.
      const least = Math.max(1e-12, ...ports.map(({ size }) => size / 10));
      // The surface has lulls and echoes, and the field within fades steadily.
      const leaving = (surface.change * Math.min(surface.toCome, within.toCome)) / Math.max(1e-12, surface.size);
      // A wave may cross a lens from rim to rim while the surface is quiet, and come out afterwards.
      const trapped = within.change / Math.max(1e-12, within.size);
      return {
        whole: Math.max(leaving, trapped),
        inStep: Math.max(
          leaving * surface.likeness,
          ...ports.map(({ size, change, toCome }) => (change * toCome) / Math.max(size, least)),
        ),
      };
    });
  }

  /** The largest value among some samples. */
  peakOf(from: number, to: number): number {
    let most = 0;
    for (const values of this.history.slice(Math.max(0, from), to))
      for (const value of values) most = Math.max(most, Math.abs(value));
    return most;
  }
}

/** A passive antenna rings no louder than this many times its loudest while the pulse was passing. */
const MOST_GROWTH = 30;

export async function march(
  stepper: Stepper,
  program: Program,
  pulse: Pulse,
  course: Course,
  job: Job,
): Promise<Outcome> {
  const { step, tones, crossing } = course;
  const interval = step * program.stepsPerSample;
  const samplesIn = (time: number): number => Math.ceil(time / interval);
  const passed = samplesIn(step * program.quietFrom + crossing);
  const cells = program.axes.reduce((product, { count }) => product * count, 1);
  const most = clamp(
    course.patience / (cells * program.stepsPerSample),
    MOST_SPANS * passed,
    samplesIn(MOST_PERIODS * PERIOD),
  );
  const frequencies = tones.map((tone) => frequencyOf(tone, step));
  const factors = frequencies.map((frequency) => div(complex(program.stepsPerSample), pulse.spectrumAt(frequency)));
  const sentinels = new Sentinels(course);
  const { history, weights } = sentinels;
  let [expected, share] = [1.5 * passed, 0];

  const advance = async (count: number, isLast = false): Promise<void> => {
    const lot = Array.from({ length: count }, (_, i) => {
      const time = (weights.length + 1) * interval;
      const sampleWeights = Float32Array.from(
        frequencies.flatMap((frequency, tone) => {
          const [turn, { re, im }] = [polar(1, -frequency * time), factors[tone]];
          return [turn.re * re - turn.im * im, turn.re * im + turn.im * re];
        }),
      );
      weights.push(sampleWeights);
      return isLast ? sampleWeights.map((part) => part * taperAt(i / count)) : sampleWeights;
    });
    for (let done = 0; done < count;) {
      share = clamp(history.length / expected, share, 0.99);
      await job.checkpoint('Stepping the fields', share);
      const taken = await stepper.advance(lot.slice(done));
      history.push(...taken);
      done += taken.length;
    }
    const loudest = sentinels.peakOf(history.length - count, history.length);
    if (!(loudest <= MOST_GROWTH * sentinels.peakOf(0, passed) + 1e-9) || loudest === Infinity)
      throw new InputError(
        ['solver'],
        'The fields on the grid grew without bound, so there is no result.',
        'Try another fdtd.accuracy, and please report the scene: this is a fault in lenswave.',
      );
  };

  await loadKernels();
  await stepper.load(program);
  const windowOf = (): number =>
    Math.max(samplesIn(Math.max(2.5 * PERIOD, crossing / 2.5) / tones[0]), Math.ceil(history.length / 7));
  await advance(passed - Math.floor(windowOf() / 2));
  // One quiet window may be only a lull before an echo. The taper is one more, in which the change falls further.
  for (let before = Infinity; history.length < most;) {
    const left = Math.max(...sentinels.remaining(windowOf()).map((each) => ringingIn(each, course.weakness)));
    if (left < 2 * course.ringing && before < 12 * course.ringing) break;
    before = left;
    expected = Math.max(expected, Math.min(most, history.length + windowOf() * (2 + Math.log(left / course.ringing))));
    await advance(Math.ceil(windowOf() / 2));
  }
  const window = windowOf();
  await advance(window, true);
  return {
    phasors: await stepper.phasors(),
    steps: history.length * program.stepsPerSample,
    ringing: sentinels.remaining(window),
  };
}
