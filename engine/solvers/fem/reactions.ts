/**
 * The waves that return to model feeds: the reaction of the currents on the bodies' surface with each feed's own field.
 * An order meets only its opposite.
 */
import type { Job } from '../../base/job.js';
import { spheresOf } from '../../geometry/revolved/spheres.js';
import { abs, add, type Complex, complex, mul, polar, sub, ZERO } from '../../math/complex.js';
import { dot, type Frame, type Vector } from '../../math/vector.js';
import { type Excitation, feedsIn } from '../../problem/excitation.js';
import { feedOf } from '../../problem/feed.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import { facesCentre } from '../../problem/spheres.js';
import { type Coupling, isCoupled, weightsOf } from '../coupling.js';
import { lightingOf, sphereCouplings } from '../sphere-coupling.js';
import { tiltOf } from './aim.js';
import type { Ring } from './cones.js';
import type { Drive } from './drives/drive.js';
import { B_RHO, B_Z, FIELD_SIZE, U } from './elements/fields.js';
import { type Channel, productOf } from './response.js';

/** One feed of a task, as a receiver. */
interface Receiver {
  task: number;
  drive: Drive;
  weight: Complex;
  frame: Frame;
}

const receiversOf = (excitations: readonly Excitation[], drives: readonly Drive[]): Receiver[] =>
  excitations.flatMap((excitation, task) =>
    feedsIn(excitation).map(({ worldFromFeed }, i) => ({
      task,
      drive: drives[task].elements?.[i].drive ?? drives[task],
      weight: weightsOf(excitation)[i],
      frame: worldFromFeed,
    })),
  );

/** Whether its wave falls on the bodies, or is launched through a face. Impressed currents meet their own field, which is unbounded. */
const isFree = ({ drive }: Receiver): boolean => Boolean(drive.incident && !drive.load);

/** The azimuth of one frame's x in another, if they share their z. */
function rollBetween(from: Frame, to: Frame): number | undefined {
  const axis = (frame: Frame, i: number): Vector => frame.slice(3 * i, 3 * i + 3) as Vector;
  if (dot(axis(from, 2), axis(to, 2)) < 1 - 1e-14) return undefined;
  return Math.atan2(dot(axis(to, 0), axis(from, 1)), dot(axis(to, 0), axis(from, 0)));
}

/** Order 0 is its own opposite, but for the sign of its field round the axis. */
function mirrored(currents: Float64Array): Float64Array {
  for (let at = 0; at < currents.length; at += FIELD_SIZE)
    for (const part of [U, B_RHO, B_Z]) for (const half of [0, 1]) currents[at + 2 * part + half] *= -1;
  return currents;
}

type Incident = (order: number) => Float64Array | undefined;

/** Fills in the reactions of one share's channels. */
export class Reacting {
  private readonly receivers: Receiver[];
  /** The elements of an array have no incident fields of their own until the end. */
  private readonly waiting: { channel: Channel; fine: Float64Array; rough: Float64Array }[] = [];

  constructor(
    excitations: readonly Excitation[],
    private readonly drives: readonly Drive[],
    private readonly incidents: readonly (Incident | undefined)[],
  ) {
    const receivers = isCoupled(excitations) ? receiversOf(excitations, drives) : [];
    this.receivers = receivers.every(isFree) ? receivers : [];
  }

  wants(task: number): boolean {
    return this.receivers.some((receiver) => receiver.task === task);
  }

  /** For the channels that share one response, whose currents are given at each grade. */
  add(channels: Channel[], fine: Float64Array, rough: Float64Array): void {
    if (!channels[0].order) [fine, rough].forEach(mirrored);
    for (const channel of channels) {
      channel.reactions = { waves: this.receivers.map(() => ZERO), change: ZERO };
      this.receivers.forEach(({ task }, i) => {
        if (!this.drives[task].elements) this.react(i, this.incidents[task], { channel, fine, rough });
      });
      if (this.drives.some(({ elements }) => elements)) this.waiting.push({ channel, fine, rough });
    }
  }

  async finish(rings: readonly Ring[], job: Job): Promise<void> {
    const solved = new Set(this.waiting.map(({ channel }) => 0 - channel.order));
    for (const [i, { task, drive }] of this.receivers.entries()) {
      const orders = drive.orders.filter((order) => solved.has(order + 0));
      if (!this.drives[task].elements || !orders.length) continue;
      await job.checkpoint('Coupling the feeds', i / this.receivers.length);
      const fieldOf = drive.incident!(rings, orders);
      for (const each of this.waiting)
        this.react(i, (order) => (orders.includes(order) ? fieldOf(order) : undefined), each);
    }
  }

  private react(
    i: number,
    incident: Incident | undefined,
    { channel, fine, rough }: Reacting['waiting'][number],
  ): void {
    const { task, order, factor, reactions } = channel;
    const receiver = this.receivers[i];
    const roll = rollBetween(receiver.frame, this.receivers.find((each) => each.task === task)!.frame);
    const field = roll === undefined ? undefined : incident?.(0 - order);
    if (!field) return;
    const common = mul(mul(factor, complex(0, -1 / 4)), polar(1, -order * roll!));
    const wave = (reactions!.waves[i] = mul(common, productOf(fine, field)));
    if (receiver.task === task)
      reactions!.change = add(reactions!.change, mul(receiver.weight, sub(wave, mul(common, productOf(rough, field)))));
  }
}

/** What each excitation sends into each feed, or nothing if some feed is a set of impressed currents. */
export function couplingsOf(
  problem: RevolvedProblem,
  drives: readonly Drive[],
  channels: readonly Channel[],
): (Coupling | undefined)[] {
  const receivers = receiversOf(problem.excitations, drives);
  if (!isCoupled(problem.excitations) || !receivers.every(isFree)) return [];
  return problem.excitations.map((excitation, task) => {
    const frame = feedsIn(excitation)[0]?.worldFromFeed;
    const taskReactions = channels.flatMap((channel) => (channel.task === task && channel.reactions) || []);
    const norm = Math.hypot(...weightsOf(excitation).map(abs));
    return (
      frame && {
        waves: receivers.map((receiver, i) =>
          rollBetween(receiver.frame, frame) === undefined
            ? undefined
            : taskReactions.reduce((sum, { waves }) => add(sum, waves[i]), ZERO),
        ),
        error: abs(taskReactions.reduce((sum, { change }) => add(sum, change), ZERO)) / (norm || 1),
      }
    );
  });
}

/** Round a sphere each feed is solved in a frame of its own, and the series gives what passes between two frames. */
export async function withOtherFrames(
  problem: RevolvedProblem,
  couplings: (Coupling | undefined)[],
  job: Job,
): Promise<(Coupling | undefined)[]> {
  const [spheres, feeds] = [spheresOf(problem.bodies), problem.excitations.flatMap(feedsIn)];
  if (!spheres || !couplings.some((coupling) => coupling?.waves.includes(undefined))) return couplings;
  if (feeds.length > couplings.length || !feeds.every((feed) => facesCentre(feed, spheres) && !tiltOf(feed)))
    return couplings;
  const lightings = [];
  for (const feed of feeds) lightings.push(await lightingOf(spheres, feedOf(problem, feed), problem.wavelength, job));
  const bySeries = await sphereCouplings(lightings, problem.wavelength, job);
  return bySeries.map(({ waves, error }, i) => ({
    waves: waves.map((wave, k) => couplings[i]!.waves[k] ?? wave),
    error: Math.max(error, couplings[i]!.error),
  }));
}
