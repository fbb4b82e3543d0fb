import type { Progress } from '../engine/platform.js';

export interface ProgressBar {
  update(progress: Progress): void;
  /** Leaves the terminal's line empty. */
  clear(): void;
}

export interface ProgressStream {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

const BAR_WIDTH = 24;
const ERASE_LINE = '\r\x1b[K';
const ON_A_TERMINAL = { firstMs: 700, everyMs: 100 };
const IN_A_LOG = { firstMs: 2000, everyMs: 5000 };

/** Silent for short work. After that it redraws a bar on a terminal, and adds a line now and then anywhere else. */
export function progressBar(stream: ProgressStream = process.stderr): ProgressBar {
  const redraws = Boolean(stream.isTTY) && process.env.TERM !== 'dumb';
  const { firstMs, everyMs } = redraws ? ON_A_TERMINAL : IN_A_LOG;
  let due = performance.now() + firstMs;
  let drawn = false;
  return {
    update({ stage, fraction, notice }: Progress): void {
      if (notice) stream.write(`${drawn ? ERASE_LINE : ''}${notice}\n`);
      if (performance.now() < due) return;
      due = performance.now() + everyMs;
      const label = `${String(Math.floor(fraction * 100)).padStart(3)}% ${stage}`;
      const line = `${'█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')} ${label}`;
      stream.write(redraws ? ERASE_LINE + line.slice(0, (stream.columns || 80) - 1) : `${label}\n`);
      drawn = redraws;
    },

    clear(): void {
      if (drawn) stream.write(ERASE_LINE);
      drawn = false;
    },
  };
}
