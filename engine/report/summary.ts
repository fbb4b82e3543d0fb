import { notesOn } from '../plots/coverage.js';
import type { Result } from '../result.js';
import { listingTables } from './listings.js';
import { networkTables } from './network.js';
import { studyParts } from './studies/search.js';
import { type FactGroup, factGroups, frequencyTable } from './tables.js';
import { tableText } from './text.js';

const LINE_WIDTH = 80;

/** Control characters would move the cursor or recolour the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ').trim();

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function factLines(groups: FactGroup[]): string {
  const titleWidth = 2 + Math.max(...groups.map(({ title }) => title.length));
  const indent = titleWidth + 2 + Math.max(...groups.flatMap(({ facts }) => facts.map(({ label }) => label.length)));
  const lines = groups.flatMap(({ title, facts }) =>
    facts.map(({ label, text }, i) => {
      const lead = ((i === 0 ? title : '').padEnd(titleWidth) + label).padEnd(indent);
      return lead + wrapped(printable(text), LINE_WIDTH - indent).join(`\n${' '.repeat(indent)}`);
    }),
  );
  return lines.join('\n');
}

/** The result as a table for the terminal, without its warnings and without a final line break. */
export function summaryText(result: Result): string {
  const { name, runs } = result;
  const table = frequencyTable(runs);
  return [
    name && printable(name),
    table && tableText([table.headings, ...table.rows]),
    factLines(factGroups(runs)),
    ...[...listingTables(runs), ...networkTables(runs), ...studyParts(result).tables].map((listing) =>
      tableText(listing, 1),
    ),
    notesOn(runs)
      .flatMap((note) => wrapped(`Note: ${note}`, LINE_WIDTH))
      .join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}
