import type { Hertz } from './units.js';

/** What an antenna is shaped for: the design frequency, or else the middle of the band. */
export const nominalFrequency = (scene: { designFrequency?: Hertz; frequencies: Hertz[] }): Hertz =>
  scene.designFrequency ?? (Math.min(...scene.frequencies) + Math.max(...scene.frequencies)) / 2;

/** Of a band, the first, middle and last runs are drawn. */
export const drawnRuns = (count: number): Record<'first' | 'middle' | 'last', number> => ({
  first: 0,
  middle: (count - 1) >> 1,
  last: count - 1,
});

export const isDrawn = (index: number, count: number): boolean => Object.values(drawnRuns(count)).includes(index);
