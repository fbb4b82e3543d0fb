/** What a view is given, and what it gives back. */

import type { ModeResult } from '../../engine/mode-result.js';
import type { Figure } from '../../engine/plots/figures/figure.js';
import type { FieldMap, Result, Run } from '../../engine/result.js';
import type { Scene } from '../../engine/scene/types.js';
import type { Drawing, Handle, Outlook, Plot, ViewId } from '../protocol.js';
import type { Sketch } from '../../engine/run/sketch.js';

/** A result that is kept for comparing, and the one of its runs that stands beside the present one. */
export interface Pinned {
  name: string;
  result: Result;
  run: Run;
}

export interface Subject {
  scene: Scene;
  sketch: Sketch;
  handles: Handle[];
  /** Until the first pass has ended, it has a section and nothing else. */
  run: Run;
  /** Absent until the last pass has ended. */
  result?: Result;
  pinned?: Pinned;
  /** The further runs that a guide has made so far. */
  guided?: { runs: Run[]; complete: boolean; failure?: string };
  /** The wave on the last plane that was chosen for it, or why there is none. */
  waveOnPlane?: { key: string; map?: FieldMap; failure?: string };
  /** Set if the scene has no source, so that only its shape and its modes can be shown. */
  isUnlit?: boolean;
  /** Absent until they have been sought. */
  modes?: { result?: ModeResult; failure?: string };
  outlook: Partial<Pick<Outlook, 'rays' | 'held' | 'plane'>>;
}

/** A `wide` one has labels that need a row to themselves, and a `paired` one keeps room for a neighbour that is yet to come. */
export type LiveFigure = Figure & Pick<Plot, 'cuts' | 'handles' | 'wave'> & { wide?: boolean; paired?: boolean };

export type Sheet = Omit<Drawing, 'plots'> & { figures?: (LiveFigure | undefined)[] };

export interface View {
  id: ViewId;
  label: string;
  /** Set if it is drawn from a run's pictures. */
  pictured?: boolean;
  draw(subject: Subject): Sheet;
}

export const wide = (figure: Figure | undefined): LiveFigure | undefined => figure && { ...figure, wide: true };

/** Each panel as a figure of its own, so that they can stand side by side. */
export const apart = (figure: Figure | undefined): Figure[] =>
  figure?.panels.map((panel, i) => ({
    ...figure,
    name: `${figure.name}-${i + 1}`,
    caption: i ? '' : figure.caption,
    panels: [{ ...panel, x: figure.panels.at(-1)!.x, height: Math.max(panel.height, 260) }],
  })) ?? [];
