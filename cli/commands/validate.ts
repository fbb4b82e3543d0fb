import { join } from 'node:path';
import { buildProblem } from '../../engine/build/problem.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { type DrawingNotes, withTables } from '../../engine/scene/parse/files.js';
import { locating, readScene } from '../scene-file.js';
import { print, printJson, tell } from '../terminal.js';
import { warningLines } from '../warnings.js';

/** Checks the text, then builds the antenna at every frequency. It solves nothing. */
export async function validate(file: string, flags: { json?: boolean; solver?: string; out?: string }): Promise<void> {
  const source = readScene(file, flags.solver);
  const { scene } = source;
  const runs = await locating(source, async () =>
    scene.frequencies.map((frequencyHz) => ({
      frequencyHz,
      warnings: buildProblem(scene, frequencyHz).warnings ?? [],
    })),
  );
  const drawings: Omit<DrawingNotes, 'warnings'>[] = [];
  withTables(readDocument(source.text), source.load, ({ warnings, ...notes }) => drawings.push(notes));
  const understood = drawings.map(({ key, file: name, description }) => `${key}, from ${name}: ${description}`);
  const { out } = flags;
  const refusal =
    out === undefined
      ? undefined
      : await locating(source, async () => (await import('../drawing.js')).drawScene(out, scene, source.text));
  if (flags.json) printJson({ valid: true, scene, refusal, ...(drawings.length > 0 && { drawings }) });
  else print([`${file} is valid.`, ...understood].join('\n'));
  warningLines(runs).forEach(tell);
  if (refusal) tell(`It cannot be solved as it stands. ${refusal}`);
  if (out !== undefined) tell(`Wrote ${join(out, 'section.html')}.`);
}
