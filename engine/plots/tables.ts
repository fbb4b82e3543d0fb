import type { Run } from '../result.js';
import { extent } from './numbers.js';
import { QUANTITIES, type Quantity, QUANTITY_GROUPS, reported, valueOf } from './quantities.js';

/** A quantity over the runs: its one value, the range of its numbers, or each of its different texts. */
export function describeQuantity(quantity: Quantity, runs: Run[]): string {
  const values = runs.flatMap((run) => valueOf(quantity, run) ?? []);
  if (!values.length) return '–';
  if (!values.every((value) => typeof value === 'number')) return [...new Set(values)].join('; ');
  const format = (values.length > 1 ? quantity.formatInRange : undefined) ?? quantity.format ?? String;
  return [...new Set(extent(values).map((value) => format(value)))].join(' to ');
}

/** A row for each frequency, where there are several. */
export function frequencyTable(runs: Run[]): { headings: string[]; rows: string[][] } | undefined {
  if (runs.length < 2) return undefined;
  const columns = reported(QUANTITIES, runs).filter(({ heading }) => heading);
  return {
    headings: columns.map(({ heading = '' }) => heading),
    rows: runs.map((run) => columns.map((quantity) => describeQuantity(quantity, [run]))),
  };
}

export interface FactGroup {
  title: string;
  facts: { label: string; text: string }[];
}

/** Every quantity that the runs have and the frequency table does not show. */
export function factGroups(runs: Run[]): FactGroup[] {
  return QUANTITY_GROUPS.map(({ title, quantities }) => ({
    title,
    facts: reported(quantities, runs)
      .filter(({ heading }) => runs.length < 2 || !heading)
      .map((quantity) => ({ label: quantity.label, text: describeQuantity(quantity, runs) })),
  })).filter(({ facts }) => facts.length > 0);
}
