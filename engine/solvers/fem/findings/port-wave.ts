/** An antenna with a port. The power that it takes, the power that leaves the box and the heat are each found on their own. */
import { InputError } from '../../../errors.js';
import { type FarField, radiatedPower, scaled } from '../../../farfield/far-field.js';
import { findPeak } from '../../../farfield/peak.js';
import { CO_POLAR, gainOf } from '../../../farfield/probe.js';
import {
  abs,
  abs2,
  add,
  type Complex,
  complex,
  type ComplexVector,
  div,
  J,
  mix,
  mul,
  ONE,
  polar,
  scale,
  sub,
} from '../../../math/complex.js';
import { total } from '../../../math/sampling.js';
import type { PortExcitation } from '../../../problem/excitation.js';
import { brief, VACUUM_IMPEDANCE } from '../../../base/units.js';
import { portSolution, radiates, refuseClosed, type Wave } from '../../port-solution.js';
import type { Solution } from '../../solution.js';
import { modesOf } from '../drives/ports.js';
import type { Model } from '../elements/model.js';
import { type Channel, farFieldOf, type Grade, type Reading } from '../response.js';
import { absorptionMapOf } from './absorption-map.js';
import { apertureFieldOf, discOf, profilesOf } from './aperture.js';
import { errorOfChange, errorOfHeat, errorToward } from './error.js';
import { absorptionByLayer } from './layers.js';
import { probesOf, voltsPerMetre } from './near-field.js';
import { picturesOf } from './pictures.js';
import type { Judged, Solved } from './solved.js';

type Terminals = Pick<Wave, 'reflection' | 'impedance'> & { delivered: number };

export function terminalsOf({ domain }: Model, order: number, { reaction }: Reading): Terminals {
  const { line, wavenumber } = domain;
  if (!line) {
    // The reaction is j times the voltage along the probe, whose current is 2π in order 0, and stands for π in order 1.
    const voltage = div(reaction, J);
    return { delivered: voltage.re / 2, impedance: scale(voltage, VACUUM_IMPEDANCE / ((2 - order) * Math.PI)) };
  }
  const [{ admittance, propagation }] = modesOf(domain, line);
  const returned = sub(div(reaction, scale(mul(J, admittance), 2)), ONE);
  const reflection = mul(returned, polar(1, 2 * propagation.re * wavenumber * (line.plane - line.z)));
  const lineImpedance =
    (VACUUM_IMPEDANCE * Math.log(line.outer / line.inner)) / (2 * Math.PI * Math.sqrt(line.filling));
  return {
    delivered: (admittance.re * (1 - abs2(reflection))) / 2,
    reflection,
    impedance: line.inner ? scale(div(add(ONE, reflection), sub(ONE, reflection)), lineImpedance) : undefined,
  };
}

/** The one order that was solved, and for order 1 its mirror image, mixed to give a polarisation. Their power is the one's. */
export function polarisedChannels([channel]: Channel[], [x, y]: Complex[]): Channel[] {
  const factorOf = (order: number): Complex => mix(Math.SQRT1_2, x, -order * Math.SQRT1_2, mul(J, y));
  return channel.order ? [-1, 1].map((order) => ({ ...channel, order, factor: factorOf(order) })) : [channel];
}

/** Less than this share of the power that arrives is too little to tell from the error. */
const LEAST_TAKEN = 1e-7;

/** This near to straight back, the currents on an endless guide are not summed to the end, and the pattern is only so good. */
const ALONG_GUIDE = { angle: Math.PI / 6, errorDb: 3 };

export function judgePort(given: Solved, excitation: PortExcitation): Judged {
  const { problem, model, level, convergence, drawn } = given;
  const { domain } = model;
  const { order, polarization, worldFromFeed } = excitation;
  const solved = { ...given, channels: polarisedChannels(given.channels, CO_POLAR[polarization]) };
  const waveOf = (grade: Grade): Terminals & { outflow: number; heat: number; pattern?: FarField } => {
    const reading = given.channels[0].response[grade];
    const found = { ...terminalsOf(model, order, reading), outflow: reading.outflow, heat: total([...reading.heat]) };
    if (domain.background.im || !radiates(found.outflow, found.heat)) return found;
    const field = farFieldOf(domain, polarisedChannels(given.channels, CO_POLAR.x), grade);
    // The pattern is rough straight back along a feed guide, so its own integral would not give the power.
    const radiated = model.guideWall ? found.outflow : radiatedPower(field);
    const factor = complex(Math.sqrt(found.outflow / (found.outflow + found.heat) / radiated));
    return { ...found, pattern: scaled(field, factor) };
  };
  const [fine, rough] = [waveOf('fine'), waveOf('rough')];
  const { reflection, impedance, outflow, heat, delivered, pattern } = fine;
  if (!(outflow > 0 || heat > 0) || !(delivered > (reflection ? LEAST_TAKEN : 0))) {
    throw new InputError(
      ['source'],
      'The antenna takes no power: all of it returns down the feed, or the feed is shorted.',
      'Open a way out through the metal.',
    );
  }
  if (!domain.background.im && !(pattern && rough.pattern)) refuseClosed(reflection);
  const change = impedance
    ? abs(sub(impedance, rough.impedance!)) / abs(impedance)
    : abs(sub(reflection!, rough.reflection!));
  const beam = pattern && findPeak(pattern, gainOf).direction;
  const gainErrorDb = pattern
    ? errorToward(pattern, rough.pattern!, beam!) + errorOfHeat(given.channels, outflow + heat)
    : 0;
  const isAlongGuide = model.guideWall && beam && -beam[2] > Math.cos(ALONG_GUIDE.angle);

  const complete = (warnings: string[]): Solution => {
    const disc = drawn ? discOf(problem) : undefined;
    const profiles = disc && profilesOf(disc, apertureFieldOf(solved, disc, polarization, [0, 0, 1]), polarization);
    const balance = (outflow + heat) / delivered;
    if (!(Math.abs(balance - 1) < 0.01)) {
      warnings.push(
        `${brief(100 * balance, 3)}% of the power that the dominant mode delivers is radiated or absorbed. The rest returns in higher modes.`,
      );
    }
    if (isAlongGuide)
      warnings.push(
        `The strongest beam runs back along the feed guide, which is taken to have no end. Its gain may be off by ${ALONG_GUIDE.errorDb} dB.`,
      );
    // Fields are given for a wave that has no phase at the plane where S11 is taken.
    const { line, wavenumber } = domain;
    const lead = line ? modesOf(domain, line)[0].propagation.re * wavenumber * (line.plane - line.z) : 0;
    const wave: Wave = {
      reflection,
      reflectionError: change,
      impedance,
      radiated: outflow / delivered,
      absorbed: heat / delivered,
      pattern: pattern && scaled(pattern, polar(Math.sqrt(1 + heat / outflow), lead)),
      errorDb: gainErrorDb + (isAlongGuide ? ALONG_GUIDE.errorDb : level.floorDb),
      pictures: !drawn
        ? undefined
        : pattern || order
          ? { ...picturesOf(solved, excitation), profiles }
          : { absorptionMap: absorptionMapOf(solved, delivered) },
      convergence,
      warnings,
    };
    const probes = probesOf(solved, worldFromFeed, voltsPerMetre(problem, outflow + heat))?.map(
      (field) => field.map((part) => mul(part, polar(1, lead))) as ComplexVector,
    );
    const solution = { ...portSolution(problem, excitation, wave), probes };
    const heats = [...given.channels[0].response.fine.heat];
    return solution.kind === 'radiation'
      ? { ...solution, absorptionByLayer: absorptionByLayer(problem, heats, 1 / delivered) }
      : solution;
  };
  return { errorDb: Math.max(gainErrorDb, errorOfChange(change)), complete };
}
