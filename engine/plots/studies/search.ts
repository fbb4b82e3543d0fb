/** What a search and a tolerance study add to the report of a run. */

import { csvText } from '../../formats/csv.js';
import { integers } from '../../math/sampling.js';
import type { Optimum, Result, Yield } from '../../result.js';
import { domainAround } from '../chart/axis.js';
import { box, note, polyline, series } from '../chart/marks.js';
import { COLOURS, INK, stroke } from '../chart/style.js';
import type { Figure } from '../figures/figure.js';
import { dbi, withUnit } from '../formats.js';
import { extent, percent } from '../numbers.js';
import type { OutputFile } from '../outputs.js';
import type { Table } from '../text.js';

export interface StudyParts {
  tables: Table[];
  figures: Figure[];
  sheets: OutputFile[];
}

const decibels = withUnit(3, ' dB');

function optimumParts({ values, gainDbi, startGainDbi, evaluations, history }: Optimum): StudyParts {
  const gains = history.map((step) => step.gainDbi);
  const progress: Figure = {
    name: 'search',
    title: 'The best gain as the search went on',
    caption: 'If it was still rising at the end, give the search more evaluations.',
    panels: [
      {
        x: { label: 'Designs tried', domain: [0, evaluations] },
        y: { label: 'Gain', unit: 'dBi', domain: domainAround(gains, 0.1) },
        height: 240,
        marks: [
          series(
            history.map((step) => step.evaluations),
            gains,
            stroke(COLOURS.blue),
          ),
        ],
      },
    ],
  };
  const rows = [
    ...Object.entries(values).map(([key, value]) => [key, String(value)]),
    ['Gain', dbi(gainDbi)],
    ...(startGainDbi === undefined ? [] : [['Gain as given', dbi(startGainDbi)]]),
  ];
  return {
    tables: [[[`The best of ${evaluations} designs`, ''], ...rows]],
    figures: history.length > 1 ? [progress] : [],
    sheets: [],
  };
}

function histogram({ gainsDbi, nominalGainDbi, minGainDbi }: Yield): Figure {
  const [low, high] = extent(gainsDbi);
  const bins = Math.ceil(Math.sqrt(2 * gainsDbi.length));
  const width = Math.max(high - low, 1e-3) / bins;
  const counts = integers(0, bins - 1).map(
    (bin) => gainsDbi.filter((gain) => Math.min(bins - 1, Math.floor((gain - low) / width)) === bin).length,
  );
  const top = 1.1 * Math.max(...counts);
  const lines = [
    { text: 'Nominal', at: nominalGainDbi, style: stroke(INK) },
    { text: 'Least that passes', at: minGainDbi, style: stroke(COLOURS.vermilion, 1.6, '6 3') },
  ];
  return {
    name: 'gains',
    title: `The gain of ${gainsDbi.length} lenses as made`,
    caption: "Each is the worst over the scene's frequencies.",
    panels: [
      {
        x: { label: 'Gain', unit: 'dBi', domain: domainAround([low, high, nominalGainDbi, minGainDbi], 0.02) },
        y: { label: 'Lenses', domain: [0, top] },
        height: 260,
        marks: [
          ...counts.map((count, bin) =>
            box([low + bin * width, low + (bin + 1) * width], [0, count], { fill: COLOURS.sky, stroke: 'white' }),
          ),
          ...lines.map(({ at, style }) =>
            polyline(
              [
                [at, 0],
                [at, top],
              ],
              style,
            ),
          ),
        ],
      },
    ],
    legend: [lines.map(({ text, style }) => ({ text, style, shape: 'line' }))],
  };
}

function yieldParts(found: Yield): StudyParts {
  const { percentilesDbi, causes, yieldInterval } = found;
  const ranking: Figure = {
    name: 'causes',
    title: 'What each cause does on its own',
    caption: 'The rms change from the nominal gain.',
    panels: [
      {
        x: { label: 'Change of gain', unit: 'dB', domain: [0, 1.2 * causes[0].rmsDb || 1] },
        y: { domain: [0.4 - causes.length, 0.6], ticks: causes.map(({ cause }, i) => ({ value: -i, text: cause })) },
        height: 36 * causes.length,
        grid: 'x',
        marks: causes.flatMap(({ rmsDb }, i) => [
          box([0, rmsDb], [-i - 0.33, -i + 0.33], { fill: COLOURS.orange }),
          note([rmsDb, -i], decibels(rmsDb)),
        ]),
      },
    ],
  };
  const summary = [
    [`${found.gainsDbi.length} lenses as made`, ''],
    ['Nominal gain', dbi(found.nominalGainDbi)],
    ['Mean gain', dbi(found.meanGainDbi)],
    ['Standard deviation', decibels(found.deviationDb)],
    ['5th to 95th percentile', `${dbi(percentilesDbi.p5)} to ${dbi(percentilesDbi.p95)}`],
    [`Yield at ${dbi(found.minGainDbi)}`, percent(found.yield)],
    ['Its 95% interval', yieldInterval.map(percent).join(' to ')],
  ];
  return {
    tables: [
      summary,
      [
        ['Cause', 'Mean loss', 'Deviation', 'RMS change'],
        ...causes.map(({ cause, meanLossDb, deviationDb, rmsDb }) => [
          cause,
          ...[meanLossDb, deviationDb, rmsDb].map(decibels),
        ]),
      ],
    ],
    figures: [histogram(found), ranking],
    sheets: [
      {
        name: 'samples.csv',
        text: csvText(
          ['gainDbi'],
          found.gainsDbi.map((gain) => [gain]),
        ),
      },
    ],
  };
}

export const studyParts = ({ optimize, tolerance }: Result): StudyParts =>
  optimize ? optimumParts(optimize) : tolerance ? yieldParts(tolerance) : { tables: [], figures: [], sheets: [] };
