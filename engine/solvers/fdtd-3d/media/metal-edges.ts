/** The stretches of each edge of the grid that lie outside metal. */
import type { Triangles } from '../../../geometry/shapes/index.js';
import { areaNormal, grown, unit } from '../../../geometry/shapes/triangles.js';
import type { Vector } from '../../../math/vector.js';
import type { Axis } from '../grid/axis.js';
import { AXES, type Grid, type IndexBox } from '../grid/grid.js';
import { columnsThrough } from './columns.js';
import type { Solid } from './solids.js';

/** From one share of an edge to another. An end that meets metal has the normal there. */
export interface Stretch {
  from: number;
  to: number;
  normals: [Vector | undefined, Vector | undefined];
}

export interface MetalEdges {
  /** For each axis and cell: the open share of the edge, or of its longest stretch. */
  open: Float32Array[];
  /** Of the edges that meet metal and are not wholly in it, the longest first. */
  stretches: Map<number, Stretch[]>[];
}

/** Each triangle of a sheet as a closed plate, which reaches so far to each side. */
function thickened(sheet: Triangles, reach: number): Triangles {
  const count = sheet.indices.length / 3;
  const [vertices, indices] = [new Float64Array(18 * count), new Uint32Array(24 * count)];
  const faces = [0, 2, 1, 3, 4, 5, 0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4, 2, 0, 3, 2, 3, 5];
  for (let triangle = 0; triangle < count; triangle++) {
    const normal = unit(areaNormal(sheet, triangle));
    for (let at = 0; at < 18; at++) {
      const corner = sheet.indices[3 * triangle + (Math.floor(at / 3) % 3)];
      vertices[18 * triangle + at] = sheet.vertices[3 * corner + (at % 3)] + (at < 9 ? -reach : reach) * normal[at % 3];
    }
    faces.forEach((corner, at) => (indices[24 * triangle + at] = 6 * triangle + corner));
  }
  return { vertices, indices };
}

export const overlap = ({ bounds: a }: Solid, { bounds: b }: Solid, slack: number): boolean =>
  AXES.every((axis) => a.min[axis] < b.max[axis] + slack && b.min[axis] < a.max[axis] + slack);

interface Layer {
  surface: Triangles;
  isMetal: boolean;
}

/** Solid metal and sheets, each with the later bodies that may cut it. A body that only lies against a sheet leaves it whole. */
function stacksOf(solids: readonly Solid[], hair: number): Layer[][] {
  return [false, true].map((ofSheets) => {
    const metals: Solid[] = [];
    return solids.flatMap((solid): Layer[] => {
      const { isMetal, isSheet, body } = solid;
      if (isMetal ? isSheet !== ofSheets : !metals.some((metal) => overlap(metal, solid, hair))) return [];
      if (isMetal) metals.push(solid);
      if (!ofSheets) return [solid];
      // The filling of a coaxial line opens the sheet that it ends on.
      const growth = (body.owner === 'feed' ? 4 : -4) * hair;
      return [{ isMetal, surface: isMetal ? thickened(solid.surface, 2 * hair) : grown(solid.surface, growth) }];
    });
  });
}

/** A node that lies on a face of metal has a line on each side of it, and is in metal if either is. */
function linesOn(
  axis: Axis,
  from: number,
  to: number,
  hair: number,
  skew: number,
): { places: Float64Array; starts: number[] } {
  const [places, starts]: number[][] = [[], []];
  for (const place of axis.places[0].subarray(from, to)) {
    starts.push(places.length);
    if (axis.pinned.some((pin) => Math.abs(pin - place) < hair)) places.push(place - skew * hair);
    places.push(place + skew * hair);
  }
  return { places: Float64Array.from(places), starts: [...starts, places.length] };
}

/** Overlapping stretches as one. Gaps of a few hairs are closed. */
function joined(spans: Stretch[], hair: number): Stretch[] {
  const all: Stretch[] = [];
  for (const span of spans.sort((a, b) => a.from - b.from)) {
    const last = all.at(-1);
    if (!last || span.from > last.to + 4 * hair) all.push(span);
    else if (span.to > last.to) [last.to, last.normals[1]] = [span.to, span.normals[1]];
  }
  return all;
}

export function metalEdgesOf(solids: readonly Solid[], grid: Grid, box: IndexBox): MetalEdges {
  const hair = Math.min(1e-4, ...grid.axes.map(({ widths }) => Math.min(...widths[1]) / 1000));
  const stacks = stacksOf(solids, hair).filter((stack) => stack.length);
  const found: MetalEdges = { open: [], stretches: [] };
  for (const along of AXES) {
    const [u, v] = [(along + 1) % 3, (along + 2) % 3];
    const [us, vs] = [u, v].map((axis, i) =>
      linesOn(grid.axes[axis], box.min[axis], box.max[axis], hair, i ? Math.SQRT1_2 : 0.9),
    );
    const scans = stacks.map((stack) =>
      columnsThrough(
        stack.map(({ surface }) => surface),
        along,
        us.places,
        vs.places,
      ),
    );
    const [open, stretches] = [new Float32Array(grid.size).fill(1), new Map<number, Stretch[]>()];
    const [axis, nodes] = [grid.axes[along], grid.axes[along].places[0]];

    const addSpans = (line: number, spans: Stretch[]): void =>
      scans.forEach(({ starts, places, bodies, surfaces, triangles }, stack) => {
        const layers = stacks[stack];
        const normalAt = (at: number): Vector => unit(areaNormal(layers[surfaces[at]].surface, triangles[at]));
        for (let at = starts[line]; at < starts[line + 1]; at++) {
          // A cut that is flush with a face leaves a film, by rounding.
          if (bodies[at] >= 0 && layers[bodies[at]].isMetal && places[at + 1] - places[at] > hair / 2)
            spans.push({
              from: places[at] - hair,
              to: places[at + 1] + hair,
              normals: [normalAt(at), normalAt(at + 1)],
            });
        }
      });

    const cut = (cell: number, node: number, spans: Stretch[]): void => {
      const [low, width] = [nodes[node], nodes[node + 1] - nodes[node]];
      const near = spans.filter(({ from, to }) => from < low + width && to > low);
      const pieces = [...near, undefined]
        .map((next, i): Stretch => ({
          from: i ? (near[i - 1].to - low) / width : 0,
          to: next ? (next.from - low) / width : 1,
          normals: [near[i - 1]?.normals[1], next?.normals[0]],
        }))
        .filter(({ from, to }) => (to - from) * width > 4 * hair)
        .sort((a, b) => b.to - b.from - (a.to - a.from));
      open[cell] = pieces.length && pieces[0].to - pieces[0].from;
      if (pieces.length) stretches.set(cell, pieces);
    };

    for (let b = 0; b + 1 < vs.starts.length; b++) {
      for (let a = 0; a + 1 < us.starts.length; a++) {
        const given: Stretch[] = [];
        for (let row = vs.starts[b]; row < vs.starts[b + 1]; row++)
          for (let i = us.starts[a]; i < us.starts[a + 1]; i++) addSpans(row * us.places.length + i, given);
        const spans = joined(given, hair);
        const first = (box.min[u] + a) * grid.strides[u] + (box.min[v] + b) * grid.strides[v];
        for (const { from, to } of spans) {
          if (to < nodes[0]) continue;
          for (let node = axis.before(0, Math.max(from, nodes[0])); node + 1 < axis.count && nodes[node] < to; node++) {
            if (from <= nodes[node] && to >= nodes[node + 1]) open[first + node * grid.strides[along]] = 0;
            else cut(first + node * grid.strides[along], node, spans);
          }
        }
      }
    }
    found.open.push(open);
    found.stretches.push(stretches);
  }
  return found;
}
