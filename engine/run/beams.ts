/** Several beams of one antenna, folded into one run. */

import type { FarField } from '../farfield/far-field.js';
import type { Peak } from '../farfield/peak.js';
import { gainOf, sampleToward } from '../farfield/probe.js';
import { bisect } from '../math/search.js';
import { combine, dot, times, type Vector } from '../math/vector.js';
import type { Beam, Crossover, Run } from '../result.js';
import { toDecibels, toDegrees } from '../base/units.js';

export interface SolvedBeam {
  name: string;
  run: Run;
  field: FarField;
  peak: Peak;
}

const angleBetween = (a: SolvedBeam, b: SolvedBeam): number =>
  Math.acos(Math.min(1, Math.max(-1, dot(a.peak.direction, b.peak.direction))));

/** Where two beams are equally strong, on the arc between their peaks. */
function crossoverOf(a: SolvedBeam, b: SolvedBeam): Crossover[] {
  const toward = (share: number): Vector => {
    const direction = combine(1 - share, a.peak.direction, share, b.peak.direction);
    return times(1 / Math.hypot(...direction), direction);
  };
  const gain = ({ field }: SolvedBeam, share: number): number => gainOf(sampleToward(field, toward(share)));
  const lead = (share: number): number => gain(a, share) - gain(b, share);
  if (angleBetween(a, b) > 3 || !(lead(0) > 0 && lead(1) < 0)) return [];
  const level = gain(a, bisect(lead, 0, 1, 30));
  return [
    {
      beams: [a.name, b.name],
      spacingDeg: toDegrees(angleBetween(a, b)),
      gainDbi: toDecibels(level),
      levelDb: toDecibels(level / Math.max(a.peak.value, b.peak.value)),
    },
  ];
}

/** Two beams are neighbours if no third lies within the circle that they span: the Gabriel graph. */
const crossoversOf = (beams: SolvedBeam[]): Crossover[] =>
  beams.flatMap((a, i) =>
    beams.slice(i + 1).flatMap((b) => {
      const between = beams.some(
        (c) =>
          c !== a &&
          c !== b &&
          angleBetween(a, c) ** 2 + angleBetween(b, c) ** 2 < 1.01 * angleBetween(a, b) ** 2 &&
          Math.min(angleBetween(a, c), angleBetween(b, c)) > 0.1 * angleBetween(a, b),
      );
      return between ? [] : crossoverOf(a, b);
    }),
  );

/** The run is the first beam's, with every beam beside it. */
export function withBeams(solved: SolvedBeam[]): Run {
  const strongest = Math.max(...solved.map(({ peak }) => peak.value));
  const beams = solved.map(({ name, run: { metrics, accuracy, power, cuts, wavefront, noise }, peak }): Beam => ({
    name,
    metrics: { ...metrics, scanLossDb: toDecibels(strongest / peak.value) },
    accuracy,
    power,
    cuts,
    wavefront,
    noise,
  }));
  const warnings = [...new Set(solved.flatMap(({ run }) => run.warnings))].map((warning) => {
    const names = solved.filter(({ run }) => run.warnings.includes(warning)).map(({ name }) => name);
    return names.length === solved.length
      ? warning
      : `${names.length > 1 ? 'Beams' : 'Beam'} ${names.join(', ')}: ${warning}`;
  });
  const impossible = solved.flatMap(({ run }) => run.impossible ?? []);
  return {
    ...solved[0].run,
    warnings,
    beams,
    crossovers: crossoversOf(solved),
    ...(impossible.length > 0 && { impossible }),
  };
}
