import { join } from 'node:path';
import type { Backend } from '../../engine/platform.js';
import type { Result } from '../../engine/result.js';
import { dawn } from '../dawn.js';
import { checkFolder } from '../files.js';
import { checkpoint, interruption } from '../interrupt.js';
import { progressBar } from '../progress.js';
import { locating, readScene, type SceneFile } from '../scene-file.js';
import { solveScene } from '../solve.js';
import { print, printJson, tell } from '../terminal.js';
import { warningLines } from '../warnings.js';

export interface RunFlags {
  json?: boolean;
  out?: string;
  solver?: string;
  backend: Backend;
}

async function solveAndWrite(source: SceneFile, { backend, out }: RunFlags): Promise<Result> {
  dawn.quiet = !process.env.LENSWAVE_DEBUG;
  const bar = progressBar();
  const watch = { signal: interruption(), onProgress: bar.update };
  try {
    const options = { ...watch, backend, pictures: out !== undefined };
    const result = await locating(source, () => solveScene(source.scene, options));
    await checkpoint(watch.signal);
    if (out !== undefined) await (await import('../report.js')).writeReport(out, result, source.text, watch);
    return result;
  } finally {
    bar.clear();
    await dawn.close();
  }
}

export async function run(file: string, flags: RunFlags): Promise<void> {
  const source = readScene(file, flags.solver);
  if (flags.out !== undefined) checkFolder(flags.out);
  const result = await solveAndWrite(source, flags);
  if (flags.json) printJson(result);
  else print((await import('../../engine/plots/summary.js')).summaryText(result));
  warningLines(result.runs).forEach(tell);
  if (flags.out !== undefined)
    tell(`Wrote ${join(flags.out, 'report.html')}, with the result, tables and plots beside it.`);
}
