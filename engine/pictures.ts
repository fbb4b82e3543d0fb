/** The parts of a result that its pictures are drawn from. */

import type { Frame, Vector } from './math/vector.js';

/** A frame other than the scene's. Its point p is the scene's originM + worldFromFrame·p. */
export interface LocalFrame {
  originM: Vector;
  /** Its x, y and z axes in turn. */
  worldFromFrame: Frame;
}

/** The electric field on a plane through the antenna's axis, at the centres of a grid of cells. */
export interface FieldMap {
  /** Which part of the field and which plane, for a caption: "Ex in the H plane". */
  description: string;
  /** The frame whose z axis it is drawn about, if not the scene's. */
  frame?: LocalFrame;
  /** Set if it is the plane y = 0 of its frame, which need hold no axis. */
  slice?: true;
  view: Section['view'];
  columns: number;
  rows: number;
  /** Row by row from xMin, each from zMin, on a scale where the strongest cell is 1. */
  re: number[];
  im: number[];
  /** Closed polygons of the bodies, to draw over it. */
  outlines: SectionPoint[][];
  source?: SectionPoint;
}

/** Gain at equal steps of the direction cosines u = sin θ cos φ and v = sin θ sin φ, ahead of the antenna. */
export interface GainMap {
  u: number[];
  v: number[];
  /** Row by row from the least v, each from the least u. Null where u² + v² exceeds 1. */
  coDbi: (number | null)[];
  crossDbi: (number | null)[];
}

/** The power density of the straight-through rays, at equal steps across the plane that touches the front of the bodies. */
export interface ApertureMap {
  xM: number[];
  yM: number[];
  /** Row by row from the least y, against the brightest part. It is −60 in a shadow, and null outside the aperture. */
  levelDb: (number | null)[];
}

/** Absorbed power round an insulated antenna, which is the same at every azimuth. */
export interface AbsorptionMap {
  /** The cells' centres, in equal steps. ρ starts at the insulation's surface. */
  zM: number[];
  rhoM: number[];
  /** Row by row from the least ρ, each from the least z. SAR is there when the scene gives a density. */
  powerWPerM3: number[];
  sarWPerKg?: number[];
  /** Closed polygons of the antenna in section, to be painted in order. */
  bodies: Section['bodies'];
}

/** [z, x] in metres: along the axis, then across it. */
export type SectionPoint = [z: number, x: number];

/** What became of a stretch of ray. `riser` is any ray that has met a riser or the rim. */
export type RayFate = 'transmitted' | 'reflected' | 'riser' | 'spillover';

/** What one body, or all the copies of a repeated one, leaves in a section. */
export interface SectionBody {
  /** A closed polygon. */
  outline: SectionPoint[];
  /** Further pieces, and holes, which run the other way round. A point is inside if the loops together wind round it. */
  otherLoops?: SectionPoint[][];
  permittivity: number | 'metal';
  /** Set on a part of the surrounding medium, which only cuts the bodies before it. */
  cut?: true;
  /** Set on the walls and loads of a horn or a compact antenna. */
  ofFeed?: true;
  /** Of a graded body in a slice: its permittivity in the cells of a window, row by row from xMin, each from zMin. */
  shading?: { view: Section['view']; columns: number; permittivities: number[] };
}

/** What a section has besides, when it is a slice by one plane. Directions are unit vectors, as seen through the plane. */
export interface SliceNotes {
  feeds: { at: SectionPoint; aim: SectionPoint; offPlaneM: number }[];
  /** The direction of a plane wave. */
  wave?: SectionPoint;
  /** The bodies that the plane does not cut, as messages name them. */
  missed: string[];
}

/** The antenna cut through its axis and its source, or sliced by any plane. */
export interface Section {
  /** The frame whose z axis it is drawn about, if not the scene's. A slice lies in the plane y = 0 of its frame. */
  frame?: LocalFrame;
  slice?: SliceNotes;
  /** To be painted in order. */
  bodies: SectionBody[];
  /** Absent for a plane wave. */
  source?: SectionPoint;
  /** Polylines. `power` is the share of the launched ray's power that the stretch begins with. */
  rays: { points: SectionPoint[]; fate: RayFate; power: number }[];
  /** Where there are several feeds: those of each beam, and a few of the rays of its first. */
  beams?: { name?: string; feeds: SectionPoint[]; rays: Section['rays'] }[];
  /** Closed polygons: beams that a dark ring leaves empty, and wedges of the feed's cone that strike a riser. */
  shadows: { kind: 'dark-ring' | 'riser'; outline: SectionPoint[] }[];
  /** The window that frames the antenna. Rays and shadows may run past it. */
  view: { zMin: number; zMax: number; xMin: number; xMax: number };
}
