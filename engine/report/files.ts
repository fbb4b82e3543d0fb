import type { ModeResult } from '../mode-result.js';
import type { Result } from '../result.js';
import type { OutputFile, ReportOptions } from './output-file.js';
import { outputFiles } from './outputs.js';
import { compareFiles } from './studies/compare.js';
import { modesFiles } from './studies/modes.js';
import { sweepFiles } from './studies/sweep.js';

/** The files of a result of any kind. Only a comparison has two runs at one frequency, or solvers that it refused. */
export function filesOf(result: Result | ModeResult, { scene = '', ...style }: ReportOptions): OutputFile[] {
  if ('modes' in result) return modesFiles(result, scene, style);
  const isComparison = result.refused ?? result.runs.some(({ difference }) => difference);
  return (result.sweep ? sweepFiles : isComparison ? compareFiles : outputFiles)(result, scene, style);
}
