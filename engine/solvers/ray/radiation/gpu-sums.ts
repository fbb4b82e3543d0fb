/**
 * Sums traced rays on the device. A block of rays is cut into chunks, and every sum has one invocation that owns it and
 * adds to it in a fixed order. So nothing depends on how the device schedules its work, and a run repeats exactly.
 */
import mathWgsl from '../../../../shaders/math.wgsl';
import batchWgsl from '../../../../shaders/ray-batch.wgsl';
import foldWgsl from '../../../../shaders/ray-fold.wgsl';
import recordsWgsl from '../../../../shaders/ray-records.wgsl';
import sumWgsl from '../../../../shaders/ray-sum.wgsl';
import tallyWgsl from '../../../../shaders/ray-tally.wgsl';
import { PARTS } from '../../../farfield/rings.js';
import { dispatch, type GpuSession, MOST_ROUNDS } from '../../../gpu/session.js';
import { Shader } from '../../../gpu/shader.js';
import { clamp, integers } from '../../../math/sampling.js';
import type { Bundle } from '../bundle.js';
import { lengthOf, type RingTable } from './ring-sums.js';
import { type ApertureSample, samplingStride, type Tally } from '../tracer.js';

const CHUNKS = 128;
const WORKGROUP = 32;
const TALLY = new Shader({ CHUNKS, WORKGROUP }, batchWgsl, recordsWgsl, tallyWgsl);
const SUM = new Shader({ CHUNKS, WORKGROUP }, mathWgsl, sumWgsl);
const FOLD = new Shader({ WORKGROUP }, foldWgsl);

/** A small table is kept in several copies, so that many invocations can work on one ring. They may fill this many bytes. */
const COPIES_BYTES = 1 << 24;
const RAYS_A_COPY = 512;
/** With few copies, the chunks are taken in several passes, so that an invocation has no more than these at a time. */
const CHUNKS_AN_INVOCATION = 8;
/** A table of more bytes than this is cut into bands of rings. */
const BAND_BYTES = 1 << 26;
/** Floats to a chunk's tally, and to a sample. */
const TOTAL_SIZE = 8;

export interface GpuSums {
  /** The most rays that a block may have, with so many slots each. */
  mostRays(slots: number): number;
  /** Encodes the summing of the block that `batch` describes. */
  add(encoder: GPUCommandEncoder): void;
  tally(): Promise<Tally>;
  sums(): Promise<Float32Array>;
  samples(): Promise<ApertureSample[]>;
}

export async function gpuSums(
  session: GpuSession,
  [batch, records]: GPUBuffer[],
  bundle: Bundle,
  table: RingTable,
): Promise<GpuSums> {
  const { rings, columns, gridded, magnitudes } = table;
  const bandBytes = Math.min(BAND_BYTES, session.device.limits.maxStorageBufferBindingSize);
  const rowBytes = 4 * PARTS * columns;
  const room = Math.min(Math.min(COPIES_BYTES, bandBytes) / (4 * lengthOf(table)), bundle.rays / RAYS_A_COPY);
  const copies = 2 ** Math.floor(Math.log2(clamp(room, 1, CHUNKS)));
  const chunksAPass = Math.min(CHUNKS, copies * CHUNKS_AN_INVOCATION);
  // Neighbouring bands share a ring.
  const apart = Math.floor(bandBytes / rowBytes) - 1;
  const firstRings = rings.length ? integers(0, Math.floor((rings.length - 2) / apart)).map((i) => i * apart) : [];
  const totalBytes = 4 * TOTAL_SIZE * (CHUNKS + Math.ceil(bundle.rays / samplingStride(bundle)));

  const tallying = await session.pipeline('tally rays', TALLY.code);
  const [summing, folding] = firstRings.length
    ? [
        await session.pipeline('sum rays', SUM.code, gridded ? 'grid' : 'harmonics'),
        await session.pipeline('fold sums', FOLD.code),
      ]
    : [];
  const { lists, totals, tallied, bands, readback } = await session.preparing(() => {
    const lists = session.buffer('lists of exits', 'storage', 4 * CHUNKS * Math.max(1, rings.length - 1));
    const totals = session.buffer('tallies and samples', 'storage', totalBytes);
    const bands = firstRings.map((firstRing) => {
      const rows = Math.min(apart + 1, rings.length - firstRing);
      const sums = session.buffer('ring sums', 'storage', copies * rows * rowBytes);
      const passes = integers(0, (2 * CHUNKS) / chunksAPass - 1).map((pass) => {
        const [parity, firstChunk] = [pass % 2, (pass >> 1) * chunksAPass];
        const shape = {
          firstRing,
          parity,
          firstChunk,
          endChunk: firstChunk + chunksAPass,
          rows,
          columns,
          copies,
          magnitudes: gridded ? [] : magnitudes,
        };
        const band = session.buffer('band', 'uniform', SUM.packed('band', shape));
        return session.bind(summing!, [records, lists, band, sums]);
      });
      const size = session.buffer('size of a copy', 'uniform', Uint32Array.of((rows * rowBytes) / 16, 0, 0, 0).buffer);
      return { firstRing, rows, sums, passes, folded: session.bind(folding!, [size, sums]) };
    });
    const readback = session.buffer(
      'sums read back',
      'readback',
      Math.max(totalBytes, (bands[0]?.rows ?? 0) * rowBytes),
    );
    return { lists, totals, tallied: session.bind(tallying, [batch, records, lists, totals]), bands, readback };
  });

  const readTotals = <T>(from: number, bytes: number, use: (floats: Float32Array) => T): Promise<T> =>
    session.read(
      readback,
      bytes,
      (encoder) => encoder.copyBufferToBuffer(totals, from, readback, 0, bytes),
      (data) => use(new Float32Array(data)),
    );
  const tallyBytes = 4 * TOTAL_SIZE * CHUNKS;
  const whole = new Float32Array(lengthOf(table));

  return {
    // At worst, every exit of an invocation's chunks falls on one ring. On a grid each takes a round of two loops.
    mostRays: (slots) =>
      CHUNKS * Math.max(1, Math.floor((MOST_ROUNDS * copies) / (chunksAPass * ((gridded ? 2 : 1) * slots + 2)))),

    add(encoder): void {
      if (bands.length) encoder.clearBuffer(lists);
      dispatch(encoder, tallying, tallied, CHUNKS / WORKGROUP);
      for (const { rows, passes } of bands) {
        const workgroups = Math.ceil((Math.ceil(rows / 2) * copies) / WORKGROUP);
        for (const bindings of passes)
          dispatch(encoder, summing!, bindings, workgroups, gridded ? 1 : magnitudes.length);
      }
    },

    tally: () =>
      readTotals(0, tallyBytes, (floats) => {
        const [transmitted, reflected, absorbed, unresolved, missed, onRisers, direct] = integers(0, 6).map((part) =>
          integers(0, CHUNKS - 1).reduce((sum, chunk) => sum + floats[TOTAL_SIZE * chunk + part], 0),
        );
        return { transmitted, reflected, absorbed, unresolved, missed, onRisers, direct };
      }),

    async sums(): Promise<Float32Array> {
      for (const { firstRing, rows, sums, folded } of bands) {
        const [bytes, at] = [rows * rowBytes, firstRing * columns * PARTS];
        const record = (encoder: GPUCommandEncoder): void => {
          if (copies > 1) dispatch(encoder, folding!, folded, Math.ceil(bytes / 16 / WORKGROUP));
          encoder.copyBufferToBuffer(sums, 0, readback, 0, bytes);
        };
        const shared = whole.slice(at, firstRing ? at + columns * PARTS : at);
        await session.read(readback, bytes, record, (data) => whole.set(new Float32Array(data), at));
        shared.forEach((sum, i) => (whole[at + i] += sum));
      }
      return whole;
    },

    samples: () =>
      readTotals(tallyBytes, totalBytes - tallyBytes, (floats) => {
        const samples: ApertureSample[] = [];
        for (let at = 0; at < floats.length; at += TOTAL_SIZE) {
          const intensity = floats[at + 3];
          if (!(intensity > 0)) continue;
          const [power, coPolar] = [floats[at + 4], floats[at + 5]];
          samples.push({ x: floats[at], y: floats[at + 1], path: floats[at + 2], power, coPolar, intensity });
        }
        return samples;
      }),
  };
}
