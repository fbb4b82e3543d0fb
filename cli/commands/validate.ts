import { join } from 'node:path';
import { brief } from '../../engine/base/units.js';
import { type PartFacts, partFacts } from '../../engine/build/part-facts.js';
import { buildProblem } from '../../engine/build/problem.js';
import { InputError } from '../../engine/errors.js';
import { Shortlist } from '../../engine/run/shortlist.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { type DrawingNotes, withTables } from '../../engine/scene/parse/files.js';
import type { Scene } from '../../engine/scene/types.js';
import { locating, readScene } from '../scene-file.js';
import { print, printJson, tell } from '../terminal.js';
import { warningLines } from '../warnings.js';

/** Why no solver that the scene allows takes it, at the ends of its band. */
function refusalOf(scene: Scene): string | undefined {
  const ends = new Set([scene.frequencies[0], scene.frequencies.at(-1)!]);
  try {
    new Shortlist([...ends].map((frequency) => ({ scene, frequency }))).best('auto');
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function describePart({ type, copies, sizeM, centreM, volumeM3, isRound }: PartFacts, i: number): string {
  const millimetres = (lengths: number[]): string[] =>
    lengths.map((length) => brief(Number((1e3 * length).toFixed(6))));
  const what = [type, copies && `${copies} copies`, type === 'mesh' && (isRound ? 'round' : 'not round')]
    .filter(Boolean)
    .join(', ');
  return `parts.${i} (${what}): ${millimetres(sizeM).join(' × ')} mm about [${millimetres(centreM).join(', ')}] mm, ${brief(1e6 * volumeM3)} cm³`;
}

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
  const [parts, refusal] = [partFacts(scene), refusalOf(scene)];
  if (out !== undefined)
    await locating(source, async () => (await import('../drawing.js')).drawScene(out, scene, source.text, refusal));
  const warnings = [...new Set(runs.flatMap((run) => run.warnings))];
  if (flags.json) printJson({ valid: true, scene, parts, warnings, refusal, ...(drawings.length > 0 && { drawings }) });
  else print([`${file} is valid.`, ...understood, ...parts.map(describePart)].join('\n'));
  warningLines(runs).forEach(tell);
  if (refusal) tell(`It cannot be solved as it stands. ${refusal}`);
  if (out !== undefined) tell(`Wrote ${join(out, 'section.html')}.`);
}
