/** The history of a search. */

import type { Goal, Optimum } from '../../result.js';
import { domainAround } from '../chart/axis.js';
import type { Chart } from '../chart/chart.js';
import { series } from '../chart/marks.js';
import { COLOURS, stroke } from '../chart/style.js';
import type { Figure } from './figure.js';

export const GOAL_LABELS: Record<Goal, [label: string, unit: string]> = {
  gain: ['Gain', 'dBi'],
  margin: ['Margin within the mask', 'dB'],
  coupling: ['Gaussian coupling', 'dB'],
  probe: ['Field at the weakest probe', 'dBV/m'],
  match: ['Return loss', 'dB'],
  'front-to-back': ['Front-to-back ratio', 'dB'],
  'g-over-t': ['G/T', 'dB/K'],
};

type Search = Pick<Optimum, 'evaluations' | 'history'> & { goal?: { name: Goal } };

export function searchFigure({ evaluations, history, goal }: Search): Figure {
  const panel = (label: string, unit: string, values: number[]): Chart['panels'][number] => ({
    x: { label: 'Designs tried', domain: [0, evaluations] },
    y: { label, unit, domain: domainAround(values, 0.1) },
    height: 200,
    marks: [
      series(
        history.map((step) => step.evaluations),
        values,
        stroke(COLOURS.blue),
      ),
    ],
  });
  const limited = goal?.name !== 'margin' && history.some(({ excessDb }) => excessDb);
  return {
    name: 'search',
    title: 'The best design as the search went on',
    caption: `${limited ? 'Of two designs, the better is that which misses its limits by less. ' : ''}If it was still improving at the end, give the search more evaluations.`,
    panels: [
      panel(
        ...GOAL_LABELS[goal?.name ?? 'gain'],
        history.map(({ goalDb, gainDbi }) => goalDb ?? gainDbi),
      ),
      ...(limited
        ? [
            panel(
              'Limits missed by',
              'dB',
              history.map(({ excessDb = 0 }) => excessDb),
            ),
          ]
        : []),
    ],
  };
}
