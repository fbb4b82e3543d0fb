/** One grid with its media, its surfaces and its gauges, on which any of a plan's sources can be run. */
import { type Job, portion } from '../../base/job.js';
import { isVoid } from '../../geometry/body.js';
import { sizeOf } from '../../geometry/shapes/index.js';
import { ONE } from '../../math/complex.js';
import { clamp } from '../../math/sampling.js';
import type { Vector } from '../../math/vector.js';
import type { Problem } from '../../problem/problem.js';
import { folded } from './drive/currents.js';
import { feedCurrents } from './drive/feeds.js';
import { incidentCurrents, pathOf } from './drive/incident.js';
import { portsOn, type Terminal } from './drive/ports.js';
import { chebyshevAmong, type Drive, frequencyOf, pulseFor } from './drive/pulse.js';
import { Surface } from './drive/surface.js';
import { type Field, Watch } from './findings/watch.js';
import type { Grid } from './grid/grid.js';
import { march, type Ringing, worstRinging } from './march.js';
import { type Lattice, latticeOf } from './media/lattice.js';
import { crossingOf } from './plan/cost.js';
import type { Level } from './plan/levels.js';
import { paritiesOf, signatureOfLighting, signatureOfPort } from './plan/parities.js';
import { lightingsAt, type Plan } from './plan/plan.js';
import { GHOSTS, type Stepper } from './steppers/program.js';

/** The frequencies that one pulse serves, ascending, and how their grid is run. */
export interface Band {
  plan: Plan;
  problems: readonly Problem[];
  tones: number[];
  level: Level;
  stepper: Stepper;
}

/** What one source makes, at each tone. */
export interface Response {
  fields: Field[];
  steps: number;
  ringing: Ringing[];
  misfit: number;
}

/** How many cells beyond the core the incident wave comes in, and the far field is taken. Smoothing spreads a face over two. */
const SURFACE_CELLS = { 2: [1, 2], 4: [1, 3] };
const SENTINELS = { surface: 96, within: 128, port: 12 };
/** The cell updates that a run may take on account of its ringing, for each second of its level's patience. */
const UPDATES_A_SECOND = 4e7;

/** So many of a list's places, spread all over it. */
const spreadOver = (length: number, count: number): number[] =>
  Array.from({ length: Math.min(length, count) }, (_, i) =>
    count < length ? Math.floor(((0.618034 * (i + 1)) % 1) * length) : i,
  );

/** The addresses of E at so many places, spread all through the stored part of the core. */
function spreadWithin({ grid, addressOf }: Lattice, { core }: Plan, count: number): number[] {
  const { min, max } = grid.boxRound(core, 0);
  return Array.from({ length: count }, (_, i) => {
    const index = [0.819173, 0.671044, 0.5497].map((turn, axis) => {
      const from = Math.max(GHOSTS, min[axis]);
      return from + Math.floor(((turn * (i + 1)) % 1) * (max[axis] - from));
    });
    return addressOf(i % 3, grid.cellOf(index as Vector));
  });
}

export function latticeFor(
  plan: Plan,
  grid: Grid,
  job: Job,
  loads: Parameters<typeof latticeOf>[4] = [],
): Promise<Lattice> {
  const hasDielectric = plan.solids.some(({ isMetal, body }) => !isMetal && !isVoid(body, ONE));
  return latticeOf(
    plan.solids,
    grid,
    hasDielectric ? grid.boxRound(plan.bounds, grid.order) : undefined,
    plan.wavenumber,
    loads,
    job,
  );
}

export class Bench {
  readonly watch: Watch;
  readonly entry: Surface;
  /** Its unknowns come first in the watch. */
  readonly exit: Surface;
  /** For each terminal, the slots of its gauge. */
  readonly gauges: number[][];

  private constructor(
    readonly band: Band,
    readonly lattice: Lattice,
    readonly terminals: Terminal[],
  ) {
    const { grid } = lattice;
    [this.entry, this.exit] = SURFACE_CELLS[grid.order].map((cells) => new Surface(grid, band.plan.core, cells));
    this.watch = new Watch(lattice);
    this.exit.each((_, component, cell) => this.watch.add(component, cell));
    this.gauges = terminals.map(({ gauge }) => gauge.map((site) => this.watch.addSite(site)));
  }

  static async on(band: Band, grid: Grid, job: Job): Promise<Bench> {
    const ports = portsOn(grid, band.plan.ports, band.plan.problem);
    const lattice = await latticeFor(
      band.plan,
      grid,
      job,
      ports.flatMap(({ loads }) => loads),
    );
    return new Bench(
      band,
      lattice,
      ports.flatMap(({ terminals }) => terminals),
    );
  }

  private async run(all: Vector[], driveFor: (parities: Vector) => Drive, job: Job): Promise<Response> {
    const { lattice, watch, gauges } = this;
    const { plan, tones, level, stepper } = this.band;
    const watched = new Uint32Array(watch.addresses);
    const groups = [
      spreadOver(this.exit.count, SENTINELS.surface).map((slot) => watched[slot]),
      spreadWithin(lattice, plan, SENTINELS.within),
      ...gauges.map((slots) => spreadOver(slots.length, SENTINELS.port).map((i) => watched[slots[i]])),
    ];
    const course = {
      step: lattice.step,
      tones,
      groups: groups.map((_, i) => groups.slice(0, i + 1).flat().length),
      crossing: crossingOf(plan),
      ringing: level.ringing,
      // A large antenna has a strong beam, but an echo may be weak however large its target is.
      weakness: plan.lightings.some(({ wave }) => wave) ? 1 : clamp(7 / Math.max(...sizeOf(plan.bounds)), 0.12, 1),
      patience: level.patience * UPDATES_A_SECOND,
    };
    const sentinels = Uint32Array.from(groups.flat());
    const response: Response = {
      fields: tones.map(() => []),
      steps: 0,
      ringing: tones.map(() => ({ whole: 0, inStep: 0 })),
      misfit: 0,
    };
    for (const [i, parities] of all.entries()) {
      const pulse = pulseFor(lattice, tones, driveFor(parities));
      const { spectrumAt, misfit, ...sources } = pulse;
      const program = { ...lattice.programFor(parities), ...sources, watched, sentinels, tones: tones.length };
      const { phasors, steps, ringing } = await march(
        stepper,
        program,
        pulse,
        course,
        portion(job, i / all.length, (i + 1) / all.length),
      );
      tones.forEach((tone, at) => {
        response.fields[at].push(watch.partOf(phasors(at), parities, frequencyOf(tone, lattice.step)));
        response.ringing[at] = worstRinging([response.ringing[at], ringing[at]]);
      });
      response.steps += steps;
      response.misfit = Math.max(response.misfit, misfit);
    }
    return response;
  }

  /** Of an excitation's model feeds, or its plane wave. */
  runLighting(beam: number, job: Job): Promise<Response> {
    const { plan, problems, tones } = this.band;
    const all = paritiesOf(signatureOfLighting(plan.lightings[beam]), plan.mirrors);
    const halfWidth = (tones.at(-1)! - tones[0]) / (tones.at(-1)! + tones[0]);
    const sampled = chebyshevAmong(tones, 4 + Math.ceil(12 * halfWidth));
    const lightings = new Map(sampled.map((tone) => [tone, lightingsAt(plan, problems[tone], beam)]));
    const { inside, outside } = lightings.get(sampled[0])!;
    const isLit = outside.wave || outside.feeds.length;
    return this.run(
      all,
      (parities) => ({
        sampled,
        path: isLit && !inside.feeds.length ? pathOf(outside) : undefined,
        currentsAt: (tone) => [
          ...(isLit
            ? [incidentCurrents(this.entry, lightings.get(tone)!.outside, all.length > 1 ? parities : undefined)]
            : []),
          feedCurrents(lightings.get(tone)!.inside, this.lattice.grid, parities, plan.wavenumber),
        ],
      }),
      job,
    );
  }

  /** Of one terminal's source, which is the same at every tone. */
  runTerminal({ port, mode, source }: Terminal, job: Job): Promise<Response> {
    const { plan } = this.band;
    return this.run(
      paritiesOf(signatureOfPort(plan.ports[port], mode, plan.wavenumber), plan.mirrors),
      (parities) => ({
        sampled: [],
        currentsAt: () => [folded(this.lattice.grid, parities, source.sites, source.densities)],
      }),
      job,
    );
  }
}
