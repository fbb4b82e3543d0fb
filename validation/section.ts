import type { FileContent } from '../cli/files.js';
import { fixed } from '../engine/plots/numbers.js';

/** One part of docs/validation.md. */
export interface Section {
  /** What `npm run validate` calls it. */
  name: string;
  title: string;
  write(ledger: Ledger): Promise<Page>;
}

export interface Page {
  /** Of Markdown. */
  paragraphs: string[];
  /** Named from docs/. */
  images?: FileContent[];
}

/** Keeps every comparison that fails, and marks it in the text. */
export class Ledger {
  readonly failures: string[] = [];
  checks = 0;

  /** The text, marked unless the claim holds. */
  claim(what: string, holds: boolean, text: string): string {
    this.checks++;
    if (holds) return text;
    this.failures.push(`${what}: ${text}`);
    return `**${text} FAILS**`;
  }

  /** Our figure, with the other in brackets. */
  beside(what: string, ours: number | undefined, theirs: number, tolerance: number, places = 2): string {
    return this.claim(what, Math.abs((ours ?? NaN) - theirs) <= tolerance, pair(ours, theirs, places));
  }
}

export const pair = (ours: number | undefined, theirs: number, places = 2): string =>
  `${ours === undefined ? 'none' : fixed(ours, places)} (${fixed(theirs, places)})`;

export const table = (heads: string[], rows: string[][]): string =>
  [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
