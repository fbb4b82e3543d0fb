/** What passes between the page and its worker. It is all plain data. */

import type { Rigid, Rotation } from '../engine/geometry/rigid.js';
import type { Bounds } from '../engine/geometry/shapes/index.js';
import type { Vector } from '../engine/math/vector.js';
import type { Backend } from '../engine/platform.js';
import type { Cut, RayFate, Section, SectionBody, SectionPoint } from '../engine/result.js';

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

/** A point [x, y, z] in the scene that follows a handle, and the picture's directions in the scene's frame. */
export interface Shift {
  steps: string[];
  from: Vector;
  right: Vector;
  up: Vector;
}

/** A rotation in the scene that follows a handle round a pivot. `normal` points at the reader. */
export interface Turn {
  steps: string[];
  from: Rotation;
  pivot: SectionPoint;
  normal: Vector;
}

/** A point of the section that can be dragged. */
export type Handle = { label: string; at: SectionPoint } & (
  { mount: FeedMount } | { bindings: Binding[]; tables: Table[] } | { shift: Shift } | { turn: Turn }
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
  | 'place'
  | 'cutaway'
  | 'aperture'
  | 'cuts'
  | 'map'
  | 'beams'
  | 'network'
  | 'probes'
  | 'pattern3d'
  | 'power'
  | 'field'
  | 'insulated'
  | 'noise'
  | 'band'
  | 'modes'
  | 'facts'
  | 'search'
  | 'shadowing'
  | 'luneburg';

/** The plane of the section: the scene's or another, turned about its level line, and moved. */
export interface PlaneChoice {
  name: 'auto' | 'xz' | 'yz' | 'xy';
  turnDeg: number;
  /** From 0 to 1, through the bodies. Left out, the plane is where it shows the most. */
  share?: number;
}

/** A section's window, and its plane if it is a slice. */
export type Framing = Pick<Section, 'view' | 'frame'>;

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
  plane?: PlaneChoice;
  /** Holds the section still while a point is dragged. */
  held?: Framing;
}

export interface Plot {
  name: string;
  caption: string;
  /** Made by the engine's escaping builder. */
  svg: string;
  /** For a read-out. */
  cuts?: Cut[];
  /** For dragging. */
  handles?: Framing & { list: Handle[] };
  /** For the animation. `rays` is absent where there are none to draw over it. */
  wave?: Wave & { rays?: boolean };
}

/** A pattern on a grid of rings: a unit vector and a gain for each point. */
export interface PatternMesh {
  columns: number;
  directions: Float32Array;
  gainsDbi: Float32Array;
}

/** The triangles of a body, or of all its copies. */
export interface Surface {
  positions: Float32Array;
  indices: Uint32Array;
  permittivity: number | 'metal';
  /** Of a graded body: its permittivity in so many cells each way over a box, with x varying fastest. */
  grading?: Bounds & { cells: number; values: Float32Array };
}

/** An antenna in the scene's frame. */
export interface AntennaModel {
  surfaces: Surface[];
  /** Set if some cut is missing from the surfaces. */
  uncut: boolean;
  /** The two slices along which it is cut open. The first is the section. */
  faces: { plane: Rigid; bodies: SectionBody[]; edges: SectionPoint[][] }[];
  rays: { points: Vector[]; fate: RayFate; power: number }[];
  /** Set if the rays cover the bodies, and do not lie in the section. */
  raysInSpace: boolean;
  feeds: { place: Vector; aim: Vector }[];
  /** The direction of a plane wave. */
  wave?: Vector;
  /** Round the bodies and the feeds. */
  box: Bounds;
}

export type Solid = { antenna: AntennaModel } | { pattern: PatternMesh };

export interface Drawing {
  intro?: string;
  /** Present if the view has a plane to choose. */
  plane?: PlaneChoice;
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
  /** Why the scene, which can be drawn, cannot be solved. */
  refusal?: Fault;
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

/** A CAD file that no scene names, and what the user has said of it. */
export interface DroppedMesh {
  name: string;
  bytes: Uint8Array;
  /** For a file that states none. */
  unit?: string;
  material: string;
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
  /** The mesh as one more part of a scene, or in a new one at a frequency. */
  placeMesh(mesh: DroppedMesh, into: SceneSource | string): Promise<SceneSource>;
  resultText(): string;
  /** The report, tables and plots, with the scene and its files, as a zip file. */
  archive(): Uint8Array;
}

export interface Illustrator {
  /** A small SVG of the antenna. */
  thumbnail(source: SceneSource): Promise<string>;
}
