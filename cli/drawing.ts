/** What `validate --out` writes: the scene's section, whether or not a solver takes it. */

import { nominalFrequency } from '../engine/base/frequencies.js';
import { InputError } from '../engine/errors.js';
import { drawingFiles } from '../engine/report/drawing.js';
import { chooseRoute } from '../engine/run/route.js';
import { sketchOf } from '../engine/run/sketch.js';
import type { Scene } from '../engine/scene/types.js';
import { pointsOf } from '../engine/studies/tasks.js';
import { checkFolder } from './files.js';
import { writeReport } from './report.js';

function refusalOf(scene: Scene): string | undefined {
  try {
    chooseRoute(pointsOf(scene));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Gives the reason that the scene cannot be solved, if there is one. */
export async function drawScene(folder: string, scene: Scene, sceneText: string): Promise<string | undefined> {
  checkFolder(folder);
  const frequencyHz = nominalFrequency(scene);
  const [{ problem, section }, refusal] = [sketchOf(scene, frequencyHz), refusalOf(scene)];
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
  return refusal;
}
