/** The names of the sliders. */

import { capital, isIndex, wordsFor } from '../../engine/plots/key-names.js';
import type { Scene } from '../../engine/scene/types.js';

/** What a key belongs to, and how many of its steps say so. */
function ownerOf([block, key]: string[], { lens, parts, source, sources }: Scene): [name: string, steps: number] {
  if (block === 'parts') return [`Part ${Number(key) + 1}, ${parts?.[Number(key)]?.type}`, 2];
  if (block === 'sources')
    return [
      isIndex(key)
        ? `Feed ${Number(key) + 1}`
        : `Feed ${sources?.find((namedSource) => namedSource.key === key)?.name}`,
      2,
    ];
  if (block === 'source') return [source.type === 'plane-wave' ? 'Wave' : lens || parts ? 'Feed' : 'Antenna', 1];
  return [capital(block), block === 'frequency' ? 0 : 1];
}

export function nameOf(steps: string[], scene: Scene): { group: string; label: string } {
  const [group, used] = ownerOf(steps, scene);
  const words = wordsFor(steps.slice(used)).join(' ') || 'permittivity';
  return { group, label: capital(words) };
}
