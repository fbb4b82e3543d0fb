/** The problems that a run solves beside its antenna's own: a feed on its own, and the antenna with something left out. */

import { nominalFrequency } from '../base/frequencies.js';
import type { Hertz } from '../base/units.js';
import type { Problem } from '../problem/problem.js';
import { beamsOf, hasSolidFeed } from '../scene/beams.js';
import type { Scene } from '../scene/types.js';
import type { Position } from '../sources/types.js';
import { buildProblem, type FeedForm } from './problem.js';

/** What a problem leaves out of its scene. */
export type Omission = 'later-beams' | 'parts' | 'lattice' | 'probes' | 'field-map';

function unplaced<Source extends object>(source: Source): Source {
  const { gap, offset, scan, rotation, ...upright } = source as Position;
  return upright as Source;
}

/** The scene with any printed lens as the medium that it was designed to be. */
export const asMedium = (scene: Scene): Scene =>
  scene.printing?.solve === 'lattice' ? { ...scene, printing: { ...scene.printing, solve: 'medium' } } : scene;

/** With its parts left out and no lens, the source stands upright at the origin. Feeds with metal stay, though they are not driven. */
export function sceneWithout(scene: Scene, omissions: readonly Omission[]): Scene {
  const kept = { ...(omissions.includes('lattice') ? asMedium(scene) : scene) };
  if (omissions.includes('later-beams') && !hasSolidFeed(scene)) delete kept.sources;
  if (omissions.includes('probes')) delete kept.probes;
  if (omissions.includes('field-map')) delete kept.fieldMap;
  if (omissions.includes('parts')) {
    delete kept.parts;
    if (!scene.lens) kept.source = unplaced(scene.source);
  }
  return kept;
}

export function buildWithout(scene: Scene, omissions: readonly Omission[], frequency: Hertz, form: FeedForm): Problem {
  const problem = buildProblem(sceneWithout(scene, omissions), frequency, form);
  const isTrimmed = omissions.includes('later-beams') && problem.excitations.length > 1;
  return isTrimmed ? { ...problem, excitations: problem.excitations.slice(0, 1) } : problem;
}

/** One beam's feed, or its array's element, with its walls and its port: upright, polarised along x, and with nothing to light. */
export function buildFeedAlone(scene: Scene, beam: number, frequency: Hertz): Problem {
  const { lens, parts, printing, sources, probes, fieldMap, gaussianBeam, deviation, ...surroundings } = scene;
  const source = { ...unplaced(beamsOf(scene)[beam].element), polarization: 'x' as const };
  return buildProblem({ ...surroundings, designFrequency: nominalFrequency(scene), source }, frequency, {
    as: 'structure',
  });
}
