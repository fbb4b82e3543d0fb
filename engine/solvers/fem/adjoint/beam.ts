/**
 * One excitation's figures, and the weights with which they follow its solutions. Gains and probes are against the power P
 * that is radiated and absorbed, so a figure whose seeds come to S on the values themselves also changes by −½S·δP/P.
 */
import { type FarField, superposed, scaled } from '../../../farfield/far-field.js';
import { type Criterion, type Merit, meritsOf } from '../../../farfield/merit/criteria.js';
import { Seeds } from '../../../farfield/merit/terms.js';
import { CO_POLAR } from '../../../farfield/probe.js';
import {
  abs2,
  add,
  type Complex,
  complex,
  type ComplexVector,
  conj,
  mul,
  ONE,
  scale,
  sub,
  ZERO,
} from '../../../math/complex.js';
import { panelRule } from '../../../math/quadrature.js';
import { total } from '../../../math/sampling.js';
import { identityFrame, inverted, rotate, type Vector } from '../../../math/vector.js';
import { type Excitation, feedsIn } from '../../../problem/excitation.js';
import type { Radians } from '../../../base/units.js';
import { addMultiple } from '../drives/array.js';
import { electricField, voltsPerMetre } from '../findings/near-field.js';
import { polarisedChannels, terminalsOf } from '../findings/port-wave.js';
import type { Solved } from '../findings/solved.js';
import { type Channel, farFieldOf, heatIn, productOf } from '../response.js';
import { weightsOnTable } from './loads.js';

/** A figure changes by the real part of each of these times the change of its quantity. */
export interface Weights {
  /** On the table of the pattern, which has the beam's orders. */
  rows: Float64Array[];
  heat: number;
  /** On a port's load times its solution. */
  reaction: Complex;
  /** On E, at points in the frame in which the problem is solved. */
  probes: { point: Vector; weights: ComplexVector }[];
}

export interface Beam {
  channels: Channel[];
  orders: readonly number[];
  merits: (Merit & { weights?: Weights })[];
}

/** The radiated power, and the weights with which it follows the harmonics. No panel straddles the horizon. */
function powerOf(field: FarField): { radiated: number; rings: [Radians, Float64Array][] } {
  const { nodes, weights } = panelRule(0, Math.PI, 4 + 2 * Math.ceil((Math.PI * field.degree) / 12));
  let radiated = 0;
  const rings = nodes.map((theta, i): [Radians, Float64Array] => {
    const [row, weight] = [field.harmonics(theta), weights[i] * Math.sin(theta)];
    radiated += (weight * productOf(row, row, -1).re) / 2;
    return [theta, row.map((part, at) => (at % 2 ? -weight : weight) * part)];
  });
  return { radiated, rings };
}

export function beamOf(given: Solved, excitation: Excitation, criteria: readonly Criterion[]): Beam {
  const { problem, model, drive } = given;
  const { polarization } = excitation;
  const port = excitation.kind === 'port' ? excitation : undefined;
  const channels = port ? polarisedChannels(given.channels, CO_POLAR[polarization]) : given.channels;
  const worldFromPattern = (port ?? feedsIn(excitation)[0])?.worldFromFeed ?? identityFrame();

  const scattered = farFieldOf(model.domain, channels, 'fine');
  const whole = !drive.pattern ? scattered : channels.length ? superposed(scattered, drive.pattern) : drive.pattern;
  const { radiated, rings } = powerOf(whole);
  const outflow = model.guideWall ? channels[0].response.fine.outflow : radiated;
  const delivered = outflow + total(heatIn(model.domain, channels, 'fine'));
  const [perRoot, volts] = [1 / Math.sqrt(delivered), voltsPerMetre(problem, delivered)];
  const field = { ...scaled(whole, perRoot), worldFromPattern };
  const points = problem.probes.map((probe) => rotate(inverted(worldFromPattern), probe));
  const probes = (points.length ? electricField({ ...given, channels }, points) : []).map(
    (phasor) => phasor.map((part) => scale(part, volts)) as ComplexVector,
  );
  // A line's reflection is a constant plus a multiple of the reaction.
  const reflectionFor = (reaction?: Complex): Complex | undefined => {
    const reading = channels[0]?.response.fine;
    return port && terminalsOf(model, port.order, { ...reading, reaction: reaction ?? reading.reaction }).reflection;
  };
  const reflection = reflectionFor();

  const byPower = weightsOnTable(model.domain, whole, rings);
  const merits = meritsOf(criteria, { field, polarization, reflection, probes }).map(({ seed, ...merit }, i) => {
    if (criteria[i].passive) return merit;
    const seeds = new Seeds();
    seed(1, seeds);
    const sum =
      total([...seeds.rings].map(([theta, weights]) => productOf(weights, field.harmonics(theta)).re)) +
      total([...seeds.probes].flatMap(([k, phasor]) => phasor.map((part, axis) => mul(part, probes[k][axis]).re)));
    // Behind a feed guide P is what the port delivers, which goes as 1 − |Γ|². Otherwise it is summed from pattern and heat.
    const [heat, byReflection] = model.guideWall
      ? [0, scale(conj(reflection!), sum / (1 - abs2(reflection!)))]
      : [-sum / (2 * delivered), ZERO];
    const rows = weightsOnTable(model.domain, whole, seeds.rings).map((row, k) => {
      const scaledRow = row.map((part) => perRoot * part);
      addMultiple(scaledRow, complex(heat), byPower[k]);
      return scaledRow;
    });
    const weights: Weights = {
      rows,
      heat,
      reaction: reflection
        ? mul(add(seeds.reflection, byReflection), sub(reflectionFor(ONE)!, reflectionFor(ZERO)!))
        : ZERO,
      probes: [...seeds.probes].map(([k, phasor]) => ({
        point: points[k],
        weights: phasor.map((part) => scale(part, volts)) as ComplexVector,
      })),
    };
    return { ...merit, weights };
  });
  return { channels, orders: whole.orders, merits };
}
