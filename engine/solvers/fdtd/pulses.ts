/** An antenna's frequencies, gathered into bands that one pulse can serve. */

import type { RevolvedBody } from '../../geometry/revolved/body.js';
import { permittivitiesOf } from '../../geometry/medium.js';
import { abs, type Complex, complex, mix, sub } from '../../math/complex.js';
import type { RevolvedProblem } from '../../problem/revolved.js';
import type { Hertz } from '../../base/units.js';
import { layoutOf } from './layout.js';

const WIDEST_BAND = 1.5;
const MOST_TONES = 101;

export interface PulsedBand {
  /** Places in the list of problems, by ascending frequency. */
  members: number[];
  /** The middle of the band, and the antenna there. */
  frequency: Hertz;
  problem: RevolvedProblem;
}

/** The antenna between two of its frequencies. Only its wavelength and its permittivities change. */
function between(low: RevolvedProblem, high: RevolvedProblem, frequency: Hertz): RevolvedProblem {
  if (frequency === low.frequency) return low;
  const share = (frequency - low.frequency) / (high.frequency - low.frequency);
  const blend = (a: Complex, b: Complex): Complex => mix(1 - share, a, share, b);
  const bodies = low.bodies.map((body, i): RevolvedBody => {
    const [{ medium }, others] = [body, permittivitiesOf(high.bodies[i].medium)];
    const blended = permittivitiesOf(medium).map((permittivity, k) => blend(permittivity, others[k]));
    if (medium.kind === 'uniform') return { ...body, medium: { ...medium, permittivity: blended[0] } };
    return medium.kind === 'graded' ? { ...body, medium: { ...medium, permittivities: blended } } : body;
  });
  const wavelength = (low.wavelength * low.frequency) / frequency;
  return { ...low, frequency, wavelength, background: blend(low.background, high.background), bodies };
}

const permittivitiesIn = ({ background, bodies }: RevolvedProblem): Complex[] => [
  background,
  ...bodies.flatMap(({ medium, edges }) => [
    ...permittivitiesOf(medium),
    ...edges.flatMap(({ coating }) => (coating ? complex(coating.permittivity[0]) : [])),
  ]),
];

/** The grid holds each material's permittivity and conductivity at the middle of a band, which must be true enough at its ends. */
function holdsAt(middle: RevolvedProblem, ends: RevolvedProblem[]): boolean {
  const held = permittivitiesIn(middle);
  const tolerance = Math.min(0.01, 1e-3 / layoutOf(middle, middle.excitations[0]).bounds.rhoMax);
  return ends.every((end) =>
    permittivitiesIn(end).every((truth, i) => {
      const modelled = complex(held[i].re, (held[i].im * middle.frequency) / end.frequency);
      return abs(sub(truth, modelled)) <= tolerance * abs(truth);
    }),
  );
}

/** A pulse asks for its feed's pattern between the frequencies too, where only a formula knows it. */
const hasTabulatedFeed = ({ excitations }: RevolvedProblem): boolean =>
  excitations.some(
    (excitation) =>
      excitation.kind === 'feed' && (excitation.model.type === 'file' || excitation.model.type === 'solved'),
  );

/** By halving the whole list, so that a frequency's band is the same whichever others are wanted with it. */
export function pulsesFor(problems: readonly RevolvedProblem[]): PulsedBand[] {
  const at = (member: number): Hertz => problems[member].frequency;
  const split = (members: number[]): PulsedBand[] => {
    const [low, high] = [problems[members[0]], problems[members[members.length - 1]]];
    if (low.frequency === high.frequency) return [{ members, frequency: low.frequency, problem: low }];
    if (members.length <= MOST_TONES && high.frequency <= WIDEST_BAND * low.frequency && !hasTabulatedFeed(low)) {
      const frequency = (low.frequency + high.frequency) / 2;
      const above = members.findIndex((member) => at(member) > frequency);
      const problem = between(problems[members[above - 1]], problems[members[above]], frequency);
      if (holdsAt(problem, [low, high])) return [{ members, frequency, problem }];
    }
    const cut = Math.sqrt(low.frequency * high.frequency);
    return [
      ...split(members.filter((member) => at(member) < cut)),
      ...split(members.filter((member) => at(member) >= cut)),
    ];
  };
  return split([...problems.keys()].sort((a, b) => at(a) - at(b)));
}
