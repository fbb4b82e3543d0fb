import * as z from 'zod';
import type { KeyPath } from '../../errors.js';
import { nominalFrequency } from '../../base/frequencies.js';
import { isMapping, refuse } from '../../base/messages.js';
import type { NamedSource } from '../../sources/array.js';
import type { FileSource } from '../../sources/file-types.js';
import type { FeedSource } from '../../sources/types.js';
import { describeFrequency, freeSpaceWavelength, type Hertz } from '../../base/units.js';
import { within } from '../../build/excitations.js';
import { buildProblem } from '../../build/problem.js';
import { checkCounts } from './counts.js';
import { type DrawingNotes, type LoadFile, withTables } from './files.js';
import { withPartFiles } from './part-files.js';
import { type PatternChoice, patternsIn } from './pattern-file.js';
import { readWith } from '../schema/reader.js';
import { sceneSchema, version } from '../schema/index.js';
import type { Scene } from '../types.js';
import { inMetres } from './wavelengths.js';

const versioned = z.object({ version });

function refuseLambda(frequencies: Hertz[], path: KeyPath): never {
  const middle = nominalFrequency({ frequencies });
  refuse(
    'A length in lambda needs one wavelength, and the scene has several frequencies.',
    `Add "designFrequency: ${describeFrequency(middle)}" at the top level, or give the length in mm.`,
    path,
  );
}

function withPatterns(
  given: Omit<FileSource, 'patterns'> & PatternChoice,
  band: Pick<Scene, 'frequencies' | 'designFrequency'>,
  load: LoadFile | undefined,
): FileSource {
  const { set, frequencies, planes, boresight, ...source } = given;
  const wanted = { frequencies: band.frequencies, nominal: nominalFrequency(band) };
  return { ...source, patterns: patternsIn(given, wanted, load) };
}

/** A lattice is solved bar by bar only by the grid. */
function solverOf({ solver, printing }: Pick<Scene, 'solver' | 'printing'>): Scene['solver'] {
  if (printing?.solve !== 'lattice') return solver;
  if (printing.lattice === 'none')
    refuse('With "lattice: none" there are no bars to solve.', 'Choose bars or gyroid.', ['printing', 'solve']);
  if (solver !== 'auto' && solver !== 'fdtd-3d')
    refuse(`The ${solver} solver does not take a lattice bar by bar.`, 'Use fdtd-3d, or remove printing.solve.', [
      'solver',
    ]);
  return 'fdtd-3d';
}

/** The scene that a plain document describes, which may yet be one that cannot be built. */
export function readScene(raw: unknown, load?: LoadFile): Scene {
  // A newer version explains whatever unknown keys come with it, so it is reported first.
  if (isMapping(raw)) readWith(versioned, raw);
  const warnings: string[] = [];
  const heed = ({ file, warnings: doubts }: DrawingNotes): void =>
    void warnings.push(...doubts.map((doubt) => `In ${file}: ${doubt}`));
  const { frequency: frequencies, ...rest } = readWith(sceneSchema, isMapping(raw) ? withTables(raw, load, heed) : raw);
  const design = rest.designFrequency ?? (frequencies.length === 1 ? frequencies[0] : undefined);
  const given = inMetres(rest, (path) => freeSpaceWavelength(design ?? refuseLambda(frequencies, path)));
  const { source: lone, sources: several, parts, ...others } = given;
  if (!lone && !several)
    refuse(
      'The key "source" is missing.',
      'Add it, as in "source: {type: gaussian, taper: 10 dB, taperAngle: 60 deg}".',
      ['source'],
    );
  if (lone && several) refuse('The scene has both source and sources.', 'Keep one of them.', ['sources']);
  type Given = NonNullable<typeof lone>;
  const loaded = (entry: Given, path: KeyPath): Scene['source'] => {
    if (entry.type === 'array') return { ...entry, element: loaded(entry.element, [...path, 'element']) as FeedSource };
    return entry.type === 'file'
      ? within(path, () => withPatterns(entry, { frequencies, designFrequency: design }, load))
      : entry;
  };
  const sources = several?.map(
    (beam) => ({ ...beam, source: loaded(beam.source, ['sources', beam.key]) }) as NamedSource,
  );
  const scene: Scene = {
    ...others,
    solver: solverOf(others),
    ...(parts && { parts: withPartFiles(parts, load) }),
    source: sources?.[0].source ?? loaded(lone!, ['source']),
    ...(sources && { sources }),
    frequencies,
    ...(warnings.length > 0 && { warnings }),
  };
  if (design !== undefined) scene.designFrequency = design;
  return scene;
}

/** The scene that a plain document describes. The document is left as it is. Throws InputError, with a key path. `prepare` sees it before its antenna is built. */
export function checkScene(raw: unknown, load?: LoadFile, prepare?: (scene: Scene) => void): Scene {
  const scene = readScene(raw, load);
  checkCounts(scene);
  prepare?.(scene);
  const { frequencies } = scene;
  for (const frequency of new Set([frequencies[0], frequencies[frequencies.length - 1]]))
    buildProblem(scene, frequency);
  return scene;
}
