import type { Run } from '../result.js';

/** One thing that a run reports. The terminal's table, the report's and summary.csv are all made from these. */
export interface Quantity {
  /** Its column in summary.csv. Unless `value` is given, it is also its path in the run. */
  key: string;
  label: string;
  /** A number for people to read, with its unit. Text is shown as it is. */
  format?: (value: number) => string;
  /** A shorter form for the two ends of a range. */
  formatInRange?: (value: number) => string;
  value?: (run: Run) => number | string | undefined;
  /** Gives it a column, so headed, in the table with a row for each frequency. */
  heading?: string;
  /** Adds to its text where the number alone would mislead. */
  qualified?: (text: string, runs: Run[]) => string;
  /** Its error bar in dB, which is shown after it. */
  error?: (run: Run) => number | undefined;
  /** It is for summary.csv alone, being shown to people as part of another. */
  sheetOnly?: boolean;
  /** Shown large at the top of the report. */
  headline?: boolean;
}

export interface QuantityGroup {
  title: string;
  quantities: Quantity[];
}
