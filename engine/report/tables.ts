import { errorBar } from '../plots/formats.js';
import { extent } from '../plots/numbers.js';
import type { Run } from '../result.js';
import { QUANTITIES, QUANTITY_GROUPS, reported, valueOf } from './quantities.js';
import type { Quantity } from './quantity.js';

/** A quantity over the runs: its one value, the range of its numbers with the widest error bar, or each of its different texts. */
export function describeQuantity(quantity: Quantity, runs: Run[]): string {
  const values = runs.flatMap((run) => valueOf(quantity, run) ?? []);
  if (!values.length) return '–';
  if (!values.every((value) => typeof value === 'number')) return [...new Set(values)].join('; ');
  const format = (values.length > 1 ? quantity.formatInRange : undefined) ?? quantity.format ?? String;
  const plain = [...new Set(extent(values).map((value) => format(value)))].join(' to ');
  const text = quantity.qualified?.(plain, runs) ?? plain;
  const error = extent(runs.map((run) => quantity.error?.(run) ?? 0))[1];
  return error > 0 ? `${text} ${errorBar(error)}` : text;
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

const castsShadows = ({ lens, shadow }: Run): unknown =>
  lens?.zones || shadow?.rings.length || shadow?.powerFraction || shadow?.areaFraction;

/** Every quantity that the runs have and the frequency table does not show. */
export function factGroups(runs: Run[]): FactGroup[] {
  return QUANTITY_GROUPS.map(({ title, quantities }) => ({
    title,
    facts: reported(quantities, runs)
      .filter(({ heading }) => runs.length < 2 || !heading)
      .map((quantity) => ({ label: quantity.label, text: describeQuantity(quantity, runs) })),
  })).filter(({ title, facts }) => facts.length > 0 && (title !== 'Shadows' || runs.some(castsShadows)));
}
