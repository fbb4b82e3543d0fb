import type { Run } from '../engine/result.js';
import type { Ledger } from './section.js';

/** Directivity in dBi, and the half-power widths in degrees. */
export type Beam = [directivity: number, e: number, h: number];

export const BEAM_HEADS = ['Directivity, dBi', 'E width, deg', 'H width, deg'];

export function beamCells(
  ledger: Ledger,
  name: string,
  { metrics }: Run,
  [directivity, e, h]: Beam,
  tolerance: { decibels: number; width: number },
): string[] {
  return [
    ledger.beside(`${name}, directivity`, metrics.directivityDbi, directivity, tolerance.decibels, 3),
    ledger.beside(`${name}, E width`, metrics.hpbwDeg?.e, e, tolerance.width * e, 3),
    ledger.beside(`${name}, H width`, metrics.hpbwDeg?.h, h, tolerance.width * h, 3),
  ];
}
