/**
 * How threads share the steps. The work of a sample is a list of tickets: for each half step, one for each block of
 * planes. Whoever is free takes the next, and waits only until the half step before it is complete. So a thread may join
 * late, or lose its core for a while, and the answer is the same to the last bit.
 */
import base64 from 'virtual:fdtd-kernels';
import { CONTROL_AT } from './memory.js';
import { GHOSTS, LANES } from './program.js';

type PlaneKernel = (from: number, to: number, step: number) => void;
export type Kernels = Record<'stepMagnetic' | 'stepElectric' | 'couple' | 'spread' | 'addToPhasors', PlaneKernel>;

let compiled: Promise<WebAssembly.Module> | undefined;

export async function kernelsOn(memory: WebAssembly.Memory): Promise<Kernels> {
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  return (await WebAssembly.instantiate(await compiled, { env: { memory } })).exports as Kernels;
}

/** Places in the control block. The counters that threads contend for have a cache line each. */
const [TAKEN, DONE, ISSUED, SLEEPERS] = [0, 16, 32, 48];
const [FIRST, STEP, STEPS, PHASES, BLOCKS, PLANES, WATCHED, QUIET_FROM] = [64, 65, 66, 67, 68, 69, 70, 71];
const DISMISSED = -1;
/** A wait is usually shorter than the time that a sleeping thread needs to wake. */
const SPINS = 20_000;

export interface Sample {
  firstStep: number;
  steps: number;
  isCoupled: boolean;
  blocks: number;
  planes: number;
  watched: number;
  quietFrom: number;
}

export class Tickets {
  private readonly control: Int32Array;

  constructor(
    memory: WebAssembly.Memory,
    private readonly kernels: Kernels,
  ) {
    this.control = new Int32Array(memory.buffer, CONTROL_AT, 80);
  }

  private waitWhile(place: number, isWaiting: (value: number) => boolean): void {
    const { control } = this;
    for (let spins = 0, value; isWaiting((value = Atomics.load(control, place))); spins++) {
      if (spins < SPINS) continue;
      Atomics.add(control, SLEEPERS, 1);
      Atomics.wait(control, place, value, 100);
      Atomics.sub(control, SLEEPERS, 1);
    }
  }

  private wake(place: number): void {
    if (Atomics.load(this.control, SLEEPERS)) Atomics.notify(this.control, place);
  }

  private carryOut(ticket: number): void {
    const { control, kernels } = this;
    const blocks = control[BLOCKS];
    const block = (ticket - control[FIRST]) % blocks;
    const stage = (ticket - control[FIRST] - block) / blocks;
    this.waitWhile(DONE, (done) => done < ticket - block);
    if (stage === control[PHASES] * control[STEPS]) {
      const edge = (place: number): number => LANES * Math.floor((control[WATCHED] * place) / (LANES * blocks));
      kernels.addToPhasors(edge(block), edge(block + 1), 0);
    } else {
      const from = GHOSTS + Math.floor((control[PLANES] * block) / blocks);
      const to = GHOSTS + Math.floor((control[PLANES] * (block + 1)) / blocks);
      const phase = stage % control[PHASES];
      const step = control[STEP] + (stage - phase) / control[PHASES];
      const kernel = [kernels.stepMagnetic, kernels.stepElectric, kernels.couple, kernels.spread][phase];
      kernel(from, to, step < control[QUIET_FROM] ? step : -1);
    }
    if ((Atomics.add(control, DONE, 1) + 1 - control[FIRST]) % blocks === 0) this.wake(DONE);
  }

  private takeAll(): void {
    const { control } = this;
    for (let ticket; (ticket = Atomics.load(control, TAKEN)) < Atomics.load(control, ISSUED);)
      if (Atomics.compareExchange(control, TAKEN, ticket, ticket + 1) === ticket) this.carryOut(ticket);
  }

  /** Returns when the sample is complete. */
  lead({ firstStep, steps, isCoupled, blocks, planes, watched, quietFrom }: Sample): void {
    const [{ control }, phases] = [this, isCoupled ? 4 : 2];
    const first = Atomics.load(control, ISSUED);
    const last = first + blocks * (phases * steps + 1);
    control.set([first, firstStep, steps, phases, blocks, planes, watched, quietFrom], FIRST);
    Atomics.store(control, ISSUED, last);
    this.wake(ISSUED);
    this.takeAll();
    this.waitWhile(DONE, (done) => done < last);
  }

  /** Returns when the leader dismisses it. */
  follow(): void {
    const { control } = this;
    while (Atomics.load(control, ISSUED) !== DISMISSED) {
      this.takeAll();
      this.waitWhile(ISSUED, (issued) => issued === Atomics.load(control, TAKEN));
    }
  }

  dismiss(): void {
    Atomics.store(this.control, ISSUED, DISMISSED);
    Atomics.notify(this.control, ISSUED);
  }
}
