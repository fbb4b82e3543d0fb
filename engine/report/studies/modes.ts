import { brief, describeFrequency, frequencyUnit } from '../../base/units.js';
import { csvText } from '../../formats/csv.js';
import { clamp } from '../../math/sampling.js';
import type { Mode, ModeResult } from '../../mode-result.js';
import { modeFigure, modeName, qText, spectrumFigure } from '../../plots/figures/mode.js';
import { element } from '../../plots/markup.js';
import { pictureOf } from '../../plots/picture.js';
import type { FigureStyle, OutputFile } from '../output-file.js';
import { figureHtml, reportFiles, tableHtml } from '../page.js';
import { paragraphs, type Table, tableText } from '../text.js';

export function modesHeadline({ modes: { length }, fromHz, toHz, minQ, solver }: ModeResult): string {
  const count = length === 1 ? '1 mode' : `${length || 'No'} modes`;
  return `${count} from ${describeFrequency(fromHz)} to ${describeFrequency(toHz)} with a Q of ${brief(minQ)} or more, by the ${solver} solver.`;
}

/** Columns that no mode has are left out. */
export function modesTable({ modes, toHz }: ModeResult): Table {
  const { symbol, size } = frequencyUnit(toHz);
  const frequency = ({ frequencyHz, accuracy }: Mode): string => {
    const places = clamp(Math.ceil(-Math.log10(accuracy.frequencyHz / size)), 0, 6);
    const bar = (accuracy.frequencyHz / size).toFixed(places);
    return `${(frequencyHz / size).toFixed(places)}${Number(bar) ? ` ± ${bar}` : ''}`;
  };
  const quality = (mode: Mode): string => {
    const percent = (100 * (mode.accuracy.q ?? 0)) / mode.q;
    return `${qText(mode)}${percent >= 0.05 ? ` ± ${brief(percent, 1)}%` : ''}`;
  };
  const columns: [string, (mode: Mode, i: number) => string][] = [
    ['Mode', (_, i) => String(i + 1)],
    [`Frequency, ${symbol}`, frequency],
    ['Q', quality],
    ['Kind', modeName],
    ['Multiplicity', ({ multiplicity }) => String(multiplicity ?? '')],
  ];
  const shown = columns.filter(([, cell]) => modes.some(cell));
  return [shown.map(([heading]) => heading), ...modes.map((mode, i) => shown.map(([, cell]) => cell(mode, i)))];
}

export const modesText = (result: ModeResult): string =>
  paragraphs(result.name, [modesHeadline(result), result.modes.length ? tableText(modesTable(result), 4) : '']);

function modesSheet({ modes }: ModeResult): OutputFile {
  const keys = ['frequencyHz', 'q', 'family', 'degree', 'azimuthalOrder', 'multiplicity'] as const;
  const rows = modes.map((mode) => [
    ...keys.map((key) => mode[key]),
    mode.accuracy.frequencyHz,
    mode.accuracy.q,
    mode.qIsLowerBound && 'true',
  ]);
  return { name: 'modes.csv', text: csvText([...keys, 'accuracy.frequencyHz', 'accuracy.q', 'qIsLowerBound'], rows) };
}

export function modesFiles(result: ModeResult, sceneText: string, style?: FigureStyle): OutputFile[] {
  const figures = result.modes.flatMap((mode, i) => [modeFigure(mode, i, 'e'), modeFigure(mode, i, 'h')]);
  const pictures = [spectrumFigure(result), ...figures].flatMap((figure) =>
    figure ? pictureOf(figure, result.name) : [],
  );
  return reportFiles(
    {
      result,
      sceneText,
      subtitle: `${modesHeadline(result)} ${result.solverReason}`,
      warnings: result.warnings,
      body: result.modes.length > 0 && [
        element('h2', {}, 'Modes'),
        tableHtml(modesTable(result), 4),
        pictures.map(figureHtml),
      ],
      pictures,
      sheets: [modesSheet(result)],
    },
    style,
  );
}
