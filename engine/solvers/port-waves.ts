/** From the waves that leave a problem's ports, and the far field, to the solution of one excitation. */

import { refuse } from '../base/messages.js';
import { brief, type Decibels, freeSpaceWavelength, toDecibels } from '../base/units.js';
import { type FarField, radiatedPower, scaled } from '../farfield/far-field.js';
import { findPeak } from '../farfield/peak.js';
import { gainOf } from '../farfield/probe.js';
import { abs2, add, type Complex, conj, mul, scale, ZERO } from '../math/complex.js';
import { total } from '../math/sampling.js';
import type { PortExcitation } from '../problem/excitation.js';
import type { Problem } from '../problem/problem.js';
import type { Metrics } from '../result.js';
import type { FeedPort } from '../sources/ports.js';
import { coaxialImpedance } from '../waves/guide-modes.js';
import { matchAgainst, matchOf } from './port.js';
import { radiates, refuseClosed } from './port-solution.js';
import type { Radiation, Received } from './solution.js';

/**
 * By port, and then by its dominant modes: the wave that leaves the antenna, at the reference plane. A wave's square is its
 * power, and its phase is that of the transverse E. At a lumped port it is (V − ZI)/2√Z, with I flowing into the antenna.
 */
export type Outgoing = Complex[][];

/** What a solver finds for an excitation's incident waves, on their scale: a wave of 1 has a power of 1. */
export interface PortResponse {
  outgoing: Outgoing;
  /** Its mean square is the power that is radiated. */
  field: FarField;
  /** In the bodies, ahead of the reference planes. */
  absorbed: number;
  /** How far an outgoing wave may be out. */
  error: number;
  errorDb: Decibels;
}

const projected = (mixture: Complex[], waves: Complex[]): Complex =>
  mixture.reduce((sum, part, mode) => add(sum, mul(part, waves[mode])), ZERO);

/** What a port receives is the reverse of what it sends. Its own reflection is the wave that keeps the incident field's shape. */
function waveOutOf(port: FeedPort, waves: Complex[], isDriven: boolean): Complex {
  if (port.kind === 'lumped') return waves[0];
  return projected(isDriven ? port.mixture.map(conj) : port.mixture, waves);
}

/** `Received.waves` for the ports. The model feeds' places are left open. */
export function wavesAtPorts(problem: Problem, outgoing: Outgoing, driven?: PortExcitation): Received['waves'] {
  const drivenPort = driven?.waves.length === 1 ? driven.waves[0].port : undefined;
  return problem.excitations.map((excitation) =>
    excitation.kind === 'port'
      ? excitation.waves.map(({ port }) => waveOutOf(problem.ports![port], outgoing[port], port === drivenPort))
      : [],
  );
}

/** The match of a port, with its impedance where it has one of its own. */
export function portMetrics({ frequency, wavelength }: Problem, port: FeedPort, s11: Complex): Metrics {
  const background = (freeSpaceWavelength(frequency) / wavelength) ** 2;
  const reference =
    port.kind === 'lumped'
      ? port.impedance
      : port.section.kind === 'coaxial' && coaxialImpedance(port.section, background * port.filling.re);
  return matchAgainst(s11, reference || undefined);
}

/** Less than this share of the power that arrives is too little to tell from the error. */
const LEAST_TAKEN = 1e-5;
/** Shares of the incident power that are worth a warning: one that is not accounted for, and one in a mode's twin. */
const NOTABLE = { imbalance: 0.02, twin: 0.01 };

/**
 * A round horn's guide is endless, but a grid must close it. The currents on its outside then return from that end, and
 * change the beam's field by a share that falls with the gain, and S11 by a part of that. Both are from open guides beside `fem`.
 */
const CLOSED_END = { field: 0.22, most: 0.05, echo: 0.5 };

/**
 * The gain is against the power that the driven ports deliver, so what the other ports take counts as absorbed. The solver
 * adds its pictures, its probes, the origin of its far field, and the waves out of any model feeds.
 */
export function radiationOfPorts(problem: Problem, excitation: PortExcitation, response: PortResponse): Radiation {
  const { outgoing } = response;
  const ports = problem.ports!;
  const powerOut = (port: number): number => total(outgoing[port].map(abs2));
  const incident = total(excitation.waves.map(({ weight }) => abs2(weight)));
  const returned = total(excitation.waves.map(({ port }) => powerOut(port)));
  const [radiated, delivered] = [radiatedPower(response.field), incident - returned];
  const absorbed = response.absorbed + total(ports.map((_, port) => powerOut(port))) - returned;
  if (!(radiated + absorbed > LEAST_TAKEN * incident))
    refuse(
      'The antenna takes no power: all of it returns down the feed, or the feed is shorted.',
      'Open a way out through the metal.',
      ['source'],
    );
  const back = excitation.waves.map(({ port }) =>
    waveOutOf(ports[port], outgoing[port], excitation.waves.length === 1),
  );
  const s11 = scale(
    projected(
      excitation.waves.map(({ weight }) => weight),
      back,
    ),
    1 / incident,
  );
  if (!radiates(radiated, absorbed)) refuseClosed(s11);

  // Where most returns, one less that share is mostly error, so the gain rests on the powers that are tallied.
  const whole = radiated + absorbed;
  const field = scaled(response.field, 1 / Math.sqrt(whole));
  const peak = findPeak(field, gainOf);
  const [imbalance, twin] = [(delivered - whole) / incident, (returned - total(back.map(abs2))) / incident];
  const isClosed = excitation.waves.some(({ port }) => ports[port].kind === 'guide' && ports[port].back === undefined);
  const closing = isClosed ? Math.min(CLOSED_END.most, CLOSED_END.field / peak.value) : 0;
  return {
    kind: 'radiation',
    field,
    peak,
    errorDb: response.errorDb + 2 * toDecibels(1 + closing),
    power: { radiated: radiated / whole, absorbed: absorbed / whole },
    received: {
      waves: wavesAtPorts(problem, outgoing, excitation),
      error: response.error + closing * CLOSED_END.echo,
      amplitude: Math.sqrt(whole),
    },
    metrics: {
      ...(back.length === 1 ? portMetrics(problem, ports[excitation.waves[0].port], s11) : matchOf(s11)),
    },
    warnings: [
      ...(Math.abs(imbalance) > NOTABLE.imbalance
        ? [
            `What is reflected, coupled, radiated and absorbed makes ${brief(100 * (1 - imbalance), 3)}% of the incident power. The rest returns in higher modes, or is the grid's error.`,
          ]
        : []),
      ...(twin > NOTABLE.twin
        ? [
            `${brief(100 * twin, 2)}% of the incident power returns in the guide's other polarisation, which S11 leaves out.`,
          ]
        : []),
    ],
  };
}
