/**
 * One pulse that carries the right currents at every tone of a band. Each unknown has its own delay, and what that leaves
 * is fitted by a polynomial in u = (ω − ω₀)/σ. Under a Gaussian spectrum the term in uⁿ is the signal jⁿ·Heₙ(x)·exp(−x²/2),
 * with x = σt.
 *
 * Steps of Δt answer at the frequency ω as the true equations do at k = 2·sin(ωΔt/2)/Δt. Each tone k is therefore driven
 * and read at that ω, and the time step leaves no error.
 */
import { type Complex, jPower, mul, polar, scale } from '../../../math/complex.js';
import { leastSquares } from '../../../math/least-squares.js';
import { HALVES } from '../grid/grid.js';
import type { Lattice } from '../media/lattice.js';
import type { Program, Sources } from '../steppers/program.js';
import type { Currents } from './currents.js';

/** σ over ω₀. Any wider, and it would leave a charge behind. */
const WIDTH = 0.21;
/** In standard deviations, to each side. */
const REACH = 4.2;

/** The phasor at one tone of a current of E that is the same at all, and is timed for the middle of the band. */
export const steadyCurrentAt = (tones: readonly number[], tone: number, step: number): Complex =>
  polar(
    1,
    (((frequencyOf(tones[0], step) + frequencyOf(tones.at(-1)!, step)) / 2 - frequencyOf(tone, step)) * step) / 2,
  );

export const frequencyOf = (tone: number, step: number): number => (2 * Math.asin((tone * step) / 2)) / step;

/** What drives one run. */
export interface Drive {
  /** Their places among the tones of the band. Its currents are found at these, and fitted between them. With none, they are the same at all. */
  sampled: number[];
  currentsAt(tone: number): Currents[];
  path?: (x: number, y: number, z: number) => number;
}

export interface Pulse extends Pick<Program, 'sources' | 'signals' | 'channels' | 'quietFrom' | 'stepsPerSample'> {
  /** The sum of a field over all steps, times exp(−jωt), is its phasor times this. */
  spectrumAt(frequency: number): Complex;
  /** The share by which the currents are out at a tone that they were not fitted to. */
  misfit: number;
}

/** Up to so many of some ascending tones, the nearest to Chebyshev's points. */
export function chebyshevAmong(tones: readonly number[], count: number): number[] {
  const [low, high] = [tones[0], tones[tones.length - 1]];
  const left = [...tones.keys()].filter((i) => tones[i] !== tones[i - 1]);
  return Array.from({ length: Math.min(count, left.length) }, (_, i) => {
    const wanted = (low + high) / 2 + ((high - low) / 2) * Math.cos((Math.PI * i) / Math.max(1, count - 1));
    left.sort((a, b) => Math.abs(tones[b] - wanted) - Math.abs(tones[a] - wanted));
    return left.pop()!;
  });
}

/** The unknowns that some currents fall on, each once, and each one's Re and Im at every sampled tone. */
function gathered({ grid }: Lattice, all: Currents[][]): { unknowns: number[]; values: Float32Array } {
  const [slots, unknowns] = [new Int32Array(6 * grid.size), [] as number[]];
  for (const { unknowns: own } of all.flat())
    for (let i = 0; i < own.length; i++) slots[own[i]] ||= unknowns.push(own[i]);
  const values = new Float32Array(2 * all.length * unknowns.length);
  all.forEach((lists, tone) => {
    for (const { unknowns: own, densities } of lists) {
      for (let i = 0; i < own.length; i++) {
        const at = 2 * (all.length * (slots[own[i]] - 1) + tone);
        values[at] += densities[2 * i];
        values[at + 1] += densities[2 * i + 1];
      }
    }
  });
  return { unknowns, values };
}

function delaysOf({ grid, step }: Lattice, unknowns: number[], path: Drive['path']): Uint32Array {
  if (!path) return new Uint32Array(unknowns.length);
  const [[x, y, z], [length, height]] = [grid.axes.map(({ places }) => places), grid.counts];
  const [paths, delays] = [new Float64Array(unknowns.length), new Uint32Array(unknowns.length)];
  let least = Infinity;
  for (let i = 0; i < unknowns.length; i++) {
    const halves = HALVES[Math.floor(unknowns[i] / grid.size)];
    const row = Math.floor((unknowns[i] % grid.size) / length);
    paths[i] = path(
      x[halves[0]][unknowns[i] % length],
      y[halves[1]][row % height],
      z[halves[2]][Math.floor(row / height)],
    );
    least = Math.min(least, paths[i]);
  }
  for (let i = 0; i < unknowns.length; i++) delays[i] = Math.round((paths[i] - least) / step);
  return delays;
}

/** With more samples than this, the polynomial has one term fewer, so that the fit can be judged. */
const ALWAYS_EXACT = 3;

export function pulseFor(lattice: Lattice, tones: readonly number[], drive: Drive): Pulse {
  const { grid, step } = lattice;
  const [lowest, highest] = [tones[0], tones[tones.length - 1]].map((tone) => frequencyOf(tone, step));
  const [carrier, sigma] = [(lowest + highest) / 2, (WIDTH * (lowest + highest)) / 2];
  const frequencies = drive.sampled.length ? drive.sampled.map((tone) => frequencyOf(tones[tone], step)) : [carrier];
  const count = frequencies.length;
  const terms = count > ALWAYS_EXACT && count < new Set(tones).size ? count - 1 : count;
  const powers = Array.from({ length: terms }, (_, power) =>
    frequencies.map((each) => ((each - carrier) / sigma) ** power),
  );
  const fit = leastSquares(powers);
  const inverse = frequencies.map((_, i) => fit(frequencies.map((_, other) => Number(other === i))));

  const { unknowns, values } = gathered(
    lattice,
    frequencies.map((_, i) => drive.currentsAt(drive.sampled[i])),
  );
  const delays = delaysOf(lattice, unknowns, count > 1 ? drive.path : undefined);
  const [depth, sheet] = [grid.counts[2], grid.strides[2]];
  const binOf = (unknown: number): number =>
    (unknown < 3 * grid.size ? 0 : depth) + Math.floor((unknown % grid.size) / sheet);
  const starts = new Uint32Array(2 * depth + 1);
  for (const unknown of unknowns) starts[binOf(unknown) + 1]++;
  for (let bin = 0; bin < 2 * depth; bin++) starts[bin + 1] += starts[bin];
  const electric = starts[depth];

  const all: Sources = {
    nodes: new Uint32Array(unknowns.length),
    delays: new Uint32Array(unknowns.length),
    amplitudes: new Float32Array(2 * terms * unknowns.length),
  };
  const longest = delays.reduce((most, delay) => Math.max(most, delay), 0);
  // By half steps, since the currents of E act half a step after those of H.
  const turns = frequencies.map((each) =>
    Array.from({ length: 2 * longest + 2 }, (_, halves) => polar(1, (each * halves * step) / 2)),
  );
  const delayed = new Float64Array(2 * count);
  let [missed, whole] = [0, 0];
  for (let i = 0; i < unknowns.length; i++) {
    const component = Math.floor(unknowns[i] / grid.size);
    const cell = unknowns[i] - component * grid.size;
    const to = starts[binOf(unknowns[i])]++;
    const response = lattice.responseOf(component, cell);
    all.nodes[to] = lattice.addressOf(component, cell);
    all.delays[to] = delays[i];
    for (let tone = 0; tone < count; tone++) {
      const { re, im } = turns[tone][2 * delays[i] + (component < 3 ? 1 : 0)];
      const at = 2 * (count * i + tone);
      delayed[2 * tone] = response * (values[at] * re - values[at + 1] * im);
      delayed[2 * tone + 1] = response * (values[at] * im + values[at + 1] * re);
      for (let at = 0; at < 2 * terms; at++)
        all.amplitudes[2 * terms * to + at] += inverse[tone][at >> 1] * delayed[2 * tone + (at & 1)];
    }
    for (let at = 0; terms < count && at < 2 * count; at++) {
      let fitted = 0;
      for (let power = 0; power < terms; power++)
        fitted += powers[power][at >> 1] * all.amplitudes[2 * (terms * to + power) + (at & 1)];
      missed += (fitted - delayed[at]) ** 2;
      whole += delayed[at] ** 2;
    }
  }

  const reach = REACH + (terms - 1) / 3;
  const middle = reach / sigma;
  const steps = Math.ceil((2 * middle) / step);
  const signals = new Float32Array(2 * terms * steps);
  for (let n = 0; n < steps; n++) {
    const x = sigma * (n * step - middle);
    const wave = polar(Math.exp((-x * x) / 2), (carrier * x) / sigma);
    for (
      let power = 0, below = 0, hermite = 1;
      power < terms;
      [below, hermite] = [hermite, x * hermite - power++ * below]
    ) {
      const { re, im } = scale(mul(wave, jPower(power)), hermite);
      signals.set([re, -im], 2 * (n * terms + power));
    }
  }
  const part = (from: number, to: number): Sources => ({
    nodes: all.nodes.subarray(from, to),
    delays: all.delays.subarray(from, to),
    amplitudes: all.amplitudes.subarray(2 * terms * from, 2 * terms * to),
  });
  return {
    sources: [part(0, electric), part(electric, unknowns.length)],
    signals,
    channels: 2 * terms,
    quietFrom: steps + longest,
    // Nothing that the pulse holds may be aliased into the band.
    stepsPerSample: Math.max(1, Math.floor((2 * Math.PI) / ((highest + carrier + (reach + 1) * sigma) * step))),
    spectrumAt: (frequency) =>
      polar(
        (Math.sqrt(Math.PI / 2) / (sigma * step)) * Math.exp(-(((frequency - carrier) / sigma) ** 2) / 2),
        -frequency * middle,
      ),
    misfit: missed && 2 * Math.sqrt(missed / whole),
  };
}
