/** Long enough to hide the cost of a submission, and far below the two seconds at which a driver's watchdog fires. */
const TARGET_SECONDS = 0.05;
/** Work ahead may cost more than the work just timed. */
const FASTEST_GROWTH = 2;

/** How much work to give a device at a time, from how long the last lot took. It must decide no number, only when each is found. */
export class Pace {
  constructor(
    /** In any unit of work. */
    public size: number,
    private readonly least = 1,
  ) {}

  record(size: number, seconds: number): void {
    const fitting = (size * TARGET_SECONDS) / Math.max(seconds, 1e-6);
    this.size = Math.max(this.least, Math.floor(Math.min(fitting, Math.max(this.size, FASTEST_GROWTH * size))));
  }
}

/** Work that a device has been given. */
export interface Lot<T> {
  size: number;
  answer: Promise<T>;
}

/**
 * Keeps a device busy: each lot is submitted before the answer to the one before is awaited and used. `submit` is told
 * how much to take and which of two sets of buffers is free, and gives nothing when there is no more.
 */
export async function overlapped<T>(
  pace: Pace,
  submit: (most: number, side: number) => Lot<T> | undefined,
  use: (answer: T) => Promise<void> | void,
): Promise<void> {
  const lots: Lot<T>[] = [];
  let [side, since] = [0, performance.now()];
  const fill = (): void => {
    for (let lot; lots.length < 2 && (lot = submit(pace.size, side)); side = 1 - side) {
      // A failure is heard when its turn comes.
      lot.answer.catch(() => undefined);
      lots.push(lot);
    }
  };
  try {
    for (fill(); lots.length; fill()) {
      const { size, answer } = lots.shift()!;
      const value = await answer;
      const now = performance.now();
      pace.record(size, (now - since) / 1000);
      since = now;
      await use(value);
    }
  } finally {
    await Promise.allSettled(lots.map(({ answer }) => answer));
  }
}
