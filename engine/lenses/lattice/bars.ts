/**
 * A lattice of square bars, bent round the axis. Each cell of the section holds a hoop, and struts join each hoop to its
 * four neighbours at even steps round the axis. Bars that are a share w of the pitch wide fill 3w² − 2w³ of a cubic
 * lattice. Here w is found cell by cell, from the true volumes of the hoop and its struts.
 */

import type { Point } from '../../geometry/curve.js';
import { between } from '../../geometry/polyline.js';
import { clamp } from '../../math/sampling.js';
import type { Metres } from '../../base/units.js';
import { type Cell, type Cells, pointIn, type Span } from './cells.js';
import { volumeOf } from './solid.js';

export interface Hoop {
  cell: Cell;
  /** The share of solid that is wanted in the cell. */
  fill: number;
  /** A share of the cell, each way. */
  width: number;
}

/** The sides of a hoop: toward less and more `across`, then toward less and more `along`. */
export type Side = 0 | 1 | 2 | 3;

/** Where a strut meets a hoop: a stretch of one side, in shares of that side. */
export interface Joint {
  hoop: Hoop;
  side: Side;
  span: Span;
}

/** A row of struts round the axis. One with a single joint runs on to the lens's surface. */
export interface Struts {
  joints: Joint[];
  /** Its section: the two ends of its first joint, and then those of its far end, the other way round. */
  corners: Point[];
  count: number;
  /** The share of the way round that they take up. */
  duty: number;
}

export interface Lattice {
  polar: boolean;
  hoops: Hoop[];
  struts: Struts[];
}

/** Voids stay open, so that the surface never touches itself and resin can drain. */
const WIDTHS: Span = [0.02, 0.997];

const middleOf = ([from, to]: Span): number => (from + to) / 2;
const narrowed = (span: Span, share: number): Span =>
  [-1, 1].map((way) => middleOf(span) + (way * share * (span[1] - span[0])) / 2) as Span;
const spansOf = ({ cell, width }: Hoop): Span[] => [narrowed(cell.across, width), narrowed(cell.along, width)];

/** A point on a side of a hoop, whose sides are straight. */
export function onSide(polar: boolean, hoop: Hoop, side: Side, share: number): Point {
  const [across, along] = spansOf(hoop);
  const [from, to] = [0, 1].map((end) =>
    side < 2 ? pointIn(polar, across[side & 1], along[end]) : pointIn(polar, across[end], along[side & 1]),
  );
  return between(from, to, share);
}

/** A hoop, a side of it, and the hoop beyond that side. `half` is the half of the side that is theirs, if two share it. */
interface Bond {
  hoop: Hoop;
  side: Side;
  beyond?: Hoop;
  half?: number;
}

/** A cell that is longer one way than another is anisotropic, so struts are as far apart round the axis as the cell is long. */
function spacingIn(polar: boolean, { cell: { across, along } }: Hoop): Metres {
  return polar ? middleOf(across) * (along[1] - along[0]) : across[1] - across[0];
}

function strutsOf(polar: boolean, { hoop, side, beyond, half }: Bond): Struts {
  const axis = side < 2 ? 1 : 0;
  const whole = spansOf(hoop)[axis];
  const own =
    half === undefined ? whole : narrowed(half ? [middleOf(whole), whole[1]] : [whole[0], middleOf(whole)], 0.98);
  const other = beyond ? spansOf(beyond)[axis] : own;
  const size = Math.min(own[1] - own[0], other[1] - other[0]);
  /** The stretch of one face that is nearest to the other, in shares of that face's side. */
  const jointOn = (on: Hoop, at: Side, room: Span, toward: Span): Joint => {
    const [start, full] = [clamp(middleOf(toward) - size / 2, room[0], room[1] - size), spansOf(on)[axis]];
    // An end that all but reaches a corner is put on it.
    const shares = [start, start + size]
      .map((place) => (place - full[0]) / (full[1] - full[0]))
      .map((share) => (share < 0.01 ? 0 : share > 0.99 ? 1 : share));
    return { hoop: on, side: at, span: shares as Span };
  };
  const joints = [
    jointOn(hoop, side, own, other),
    ...(beyond ? [jointOn(beyond, (side ^ 1) as Side, other, own)] : []),
  ];
  const [near, far] = joints.map((joint) => joint.span.map((share) => onSide(polar, joint.hoop, joint.side, share)));
  const surface = (side < 2 ? hoop.cell.across : hoop.cell.along)[side % 2];
  const ends = far ?? own.map((place) => (side < 2 ? pointIn(polar, surface, place) : pointIn(polar, place, surface)));
  const corners = [...near, ...ends.toReversed()];
  const radius = corners.reduce((sum, [rho]) => sum + rho, 0) / 4;
  return {
    joints,
    corners,
    // Counts only double, so that struts run on in line from cell to cell. Staggered ones would carry less of the field.
    count: 2 ** Math.max(2, Math.round(Math.log2((2 * Math.PI * radius) / spacingIn(polar, beyond ?? hoop)))),
    // It is as narrow as the lesser hoop one way, and as wide as the greater the other, so its section is their mean.
    duty: Math.max(hoop.width, beyond?.width ?? 0),
  };
}

function bondsOf({ polar }: Cells, columns: (Hoop | undefined)[][]): Bond[] {
  return columns.flatMap((column, i) =>
    column.flatMap((hoop, j): Bond[] => {
      if (!hoop) return [];
      const next = columns[i + 1] ?? [];
      const outward: Bond[] =
        next.length > column.length && next[2 * j]
          ? [0, 1].map((half) => ({ hoop, side: 1, beyond: next[2 * j + half], half }))
          : [{ hoop, side: 1, beyond: next.length === column.length ? next[j] : undefined }];
      const inner = columns[i - 1]?.[Math.floor((j * columns[i - 1].length) / column.length)];
      // Nothing runs on to the axis.
      const bare: Side[] = [
        ...(!inner && hoop.cell.across[0] > 0 ? [0 as const] : []),
        ...(!polar && !column[j - 1] ? [2 as const] : []),
      ];
      const onward: Bond[] = polar && j + 1 === column.length ? [] : [{ hoop, side: 3, beyond: column[j + 1] }];
      return [...outward, ...onward, ...bare.map((side) => ({ hoop, side }))];
    }),
  );
}

export const sectionOf = (polar: boolean, hoop: Hoop): Point[] =>
  (
    [
      [0, 0],
      [0, 1],
      [1, 1],
      [1, 0],
    ] as const
  ).map(([side, share]) => onSide(polar, hoop, side, share));

/** The part of a strut's section that lies in the cell of its first joint. */
function nearPartOf(polar: boolean, { joints: [{ hoop, side }], corners }: Struts): Point[] {
  const face = (side < 2 ? hoop.cell.across : hoop.cell.along)[side % 2];
  const placeOf = ([rho, z]: Point): number =>
    side < 2 ? (polar ? Math.hypot(rho, z) : rho) : polar ? Math.atan2(rho, z) : z;
  const crossings = [0, 0.5, 1].map((share) => {
    const [near, far] = [between(corners[1], corners[0], share), between(corners[2], corners[3], share)];
    return between(near, far, clamp((face - placeOf(near)) / (placeOf(far) - placeOf(near)), 0, 1));
  });
  return [corners[0], corners[1], ...crossings];
}

/** The solid within each hoop's cell. */
function volumesOf({ polar, hoops, struts }: Lattice): Map<Hoop, number> {
  const volumes = new Map(hoops.map((hoop) => [hoop, Math.abs(volumeOf(sectionOf(polar, hoop)))]));
  for (const row of struts) {
    const whole = Math.abs(volumeOf(row.corners));
    const near = row.joints.length > 1 ? Math.abs(volumeOf(nearPartOf(polar, row))) : whole;
    row.joints.forEach(({ hoop }, i) => volumes.set(hoop, volumes.get(hoop)! + row.duty * (i ? whole - near : near)));
  }
  return volumes;
}

const ROUNDS = 25;

/** `fillOf` gives the share of solid for a permittivity. A cell that needs none is left empty. */
export function latticeOf(cells: Cells, fillOf: (permittivity: number) => number): Lattice {
  const columns = cells.columns.map((column) =>
    column.map((cell): Hoop | undefined => {
      const fill = fillOf(cell.permittivity);
      return fill > 1e-3 ? { cell, fill, width: clamp(Math.sqrt(fill / 2), ...WIDTHS) } : undefined;
    }),
  );
  const [hoops, bonds] = [columns.flat().filter((hoop) => hoop !== undefined), bondsOf(cells, columns)];
  const built = (): Lattice => ({
    polar: cells.polar,
    hoops,
    struts: bonds.map((bond) => strutsOf(cells.polar, bond)),
  });
  for (let round = 0; round < ROUNDS; round++) {
    // The volume grows about as the square of the width, or more slowly.
    for (const [hoop, volume] of volumesOf(built()))
      hoop.width = clamp(hoop.width * Math.sqrt((hoop.fill * hoop.cell.volume) / volume), ...WIDTHS);
  }
  return built();
}
