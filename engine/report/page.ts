import type { ModeResult } from '../mode-result.js';
import { type Content, element, type Markup } from '../plots/markup.js';
import type { Picture } from '../plots/picture.js';
import type { Result } from '../result.js';
import type { FigureStyle, OutputFile } from './output-file.js';
import { REPORT_STYLE } from './style.js';
import type { Table } from './text.js';

export function tableHtml(table: Table, labels = 0): Markup {
  const rows = table.map((row, r) =>
    row.map((cell, i) => element(r ? 'td' : 'th', { style: i < labels ? 'text-align: left' : undefined }, cell)),
  );
  const lines = rows.map((cells) => element('tr', {}, cells));
  return element('div', { class: 'rows' }, element('table', {}, lines));
}

export const figureHtml = ({ svg, caption }: Picture): Markup =>
  element('figure', {}, svg, element('figcaption', {}, caption));

export interface Report {
  result: Result | ModeResult;
  sceneText: string;
  subtitle: string;
  /** Above the warnings. */
  lead?: Content;
  warnings: Content[];
  body: Content;
  pictures: Picture[];
  sheets: OutputFile[];
}

/** One page that needs no other file, no script and no network. */
export function pageHtml(title: string, body: Content): string {
  const head = [
    element('meta', { charset: 'utf-8' }),
    element('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, title),
    element('style', {}, REPORT_STYLE),
  ];
  const page = element(
    'html',
    { lang: 'en' },
    element('head', {}, head),
    element('body', {}, element('h1', {}, title), body),
  );
  return `<!doctype html>\n${page}\n`;
}

export const aside = (text: string): Markup => element('p', { class: 'aside' }, text);

function reportHtml({ result, sceneText, subtitle, lead, warnings, body }: Report): string {
  const items = warnings.map((warning) => element('li', {}, warning));
  const heading = element('h2', {}, items.length === 1 ? 'Warning' : 'Warnings');
  return pageHtml(result.name || 'Lenswave report', [
    aside(subtitle),
    lead,
    items.length > 0 && element('section', { class: 'warnings' }, heading, element('ul', {}, items)),
    body,
    sceneText && [element('h2', {}, 'Scene'), element('pre', {}, element('code', {}, sceneText))],
  ]);
}

export const reportFiles = (report: Report, { titles = true }: FigureStyle = {}): OutputFile[] => [
  { name: 'result.json', text: `${JSON.stringify(report.result)}\n` },
  { name: 'report.html', text: reportHtml(report) },
  ...report.sheets,
  ...report.pictures.map(({ name, svg, untitled }) => ({
    name: `${name}.svg`,
    text: `${titles ? svg : untitled()}\n`,
  })),
];

/** As an image of its own, because the ids in one result's pictures are those in another's. */
export function isolatedFigure({ svg, caption }: Picture): Markup {
  const src = `data:image/svg+xml,${encodeURIComponent(String(svg))}`;
  return element(
    'figure',
    {},
    element('img', { src, alt: caption, style: 'max-width: 100%' }),
    element('figcaption', {}, caption),
  );
}
