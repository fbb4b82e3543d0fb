/** Solves some of a run's azimuthal orders. Every excitation shares each order's factorisation. */
import { highestOrder } from '../../farfield/far-field.js';
import { magnitudesOf } from '../../farfield/rings.js';
import { distanceBetween, type Point } from '../../geometry/curve.js';
import { type Job, portion } from '../../base/job.js';
import { type Complex, complex, ONE, scale } from '../../math/complex.js';
import { loadKernels } from '../../math/dense.js';
import { total } from '../../math/sampling.js';
import type { Excitation } from '../../problem/excitation.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { AMPLITUDE_SIZE, radiationOfCurrents } from './cones.js';
import type { Domain } from './domain.js';
import { addMultiple } from './drives/array.js';
import type { Drive } from './drives/drive.js';
import { drivesOf } from './drives/index.js';
import { waveOf } from './drives/plane-wave.js';
import { withPort } from './drives/ports.js';
import { type Matrices, storedMatrices, streamedMatrices } from './elements/assembly.js';
import { heatOf, illuminatorOf, litTriangles, outflowOf, rimTriangles } from './elements/couplings.js';
import { addField, FIELD_SIZE, stencilAt } from './elements/fields.js';
import { type Model, modelOf } from './elements/model.js';
import { roughnessOf } from './elements/roughness.js';
import { centreOf, placerOf } from './elements/space.js';
import { type Numbering, numberingOf, type System, systemOf } from './elements/system.js';
import { leakOf } from './extinction.js';
import { addWallRadiation } from './guide-wall.js';
import type { Mesh } from './mesh/index.js';
import { Reacting } from './reactions.js';
import { type Channel, huygensRings, productOf, type Reading, type Response, tableAngles } from './response.js';

export interface Task {
  excitation: Excitation;
  /** The signed orders to be solved. */
  orders: number[];
  /** `echo` wants only the far field straight back, and `field` the solution itself as well as the pattern. */
  wants: 'echo' | 'pattern' | 'field';
}

/** Plain data. An order's answer does not depend on which others are in its share. */
export interface Share {
  problem: RevolvedProblem;
  domain: Domain;
  mesh: Mesh;
  degree: number;
  tasks: Task[];
  /** Points at which the whole field is wanted. */
  watched: Point[];
  /** The values of |m| that fall to this share. */
  magnitudes: number[];
  /** In shared memory, where shares overlap: for each |m|, whether a thread has begun it. */
  taken?: Uint8Array;
}

export interface Answer {
  channels: Channel[];
  unknowns: number;
}

/** The right-hand side of one response, and the orders that it serves. */
interface Source {
  task: number;
  /** The incident field on the bodies' surface and at the watched points, if there is one, and then any load. */
  values: Float64Array;
  factors: [order: number, factor: Complex][];
}

/** The factor by which one complex vector is a multiple of another, if it is one to within rounding. */
function ratioOf(vector: Float64Array, base: Float64Array): Complex | undefined {
  const norm = productOf(base, base, -1).re;
  const { re, im } = scale(productOf(base, vector, -1), 1 / norm);
  let rest = 0;
  for (let at = 0; at < base.length; at += 2) {
    rest +=
      (vector[at] - re * base[at] + im * base[at + 1]) ** 2 + (vector[at + 1] - re * base[at + 1] - im * base[at]) ** 2;
  }
  return rest <= 1e-20 * norm ? complex(re, im) : undefined;
}

function sourcesOf(task: number, orders: number[], valuesOf: (order: number) => Float64Array): Source[] {
  const sources = orders.map((order): Source => ({ task, values: valuesOf(order), factors: [[order, ONE]] }));
  if (sources.length < 2) return sources;
  const [weaker, stronger] = sources.toSorted(
    (a, b) => productOf(a.values, a.values, -1).re - productOf(b.values, b.values, -1).re,
  );
  const ratio = ratioOf(weaker.values, stronger.values);
  return ratio ? [{ ...stronger, factors: [...stronger.factors, [weaker.factors[0][0], ratio]] }] : sources;
}

/** Is handed each order's equations once they are solved, for adjoint solutions, and must release them. */
export type Keeper = (order: number, system: System, matrices: Matrices) => void;

/** Right-hand sides between two checkpoints. */
const SOURCES_AT_ONCE = 8;

class Solving {
  private readonly drives: Drive[];
  private readonly incidents: (((order: number) => Float64Array) | undefined)[] = [];
  /** Of each task: whether its incident wave travels in free space, and so could pass through bodies of air. */
  private readonly free: boolean[];
  private readonly stencils;
  readonly numbering: Numbering;
  readonly channels: Channel[] = [];
  readonly reacting: Reacting;

  constructor(
    private readonly share: Share,
    private readonly model: Model,
  ) {
    const { problem, tasks, watched } = share;
    const place = placerOf(model.space);
    this.drives = drivesOf(
      problem,
      tasks.map(({ excitation }) => excitation),
    );
    this.reacting = new Reacting(
      tasks.map(({ excitation }) => excitation),
      this.drives,
      this.incidents,
    );
    this.free = this.drives.map(
      (whole) =>
        !!whole.incident &&
        (whole.elements ?? [{ drive: whole }]).every(({ drive }) => drive.fieldAt || !drive.incident),
    );
    this.stencils = watched.map(place).map((found) => found && stencilAt(model.space, found));
    this.numbering = numberingOf(
      model,
      !tasks.every(({ excitation }) => excitation.kind === 'port' && !excitation.order),
    );
  }

  async findIncidents(job: Job): Promise<void> {
    const { tasks, watched, magnitudes, domain } = this.share;
    const rings = [
      ...this.model.boundary.samples,
      ...watched.map(([rho, z]) => ({ rho: domain.wavenumber * rho, z: domain.wavenumber * z })),
    ];
    for (const [i, { orders }] of tasks.entries()) {
      await job.checkpoint('Expanding the source', i / tasks.length);
      const wanted = orders.filter((order) => magnitudes.includes(Math.abs(order)));
      this.incidents.push(wanted.length ? this.drives[i].incident?.(rings, wanted) : undefined);
    }
  }

  async solve(order: number, matrices: Matrices, job: Job, keep?: Keeper): Promise<void> {
    const { model, numbering, drives, share } = this;
    const sources = share.tasks.flatMap(({ orders }, task) =>
      sourcesOf(
        task,
        orders.filter((signed) => Math.abs(signed) === order),
        (signed) => this.valuesOf(task, signed),
      ),
    );
    const roughness = roughnessOf(model, withPort(model, order, matrices(numbering.sequence)));
    const system = await systemOf(numbering, roughness.matrix, portion(job, 0, 0.7), model.kinds);
    try {
      const illuminate = drives.some(({ incident }) => incident) ? illuminatorOf(model, matrices, order) : undefined;
      const outflow = outflowOf(model, matrices, order);
      for (let first = 0; first < sources.length; first += SOURCES_AT_ONCE) {
        await job.checkpoint('Solving the elements', 0.7 + (0.3 * first) / sources.length);
        const batch = sources.slice(first, first + SOURCES_AT_ONCE);
        const sides = batch.map(({ task, values }) => {
          if (!drives[task].incident) return { load: values, lift: undefined, currentsOf: undefined };
          const side = illuminate!(values);
          if (drives[task].load) addMultiple(side.load, ONE, values.subarray(-side.load.length));
          return side;
        });
        const judged = [...batch.keys()].filter((i) => share.tasks[batch[i].task].wants !== 'echo');
        const solutions = system.solve(
          sides.map(({ load }) => load),
          !judged.length,
        );
        const changes = system.solve(
          judged.map((i) => roughness.loadOf(solutions[i])),
          true,
        );
        const roughs = changes.map((change, k) => addMultiple(solutions[judged[k]].slice(), complex(-1), change));
        const heats = heatOf(
          model,
          matrices,
          judged.flatMap((i, k) =>
            [solutions[i], roughs[k], changes[k]].map((coefficients) => ({
              coefficients,
              counts: this.counts(batch[i].task),
            })),
          ),
        );
        batch.forEach((source, i) => {
          const k = judged.indexOf(i);
          const read = (solution: Float64Array, heat = new Float64Array()): Reading => ({
            ...outflow(solution),
            pattern: new Float64Array(),
            heat,
            reaction: productOf(sides[i].load, solution),
          });
          const fine = read(solutions[i], heats[3 * k] as Float64Array<ArrayBuffer>);
          const rough = k < 0 ? fine : read(roughs[k], heats[3 * k + 1] as Float64Array<ArrayBuffer>);
          const unsettled = k < 0 ? 0 : total([...heats[3 * k + 2]]);
          const leak = k >= 0 && this.free[source.task] ? leakOf(model, order, source.values) : 0;
          const response = {
            fine,
            rough,
            unsettled,
            leak,
            ...this.nearFieldOf(source, order, solutions[i], sides[i].lift),
          };
          const channels = source.factors.map(([signed, factor]) => ({
            task: source.task,
            order: signed,
            factor,
            response,
          }));
          const { currentsOf } = sides[i];
          if (!keep && currentsOf && this.reacting.wants(source.task))
            this.reacting.add(channels, currentsOf(solutions[i]), currentsOf(roughs[k]));
          this.channels.push(...channels);
        });
      }
    } finally {
      if (keep) keep(order, system, matrices);
      else system.release();
    }
  }

  private valuesOf(task: number, order: number): Float64Array {
    const [wave, load] = [this.incidents[task]?.(order), this.drives[task].load?.(this.model, order)];
    if (!wave || !load) return (wave ?? load)!;
    const both = new Float64Array(wave.length + load.length);
    both.set(wave);
    both.set(load, wave.length);
    return both;
  }

  private counts(task: number): (triangle: number) => boolean {
    const { reactive } = this.drives[task];
    return (triangle) =>
      !reactive?.some(({ centre, radius }) => distanceBetween(centreOf(this.share.mesh, triangle), centre) < radius);
  }

  private nearFieldOf(
    { task, values }: Source,
    order: number,
    coefficients: Float64Array,
    lift: Float64Array | undefined,
  ): Pick<Response, 'watched' | 'field'> {
    const { space, boundary, clear } = this.model;
    const { wants } = this.share.tasks[task];
    const watched = new Float64Array(FIELD_SIZE * this.stencils.length);
    this.stencils.forEach((stencil, i) => {
      if (!stencil || wants === 'echo') return;
      if (lift && clear[stencil.triangle]) {
        const from = FIELD_SIZE * (boundary.samples.length + i);
        watched.set(values.subarray(from, from + FIELD_SIZE), FIELD_SIZE * i);
        addField(space, stencil, order, lift, -1, watched, FIELD_SIZE * i);
      }
      addField(space, stencil, order, coefficients, 1, watched, FIELD_SIZE * i);
    });
    if (wants !== 'field') return { watched };
    const packed =
      lift && Float64Array.from([...boundary.slots].flatMap((slot) => [lift[2 * slot], lift[2 * slot + 1]]));
    return { watched, field: { coefficients, lift: packed, incident: lift && values } };
  }
}

/** Fills in the pattern of every reading. */
async function radiate({ tasks, domain }: Share, model: Model, channels: readonly Channel[], job: Job): Promise<void> {
  const rings = huygensRings(model);
  const highest = highestOrder([0, ...tasks.map(({ orders }) => highestOrder([0, ...orders]))]);
  const readingsOf = (some: readonly Channel[]): (Reading & { order: number; reading: Reading })[] => {
    const orders = new Map(
      some.flatMap(({ order, response }) => [response.fine, response.rough].map((reading) => [reading, order])),
    );
    return [...orders].map(([reading, order]) => ({ ...reading, order, reading }));
  };
  for (const [task, { excitation, wants }] of tasks.entries()) {
    if (wants !== 'echo' || excitation.kind !== 'plane-wave') continue;
    const sets = readingsOf(channels.filter((channel) => channel.task === task));
    const { theta } = waveOf(excitation);
    const both = radiationOfCurrents(
      rings,
      sets,
      highest,
    )({ sin: Math.abs(Math.sin(theta)), cos: complex(Math.cos(theta)) });
    sets.forEach(({ reading }, i) =>
      Object.assign(reading, { pattern: both[i].slice(AMPLITUDE_SIZE), currents: new Float64Array() }),
    );
  }
  const sets = readingsOf(channels.filter(({ task }) => tasks[task].wants !== 'echo'));
  const [angles, along] = [tableAngles(domain), radiationOfCurrents(rings, sets, highest)];
  const last = angles.length - 1;
  for (const { reading } of sets) reading.pattern = new Float64Array(AMPLITUDE_SIZE * angles.length);
  for (let i = 0; i <= last / 2; i++) {
    await job.checkpoint('Summing the far field', (2 * i) / last);
    along({ sin: Math.sin(angles[i]), cos: complex(Math.cos(angles[i])) }).forEach((both, set) => {
      sets[set].reading.pattern.set(both.subarray(AMPLITUDE_SIZE), AMPLITUDE_SIZE * (last - i));
      sets[set].reading.pattern.set(both.subarray(0, AMPLITUDE_SIZE), AMPLITUDE_SIZE * i);
    });
  }
  for (const set of model.guideWall ? sets : [])
    angles.forEach((theta, i) => addWallRadiation(model, set, theta, set.reading.pattern.subarray(AMPLITUDE_SIZE * i)));
}

export const magnitudesIn = (tasks: readonly Task[]): number[] => magnitudesOf(tasks.flatMap(({ orders }) => orders));

export async function solveShare(
  share: Share,
  job: Job,
  model = modelOf(share.domain, share.mesh, share.degree),
  keep?: Keeper,
): Promise<Answer> {
  await loadKernels();
  const { magnitudes, tasks, taken } = share;
  const solving = new Solving(share, model);
  await solving.findIncidents(portion(job, 0, 0.03));
  const many = magnitudesIn(tasks).filter(Boolean).length > 1;
  const stored = many && magnitudes.some(Boolean) ? await storedMatrices(model, portion(job, 0.03, 0.05)) : undefined;
  for (const [i, order] of magnitudes.entries()) {
    if (taken && Atomics.exchange(taken, order, 1)) continue;
    const part = portion(job, 0.05 + (0.9 * i) / magnitudes.length, 0.05 + (0.9 * (i + 1)) / magnitudes.length);
    const matrices =
      stored && order
        ? stored(order)
        : await streamedMatrices(model, order, [...litTriangles(model), ...rimTriangles(model)], portion(part, 0, 0.1));
    await solving.solve(order, matrices, portion(part, 0.1, 1), keep);
  }
  await solving.reacting.finish(model.boundary.samples, portion(job, 0.95, 0.95));
  await radiate(share, model, solving.channels, portion(job, 0.95, 1));
  return { channels: solving.channels, unknowns: solving.numbering.slots.length };
}
