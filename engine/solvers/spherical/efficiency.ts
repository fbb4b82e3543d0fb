import type { Polarization } from '../../farfield/polarization.js';
import { CO_POLAR } from '../../farfield/probe.js';
import { type Job, mapInSteps } from '../../base/job.js';
import { abs, abs2, add, complex, conj, exp, mul, scale, ZERO } from '../../math/complex.js';
import { panelRule } from '../../math/quadrature.js';
import type { Efficiency } from '../../result.js';
import { PER_DEGREE } from '../../waves/radial.js';
import type { Riccati } from '../../waves/riccati.js';
import {
  addAt,
  angularsFor,
  axialWeight,
  mapWaves,
  noWaves,
  patternOf,
  powerOf,
  project,
  readAt,
  type Waves,
} from '../../waves/waves.js';

/** What leaves the sphere in the degrees that strike it, n + ½ ≤ ka. */
export function leavingWaves(incident: Waves, scattered: Waves, surface: Riccati[], ka: number): Waves {
  const waves = mapWaves(
    incident,
    (amplitude, at) => mul(amplitude, exp(surface[Math.floor(at / PER_DEGREE)].logXi)),
    Math.floor(ka - 0.5),
  );
  waves.amplitudes.forEach((amplitude, slot) => {
    for (let at = 0; at < amplitude.length; at += 2) addAt(amplitude, at, readAt(scattered.amplitudes[slot], at));
  });
  return waves;
}

/** Degree n stands for the ring of the aperture at radius (n + ½)/k, so the usual aperture integrals become sums. */
export async function apertureFactors(
  leaving: Waves,
  polarization: Polarization,
  job: Job,
): Promise<Pick<Efficiency, 'reflection' | 'polarization' | 'taper' | 'phase'>> {
  const field = patternOf(leaving);
  const { orders, degree: top } = field;
  const forward = noWaves(orders, top);
  const { distinct, bySlot } = angularsFor(orders, top);
  const { nodes, weights } = panelRule(0, Math.PI / 2, 2 + Math.ceil(top / 4));
  let forwardPower = 0;
  await mapInSteps(job, 'Finding the efficiencies', [...nodes.keys()], (i) => {
    const [row, weight] = [field.harmonics(nodes[i]), weights[i] * Math.sin(nodes[i])];
    forwardPower += (weight * row.reduce((all, part) => all + part * part, 0)) / 2;
    for (const angular of distinct) angular.fill(Math.sin(nodes[i]), Math.cos(nodes[i]));
    project(
      forward,
      bySlot,
      row.map((part) => part * weight),
    );
  });

  const first = orders.flatMap((order, slot) => (Math.abs(order) === 1 ? [slot] : []));
  const firstPower = powerOf({ orders, amplitudes: first.map((slot) => forward.amplitudes[slot]) });
  const [x, y] = CO_POLAR[polarization].map(conj);
  let [coPower, inPhase, area, onAxis] = [0, 0, 0, ZERO];
  for (let i = 0; i < top; i++) {
    const co = first.reduce((all, slot) => {
      const [te, tm] = [0, 2].map((wave) => readAt(forward.amplitudes[slot], PER_DEGREE * i + wave));
      const turn = complex(0, orders[slot]);
      return add(all, scale(mul(add(x, mul(turn, y)), add(tm, mul(conj(turn), te))), 0.5));
    }, ZERO);
    const weight = axialWeight(i + 1);
    coPower += abs2(co) / 2;
    inPhase += weight * abs(co);
    area += weight * weight;
    onAxis = add(onAxis, scale(co, weight));
  }
  return {
    reflection: Math.min(1, forwardPower / powerOf(leaving)),
    polarization: Math.min(1, coPower / firstPower),
    taper: (inPhase ** 2 / (2 * coPower * area)) * (firstPower / powerOf(forward)),
    phase: abs2(onAxis) / inPhase ** 2,
  };
}
