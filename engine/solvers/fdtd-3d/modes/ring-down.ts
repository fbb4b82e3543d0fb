/** One class of symmetry on one grid: a pulse of scattered currents, and the poles of what rings after it. */
import type { Job } from '../../../base/job.js';
import { refuse } from '../../../base/messages.js';
import { abs, type Complex, complex, log, sub } from '../../../math/complex.js';
import { harmonicsIn } from '../../../math/harmonic-inversion.js';
import { seeded } from '../../../math/random.js';
import type { Vector } from '../../../math/vector.js';
import { qOf } from '../../modes.js';
import { folded } from '../drive/currents.js';
import { pulseFor } from '../drive/pulse.js';
import type { Site } from '../grid/grid.js';
import type { Lattice } from '../media/lattice.js';
import { crossingOf } from '../plan/cost.js';
import type { Plan } from '../plan/plan.js';
import { GHOSTS, type Program, type Stepper } from '../steppers/program.js';

/** What is sought, in wavenumbers over the grid's own. */
export interface Sought {
  from: number;
  to: number;
  minQ: number;
}

export interface Ringing {
  /** The complex wavenumber, over the grid's. */
  pole: Complex;
  /** How far that moves when the record is read another way. */
  scatter: number;
  /** Its change in one sample. */
  factor: Complex;
}

export interface RingDown {
  lattice: Lattice;
  program: Program;
  /** The samples before the record, and in it. */
  wait: number;
  length: number;
  /** Of all that the record holds. */
  factors: Complex[];
  modes: Ringing[];
  /** False if some of the poles were still changing when the run had to end. */
  isSettled: boolean;
}

const [SOURCES, SENTINELS] = [150, 120];
/** Samples in a period at the middle of the band. The pulse holds nothing above twice that frequency. */
const SAMPLES_A_PERIOD = 4.2;
/** In periods: the first record, and the longest. */
const RECORD = { first: 10, longest: 300, growth: 1.6 };
/** Of the strongest field during the pulse. Single precision rings every mode of the grid at some way below this. */
const NOISE = 5e-5;
/** A pole has settled when it scatters by less than this share of its decay rate, or this share of its size. */
const SETTLED = { decay: 0.01, size: 2e-6 };
/** A pole that scatters by more than this share of its size is no mode. */
const WILD = 0.01;

/** Edges of the grid, drawn by chance from each body's box in turn, so that a small body has as many as a large one. */
function sitesAmong({ solids }: Plan, lattice: Lattice, count: number, seed: number): Site[] {
  const [{ grid }, { uniform }, sites] = [lattice, seeded(seed), [] as Site[]];
  for (let tries = 0; sites.length < count && tries < 100 * count; tries++) {
    const { min, max } = grid.boxRound(solids[Math.floor(((0.618034 * tries) % 1) * solids.length)].bounds, 0);
    const index = min.map((low, axis) => {
      const first = Math.max(low, GHOSTS);
      return first + Math.floor(uniform() * (max[axis] - first));
    }) as Vector;
    const component = Math.floor(3 * uniform());
    if (lattice.openShareOf(component, grid.cellOf(index)) > 0.5) sites.push({ component, index });
  }
  return sites;
}

/** The pulse's spectrum: σ over the middle of the band. An antenna's pulse is cut off too soon, and would ring every mode of the grid. */
const PULSE = { width: 0.2, reach: 5.6 };

function smoothPulse(step: number, carrier: number): Pick<Program, 'signals' | 'quietFrom'> {
  const steps = Math.ceil((2 * PULSE.reach) / (PULSE.width * step));
  const signals = new Float32Array(2 * steps);
  for (let n = 0; n < steps; n++) {
    const time = (n - steps / 2) * step;
    const envelope = Math.exp(-((PULSE.width * time) ** 2) / 2);
    signals.set([envelope * Math.cos(carrier * time), -envelope * Math.sin(carrier * time)], 2 * n);
  }
  return { signals, quietFrom: steps };
}

function programOf(plan: Plan, lattice: Lattice, parities: Vector, { from, to }: Sought): Program {
  const [sites, { uniform }] = [sitesAmong(plan, lattice, SOURCES, 1), seeded(2)];
  const densities = sites.flatMap(() => [uniform() - 0.5, uniform() - 0.5]);
  const currentsAt = (): ReturnType<typeof folded>[] => [folded(lattice.grid, parities, sites, densities)];
  const { sources, channels } = pulseFor(lattice, [from, to], { sampled: [], currentsAt });
  const sentinels = Uint32Array.from(sitesAmong(plan, lattice, SENTINELS, 3), ({ component, index }) =>
    lattice.addressOf(component, lattice.grid.cellOf(index)),
  );
  const stepsPerSample = Math.max(1, Math.floor((2 * Math.PI) / (SAMPLES_A_PERIOD * lattice.step)));
  const pulse = { sources, channels, ...smoothPulse(lattice.step, (from + to) / 2) };
  return { ...lattice.programFor(parities), ...pulse, stepsPerSample, sentinels, watched: sentinels, tones: 1 };
}

/** Takes a sample for each list of weights. */
export async function sampled(stepper: Stepper, weights: Float32Array[], job: Job): Promise<Float32Array[]> {
  const samples: Float32Array[] = [];
  while (samples.length < weights.length) {
    await job.checkpoint('Ringing the grid', 0);
    samples.push(...(await stepper.advance(weights.slice(samples.length))));
  }
  return samples;
}

/** Steps of Δt ring at ω where the true equations have the wavenumber 2·sin(ωΔt/2)/Δt. */
function poleOf(factor: Complex, step: number, stepsPerSample: number): Complex {
  const { re: growth, im: turn } = log(factor);
  const [re, im] = [turn / (2 * stepsPerSample), -growth / (2 * stepsPerSample)];
  return complex((2 * Math.sin(re) * Math.cosh(im)) / step, (2 * Math.cos(re) * Math.sinh(im)) / step);
}

export async function ringDown(
  plan: Plan,
  lattice: Lattice,
  parities: Vector,
  sought: Sought,
  stepper: Stepper,
  job: Job,
): Promise<RingDown> {
  const program = programOf(plan, lattice, parities, sought);
  const interval = lattice.step * program.stepsPerSample;
  const advance = (count: number): Promise<Float32Array[]> =>
    sampled(stepper, new Array<Float32Array>(count).fill(new Float32Array(2)), job);
  const samplesIn = (periods: number): number => Math.ceil((2 * Math.PI * periods) / interval);
  const wait = Math.ceil((lattice.step * program.quietFrom + crossingOf(plan) / 2) / interval);
  await stepper.load(program);
  const noise = NOISE * Math.max(...(await advance(wait)).map((sample) => Math.hypot(...sample)));

  const record: Float32Array[] = [];
  const polesOf = (factors: Complex[]): Complex[] =>
    factors.map((factor) => poleOf(factor, lattice.step, program.stepsPerSample));
  for (let periods = RECORD.first + crossingOf(plan) / Math.PI; ; periods *= RECORD.growth) {
    record.push(...(await advance(samplesIn(periods) - record.length)));
    if (!record.at(-1)!.every(Number.isFinite)) throw new Error('The fields on the grid grew without bound.');
    // A pole that only fits the noise, or stands for many, is another in a shorter record with other states.
    const depth = 6 + Math.ceil(record.length / 40);
    const { factors, isCrowded } = harmonicsIn(record, depth, noise);
    const others = polesOf(harmonicsIn(record.slice(2, Math.ceil(0.85 * record.length)), depth + 3, 2 * noise).factors);
    const found = polesOf(factors)
      .map((pole, i) => ({
        pole,
        factor: factors[i],
        scatter: Math.min(...others.map((other) => abs(sub(other, pole)))),
      }))
      .filter(({ pole }) => pole.re >= sought.from && pole.re <= sought.to && qOf(pole) >= sought.minQ);
    const isSettled =
      !isCrowded && found.every(({ pole, scatter }) => scatter < SETTLED.decay * pole.im + SETTLED.size * pole.re);
    if (!isSettled && periods * RECORD.growth < RECORD.longest) continue;
    if (isCrowded)
      refuse(
        "The bodies have too many modes near this band for the grid's ringing to tell them apart.",
        'Give a lower band.',
        ['frequency'],
      );
    const modes = found.filter(
      ({ pole, scatter }) => scatter < WILD * pole.re && pole.im > -3 * scatter - SETTLED.size,
    );
    return { lattice, program, wait, length: record.length, factors, modes, isSettled };
  }
}
