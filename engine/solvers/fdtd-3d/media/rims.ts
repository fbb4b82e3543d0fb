/**
 * The sharp edges of metal that lie along lines of the grid. The field there grows as r^(ν − 1), with ν = ½ at the rim of
 * a sheet and ⅔ at a square corner, and a plain grid makes the metal seem larger by a share of a cell. Each edge of the
 * grid that leaves such a line is given the flux that the singular field has for its voltage. The face that holds the two
 * gets the inverse factor, so a wave along the rim keeps its speed.
 */
import { AXES } from '../grid/grid.js';
import { GHOSTS } from '../steppers/program.js';
import type { CutCells } from './metal.js';

/** A face that is so far open counts as whole, as it is beside a thin foil. */
const NEARLY_OPEN = 0.8;

/**
 * The potential is r^ν·sin νθ. `angle` is that of the edge from the metal, and `widths` are those of the cells before it,
 * along it and after it, as θ grows.
 */
function fluxRatio(order: number, angle: number, [before, along, after]: number[]): number {
  const stream = (aside: number): number =>
    Math.hypot(along / 2, aside / 2) ** order * Math.cos(order * (angle + Math.atan2(aside, along)));
  const flux = (stream(-before) - stream(after)) / ((before + after) / 2);
  return flux / (along ** (order - 1) * Math.sin(order * angle));
}

/** Returns the faces that it has changed. */
export function sharpenRims(cells: CutCells): number[] {
  const { grid, box, edges, areas } = cells;
  const { size, strides, axes } = grid;
  const [ofEdges, ofFaces] = [new Map<number, number>(), new Map<number, number>()];

  const consider = (along: number, cell: number): void => {
    const index = grid.indexOf(cell);
    // Anticlockwise about the line.
    const ways = [0, 1, 2, 3].map((quarter) => {
      const [axis, normal] = [(along + 1 + (quarter % 2)) % 3, (along + 2 - (quarter % 2)) % 3];
      const back = quarter > 1 && !axes[axis].isOnMirror(0, index[axis]) ? 1 : 0;
      const at = cell - back * strides[axis];
      return {
        axis,
        at,
        face: (3 + normal) * size + at,
        area: areas[normal][at],
        width: axes[axis].widths[1][index[axis] - back],
      };
    });
    const open = ways.filter(({ area }) => area > NEARLY_OPEN).length;
    const start = ways.findIndex(({ area }, i) => !area && ways[(i + 1) % 4].area && ways[(i + 2) % 4].area);
    if (start < 0 || ways.some(({ area, face }) => area && (area <= NEARLY_OPEN || cells.linked.has(face)))) return;
    for (let quarter = 1; quarter <= open; quarter++) {
      const [before, here, after] = [-1, 0, 1].map((turn) => ways[(start + quarter + turn) % 4]);
      const ratio = fluxRatio(2 / (open + 1), (quarter * Math.PI) / 2, [before.width, here.width, after.width]);
      ofFaces.set(here.face, Math.min(ratio, ofFaces.get(here.face) ?? Infinity));
      for (const edge of [0, 1].map((end) => here.axis * size + here.at + end * strides[along]))
        ofEdges.set(edge, Math.min(ratio, ofEdges.get(edge) ?? Infinity));
    }
  };

  const [x, y, z] = box.min.map((first) => Math.max(first + 1, GHOSTS));
  for (const along of AXES) {
    const [u, v] = [(along + 1) % 3, (along + 2) % 3];
    for (let k = z; k < box.max[2] - 1; k++) {
      for (let j = y; j < box.max[1] - 1; j++) {
        for (let i = x, cell = grid.cellOf([x, j, k]); i < box.max[0] - 1; i++, cell++) {
          if (edges.open[along][cell]) continue;
          const isOpenAcrossU = areas[v][cell] > NEARLY_OPEN || areas[v][cell - strides[u]] > NEARLY_OPEN;
          if (isOpenAcrossU && (areas[u][cell] > NEARLY_OPEN || areas[u][cell - strides[v]] > NEARLY_OPEN))
            consider(along, cell);
        }
      }
    }
  }
  for (const [edge, ratio] of ofEdges) cells.scaleGain(edge, 1 / ratio);
  for (const [face, ratio] of ofFaces) cells.scaleGain(face, ratio);
  return [...ofFaces.keys()];
}
