/** Lays a program out in the memory of kernels/fdtd/. */
import { InputError } from '../../../errors.js';
import { MOST_BYTES } from '../../../math/kernels.js';
import { LANES, packedLinks, type Program, startsByPlane } from './program.js';

/** The fields of the class in kernels/fdtd/header.ts, in its order. */
// prettier-ignore
const HEADER = [
  'isWide', 'rowBytes', 'rowCount', 'planeCount', 'planeBytes', 'fields', 'pool', 'rows', 'axes',
  'memoryX', 'memoryY', 'memoryZ', 'groupStarts', 'groups', 'couplings', 'nextGroups', 'crossTerms',
  'linkStarts', 'links', 'linkTerms',
  'sourceStarts', 'sources', 'amplitudes', 'signals', 'channels', 'signalSteps',
  'watched', 'watchedCount', 'toneCount', 'weights', 'phasors',
] as const;

export type Header = Record<(typeof HEADER)[number], number>;

const PAGE = 2 ** 16;
const CACHE_LINE = 64;
/** The threads' counters lie from here up to the first array. */
export const CONTROL_AT = 256;
const FIRST_ARRAY = 1024;

export const newMemory = (): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: 1, maximum: 2 ** 32 / PAGE, shared: true });

/** The bytes of a cell, a row, a sheet and a plane, of the program that is in the memory. */
export function stridesIn({ buffer }: WebAssembly.Memory): number[] {
  const [row, rows, plane] = (['rowBytes', 'rowCount', 'planeBytes'] as const).map(
    (name) => new Uint32Array(buffer, 0, HEADER.length)[HEADER.indexOf(name)],
  );
  return [4, row, row * rows, plane];
}

function growTo(memory: WebAssembly.Memory, bytes: number): void {
  try {
    if (bytes > MOST_BYTES) throw new RangeError();
    memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE)));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      ['solver'],
      `The grid needs ${(bytes / 1e9).toFixed(1)} GB in one block, which cannot be had here.`,
      'Use "fdtd: {accuracy: draft}", or "solver: ray".',
    );
  }
}

/**
 * WebAssembly cannot flush denormal numbers to zero, and a wave's leading edge would be full of them. They are slow on
 * many processors, so the fields start as noise that is far above them, and far below any field.
 */
function seed(fields: Float32Array): void {
  const period = Math.min(fields.length, 4093);
  for (let i = 0; i < period; i++) fields[i] = 1e-18 * Math.sin(i * i);
  for (let filled = period; filled < fields.length; filled *= 2) fields.copyWithin(filled, 0, filled);
}

function interleaved(first: Uint32Array, second: Uint32Array): Uint32Array {
  const both = new Uint32Array(2 * first.length);
  for (let i = 0; i < first.length; i++) {
    both[2 * i] = first[i];
    both[2 * i + 1] = second[i];
  }
  return both;
}

function nextGroupsOf({ groups, axes, planeSize }: Program): Uint32Array {
  const next = new Uint32Array(3 * groups.length);
  [LANES, axes[0].count, planeSize].forEach((stride, axis) => {
    for (let group = 0, other = 0; group < groups.length; group++) {
      while (groups[other] < groups[group] + stride) other++;
      next[3 * group + axis] = groups[other] === groups[group] + stride ? other : groups.length;
    }
  });
  return next;
}

export function laidOut(memory: WebAssembly.Memory, program: Program): Header {
  const { axes, links, sources, watched, tones } = program;
  const [x, y, z] = axes.map(({ count }) => count);
  const [layersX, layersY, layersZ] = axes.map(({ layers }) => layers[0] + layers[1]);
  const copies: [at: number, Float32Array | Uint32Array][] = [];
  let end = FIRST_ARRAY;
  /** Rows start two ghosts before their first cell, which `lead` brings to the start of a vector. */
  const room = (words: number, lead = 0): number => {
    const at = CACHE_LINE * Math.ceil(end / CACHE_LINE) + lead;
    end = at + 4 * words;
    return at;
  };
  const placed = (lists: (Float32Array | Uint32Array)[], lead = 0): number => {
    const first = room(0, lead);
    for (const list of lists) {
      copies.push([end, list]);
      end += list.byteLength;
    }
    return first;
  };
  const startsOf = ([electric, magnetic]: ArrayLike<number>[]): number =>
    placed([
      Uint32Array.from([...startsByPlane(electric, program), ...startsByPlane(magnetic, program, electric.length)]),
    ]);

  const axisWords = Uint32Array.from(
    axes.flatMap(({ layers, count, table }) => [0, ...layers, count, placed([table], 8)]),
  );
  program.parities.forEach((parity, axis) => (new Float32Array(axisWords.buffer)[5 * axis] = parity));
  const { heads, terms } = packedLinks(links.flat());
  const watchedCount = LANES * Math.ceil(watched.length / LANES);
  const header: Header = {
    isWide: program.order === 4 ? 1 : 0,
    rowBytes: 4 * x,
    rowCount: y,
    planeCount: z,
    planeBytes: 4 * program.planeSize,
    fields: room(z * program.planeSize, 8),
    pool: placed([program.pool], 8),
    rows: placed([program.rows]),
    axes: placed([axisWords]),
    memoryX: room(4 * layersX * y * z),
    memoryY: room(4 * layersY * x * z),
    memoryZ: room(4 * layersZ * x * y),
    groupStarts: placed([Uint32Array.from(startsByPlane(program.groups, program))]),
    groups: placed([program.groups]),
    couplings: placed([program.couplings]),
    nextGroups: placed([nextGroupsOf(program)]),
    crossTerms: room(3 * LANES * (program.groups.length + 1)),
    linkStarts: startsOf(links.map((list) => list.map(({ target }) => target))),
    links: placed([heads]),
    linkTerms: placed([terms]),
    sourceStarts: startsOf(sources.map(({ nodes }) => nodes)),
    sources: placed(sources.map(({ nodes, delays }) => interleaved(nodes, delays))),
    amplitudes: placed(sources.map(({ amplitudes }) => amplitudes)),
    signals: placed([program.signals]),
    channels: program.channels,
    signalSteps: program.signals.length / program.channels,
    watched: placed([watched, new Uint32Array(LANES)]),
    watchedCount,
    toneCount: tones,
    weights: room(2 * tones),
    phasors: room(2 * tones * watchedCount),
  };

  const used = memory.buffer.byteLength;
  growTo(memory, end + CACHE_LINE);
  const { buffer } = memory;
  new Uint32Array(buffer, 0, Math.min(used, end) / 4).fill(0, FIRST_ARRAY / 4);
  for (const [at, list] of copies)
    new Uint32Array(buffer, at, list.length).set(new Uint32Array(list.buffer, list.byteOffset, list.length));
  new Uint32Array(buffer, 0, HEADER.length).set(HEADER.map((name) => header[name]));
  const electric = new Float32Array(buffer, header.fields, 3 * x * y);
  seed(electric);
  for (let plane = 1; plane < z; plane++)
    new Float32Array(buffer, header.fields + plane * header.planeBytes, electric.length).set(electric);
  return header;
}
