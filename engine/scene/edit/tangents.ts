/** Small changes of a checked scene, as plain data, so that any thread can build the problems near a design. */

import type { Scene } from '../types.js';

/** What one small step of a key does to the numbers of a scene. */
export interface Tangent {
  /** Each number is known by its dotted path. */
  changes: [path: string, change: number][];
  /** The step, as a share of the way from the key's lower bound to its upper. It may be negative. */
  step: number;
  /** The share that is left to the upper bound. */
  headroom: number;
}

type Node = Record<string, unknown>;

/** The numbers in which one scene differs from another of the same form. */
export function changesBetween(from: Scene, to: Scene): Map<string, number> {
  const changes = new Map<string, number>();
  const visit = (a: unknown, b: unknown, path: string): void => {
    if (typeof a === 'number' && typeof b === 'number') changes.set(path.slice(1), b - a);
    if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return;
    for (const [key, value] of Object.entries(a))
      if (value !== (b as Node)[key]) visit(value, (b as Node)[key], `${path}.${key}`);
  };
  visit(from, to, '');
  return changes;
}

/** The scene after so many steps along each tangent. */
export function stepped(scene: Scene, tangents: readonly Tangent[], steps: readonly number[]): Scene {
  const root: Node = { ...scene };
  const copies = new Set<unknown>();
  tangents.forEach(({ changes }, i) => {
    for (const [path, change] of steps[i] ? changes : []) {
      const keys = path.split('.');
      const last = keys.pop()!;
      const parent = keys.reduce((node, key) => {
        const child = node[key] as Node;
        if (!copies.has(child)) copies.add((node[key] = Array.isArray(child) ? [...child] : { ...child }));
        return node[key] as Node;
      }, root);
      parent[last] = (parent[last] as number) + steps[i] * change;
    }
  });
  return root as unknown as Scene;
}
