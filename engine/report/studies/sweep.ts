import { csvText } from '../../formats/csv.js';
import { curvesChart, HEADLINES, inOneUnit, type Plotted } from '../../plots/curves.js';
import { EFFICIENCY_FACTORS } from '../../plots/efficiency-factors.js';
import type { Figure } from '../../plots/figures/figure.js';
import { keyInWords } from '../../plots/key-names.js';
import { element } from '../../plots/markup.js';
import { pictureOf } from '../../plots/picture.js';
import type { Efficiency, Result, Run, SweepValue } from '../../result.js';
import { describeValues } from '../../studies/tasks.js';
import { describeFrequency, toDecibels } from '../../base/units.js';
import type { FigureStyle, OutputFile } from '../output-file.js';
import { figureHtml, reportFiles, tableHtml } from '../page.js';
import { QUANTITIES, reported, valueOf } from '../quantities.js';
import { describeQuantity } from '../tables.js';
import { failuresOf, paragraphs, type Table, tableText, warningsOf } from '../text.js';

const LOSS_TO_CONTINUOUS = 'efficiency.lossToContinuousDb';

const keysOf = ({ sweep }: Result): string[] => sweep?.keys ?? [];
const valueAt = ({ values }: Run, key: string): SweepValue => values?.[key] ?? '';

function sweepTable(result: Result): Table {
  const [keys, { runs }] = [keysOf(result), result];
  const solversDiffer = !keys.includes('solver') && runs.some(({ solver }) => solver !== runs[0].solver);
  const columns = reported(QUANTITIES, runs).filter(({ key, heading }) =>
    key === 'solver'
      ? solversDiffer
      : key === LOSS_TO_CONTINUOUS || key === 'metrics.resonanceHz' || (heading && key !== 'frequencyHz'),
  );
  return [
    [
      ...keys,
      ...columns.map(({ key, heading, label }) => (key === LOSS_TO_CONTINUOUS ? 'Shell loss' : (heading ?? label))),
    ],
    ...runs.map((run) => [
      ...keys.map((key) => String(valueAt(run, key))),
      ...columns.map((quantity) => describeQuantity(quantity, [run])),
    ]),
  ];
}

function subtitleOf({ sweep, runs }: Result): string {
  const solvers = [...new Set(runs.map(({ solver }) => solver))].join(' and ');
  const frequencies = new Set(runs.map(({ frequencyHz }) => frequencyHz));
  return [
    `Solver: ${solvers}.`,
    frequencies.size === 1 && `Frequency: ${describeFrequency(runs[0].frequencyHz)}.`,
    sweep?.designFrequencyHz && `The design frequency stays at ${describeFrequency(sweep.designFrequencyHz)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The varied keys come first, as numbers where they have one unit. */
function sweepCsv(result: Result): string {
  const { runs } = result;
  const varied = keysOf(result).map((key) => {
    const values = runs.map((run) => valueAt(run, key));
    const numeric = inOneUnit(values);
    return { heading: numeric?.unit ? `${key} (${numeric.unit})` : key, cells: numeric?.sizes ?? values };
  });
  const columns = reported(QUANTITIES, runs).filter(({ key }) => !varied.some(({ heading }) => heading === key));
  return csvText(
    [...varied.map(({ heading }) => heading), ...columns.map(({ key }) => key), 'warnings'],
    runs.map((run, i) => [
      ...varied.map(({ cells }) => cells[i]),
      ...columns.map((quantity) => valueOf(quantity, run)),
      run.warnings.join(' | '),
    ]),
  );
}

const lossTo = ({ key, label }: { key: keyof Efficiency; label: string }): Plotted => ({
  label,
  unit: 'dB',
  leastSpan: 0.2,
  of: ({ efficiency }) => efficiency?.[key] && -toDecibels(efficiency[key]),
});

function sweepFigures(result: Result): Figure[] {
  const [first, ...others] = keysOf(result);
  const along = keyInWords(first);
  const against = `against ${along.charAt(0).toLowerCase()}${along.slice(1)}`;
  const curveOf = (run: Run): string => others.map((key) => `${keyInWords(key)}: ${valueAt(run, key)}`).join(', ');
  const chart = (quantities: Plotted[]): Pick<Figure, 'panels' | 'legend'> =>
    curvesChart(result.runs, { label: along, of: (run) => valueAt(run, first) }, quantities, curveOf);
  const shellLoss: Plotted = {
    label: 'Loss to the continuous lens',
    unit: 'dB',
    leastSpan: 0.2,
    of: ({ efficiency }) => efficiency?.lossToContinuousDb,
  };
  const felt = EFFICIENCY_FACTORS.map(lossTo).filter(({ of }) =>
    result.runs.some((run) => Math.abs(of(run) ?? 0) >= 0.005),
  );
  const losses = chart(felt);
  const main = chart([...HEADLINES, shellLoss]);
  return [
    {
      name: 'sweep',
      title: `${main.panels[0]?.y.label} ${against}`,
      caption: 'One point for each run, joined by straight lines.',
      ...main,
    },
    {
      name: 'losses',
      title: `Losses ${against}`,
      caption: 'The factors of the aperture efficiency, as losses. One that stays below 0.005 dB is left out.',
      legend: losses.legend,
      panels: losses.panels.map((panel) => ({ ...panel, height: 140 })),
    },
  ].filter(({ panels }) => panels.length > 0);
}

export const sweepWarnings = ({ runs }: Result): string[] =>
  warningsOf(runs, ({ values = {} }) => describeValues(values));

export const sweepText = (result: Result): string =>
  paragraphs(result.name, [tableText(sweepTable(result)), subtitleOf(result)]);

export function sweepFiles(result: Result, sceneText: string, style?: FigureStyle): OutputFile[] {
  const pictures = sweepFigures(result).map((figure) => pictureOf(figure, result.name));
  return reportFiles(
    {
      result,
      sceneText,
      subtitle: `A sweep of ${keysOf(result).join(' and ')}. ${subtitleOf(result)}`,
      warnings: [...failuresOf(result), ...sweepWarnings(result)],
      body: [pictures.map(figureHtml), element('h2', {}, 'Results'), tableHtml(sweepTable(result))],
      pictures,
      sheets: [{ name: 'sweep.csv', text: sweepCsv(result) }],
    },
    style,
  );
}
