import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Backend } from '../../engine/platform.js';
import { type Exhibit, showcaseHtml } from '../../engine/report/showcase.js';
import { nominalFrequency } from '../../engine/base/frequencies.js';
import { simulateOn } from '../../engine/simulate.js';
import { forPart } from '../../engine/studies/tasks.js';
import { watched } from '../carry-out.js';
import { dawn } from '../dawn.js';
import { systemReason, UsageError } from '../failure.js';
import { checkFolder, writeWhole } from '../files.js';
import { EXAMPLES } from '../package.js';
import { locating, readScene } from '../scene-file.js';
import { print } from '../terminal.js';

function scenesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => /\.(ya?ml|json)$/i.test(name));
  } catch (error) {
    throw new UsageError(`Cannot read ${folder}: ${systemReason(error)}. Name a folder of scenes.`);
  }
  if (!names.length) throw new UsageError(`${folder} holds no .yaml or .json file. Name a folder of scenes.`);
  return names.sort();
}

export async function gallery(folder = EXAMPLES, { out, backend }: { out: string; backend: Backend }): Promise<void> {
  checkFolder(out);
  const sources = scenesIn(folder).map((name) => ({ name, ...readScene(join(folder, name)) }));
  const exhibits: Exhibit[] = [];
  await watched(async (watch) => {
    for (const source of sources) {
      const frequency = nominalFrequency(source.scene);
      const scene = { ...source.scene, designFrequency: frequency, frequencies: [frequency] };
      const options = { ...forPart(watch, exhibits.length, 1, sources.length), backend, pictures: true };
      exhibits.push({
        file: source.name,
        sceneText: source.text,
        result: await locating(source, () => simulateOn(dawn, scene, options)),
      });
    }
  });
  writeWhole(out, [{ name: 'index.html', content: showcaseHtml(exhibits) }]);
  print(`Wrote ${join(out, 'index.html')}, with ${exhibits.length} scenes.`);
}
