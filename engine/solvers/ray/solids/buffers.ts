/** The shaders that trace solids, and a model as they declare it. */
import crossingWgsl from '../../../../shaders/solid-crossing.wgsl';
import faceWgsl from '../../../../shaders/solid-face.wgsl';
import gradedWgsl from '../../../../shaders/solid-graded.wgsl';
import straightWgsl from '../../../../shaders/solid-straight.wgsl';
import solidsWgsl from '../../../../shaders/trace-solids.wgsl';
import { opticsWgsl } from '../optics/shaders.js';
import type { Matrix, Triple } from '../optics/tube.js';
import { DEEPEST_NESTING } from './crossing.js';
import { FACET_SIZE, type Form } from './forms.js';
import type { SolidModel } from './model.js';
import { NODE_SIZE } from './tree.js';

export const [SOLIDS_WGSL, GRADED_SOLIDS_WGSL] = [straightWgsl, gradedWgsl].map((approachWgsl) =>
  [opticsWgsl(approachWgsl === gradedWgsl), crossingWgsl, faceWgsl, approachWgsl, solidsWgsl].join('\n'),
);

/** llvmpipe runs both sides of every branch, so only what a model has is compiled. */
export function solidFeatures({ solids, layout }: SolidModel): Record<string, boolean> {
  const forms = [...new Set(solids.map(({ form }) => form))];
  return {
    LAYERED: forms.some((form) => form.kind === 'round' && form.patches.some(({ film }) => film[0])),
    HAS_ROUND: forms.some(({ kind }) => kind === 'round'),
    HAS_FACETS: forms.some(({ kind }) => kind === 'faceted'),
    HAS_SHEETS: solids.some(({ isSheet }) => isSheet),
    HAS_VOXELS: layout.bodies.some(({ medium }) => medium.kind === 'voxels'),
    DEEP: solids.length > 5,
  };
}

const listOf = ({ x, y, z }: Triple): number[] => [x, y, z];

/** Each row as a column of four, which ends in that part of `shift`. */
const columnsOf = ({ x, y, z }: Matrix, shift?: Triple): number[] =>
  [x, y, z].flatMap((row, axis) => [...listOf(row), shift ? listOf(shift)[axis] : 0]);

type Words = Float32Array | Uint32Array;

/** End to end. A binding may not be empty. */
function joined(lists: Words[]): ArrayBuffer {
  if (lists.length === 1) return lists[0].buffer as ArrayBuffer;
  const whole = new Uint32Array(
    Math.max(
      FACET_SIZE,
      lists.reduce((sum, { length }) => sum + length, 0),
    ),
  );
  lists.reduce((at, list) => (whole.set(new Uint32Array(list.buffer), at), at + list.length), 0);
  return whole.buffer;
}

/** The contents of each buffer, by its name in WGSL and in the order of the bindings, from 3 up. */
export function solidBuffers(model: SolidModel): Record<string, object> {
  const { tree, huygens } = model;
  const bodyTree = tree.words.map((word, at) =>
    at % NODE_SIZE === 3 && word & 3 ? 4 * (tree.order[word >> 2] + 1) + 1 : word,
  );
  const [parts, nodes] = [[...huygens.patches], [bodyTree] as Words[]];
  const [corners, normals]: Float32Array[][] = [[], []];
  const [nodeCount, facetCount] = [NODE_SIZE, FACET_SIZE].map(
    (size) => (lists: Words[]) => lists.reduce((sum, { length }) => sum + length, 0) / size,
  );
  const spans = new Map<Form, object>(
    [...new Set(model.solids.map(({ form }) => form))].map((form) => {
      if (form.kind === 'round') {
        const first = parts.length;
        for (const patch of form.patches) parts.push({ ...patch, next: first + patch.next });
        return [form, { first, end: parts.length, isFaceted: 0, firstFacet: 0 }];
      }
      const [first, firstFacet] = [nodeCount(nodes), facetCount(corners)];
      nodes.push(form.tree.words);
      corners.push(form.corners);
      normals.push(form.normals);
      return [form, { first, end: nodeCount(nodes), isFaceted: 1, firstFacet, extent: form.tree.extent }];
    }),
  );
  const members = model.within.list();
  const { source, sourceMedium, sourceIndex, cone, slack, overhang } = model;
  return {
    lens: {
      ...{ source, sourceMedium, sourceIndex, cone, slack, overhang },
      coneAxes: columnsOf(model.coneAxes),
      feedAxes: columnsOf(model.feedAxes),
      apertureAxes: columnsOf(model.apertureAxes),
      apertureOrigin: listOf(model.apertureOrigin),
      ...Object.fromEntries(
        ['withinLow', 'withinHigh'].map((name, half) => [
          name,
          [0, 1, 2, 3].map((lane) => {
            const at = (half * DEEPEST_NESTING) / 2 + lane;
            return (members[at] ?? 0) + 65536 * (members[at + 4] ?? 0);
          }),
        ]),
      ),
      bodyNodes: tree.words.length / NODE_SIZE,
      extent: tree.extent,
      huygensPatches: huygens.patches.length,
      huygensSlack: huygens.slack,
    },
    parts,
    solids: model.solids.map(({ form, map, shift, unit, medium, isSheet, ofLens, group }) => ({
      ...{ map: columnsOf(map, shift), unit, medium, group, isSheet: Number(isSheet), ofLens: Number(ofLens) },
      ...spans.get(form),
    })),
    nodes: joined(nodes),
    corners: joined(corners),
    normals: joined(normals),
    ...(model.graded && { grids: Float32Array.from(model.grids).buffer }),
  };
}
