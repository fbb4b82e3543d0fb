/**
 * How threads share the steps. The work of a sample is a list of tickets: for each step, one for each block of
 * planes and then one for each seam. Whoever is free takes the next, and waits only until the stage before it is complete. So a thread may join
 * late, or lose its core for a while, and the answer is the same to the last bit.
 */
import { CONTROL_AT, stridesIn } from './memory.js';
import { GHOSTS, LANES } from './program.js';
import { codeWith } from './strides.js';

type Kernels = {
  stepBlock(from: number, to: number, step: number): void;
  stepSeam(at: number, step: number): void;
  addToPhasors(from: number, to: number): void;
};

/** Places in the control block. The counters that threads contend for have a cache line each. */
const [TAKEN, DONE, ISSUED, SLEEPERS] = [0, 16, 32, 48];
const [FIRST, STEP, STEPS, BLOCKS, PLANES, WATCHED, QUIET_FROM, PROGRAM] = [64, 65, 66, 67, 68, 69, 70, 71];
const DISMISSED = -1;
/** A wait is usually shorter than the time that a sleeping thread needs to wake. */
const SPINS = 20_000;

export interface Sample {
  firstStep: number;
  steps: number;
  blocks: number;
  planes: number;
  watched: number;
  quietFrom: number;
}

export class Tickets {
  private readonly control: Int32Array;
  private kernels!: Kernels;
  /** The program that this thread's kernels were compiled for. */
  private program = 0;

  constructor(private readonly memory: WebAssembly.Memory) {
    this.control = new Int32Array(memory.buffer, CONTROL_AT, 80);
  }

  /** For the leader, once a new program is in the memory. A page's own thread may compile only in the background. */
  async start(): Promise<void> {
    const { memory } = this;
    const { instance } = await WebAssembly.instantiate(codeWith(stridesIn(memory)), { env: { memory } });
    this.kernels = instance.exports as Kernels;
    this.program = ++this.control[PROGRAM];
  }

  private kernelsNow(): Kernels {
    const { memory, control } = this;
    if (this.program !== control[PROGRAM]) {
      const code = new WebAssembly.Module(codeWith(stridesIn(memory)));
      this.kernels = new WebAssembly.Instance(code, { env: { memory } }).exports as Kernels;
      this.program = control[PROGRAM];
    }
    return this.kernels;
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
    const { control } = this;
    const kernels = this.kernelsNow();
    const blocks = control[BLOCKS];
    const block = (ticket - control[FIRST]) % blocks;
    const stage = (ticket - control[FIRST] - block) / blocks;
    this.waitWhile(DONE, (done) => done < ticket - block);
    if (stage === 2 * control[STEPS]) {
      const edge = (place: number): number => LANES * Math.floor((control[WATCHED] * place) / (LANES * blocks));
      kernels.addToPhasors(edge(block), edge(block + 1));
    } else {
      const from = GHOSTS + Math.floor((control[PLANES] * block) / blocks);
      const to = GHOSTS + Math.floor((control[PLANES] * (block + 1)) / blocks);
      const step = control[STEP] + (stage >> 1);
      const driven = step < control[QUIET_FROM] ? step : -1;
      if (stage % 2 === 0) kernels.stepBlock(from, to, driven);
      else {
        kernels.stepSeam(from, driven);
        if (block === blocks - 1) kernels.stepSeam(to, driven);
      }
    }
    if ((Atomics.add(control, DONE, 1) + 1 - control[FIRST]) % blocks === 0) this.wake(DONE);
  }

  private takeAll(): void {
    const { control } = this;
    for (let ticket; (ticket = Atomics.load(control, TAKEN)) < Atomics.load(control, ISSUED);)
      if (Atomics.compareExchange(control, TAKEN, ticket, ticket + 1) === ticket) this.carryOut(ticket);
  }

  /** Returns when the sample is complete. */
  lead({ firstStep, steps, blocks, planes, watched, quietFrom }: Sample): void {
    const { control } = this;
    const first = Atomics.load(control, ISSUED);
    const last = first + blocks * (2 * steps + 1);
    control.set([first, firstStep, steps, blocks, planes, watched, quietFrom], FIRST);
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
