import { notesOn } from '../plots/coverage.js';
import { type Content, element, type Markup } from '../plots/markup.js';
import type { Result, Run } from '../result.js';
import { describeFrequency } from '../base/units.js';
import type { Gallery } from './gallery.js';
import { listingTables } from './listings.js';
import { networkTables } from './network.js';
import { aside, figureHtml, type Report, tableHtml } from './page.js';
import { headlinesOf } from './quantities.js';
import { studyParts } from './studies/search.js';
import { describeQuantity, factGroups, frequencyTable } from './tables.js';
import { failuresOf } from './text.js';
import { groupedWarnings } from './warnings.js';

const MOST_FREQUENCIES_NAMED = 6;

const each = (name: string, contents: Content[]): Markup[] => contents.map((content) => element(name, {}, content));
const frequencyOf = ({ frequencyHz }: Run): string => describeFrequency(frequencyHz);

function frequenciesOf(runs: Run[]): string {
  if (runs.length <= MOST_FREQUENCIES_NAMED) return runs.map(frequencyOf).join(', ');
  const sorted = runs.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  return `${runs.length} frequencies from ${frequencyOf(sorted[0])} to ${frequencyOf(sorted[runs.length - 1])}`;
}

export function headlines(runs: Run[]): Markup {
  const cards = headlinesOf(runs).map((quantity) => {
    const [value, bar] = describeQuantity(quantity, runs).split(/ (?=±)/);
    const ends = value.split(/(?<= to) /).map((end) => [element('span', {}, end), ' ']);
    return [element('dt', {}, quantity.label), element('dd', {}, ends, bar && element('small', {}, bar))];
  });
  return element('dl', { class: 'headlines' }, each('div', cards));
}

/** Each warning once, with its frequencies unless it holds at all of them. */
const warnings = (runs: Run[]): Content[] =>
  groupedWarnings(runs).map(({ text, affected }) => [
    affected.length < runs.length && element('b', {}, `${frequenciesOf(affected)}: `),
    text,
  ]);

function tables(runs: Run[]): Content {
  const table = frequencyTable(runs);
  const groups = factGroups(runs).map(({ title, facts }) => [
    element('caption', {}, title),
    facts.map(({ label, text }) => element('tr', {}, element('th', { scope: 'row' }, label), element('td', {}, text))),
  ]);
  return [
    table && tableHtml([table.headings, ...table.rows]),
    element('div', { class: 'facts' }, each('table', groups)),
    notesOn(runs).map((note) => aside(`Note: ${note}`)),
  ];
}

/** What the report of a plain run says. */
export const runReport = (
  result: Result,
  { overall, byRun }: Gallery,
): Pick<Report, 'subtitle' | 'lead' | 'warnings' | 'body'> => {
  const { runs } = result;
  return {
    subtitle: frequenciesOf(runs),
    lead: [
      headlines(runs),
      runs[0].beams && aside(`Figures that name no beam are those of beam “${runs[0].beams[0].name}”.`),
    ],
    warnings: [...failuresOf(result), ...warnings(runs)],
    body: [
      studyParts(result).tables.map((table) => tableHtml(table, 1)),
      overall.map(figureHtml),
      element('h2', {}, 'Results'),
      [...listingTables(runs), ...networkTables(runs)].map((table) => tableHtml(table, 1)),
      tables(runs),
      byRun.length < runs.length &&
        aside(
          `Figures are drawn for the first, middle and last of the ${runs.length} frequencies. The CSV files and result.json hold the figures of all.`,
        ),
      byRun.map(
        ({ run, pictures }) =>
          pictures.length > 0 && [element('h2', {}, `Figures at ${frequencyOf(run)}`), pictures.map(figureHtml)],
      ),
    ],
  };
};
