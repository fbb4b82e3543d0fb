/** The sources of a scene, whether it has one, an array or several. */

import { isCompact } from '../sources/compact.js';
import type { ArraySource } from '../sources/array.js';
import { isSolidFeed } from '../sources/solid-types.js';
import type { Position, Source } from '../sources/types.js';
import type { KeyPath } from '../errors.js';
import type { Scene } from './types.js';

/** What makes one beam, and its place in the scene's text. */
export interface BeamSource {
  source: Source | ArraySource;
  /** The source itself, or an array's element. */
  element: Source;
  path: KeyPath;
}

/** None, for a compact antenna. */
export function beamsOf({ source, sources }: Scene): BeamSource[] {
  const beam = (given: Source | ArraySource, path: KeyPath): BeamSource => ({
    source: given,
    element: given.type === 'array' ? given.element : given,
    path,
  });
  if (sources) return sources.map((namedSource) => beam(namedSource.source, ['sources', namedSource.key]));
  return isCompact(source) ? [] : [beam(source, ['source'])];
}

/** The scene with every source moved. */
export function withSourcesAt(scene: Scene, move: (source: Position) => Position): Scene {
  const moved = <Own extends object>(source: Own): Own => ({ ...source, ...move(source) });
  const sources = scene.sources?.map((namedSource) => ({ ...namedSource, source: moved(namedSource.source) }));
  return { ...scene, source: moved(scene.source), ...(sources && { sources }) };
}

/** Whether any feed is solved with its metal, and only in three dimensions. */
export const hasSolidFeed = (scene: Scene): boolean => beamsOf(scene).some(({ element }) => isSolidFeed(element));

export const hasBodies = ({ lens, parts }: Scene): boolean => Boolean(lens ?? parts);
