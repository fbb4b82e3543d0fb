/** From the two components that a table gives to Eθ and Eφ. */

import { CO_POLAR } from '../../farfield/probe.js';
import type { Polarization } from '../../farfield/polarization.js';
import { abs2, add, complex, mul, scale, sub, ZERO } from '../../math/complex.js';
import { quote } from '../../base/messages.js';
import { toRadians } from '../../base/units.js';
import { refuseLine } from '../lines.js';
import { fromCircular, fromLudwig, type Pair, powerOf, type Sample, type SampleSet, toLudwig } from './samples.js';
import type { Trace } from './traces.js';

const CROSS_POLAR: Record<Polarization, Polarization> = { x: 'y', y: 'x', rhcp: 'lhcp', lhcp: 'rhcp' };

/** A field whose Ludwig-3 x and y stand for co- and cross-polar, in a polarisation. */
export function inPolarization(field: Pair, phi: number, polarization: Polarization): Pair {
  const [co, cross] = toLudwig(field, phi);
  const [along, across] = [CO_POLAR[polarization], CO_POLAR[CROSS_POLAR[polarization]]];
  return fromLudwig(along.map((part, i) => add(mul(co, part), mul(cross, across[i]))) as Pair, phi);
}

const mapped = (samples: Sample[], fieldOf: (sample: Sample) => Pair): Sample[] =>
  samples.map((sample) => ({ theta: sample.theta, phi: sample.phi, field: fieldOf(sample) }));

/** How far the samples on the axis disagree: each is the same vector, seen from another φ. */
function discord(samples: Sample[]): number {
  const fields = samples.flatMap(({ theta, phi, field }) => (theta === 0 ? [toLudwig(field, phi)] : []));
  return fields.reduce((sum, [x, y]) => sum + abs2(sub(x, fields[0][0])) + abs2(sub(y, fields[0][1])), 0);
}

/** Right and left may be built on θ̂ and φ̂, as HFSS's are, or on Ludwig 3. Only one way agrees with itself on the axis. */
function fromHands(samples: Sample[]): Sample[] {
  const ways = [
    mapped(samples, ({ field }) => fromCircular(field)),
    mapped(samples, ({ field, phi }) => fromLudwig(fromCircular(field), phi)),
  ];
  const [first, second] = ways.map(discord);
  if (!(Math.max(first, second) > 9 * Math.min(first, second)))
    refuseLine(
      undefined,
      'The file does not show whether left and right are built on theta and phi or on Ludwig 3.',
      'Export linear components.',
    );
  return ways[first < second ? 0 : 1];
}

/** The linear polarisation that the levels of Eθ and Eφ show near the axis, if they show one. */
function linearOf(samples: Sample[]): Polarization | undefined {
  const near = samples.filter(({ theta }) => Math.abs(theta) <= 10);
  const lead = near.reduce(
    (sum, { phi, field }) => sum + (abs2(field[0]) - abs2(field[1])) * Math.cos(toRadians(2 * phi)),
    0,
  );
  const most = near.reduce((sum, { phi, field }) => sum + powerOf(field) * Math.cos(toRadians(2 * phi)) ** 2, 0);
  return Math.abs(lead) > 0.8 * most ? (lead > 0 ? 'x' : 'y') : undefined;
}

/** Levels with no phase, as co- and cross-polar ones, and the polarisation if the table shows it. */
function coAndCross(samples: Sample[], basis: Trace['basis']): [(field: Pair) => Pair, Polarization?] {
  if (basis === 'co') return [(field) => field];
  if (basis === 'theta') return [(field) => [complex(Math.sqrt(powerOf(field))), ZERO], linearOf(samples)];
  const [first, second] = samples.reduce(
    (best, { field }) => (powerOf(field) > powerOf(best) ? field : best),
    samples[0].field,
  );
  const named = basis as Polarization;
  return abs2(first) >= abs2(second) ? [(field) => field, named] : [([a, b]) => [b, a], CROSS_POLAR[named]];
}

/** `planes` says whether φ = 0° and 90° stand for the E and H planes. */
export function fieldsOf(samples: Sample[], traces: Trace[], planes: boolean): Omit<SampleSet, 'absolute'> {
  const [{ basis, phased }] = traces;
  const other = traces.find((trace) => trace.basis !== basis || (trace.phased !== phased && !planes));
  if (other)
    refuseLine(
      undefined,
      `The columns ${quote(traces[0].columns[0].heading)} and ${quote(other.columns[0].heading)} give their cuts in different ways.`,
      'Give every cut the same components, with phases for all or for none.',
    );
  if (phased && basis === 'theta') return { samples: mapped(samples, ({ field }) => field) };
  if (phased && basis === 'x') return { samples: mapped(samples, ({ field, phi }) => fromLudwig(field, phi)) };
  if (phased && basis === 'rhcp') return { samples: fromHands(samples) };

  const [ordered, polarization] = coAndCross(samples, basis);
  const crossPhased = traces.some(({ columns }) =>
    columns.some((column) => column.component === 'cross' && column.part !== 'level'),
  );
  // A symmetrical feed's cross-polar lobes alternate in sign, as sin 2φ does.
  const signed = ([co, cross]: Pair, phi: number): Pair =>
    crossPhased || Math.sin(toRadians(2 * phi)) > -1e-9 ? [co, cross] : [co, scale(cross, -1)];
  return {
    samples: mapped(samples, ({ field, phi }) => fromLudwig(signed(ordered(field), phi), phi)),
    coPolar: { polarization, planes },
    warnings:
      phased || planes
        ? []
        : [
            "The file has levels but no phases, so the feed's phase is taken to be flat, and its phase centre is not known. Export the complex field, such as rETheta and rEPhi, to do better.",
          ],
  };
}
