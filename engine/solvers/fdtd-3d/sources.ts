/** The field of each excitation on one grid, with every port matched. */
import { type Job, portion } from '../../base/job.js';
import { abs, abs2, add, type Complex, mul, ONE, scale, ZERO } from '../../math/complex.js';
import { total } from '../../math/sampling.js';
import type { Excitation } from '../../problem/excitation.js';
import type { Outgoing } from '../port-waves.js';
import type { Bench, Response } from './bench.js';
import type { Waves } from './drive/ports.js';
import { steadyCurrentAt } from './drive/pulse.js';
import { weightsFor } from './findings/matching.js';
import { combined, type Field, valueAt } from './findings/watch.js';
import { type Ringing, worstRinging } from './march.js';

export interface Lit {
  field: Field;
  outgoing: Outgoing;
  /** The share by which the field may be out: for its ringing, and for all else but the grid's cells. */
  ringing: Ringing;
  stray: number;
  steps: number;
}

/** A load that sends back less than this, for a wave of 1 from the source, is taken as matched. */
const MATCHED = 1.5e-3;

interface Gauged extends Response {
  /** By tone and terminal. */
  waves: Waves[][];
}

export class Sources {
  /** By terminal. Each is run once, when it is first needed. */
  private readonly runs = new Map<number, Gauged>();
  private done = 0;

  constructor(
    private readonly bench: Bench,
    private readonly job: Job,
  ) {}

  private nextJob(): Job {
    const { lightings, ports } = this.bench.band.plan;
    const expected = Math.max(
      ++this.done,
      ports.length + lightings.filter(({ feeds, wave }) => wave || feeds.length).length,
    );
    return portion(this.job, (this.done - 1) / expected, this.done / expected);
  }

  private gauged(response: Response, driven?: number): Gauged {
    const { terminals, gauges, lattice, band } = this.bench;
    const waves = response.fields.map((field, tone) =>
      terminals.map(({ wavesOf }, i) =>
        wavesOf(
          gauges[i].map((slot) => valueAt(field, slot)),
          lattice,
          band.problems[tone],
          i === driven ? steadyCurrentAt(band.tones, band.tones[tone], lattice.step) : ZERO,
        ),
      ),
    );
    return { ...response, waves };
  }

  /** The wave that is wanted into each terminal. */
  private wantedOf(excitation: Excitation): Complex[] {
    const { terminals, band } = this.bench;
    return terminals.map(({ port, mode }) => {
      const [given, incident] = [
        band.plan.ports[port],
        excitation.kind === 'port' ? excitation.waves.find((wave) => wave.port === port) : undefined,
      ];
      return incident ? mul(incident.weight, given.kind === 'guide' ? (given.mixture[mode] ?? ZERO) : ONE) : ZERO;
    });
  }

  /** Gives the field at any tone. */
  async of(beam: number): Promise<(tone: number) => Lit> {
    const { bench, runs } = this;
    const { terminals, band } = bench;
    const excitation = band.plan.problem.excitations[beam];
    const wanted = this.wantedOf(excitation);
    const lit = excitation.kind === 'port' ? undefined : this.gauged(await bench.runLighting(beam, this.nextJob()));

    const termsAt = (tone: number): [Complex, Gauged][] => {
      const known = [...runs];
      const weights = weightsFor(
        known.map(([, run]) => known.map(([terminal]) => run.waves[tone][terminal].incoming)),
        known.map(([terminal]) => add(wanted[terminal], scale(lit?.waves[tone][terminal].incoming ?? ZERO, -1))),
      );
      return [
        ...(lit ? [[ONE, lit] as [Complex, Gauged]] : []),
        ...known.map(([, run], i): [Complex, Gauged] => [weights[i], run]),
      ];
    };
    const waveAt = (terms: [Complex, Gauged][], tone: number, terminal: number, way: keyof Waves): Complex =>
      terms.reduce((sum, [weight, run]) => add(sum, mul(weight, run.waves[tone][terminal][way])), ZERO);
    const size = Math.sqrt(total(wanted.map(abs2))) || 1;
    const unmatchedAt = (tone: number): number[] => {
      const terms = termsAt(tone);
      return terminals.map((_, i) =>
        runs.has(i) ? 0 : abs(add(waveAt(terms, tone, i, 'incoming'), scale(wanted[i], -1))) / size,
      );
    };
    for (;;) {
      const misses = band.tones.map((_, tone) => unmatchedAt(tone));
      const next = terminals.findIndex((_, i) => misses.some((miss) => miss[i] > MATCHED));
      if (next < 0) break;
      runs.set(next, this.gauged(await bench.runTerminal(terminals[next], this.nextJob()), next));
    }

    return (tone) => {
      const terms = termsAt(tone);
      const outgoing: Outgoing = band.plan.ports.map(() => []);
      terminals.forEach(({ port }, i) => outgoing[port].push(waveAt(terms, tone, i, 'outgoing')));
      return {
        field:
          terms.length === 1 && lit
            ? lit.fields[tone]
            : combined(terms.map(([weight, run]) => [weight, run.fields[tone]])),
        outgoing,
        ringing: worstRinging(terms.map(([, run]) => run.ringing[tone])),
        stray: (lit?.misfit ?? 0) + Math.hypot(...unmatchedAt(tone)),
        steps: total(terms.map(([, run]) => run.steps)),
      };
    };
  }
}
