/** What `validate --out` writes: the scene's section, whether or not a solver takes it. */

import { nominalFrequency } from '../engine/base/frequencies.js';
import { drawingFiles } from '../engine/report/drawing.js';
import { sketchOf } from '../engine/run/sketch.js';
import type { Scene } from '../engine/scene/types.js';
import { checkFolder } from './files.js';
import { writeReport } from './report.js';

/** `refusal` is the reason that the scene cannot be solved, if there is one. */
export async function drawScene(folder: string, scene: Scene, sceneText: string, refusal?: string): Promise<void> {
  checkFolder(folder);
  const frequencyHz = nominalFrequency(scene);
  const { problem, section } = sketchOf(scene, frequencyHz);
  const { lens, warnings = [] } = problem;
  const files = drawingFiles({
    name: scene.name,
    sceneText,
    frequencyHz,
    section,
    lens: lens?.facts,
    warnings,
    refusal,
  });
  await writeReport(folder, files, { signal: new AbortController().signal, onProgress: () => undefined });
}
