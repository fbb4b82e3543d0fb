import type { Result, Run } from '../result.js';
import { describeFrequency } from '../units.js';
import type { Gallery, Picture } from './gallery.js';
import { type Content, element, type Markup } from './markup.js';
import { QUANTITIES, reported } from './quantities.js';
import { REPORT_STYLE } from './report-style.js';
import { describeQuantity, factGroups, frequencyTable } from './tables.js';

const MOST_FREQUENCIES_NAMED = 6;

const each = (name: string, contents: Content[]): Markup[] => contents.map((content) => element(name, {}, content));
const aside = (text: string): Markup => element('p', { class: 'aside' }, text);
const frequencyOf = ({ frequencyHz }: Run): string => describeFrequency(frequencyHz);

function frequenciesOf(runs: Run[]): string {
  if (runs.length <= MOST_FREQUENCIES_NAMED) return runs.map(frequencyOf).join(', ');
  const sorted = runs.toSorted((a, b) => a.frequencyHz - b.frequencyHz);
  return `${runs.length} frequencies from ${frequencyOf(sorted[0])} to ${frequencyOf(sorted[runs.length - 1])}`;
}

function headlines(runs: Run[]): Markup {
  const cards = reported(QUANTITIES, runs)
    .filter(({ headline }) => headline)
    .map((quantity) => [element('dt', {}, quantity.label), element('dd', {}, describeQuantity(quantity, runs))]);
  return element('dl', { class: 'headlines' }, each('div', cards));
}

/** Each warning once, with its frequencies unless it holds at all of them. */
function warnings(runs: Run[]): Content {
  const items = [...new Set(runs.flatMap((run) => run.warnings))].map((warning) => {
    const affected = runs.filter((run) => run.warnings.includes(warning));
    return [affected.length < runs.length && element('b', {}, `${frequenciesOf(affected)}: `), warning];
  });
  const title = element('h2', {}, items.length === 1 ? 'Warning' : 'Warnings');
  return items.length > 0 && element('section', { class: 'warnings' }, title, element('ul', {}, each('li', items)));
}

function tables(runs: Run[]): Content {
  const table = frequencyTable(runs);
  const rows = table && [each('th', table.headings), ...table.rows.map((row) => each('td', row))];
  const groups = factGroups(runs).map(({ title, facts }) => [
    element('caption', {}, title),
    facts.map(({ label, text }) => element('tr', {}, element('th', { scope: 'row' }, label), element('td', {}, text))),
  ]);
  return [
    rows && element('div', { class: 'rows' }, element('table', {}, each('tr', rows))),
    element('div', { class: 'facts' }, each('table', groups)),
  ];
}

const figure = ({ svg, caption }: Picture): Markup => element('figure', {}, svg, element('figcaption', {}, caption));

/** One page that needs no other file, no script and no network. */
export function reportHtml({ name, runs }: Result, { overall, byRun }: Gallery, sceneText: string): string {
  const title = name || 'Lenswave report';
  const head = [
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, title),
    element('style', {}, REPORT_STYLE),
  ];
  const body = [
    element('h1', {}, title),
    aside(frequenciesOf(runs)),
    headlines(runs),
    warnings(runs),
    overall.map(figure),
    element('h2', {}, 'Results'),
    tables(runs),
    byRun.length < runs.length &&
      aside(
        `Figures are drawn for the first, middle and last of the ${runs.length} frequencies. ` +
          'The CSV files and result.json hold the figures of all.',
      ),
    byRun.map(({ run, pictures }) => [element('h2', {}, `Figures at ${frequencyOf(run)}`), pictures.map(figure)]),
    element('h2', {}, 'Scene'),
    element('pre', {}, element('code', {}, sceneText)),
  ];
  return `<!doctype html>\n${element('html', { lang: 'en' }, element('head', {}, head), element('body', {}, body))}\n`;
}
