/** Mappings whose keys keep the order in which they were written. An object by itself lists whole numbers first. */

import type { Mapping } from './messages.js';

const orders = new WeakMap<object, readonly string[]>();

export function noteOrder(mapping: Mapping, keys: readonly string[]): void {
  orders.set(mapping, keys);
}

export function orderedEntries(mapping: Mapping): [key: string, value: unknown][] {
  const noted = orders.get(mapping)?.filter((key) => Object.hasOwn(mapping, key)) ?? [];
  return [...new Set([...noted, ...Object.keys(mapping)])].map((key) => [key, mapping[key]]);
}

export function orderedMapping(entries: ReadonlyMap<string, unknown>): Mapping {
  const mapping = Object.fromEntries(entries);
  noteOrder(mapping, [...entries.keys()]);
  return mapping;
}
