/** A program as buffers and dispatches on a device. */
import curlCode from '../../../../shaders/fdtd-3d-curl.wgsl';
import listsCode from '../../../../shaders/fdtd-3d-lists.wgsl';
import type { GpuSession } from '../../../gpu/session.js';
import { Shader } from '../../../gpu/shader.js';
import { COUPLING_SIZE, GHOSTS, LANES, packedLinks, type Program, ROW_SLOTS } from './program.js';
import { curlDataOf, piecesIn, type Slab, slabsOf } from './slabs.js';

export interface Dispatch {
  pipeline: GPUComputePipeline;
  bindings: GPUBindGroup;
  workgroups: [number, number, number];
}

/** The bindings of shaders/fdtd-3d-lists.wgsl that each of its entry points uses. */
const ENTRIES = {
  nextStep: [4],
  nextSample: [4],
  addLinks: [0, 1, 2, 3],
  addSources: [0, 1, 2, 3, 4],
  findCrossTerms: [0, 1, 2, 3],
  addCrossTerms: [0, 1, 2],
  removeCrossTerms: [0, 1, 2],
  addToPhasors: [0, 1, 2, 3, 4],
  readSentinels: [0, 1, 2, 3, 4],
};
type Entry = keyof typeof ENTRIES;

export interface DeviceProgram {
  slabs: (Slab & { fields: GPUBuffer })[];
  /** Those of the curls are by kind: E, and then H. */
  dispatches: Record<Entry | 'curl', Dispatch[][]>;
  clock: GPUBuffer;
  /** Where the weights of a lot's samples start in the clock, in bytes. */
  weightsAt: number;
  history: GPUBuffer;
  sums: { buffer: GPUBuffer; places: Uint32Array }[];
}

/** The most samples of one submission. */
export const MOST_SAMPLES = 64;
const GROUP = 64;
const MOST_GROUPS = 32_768;
const CLOCK_HEAD = 3;

const bytesOf = (list: Float32Array | Uint32Array): ArrayBuffer => list.slice().buffer;

function joined(...lists: ArrayLike<number>[]): Uint32Array {
  const all = new Uint32Array(lists.reduce((sum, { length }) => sum + length, 0));
  lists.reduce((at, list) => (all.set(list, at), at + list.length), 0);
  return all;
}

/** `mostBytes` is the most that one binding may hold. */
export async function onDevice(session: GpuSession, program: Program, mostBytes: number): Promise<DeviceProgram> {
  const { axes, planeSize, sources, channels, signals, watched, sentinels, tones, groups, couplings } = program;
  const [x, y] = axes.map(({ count }) => count);
  const isLossy = program.rows.some((start, slot) => start && slot % ROW_SLOTS >= 6);
  const shaders = ['0u', '1u'].map(
    (kind) => new Shader({ WIDE: program.order === 4, LOSSY: isLossy }, `const KIND = ${kind};`, curlCode),
  );
  const curls = await Promise.all(shaders.map(({ code }) => session.pipeline('fdtd-3d curl', code)));
  const names = Object.keys(ENTRIES) as Entry[];
  const pipelines = await Promise.all(names.map((name) => session.pipeline(`fdtd-3d ${name}`, listsCode, name)));

  return session.preparing(() => {
    const storage = (label: string, contents: number | Float32Array | Uint32Array): GPUBuffer =>
      session.buffer(label, 'storage', typeof contents === 'number' ? 4 * contents : bytesOf(contents));
    const clock = storage('clock', CLOCK_HEAD + signals.length + 2 * tones * MOST_SAMPLES);
    session.device.queue.writeBuffer(clock, 0, Uint32Array.of(0, 0, signals.length));
    session.device.queue.writeBuffer(clock, 4 * CLOCK_HEAD, bytesOf(signals));
    const history = storage('sentinels', sentinels.length * MOST_SAMPLES);
    const dispatches = Object.fromEntries(
      [...names, 'curl'].map((name) => [name, [[], []]]),
    ) as unknown as DeviceProgram['dispatches'];
    const sums: DeviceProgram['sums'] = [];

    const add = (name: Entry, kind: number, count: number, width: number, buffers: (GPUBuffer | undefined)[]): void => {
      const pipeline = pipelines[names.indexOf(name)];
      const list = Uint32Array.of(count, x, x * y, planeSize, width, signals.length / channels, 0, 0);
      const all = [session.buffer('list', 'uniform', list.buffer), buffers[0], buffers[1], buffers[2], clock];
      const entries = ENTRIES[name].map((binding) => ({ binding, resource: { buffer: all[binding]! } }));
      const bindings = session.device.createBindGroup({ label: name, layout: pipeline.getBindGroupLayout(0), entries });
      const needed = Math.ceil(count / GROUP);
      dispatches[name][kind].push({
        pipeline,
        bindings,
        workgroups: [Math.min(needed, MOST_GROUPS), Math.ceil(needed / MOST_GROUPS), 1],
      });
    };
    add('nextStep', 0, 1, 0, []);
    add('nextSample', 0, 1, 0, []);

    const slabs = slabsOf(program, mostBytes).map((slab) => {
      const fields = storage('fields', slab.size);
      const pieces = (addresses: ArrayLike<number>, words: number): Uint32Array[] =>
        piecesIn(addresses, slab, planeSize, mostBytes / (4 * words) - 1);
      const local = (addresses: Uint32Array, places: Uint32Array): Uint32Array =>
        places.map((place) => addresses[place] - slab.shift);
      const data = curlDataOf(program, slab);
      const buffers = [
        session.buffer('slab', 'uniform', shaders[0].packed('slab', data.slab)),
        fields,
        storage('PML', 2 * data.memory),
        storage('coefficients', data.pool),
        storage('rows', data.rows),
      ];
      curls.forEach((pipeline, kind) => {
        const workgroups: Dispatch['workgroups'] = [
          Math.ceil((x - 2 * GHOSTS) / 32),
          Math.ceil((y - 2 * GHOSTS) / 4),
          slab.end - slab.first,
        ];
        dispatches.curl[kind].push({ pipeline, bindings: session.bind(pipeline, buffers), workgroups });
        const links = program.links[kind];
        for (const places of pieces(
          links.map(({ target }) => target),
          16,
        )) {
          const { heads, terms } = packedLinks(
            Array.from(places, (place) => links[place]),
            slab.shift,
          );
          const items = joined(
            heads,
            terms.filter((_, at) => at % 2 === 0),
          );
          add('addLinks', kind, places.length, 0, [
            fields,
            storage('links', items),
            storage(
              'weights',
              terms.filter((_, at) => at % 2),
            ),
          ]);
        }
        const { nodes, delays, amplitudes } = sources[kind];
        // Each list is in the order of its planes, so a piece of it is one stretch.
        for (const places of pieces(nodes, channels)) {
          const [from, to] = [places[0], places[0] + places.length];
          const items = storage('sources', joined(local(nodes, places), delays.subarray(from, to)));
          add('addSources', kind, places.length, channels, [
            fields,
            items,
            storage('amplitudes', amplitudes.subarray(channels * from, channels * to)),
          ]);
        }
      });
      const width = COUPLING_SIZE * LANES;
      for (const places of pieces(groups, width)) {
        const factors = storage(
          'couplings',
          couplings.subarray(width * places[0], width * (places[0] + places.length)),
        );
        const buffers = [fields, storage('groups', local(groups, places)), factors];
        for (const name of ['findCrossTerms', 'addCrossTerms', 'removeCrossTerms'] as const)
          add(name, 0, LANES * places.length, 0, buffers);
      }
      for (const places of pieces(watched, 2 * tones)) {
        sums.push({ buffer: storage('phasors', 2 * tones * places.length), places });
        add('addToPhasors', 0, places.length, 2 * tones, [
          fields,
          storage('watched', local(watched, places)),
          sums.at(-1)!.buffer,
        ]);
      }
      for (const places of pieces(sentinels, 2))
        add('readSentinels', 0, places.length, sentinels.length, [
          fields,
          storage('sentinels', joined(local(sentinels, places), places)),
          history,
        ]);
      return { ...slab, fields };
    });
    return { slabs, dispatches, clock, weightsAt: 4 * (CLOCK_HEAD + signals.length), history, sums };
  });
}
