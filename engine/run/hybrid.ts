/** How feeds that were solved alone enter their antenna's run: by their patterns, their loss and their ports. */

import { brief, type Decibels, type Metres } from '../base/units.js';
import type { SolvedFeed } from '../build/excitations.js';
import { moved, scaled } from '../farfield/far-field.js';
import { tableOf } from '../farfield/tabulated.js';
import { abs2, type ComplexVector, scale, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import { type Excitation, feedsIn } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { PowerBudget } from '../result.js';
import { weightsOf } from '../solvers/coupling.js';
import type { Radiation } from '../solvers/solution.js';
import type { FeedAlone } from './feed-stage.js';
import { interactionOf } from './hybrid-doubts.js';
import { launchedBy, type Terminal, wavesOf, withinGroup } from './hybrid-waves.js';

const phaseCentreOf = ({ radiation }: FeedAlone): Metres => radiation.metrics!.phaseCentreM!;

/** The phase centre is that at the design frequency, and stays there at every other. `working` gives a hybrid its pattern. */
export function solvedFeedOf(atDesign: FeedAlone, working?: FeedAlone): SolvedFeed {
  const centre = phaseCentreOf(atDesign);
  return {
    centre,
    table: working && tableOf(moved(working.radiation.field, [0, 0, -centre / working.problem.wavelength])),
  };
}

/** The elements of an array with what each launches for a unit wave, since their patterns are of unit power. */
export function asLaunched(excitation: Excitation, terminals: readonly Terminal[] = []): Excitation {
  if (excitation.kind !== 'array' || !terminals.length) return excitation;
  const elements = excitation.elements.map(({ feed, weight }, i) => ({
    feed,
    weight: scale(weight, launchedBy(terminals[i])),
  }));
  return { ...excitation, elements };
}

/** The share of a beam's power that its feeds radiate. What passes between an array's own ports is its mismatch, and no loss. */
function efficiencyOf(excitation: Excitation, terminals: readonly Terminal[]): number {
  const powers = weightsOf(excitation).map(abs2);
  const shares = terminals.map((from) => {
    const { power, received } = from.radiation;
    const passed = total(terminals.map((to) => (to === from ? 0 : abs2(withinGroup(to, from) ?? ZERO))));
    return (1 - power.absorbed) / (passed ? 1 - passed / received!.amplitude! ** 2 : 1);
  });
  return total(shares.map((share, i) => share * powers[i])) / total(powers);
}

function withLoss(lens: Radiation, kept: number): Radiation {
  const power = Object.fromEntries(Object.entries(lens.power).map(([key, share]) => [key, share * kept]));
  return {
    ...lens,
    field: scaled(lens.field, Math.sqrt(kept)),
    peak: { ...lens.peak, value: lens.peak.value * kept },
    probes: lens.probes?.map((e) => e.map((part) => scale(part, Math.sqrt(kept))) as ComplexVector),
    power: { ...power, absorbed: power.absorbed + 1 - kept } as PowerBudget,
    efficiency: lens.efficiency && { ...lens.efficiency, absorption: lens.efficiency.absorption * kept },
    absorptionByLayer: lens.absorptionByLayer?.map((layer) => ({ ...layer, share: layer.share * kept })),
  };
}

/** One beam's solution in a hybrid. `terminals` are by beam and element, and a beam of models has none. */
export function withFeedsAlone(
  lens: Radiation,
  problem: Problem,
  beam: number,
  terminals: readonly Terminal[][],
): Radiation {
  const [excitation, beamTerminals] = [problem.excitations[beam], terminals[beam]];
  const { received, metrics, returns } = wavesOf(lens, problem, beam, terminals);
  if (!beamTerminals.length) return { ...lens, received };
  const interactions = feedsIn(excitation).map((feed, i) => interactionOf(problem, feed, beamTerminals[i].metal));
  const { gainDb, distance, farField } = interactions.reduce((worst, each) =>
    each.gainDb > worst.gainDb ? each : worst,
  );
  const radiations = beamTerminals.map(({ radiation }) => radiation);
  const feedErrorDb: Decibels = Math.max(...radiations.map(({ errorDb }) => errorDb));
  const [whole, wavelengths] = [
    beamTerminals[0].group || terminals.flat().length > 1 ? 'fdtd-3d' : 'fem',
    (length: Metres): string => brief(length / problem.wavelength, 2),
  ];
  const leftOut = returns
    ? 'the waves that pass between the two more than once'
    : 'how the two act on each other, so S11 is that of the feed alone';
  return {
    ...withLoss(lens, efficiencyOf(excitation, beamTerminals)),
    errorDb: Math.hypot(lens.errorDb, feedErrorDb, gainDb),
    received,
    metrics: { ...lens.metrics, ...metrics },
    convergence: { ...radiations[0].convergence, ...lens.convergence },
    warnings: [
      ...new Set(radiations.flatMap(({ warnings }) => warnings)),
      ...(distance < farField
        ? [
            `The lens is ${wavelengths(distance)} wavelengths from the feed's mouth, within its near field of 2D²/λ = ${wavelengths(farField)}. The hybrid leaves out ${leftOut}: check with "solver: ${whole}".`,
          ]
        : []),
      // A solver's advice to solve the feed is meant for a model. Its doubt stays in the error bar.
      ...lens.warnings.filter((warning) => distance >= farField || !warning.endsWith('solve the feed itself.')),
    ],
    onGpu: radiations[0].onGpu || lens.onGpu,
  };
}
