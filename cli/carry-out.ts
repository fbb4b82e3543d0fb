import { join } from 'node:path';
import type { Backend, SimulateOptions } from '../engine/platform.js';
import type { OutputFile } from '../engine/plots/outputs.js';
import type { Result } from '../engine/result.js';
import type { SolveTasks } from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';
import { checkFolder } from './files.js';
import { checkpoint, interruption } from './interrupt.js';
import { progressBar } from './progress.js';
import { sharing } from './solve.js';
import { print, printJson, tell } from './terminal.js';

/** The flags of every command that solves. */
export interface SolveFlags {
  json?: boolean;
  out?: string;
  solver?: string;
  backend: Backend;
  workers?: number;
}

/** How a command finds its result and presents it. */
export interface Command {
  solve(solveTasks: SolveTasks, options: SimulateOptions): Promise<Result>;
  text(result: Result): string | Promise<string>;
  files(result: Result): OutputFile[] | Promise<OutputFile[]>;
  warnings(result: Result): string[];
}

/** Does some work with a progress bar, stops it at Ctrl-C, and closes the device after it. */
export async function watched<T>(
  work: (watch: Required<Pick<SimulateOptions, 'signal' | 'onProgress'>>) => Promise<T>,
): Promise<T> {
  dawn.quiet = !process.env.LENSWAVE_DEBUG;
  const bar = progressBar();
  try {
    return await work({ signal: interruption(), onProgress: bar.update });
  } finally {
    bar.clear();
    await dawn.close();
  }
}

const solveAndWrite = (command: Command, { backend, out, workers }: SolveFlags): Promise<Result> =>
  watched(async (watch) => {
    const result = await command.solve(sharing(workers), { ...watch, backend, pictures: out !== undefined });
    await checkpoint(watch.signal);
    if (out !== undefined) await (await import('./report.js')).writeReport(out, await command.files(result), watch);
    return result;
  });

export async function carryOut(command: Command, flags: SolveFlags): Promise<void> {
  if (flags.out !== undefined) checkFolder(flags.out);
  const result = await solveAndWrite(command, flags);
  if (flags.json) printJson(result);
  else print(await command.text(result));
  command.warnings(result).forEach(tell);
  if (flags.out !== undefined)
    tell(`Wrote ${join(flags.out, 'report.html')}, with the result, tables and plots beside it.`);
}
