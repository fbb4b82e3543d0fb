import type { Chart } from '../chart/chart.js';

/** A chart with what a report needs to present it. */
export interface Figure extends Chart {
  /** The stem of its file's name. */
  name: string;
  caption: string;
}
