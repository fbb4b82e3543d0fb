import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend, SimulateOptions } from '../engine/platform.js';
import type { FigureStyle, OutputFile } from '../engine/report/output-file.js';
import type { Result } from '../engine/result.js';
import type { SolveTasks } from '../engine/studies/tasks.js';
import { dawn } from './dawn.js';
import { logsEvents, progressEvents } from './events.js';
import { checkFolder } from './files.js';
import { checkpoint, interruption } from './interrupt.js';
import { discard, journalled } from './journal.js';
import { dismiss, type Roster } from './pool.js';
import { progressBar } from './progress.js';
import { sharing } from './solve.js';
import { printWhole, tell } from './terminal.js';
import { warningLines } from './warnings.js';

/** The flags of every command that solves. */
export interface SolveFlags extends FigureStyle {
  json?: boolean;
  out?: string;
  solver?: string;
  backend: Backend;
  workers?: number;
}

/** How a result is presented. */
export interface Presentation {
  text(result: Result): string | Promise<string>;
  files(result: Result, style: FigureStyle): OutputFile[] | Promise<OutputFile[]>;
  warnings(result: Result): string[];
}

export interface Command extends Presentation {
  solve(solveTasks: SolveTasks, options: SimulateOptions): Promise<Result>;
  /** Where its runs are saved as they come. It is removed once the result is safe. */
  journal?: string;
}

/** As `run` presents a result. The plots are loaded only if they are wanted. */
export const plainly = (sceneText: string): Presentation => ({
  text: async (result) => (await import('../engine/report/summary.js')).summaryText(result),
  files: async (result, style) => (await import('../engine/report/outputs.js')).outputFiles(result, sceneText, style),
  warnings: ({ runs }) => warningLines(runs),
});

type Watch = Required<Pick<SimulateOptions, 'signal' | 'onProgress'>>;

/** Does some work with a progress bar, stops it at Ctrl-C, and closes the device and the workers after it. */
export async function watched<T>(work: (watch: Watch, solve: SolveTasks) => Promise<T>, workers?: number): Promise<T> {
  dawn.quiet = !process.env.LENSWAVE_DEBUG;
  const bar = logsEvents() ? progressEvents() : progressBar();
  const roster: Roster = { idle: [], spentMs: 0 };
  const signal = await interruption();
  try {
    return await work({ signal, onProgress: bar.update }, sharing(workers, roster));
  } finally {
    bar.clear();
    await dismiss(roster);
    await dawn.close();
  }
}

export async function carryOut(command: Command, { json, out, backend, workers, titles }: SolveFlags): Promise<void> {
  if (out !== undefined) checkFolder(out);
  const { journal } = command;
  const result = await watched(async (watch, solve) => {
    const found = await command.solve(journal ? journalled(solve, journal) : solve, {
      ...watch,
      backend,
      pictures: out !== undefined,
    });
    await checkpoint(watch.signal);
    if (out !== undefined)
      await (await import('./report.js')).writeReport(out, await command.files(found, { titles }), watch);
    return found;
  }, workers);
  const printed = await printWhole(json ? JSON.stringify(result) : await command.text(result));
  command.warnings(result).forEach(tell);
  if (out !== undefined) tell(`Wrote ${join(out, 'report.html')}, with the result, tables and plots beside it.`);
  if (journal && printed) discard(journal);
  else if (journal && existsSync(journal))
    tell(`The study's runs are kept in ${journal}. The same command gives its result without solving them again.`);
  if (result.failed) {
    for (const failure of (await import('../engine/report/text.js')).failuresOf(result)) tell(`error: ${failure}`);
    process.exitCode = 1;
  }
}
