import type { Run } from '../result.js';

/** The share of the lens's aperture, by area, that lies in dark rings. */
export function darkArea({ shadow, lens }: Pick<Run, 'shadow' | 'lens'>): number | undefined {
  if (!shadow?.rings.length || !lens) return undefined;
  const squares = shadow.rings.reduce((sum, { innerM, outerM }) => sum + outerM ** 2 - innerM ** 2, 0);
  return squares / (lens.diameterM / 2) ** 2;
}
