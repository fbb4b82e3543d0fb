import { sweepFiles, sweepText, sweepWarnings } from '../engine/report/studies/sweep.js';
import type { Backend } from '../engine/platform.js';
import { readDocument } from '../engine/scene/parse/document.js';
import type { LoadFile } from '../engine/scene/parse/files.js';
import { planSweep, type SweepPlan, type Variation } from '../engine/studies/points.js';
import type { Presentation } from './carry-out.js';

/** All that decides a sweep's numbers, but for the files that its scene names. */
export interface SweepRequest {
  text: string;
  variations: Variation[];
  solver?: string;
  backend: Backend;
  cuts?: boolean;
}

export const planOf = ({ text, variations, solver, backend }: SweepRequest, load: LoadFile): SweepPlan =>
  planSweep({ ...readDocument(text), ...(solver !== undefined && { solver }) }, variations, { backend, load });

export const asSweep = (sceneText: string): Presentation => ({
  text: sweepText,
  files: (result, style) => sweepFiles(result, sceneText, style),
  warnings: (result) => sweepWarnings(result).map((warning) => `warning: ${warning}`),
});
