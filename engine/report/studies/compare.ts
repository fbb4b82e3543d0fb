import { type Cell, csvText } from '../../formats/csv.js';
import { curvesChart, frequencyAxis, HEADLINES } from '../../plots/curves.js';
import { cutsOf, overlayFigures } from '../../plots/figures/overlay.js';
import { shadowsFigure } from '../../plots/figures/shadows.js';
import { type Content, element } from '../../plots/markup.js';
import { fixed, percent } from '../../plots/numbers.js';
import { type Picture, pictureOf } from '../../plots/picture.js';
import type { Result, Run } from '../../result.js';
import { describeFrequency } from '../../base/units.js';
import { drawGallery } from '../gallery.js';
import type { FigureStyle, OutputFile } from '../output-file.js';
import { figureHtml, isolatedFigure, reportFiles, tableHtml } from '../page.js';
import { QUANTITY_GROUPS, reported, valueOf } from '../quantities.js';
import type { Quantity } from '../quantity.js';
import { summaryCsv } from '../sheets.js';
import { describeQuantity } from '../tables.js';
import { paragraphs, type Table, tableText, warningsOf } from '../text.js';

/** What a solver finds, as against what it is given. */
const FOUND = /^(metrics|power|efficiency|aperture)\./;

/** The runs at each frequency, the most exact first. */
function byFrequency(runs: Run[]): Run[][] {
  const frequencies = new Set(runs.map(({ frequencyHz }) => frequencyHz));
  return [...frequencies].map((frequency) => runs.filter(({ frequencyHz }) => frequencyHz === frequency));
}

function describeDifference(quantity: Quantity, run: Run, reference: Run): string {
  const [value, base] = [valueOf(quantity, run), valueOf(quantity, reference)];
  if (typeof value !== 'number' || typeof base !== 'number' || quantity.key.endsWith('phiDeg')) return '';
  const signed = (scale: number, unit: string): string =>
    fixed(scale * (value - base), 2).replace(/^(?=.*[1-9])(?!-)/, '+') + unit;
  if ((quantity.formatInRange ?? quantity.format) === percent) return signed(100, ' pt');
  if (/Db(i|sm)?\b/.test(quantity.key)) return Math.min(value, base) < -100 ? '' : signed(1, ' dB');
  return signed(1, /Deg\b/.test(quantity.key) ? '°' : '');
}

function comparisonTable(runs: Run[]): Table {
  const [reference, ...others] = runs;
  const rows = QUANTITY_GROUPS.flatMap(({ title, quantities }) =>
    reported(quantities, runs)
      .filter(({ key }) => FOUND.test(key) || key === 'backend.kind')
      .map((quantity, i) => [
        i ? '' : title,
        quantity.label,
        ...runs.map((run) => describeQuantity(quantity, [run])),
        ...others.map((run) => describeDifference(quantity, run, reference)),
      ]),
  );
  const differences = others.map(({ solver }) => `${solver} − ${reference.solver}`);
  return [[describeFrequency(reference.frequencyHz), '', ...runs.map(({ solver }) => solver), ...differences], ...rows];
}

const refusals = ({ refused = [] }: Result): string[] =>
  refused.map(({ solver, reason }) => `Left out: ${solver}. ${reason}`);

export function compareWarnings({ runs }: Result): string[] {
  const oneFrequency = byFrequency(runs).length === 1;
  return warningsOf(runs, (run) =>
    oneFrequency ? run.solver : `${run.solver} at ${describeFrequency(run.frequencyHz)}`,
  );
}

export function compareText(result: Result): string {
  const tables = byFrequency(result.runs).map((runs) => tableText(comparisonTable(runs), 2));
  return paragraphs(result.name, [...tables, ...refusals(result)]);
}

function* cutRows(runs: Run[]): Generator<Cell[]> {
  for (const run of runs) {
    for (const { phiDeg, thetaDeg, coDbi, crossDbi } of cutsOf(run)) {
      for (const [i, theta] of thetaDeg.entries())
        yield [run.solver, run.frequencyHz, phiDeg, theta, coDbi[i], crossDbi[i]];
    }
  }
}

function cutsSheet(runs: Run[]): OutputFile {
  const [name, unit] = runs[0].bistatic ? ['bistatic.csv', 'Dbsm'] : ['cuts.csv', 'Dbi'];
  const header = ['solver', 'frequencyHz', 'phiDeg', 'thetaDeg', `co${unit}`, `cross${unit}`];
  return { name, text: csvText(header, cutRows(runs)) };
}

function bandPicture({ name, runs }: Result): Picture {
  const chart = curvesChart(runs, frequencyAxis(runs), HEADLINES, ({ solver }) => solver);
  return pictureOf(
    { name: 'band', title: 'The solvers over the band', caption: 'Joined by straight lines.', ...chart },
    name,
  );
}

function figuresAt(runs: Run[], name: string | undefined, suffix: string): { pictures: Picture[]; html: Content } {
  const frequency = describeFrequency(runs[0].frequencyHz);
  const subtitle = (lead: string): string => (name ? `${lead} · ${name}` : lead);
  const overlays = [shadowsFigure(runs) ?? [], overlayFigures(runs)]
    .flat()
    .map((figure) => pictureOf({ ...figure, name: figure.name + suffix }, subtitle(frequency)));
  const own = runs.map((run) =>
    drawGallery({ version: 1, name: subtitle(`${run.solver} solver`), runs: [run] })
      .byRun.flatMap(({ pictures }) => pictures)
      .map((picture) => ({ ...picture, name: `${run.solver}-${picture.name}${suffix}` })),
  );
  return {
    pictures: [...overlays, ...own.flat()],
    html: [
      element('h2', {}, `Patterns at ${frequency}`),
      overlays.map(figureHtml),
      runs.map(({ solver }, i) => [
        element('h2', {}, `The ${solver} solver at ${frequency}`),
        own[i].map(isolatedFigure),
      ]),
    ],
  };
}

/** Of a band, the first, middle and last frequencies are drawn. */
export function compareFiles(result: Result, sceneText: string, style?: FigureStyle): OutputFile[] {
  const groups = byFrequency(result.runs);
  const last = groups.length - 1;
  const band = last ? [bandPicture(result)] : [];
  const drawn = [...new Set([0, Math.floor(last / 2), last])].map((i) =>
    figuresAt(groups[i], result.name, last ? `-frequency${i + 1}` : ''),
  );
  return reportFiles(
    {
      result,
      sceneText,
      subtitle: ['A comparison of solvers, the most exact first.', ...refusals(result)].join(' '),
      warnings: compareWarnings(result),
      body: [
        band.map(figureHtml),
        element('h2', {}, 'Results'),
        groups.map((runs) => tableHtml(comparisonTable(runs), 2)),
        drawn.map(({ html }) => html),
      ],
      pictures: [...band, ...drawn.flatMap(({ pictures }) => pictures)],
      sheets: [{ name: 'summary.csv', text: summaryCsv(result) }, cutsSheet(result.runs)],
    },
    style,
  );
}
