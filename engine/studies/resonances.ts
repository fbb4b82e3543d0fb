/** Where each port's resistance peaks within a band. */

import type { Hertz, Ohms } from '../base/units.js';
import type { Resonance, Run } from '../result.js';

type Point = [frequency: Hertz, resistance: Ohms];

/** A peak must stand so many times above the lowest resistance on each side of it, up to any higher peak. Less is ripple. */
const PROMINENCE = 1.02;

function isProminent(points: Point[], top: number): boolean {
  const peak = points[top][1];
  return [-1, 1].every((way) => {
    for (let i = top + way; points[i]?.[1] <= peak; i += way) if (PROMINENCE * points[i][1] < peak) return true;
    return false;
  });
}

/** Near a resonance 1/R is a parabola. One that the points are too far apart to follow keeps their highest value. */
function peakThrough([[f0, r0], [f1, r1], [f2, r2]]: Point[]): Point {
  if (!(Math.min(r0, r2) > 0)) return [f1, r1];
  const [left, right] = [(1 / r1 - 1 / r0) / (f1 - f0), (1 / r2 - 1 / r1) / (f2 - f1)];
  const curvature = (right - left) / (f2 - f0);
  const frequency = (f0 + f1) / 2 - left / (2 * curvature);
  const conductance = 1 / r1 - curvature * (f1 - frequency) ** 2;
  return [frequency, conductance > 0.1 / r1 ? 1 / conductance : r1];
}

/** Lowest first. There are none unless some port has an impedance. */
export function resonancesOf(given: readonly Run[]): Resonance[] | undefined {
  const runs = [...new Map(given.map((run) => [run.frequencyHz, run])).values()].sort(
    (a, b) => a.frequencyHz - b.frequencyHz,
  );
  const names = runs[0].beams?.map(({ name }) => name) ?? [undefined];
  const ports = names.flatMap((port, beam) => {
    const impedances = runs.map((run) => (run.beams?.[beam] ?? run).metrics.inputImpedanceOhm);
    return impedances.every(Boolean)
      ? { port, points: runs.map((run, i): Point => [run.frequencyHz, impedances[i]!.re]) }
      : [];
  });
  if (!ports.length) return undefined;
  return ports
    .flatMap(({ port, points }) =>
      points.flatMap(([, resistance], i) => {
        if (!(resistance > 0 && resistance > points[i - 1]?.[1] && isProminent(points, i))) return [];
        const [frequencyHz, resistanceOhm] = peakThrough(points.slice(i - 1, i + 2));
        return { frequencyHz, resistanceOhm, ...(port !== undefined && { port }) };
      }),
    )
    .sort((a, b) => a.frequencyHz - b.frequencyHz);
}
