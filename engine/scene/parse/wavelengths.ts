import type { KeyPath } from '../../errors.js';
import type { Metres } from '../../base/units.js';
import { isMapping } from '../../base/messages.js';

/** A length in `lambda`. Leaving it unresolved lets one schema serve every frequency. */
export class InWavelengths {
  constructor(readonly wavelengths: number) {}
}

export type Length = Metres | InWavelengths;

export type InMetres<Value> = Value extends InWavelengths
  ? Metres
  : Value extends object
    ? { [Key in keyof Value]: InMetres<Value[Key]> }
    : Value;

/** A copy with every length in metres. `wavelength` is asked once for each length in `lambda`, with its path. */
export function inMetres<Value>(value: Value, wavelength: (path: KeyPath) => Metres): InMetres<Value> {
  function resolve(node: unknown, path: KeyPath): unknown {
    if (node instanceof InWavelengths) return node.wavelengths * wavelength(path);
    if (Array.isArray(node)) return node.map((item, index) => resolve(item, [...path, index]));
    if (!isMapping(node)) return node;
    return Object.fromEntries(Object.entries(node).map(([key, item]) => [key, resolve(item, [...path, key])]));
  }
  return resolve(value, []) as InMetres<Value>;
}

export const doubled = (length: Length): Length =>
  length instanceof InWavelengths ? new InWavelengths(2 * length.wavelengths) : 2 * length;
