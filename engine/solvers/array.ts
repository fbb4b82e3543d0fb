/** An array's solution, from those of its elements one by one. */

import { type FarField, radiatedPower, superposed as sumOf, weighted } from '../farfield/far-field.js';
import { findPeak } from '../farfield/peak.js';
import { gainOf } from '../farfield/probe.js';
import { reframed, type Term } from '../farfield/reframed.js';
import { tabulated } from '../farfield/tabulated.js';
import type { Job } from '../base/job.js';
import { abs, abs2, add, complex, type ComplexVector, mul, scale, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { identityFrame } from '../math/vector.js';
import { refuse } from '../base/messages.js';
import type { ArrayExcitation } from '../problem/excitation.js';
import type { PowerBudget } from '../result.js';
import { toDecibels } from '../base/units.js';
import type { Radiation } from './solution.js';

async function summed(terms: Term[], job: Job): Promise<FarField> {
  const frame = terms[0].field.worldFromPattern;
  if (terms.some(({ field }) => field.worldFromPattern.some((part, i) => part !== frame[i])))
    return tabulated(reframed(terms, identityFrame()), job);
  const sum = terms.map(({ field, weight }) => weighted(field, () => weight)).reduce(sumOf);
  return terms.length > 1 ? tabulated(sum, job) : sum;
}

/** A point source close to a lossy layer heats it in so many more degrees than radiate that its heat is its own, and adds as a share. */
const MOST_HEAT_DEGREES = 8;

/**
 * Fields add, and the power that is radiated is that of their sum. So does the heat, where a solver gives it as a
 * pattern. Otherwise it is taken as the elements' mean share, and the error bar holds half of what that costs.
 */
export async function superposed({ elements }: ArrayExcitation, parts: Radiation[], job: Job): Promise<Radiation> {
  const [first] = parts;
  if (parts.length === 1) return first;
  const drives = elements.map(({ weight }, i) => scale(weight, parts[i].scale ?? 1));
  const termsOf = (fields: FarField[]): Term[] => fields.map((field, i) => ({ field, weight: drives[i] }));
  const mean = (of: (part: Radiation) => number): number =>
    total(parts.map((part, i) => abs2(drives[i]) * of(part))) / total(drives.map(abs2));

  const sum = await summed(termsOf(parts.map(({ field }) => field)), job);
  // Rays do not conserve power exactly, so the sum is measured as its elements are.
  const radiated =
    (radiatedPower(sum) * mean(({ power }) => 1 - power.absorbed)) / mean(({ field }) => radiatedPower(field));
  if (!(radiated > 1e-9 * total(drives.map(abs2))))
    refuse('The elements cancel, and the array radiates nothing.', 'Move them apart, or change their phases.', [
      'source',
      'elements',
    ]);
  const [share, exact] = [
    mean(({ power }) => power.absorbed),
    parts.every(({ heat }) => heat && heat.degree < MOST_HEAT_DEGREES * first.field.degree),
  ];
  const heat =
    exact && share > 0
      ? radiatedPower(await summed(termsOf(parts.map((part) => part.heat!)), job))
      : (radiated * share) / (1 - share);
  const [delivered, absorbed] = [radiated + heat, heat / (radiated + heat)];
  const field = weighted(sum, () => complex(1 / Math.sqrt(delivered)));
  const peak = findPeak(field, gainOf);

  const keys = Object.keys(first.power) as (keyof PowerBudget)[];
  const power = Object.fromEntries(
    keys.map((key) => [key, (mean((part) => part.power[key] ?? 0) * (1 - absorbed)) / (1 - share)]),
  );
  // Errors of the elements' fields add, and count for more where the fields themselves cancel.
  const stray = total(
    parts.map((part, i) => abs(drives[i]) * Math.sqrt(part.peak.value) * (10 ** (part.errorDb / 20) - 1)),
  );
  const strayShare = Math.min(
    stray / Math.sqrt(delivered * peak.value),
    10 ** (Math.max(...parts.map(({ errorDb }) => errorDb)) / 10) - 1,
  );
  return {
    kind: 'radiation',
    field,
    peak,
    originZ: first.originZ,
    errorDb: Math.hypot(2 * toDecibels(1 + strayShare), exact ? 0 : toDecibels(1 - share) / 2),
    power: { ...power, absorbed },
    probes: first.probes?.map(
      (_, probe) =>
        [0, 1, 2].map((axis) =>
          scale(
            parts.reduce((all, { probes }, i) => add(all, mul(drives[i], probes![probe][axis])), ZERO),
            1 / Math.sqrt(delivered),
          ),
        ) as ComplexVector,
    ),
    section: first.section,
    convergence: first.convergence,
    warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))],
    onGpu: first.onGpu,
  };
}
