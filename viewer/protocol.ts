/** What passes between the page and its worker. It is all plain data. */

import type { Backend } from '../engine/platform.js';
import type { Cut, Section, SectionPoint } from '../engine/result.js';

/** A scene's text, with the files that it names. */
export interface SceneSource {
  file: string;
  text: string;
  files: Record<string, Uint8Array>;
}

/** A dropped file has no folder, and is known by this part of the path that a scene gives. */
export const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!;

/** A number in the scene that a slider can move, in the unit in which it was written. */
export interface Knob {
  steps: string[];
  /** What it belongs to, and what it is: "Lens" and "Focal length". */
  group: string;
  label: string;
  unit: string;
  value: number;
  min: number;
  max: number;
  step: number;
}

/** Where a feed stands in the scene's text, and how its place is given, in metres and radians. */
export type FeedMount = { steps: string[] } & (
  | { radius: number; phi: number }
  /** One that lies in a face slides along it. */
  | { offset: readonly number[]; inFace: boolean }
);

/** A length in the scene that follows one coordinate of a point of the section: (coordinate − origin) × factor, in its unit. */
export interface Binding {
  steps: string[];
  axis: 0 | 1;
  origin: number;
  factor: number;
  unit: string;
  /** The coordinate stays above the first of these and below the second, or the scene would have no meaning. */
  between?: [low: number, high: number];
}

/** The rows of a file, which take the place of its name in the scene when one of them is moved. */
export type Table = [steps: string[], rows: unknown];

/** A point of the section that can be dragged. */
export type Handle = { label: string; at: SectionPoint } & (
  { mount: FeedMount } | { bindings: Binding[]; tables: Table[] }
);

/** A phasor at each cell of a panel, row by row from the bottom. ±1 are the ends of the palette, which holds RGBA. */
export interface Wave {
  columns: number;
  re: Float32Array;
  im: Float32Array;
  palette: Uint8Array;
}

export type ViewId =
  | 'section'
  | 'shape'
  | 'cutaway'
  | 'aperture'
  | 'cuts'
  | 'map'
  | 'beams'
  | 'probes'
  | 'pattern3d'
  | 'power'
  | 'field'
  | 'insulated'
  | 'band'
  | 'facts'
  | 'search'
  | 'shadowing'
  | 'luneburg';

/** What the page wants to see. */
export interface Outlook {
  view: ViewId;
  /** The room for the figures, in pixels. */
  width: number;
  height: number;
  /** Which of a band's drawn runs. */
  run: 'first' | 'middle' | 'last';
  /** Whether the rays and shadows are drawn over the wave. */
  rays: boolean;
  /** Holds the section's window still while a point is dragged. */
  window?: Section['view'];
}

export interface Plot {
  name: string;
  caption: string;
  /** Made by the engine's escaping builder. */
  svg: string;
  /** For a read-out. */
  cuts?: Cut[];
  /** For dragging. */
  handles?: { view: Section['view']; list: Handle[] };
  /** For the animation. `rays` is absent where there are none to draw over it. */
  wave?: Wave & { rays?: boolean };
}

/** A pattern on a grid of rings: a unit vector and a gain for each point. */
export interface PatternMesh {
  columns: number;
  directions: Float32Array;
  gainsDbi: Float32Array;
}

export type Solid = { section: Section } | { pattern: PatternMesh };

export interface Drawing {
  intro?: string;
  plots: Plot[];
  solid?: Solid;
  /** The first row of each holds its headings. */
  tables?: string[][][];
  /** On what the figures in the tables cover. */
  notes?: string[];
  warnings?: string[];
}

/**
 * How far an answer has come. A `sketch` has no figures yet, and those of a `coarse` one are rough. A `quick` one has the
 * full-wave pattern, and lacks the pictures and the check. While `adding`, only the view's own further runs are awaited.
 */
export type Phase = 'sketch' | 'coarse' | 'quick' | 'adding' | 'final' | 'searching';

export interface Answer {
  phase: Phase;
  /** Set if the user has stopped it there. */
  stopped: boolean;
  name?: string;
  /** The solver, the backend and the reason. */
  method: string;
  /** Of a band's drawn runs. */
  frequencies: Partial<Record<Outlook['run'], string>>;
  headlines: { label: string; text: string; pinned?: string }[];
  /** The scene and the frequency of the pinned figures. */
  pinned?: string;
  /** During a search: the scene's text with the best design so far. */
  design?: string;
  warnings: string[];
  views: { id: ViewId; label: string }[];
  view: ViewId;
  drawing: Drawing;
}

export interface Fault {
  message: string;
  line?: number;
  column?: number;
}

/** What can be done with a scene. */
export interface Controls {
  knobs: Knob[];
  solvers: { name: string; label: string; chosen: boolean }[];
  /** Those that suit it. */
  guides: ViewId[];
  searchable: boolean;
}

/** Each is marked with its request's number, so that the page can drop one that comes late. */
export type News = { request: number } & (
  | { controls: Controls }
  /** The scene's text with the best design that a search found. */
  | { design: string }
  | { progress: { stage: string; fraction: number; notice?: string } }
  | { answer: Answer }
  | { fault: Fault }
);

export interface Request {
  request: number;
  source: SceneSource;
  backend: Backend;
  outlook: Outlook;
}

export interface Workshop {
  listen(tell: (news: News) => void): void;
  /** Cancels whatever is being solved. */
  solve(request: Request): void;
  /** Searches as the scene's `optimize` block says, in place of solving it. */
  search(request: Request): void;
  /** Keeps what has been found so far. */
  stop(): void;
  show(outlook: Outlook): void;
  /** Keeps the present answer to compare with later ones, or lets it go. */
  pin(keep: boolean): void;
  resultText(): string;
  /** The report, tables and plots, with the scene and its files, as a zip file. */
  archive(): Uint8Array;
}

export interface Illustrator {
  /** A small SVG of the antenna. */
  thumbnail(source: SceneSource): Promise<string>;
}
