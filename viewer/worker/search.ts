/** A search as it runs: the best design so far, beside the one that it began with. */

import { nominalFrequency } from '../../engine/base/frequencies.js';
import { isMapping, type Mapping } from '../../engine/base/messages.js';
import type { BestDesign, Platform, SimulateOptions } from '../../engine/platform.js';
import type { Figure } from '../../engine/plots/figures/figure.js';
import { GOAL_LABELS, searchFigure } from '../../engine/plots/figures/search.js';
import { fixed } from '../../engine/plots/numbers.js';
import { dbi } from '../../engine/plots/formats.js';
import type { Optimum, Result, SweepValues } from '../../engine/result.js';
import { readDocument } from '../../engine/scene/parse/document.js';
import { stepsOf, valueAt } from '../../engine/scene/edit/index.js';
import { parseScene } from '../../engine/scene/parse/index.js';
import { optimizeWith } from '../../engine/studies/optimize.js';
import { inTurn } from '../../engine/studies/tasks.js';
import { type Edit, withEdits } from '../edited-text.js';
import { loaderOf } from '../named-files.js';
import { nameOf } from './names.js';
import { sectionIn } from './section.js';
import { type Sketch, sketchOf } from '../../engine/run/sketch.js';
import { type Solved, unsolvedRun } from './solved.js';
import type { Sheet } from './subject.js';

/** More keys than this are a profile, which the section shows better than a table. */
const MOST_LISTED = 16;

/** What must be written to turn one document into another. */
function differences(from: unknown, to: unknown, steps: string[] = []): Edit[] {
  const lists = Array.isArray(from) && Array.isArray(to) && from.length === to.length;
  if (!lists && !(isMapping(from) && isMapping(to))) return from === to ? [] : [[steps, to]];
  const [before, after] = [from as Mapping, to as Mapping];
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    differences(before[key], after[key], [...steps, key]),
  );
}

export class Search {
  running = true;
  best?: BestDesign;
  /** The scene's text with the best design, once the search has ended or been stopped. */
  design?: string;
  private result?: Result;
  private readonly history: Optimum['history'] = [];
  private drawn?: { of: BestDesign; sketch: Sketch };

  constructor(readonly start: Solved) {}

  /** `onBetter` is called for each better design. */
  async run(platform: Platform, options: SimulateOptions, onBetter: () => void): Promise<void> {
    const { source } = this.start;
    this.result = await optimizeWith(inTurn(platform), source.text, {
      ...options,
      load: loaderOf(source),
      onProgress: ({ best, ...progress }) => {
        options.onProgress?.({ ...progress, stage: 'Searching' });
        if (!best || !this.running) return;
        this.best = best;
        const { evaluations, gainDbi, goal, excessDb } = best;
        this.history.push({ evaluations, gainDbi, goalDb: goal?.valueDb, excessDb });
        onBetter();
      },
    });
  }

  private get document(): object | undefined {
    return this.result ? readDocument(this.result.optimize!.scene) : this.best?.scene;
  }

  /** The scene with the best design so far. The `optimize` block stays, so that the search can go on from there. */
  get bestText(): string {
    const [{ text }, found] = [this.start.source, this.document];
    const { optimize, ...given } = readDocument(text);
    return found ? withEdits(text, differences(given, found)) : text;
  }

  end(): void {
    this.running = false;
    this.design = this.bestText;
  }

  private get first(): Sketch {
    return this.start.sketchAt(nominalFrequency(this.start.scene)).sketch;
  }

  get sketch(): Sketch {
    const { best, start } = this;
    if (!best) return this.first;
    if (this.drawn?.of !== best) {
      const scene = parseScene(best.scene, { load: loaderOf(start.source) });
      this.drawn = { of: best, sketch: sketchOf(scene, nominalFrequency(scene)) };
    }
    return this.drawn.sketch;
  }

  private historyFigure(): Figure | undefined {
    const { best, history, result } = this;
    if (result) return searchFigure(result.optimize!);
    if (!best) return undefined;
    const figure = searchFigure({ evaluations: Math.max(10, 1.05 * best.evaluations), history, goal: best.goal });
    return { ...figure, title: 'The best design so far', caption: 'The worst over the frequencies and the beams.' };
  }

  private valueTable(values: SweepValues): string[][] {
    const { scene, source } = this.start;
    const given = readDocument(source.text);
    const rows = Object.entries(values).map(([key, value]) => {
      const { group, label } = nameOf(stepsOf(key), scene);
      return [`${group}: ${label.toLowerCase()}`, String(valueAt(given, stepsOf(key)) ?? '–'), String(value)];
    });
    return [['', 'As given', 'Best'], ...rows];
  }

  sheet(): Sheet {
    const { best, first, running } = this;
    const optimum = this.result?.optimize;
    const titled = (sketch: Sketch, name: string, title: string): Figure | undefined => {
      // Rays would hide the changes that the search makes.
      const section = sketch.section && { ...sketch.section, rays: [], shadows: [] };
      const figure = sectionIn(unsolvedRun({ ...sketch, section }));
      return figure && { ...figure, name, title, caption: '' };
    };
    const { goal } = optimum ?? {};
    const worded = (gainDbi: number, goalDb?: number): string => {
      if (!goal || goal.name === 'gain' || goalDb === undefined) return dbi(gainDbi);
      const [label, unit] = GOAL_LABELS[goal.name];
      return `${fixed(goalDb, 2)} ${unit}, ${label.replace(/^(?!Gaussian)./, (first) => first.toLowerCase())}`;
    };
    const values = optimum?.values ?? best?.values ?? {};
    const figures = optimum ? worded(optimum.gainDbi, goal?.valueDb) : best?.summary;
    const count = Object.keys(values).length;
    const before = optimum?.startGainDbi === undefined ? '' : `: ${worded(optimum.startGainDbi, goal?.startDb)}`;
    return {
      intro: running
        ? 'The antenna is drawn again for each better design. Stop keeps the best so far.'
        : best || optimum
          ? `The search ${optimum ? 'has ended' : 'was stopped'}, and the scene now holds its best design. The browser’s Back button returns to the scene as it was given.`
          : 'The search was stopped before it had found a design.',
      figures: [
        titled(this.sketch, 'best', `${running ? 'Best so far' : 'Best'}${figures ? `: ${figures}` : ''}`),
        titled(first, 'given', `As given${before}`),
        this.historyFigure(),
      ],
      tables: count && count <= MOST_LISTED ? [this.valueTable(values)] : [],
      warnings: [...new Set(this.result?.runs.flatMap(({ warnings }) => warnings))],
    };
  }
}
