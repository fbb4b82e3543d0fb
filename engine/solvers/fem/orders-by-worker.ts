/** How a run's azimuthal orders are shared among threads. */
import type { Share } from './share.js';

/** The part of its neighbour's orders that a thread is ready to take over. It must find the incident field of each. */
const SPARE = 1 / 4;

/**
 * Cores differ in pace. So where threads can share memory, one that has finished goes on with the next one's orders,
 * from the last backward.
 */
export function ordersByWorker(whole: Share, threads: number): Share[] {
  const lists = Array.from({ length: threads }, (_, thread) =>
    whole.magnitudes.filter((_, i) => i % threads === thread),
  );
  if (typeof SharedArrayBuffer === 'undefined') return lists.map((magnitudes) => ({ ...whole, magnitudes }));
  const taken = new Uint8Array(new SharedArrayBuffer(Math.max(...whole.magnitudes) + 1));
  return lists.map((magnitudes, i) => {
    const next = lists[(i + 1) % threads];
    return {
      ...whole,
      taken,
      magnitudes: [...magnitudes, ...next.toReversed().slice(0, Math.floor(SPARE * next.length))],
    };
  });
}
